//! From a caller's parameter to a span: the domain, its tolerance, wrapping and sides.

use std::fmt::Display;

use crate::error::{Error, Result, error};
use crate::knots::{minus_product, ulp};

/// Which piece is evaluated at a knot.
///
/// ```
/// use tbspline_core::{Curve, EvalOptions, Side};
///
/// // This polyline runs along x, and then turns to y at the parameter 3.
/// let (corner, mut velocity) = (Curve::from_polyline(2, &[0.0, 0.0, 3.0, 0.0, 3.0, 4.0], false)?, [0.0; 2]);
/// corner.eval_with(&[3.0], 1, EvalOptions::default().side(Side::Left), &mut velocity)?;
/// assert!((velocity[0] - 1.0).abs() < 1e-14 && velocity[1].abs() < 1e-14);
/// # Ok::<(), tbspline_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// The piece that starts there; at the right end of the domain, the last one.
    #[default]
    Right,
    /// The piece that ends there; at the left end of the domain, the first one.
    Left,
}

/// The less usual ways to evaluate.
///
/// ```
/// use tbspline_core::{Curve, EvalOptions};
///
/// // The arc ends at the angle 1, but its last piece continues along the circle.
/// let (arc, mut point) = (Curve::arc(3, 4, 1.0, 0.0, 1.0)?, [0.0; 2]);
/// arc.eval_with(&[2.0], 0, EvalOptions::default().extrapolate(true), &mut point)?;
/// assert!((point[1] - 2f64.sin()).abs() < 1e-13);
/// # Ok::<(), tbspline_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EvalOptions {
    /// Which piece is evaluated at a knot. The seam of a periodic basis is a knot like any other.
    pub side: Side,
    /// Whether the first and last piece continue outside the domain. Periodic bases always wrap.
    pub extrapolate: bool,
}

impl EvalOptions {
    /// Returns these options with another [`side`](field@Self::side).
    #[must_use]
    pub fn side(self, side: Side) -> Self {
        Self { side, ..self }
    }

    /// Returns these options with [`extrapolate`](field@Self::extrapolate) on or off.
    #[must_use]
    pub fn extrapolate(self, extrapolate: bool) -> Self {
        Self { extrapolate, ..self }
    }
}

/// The closed interval that a basis lives on.
#[derive(Debug)]
pub(crate) struct Domain {
    pub start: f64,
    pub end: f64,
    pub periodic: bool,
    /// The number of spans of positive length.
    pub elements: usize,
    first_span: usize,
    last_span: usize,
}

impl Domain {
    pub fn new(t: &[f64], order: usize, periodic: bool) -> Self {
        let (start, end) = (t[order - 1], t[t.len() - order]);
        let first_span = t.partition_point(|&knot| knot <= start) - 1;
        let last_span = t.partition_point(|&knot| knot < end) - 1;
        // A continued knot may round to an end without being it.
        let (first_span, last_span) = (first_span.max(order - 1), last_span.min(t.len() - order - 1));
        let elements = t[first_span..=last_span + 1].windows(2).filter(|span| span[0] < span[1]).count();
        Self { start, end, periodic, elements, first_span, last_span }
    }

    /// The parameter in the domain that x stands for, if any: wrapped, or an end up to 4 ulps away.
    #[inline(always)]
    pub fn admit(&self, x: f64) -> Option<f64> {
        if self.start <= x && x < self.end {
            Some(x)
        } else if self.periodic {
            x.is_finite().then(
                #[inline(always)]
                || self.wrap(x),
            )
        } else {
            let nearest = x.clamp(self.start, self.end);
            let slack = 4.0 * ulp(self.start.abs().max(self.end.abs()));
            ((x - nearest).abs() <= slack).then_some(nearest)
        }
    }

    /// As [`Self::admit`], with an error that calls the parameter `name`.
    pub fn check(&self, name: impl Display, x: f64) -> Result<f64> {
        self.admit(x).ok_or_else(|| self.refusal(name, x))
    }

    #[cold]
    pub fn refusal(&self, name: impl Display, x: f64) -> Error {
        if x.is_finite() {
            error!(Domain, "{name} is {x:?}, outside the domain [{:?}, {:?}]", self.start, self.end)
        } else {
            error!(NotFinite, "{name} is {x:?}, but must be finite")
        }
    }

    /// Moves a finite x by whole periods into [start, end).
    #[inline(always)]
    fn wrap(&self, x: f64) -> f64 {
        let period = self.end - self.start;
        let turns = ((x - self.start) / period).floor();
        let mut wrapped = match turns.abs() < 1e12 {
            true => minus_product(x, turns, period),
            false => self.start + (x.rem_euclid(period) - self.start.rem_euclid(period)),
        };
        if x == self.end {
            return self.start;
        }
        if wrapped < self.start {
            wrapped += period;
        }
        if wrapped < self.end { wrapped.max(self.start) } else { self.start }
    }

    /// The span of knots `t` whose piece holds at x; the nearest one if x is outside.
    pub fn span(&self, t: &[f64], x: f64, side: Side) -> usize {
        let inner = &t[self.first_span + 1..=self.last_span];
        self.first_span
            + match side {
                Side::Right => inner.partition_point(|&knot| knot <= x),
                Side::Left => inner.partition_point(|&knot| knot < x),
            }
    }

    /// The span and the parameter to evaluate for the caller's `x[index]`.
    pub fn locate(&self, t: &[f64], x: f64, index: usize, options: EvalOptions) -> Result<(usize, f64)> {
        let x = match self.admit(x) {
            Some(x) if self.periodic && x == self.start && options.side == Side::Left => self.end,
            Some(x) => x,
            None if options.extrapolate && x.is_finite() => x,
            None => return Err(self.refusal(format_args!("x[{index}]"), x)),
        };
        Ok((self.span(t, x, options.side), x))
    }
}
