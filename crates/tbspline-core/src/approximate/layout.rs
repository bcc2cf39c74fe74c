//! Where the knots are, and where they go next.

use std::f64::consts::PI;

use super::density::places;
use super::problem::Problem;
use crate::basis::Basis;
use crate::check::{self, MAX_COUNT};
use crate::error::Result;
use crate::memory;

/// The most parts that one span is cut into in one round.
const MOST_PARTS: f64 = 6.0;
/// The least part of a new span that an old one becomes in one round, so that spans grow slowly.
const LEAST_PARTS: f64 = 0.6;

/// The spans between two kinks of the result.
#[derive(Clone, Copy)]
pub(crate) struct Section {
    pub stretch: usize,
    /// Its first span, and the one after its last.
    pub spans: [usize; 2],
    /// How often its end stands among the knots.
    pub times: usize,
}

/// The knots of a trial.
pub(crate) struct Layout {
    pub sections: Vec<Section>,
    /// The ends of the spans, each once.
    pub breaks: Vec<f64>,
}

/// The longest span that leaves every weight positive, however often its ends stand, and a period enough spans.
pub(super) fn longest(problem: &Problem<'_>) -> f64 {
    let whole = problem.stretches[problem.stretches.len() - 1].end - problem.start;
    let for_weights = PI / (problem.kernel.frequency * (problem.order - 1) as f64);
    for_weights.min(if problem.periodic { whole / problem.order as f64 } else { whole })
}

impl Layout {
    /// The fewest equal spans between the ends of the stretches, and the optional kinks if asked.
    pub fn new(problem: &Problem<'_>, with_kinks: bool) -> Result<Self> {
        let (order, mut layout) = (problem.order, Self::starting_at(problem.start));
        let whole = problem.stretches[problem.stretches.len() - 1].end - problem.start;
        let longest = longest(problem);
        check::at_most("the number of spans", (whole / longest) as usize, MAX_COUNT)?;
        let mut kinks = problem.kinks.iter().filter(|kink| with_kinks && kink.continuous < order).peekable();
        for (stretch, own) in problem.stretches.iter().enumerate() {
            let inner = std::iter::from_fn(|| kinks.next_if(|kink| kink.x < own.end));
            for (to, continuous) in
                inner.map(|kink| (kink.x, kink.continuous)).chain([(own.end, own.continuous)])
            {
                let from = layout.end();
                if to > from {
                    layout.cut(to, ((to - from) / longest).ceil())?;
                    layout.close(stretch, order.saturating_sub(continuous).max(1))?;
                }
            }
        }
        if let (false, Some(last)) = (problem.periodic, layout.sections.last_mut()) {
            last.times = order;
        }
        Ok(layout)
    }

    pub(super) fn starting_at(x: f64) -> Self {
        Self { sections: Vec::new(), breaks: vec![x] }
    }

    pub(super) fn end(&self) -> f64 {
        self.breaks[self.breaks.len() - 1]
    }

    /// Adds equal spans up to `to`, as far as doubles tell them apart.
    pub(super) fn cut(&mut self, to: f64, parts: f64) -> Result<()> {
        let from = self.end();
        (1..parts as usize).try_for_each(|i| self.add(from + (to - from) * (i as f64 / parts), to))?;
        memory::push(&mut self.breaks, to)
    }

    /// Whether a break before `to` would leave spans that are long enough to hold their samples.
    pub(super) fn has_room(&self, x: f64, to: f64) -> bool {
        let room = 256.0 * crate::knots::ulp(x);
        x - self.end() > room && to - x > room
    }

    /// Adds a break before `to`, if there is room.
    fn add(&mut self, x: f64, to: f64) -> Result<()> {
        if self.has_room(x, to) { memory::push(&mut self.breaks, x) } else { Ok(()) }
    }

    pub(super) fn close(&mut self, stretch: usize, times: usize) -> Result<()> {
        let spans = [self.sections.last().map_or(0, |last| last.spans[1]), self.breaks.len() - 1];
        memory::push(&mut self.sections, Section { stretch, spans, times })
    }

    /// Adds a section with these breaks, of which the first is there already.
    pub(super) fn keep(&mut self, breaks: &[f64], stretch: usize, times: usize) -> Result<()> {
        breaks[1..].iter().try_for_each(|&x| memory::push(&mut self.breaks, x))?;
        self.close(stretch, times)
    }

    /// The number of control points.
    pub fn count(&self) -> usize {
        self.breaks.len() - 1 + self.sections.iter().map(|section| section.times - 1).sum::<usize>()
    }

    pub fn basis(&self, problem: &Problem<'_>) -> Result<Basis> {
        let mut knots = memory::with_capacity(self.count() + problem.order)?;
        knots.resize(if problem.periodic { 1 } else { problem.order }, problem.start);
        for &Section { spans: [first, last], times, .. } in &self.sections {
            knots.extend_from_slice(&self.breaks[first + 1..last]);
            knots.extend(std::iter::repeat_n(self.breaks[last], times));
        }
        let new = if problem.periodic { Basis::new_periodic } else { Basis::new };
        new(problem.kernel.family, problem.kernel.frequency, problem.order, &knots)
    }

    /// The layout on which each span would just meet the bounds, given the factor by which each is too long.
    pub fn evened(&self, problem: &Problem<'_>, shortfalls: &[f64], round: usize) -> Result<Option<Self>> {
        let (mut next, mut needs) = (Self::starting_at(problem.start), Vec::new());
        let (longest, is_met) = (longest(problem), shortfalls.iter().all(|&shortfall| shortfall <= 1.0));
        // The aim falls from round to round, so that the last few spans do not hold the rest up.
        let caution = 1.0 + (0.4 + 0.15 * round as f64) / problem.order as f64;
        for &Section { stretch, spans: [first, last], times } in &self.sections {
            let (breaks, own) = (&self.breaks[first..=last], &shortfalls[first..last]);
            let worst = own.iter().fold(0.0, |worst: f64, &shortfall| worst.max(shortfall));
            // A section that passes might fail after a change, and a short one has little to gain.
            if worst <= 1.0 && (own.len() <= 2 || !is_met || problem.stretches[stretch].exact) {
                next.keep(breaks, stretch, times)?;
                continue;
            }
            if problem.stretches[stretch].bounds_bend() {
                let parts = own.len() as f64 * (caution * worst).clamp(LEAST_PARTS, MOST_PARTS);
                next.cut(breaks[own.len()], parts.max((breaks[own.len()] - breaks[0]) / longest).ceil())?;
                next.close(stretch, times)?;
                continue;
            }
            needs.clear();
            memory::reserve(&mut needs, own.len())?;
            let width = |i: usize| breaks[i + 1] - breaks[i];
            needs.extend((0..own.len()).map(|i| {
                // An error that passes through 0 on one span says little, so the neighbours have a say.
                let beside = own[i.saturating_sub(1)].min(own[(i + 1).min(own.len() - 1)]);
                (caution * own[i].max(beside)).clamp(LEAST_PARTS, MOST_PARTS).max(width(i) / longest)
            }));
            let total: f64 = needs.iter().sum();
            // Moving the knots of a short section seldom helps unless it gets one more.
            let is_short = worst > 1.0 && own.len() < 16;
            let parts = total.ceil().max(if is_short { own.len() as f64 + 1.0 } else { 0.0 });
            for x in places(breaks, &needs, (1..parts as usize).map(|part| part as f64 * (total / parts))) {
                next.add(x, breaks[own.len()])?;
            }
            memory::push(&mut next.breaks, breaks[own.len()])?;
            next.close(stretch, times)?;
        }
        Ok(Some(next))
    }

    /// The layout with each span cut up that is too long, unless doubles allow no cut.
    pub fn split(&self, problem: &Problem<'_>, shortfalls: &[f64]) -> Result<Option<Self>> {
        let mut next = Self::starting_at(self.breaks[0]);
        for &Section { stretch, spans: [first, last], times } in &self.sections {
            let own = if problem.stretches[stretch].bounds_bend() { &shortfalls[first..last] } else { &[] };
            let shared = own.iter().fold(0.0, |worst: f64, &shortfall| worst.max(shortfall));
            for (&to, shortfall) in self.breaks[first + 1..=last].iter().zip(&shortfalls[first..last]) {
                next.cut(to, shortfall.max(shared).ceil().min(MOST_PARTS))?;
            }
            next.close(stretch, times)?;
        }
        Ok((next.breaks.len() > self.breaks.len()).then_some(next))
    }
}
