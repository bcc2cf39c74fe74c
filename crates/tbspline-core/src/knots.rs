//! Knot vectors: their checks, their periodic continuation and their differences.

use crate::check::{self, MAX_COUNT};
use crate::error::{Result, ensure};
use crate::memory;

/// A knot as the unrounded sum of two doubles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Knot {
    pub value: f64,
    pub residual: f64,
}

impl Knot {
    pub fn exactly(value: f64) -> Self {
        Self { value, residual: 0.0 }
    }

    fn sum(a: f64, b: f64) -> Self {
        let value = a + b;
        let from_b = value - a;
        Self { value, residual: (a - (value - from_b)) + (b - from_b) }
    }

    /// The unrounded product, by Dekker's method. `mul_add` would be shorter, but MinGW's rounds twice.
    #[inline(always)]
    pub fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let high = f64::from_bits(x.to_bits().wrapping_add(1 << 26) & !((1 << 27) - 1));
            (high, x - high)
        };
        let (value, (a, a_rest), (b, b_rest)) = (a * b, halves(a), halves(b));
        let residual = ((a * b - value) + a * b_rest + a_rest * b) + a_rest * b_rest;
        // Beside the largest double the halves overflow.
        Self { value, residual: if residual.is_finite() { residual } else { 0.0 } }
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> f64 {
        (self.value - other.value) + (self.residual - other.residual)
    }
}

/// x - ab, without the rounding of the product, for an ab that cancels most of x.
#[inline(always)]
pub(crate) fn minus_product(x: f64, a: f64, b: f64) -> f64 {
    // MinGW's multiply-add rounds twice, and so would differ from the processor's in a batch.
    match cfg!(all(windows, target_env = "gnu")) {
        true => Knot::exactly(x).minus(Knot::product(a, b)),
        false => (-a).mul_add(b, x),
    }
}

/// Sorted knots.
///
/// A knot continued from another period is no double. Its residual is kept, so that a short span
/// has the same length on both sides of the seam.
#[derive(Debug)]
pub(crate) struct Knots {
    values: Vec<f64>,
    /// Empty if all are 0.
    residuals: Vec<f64>,
}

impl Knots {
    /// Takes values that [`check_sorted`] has passed.
    pub fn new(values: Vec<f64>) -> Self {
        Self { values, residuals: Vec::new() }
    }

    pub fn from_fn(len: usize, knot: impl Fn(usize) -> Knot) -> Result<Self> {
        let mut values = memory::with_capacity(len)?;
        let mut residuals = memory::with_capacity(len)?;
        for Knot { value, residual } in (0..len).map(knot) {
            values.push(value);
            residuals.push(residual);
        }
        check::in_range("the knots of the neighbouring periods", &values)?;
        Ok(Self { values, residuals })
    }

    /// The knots, rounded.
    #[inline(always)]
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    /// What rounding took from each, unless that is nothing for all.
    #[inline(always)]
    pub fn residuals(&self) -> Option<&[f64]> {
        (!self.residuals.is_empty()).then_some(&self.residuals)
    }

    #[inline(always)]
    pub fn get(&self, i: usize) -> Knot {
        Knot { value: self.values[i], residual: self.residuals.get(i).copied().unwrap_or(0.0) }
    }

    /// t\[i\] - t\[j\].
    #[inline(always)]
    pub fn diff(&self, i: usize, j: usize) -> f64 {
        self.get(i).minus(self.get(j))
    }

    /// x - t\[i\].
    #[inline(always)]
    pub fn offset(&self, x: f64, i: usize) -> f64 {
        Knot::exactly(x).minus(self.get(i))
    }
}

/// Break `index` of the endless continuation of one period's `breaks`.
pub(crate) fn continued(breaks: &[f64], index: i64) -> Knot {
    let spans = breaks.len() as i64 - 1;
    if (0..=spans).contains(&index) {
        return Knot::exactly(breaks[index as usize]);
    }
    let period = Knot::sum(breaks[spans as usize], -breaks[0]);
    let turns = index.div_euclid(spans) as f64;
    let shift = Knot::product(turns, period.value);
    let knot = Knot::sum(breaks[index.rem_euclid(spans) as usize], shift.value);
    let rest = shift.residual + turns * period.residual;
    Knot::sum(knot.value, knot.residual + rest)
}

/// Refuses knots that are too many, not finite, out of order, or so far apart that differences overflow.
pub(crate) fn check_sorted(name: &str, knots: &[f64]) -> Result<()> {
    check::at_most("the number of knots", knots.len(), MAX_COUNT)?;
    check::all_finite(name, knots)?;
    for (i, pair) in knots.windows(2).enumerate() {
        ensure!(
            pair[0] <= pair[1],
            Knots,
            "{name}[{}] = {:?} is less than {name}[{i}] = {:?}, but they must not decrease",
            i + 1,
            pair[1],
            pair[0]
        );
    }
    if let [first, .., last] = knots {
        ensure!(
            (last - first).is_finite(),
            Overflow,
            "{name} run from {first:?} to {last:?}, a length beyond the range of a double"
        );
    }
    Ok(())
}

/// Refuses a value that stands more than `order` times in sorted knots.
fn check_multiplicity(name: &str, knots: &[f64], order: usize) -> Result<()> {
    for (i, run) in knots.windows(order + 1).enumerate() {
        ensure!(
            run[0] < run[order],
            Knots,
            "{name}[{i}] = {:?} stands {} times, but order {order} allows at most {order}",
            run[0],
            knots[i..].partition_point(|&t| t == run[0])
        );
    }
    Ok(())
}

/// Refuses knots that give no functions of this order on a domain of positive length.
pub(crate) fn check_open(knots: &[f64], order: usize) -> Result<()> {
    check_sorted("knots", knots)?;
    ensure!(
        knots.len() >= 2 * order,
        Knots,
        "there are {} knots, but order {order} needs at least {}",
        knots.len(),
        2 * order
    );
    check_multiplicity("knots", knots, order)?;
    let (first, last) = (order - 1, knots.len() - order);
    ensure!(
        knots[first] < knots[last],
        Knots,
        "the domain is empty: its ends knots[{first}] and knots[{last}] are both {:?}",
        knots[first]
    );
    Ok(())
}

/// Refuses breaks that are not one period of a basis of this order.
pub(crate) fn check_periodic(breaks: &[f64], order: usize) -> Result<()> {
    check_sorted("breaks", breaks)?;
    ensure!(
        breaks.len() > order,
        Knots,
        "there are {} breaks, but a period of order {order} needs at least {}",
        breaks.len(),
        order + 1
    );
    check_multiplicity("breaks", breaks, order)?;
    let (start, end) = (breaks[0], breaks[breaks.len() - 1]);
    let at_seam = breaks.iter().filter(|&&t| t == start || t == end).count() - 1;
    ensure!(
        at_seam <= order,
        Knots,
        "the seam, breaks[0] = {start:?} or {end:?}, stands {at_seam} times, but order {order} allows at most {order}"
    );
    Ok(())
}

/// The distance from |x| to the next larger double.
pub(crate) fn ulp(x: f64) -> f64 {
    let size = x.abs().min(f64::MAX.next_down());
    size.next_up() - size
}

#[test]
fn a_product_loses_nothing() {
    for i in 1..2000_i64 {
        let [a, b] = [i * 4_503_599_627_371 + 1, (1 << 53) - i * i * i * 1_000_003];
        let product = Knot::product(a as f64, -b as f64);
        assert_eq!(product.value as i128 + product.residual as i128, i128::from(a) * i128::from(-b));
    }
}
