//! The way down from a starting place to a local minimum, on a curve or a surface.
//!
//! Newton's method with a trust region runs inside one face, a rectangle that no crease or abrupt change of
//! speed crosses. Where it stops, the search tries the faces beyond, every way out of a pole, and steps to all sides.
//! A curve is a surface whose second parameter is held at 0.

use crate::bezier::piece::{ABRUPT, Runs};
use crate::curve::Curve;
use crate::domain::{EvalOptions, Side};
use crate::error::Result;
use crate::query::step::Model;
use crate::surface::Surface;
use crate::vector::{largest, norm};
use crate::{check, memory};

/// The rounding of a value.
pub(super) const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The most steps within one face.
const STEPS: usize = 1000;

type Place = [f64; 2];

/// The ranges of both parameters.
pub(super) type Rectangle = [[f64; 2]; 2];

#[derive(Clone, Copy)]
pub(super) enum Spline<'a> {
    Curve(&'a Curve),
    Surface(&'a Surface),
}

/// What is made least.
#[derive(Clone, Copy)]
pub(super) enum Goal<'a> {
    Distance(&'a [f64]),
    /// A coordinate times 1 or -1.
    Coordinate {
        axis: usize,
        sign: f64,
    },
}

/// Where a search stopped.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub at: Place,
    pub model: Model,
    /// Whether no derivative points the way to anything lower in its rectangle.
    pub settled: bool,
    /// Whether the derivatives show it to be a minimum there.
    strict: bool,
}

#[derive(Clone, Copy)]
struct Axis<'a> {
    runs: &'a Runs,
    periodic: bool,
    pieces: usize,
    /// The mean length of a piece.
    unit: f64,
}

impl<'a> Axis<'a> {
    fn new(runs: &'a Runs, periodic: bool, pieces: usize) -> Option<Self> {
        let [start, end] = runs.domain();
        Some(Self { runs, periodic, pieces, unit: (end - start) / pieces as f64 })
    }

    /// The mean length of a piece, or that of the run at x if it is shorter. In a unit far longer than the run,
    /// the model along the other parameter would be lost in rounding.
    #[inline(always)]
    fn unit_at(&self, x: f64) -> f64 {
        let [from, to] = self.runs.ends(self.runs.find(x));
        self.unit.min(to - from)
    }

    fn is_sliver(&self, [from, to]: [f64; 2]) -> bool {
        ABRUPT * (to - from) < self.unit
    }

    /// The parameters of a run. Where the spline jumps, its end belongs to the next one.
    fn ends(&self, run: usize) -> [f64; 2] {
        let [from, to] = self.runs.ends(run);
        let last = run + 1 == self.runs.joined.len() && !self.periodic;
        [from, if self.runs.joined[run] || last { to } else { to.next_down() }]
    }
}

pub(super) struct Descent<'a> {
    spline: Spline<'a>,
    goal: Goal<'a>,
    axes: [Option<Axis<'a>>; 2],
    dim: usize,
    /// The unit of the spline's coordinates.
    scale: f64,
    /// The unit of the values: that, or the target's size.
    pub unit: f64,
    /// Room for a point and its derivatives. The second is for more than three dimensions.
    small: [f64; 18],
    large: Vec<f64>,
}

impl<'a> Descent<'a> {
    pub fn new(spline: Spline<'a>, goal: Goal<'a>) -> Result<Self> {
        let (axes, dim, scale) = match spline {
            Spline::Curve(curve) => {
                let pieces = curve.pieces()?;
                let axis = Axis::new(&pieces.runs, curve.basis().is_periodic(), pieces.list.len());
                ([axis, None], curve.dim(), pieces.scale)
            }
            Spline::Surface(surface) => {
                let patches = surface.patches()?;
                let axes = [0, 1].map(|k| {
                    let strips = &patches.strips[k];
                    Axis::new(&strips.steady_runs, surface.bases()[k].is_periodic(), strips.pieces.len())
                });
                (axes, surface.dim(), patches.scale)
            }
        };
        let unit = match goal {
            Goal::Distance(target) => scale.max(crate::vector::unit_for(largest(target.iter().copied()))),
            Goal::Coordinate { .. } => scale,
        };
        let large = if dim > 3 { memory::zeros(6, dim)? } else { Vec::new() };
        Ok(Self { spline, goal, axes, dim, scale, unit, small: [0.0; 18], large })
    }

    /// The local closest point from a place in the domain, and its distance.
    pub fn closest(spline: Spline<'a>, target: &'a [f64], start: Place) -> Result<(Place, f64)> {
        let mut descent = Self::new(spline, Goal::Distance(target))?;
        let face = descent.face(start);
        let model = descent.model(start, face)?;
        let spot = descent.settle(start, model, face)?;
        let spot = descent.go_on(spot, face)?;
        // The last steps gain less than rounding, so the distance may seem to grow over them.
        let distance = spot.model.value.min(model.value) * descent.unit;
        check::in_range("the distances", &[distance])?;
        Ok((descent.wrapped(spot.at), distance))
    }

    /// The same place, with the end of a period at its start.
    pub fn wrapped(&self, at: Place) -> Place {
        [0, 1].map(|k| match self.axes[k] {
            Some(axis) if axis.periodic && at[k] == axis.runs.domain()[1] => axis.runs.domain()[0],
            _ => at[k],
        })
    }

    /// The face that holds a place.
    pub fn face(&self, at: Place) -> Rectangle {
        [0, 1].map(|k| self.axes[k].map_or([0.0; 2], |axis| axis.ends(axis.runs.find(at[k]))))
    }

    /// The lengths in which steps are measured inside a rectangle of one face.
    #[inline(always)]
    fn units(&self, within: Rectangle) -> [f64; 2] {
        let unit = |k: usize| self.axes[k].as_ref().map_or(0.0, |axis| axis.unit_at(within[k][0]));
        [unit(0), unit(1)]
    }

    /// Evaluates the derivatives up to this order, on the side of the face. They are then in [`Self::out`].
    fn evaluate(&mut self, at: Place, face: Rectangle, order: usize) -> Result<()> {
        let out = if self.dim > 3 { &mut self.large[..] } else { &mut self.small[..] };
        let [u, v] = [0, 1].map(|k| {
            let left = at[k] == face[k][1] && face[k][0] < face[k][1];
            EvalOptions::default().side(if left { Side::Left } else { Side::Right })
        });
        match self.spline {
            Spline::Curve(curve) => curve.eval_derivatives(&at[..1], order, u, out),
            Spline::Surface(surface) => surface.eval_derivatives(&at[..1], &at[1..], order, u, v, out),
        }
    }

    /// As [`Self::evaluate`] where the second derivatives overflow. They are taken as 0, which only slows the steps.
    #[cold]
    fn evaluate_flat(&mut self, at: Place, face: Rectangle) -> bool {
        self.small.fill(0.0);
        self.large.fill(0.0);
        self.evaluate(at, face, 1).is_ok()
    }

    fn out(&self) -> &[f64] {
        if self.dim > 3 { &self.large } else { &self.small }
    }

    /// The model at a place: of half the squared distance, or of the coordinate.
    pub fn model(&mut self, at: Place, face: Rectangle) -> Result<Model> {
        let known = self.evaluate(at, face, 2).is_ok() || self.evaluate_flat(at, face);
        if !known {
            self.evaluate(at, face, 0)?;
        }
        let (dim, out, [a, b]) = (self.dim, self.out(), self.units(face));
        let (to_scale, to_unit) = (1.0 / self.scale, 1.0 / self.unit);
        let offset = |c: usize| match self.goal {
            Goal::Distance(target) => out[c] * to_unit - target[c] * to_unit,
            Goal::Coordinate { axis, sign } => sign * f64::from(c == axis),
        };
        let (mut gradient, mut hessian, mut metric) = ([0.0; 2], [0.0; 3], [0.0; 3]);
        for c in 0..dim {
            let row = |row: usize| out[row * dim + c] * to_scale;
            let ([su, sv], seconds) = match self.spline {
                Spline::Curve(_) => ([row(1) * a, 0.0], [row(2) * a * a, 0.0, 0.0]),
                Spline::Surface(_) => {
                    ([row(1) * a, row(2) * b], [row(3) * a * a, row(4) * a * b, row(5) * b * b])
                }
            };
            let offset = offset(c);
            gradient = [gradient[0] + offset * su, gradient[1] + offset * sv];
            hessian = [0, 1, 2].map(|k| hessian[k] + offset * seconds[k]);
            metric = [metric[0] + su * su, metric[1] + su * sv, metric[2] + sv * sv];
        }
        let (value, noise) = match self.goal {
            Goal::Distance(_) => {
                let (value, ratio) = (norm((0..dim).map(offset)), self.scale * to_unit);
                hessian = [0, 1, 2].map(|k| hessian[k] + ratio * metric[k]);
                (value, ROUNDING * value * (self.unit * to_scale).min(1e100))
            }
            Goal::Coordinate { axis, sign } => (sign * out[axis] * to_scale, ROUNDING),
        };
        if !(known && gradient.iter().chain(&hessian).all(|term| term.abs() < 1e150)) {
            return Ok(Model { value, ..Model::default() });
        }
        Ok(Model { value, gradient, hessian, noise, speeds: [metric[0], metric[2]], known })
    }

    /// The place after a change of the parameters, or where that leaves the rectangle, and the share taken.
    fn advance(&self, at: Place, change: [f64; 2], within: Rectangle) -> (Place, f64) {
        let units = self.units(within);
        let change = [0, 1].map(|k| change[k] * units[k]);
        let ends = [0, 1].map(|k| within[k][usize::from(change[k] > 0.0)]);
        let shares = [0, 1].map(|k| match (ends[k] - at[k]).abs() < change[k].abs() {
            true => (ends[k] - at[k]) / change[k],
            false => f64::INFINITY,
        });
        let share = shares[0].min(shares[1]).min(1.0);
        let moved = |k: usize| (at[k] + share * change[k]).clamp(within[k][0], within[k][1]);
        ([0, 1].map(|k| if shares[k] == share { ends[k] } else { moved(k) }), share)
    }

    /// Newton's method inside a rectangle of one face, from a place whose model is known.
    pub fn settle(&mut self, mut at: Place, mut model: Model, within: Rectangle) -> Result<Spot> {
        let (mut radius, mut last) = (1.0_f64, f64::INFINITY);
        for _ in 0..STEPS {
            let blocked = |k: usize, way: f64| way != 0.0 && at[k] == within[k][usize::from(way > 0.0)];
            let mut free = [0, 1].map(|k| within[k][0] < within[k][1] && !blocked(k, -model.gradient[k]));
            let mut step = model.step(free, radius);
            while let Some(k) = (0..2).find(|&k| free[k] && blocked(k, step.change[k])) {
                free[k] = false;
                step = model.step(free, radius);
            }
            let firm = |k: usize| {
                free[k] || within[k][0] == within[k][1] || model.gradient[k].abs() > 1e6 * model.noise
            };
            let strict = model.known && step.softest > 1e6 * model.noise && firm(0) && firm(1);
            let stop = Spot { at, model, settled: model.known, strict };

            let (mut next, mut share) = self.advance(at, step.change, within);
            // A parameter whose change is lost in rounding stays, so the other must not count on it.
            if let Some(k) = (0..2).find(|&k| free == [true; 2] && next[k] == at[k] && share == 1.0) {
                step = model.step([k == 1, k == 0], radius);
                (next, share) = self.advance(at, step.change, within);
            }
            let size = share * step.change[0].abs().max(step.change[1].abs());
            let visible = model.gain(step.change.map(|change| share * change)) > model.noise;
            // Near a minimum the value is level to rounding, while the parameters still improve.
            let polishing = share < 1.0 || (step.whole && size < 0.8 * last && size > 1e-15);
            if next == at || !(visible || polishing) {
                return Ok(stop);
            }
            let mut there = self.model(next, within)?;
            // A straight step leaves the floor of a curved valley, so return to it before judging.
            for _ in 0..3 {
                let Some(stiff) = step.stiff.filter(|_| visible && there.value >= model.value) else { break };
                let (slope, curvature) = (there.slope(stiff), there.curvature(stiff));
                if slope.abs() >= 0.5 * size * curvature || slope * slope <= curvature * there.noise {
                    break;
                }
                next = self.advance(next, stiff.map(|part| -part * slope / curvature), within).0;
                there = self.model(next, within)?;
            }
            if there.value < model.value || (!visible && there.value <= model.value + ROUNDING) {
                (at, model, radius) = (next, there, radius.max(2.0 * size));
                last = if share < 1.0 { f64::INFINITY } else { size };
            } else if visible {
                radius = 0.25 * size;
            } else {
                return Ok(stop);
            }
        }
        Ok(Spot { at, model, settled: false, strict: false })
    }

    /// As [`Self::settle`], from any place.
    pub fn settle_from(&mut self, at: Place, within: Rectangle) -> Result<Spot> {
        let at = [0, 1].map(|k| at[k].clamp(within[k][0], within[k][1]));
        let model = self.model(at, within)?;
        self.settle(at, model, within)
    }

    /// Goes on from where Newton's method stopped in a face, for as long as some way leads down.
    pub fn go_on(&mut self, mut spot: Spot, mut face: Rectangle) -> Result<Spot> {
        let runs: usize = self.axes.iter().flatten().map(|axis| axis.runs.joined.len()).sum();
        for _ in 0..STEPS + 4 * runs {
            let mut found = self.cross_border(spot, face)?;
            let reached = matches!(self.goal, Goal::Distance(_)) && spot.model.value <= ROUNDING;
            if found.is_none() && !spot.strict && !reached {
                found = match self.leave_pole(spot, face)? {
                    None => self.probe(spot, face)?,
                    found => found,
                };
            }
            let Some(next) = found else { break };
            (spot, face) = next;
        }
        Ok(spot)
    }

    /// A lower minimum in a face beyond the border that a spot lies on.
    fn cross_border(&mut self, spot: Spot, face: Rectangle) -> Result<Option<(Spot, Rectangle)>> {
        // The gain across a sliver may be lost in rounding, so the faces after slivers are tried too.
        let (mut next, mut later) = ([None; 2], [None; 2]);
        for k in 0..2 {
            let Some(axis) = self.axes[k] else { continue };
            let downhill = axis.is_sliver(face[k]).then_some(usize::from(spot.model.gradient[k] < 0.0));
            let Some(end) = downhill.or(face[k].iter().position(|&x| x == spot.at[k])) else { continue };
            let mut run = axis.runs.find(face[k][0]);
            let count = axis.runs.joined.len();
            for _ in 0..count {
                let other = if end == 1 { (run + 1) % count } else { (run + count - 1) % count };
                let (border, ends) = (if end == 1 { run } else { other }, axis.ends(other));
                let is_seam = border + 1 == count && !axis.periodic;
                if !(axis.runs.joined[border]
                    || (is_seam && self.meets(spot.at, face, k, ends[1 - end], ends)?))
                {
                    break;
                }
                (run, later[k]) = (other, Some((ends[1 - end], ends)));
                next[k] = next[k].or(later[k]);
                if !axis.is_sliver(ends) {
                    break;
                }
            }
        }
        match self.enter(spot, face, next)? {
            None if later != next => self.enter(spot, face, later),
            found => Ok(found),
        }
    }

    /// A lower minimum after moving one or both parameters of a spot to a place in another run.
    fn enter(
        &mut self,
        spot: Spot,
        face: Rectangle,
        beyond: [Option<(f64, [f64; 2])>; 2],
    ) -> Result<Option<(Spot, Rectangle)>> {
        for crossed in [[true, false], [false, true], [true, true]] {
            if (0..2).any(|k| crossed[k] && beyond[k].is_none()) {
                continue;
            }
            let there = [0, 1].map(|k| beyond[k].filter(|_| crossed[k]).unwrap_or((spot.at[k], face[k])));
            let (at, other) = (there.map(|pair| pair.0), there.map(|pair| pair.1));
            let next = self.settle_from(at, other)?;
            let pressed = |k: usize| spot.model.gradient[k] != 0.0 && !other[k].contains(&next.at[k]);
            let margin =
                if next.strict && (0..2).all(|k| !crossed[k] || pressed(k)) { ROUNDING } else { -ROUNDING };
            if next.model.value < spot.model.value + margin {
                return Ok(Some((next, other)));
            }
        }
        Ok(None)
    }

    /// Whether the point stays the same when parameter k becomes `x`, in a run with these ends.
    fn meets(
        &mut self,
        mut at: Place,
        mut face: Rectangle,
        k: usize,
        x: f64,
        ends: [f64; 2],
    ) -> Result<bool> {
        self.evaluate(at, face, 0)?;
        let (mut small, mut large) = ([0.0; 3], Vec::new());
        let point = memory::scratch(&mut small, &mut large, self.dim)?;
        point.copy_from_slice(&self.out()[..self.dim]);
        (at[k], face[k]) = (x, ends);
        self.evaluate(at, face, 0)?;
        Ok(point.iter().zip(self.out()).all(|(a, b)| (a - b).abs() <= 1e-13 * self.scale))
    }

    /// A lower minimum along the best way out of a pole, where one parameter does not move the point.
    fn leave_pole(&mut self, spot: Spot, face: Rectangle) -> Result<Option<(Spot, Rectangle)>> {
        for k in (0..2).filter(|&k| spot.model.known && spot.model.speeds[k] < 1e-24) {
            let (Some(axis), Some(_)) = (self.axes[k], self.axes[1 - k]) else { continue };
            let ([start, end], mut count) = (axis.runs.domain(), (4 * axis.pieces).clamp(16, 256));
            let (mut range, mut best) = ([start, end], (f64::NEG_INFINITY, spot.at, face));
            // All round the pole, and then ever more finely around the best way.
            for _ in 0..6 {
                let gap = (range[1] - range[0]) / count as f64;
                for i in 0..=count {
                    let (mut at, mut within, x) = (spot.at, face, range[0] + gap * i as f64);
                    within[k] = axis.ends(axis.runs.find(x));
                    at[k] = x.clamp(within[k][0], within[k][1]);
                    let model = self.model(at, within)?;
                    let ways = [-1.0, 1.0].into_iter().zip(face[1 - k]).filter(|&(_, end)| end != at[1 - k]);
                    for (way, _) in ways.filter(|_| model.value <= spot.model.value + 1e-13) {
                        // The steepest way for its speed. Among level ones, that which curves down most.
                        let slope = way * model.gradient[1 - k] + 1e-9 * model.hessian[2 - 2 * k];
                        let score = -slope / (model.speeds[1 - k].sqrt() + 1e-9);
                        if score > best.0 {
                            best = (score, at, within);
                        }
                    }
                }
                (range, count) = ([(best.1[k] - gap).max(start), (best.1[k] + gap).min(end)], 8);
            }
            // Leave along that line first, since the model across it says nothing at the pole.
            let (_, at, within) = best;
            let mut line = within;
            line[k] = [at[k]; 2];
            let out = self.settle_from(at, line)?;
            if out.model.value < spot.model.value - ROUNDING {
                return Ok(Some((self.settle_from(out.at, within)?, within)));
            }
        }
        Ok(None)
    }

    /// A lower minimum near a spot whose derivatives do not decide, such as a cusp or a monkey saddle.
    fn probe(&mut self, spot: Spot, face: Rectangle) -> Result<Option<(Spot, Rectangle)>> {
        const WAYS: [[f64; 2]; 8] = [
            [1.0, 0.0],
            [0.0, 1.0],
            [1.0, 1.0],
            [1.0, -1.0],
            [1.0, 0.4],
            [0.4, 1.0],
            [1.0, -0.4],
            [0.4, -1.0],
        ];
        let ways = &WAYS[..if self.axes[1].is_some() { WAYS.len() } else { 1 }];
        for radius in [1e-4, -1e-4, 1e-2, -1e-2, 0.25, -0.25] {
            for way in ways {
                let at = self.advance(spot.at, way.map(|part| radius * part), face).0;
                let model = self.model(at, face)?;
                if model.value < spot.model.value - ROUNDING {
                    return Ok(Some((self.settle(at, model, face)?, face)));
                }
            }
        }
        Ok(None)
    }
}
