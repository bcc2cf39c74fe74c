//! Meshes: their distance from the surface both ways, their topology and their counts.

use std::collections::HashSet;
use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use tbspline_core::ErrorKind::*;
use tbspline_core::{Basis, Curve, Direction, Mesh, Surface};

use crate::common::*;

fn corners<'a>(mesh: &'a Mesh, triangle: &[usize]) -> [&'a [f64]; 3] {
    [0, 1, 2].map(|k| &mesh.vertices()[3 * triangle[k]..][..3])
}

/// Vertices - edges + triangles, and the number of edges with only one triangle. No edge runs the same way twice.
fn topology(mesh: &Mesh) -> (i64, usize) {
    let edges: HashSet<_> =
        mesh.triangles().chunks(3).flat_map(|t| [(t[0], t[1]), (t[1], t[2]), (t[2], t[0])]).collect();
    assert_eq!(edges.len(), mesh.triangles().len());
    let open = edges.iter().filter(|(a, b)| !edges.contains(&(*b, *a))).count();
    ((mesh.parameters().len() / 2 + edges.len() / 3) as i64 - (edges.len() + open) as i64 / 2, open)
}

#[test]
fn closed_surfaces_give_closed_meshes_within_each_tolerance() {
    let sphere = (Surface::sphere(5, 6, 1.0).unwrap(), 0.0, 2, 4.0 / 3.0 * PI);
    let torus = (Surface::torus(3, 4, 3.0, 1.0).unwrap(), 3.0, 0, 6.0 * PI * PI);
    let opened = (torus.0.patch(1.0, 1.0 + TAU, -PI, PI).unwrap(), 3.0, 0, torus.3);
    for (surface, major, euler, volume) in [sphere, torus, opened] {
        for tolerance in [10.0, 0.1, 1e-2, 1e-3] {
            let mesh = surface.mesh(tolerance).unwrap();
            assert_eq!(topology(&mesh), (euler, 0));
            let (mut worst, mut enclosed) = (0.0f64, 0.0);
            for [a, b, c] in mesh.triangles().chunks(3).map(|triangle| corners(&mesh, triangle)) {
                for [wa, wb, wc] in [[1.0 / 3.0; 3], [0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5]] {
                    let [x, y, z] = [0, 1, 2].map(|k| wa * a[k] + wb * b[k] + wc * c[k]);
                    worst = worst.max(((x.hypot(y) - major).hypot(z) - 1.0).abs());
                }
                enclosed += (0..3)
                    .map(|k| a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3]))
                    .sum::<f64>()
                    / 6.0;
            }
            assert!(
                worst <= tolerance && (tolerance > 0.1 || worst > 0.1 * tolerance),
                "{worst} at {tolerance}"
            );
            assert!(enclosed > 0.0 && (enclosed / volume - 1.0).abs() < 3.0 * tolerance);
        }
    }
}

#[test]
fn straight_directions_are_not_divided() {
    let cylinder = Surface::cylinder(3, 4, 1.0, 50.0).unwrap().mesh(1e-4).unwrap();
    assert_eq!(topology(&cylinder), (0, cylinder.parameters().len() / 2));
    assert_eq!(topology(&Surface::annulus(5, 5, 0.0, 1.0).unwrap().mesh(1e-2).unwrap()).0, 1);
    let sphere = Surface::sphere(3, 4, 1.0).unwrap();
    assert_refused(sphere.mesh(1e-10), Tolerance, &["vertices"]);
    assert_refused(sphere.mesh(1e-17), Tolerance, &["rounding"]);
    assert_refused(sphere.mesh(0.0), Argument, &["tolerance is 0.0"]);
}

fn minus(a: &[f64], b: &[f64]) -> [f64; 3] {
    [0, 1, 2].map(|k| a[k] - b[k])
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [0, 1, 2].map(|k| a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3])
}

/// The normal, as long as twice the area.
fn normal([a, b, c]: [&[f64]; 3]) -> [f64; 3] {
    cross(minus(b, a), minus(c, a))
}

fn is_near(point: &[f64], corners: [&[f64]; 3], reach: f64) -> bool {
    let apart = |k: usize, sign: f64| corners.iter().all(|corner| sign * (corner[k] - point[k]) > reach);
    if (0..3).any(|k| apart(k, 1.0) || apart(k, -1.0)) {
        return false;
    }
    let (up, sides) = (
        normal(corners),
        [0, 1, 2].map(|k| (minus(corners[(k + 1) % 3], corners[k]), minus(point, corners[k]))),
    );
    if sides.iter().all(|&(side, offset)| dot(cross(side, offset), up) >= 0.0) {
        return dot(sides[0].1, up).abs() <= reach * dot(up, up).sqrt();
    }
    sides.iter().any(|&(side, offset)| {
        let place = (dot(offset, side) / dot(side, side)).clamp(0.0, 1.0);
        let gap = minus(&offset, &side.map(|x| place * x));
        dot(gap, gap) <= reach * reach
    })
}

/// The mesh, after checking both ways that it is within the tolerance, and that each triangle has an area.
#[track_caller]
fn checked(surface: &Surface, tolerance: f64) -> Mesh {
    let mesh = surface.mesh(tolerance).unwrap();
    let all: Vec<_> = mesh.triangles().chunks(3).map(|triangle| corners(&mesh, triangle)).collect();
    assert!(all.iter().all(|&corners| dot(normal(corners), normal(corners)) > 1e-26));
    for ([a, b, c], triangle) in all.iter().zip(mesh.triangles().chunks(3)).step_by(all.len() / 300 + 1) {
        let corner = &mesh.parameters()[2 * triangle[0]..];
        for [wa, wb, wc] in [[1.0 / 3.0; 3], [0.5, 0.5, 0.0], [0.0, 0.6, 0.4], [0.3, 0.0, 0.7]] {
            let point = [0, 1, 2].map(|k| wa * a[k] + wb * b[k] + wc * c[k]);
            // Any point of the surface that is near enough will do, and a local search is far quicker.
            let mut gap = surface.closest_from(&point, corner[0], corner[1]).unwrap().distance;
            if gap > tolerance {
                gap = surface.closest(&point).unwrap().distance;
            }
            assert!(gap <= tolerance, "a triangle is {gap} off at {tolerance}");
        }
    }
    let (u, v) = grid_of(surface, [23, 19]);
    for point in eval_grid(surface, &u, &v, [0, 0]).chunks(3) {
        assert!(
            all.iter().any(|&corners| is_near(point, corners, tolerance)),
            "{point:?} is off at {tolerance}"
        );
    }
    mesh
}

fn count(mesh: &Mesh) -> usize {
    mesh.triangles().len() / 3
}

/// The fewest chords of a circle.
fn chords(radius: f64, tolerance: f64) -> usize {
    (PI / (1.0 - tolerance / radius).acos()).ceil() as usize
}

fn uneven(order: usize, spans: usize) -> Basis {
    let breaks: Vec<f64> = (0..=spans).map(|i| 0.06 * i as f64 + 0.02 * ((i * i) as f64).sin()).collect();
    Basis::new(if order % 2 == 1 { TRIG } else { POLY }, 1.0, order, &open_knots(order, &breaks)).unwrap()
}

/// The surface whose net is a function on the unit square.
fn net(u: &Basis, v: &Basis, point: impl Fn(f64, f64) -> [f64; 3]) -> Surface {
    let (s, t) = pairs(&linspace((0.0, 1.0), u.count()), &linspace((0.0, 1.0), v.count()));
    let points: Vec<f64> = s.into_iter().zip(t).flat_map(|(s, t)| point(s, t)).collect();
    Surface::new(u, v, 3, &points).unwrap()
}

fn polygon(points: &[[f64; 2]]) -> Curve {
    let breaks = linspace((0.0, 1.0), points.len());
    Curve::new(&Basis::new(POLY, 0.0, 2, &open_knots(2, &breaks)).unwrap(), 2, points.as_flattened()).unwrap()
}

#[test]
fn flat_surfaces_take_what_their_outline_needs() {
    let trapezoid = |s: f64, t: f64| [s * (100.0 - 60.0 * t) + 30.0 * t, 40.0 * t, 30.0 * t];
    for (u, v) in [(uneven(2, 1), uneven(2, 1)), (uneven(5, 24), uneven(3, 17)), (uneven(2, 9), uneven(4, 5))]
    {
        assert_eq!(count(&checked(&net(&u, &v, trapezoid), 1e-3)), 2);
        let warped = |s: f64, t: f64| trapezoid(s + 0.1 * (PI * s).sin() * (5.0 * t).sin(), t);
        assert_eq!(count(&checked(&net(&u, &v, warped), 1e-9)), 2);
    }
    // All parameter lines of this plate are curved.
    let plate = net(&uneven(3, 1), &uneven(3, 1), |s, t| [s + 0.8 * t * (1.0 - t), t + s * (1.0 - s), 0.0]);
    for tolerance in [1e-2, 1e-4] {
        let side = |direction| {
            plate.iso_curve(direction, 0.0).unwrap().polyline(tolerance).unwrap().parameters.len()
        };
        let (found, outline) =
            (count(&checked(&plate, tolerance)), 2 * (side(Direction::U) + side(Direction::V)));
        assert!(found <= 3 * outline, "{found} for {outline}");
    }
}

#[test]
fn cones_cylinders_and_rings_take_what_their_chords_need() {
    for (order, sides) in [(3, 4), (5, 7), (7, 8)] {
        let ring = Surface::annulus(order, sides, 10.0, 50.0).unwrap();
        let ring = ring.transform(&[1.0, 0.0, 0.0, 0.6, 0.0, 0.8], &[0.0; 3]).unwrap();
        let cone = Surface::cone(order, sides, 50.0, 0.0, 100.0).unwrap();
        let refined =
            cone.elevate(Direction::V, 4).unwrap().insert_knots(Direction::V, &[10.0, 15.0, 70.0]).unwrap();
        let (tube, frustum) =
            (Surface::cylinder(order, sides, 50.0, 9.0), Surface::cone(order, sides, 50.0, 40.0, 9.0));
        for (surface, rims) in [(cone, 1), (refined, 1), (ring, 2), (tube.unwrap(), 2), (frustum.unwrap(), 2)]
        {
            for tolerance in [1.0, 0.1, 1e-2, 1e-3] {
                let (found, needed) = (count(&checked(&surface, tolerance)), rims * chords(50.0, tolerance));
                assert!(found <= 3 * needed, "{found} for {needed} at {tolerance}");
            }
        }
    }
    let large = checked(&Surface::cone(3, 4, 500.0, 0.0, 1000.0).unwrap(), 1e-5);
    assert!(count(&large) <= 2 * chords(500.0, 1e-5), "{}", count(&large));
}

#[test]
fn a_side_on_the_axis_gives_no_triangles() {
    let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 5.0], [0.0, 5.0]];
    for (start, tolerance) in (0..4).flat_map(|start| [10.0, 0.1, 1e-3].map(|tolerance| (start, tolerance))) {
        let profile = polygon(&[0, 1, 2, 3, 4].map(|k| corners[(start + k) % 4]));
        let mesh =
            Surface::revolve(&profile, [0.0; 3], [0.0, 1.0, 0.0], 3, 4).unwrap().mesh(tolerance).unwrap();
        assert_eq!(topology(&mesh), (2, 0));
        let areas = mesh
            .triangles()
            .chunks(3)
            .map(|t| normal(self::corners(&mesh, t)))
            .map(|n| 0.5 * dot(n, n).sqrt());
        assert!(areas.clone().all(|area| area > 1e-6));
        assert_close(&[areas.sum::<f64>() / (28.0 * PI)], &[1.0], tolerance);
    }
    let line = Surface::extrude(&polygon(&[[0.0, 0.0], [1.0, 0.0]]), [1.0, 0.0, 0.0]).unwrap();
    assert_eq!(count(&line.mesh(0.1).unwrap()), 0);
    // Three of this patch's corners lie on a line.
    for turn in 0..4 {
        let corner = |s: f64, t: f64| {
            [[0.0; 3], [1.0, 0.0, 0.0], [2.0, 0.0, 0.0], [1.0, 1.0, 0.0]]
                [(turn + (s + t * (3.0 - 2.0 * s)) as usize) % 4]
        };
        assert_eq!(count(&checked(&net(&uneven(2, 1), &uneven(2, 1), corner), 1e-3)), 2);
    }
}

#[test]
fn triangles_go_where_the_surface_bends() {
    // No mesh with its vertices on a unit sphere has fewer triangles than equilateral ones would give.
    let fewest = 4.0 * PI / (1.5 * 3f64.sqrt() * 1e-3);
    let found = count(&checked(&Surface::sphere(5, 6, 1.0).unwrap(), 1e-3));
    assert!((found as f64) < 2.0 * fewest, "{found} for {fewest}");
    let bump = |s: f64, t: f64| [s, t, 0.1 * f64::from((s - 0.5).abs() < 0.01 && (t - 0.5).abs() < 0.01)];
    let mesh = checked(&net(&uneven(3, 23), &uneven(3, 17), bump), 1e-4);
    let far = mesh.vertices().chunks(3).filter(|p| (p[0] - 0.5).abs().max((p[1] - 0.5).abs()) > 0.15).count();
    assert!(far < 30 && count(&mesh) > 1000, "{far} of {}", count(&mesh));
    assert_eq!(topology(&mesh).0, 1);
}

#[test]
fn other_dimensions_and_scales_are_meshed() {
    let sphere = Surface::sphere(3, 4, 1.0).unwrap();
    let in_four =
        sphere.transform(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.6, 0.0, 0.0, 0.8], &[0.0; 4]).unwrap();
    let huge = Surface::sphere(3, 4, 1e300).unwrap();
    for (surface, radius) in [(in_four, 1.0), (huge, 1e300), (Surface::sphere(3, 4, 1e-300).unwrap(), 1e-300)]
    {
        let (mesh, dim) = (surface.mesh(1e-2 * radius).unwrap(), surface.dim());
        assert_eq!(topology(&mesh), (2, 0));
        for triangle in mesh.triangles().chunks(3) {
            let centre = (0..dim)
                .map(|k| triangle.iter().map(|i| mesh.vertices()[dim * i + k] / radius / 3.0).sum::<f64>());
            assert!(centre.map(|x| x * x).sum::<f64>().sqrt() >= 0.99);
        }
    }
    // A function of two parameters is followed at equal parameters: here cos u cos v.
    let function = sphere.patch(0.0, 2.0, -1.0, 1.0).unwrap().transform(&[1.0, 0.0, 0.0], &[0.0]).unwrap();
    let mesh = function.mesh(1e-3).unwrap();
    assert_eq!(topology(&mesh).0, 1);
    for triangle in mesh.triangles().chunks(3) {
        let mean = |values: &[f64], dim: usize, k: usize| {
            triangle.iter().map(|i| values[dim * i + k] / 3.0).sum::<f64>()
        };
        let exact = mean(mesh.parameters(), 2, 0).cos() * mean(mesh.parameters(), 2, 1).cos();
        assert_close(&[mean(mesh.vertices(), 1, 0)], &[exact], 1e-3);
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn triangles_follow_the_surface(surface in any_surface()) {
        let mesh = checked(&surface, 0.05);
        let closed = [Direction::U, Direction::V].map(|direction| surface.basis(direction).is_periodic());
        let (euler, open) = topology(&mesh);
        prop_assert_eq!((euler, open == 0), (i64::from(closed == [false; 2]), closed == [true; 2]));
    }
}

#[test]
fn a_fold_across_the_parameter_lines_ends_in_any_dimension() {
    // ((u - v)², u + v) folds along the diagonal, and its two sheets have the area 4/3.
    let basis = Basis::new(POLY, 0.0, 3, &open_knots(3, &[0.0, 1.0])).unwrap();
    let (u, v) = pairs(&[0.0, 0.5, 1.0], &[0.0, 0.5, 1.0]);
    for dim in [3, 5] {
        let points = u.iter().zip(&v).flat_map(|(u, v)| {
            [u.floor() - 2.0 * u * v + v.floor(), u + v, 0.0, 0.0, 0.0].into_iter().take(dim)
        });
        let mesh =
            Surface::new(&basis, &basis, dim, &points.collect::<Vec<_>>()).unwrap().mesh(1e-3).unwrap();
        let area =
            |t: &[usize]| 0.5 * normal([0, 1, 2].map(|k| &mesh.vertices()[dim * t[k]..][..3]))[2].abs();
        let total: f64 = mesh.triangles().chunks(3).map(area).sum();
        assert!((total - 4.0 / 3.0).abs() < 0.01 && count(&mesh) < 5000, "{total} on {}", count(&mesh));
    }
}

#[test]
fn knots_that_nearly_coincide_leave_a_mesh_closed_and_small() {
    let plain = Surface::torus(5, 8, 3.0, 1.0).unwrap();
    for gap in [1e-5, 1e-9, 1e-12, 1e-14, f64::EPSILON] {
        let mut torus = plain.clone();
        for direction in [Direction::U, Direction::V] {
            torus = torus.insert_knots(direction, &[1.0, 1.0 + gap, 1.0 + 2.0 * gap]).unwrap();
        }
        let mesh = checked(&torus, 0.02);
        assert_eq!(topology(&mesh), (0, 0));
        assert!(count(&mesh) < 2 * count(&plain.mesh(0.02).unwrap()), "{} at {gap:e}", count(&mesh));
    }
}
