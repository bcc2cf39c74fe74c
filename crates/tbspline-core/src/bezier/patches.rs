//! A surface as short rational Bézier patches, in the parameters of [`Piece`], in a tree of boxes.

use std::ops::Range;

use crate::bezier::bernstein::{restrict_columns, restrict_rows};
use crate::bezier::piece::{Piece, Runs, cut, to_bezier};
use crate::error::Result;
use crate::space::{Net, Space};
use crate::vector::{range, unit_for};
use crate::{check, memory};

/// The most coordinates of Bézier points that are kept: 64 MiB. Past it each use computes them again.
const MAX_KEPT: usize = 1 << 23;

/// The pieces of one direction.
pub(crate) struct Strips {
    pub order: usize,
    pub pieces: Vec<Piece>,
    pub runs: Runs,
    /// The same, cut where the speed may change abruptly too. Newton's method needs that, but a mesh would get slivers.
    pub steady_runs: Runs,
    firsts: Vec<usize>,
    /// `[piece][Bézier point][m + 1]`: its share of each control point, then its weight.
    rows: Vec<f64>,
}

impl Strips {
    fn new(net: Net<'_>, direction: usize) -> Result<Self> {
        let (space, across) = (net.spaces[direction], net.spaces[1 - direction].count());
        let line =
            |own: usize| (0..across).flat_map(move |other| net.point_along(direction, own, other)).copied();
        let (order, (pieces, mut firsts)) = (space.order(), cut(space, line)?);
        let mut rows = memory::zeros(pieces.len(), order * (order + 1))?;
        for ((piece, span), rows) in
            pieces.iter().zip(&mut firsts).zip(rows.chunks_exact_mut(order * (order + 1)))
        {
            for (k, row) in rows.chunks_exact_mut(order + 1).enumerate() {
                (row[k], row[order]) = (1.0, space.unrolled_weights()[*span + 1 - order + k]);
            }
            to_bezier(space, *span, piece, rows);
            *span -= order - 1;
        }
        check::in_range("the Bézier patches", &rows)?;
        Ok(Self {
            order,
            runs: Runs::new(&pieces)?,
            steady_runs: Runs::steady(&pieces)?,
            pieces,
            firsts,
            rows,
        })
    }

    fn rows(&self, piece: usize) -> impl ExactSizeIterator<Item = &[f64]> {
        let each = self.order * (self.order + 1);
        self.rows[piece * each..][..each].chunks_exact(self.order + 1)
    }

    pub fn weights(&self, piece: usize) -> impl ExactSizeIterator<Item = f64> {
        self.rows(piece).map(|row| row[self.order])
    }
}

/// A rectangle of patches: a node of the tree.
#[derive(Clone)]
pub(crate) struct Block {
    /// Its place when each node is listed before its children.
    node: usize,
    pub pieces: [Range<usize>; 2],
}

impl Block {
    /// Its two halves, unless it is one patch.
    pub fn halves(&self) -> Option<[Self; 2]> {
        let k = usize::from(self.pieces[1].len() > self.pieces[0].len());
        (self.pieces[k].len() > 1).then(|| {
            let (mut first, mut second) = (self.clone(), self.clone());
            let middle = self.pieces[k].start.midpoint(self.pieces[k].end);
            (first.pieces[k].end, second.pieces[k].start) = (middle, middle);
            first.node += 1;
            second.node += 2 * first.pieces[0].len() * first.pieces[1].len();
            [first, second]
        })
    }

    /// The pieces of its first patch.
    pub fn first(&self) -> [usize; 2] {
        [self.pieces[0].start, self.pieces[1].start]
    }
}

/// All patches. Each is named by its pieces along u and v.
pub(crate) struct Patches {
    pub strips: [Strips; 2],
    /// A power of two near the largest coordinate. It is the unit of all points and boxes here.
    pub scale: f64,
    dim: usize,
    /// `[node][dim]`.
    boxes: Vec<[f64; 2]>,
    /// `[patch][dim][mv][mu]`, or nothing.
    kept: Vec<f64>,
}

impl Patches {
    pub fn new(net: Net<'_>) -> Result<Self> {
        let strips = [Strips::new(net, 0)?, Strips::new(net, 1)?];
        let count = strips[0].pieces.len().saturating_mul(strips[1].pieces.len());
        check::at_most("the number of Bézier patches", count, check::MAX_COUNT)?;
        let (scale, dim) = (unit_for(net.largest), net.dim);
        let mut patches = Self { strips, scale, dim, boxes: Vec::new(), kept: Vec::new() };
        let mut patch = Patch::new(net, &patches)?;
        let all = count.saturating_mul(patch.points.len());
        let mut kept = memory::zeros(if all <= MAX_KEPT { all } else { 0 }, 1)?;
        let mut boxes = memory::filled([0.0; 2], (2 * count - 1).saturating_mul(dim))?;
        patches.enclose(&patches.root(), &mut patch, &mut boxes, &mut kept);
        (patches.boxes, patches.kept) = (boxes, kept);
        Ok(patches)
    }

    /// Fills in the boxes of a block and all below it. The depth is the logarithm of the number of patches.
    fn enclose(&self, block: &Block, patch: &mut Patch<'_>, boxes: &mut [[f64; 2]], kept: &mut [f64]) {
        let dim = self.dim;
        if let Some(halves) = block.halves() {
            halves.iter().for_each(|half| self.enclose(half, patch, boxes, kept));
            for axis in 0..dim {
                let [a, b] = [0, 1].map(|k| boxes[halves[k].node * dim + axis]);
                boxes[block.node * dim + axis] = [a[0].min(b[0]), a[1].max(b[1])];
            }
            return;
        }
        let points = patch.load(block.first());
        for (bounds, values) in boxes[block.node * dim..].iter_mut().zip(points.chunks(points.len() / dim)) {
            *bounds = range(values.iter().copied());
        }
        if !kept.is_empty() {
            kept[self.index(block.first()) * points.len()..][..points.len()].copy_from_slice(points);
        }
    }

    /// The whole surface.
    pub fn root(&self) -> Block {
        Block { node: 0, pieces: self.strips.each_ref().map(|strips| 0..strips.pieces.len()) }
    }

    /// The range of each coordinate over a block's Bézier points.
    pub fn bounds(&self, block: &Block) -> &[[f64; 2]] {
        &self.boxes[block.node * self.dim..][..self.dim]
    }

    /// The place of a patch when u runs fastest.
    pub fn index(&self, [a, b]: [usize; 2]) -> usize {
        b * self.strips[0].pieces.len() + a
    }

    pub fn orders(&self) -> [usize; 2] {
        [self.strips[0].order, self.strips[1].order]
    }

    /// How far rounding may have moved a coordinate.
    pub fn rounding(&self) -> f64 {
        4.0 * (self.strips[0].order + self.strips[1].order) as f64 * f64::EPSILON
    }
}

/// Room for the Bézier points of one patch.
pub(crate) struct Patch<'a> {
    net: Net<'a>,
    patches: &'a Patches,
    /// `[dim][mv][mu]`.
    points: Vec<f64>,
    /// The weights along u and v, then room for one coordinate.
    work: Vec<f64>,
}

impl<'a> Patch<'a> {
    pub fn new(net: Net<'a>, patches: &'a Patches) -> Result<Self> {
        let [mu, mv] = net.spaces.map(Space::order);
        Ok(Self {
            net,
            patches,
            points: memory::zeros(net.dim, mu * mv)?,
            work: memory::zeros(mu + 1, mv + 1)?,
        })
    }

    /// The Bézier points, as `[dim][mv][mu]`.
    pub fn load(&mut self, pieces: [usize; 2]) -> &[f64] {
        match self.kept(pieces) {
            Some(points) => points,
            None => self.compute(pieces),
        }
    }

    fn kept(&self, pieces: [usize; 2]) -> Option<&'a [f64]> {
        let start = self.patches.index(pieces) * self.points.len();
        self.patches.kept.get(start..start + self.points.len())
    }

    fn compute(&mut self, [a, b]: [usize; 2]) -> &[f64] {
        let ([along_u, along_v], [mu, mv]) = (&self.patches.strips, self.patches.orders());
        let halfway = &mut self.work[mu + mv..][..mu * mv];
        for (axis, points) in self.points.chunks_exact_mut(mu * mv).enumerate() {
            for (j, halfway) in halfway.chunks_exact_mut(mu).enumerate() {
                let source = &mut points[..mu];
                for (i, value) in source.iter_mut().enumerate() {
                    *value = self.net.unrolled_point(along_u.firsts[a] + i, along_v.firsts[b] + j)[axis]
                        / self.patches.scale;
                }
                for (sum, shares) in halfway.iter_mut().zip(along_u.rows(a)) {
                    *sum = source.iter().zip(shares).map(|(value, share)| value * share).sum();
                }
            }
            for (points, shares) in points.chunks_exact_mut(mu).zip(along_v.rows(b)) {
                points.fill(0.0);
                for (halfway, share) in halfway.chunks_exact(mu).zip(shares) {
                    points.iter_mut().zip(halfway).for_each(|(sum, value)| *sum += share * value);
                }
            }
        }
        &self.points
    }

    /// The part of a patch between these rational parameters along u and v, seen from `origin`: its Bézier
    /// points times their weights, as `[dim][mv][mu]`, and the factors of the weights along u and v.
    pub fn part(
        &mut self,
        pieces: [usize; 2],
        ranges: [[f64; 2]; 2],
        origin: impl Fn(usize) -> f64,
    ) -> (&mut [f64], [&mut [f64]; 2]) {
        match self.kept(pieces) {
            Some(points) => self.points.copy_from_slice(points),
            None => drop(self.compute(pieces)),
        }
        let [mu, mv] = self.patches.orders();
        let mut weights: [&mut [f64]; 2] = self.work[..mu + mv].split_at_mut(mu).into();
        for (k, weights) in weights.iter_mut().enumerate() {
            weights.iter_mut().zip(self.patches.strips[k].weights(pieces[k])).for_each(|(slot, w)| *slot = w);
        }
        for (axis, points) in self.points.chunks_exact_mut(mu * mv).enumerate() {
            let origin = origin(axis);
            for (row, across) in points.chunks_exact_mut(mu).zip(&*weights[1]) {
                for (value, along) in row.iter_mut().zip(&*weights[0]) {
                    *value = (*value - origin) * (along * across);
                }
            }
            restrict_rows(points, mu, ranges[0]);
            restrict_columns(points, mu, ranges[1]);
        }
        restrict_rows(weights[0], mu, ranges[0]);
        restrict_rows(weights[1], mv, ranges[1]);
        (&mut self.points, weights)
    }
}
