//! Evaluation, edits and queries of a curve of any dimension.

use tbspline_core::{Curve, Direction, Surface};

use super::measure::*;
use super::trial::{Outcome, Trial};

pub fn run(trial: &mut Trial, curve: &Curve) {
    let samples = Samples::of_curve(curve);
    evaluation(trial, curve, &samples);
    edits(trial, curve, &samples);
    queries(trial, curve, &samples);
    if matches!(curve.dim(), 2 | 3) {
        lofts(trial, curve, &samples);
    }
}

/// Asserts that each of two curves lies within `allowed` of the other.
pub fn assert_same_shape(a: &Curve, b: &Curve, allowed: f64) -> Outcome {
    for (from, to) in [(a, b), (b, a)] {
        for point in on_curve(from, &parameters(from.basis(), 20)).chunks(from.dim()) {
            assert_within("the shape", [to.closest(point)?.distance], allowed);
        }
    }
    Ok(())
}

fn evaluation(trial: &mut Trial, curve: &Curve, samples: &Samples) {
    let (dim, x) = (curve.dim(), &samples.x[0]);
    trial.run("evaluate", || {
        for (&x, point) in x.iter().zip(samples.points.chunks(dim)) {
            let ((first, values), mut single) = (functions(curve.basis(), x), vec![0.0; dim]);
            let term =
                |j: usize, c: usize| values[j] * curve.points()[(first + j) % curve.point_count() * dim + c];
            let sum = Vec::from_iter((0..dim).map(|c| (0..values.len()).map(|j| term(j, c)).sum()));
            assert_same("the point", dim, point, &sum, samples.rounding);
            curve.eval_at(x, 0, &mut single)?;
            assert_eq!(single, point);
        }
        Ok(())
    });
    trial.run("derivative", || {
        // On each span, the derivative's integral is the step that the curve makes.
        let (derivative, mut step) = (curve.derivative()?, vec![0.0; dim]);
        for [from, to] in spans(curve.basis()).map(|[from, to]| [from, to.next_down()]) {
            derivative.integral(from, to, &mut step)?;
            let expected = minus(&on_curve(curve, &[to]), &on_curve(curve, &[from]));
            assert_same("the integral", dim, &step, &expected, samples.rounding);
        }
        Ok(())
    });
    if dim == 1 {
        return;
    }
    trial.run("tangents", || {
        let mut tangents = vec![f64::NAN; samples.points.len()];
        curve.tangents(x, &mut tangents)?;
        assert_within("a tangent's length", tangents.chunks(dim).map(|tangent| norm(tangent) - 1.0), 1e-14);
        Ok(())
    });
}

fn edits(trial: &mut Trial, curve: &Curve, samples: &Samples) {
    let (basis, dim, x) = (curve.basis(), curve.dim(), &samples.x[0]);
    let unchanged = |edited: Curve, allowed: f64| {
        assert_same("the curve", dim, &on_curve(&edited, x), &samples.points, allowed);
        Ok(())
    };
    let (cut, tolerance) = (at_share(basis, 0.377), 1e-4 * samples.size);
    trial.run("insert", || unchanged(curve.insert_knots(&[cut, at_share(basis, 0.81)])?, samples.rounding));
    trial.run("elevate", || unchanged(curve.elevate(basis.order() + 2)?, samples.rounding));
    trial.run("remove", || {
        let thinned = curve.insert_knots(&[cut])?.remove_knots(tolerance)?;
        assert!(thinned.point_count() <= curve.point_count(), "a needless knot stays");
        unchanged(thinned, tolerance)
    });
    trial.run("split and join", || {
        let (before, after) = curve.split(cut)?;
        unchanged(before.join(&after, samples.rounding)?, samples.rounding)
    });
    trial.run("reverse", || assert_same_shape(curve, &curve.reverse()?, samples.grain));
    trial.run("transform", || {
        let sums = Vec::from_iter(samples.points.chunks(dim).map(|point| 0.5 * point.iter().sum::<f64>()));
        let found = on_curve(&curve.transform(&vec![0.5; dim], &[0.0])?, x);
        assert_same("the image", 1, &found, &sums, samples.rounding);
        Ok(())
    });
    if curve.is_closed(samples.rounding).unwrap() {
        trial.run("make periodic", || unchanged(curve.to_periodic(samples.rounding)?, samples.rounding));
    }
}

fn queries(trial: &mut Trial, curve: &Curve, samples: &Samples) {
    let (dim, (start, end), &Samples { size, rounding, grain, .. }) = (curve.dim(), curve.domain(), samples);
    let points = || samples.points.chunks(dim);
    trial.run("box", || {
        samples.check_box(&curve.bounding_box()?, |row, side| {
            Ok(curve.transform(row, &[0.0])?.closest(&[side])?.distance)
        })
    });
    trial.run("closest", || {
        for (i, point) in points().enumerate() {
            assert_within("its own point", [curve.closest(point)?.distance], grain);
            let off = Vec::from_iter((0..dim).map(|c| point[c] + 0.3 * size * ((7 * i + c) as f64).sin()));
            let (best, near) = (curve.closest(&off)?, curve.closest_from(&off, samples.x[0][i])?);
            assert!(points().all(|p| distance(p, &off) >= best.distance - grain), "a sample is closer");
            assert!(
                (best.distance - grain..=distance(point, &off) + rounding).contains(&near.distance),
                "{near:?}"
            );
            assert_within(
                "the distance",
                [distance(&on_curve(curve, &[best.x]), &off) - best.distance],
                grain,
            );
        }
        Ok(())
    });
    trial.run("polyline", || {
        let polyline = curve.polyline(1e-4 * size)?;
        for (&x, point) in samples.x[0].iter().zip(points()) {
            let after = polyline.parameters.partition_point(|&t| t <= x).min(polyline.parameters.len() - 1);
            let (from, to) = polyline.points[(after - 1) * dim..][..2 * dim].split_at(dim);
            assert_within("a chord", [from_chord(point, from, to)], 1e-4 * size);
        }
        Ok(())
    });
    trial.run("length", || {
        // Chords fall short of the length, but only just.
        let mut chords = 0.0;
        for [from, to] in spans(curve.basis()) {
            let x = Vec::from_iter(
                (0..=400).map(|i| to.next_down().min(from + (to - from) * (f64::from(i) / 400.0))),
            );
            chords += on_curve(curve, &x)
                .windows(2 * dim)
                .step_by(dim)
                .map(|p| distance(&p[..dim], &p[dim..]))
                .sum::<f64>();
        }
        let (length, mut third) = (curve.length(start, end, 1e-10)?, [0.0]);
        let slack = 1e-10 * length + 400.0 * rounding;
        assert!(chords - slack <= length && length <= 1.001 * chords + slack, "{length} for {chords}");
        curve.parameters_at_lengths(start, &[length / 3.0], 1e-10, &mut third)?;
        assert_within(
            "a third",
            [curve.length(start, third[0], 1e-10)? - length / 3.0],
            3e-10 * length + grain,
        );
        Ok(())
    });
    trial.run("plane", || {
        let normal = &[0.6, 0.8, 0.3][..dim];
        let level = dot(normal, &on_curve(curve, &[at_share(curve.basis(), 0.377)]));
        let found = curve.plane_crossings(normal, level)?;
        assert!(!found.is_empty(), "its own point is missed");
        assert_within(
            "a crossing",
            on_curve(curve, &found).chunks(dim).map(|p| dot(normal, p) - level),
            grain,
        );
        Ok(())
    });
}

fn lofts(trial: &mut Trial, curve: &Curve, samples: &Samples) {
    let (dim, size, tolerance) = (curve.dim(), samples.size, 1e-6 * samples.size);
    let start = in_space(dim, &samples.points[..dim]);
    let lift = Vec::from_iter((0..3 * dim).map(|k| f64::from(k / dim == k % dim)));
    let raised = |height: f64| curve.transform(&lift, &[0.0, 0.0, height * size]);
    let holds = |surface: &Surface, section: &Curve, v: f64, allowed: f64| {
        let found = on_curve(&surface.iso_curve(Direction::V, v)?, &samples.x[0]);
        assert_same("a section", 3, &found, &on_curve(section, &samples.x[0]), allowed);
        Ok(())
    };
    trial.run("loft", || {
        let finer = raised(1.0)?.insert_knots(&[at_share(curve.basis(), 0.377)])?;
        let sections = [raised(0.0)?, finer, raised(3.0)?.elevate(curve.basis().order() + 2)?];
        let surface = Surface::loft(&sections, Some(&[0.0, 1.0, 2.0]), 3, false, tolerance)?;
        (0..3).try_for_each(|k| holds(&surface, &sections[k], k as f64, samples.rounding + 1e-13 * size))
    });
    trial.run("rule to a circle", || {
        let centre = [start[0], start[1], start[2] + size];
        let circle = Curve::circle(3, 5, size)?.transform(&[1.0, 0.0, 0.0, 1.0, 0.0, 0.0], &centre)?;
        let surface = Surface::ruled(curve, &circle, tolerance)?;
        let rim = on_grid(&surface, &samples.x[0], &[1.0]);
        assert_within("the circle", rim.chunks(3).map(|point| distance(point, &centre) - size), tolerance);
        holds(&surface, &raised(0.0)?, 0.0, tolerance)
    });
}
