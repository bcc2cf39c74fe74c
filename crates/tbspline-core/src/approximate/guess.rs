//! The first knots, which follow the density that a function seems to need.
//!
//! The constants here were tuned on spirals and ellipses. They decide how many rounds and control points a
//! result takes, and never whether it meets its bounds.

use super::density::{Density, places};
use super::layout::{Layout, Section, longest};
use super::problem::{Function, Problem};
use crate::error::Result;

/// A span beside a repeated knot has more functions to itself. For each repeat it may be longer by this share.
const REPEAT_GAIN: f64 = 0.08;
/// A count that is over a whole number by less than this is not rounded up.
const SLACK: f64 = 1e-6;

/// The factor by which spans are made shorter than they seem to need to be. One span that misses costs a whole
/// round, so the factor grows with the number of breaks. It lowers the error by about e to the margin.
fn caution(breaks: usize, order: usize) -> f64 {
    const LEAST_MARGIN: f64 = 0.4;
    const MARGIN_GROWTH: f64 = 0.6;
    const GREATEST_MARGIN: f64 = 2.5;
    1.0 + (LEAST_MARGIN + MARGIN_GROWTH * (breaks as f64).ln()).min(GREATEST_MARGIN) / order as f64
}

impl Layout {
    /// These sections with the spans that the function seems to need. It stops refining past `most` spans.
    pub fn guessed(&self, problem: &Problem<'_>, function: Function<'_>, most: usize) -> Result<Self> {
        let (mut next, mut density) = (Self::starting_at(problem.start), Density::default());
        let (caution, longest) = (caution(self.breaks.len(), problem.order), longest(problem));
        let mut before = self.sections[self.sections.len() - 1].times;
        for &Section { stretch, spans: [first, last], times } in &self.sections {
            let (own, ends) = (problem.stretches[stretch], [self.breaks[first], self.breaks[last]]);
            let [head, tail] = [before, times].map(|times| REPEAT_GAIN * (times - 1) as f64);
            let room = most.saturating_sub(next.breaks.len());
            before = times;
            if own.exact
                || own.bounds_bend()
                || room == 0
                || !density.measure(problem, function, stretch, ends, room)?
            {
                next.keep(&self.breaks[first..=last], stretch, times)?;
                continue;
            }
            let Density { x, needs, .. } = &mut density;
            for (need, pair) in needs.iter_mut().zip(x.windows(2)) {
                *need = (*need * caution).max((pair[1] - pair[0]) / longest);
            }
            let total = needs.iter().sum::<f64>();
            let parts = (total - head - tail - SLACK).ceil().max((last - first) as f64).min(room as f64);
            let each = total / (parts + head + tail);
            let inner = places(x, needs, (1..parts as usize).map(|part| (head + part as f64) * each));
            for x in inner.chain([ends[1]]) {
                if x == ends[1] || next.has_room(x, ends[1]) {
                    next.cut(x, ((x - next.end()) / longest - SLACK).ceil())?;
                }
            }
            next.close(stretch, times)?;
        }
        Ok(next)
    }
}
