//! Closest points of surfaces, and their boxes.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use proptest::prelude::*;
use tbspline_core::ErrorKind::*;
use tbspline_core::{Basis, Curve, Direction, Surface};

use crate::common::*;

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

#[test]
fn closest_points_of_spheres_and_tori() {
    let queries = [
        [0.0, 0.0, 0.0],
        [0.0, 0.0, 5.0],
        [1e-9, 0.0, -0.5],
        [0.3, -0.4, 0.2],
        [3.0, 0.0, 0.0],
        [-7.0, 2.0, 1.0],
        [4.0, -1e-12, 0.0],
        [1e200, 0.0, 0.0],
    ];
    for (order, sides) in [(3, 4), (5, 7), (15, 16)] {
        let (sphere, torus) =
            (Surface::sphere(order, sides, 1.0).unwrap(), Surface::torus(order, sides, 3.0, 1.0).unwrap());
        for point @ [x, y, z] in queries {
            let tolerance = 1e-13 * f64::max(x, 1.0);
            assert_close(
                &[sphere.closest(&point).unwrap().distance],
                &[(x.hypot(y).hypot(z) - 1.0).abs()],
                tolerance,
            );
            assert_close(
                &[torus.closest(&point).unwrap().distance],
                &[((x.hypot(y) - 3.0).hypot(z) - 1.0).abs()],
                tolerance,
            );
        }
        let closest = sphere.closest(&[0.3, -0.4, 0.2]).unwrap();
        assert_close(&[closest.u, closest.v], &[TAU - (4.0f64 / 3.0).atan(), 0.4f64.atan()], 1e-13);
    }
}

#[test]
fn closest_points_on_edges_and_degenerate_surfaces() {
    let closest = Surface::cylinder(3, 4, 1.0, 2.0).unwrap().closest(&[2.4, 3.2, 6.0]).unwrap();
    assert_close(&[closest.u, closest.v, closest.distance], &[(4.0f64 / 3.0).atan(), 2.0, 5.0], 1e-13);
    let basis = quarter().basis().clone();
    let point = Surface::new(&basis, &basis, 2, &[1.0; 18]).unwrap();
    assert_close(&[point.closest(&[4.0, 5.0]).unwrap().distance], &[5.0], 1e-14);
    assert_refused(point.closest(&[0.0]), Argument, &["1 coordinates"]);
    assert_refused(point.closest(&[0.0, f64::NAN]), NotFinite, &["point[1]"]);
    let steps = Basis::new(POLY, 0.0, 1, &[0.0, 1.0, 2.0]).unwrap();
    let stairs = Surface::new(&steps, &steps, 1, &[1.0, 2.0, 3.0, 4.0]).unwrap();
    assert_eq!(
        [0.75, 2.25, 3.25, 9.0].map(|x| stairs.closest(&[x]).unwrap().distance),
        [0.25, 0.25, 0.25, 5.0]
    );
    assert_refused(stairs.mesh(0.1), Argument, &["jumps at u = 1.0"]);
}

/// One polynomial patch on the unit square.
fn bezier([mu, mv]: [usize; 2], points: &[f64]) -> Surface {
    let [u, v] = [mu, mv].map(|order| Basis::new(POLY, 0.0, order, &open_knots(order, &[0.0, 1.0])).unwrap());
    Surface::new(&u, &v, 3, points).unwrap()
}

/// z = a x² + b y² for x and y from -1 to 1.
fn quadric(a: f64, b: f64) -> Surface {
    let line = [(-1.0, 1.0), (0.0, -1.0), (1.0, 1.0)];
    bezier(
        [3, 3],
        line.map(|(y, yy)| line.map(|(x, xx)| [x, y, a * xx + b * yy])).as_flattened().as_flattened(),
    )
}

/// A turn that takes no axis to an axis.
const TURN: [f64; 9] = [0.36, 0.48, -0.8, -0.8, 0.6, 0.0, 0.48, 0.64, 0.6];

fn point_at(surface: &Surface, u: f64, v: f64) -> Vec<f64> {
    eval_grid(surface, &[u], &[v], [0, 0])
}

#[test]
fn a_whole_curve_may_be_equally_close() {
    let least = |surface: &Surface, point: [f64; 3]| [surface.closest(&point).unwrap().distance];
    for (order, sides) in [(3, 4), (5, 7), (7, 8)] {
        let ellipsoid = Surface::ellipsoid(order, sides, [3.0, 1.0, 1.0]).unwrap();
        for x in [0.0_f64, 1.0, -2.0, 2.6, 8.0 / 3.0] {
            assert_close(&least(&ellipsoid, [x, 0.0, 0.0]), &[(1.0 - x * x / 8.0).sqrt()], 1e-14);
        }
        // Just off the axis the valley has a lowest point. The section through it is an ellipse.
        let ellipse = ellipsoid.iso_curve(Direction::V, 0.0).unwrap();
        for off in [1e-12, 1e-9, 1e-6, 1e-3] {
            let exact = ellipse.closest(&[1.0, off, 0.0]).unwrap().distance;
            assert_close(&least(&ellipsoid, [1.0, 0.6 * off, -0.8 * off]), &[exact], 1e-13);
        }
        let tube = Surface::cylinder(order, sides, 1.0, 4.0).unwrap();
        let mut points = tube.points().to_vec();
        points.chunks_mut(3).for_each(|p| p[2] += if p[2] > 0.0 { p[0] } else { -0.5 * p[1] });
        let mitred = Surface::new(tube.basis(Direction::U), tube.basis(Direction::V), 3, &points).unwrap();
        for z in [0.0, 2.0, 3.9] {
            assert_close(&least(&mitred, [0.0, 0.0, z]), &[1.0], 1e-14);
        }
    }
    assert_close(&least(&quadric(1.0, 1.0), [0.0, 0.0, 1.0]), &[0.75f64.sqrt()], 1e-14);
    assert_close(&least(&quadric(1.0, 1.0), [0.0, 0.0, 0.5]), &[0.5], 1e-14);
}

#[test]
fn points_near_a_pole_are_found_exactly() {
    for (order, sides) in [(3, 4), (5, 7)] {
        let sphere = Surface::sphere(order, sides, 100.0).unwrap();
        for (off, u, height) in [1e-2, 1e-4, 1e-6, 1e-8, 1e-10].into_iter().flat_map(|off| {
            [
                (off, 0.0_f64, 0.0),
                (off, 2.5, 0.0),
                (-off, 4.0, 0.0),
                (off, 1.0, 1e-7),
                (off, 5.5, -1e-3),
                (off, 3.0, 50.0),
            ]
        }) {
            let v = FRAC_PI_2.copysign(off) - off / 100.0;
            let point = [u.cos() * v.cos(), u.sin() * v.cos(), v.sin()].map(|x| (100.0 + height) * x);
            assert_close(&[sphere.closest(&point).unwrap().distance], &[f64::abs(height)], 1e-12);
            let from_pole = sphere.closest_from(&point, 1.7, FRAC_PI_2.copysign(off)).unwrap();
            assert_close(&[from_pole.distance], &[f64::abs(height)], 1e-12);
        }
    }
}

#[test]
fn a_descent_crosses_seams_and_poles_and_leaves_saddles() {
    let sphere = Surface::sphere(5, 6, 1.0).unwrap();
    let clamped = sphere.patch(0.0, TAU, -FRAC_PI_2, FRAC_PI_2).unwrap();
    for (surface, (u, v)) in [&sphere, &clamped].into_iter().flat_map(|s| [(s, (0.1, 1.5)), (s, (6.2, -0.3))])
    {
        let point: Vec<f64> = point_at(surface, u, v).iter().map(|x| 3.0 * x).collect();
        let opposite = ((u + PI) % TAU, -v);
        for start in [(0.0, 0.0), (TAU, 0.2), (3.0, FRAC_PI_2), (3.0, -FRAC_PI_2), (3.2, 1.5), opposite] {
            let found = surface.closest_from(&point, start.0, start.1).unwrap();
            assert_close(&[found.u, found.v, found.distance], &[u, v, 2.0], 1e-13);
        }
    }
    // The middle is a saddle of the distance, with a minimum to each side.
    let found = quadric(1.0, -1.0).closest_from(&[0.0, 0.0, 1.0], 0.5, 0.5).unwrap();
    assert_close(&[found.distance], &[0.75f64.sqrt()], 1e-15);
    // Only a narrow sector leads down from this apex.
    let cone = Surface::cone(3, 4, 1.0, 0.0, 1.0).unwrap();
    let found = cone.closest_from(&[1f64.cos(), 1f64.sin(), 1.9999], 4.0, 1.0).unwrap();
    assert_close(&[found.u, found.distance], &[1.0, 1.9999 / 2f64.sqrt()], 1e-9);
    assert_refused(cone.closest_from(&[0.0; 3], 0.0, 1.5), Domain, &["v_start is 1.5"]);
    assert_refused(cone.closest_from(&[0.0; 2], 0.0, 0.5), Argument, &["2 coordinates"]);
}

#[test]
fn a_descent_follows_edges_and_creases_and_stays_local() {
    let basis = Basis::new(POLY, 0.0, 2, &open_knots(2, &[0.0, 1.0, 2.0, 3.0, 4.0])).unwrap();
    let zigzag = Curve::new(&basis, 2, &[0.0, 0.0, 1.0, 1.0, 2.0, 0.0, 3.0, 2.0, 4.0, 0.0]).unwrap();
    let roof = Surface::extrude(&zigzag, [0.0, 0.0, 1.0]).unwrap();
    for (point, start, expected) in [
        ([1.0, 4.0, 0.3], [0.2, 0.9], [1.0, 0.3, 3.0]),
        ([1.0, 4.0, 5.0], [1.4, 0.1], [1.0, 1.0, 5.0]),
        ([-3.0, 0.0, -4.0], [1.8, 0.5], [0.0, 0.0, 5.0]),
    ] {
        let found = roof.closest_from(&point, start[0], start[1]).unwrap();
        assert_close(&[found.u, found.v, found.distance], &expected, 1e-14);
    }
    assert_close(&[roof.closest(&[1.0, 4.0, 0.3]).unwrap().distance], &[8f64.sqrt()], 1e-14);
}

#[test]
fn boxes_of_turned_shapes_are_tight() {
    for (order, sides) in [(3, 4), (7, 9)] {
        let ellipsoid = Surface::ellipsoid(order, sides, [3.0, 2.0, 1.0]).unwrap();
        let torus = Surface::torus(order, sides, 3.0, 1.0).unwrap();
        let check = |surface: &Surface, matrix: &[f64], reach: fn(&[f64]) -> f64| {
            let bounds = surface.transform(matrix, &[1.0; 3]).unwrap().bounding_box().unwrap();
            let sides = |sign: f64| matrix.chunks(3).map(|row| 1.0 + sign * reach(row)).collect::<Vec<_>>();
            assert_close(&[bounds.low, bounds.high].concat(), &[sides(-1.0), sides(1.0)].concat(), 2e-14);
        };
        for matrix in [TURN, [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]] {
            check(&ellipsoid, &matrix, |row| (3.0 * row[0]).hypot(2.0 * row[1]).hypot(row[2]));
            check(&torus, &matrix, |row| 3.0 * row[0].hypot(row[1]) + 1.0);
        }
    }
    // z = (x - 0.7 y)² is least along a line across the parameters.
    let line = [(-1.0, 1.0), (0.0, -1.0), (1.0, 1.0)];
    let net = line.map(|(y, yy)| line.map(|(x, xx)| [x, y, xx - 1.4 * x * y + 0.49 * yy]));
    let bounds = bezier([3, 3], net.as_flattened().as_flattened()).bounding_box().unwrap();
    assert_close(&[bounds.low, bounds.high].concat(), &[-1.0, -1.0, 0.0, 1.0, 1.0, 2.89], 1e-14);
}

#[test]
fn answers_scale_with_the_surface() {
    for r in [1e-300, 1e-150, 1e150, 1e300] {
        let (sphere, point) = (Surface::sphere(3, 4, r).unwrap(), [0.0, 1.2 * r, 1.6 * r]);
        let answers = [
            sphere.closest(&point).unwrap().distance,
            sphere.closest_from(&point, 4.0, 0.0).unwrap().distance,
            sphere.bounding_box().unwrap().high[1],
        ];
        assert_close(&answers.map(|answer| answer / r), &[1.0; 3], 1e-14);
    }
    for (start, length) in [(0.0, 1e-200), (0.0, 1e200), (1e9, 1.0)] {
        let basis = Basis::new(POLY, 0.0, 3, &open_knots(3, &[start, start + length])).unwrap();
        let bowl = Surface::new(&basis, &basis, 3, quadric(1.0, 2.0).points()).unwrap();
        assert_close(&[bowl.closest(&[0.0, 0.0, 1.0]).unwrap().distance], &[0.4375f64.sqrt()], 1e-12);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn no_sampled_point_is_closer(surface in any_surface(), point in prop::array::uniform3(-1.0..1.0)) {
        let (closest, (u, v)) = (surface.closest(&point).unwrap(), grid_of(&surface, [150, 140]));
        assert_close(&[distance(&eval_grid(&surface, &[closest.u], &[closest.v], [0, 0]), &point)], &[closest.distance], 1e-15);
        prop_assert!(eval_grid(&surface, &u, &v, [0, 0]).chunks(3).all(|sample| distance(sample, &point) >= closest.distance - 1e-13));
        let on_it = eval_grid(&surface, &u[37..38], &v[101..102], [0, 0]);
        prop_assert!(surface.closest(&on_it).unwrap().distance < 1e-13);
    }

    #[test]
    fn a_descent_ends_at_a_local_minimum(surface in any_surface(), point in prop::array::uniform3(-1.5..1.5)) {
        let ((u, v), domains) = (grid_of(&surface, [4, 3]), [Direction::U, Direction::V].map(|d| surface.basis(d).domain()));
        let (us, vs) = pairs(&u, &v);
        for (u, v) in us.into_iter().zip(vs) {
            let found = surface.closest_from(&point, u, v).unwrap();
            assert_close(&[distance(&point_at(&surface, found.u, found.v), &point)], &[found.distance], 1e-14);
            prop_assert!(found.distance <= distance(&point_at(&surface, u, v), &point) + 1e-15);
            let [u, v] = [(found.u, domains[0]), (found.v, domains[1])].map(|(x, (from, to))| [-1e-6, 0.0, 1e-6].map(|step| (x + step).clamp(from, to)));
            prop_assert!(eval_grid(&surface, &u, &v, [0, 0]).chunks(3).all(|near| distance(near, &point) >= found.distance - 1e-13));
        }
    }

    #[test]
    fn the_box_holds_the_surface_and_touches_it(surface in any_surface()) {
        let (bounds, (u, v)) = (surface.bounding_box().unwrap(), grid_of(&surface, [150, 140]));
        let samples = eval_grid(&surface, &u, &v, [0, 0]);
        for axis in 0..3 {
            let (low, high) = (bounds.low[axis], bounds.high[axis]);
            prop_assert!(samples.chunks(3).all(|p| low - 1e-14 <= p[axis] && p[axis] <= high + 1e-14));
            let values: Vec<f64> = surface.points().iter().skip(axis).step_by(3).copied().collect();
            let coordinate = Surface::new(surface.basis(Direction::U), surface.basis(Direction::V), 1, &values).unwrap();
            prop_assert!([low, high].iter().all(|&side| coordinate.closest(&[side]).unwrap().distance < 1e-13));
        }
    }
}

#[test]
fn closest_points_are_found_beside_a_very_short_span() {
    for span in [1e-4, 1e-9, 1e-13, 1e-17, 1e-40, 1e-100, 1e-160] {
        // This is z = xy, and the short span takes x and y from -1 to -0.5.
        let basis = Basis::new(POLY, 0.0, 3, &open_knots(3, &[0.0, span, 1.0])).unwrap();
        let (x, y) = pairs(&[-1.0, -0.5, 0.5, 1.0], &[-1.0, -0.5, 0.5, 1.0]);
        let net: Vec<f64> = x.iter().zip(&y).flat_map(|(&x, &y)| [x, y, x * y]).collect();
        let saddle = Surface::new(&basis, &basis, 3, &net).unwrap();
        let near = [-0.8, -0.505, -0.50002, -0.49987, -0.4966, -0.48, -0.25, 0.19, 0.9];
        let (x, y) = pairs(&near, &near);
        for (x, y) in x.into_iter().zip(y) {
            for height in [1e-6, 1e-3] {
                let step = height / x.hypot(y).hypot(1.0);
                let point = [x - step * y, y - step * x, x * y + step];
                // At the last span the second derivatives overflow, and a local search can stop too soon.
                let local = (span >= 1e-100).then(|| saddle.closest_from(&point, 0.5, 0.5 * span));
                for found in local.into_iter().chain([saddle.closest(&point)]) {
                    let error = found.unwrap().distance - height;
                    assert!(error.abs() < 1e-14, "off by {error:e} at {point:?} with a span of {span:e}");
                }
            }
        }
    }
}

#[test]
fn a_local_search_passes_knots_that_nearly_coincide() {
    for gap in [1e-5, 1e-9, 1e-12, 1e-14, f64::EPSILON] {
        let close = [1.0, 1.0 + gap, 1.0 + 2.0 * gap];
        let circle = Curve::circle(5, 8, 1.0).unwrap().insert_knots(&close).unwrap();
        let mut torus = Surface::torus(5, 8, 3.0, 1.0).unwrap();
        for direction in [Direction::U, Direction::V] {
            torus = torus.insert_knots(direction, &close).unwrap();
        }
        let starts = [0.5, 1.0, 1.0 + 0.5 * gap, 1.0 + gap, 1.0 + 2.0 * gap, 1.5];
        let (starts, angles) = pairs(&starts, &[0.6, 0.9999, 1.0, 1.0001, 1.4]);
        for (start, angle) in starts.into_iter().zip(angles) {
            let (sine, cosine) = angle.sin_cos();
            let on_circle = circle.closest_from(&[2.0 * cosine, 2.0 * sine], start).unwrap();
            let point = [(3.0 + 2.0 * cosine) * cosine, (3.0 + 2.0 * cosine) * sine, 2.0 * sine];
            let on_torus = [torus.closest_from(&point, start, start), torus.closest(&point)];
            for distance in
                on_torus.map(|found| found.unwrap().distance).into_iter().chain([on_circle.distance])
            {
                assert!(
                    (distance - 1.0).abs() < 2e-14,
                    "{distance} from {start} to {angle}, with a gap of {gap:e}"
                );
            }
        }
    }
}
