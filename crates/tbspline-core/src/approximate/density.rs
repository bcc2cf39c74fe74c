//! How densely a function needs knots, from its divided differences. This costs far less than a fit.
//!
//! On equal spans of length h, the least squares spline of order m errs by about 2 (h/2π)^m times the
//! function's derivative m. The other families differ little from that.

use std::f64::consts::TAU;

use super::problem::{Function, Problem, SHARE};
use crate::error::Result;
use crate::vector::largest;
use crate::{check, memory};

/// The samples for each span that is needed. Fewer blur the derivative, and more magnify the noise.
const SAMPLES: f64 = 2.0;
/// Samples are close enough if each two have less than this much of a span between them.
const RESOLVED: f64 = 0.8;
/// The share by which the samples at the ends of an interval are closer than those in its middle.
const CROWDING: f64 = 0.85;
/// Ripples of this share of the bound count as noise, however short they are.
const HARMLESS: f64 = 1e-3;
/// The most times that an interval is sampled.
const PASSES: usize = 4;
/// The most that the samples multiply in one pass.
const GROWTH: f64 = 8.0;

/// The spans that are needed between samples of an interval. It keeps its room from one interval to the next.
#[derive(Default)]
pub(super) struct Density {
    /// Rising, from the start of the interval to its end.
    pub x: Vec<f64>,
    /// For each sample but the last, the spans up to the next one.
    pub needs: Vec<f64>,
    /// The function's values, which become its divided differences, and after them a column for their noise.
    table: Vec<f64>,
    /// The factors of one level of differences, and in the end the size of the highest derivative.
    column: Vec<f64>,
}

impl Density {
    /// Samples an interval of a stretch until the samples are denser than the knots must be, or until those
    /// would be more than `most`. Returns false if the function's values are of no use for that.
    pub fn measure(
        &mut self,
        problem: &Problem<'_>,
        function: Function<'_>,
        stretch: usize,
        [from, to]: [f64; 2],
        most: usize,
    ) -> Result<bool> {
        // The function may change its ways at each kink that is to get no knot of its own.
        let later = &problem.kinks[problem.kinks.partition_point(|kink| kink.x <= from)..];
        let kinks =
            later.iter().take_while(|kink| kink.x < to).filter(|kink| kink.continuous < problem.order);
        let (fewest, mut next) = ((2 * problem.order.max(kinks.count())) as f64, Vec::new());
        self.x.clear();
        memory::reserve(&mut self.x, fewest as usize + 1)?;
        self.x.extend(shares(fewest, problem.order).map(|share| from + (to - from) * share));
        for pass in 1.. {
            memory::push(&mut self.x, to.next_down())?;
            self.table.clear();
            memory::reserve(&mut self.table, self.x.len() * (problem.width + 1))?;
            self.table.resize(self.x.len() * problem.width, 0.0);
            if !self.x.is_sorted_by(|a, b| a < b) {
                return Ok(false);
            }
            function(stretch, &self.x, 0, &mut self.table)?;
            if !self.estimate(problem, SHARE * problem.stretches[stretch].bounds[0])? {
                return Ok(false);
            }
            let total: f64 = self.needs.iter().sum();
            if pass == PASSES || total > most as f64 || self.needs.iter().all(|&need| need < RESOLVED) {
                break;
            }
            // No part of the interval is left with fewer samples than it had at first.
            for (need, pair) in self.needs.iter_mut().zip(self.x.windows(2)) {
                *need = (*need * SAMPLES).min(GROWTH).max(0.5 * fewest * ((pair[1] - pair[0]) / (to - from)));
            }
            let total: f64 = self.needs.iter().sum();
            let count = (total + CROWDING * problem.order as f64).max(fewest).ceil();
            next.clear();
            memory::reserve(&mut next, count as usize + 1)?;
            next.extend(places(
                &self.x,
                &self.needs,
                shares(count, problem.order).map(|share| share * total),
            ));
            std::mem::swap(&mut self.x, &mut next);
        }
        Ok(true)
    }

    /// Turns the function's values in the table into the needs.
    fn estimate(&mut self, problem: &Problem<'_>, allowed: f64) -> Result<bool> {
        let (&Problem { order, width, dim, .. }, Self { x, needs, table, column }) = (problem, self);
        let rounding = 2.0 * f64::EPSILON * largest(table.iter().copied());
        if check::first_not_finite(table).is_some() || allowed < rounding {
            return Ok(false);
        }
        // In units of the bound, and of the mean distance between samples, everything stays in range.
        let (count, unit) = (x.len(), allowed.recip().min(f64::MAX));
        let step = (x[count - 1] - x[0]) / count as f64;
        table.iter_mut().for_each(|value| *value *= unit);
        // This column shows what the differences make of noise.
        table.resize(count * (width + 1), rounding * unit + HARMLESS);
        let (table, noise) = table.split_at_mut(count * width);
        column.clear();
        memory::reserve(column, count)?;
        for level in 1..=order {
            column.clear();
            column.extend(x.iter().zip(&x[level..]).map(|(a, b)| level as f64 * step / (b - a)));
            for (i, inverse) in column.iter().enumerate() {
                noise[i] = (noise[i] + noise[i + 1]) * inverse;
                let (own, next) = table[i * width..][..2 * width].split_at_mut(width);
                own.iter_mut().zip(next).for_each(|(own, next)| *own = (*next - *own) * inverse);
            }
        }
        let derivatives = &mut column[..];
        for ((derivative, row), noise) in derivatives.iter_mut().zip(table.chunks_exact(width)).zip(&*noise) {
            let squares = row.chunks_exact(dim).map(|point| point.iter().map(|value| value * value).sum());
            *derivative = (largest(squares).sqrt() - noise).max(0.0);
        }
        // The densities take the place of the noise. A derivative that passes through 0 says little, so the
        // neighbours have a say.
        let (last, densities) = (derivatives.len() - 1, &mut noise[..derivatives.len()]);
        for (i, density) in densities.iter_mut().enumerate() {
            let near = derivatives[i.saturating_sub(1)].max(derivatives[i]).max(derivatives[last.min(i + 1)]);
            *density = (2.0 * near).powf((order as f64).recip()) / TAU;
        }
        needs.clear();
        memory::reserve(needs, count)?;
        needs.extend(
            (0..count - 1)
                .map(|i| densities[i.saturating_sub(order / 2).min(last)] * ((x[i + 1] - x[i]) / step)),
        );
        Ok(check::first_not_finite(needs).is_none())
    }
}

/// `count` rising shares of an interval, from 0 on. Each difference speaks for the middle of m + 1 samples,
/// so they crowd toward the ends.
fn shares(count: f64, order: usize) -> impl Iterator<Item = f64> {
    let ramp = (order as f64).min(0.5 * count);
    let lost = move |i: f64| 0.5 * CROWDING * ramp * (1.0 - (1.0 - i / ramp).max(0.0).powi(2));
    let whole = count - 2.0 * lost(ramp);
    (0..count as usize)
        .map(move |i| i as f64)
        .map(move |i| (i - lost(i) - lost(ramp) + lost(count - i)) / whole)
}

/// The parameters at which the sum of the `needs` between the parameters `x` reaches each of some rising `sums`.
pub(super) fn places(x: &[f64], needs: &[f64], sums: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
    let (mut i, mut passed) = (0, 0.0);
    sums.map(move |sum| {
        while i + 1 < needs.len() && passed + needs[i] <= sum {
            (passed, i) = (passed + needs[i], i + 1);
        }
        x[i] + ((sum - passed) / needs[i]).min(1.0) * (x[i + 1] - x[i])
    })
}
