//! A curve as short rational Bézier pieces in a tree of boxes, built on first use.
//!
//! Take the rational parameter u of a [`Piece`] from a to b. For polynomials N, W and V of the
//! curve's degree, the point is N(u)/W(u) and the derivative by x is V(u)/(W(u) s(b - a)).

use std::sync::OnceLock;

use crate::bezier::piece::{self, Piece, Runs, cut, to_bezier};
use crate::error::Result;
use crate::family::Family;
use crate::memory;
use crate::space::Polygon;
use crate::vector::{largest, meet, range, unit_for};

/// Stretches of the curve on each of which one Gauss rule gives the length.
pub(crate) struct Lengths {
    /// The start of each stretch, and its piece.
    pub starts: Vec<(f64, usize)>,
    /// Length and error bound, in a tree laid out like that of the boxes.
    pub sums: Vec<[f64; 2]>,
}

/// All pieces of a curve, in units of `scale`.
pub(crate) struct Pieces {
    pub order: usize,
    pub dim: usize,
    /// A power of two near the largest coordinate, so that squares stay in range.
    pub scale: f64,
    /// The relative rounding of the worst piece.
    pub rounding: f64,
    pub list: Vec<Piece>,
    pub runs: Runs,
    pub lengths: OnceLock<Lengths>,
    /// For each piece, a bound on the fourth derivative by (x - a)/(b - a).
    pub fourths: OnceLock<Vec<f64>>,
    /// `[piece][2 dim + 1][order]`.
    rows: Vec<f64>,
    /// `[piece][dim]`.
    noise: Vec<f64>,
    /// `[node][dim]`. Node 1 is the root, node k holds 2k and 2k + 1, and piece i is node `list.len() + i`.
    boxes: Vec<[f64; 2]>,
}

impl Pieces {
    pub fn new(curve: Polygon<'_>) -> Result<Self> {
        let (order, dim) = (curve.space.order(), curve.dim);
        let scale = unit_for(largest(curve.points.iter().copied()));
        let (list, spans) = cut(curve.space, |j| curve.unrolled_point(j).iter().copied())?;
        let count = list.len();
        let mut pieces = Self {
            order,
            dim,
            scale,
            rounding: 0.0,
            runs: Runs::steady(&list)?,
            list,
            lengths: OnceLock::new(),
            fourths: OnceLock::new(),
            rows: memory::zeros(count, (2 * dim + 1) * order)?,
            noise: memory::zeros(count, dim)?,
            boxes: memory::filled([0.0; 2], count.saturating_mul(2 * dim))?,
        };
        let mut work = memory::zeros(order + 1, 2 * dim + 1)?;
        for (i, &span) in spans.iter().enumerate() {
            pieces.fill(curve, i, span, &mut work);
        }
        for node in (1..count).rev() {
            for axis in 0..dim {
                let (a, b) = (pieces.bounds(2 * node)[axis], pieces.bounds(2 * node + 1)[axis]);
                pieces.boxes[node * dim + axis] = [a[0].min(b[0]), a[1].max(b[1])];
            }
        }
        Ok(pieces)
    }

    fn fill(&mut self, curve: Polygon<'_>, i: usize, span: usize, work: &mut [f64]) {
        let (order, dim, degree) = (self.order, self.dim, self.order - 1);
        let each = 2 * dim + 1;
        // Each point carries its coordinates from the anchor, their sizes, and its weight. The anchor
        // keeps the differences of a small curve far from the origin accurate.
        let (points, anchor) = work.split_at_mut(order * each);
        let source = |k: usize, axis: usize| curve.unrolled_point(span - degree + k)[axis] / self.scale;
        for (axis, anchor) in anchor[..dim].iter_mut().enumerate() {
            let [low, high] = range((0..order).map(|k| source(k, axis)));
            *anchor = 0f64.clamp(low, high);
        }
        for (k, point) in points.chunks_exact_mut(each).enumerate() {
            for axis in 0..dim {
                (point[axis], point[dim + axis]) = (source(k, axis) - anchor[axis], source(k, axis).abs());
            }
            point[2 * dim] = curve.space.unrolled_weights()[span - degree + k];
        }
        to_bezier(curve.space, span, &self.list[i], points);

        // A hyperbolic sine magnifies the rounding of its argument by that argument.
        let growth = match curve.space.family() {
            Family::Hyperbolic if degree > 0 => {
                let run = curve.space.unrolled_knots().diff(span + degree, span + 1 - degree);
                curve.space.kernel().half() * run
            }
            _ => 0.0,
        };
        let rounding = (4.0 + 0.5 * order as f64 + growth) * f64::EPSILON;
        self.rounding = self.rounding.max(rounding);

        let at = |k: usize, column: usize| points[k * each + column];
        let weight = |k: usize| at(k, 2 * dim);
        let rows = &mut self.rows[i * each * order..][..each * order];
        for axis in 0..dim {
            for k in 0..order {
                let pull = |j: usize| weight(j) * (at(j, axis) - at(k, axis));
                rows[axis * order + k] = weight(k) * (anchor[axis] + at(k, axis));
                rows[dim * order + k] = weight(k);
                rows[(dim + 1 + axis) * order + k] =
                    (degree - k) as f64 * pull(degree.min(k + 1)) - k as f64 * pull(k.saturating_sub(1));
            }
            let size = range((0..order).map(|k| at(k, dim + axis)))[1];
            self.noise[i * dim + axis] = rounding * size;
            self.boxes[(self.list.len() + i) * dim + axis] =
                range((0..order).map(|k| anchor[axis] + at(k, axis)));
        }
    }

    /// The Bernstein coefficients of a piece: a row for each coordinate of N, one for W, then those of V.
    pub fn rows(&self, piece: usize) -> &[f64] {
        let each = (2 * self.dim + 1) * self.order;
        &self.rows[piece * each..][..each]
    }

    /// The rows of N and W.
    pub fn homogeneous(&self, piece: usize) -> &[f64] {
        &self.rows(piece)[..(self.dim + 1) * self.order]
    }

    /// The rows of V.
    pub fn velocity(&self, piece: usize) -> &[f64] {
        &self.rows(piece)[(self.dim + 1) * self.order..]
    }

    /// How far rounding may have moved each coordinate of a piece.
    pub fn noise(&self, piece: usize) -> &[f64] {
        &self.noise[piece * self.dim..][..self.dim]
    }

    /// The largest [`Self::noise`] of a piece.
    pub fn largest_noise(&self, piece: usize) -> f64 {
        range(self.noise(piece).iter().copied())[1]
    }

    /// The range of each coordinate in a node's box.
    pub fn bounds(&self, node: usize) -> &[[f64; 2]] {
        &self.boxes[node * self.dim..][..self.dim]
    }

    /// The longest side of a node's box.
    pub fn width(&self, node: usize) -> f64 {
        range(self.bounds(node).iter().map(|[low, high]| high - low))[1]
    }

    /// Whether the curve ends where it starts, to rounding.
    pub fn closes(&self) -> bool {
        let (last, order) = (self.list.len() - 1, self.order);
        let end = |piece: usize, k: usize| {
            let rows = self.homogeneous(piece);
            (0..self.dim).map(move |axis| rows[axis * order + k] / rows[self.dim * order + k])
        };
        let around = [0, last].into_iter().flat_map(|i| self.bounds(last + 1 + i).as_flattened()).copied();
        self.list[last].joined || meet(end(0, 0), end(last, order - 1), around)
    }

    /// The piece that holds x, from the right.
    pub fn find(&self, x: f64) -> usize {
        piece::find(&self.list, x)
    }

    /// A parameter at which the curve evaluates to a piece's point at u: before a jump, not on it.
    pub fn parameter(&self, i: usize, u: f64, periodic: bool) -> f64 {
        let (piece, last) = (&self.list[i], i + 1 == self.list.len());
        match piece.parameter(u) {
            x if x < piece.to || (last && !periodic) => x,
            x if !piece.joined => x.next_down(),
            _ if last => self.list[0].from,
            x => x,
        }
    }
}
