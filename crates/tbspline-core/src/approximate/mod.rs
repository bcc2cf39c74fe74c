//! The one routine that approximates a function to a tolerance, given its kinks.
//!
//! The first knots are guessed from the function's divided differences, and usually suffice. Each round
//! fits the function by least squares, measures the error on each span, and moves the knots so that all
//! spans would have the same error (de Boor's equidistribution). If that has not met the tolerance after a
//! few rounds, the spans that miss it are split until it is met.

mod density;
mod equations;
mod guess;
mod join;
mod layout;
mod problem;
#[cfg(test)]
mod tests;
mod trial;

pub(crate) use problem::{Function, HIGHEST_ORDER, Kink, Problem, Stretch, UNKINKED, order_for};

use crate::curve::Curve;
use crate::error::{Result, ensure, error};
use layout::Layout;
use trial::Trial;

/// The rounds in which knots move freely.
const FREE_ROUNDS: usize = 7;
/// The most rounds. Each later one at least halves the spans that miss, so doubles run out first.
const ROUNDS: usize = 80;
/// Fewer optional kinks than this are cheaper to keep than to try without.
const FEW_KINKS: usize = 8;
/// The most numbers that one round may hold.
const MOST_NUMBERS: usize = 1 << 29;

impl Problem<'_> {
    /// Returns a curve with the function's own parameter that is within the bounds of each stretch.
    ///
    /// Its order may be any that the family has. The time is linear in the size of the result.
    ///
    /// # Errors
    /// `Tolerance`, naming the parameter, if rounding or a kink that was not given keeps the bounds out
    /// of reach; `Limit` if they need too many control points; any error of the function.
    pub fn curve(&self, function: Function<'_>) -> Result<Curve> {
        let (_, Trial { basis, points, .. }) =
            Self { order: self.order.min(HIGHEST_ORDER), ..*self }.solve(function)?;
        Curve::from_computed(basis, self.width, points)?.elevate(self.order)
    }

    /// As [`Self::curve`] for any width, up to [`HIGHEST_ORDER`]: the knots, and the fit on them.
    pub fn solve(&self, function: Function<'_>) -> Result<(Layout, Trial)> {
        let most = MOST_NUMBERS / (8 * (2 * self.width + 3 * self.order));
        let fewest = Layout::new(self, true)?;
        let with_kinks = fewest.guessed(self, function, most)?;
        // Doing without the kinks pays only if the function would mostly need no knots between them.
        if fewest.sections.len() >= self.stretches.len() + FEW_KINKS
            && with_kinks.breaks.len() < 2 * fewest.breaks.len()
        {
            let most = most.min(fewest.count());
            let without = Layout::new(self, false)?.guessed(self, function, most)?;
            // Samples blur a kink, so it needs about three times the spans that they show.
            let blurred = 2 * without.breaks.len().saturating_sub(with_kinks.breaks.len());
            if let Ok(found) = self.search(function, without, most.saturating_sub(blurred)) {
                return Ok(found);
            }
        }
        self.search(function, with_kinks, most)
    }

    /// The fit on the knots that another function with these stretches got. It may miss the bounds.
    pub fn fit_on(&self, layout: &Layout, function: Function<'_>) -> Result<Trial> {
        Trial::new(self, layout, function)
    }

    /// Improves a layout until it meets the bounds, on at most `most` control points.
    fn search(&self, function: Function<'_>, mut layout: Layout, most: usize) -> Result<(Layout, Trial)> {
        let mut best: Option<(Layout, Trial)> = None;
        // The error when it last halved, and the control points that it had then.
        let (mut record, mut place) = ((f64::INFINITY, 0), self.start);
        for round in 0..ROUNDS {
            let count = layout.count();
            ensure!(
                count <= most,
                Limit,
                "the tolerance needs more than {most} control points at order {}; raise the tolerance",
                self.order
            );
            let trial = Trial::new(self, &layout, function)?;
            let (worst, x) = trial.worst;
            let next = match round < FREE_ROUNDS {
                true => layout.evened(self, &trial.shortfalls, round)?,
                false => layout.split(self, &trial.shortfalls)?,
            };
            if worst <= 1.0 {
                // One more try is worth its time only if it promises far fewer points.
                if best.is_some() || next.as_ref().is_none_or(|next| 5 * next.count() > 4 * count) {
                    return Ok((layout, trial));
                }
                best = Some((layout, trial));
            } else if let Some(best) =
                best.take_if(|best| next.as_ref().is_none_or(|next| next.count() >= best.1.basis.count()))
            {
                return Ok(best);
            }
            if worst < 0.5 * record.0 {
                record = (worst, count);
            }
            place = x;
            match next {
                Some(next) if count <= 16 * (record.1 + self.kinks.len()) + 1000 => layout = next,
                _ => break,
            }
        }
        best.ok_or_else(|| {
            error!(
                Tolerance,
                "the tolerance cannot be reached near the parameter {place:?}: it is below the rounding there, or the shape has a cusp; raise the tolerance"
            )
        })
    }
}
