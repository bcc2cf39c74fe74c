/* A program against the additions to release 0.1. It sees only the declarations of that time. */
#include <math.h>
#include <stdio.h>

#include "additions.h"

#define CHECK(condition) \
    if (!(condition)) return fprintf(stderr, "line %d: %s\n", __LINE__, tbs_last_error()), 1
#define NEAR(value, expected) (fabs((value) - (expected)) < 1e-6)
#define PI 3.141592653589793

static const double origin[] = {0, 0, 0}, east[] = {2, 0, 0}, north[] = {0, 2, 0}, west[] = {-2, 0, 0};
static const double far[] = {3, 4, 1}, zero = 0, one = 1;

static int curves(void) {
    const double corners[] = {0, 0, 3, 0, 3, 4, 0, 0}, knots[] = {0, 0, 1, 1};
    double out[8], x, distance;
    size_t count, order, dim;
    int32_t closed;
    tbs_curve *c[7];
    tbs_array *a[4];
    tbs_basis *basis;
    tbs_nurbs_curve *nurbs;
    CHECK(!tbs_curve_line(2, origin, far, &c[0]) && !tbs_curve_closest_from(c[0], far, 2, 1, &x, &distance) && NEAR(x, 5));
    CHECK(!tbs_curve_arc_about(2, origin, east, NULL, 1, &c[1]) && !tbs_curve_offset(c[1], 1, 1e-9, &c[2]));
    CHECK(!tbs_curve_eval_derivatives(c[2], &zero, 1, 1, 0, out, 4) && NEAR(out[0], 3) && NEAR(out[3], 3));
    CHECK(!tbs_curve_arc_through(2, east, north, west, &c[3]) && !tbs_curve_arcs(c[3], 1e-6, &a[0], &a[1]));
    CHECK(!tbs_array_values(a[1], out, 1) && NEAR(out[0], PI));
    CHECK(!tbs_curve_export_arcs(c[3], 1e-6, "arc.dxf", TBS_UNITS_MM, NULL));
    CHECK(!tbs_curve_from_polyline(2, corners, 4, 0, &c[4]) && !tbs_curve_is_closed(c[4], 0, &closed) && closed);
    CHECK(!tbs_curve_to_periodic(c[4], 1e-9, &c[5]) && !tbs_curve_basis(c[5], &basis));
    CHECK(!tbs_basis_joins(basis, 1, &a[2]) && !tbs_array_values(a[2], out, 3) && NEAR(out[2], 7));
    CHECK(!tbs_curve_self_crossings(c[5], &a[3]) && !tbs_array_count(a[3], &count) && count == 0);
    CHECK(!tbs_curve_from_nurbs(2, 2, knots, corners, NULL, 2, 1e-9, &c[6]) && !tbs_curve_to_nurbs_split(c[6], 1, &nurbs));
    CHECK(!tbs_nurbs_curve_size(nurbs, &order, &count, &dim) && order == 2 && count == 2);
    for (int i = 0; i < 7; ++i) tbs_curve_free(c[i]);
    for (int i = 0; i < 4; ++i) tbs_array_free(a[i]);
    tbs_basis_free(basis);
    tbs_nurbs_curve_free(nurbs);
    return 0;
}

static int surfaces(void) {
    const double ends[] = {0, 1}, knots[] = {0, 0, 1, 1}, heights[] = {0, 0, 0, 1}, half = 0.5;
    double out[9], directions[6], u, v, distance;
    int32_t closed;
    tbs_curve *rings[2];
    tbs_surface *s[7];
    tbs_nurbs_surface *nurbs;
    CHECK(!tbs_surface_cylinder(3, 4, 2, 5, &s[0]) && !tbs_surface_is_closed(s[0], TBS_DIRECTION_U, 0, &closed) && closed);
    CHECK(!tbs_surface_eval_derivatives(s[0], &zero, &one, 1, 1, 0, 0, out, 9) && NEAR(out[4], 2) && NEAR(out[8], 1));
    CHECK(!tbs_surface_principal_curvatures(s[0], &one, &one, 1, out, 2, directions, 6) && NEAR(out[1], -0.5));
    CHECK(!tbs_surface_bounding_box(s[0], out, 6) && NEAR(out[0], -2) && NEAR(out[5], 5));
    CHECK(!tbs_surface_reverse(s[0], TBS_DIRECTION_V, &s[1]) && !tbs_surface_transpose(s[1], &s[2]));
    CHECK(!tbs_surface_closest_from(s[2], far, 3, 2, 1, &u, &v, &distance) && NEAR(u, 4) && NEAR(distance, 3));
    CHECK(!tbs_surface_export_solid(s[0], "rod.step", TBS_UNITS_MM, NULL) && !tbs_surface_to_nurbs_split(s[0], 1, 1, &nurbs));
    CHECK(!tbs_curve_circle(3, 4, 1, &rings[0]) && !tbs_curve_circle(3, 4, 3, &rings[1]));
    CHECK(!tbs_surface_ruled(rings[0], rings[1], 1e-9, &s[3]));
    CHECK(!tbs_surface_loft((const tbs_curve *const *)rings, 2, NULL, 2, 0, 1e-9, &s[4]));
    CHECK(!tbs_surface_from_nurbs(2, 2, 1, knots, knots, heights, NULL, 2, 2, 1e-9, &s[5]));
    CHECK(!tbs_surface_interpolate(TBS_POLYNOMIAL, 1, 2, 0, TBS_POLYNOMIAL, 1, 2, 0, 1, ends, 2, ends, 2, heights, &s[6]));
    for (int i = 3; i < 7; ++i) {
        CHECK(!tbs_surface_eval(s[i], &half, &half, 1, 0, 0, out, 2) && NEAR(out[0], i < 5 ? 2 * cos(0.5) : 0.25));
    }
    for (int i = 0; i < 7; ++i) tbs_surface_free(s[i]);
    for (int i = 0; i < 2; ++i) tbs_curve_free(rings[i]);
    tbs_nurbs_surface_free(nurbs);
    return 0;
}

static int fits(void) {
    const double x[] = {0, 90, 180, 270}, radii[] = {22, 18, 22, 18}, wave[] = {1, 0, -1, 0};
    const double oval[] = {11, 0, 0, 9, -11, 0, 0, -9}, ring[] = {5, 0, 3, 4, -4, 3, -3, -4, 4, -3};
    double out[5], parameters[5], centre[2], normal[3], noise, diameter, roundness;
    tbs_curve *c[3];
    tbs_array *warnings[2];
    CHECK(!tbs_curve_fit_function(TBS_TRIGONOMETRIC, 0, 0, 1, x, wave, 4, 360, 1e-9, 0, 0, TBS_FIT_GAP_AUTOMATIC, out, 4,
                                  &noise, &warnings[0], &c[0]) && NEAR(out[1], 0));
    CHECK(!tbs_curve_fit_outline(TBS_TRIGONOMETRIC, 0, 0, 2, ring, 5, 1, 0, 0, 0, parameters, 5, out, 5, &noise,
                                 &warnings[1], &c[1]) && NEAR(parameters[1], atan2(4, 3) / (2 * PI)));
    CHECK(*tbs_fit_warning_text(TBS_FIT_WARNING_DWELL));
    CHECK(!tbs_curve_fit_circle(2, oval, 4, centre, 2, normal, 3, &diameter, &roundness, out, 4, &c[2]) && NEAR(diameter, 20));
    CHECK(!tbs_roundness(x, radii, 4, 360, centre, 2, &diameter, &roundness, NULL, 0) && NEAR(roundness, 4));
    CHECK(!tbs_plot_roundness(x, radii, 4, 360, "trace.svg", NULL) && !tbs_plot_roundness_points(2, oval, 4, "oval.svg", NULL));
    for (int i = 0; i < 3; ++i) tbs_curve_free(c[i]);
    for (int i = 0; i < 2; ++i) tbs_array_free(warnings[i]);
    return 0;
}

/* The lift is 1 - cos x. */
static int cams(void) {
    const double durations[] = {PI, PI}, rises[] = {2, -2}, centre[] = {4, 3};
    const tbs_motion_law laws[] = {TBS_LAW_HARMONIC, TBS_LAW_HARMONIC};
    const tbs_follower roller = TBS_FOLLOWER_ROLLER;
    double out[2], value, x;
    tbs_curve *lift, *c[3];
    CHECK(!tbs_curve_motion(7, durations, rises, laws, 2, 1e-8, &lift));
    CHECK(!tbs_curve_cam_figure(lift, 4, roller, 1, 0, 1, TBS_CAM_FIGURE_MAX_PRESSURE_ANGLE, &value, &x) && NEAR(sin(value), 1 / 6.0));
    CHECK(!tbs_curve_cam_least_base_radius(lift, roller, 1, 0, value, 0, &value) && NEAR(value, 4));
    CHECK(!tbs_curve_cam_roller(lift, 4, 1, 3, 1e-7, &c[0]) && !tbs_curve_closest(c[0], centre, 2, &x, &value) && NEAR(value, 1));
    CHECK(!tbs_curve_cam_centre_path(lift, 4, 1, 3, TBS_CAM_ROTATION_ANTICLOCKWISE, &c[1]));
    CHECK(!tbs_curve_eval(c[1], &zero, 1, 0, out, 2) && NEAR(out[1], -3));
    CHECK(!tbs_curve_cam_profile(lift, 4, roller, 1, 3, TBS_CAM_ROTATION_CLOCKWISE, 1e-4, &c[2]));
    CHECK(!tbs_curve_plot_cam(lift, c[2], 4, roller, 1, 3, TBS_CAM_ROTATION_CLOCKWISE, "cam.svg", NULL));
    for (int i = 0; i < 3; ++i) tbs_curve_free(c[i]);
    tbs_curve_free(lift);
    return 0;
}

int main(void) { return curves() || surfaces() || fits() || cams(); }
