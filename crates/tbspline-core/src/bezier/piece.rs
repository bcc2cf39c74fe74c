//! Cutting a basis into pieces short enough to be well-behaved rational Bézier curves.
//!
//! On a piece from a to b, the rational parameter is u = s(x - a) / (s(x - a) + s(b - x)).

use crate::check::MAX_ORDER;
use crate::error::{Result, ensure};
use crate::family::{Family, Kernel};
use crate::memory;
use crate::space::Space;
use crate::vector::meet;

/// The largest ω(b - a)√n of a piece at order 2n + 1. It keeps W between 0.7 and 1.4.
const WIDEST: f64 = 1.6;

/// Where one piece lies on the curve.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub from: f64,
    pub to: f64,
    /// Whether the next piece starts where this one ends. On a periodic curve the first follows the last.
    pub joined: bool,
    /// Whether the knots allow a corner at `to`.
    pub corner: bool,
    kernel: Kernel,
}

impl Piece {
    fn sum(&self, x: f64) -> f64 {
        self.kernel.s(x - self.from) + self.kernel.s(self.to - x)
    }

    /// The u of x.
    pub fn local(&self, x: f64) -> f64 {
        self.kernel.s(x - self.from) / self.sum(x)
    }

    /// The u of `to` minus that of `from`, without cancellation.
    pub fn local_width(&self, from: f64, to: f64) -> f64 {
        (self.kernel.s(to - from) / self.sum(from)) * (self.kernel.s(self.to - self.from) / self.sum(to))
    }

    /// The x of u.
    pub fn parameter(&self, u: f64) -> f64 {
        let (width, near) = (self.to - self.from, u.min(1.0 - u));
        let angle = self.kernel.half() * width;
        let across = 1.0 - near + near * self.kernel.c(width);
        let offset = match self.kernel.family {
            _ if angle < 1e-8 => near * width,
            Family::Hyperbolic => (near * angle.sinh() / across).atanh() / self.kernel.half(),
            _ => (near * angle.sin() / across).atan() / self.kernel.half(),
        };
        if u <= 0.5 { self.from + offset } else { self.to - offset }
    }

    /// (b - a)/s(b - a).
    pub fn rate(&self) -> f64 {
        (self.to - self.from) / self.kernel.s(self.to - self.from)
    }

    /// Replaces the Bézier points `values[k * step]` of a coordinate, which have these weights, by those of its
    /// derivative by (x - a)/(b - a). `rate` is [`Self::rate`].
    pub fn differentiate(rate: f64, weights: &[f64], values: &mut [f64], step: usize) {
        let (degree, mut before) = (weights.len() - 1, values[0]);
        for k in 0..=degree {
            let (above, below) = (degree.min(k + 1), k.saturating_sub(1));
            let (own, after) = (values[k * step], values[above * step]);
            let pull = (degree - k) as f64 * weights[above] * (after - own)
                + k as f64 * weights[below] * (own - before);
            (values[k * step], before) = (rate * pull / weights[k], own);
        }
    }

    /// The g in q(u) = 1 + g u (1 - u). W is q to the power n, and the derivative by u is V/(W q).
    pub fn bulge(&self) -> f64 {
        2.0 * (self.kernel.c(self.to - self.from) - 1.0)
    }
}

/// The piece that holds x, from the right.
pub(crate) fn find(pieces: &[Piece], x: f64) -> usize {
    pieces[1..].partition_point(|piece| piece.from <= x)
}

/// Where a piece is this many times as long as its neighbour, the speed may change as it does at a corner.
pub(crate) const ABRUPT: f64 = 1e3;

/// The stretches between possible corners, on each of which the first derivative is continuous.
pub(crate) struct Runs {
    /// The start of each run, then the end of the domain.
    pub breaks: Vec<f64>,
    /// Whether the next run starts where each one ends. On a periodic basis the first follows the last.
    pub joined: Vec<bool>,
}

impl Runs {
    pub fn new(pieces: &[Piece]) -> Result<Self> {
        Self::ending(pieces, |_, _| false)
    }

    /// Runs that also end where the length of the pieces changes abruptly.
    pub fn steady(pieces: &[Piece]) -> Result<Self> {
        Self::ending(pieces, |own, next| own.max(next) > ABRUPT * own.min(next))
    }

    /// Runs that end at corners, and where `ends` holds for the lengths of two pieces.
    fn ending(pieces: &[Piece], ends: fn(f64, f64) -> bool) -> Result<Self> {
        let mut runs = Self { breaks: memory::filled(pieces[0].from, 1)?, joined: Vec::new() };
        for (i, piece) in pieces.iter().enumerate() {
            let ends_before = |next: &Piece| ends(piece.to - piece.from, next.to - next.from);
            if piece.corner || pieces.get(i + 1).is_none_or(ends_before) {
                memory::push(&mut runs.breaks, piece.to)?;
                memory::push(&mut runs.joined, piece.joined)?;
            }
        }
        Ok(runs)
    }

    /// The run that holds x, from the right.
    pub fn find(&self, x: f64) -> usize {
        self.breaks[1..self.joined.len()].partition_point(|&start| start <= x)
    }

    /// Both ends of a run.
    pub fn ends(&self, run: usize) -> [f64; 2] {
        [self.breaks[run], self.breaks[run + 1]]
    }

    /// Both ends of the domain.
    pub fn domain(&self) -> [f64; 2] {
        [self.breaks[0], self.breaks[self.joined.len()]]
    }
}

/// The pieces, and the span of each. `coordinates` gives all those that belong to an unrolled function.
pub(crate) fn cut<I: Iterator<Item = f64>>(
    space: &Space,
    coordinates: impl Fn(usize) -> I,
) -> Result<(Vec<Piece>, Vec<usize>)> {
    let (t, degree) = (space.unrolled_knots().values(), space.order() - 1);
    // Constants are the same in all families, and their spans may have any length.
    let kernel = if degree == 0 { Kernel::POLYNOMIAL } else { space.kernel() };
    let (mut list, mut spans) = (Vec::new(), Vec::new());
    let mut all = space.spans().peekable();
    let wrapped = all.peek().filter(|_| space.is_periodic()).map(|&first| (first, first + space.count()));
    while let Some(span) = all.next() {
        let (start, end) = (t[span], t[span + 1]);
        let (joined, corner) = match all.peek().map(|&next| (next, next)).or(wrapped) {
            Some((next, unrolled)) => (
                unrolled - span <= degree
                    || meet(
                        coordinates(span),
                        coordinates(next - degree),
                        (span - degree..=span).chain(next - degree..=next).flat_map(&coordinates),
                    ),
                unrolled - span >= degree,
            ),
            None => (false, true),
        };
        let parts =
            (kernel.frequency * (end - start) * ((degree / 2) as f64).sqrt() / WIDEST).ceil().max(1.0);
        let mut from = start;
        for part in 1..=parts as usize {
            let to = if part == parts as usize { end } else { start + (end - start) * (part as f64 / parts) };
            if from < to {
                let inner = to < end;
                memory::push(
                    &mut list,
                    Piece { from, to, joined: joined || inner, corner: corner && !inner, kernel },
                )?;
                memory::push(&mut spans, span)?;
                from = to;
            }
        }
    }
    // Knots a few doubles apart cannot be cut, however high the frequency.
    for piece in &list {
        ensure!(
            kernel.frequency * (piece.to - piece.from) < 3.0,
            Tolerance,
            "there are too few doubles near the parameter {:?} to follow the curve; move the knots toward 0",
            piece.from
        );
    }
    Ok((list, spans))
}

/// Turns the m control points of a span, each ending in its weight, into those of a piece of it.
pub(crate) fn to_bezier(space: &Space, span: usize, piece: &Piece, points: &mut [f64]) {
    // Plane and space curves carry 5 and 7 numbers in a point. With those constants the loops unroll.
    match points.len() / space.order() {
        5 => cut_out(space, span, piece, 5, points),
        7 => cut_out(space, span, piece, 7, points),
        each => cut_out(space, span, piece, each, points),
    }
}

#[inline(always)]
fn cut_out(space: &Space, span: usize, piece: &Piece, each: usize, points: &mut [f64]) {
    let (knots, degree, kernel) = (space.unrolled_knots(), space.order() - 1, piece.kernel);
    let (mut small, mut large);
    let sines = if degree <= 16 {
        small = [[0.0; 2]; 16];
        &mut small[..degree]
    } else {
        large = [[0.0; 2]; MAX_ORDER];
        &mut large[..degree]
    };
    // First the knots before the piece move to its start.
    let before = |k: usize| knots.offset(piece.from, span + 1 + k - degree);
    let after = |k: usize| -knots.offset(piece.from, span + 1 + k);
    (0..degree).for_each(|k| sines[k] = [kernel.s(before(k)), kernel.s(after(k))]);
    for level in 0..degree {
        for k in 0..degree - level {
            let run = kernel.s(before(k + level) + after(k));
            mix(&mut points[k * each..][..2 * each], 0, [sines[k][1] / run, sines[k + level][0] / run]);
        }
    }
    // Then those after it move to its end.
    let width = piece.to - piece.from;
    for (k, shares) in sines.iter_mut().enumerate() {
        let after = -knots.offset(piece.to, span + 1 + k);
        let run = kernel.s(width + after);
        *shares = [kernel.s(after) / run, kernel.s(width) / run];
    }
    for level in 0..degree {
        for k in (level..degree).rev() {
            mix(&mut points[k * each..][..2 * each], 1, sines[k - level]);
        }
    }
}

/// Replaces point `target` of a pair by their mix, in which each has its weight times its share.
#[inline(always)]
fn mix(pair: &mut [f64], target: usize, shares: [f64; 2]) {
    let each = pair.len() / 2;
    let (left, right) = (pair[each - 1] * shares[0], pair[2 * each - 1] * shares[1]);
    let (near, far, share) = if left >= right { (0, each, right) } else { (each, 0, left) };
    let share = share / (left + right);
    for column in 0..each - 1 {
        pair[target * each + column] =
            pair[near + column] + share * (pair[far + column] - pair[near + column]);
    }
    pair[(target + 1) * each - 1] = left + right;
}
