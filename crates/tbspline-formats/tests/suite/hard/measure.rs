//! Samples, sizes and distances, at any scale that doubles hold.

use tbspline_core::{Basis, BoundingBox, Curve, Direction, Surface};

use super::trial::Outcome;

pub const BOTH: [Direction; 2] = [Direction::U, Direction::V];

/// The rounding that a result may gather, as a share of the largest coordinate.
const ROUNDING: f64 = 2e-13;

pub fn minus(a: &[f64], b: &[f64]) -> Vec<f64> {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub fn norm(a: &[f64]) -> f64 {
    a.iter().fold(0.0, |norm, &value| norm.hypot(value))
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    norm(&minus(a, b))
}

/// The greatest value, or NaN if there is one.
pub fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(f64::abs).max_by(f64::total_cmp).unwrap_or(0.0)
}

#[track_caller]
pub fn assert_within(what: &str, errors: impl IntoIterator<Item = f64>, allowed: f64) {
    let error = greatest(errors);
    assert!(error <= allowed, "{what} is off by {error:e}, over {allowed:e}");
}

/// Asserts that two lists of points of `dim` coordinates agree.
#[track_caller]
pub fn assert_same(what: &str, dim: usize, found: &[f64], expected: &[f64], allowed: f64) {
    assert_within(what, minus(found, expected).chunks(dim).map(norm), allowed);
}

/// The distance of a point from the line between two others.
pub fn from_chord(point: &[f64], start: &[f64], end: &[f64]) -> f64 {
    let (offset, length) = (minus(point, start), distance(start, end).max(f64::MIN_POSITIVE));
    let along = Vec::from_iter(minus(end, start).iter().map(|value| value / length));
    let place = dot(&offset, &along).clamp(0.0, length);
    distance(&offset, &Vec::from_iter(along.iter().map(|value| place * value)))
}

/// The ends of each span.
pub fn spans(basis: &Basis) -> impl Iterator<Item = [f64; 2]> {
    let ((start, end), pairs) = (basis.domain(), basis.knots().windows(2));
    pairs.filter(move |t| start <= t[0] && t[0] < t[1] && t[1] <= end).map(|t| [t[0], t[1]])
}

/// About `count` rising parameters: the start of each span, and at least one more that is no simple share of it.
pub fn parameters(basis: &Basis, count: usize) -> Vec<f64> {
    let each = (count / spans(basis).count()).max(2);
    let on = |[from, to]: [f64; 2]| {
        let share = move |i: usize| (i as f64 - 0.137).max(0.0) / each as f64;
        (0..each).map(move |i| (from + (to - from) * share(i)).min(to.next_down()))
    };
    let mut x =
        Vec::from_iter(spans(basis).flat_map(on).chain((!basis.is_periodic()).then(|| basis.domain().1)));
    x.dedup();
    x
}

/// The parameter at a share of the domain.
pub fn at_share(basis: &Basis, share: f64) -> f64 {
    basis.domain().0 + share * (basis.domain().1 - basis.domain().0)
}

pub fn on_curve(curve: &Curve, x: &[f64]) -> Vec<f64> {
    let mut out = vec![f64::NAN; x.len() * curve.dim()];
    curve.eval(x, 0, &mut out).unwrap();
    out
}

pub fn on_grid(surface: &Surface, u: &[f64], v: &[f64]) -> Vec<f64> {
    let mut out = vec![f64::NAN; u.len() * v.len() * surface.dim()];
    surface.eval_grid(u, v, 0, 0, &mut out).unwrap();
    out
}

/// The same points with three coordinates.
pub fn in_space(dim: usize, points: &[f64]) -> Vec<f64> {
    points.chunks(dim).flat_map(|point| [0, 1, 2].map(|c| point.get(c).copied().unwrap_or(0.0))).collect()
}

/// Points of a shape, and the lengths by which results are judged.
pub struct Samples {
    /// The parameters: one list for a curve, and two for a surface.
    pub x: Vec<Vec<f64>>,
    pub points: Vec<f64>,
    /// The diagonal of the box around the control points, or 1 for a point.
    pub size: f64,
    /// The error that rounding may cause at a given parameter.
    pub rounding: f64,
    /// The same where a parameter is computed, and so is rounded too.
    pub grain: f64,
}

impl Samples {
    pub fn of_curve(curve: &Curve) -> Self {
        let x = parameters(curve.basis(), 40);
        let [inside, beside] = rounded(curve.basis()).map(|x| on_curve(curve, &x));
        Self::new(curve.dim(), curve.points(), on_curve(curve, &x), vec![x], &minus(&inside, &beside))
    }

    pub fn of_surface(surface: &Surface) -> Self {
        let [u, v] = BOTH.map(|direction| parameters(surface.basis(direction), 8));
        let [s, t] = BOTH.map(|direction| rounded(surface.basis(direction)));
        let moves = minus(&on_grid(surface, &s[0], &t[0]), &on_grid(surface, &s[1], &t[1]));
        Self::new(surface.dim(), surface.points(), on_grid(surface, &u, &v), vec![u, v], &moves)
    }

    /// Asserts that a box holds the samples, and that the shape touches each side. `gap` gives the least distance
    /// of a number from the product of a row with the shape's points.
    pub fn check_box(&self, bounds: &BoundingBox, gap: impl Fn(&[f64], f64) -> Outcome<f64>) -> Outcome {
        let dim = bounds.low.len();
        for (c, (&low, &high)) in bounds.low.iter().zip(&bounds.high).enumerate() {
            let inside = low - self.rounding..=high + self.rounding;
            assert!(self.points.chunks(dim).all(|point| inside.contains(&point[c])), "a point is outside");
            let row = Vec::from_iter((0..dim).map(|k| f64::from(k == c)));
            assert_within("a side", [gap(&row, low)?, gap(&row, high)?], self.grain);
        }
        Ok(())
    }

    fn new(dim: usize, control: &[f64], points: Vec<f64>, x: Vec<Vec<f64>>, moves: &[f64]) -> Self {
        let side = |c: usize| {
            let values = || control.iter().skip(c).step_by(dim).copied();
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        };
        let size = Some(norm(&Vec::from_iter((0..dim).map(side)))).filter(|&size| size > 0.0).unwrap_or(1.0);
        let rounding = ROUNDING * greatest(control.iter().copied());
        Self { x, points, size, rounding, grain: rounding + 4.0 * greatest(moves.iter().copied()) }
    }
}

/// Parameters inside the spans, and the same ones moved by the rounding of the domain's ends.
fn rounded(basis: &Basis) -> [Vec<f64>; 2] {
    let step = f64::EPSILON * basis.domain().0.abs().max(basis.domain().1.abs());
    let inside =
        spans(basis).flat_map(|[from, to]| [0.0, 0.5, 0.999].map(|share| (from + share * (to - from), to)));
    let (x, moved) =
        inside.filter(|&(x, to)| x < to).map(|(x, to)| (x, (x + step).min(to.next_down()))).unzip();
    [x, moved]
}

/// The first function at x, and the values of all that live there.
pub fn functions(basis: &Basis, x: f64) -> (usize, Vec<f64>) {
    let (mut first, mut values) = ([0], vec![f64::NAN; basis.order()]);
    basis.eval(&[x], 0, &mut first, &mut values).unwrap();
    assert_within("the sum of the functions", [values.iter().sum::<f64>() - 1.0], ROUNDING);
    (first[0], values)
}
