//! Evaluation, edits, queries and meshes of a surface.

use std::collections::HashSet;

use tbspline_core::{Direction, Mesh, Surface};

use super::measure::*;
use super::trial::{Outcome, Trial};

pub fn run(trial: &mut Trial, surface: &Surface) {
    let samples = Samples::of_surface(surface);
    evaluation(trial, surface, &samples);
    edits(trial, surface, &samples);
    queries(trial, surface, &samples);
    let name = trial.name.clone();
    trial.run("mesh", || {
        let (tolerance, mesh) = (2e-3 * samples.size, surface.mesh(2e-3 * samples.size)?);
        assert_watertight(surface, &samples, &mesh, tolerance)?;
        // A part of a surface without area gets no triangles.
        let has_area = |point: &[f64]| match name.as_str() {
            "no-area" => false,
            "revolved-rectangle" => point[0].hypot(point[2]) > samples.rounding,
            _ => true,
        };
        let points = Vec::from_iter(samples.points.chunks(surface.dim()).filter(|point| has_area(point)));
        assert_close(surface, samples.size, &points, &mesh, tolerance)
    });
    if name == "sudden-saddle" {
        trial.run("hopeless mesh", || Ok(surface.mesh(1e-10 * samples.size).map(drop)?));
    }
}

fn places(samples: &Samples) -> (Vec<f64>, Vec<f64>) {
    samples.x[1].iter().flat_map(|&v| samples.x[0].iter().map(move |&u| (u, v))).unzip()
}

fn evaluation(trial: &mut Trial, surface: &Surface, samples: &Samples) {
    let (dim, (u, v), [along, across]) = (surface.dim(), places(samples), BOTH.map(|d| surface.basis(d)));
    trial.run("evaluate", || {
        let (mut found, mut sums) = (vec![f64::NAN; samples.points.len()], vec![0.0; samples.points.len()]);
        surface.eval(&u, &v, 0, 0, &mut found)?;
        for (k, sum) in sums.chunks_mut(dim).enumerate() {
            let ((column, a), (row, b)) = (functions(along, u[k]), functions(across, v[k]));
            for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                let index = (row + j) % across.count() * along.count() + (column + i) % along.count();
                (0..dim).for_each(|c| sum[c] += a[i] * b[j] * surface.points()[index * dim + c]);
            }
        }
        assert_same("a point", dim, &found, &sums, samples.rounding);
        assert_same("the grid", dim, &samples.points, &sums, samples.rounding);
        Ok(())
    });
    if dim == 3 {
        trial.run("normals", || {
            let mut normals = vec![f64::NAN; samples.points.len()];
            surface.normals(&u, &v, &mut normals)?;
            // A short step along either parameter is at right angles to the normal.
            for (k, (normal, point)) in normals.chunks(3).zip(samples.points.chunks(3)).enumerate() {
                assert_within("a normal's length", [norm(normal) - 1.0], 1e-14);
                let [s, t] = [(u[k], along.domain()), (v[k], across.domain())].map(|(x, (start, end))| {
                    let step = 1e-6 * (end - start);
                    if x + step < end { x + step } else { x - step }
                });
                for step in
                    [surface.point::<3>(s, v[k])?, surface.point(u[k], t)?].map(|near| minus(&near, point))
                {
                    assert_within("a normal", [dot(normal, &step)], 1e-4 * norm(&step) + samples.rounding);
                }
            }
            Ok(())
        });
    }
}

fn edits(trial: &mut Trial, surface: &Surface, samples: &Samples) {
    let (dim, u, v) = (surface.dim(), &samples.x[0], &samples.x[1]);
    let unchanged = |edited: Surface| {
        assert_same("the surface", dim, &on_grid(&edited, u, v), &samples.points, samples.rounding);
    };
    trial.run("insert and elevate", || {
        for (direction, basis) in BOTH.map(|direction| (direction, surface.basis(direction))) {
            unchanged(surface.insert_knots(direction, &[at_share(basis, 0.377)])?);
            unchanged(surface.elevate(direction, basis.order() + 2)?);
        }
        Ok(())
    });
    trial.run("transpose and reverse", || {
        let turned = surface.transpose()?.reverse(Direction::U)?;
        let [u, v] = BOTH.map(|direction| at_share(surface.basis(direction), 0.3));
        let found = on_grid(&turned, &[at_share(surface.basis(Direction::V), 0.7)], &[u]);
        assert_same("a point", dim, &found, &on_grid(surface, &[u], &[v]), samples.grain);
        Ok(())
    });
    trial.run("patch and iso curve", || {
        let (s, t) = (&u[1..u.len() - 1], &v[1..v.len() - 1]);
        let patch = surface.patch(u[1], u[u.len() - 1], v[1], v[v.len() - 1])?;
        assert_same("the patch", dim, &on_grid(&patch, s, t), &on_grid(surface, s, t), samples.rounding);
        let line = on_curve(&surface.iso_curve(Direction::V, v[1])?, u);
        assert_same("the curve", dim, &line, &on_grid(surface, u, &v[1..2]), samples.rounding);
        Ok(())
    });
}

fn queries(trial: &mut Trial, surface: &Surface, samples: &Samples) {
    let (dim, &Samples { size, rounding, grain, .. }) = (surface.dim(), samples);
    let points = || samples.points.chunks(dim);
    trial.run("box", || {
        samples.check_box(&surface.bounding_box()?, |row, side| {
            Ok(surface.transform(row, &[0.0])?.closest(&[side])?.distance)
        })
    });
    trial.run("closest", || {
        for point in points().step_by(5) {
            assert_within("its own point", [surface.closest(point)?.distance], grain);
        }
        // The origin and the axes are where shapes are symmetric.
        let (u, v) = (samples.x[0][1], samples.x[1][1]);
        for axis in 0..=dim {
            let point = Vec::from_iter((0..dim).map(|c| 0.2 * size * f64::from(c == axis)));
            let (best, near) = (surface.closest(&point)?, surface.closest_from(&point, u, v)?);
            assert!(points().all(|p| distance(p, &point) >= best.distance - grain), "a sample is closer");
            let start = distance(&on_grid(surface, &[u], &[v]), &point);
            assert!((best.distance - grain..=start + rounding).contains(&near.distance), "{near:?}");
            let found = distance(&on_grid(surface, &[best.u], &[best.v]), &point);
            assert_within("the distance", [found - best.distance], grain);
        }
        Ok(())
    });
}

/// No edge runs the same way twice, and one with a single triangle follows an open side of the surface.
fn assert_watertight(surface: &Surface, samples: &Samples, mesh: &Mesh, tolerance: f64) -> Outcome {
    let (dim, mut sides) = (mesh.dim(), Vec::new());
    for direction in BOTH {
        if !surface.is_closed(direction, samples.rounding)? {
            let (start, end) = surface.basis(direction).domain();
            sides.extend([surface.iso_curve(direction, start)?, surface.iso_curve(direction, end)?]);
        }
    }
    let edges: HashSet<_> =
        mesh.triangles().chunks(3).flat_map(|t| [(t[0], t[1]), (t[1], t[2]), (t[2], t[0])]).collect();
    assert_eq!(edges.len(), mesh.triangles().len());
    for &(a, b) in edges.iter().filter(|&&(a, b)| !edges.contains(&(b, a))) {
        let middle = Vec::from_iter(
            (0..dim).map(|c| mesh.vertices()[a * dim + c].midpoint(mesh.vertices()[b * dim + c])),
        );
        assert!(
            sides.iter().any(|side| side.closest(&middle).unwrap().distance <= tolerance),
            "a gap at {middle:?}"
        );
    }
    Ok(())
}

/// Each triangle has an area, and the mesh and the surface are within the tolerance of each other.
fn assert_close(surface: &Surface, size: f64, points: &[&[f64]], mesh: &Mesh, tolerance: f64) -> Outcome {
    let dim = mesh.dim();
    let vertices = Vec::from_iter(mesh.vertices().iter().map(|value| value / size));
    let all =
        Vec::from_iter(mesh.triangles().chunks(3).map(|t| [0, 1, 2].map(|k| &vertices[t[k] * dim..][..dim])));
    for [a, b, c] in &all {
        let heights = [from_chord(a, b, c), from_chord(b, c, a), from_chord(c, a, b)];
        assert!(heights.iter().all(|&height| height > 1e-14), "a triangle has no area");
    }
    for [a, b, c] in all.iter().step_by(all.len() / 40 + 1) {
        let centre = Vec::from_iter((0..dim).map(|k| (a[k] + b[k] + c[k]) / 3.0 * size));
        assert_within("a triangle", [surface.closest(&centre)?.distance], tolerance);
    }
    for point in points {
        let point = Vec::from_iter(point.iter().map(|value| value / size));
        assert!(all.iter().any(|&corners| is_near(&point, corners, tolerance / size)), "{point:?} is missed");
    }
    Ok(())
}

fn is_near(point: &[f64], corners @ [a, b, c]: [&[f64]; 3], reach: f64) -> bool {
    let apart = |k: usize, sign: f64| corners.iter().all(|corner| sign * (corner[k] - point[k]) > reach);
    if (0..point.len()).any(|k| apart(k, 1.0) || apart(k, -1.0)) {
        return false;
    }
    let (p, q, offset) = (minus(b, a), minus(c, a), minus(point, a));
    let (pp, pq, qq, along_p, along_q) =
        (dot(&p, &p), dot(&p, &q), dot(&q, &q), dot(&p, &offset), dot(&q, &offset));
    let [s, t] =
        [qq * along_p - pq * along_q, pp * along_q - pq * along_p].map(|part| part / (pp * qq - pq * pq));
    let foot = Vec::from_iter(p.iter().zip(&q).map(|(p, q)| s * p + t * q));
    (s >= 0.0 && t >= 0.0 && s + t <= 1.0 && distance(&foot, &offset) <= reach)
        || [(a, b), (b, c), (c, a)].iter().any(|(from, to)| from_chord(point, from, to) <= reach)
}
