#include "../0.1/tbspline.h"

typedef int32_t tbs_cam_rotation;
typedef int32_t tbs_cam_figure;
typedef int32_t tbs_motion_law;
typedef int32_t tbs_fit_warning_kind;
typedef int32_t tbs_fit_gap;

#define TBS_FOLLOWER_ROLLER 3
#define TBS_CAM_ROTATION_CLOCKWISE 1
#define TBS_CAM_ROTATION_ANTICLOCKWISE 2
#define TBS_CAM_FIGURE_MIN_LIFT 1
#define TBS_CAM_FIGURE_MAX_LIFT 2
#define TBS_CAM_FIGURE_MIN_VELOCITY 3
#define TBS_CAM_FIGURE_MAX_VELOCITY 4
#define TBS_CAM_FIGURE_MIN_ACCELERATION 5
#define TBS_CAM_FIGURE_MAX_ACCELERATION 6
#define TBS_CAM_FIGURE_MIN_JERK 7
#define TBS_CAM_FIGURE_MAX_JERK 8
#define TBS_CAM_FIGURE_MIN_PRESSURE_ANGLE 9
#define TBS_CAM_FIGURE_MAX_PRESSURE_ANGLE 10
#define TBS_CAM_FIGURE_CONVEX_RADIUS 11
#define TBS_CAM_FIGURE_CONCAVE_RADIUS 12
#define TBS_CAM_FIGURE_FACE_WIDTH 13
#define TBS_LAW_CYCLOIDAL 1
#define TBS_LAW_MODIFIED_SINE 2
#define TBS_LAW_MODIFIED_TRAPEZOID 3
#define TBS_LAW_POLYNOMIAL_345 4
#define TBS_LAW_POLYNOMIAL_4567 5
#define TBS_LAW_HARMONIC 6
#define TBS_FIT_GAP_AUTOMATIC 0
#define TBS_FIT_GAP_STRAIGHT 1
#define TBS_FIT_GAP_SMOOTH 2
#define TBS_FIT_WARNING_DWELL 1
#define TBS_FIT_WARNING_STRAIGHT_BRIDGE 2
#define TBS_FIT_WARNING_SMOOTH_BRIDGE 3
#define TBS_FIT_WARNING_OVERSHOOT 4
#define TBS_FIT_WARNING_SCATTER 5
#define TBS_FIT_WARNING_CLOSING_ROW 6
#define TBS_FIT_WARNING_TURNS 7
#define TBS_FIT_WARNING_TURNS_BACK 8
#define TBS_FIT_WARNING_JUMP 9
#define TBS_FIT_WARNING_CLOSING_STEP 10
#define TBS_FIT_WARNING_STRAY 11
#define TBS_FIT_WARNING_DETAIL 12
#define TBS_FIT_WARNING_AMBIGUOUS 13

tbs_status tbs_basis_joins(const struct tbs_basis *basis, size_t continuity, struct tbs_array **out);
tbs_status tbs_curve_cam_roller(const struct tbs_curve *lift, double base_radius, double roller_radius,
    double eccentricity, double tolerance, struct tbs_curve **out);
tbs_status tbs_curve_cam_profile(const struct tbs_curve *lift, double base_radius, tbs_follower follower,
    double roller_radius, double eccentricity, tbs_cam_rotation rotation, double tolerance, struct tbs_curve **out);
tbs_status tbs_curve_cam_centre_path(const struct tbs_curve *lift, double base_radius, double roller_radius,
    double eccentricity, tbs_cam_rotation rotation, struct tbs_curve **out);
tbs_status tbs_curve_cam_figure(const struct tbs_curve *lift, double base_radius, tbs_follower follower,
    double roller_radius, double eccentricity, double speed, tbs_cam_figure figure, double *value, double *x);
tbs_status tbs_curve_cam_least_base_radius(const struct tbs_curve *lift, tbs_follower follower, double roller_radius,
    double eccentricity, double max_pressure_angle, double min_curvature_radius, double *out);
tbs_status tbs_curve_plot_cam(const struct tbs_curve *lift, const struct tbs_curve *profile, double base_radius,
    tbs_follower follower, double roller_radius, double eccentricity, tbs_cam_rotation rotation, const char *path,
    const char *title);
tbs_status tbs_curve_motion(size_t order, const double *durations, const double *rises, const tbs_motion_law *laws,
    size_t count, double relative_tolerance, struct tbs_curve **out);
tbs_status tbs_curve_is_closed(const struct tbs_curve *curve, double tolerance, int32_t *out);
const char *tbs_fit_warning_text(tbs_fit_warning_kind kind);
tbs_status tbs_curve_fit_function(tbs_family family, double frequency, size_t order, size_t dim, const double *x,
    const double *values, size_t count, double period, double tolerance, size_t spans, double wavelength,
    tbs_fit_gap gap, double *residuals, size_t residuals_len, double *noise, struct tbs_array **warnings,
    struct tbs_curve **out);
tbs_status tbs_curve_fit_outline(tbs_family family, double frequency, size_t order, size_t dim, const double *points,
    size_t count, int32_t closed, double tolerance, size_t spans, double wavelength, double *parameters,
    size_t parameters_len, double *residuals, size_t residuals_len, double *noise, struct tbs_array **warnings,
    struct tbs_curve **out);
tbs_status tbs_curve_fit_circle(size_t dim, const double *points, size_t count, double *centre, size_t centre_len,
    double *normal, size_t normal_len, double *diameter, double *roundness, double *deviations, size_t deviations_len,
    struct tbs_curve **out);
tbs_status tbs_roundness(const double *x, const double *radii, size_t count, double period, double *centre,
    size_t centre_len, double *diameter, double *roundness, double *deviations, size_t deviations_len);
tbs_status tbs_plot_roundness(const double *x, const double *radii, size_t count, double period, const char *path,
    const char *title);
tbs_status tbs_plot_roundness_points(size_t dim, const double *points, size_t count, const char *path,
    const char *title);
tbs_status tbs_curve_to_periodic(const struct tbs_curve *curve, double tolerance, struct tbs_curve **out);
tbs_status tbs_curve_offset(const struct tbs_curve *curve, double distance, double tolerance, struct tbs_curve **out);
tbs_status tbs_curve_self_crossings(const struct tbs_curve *curve, struct tbs_array **out);
tbs_status tbs_curve_eval_derivatives(const struct tbs_curve *curve, const double *x, size_t x_count,
    size_t max_derivative, tbs_eval_flags flags, double *out, size_t out_len);
tbs_status tbs_surface_eval_derivatives(const struct tbs_surface *surface, const double *u, const double *v,
    size_t count, size_t max_derivative, tbs_eval_flags u_flags, tbs_eval_flags v_flags, double *out, size_t out_len);
tbs_status tbs_surface_principal_curvatures(const struct tbs_surface *surface, const double *u, const double *v,
    size_t count, double *curvatures, size_t curvatures_len, double *directions, size_t directions_len);
tbs_status tbs_curve_export_arcs(const struct tbs_curve *curve, double tolerance, const char *path, tbs_units units,
    const char *name);
tbs_status tbs_surface_export_solid(const struct tbs_surface *surface, const char *path, tbs_units units,
    const char *name);
tbs_status tbs_curve_to_nurbs_split(const struct tbs_curve *curve, size_t continuity, struct tbs_nurbs_curve **out);
tbs_status tbs_curve_from_nurbs(size_t order, size_t dim, const double *knots, const double *points,
    const double *weights, size_t point_count, double tolerance, struct tbs_curve **out);
tbs_status tbs_surface_to_nurbs_split(const struct tbs_surface *surface, size_t u_continuity, size_t v_continuity,
    struct tbs_nurbs_surface **out);
tbs_status tbs_surface_from_nurbs(size_t u_order, size_t v_order, size_t dim, const double *u_knots,
    const double *v_knots, const double *points, const double *weights, size_t u_count, size_t v_count,
    double tolerance, struct tbs_surface **out);
tbs_status tbs_surface_bounding_box(const struct tbs_surface *surface, double *out, size_t out_len);
tbs_status tbs_curve_closest_from(const struct tbs_curve *curve, const double *point, size_t dim, double start,
    double *x, double *distance);
tbs_status tbs_surface_closest_from(const struct tbs_surface *surface, const double *point, size_t dim, double u_start,
    double v_start, double *u, double *v, double *distance);
tbs_status tbs_curve_arcs(const struct tbs_curve *curve, double tolerance, struct tbs_array **points,
    struct tbs_array **turns);
tbs_status tbs_curve_line(size_t dim, const double *start, const double *end, struct tbs_curve **out);
tbs_status tbs_curve_from_polyline(size_t dim, const double *points, size_t count, int32_t closed,
    struct tbs_curve **out);
tbs_status tbs_curve_arc_about(size_t dim, const double *centre, const double *start, const double *axis, double angle,
    struct tbs_curve **out);
tbs_status tbs_curve_arc_through(size_t dim, const double *start, const double *middle, const double *end,
    struct tbs_curve **out);
tbs_status tbs_surface_is_closed(const struct tbs_surface *surface, tbs_direction direction, double tolerance,
    int32_t *out);
tbs_status tbs_surface_reverse(const struct tbs_surface *surface, tbs_direction direction, struct tbs_surface **out);
tbs_status tbs_surface_transpose(const struct tbs_surface *surface, struct tbs_surface **out);
tbs_status tbs_surface_ruled(const struct tbs_curve *first, const struct tbs_curve *second, double tolerance,
    struct tbs_surface **out);
tbs_status tbs_surface_loft(const struct tbs_curve *const *sections, size_t count, const double *v, size_t order,
    int32_t closed, double tolerance, struct tbs_surface **out);
tbs_status tbs_surface_interpolate(tbs_family u_family, double u_frequency, size_t u_order, double u_period,
    tbs_family v_family, double v_frequency, size_t v_order, double v_period, size_t dim, const double *u,
    size_t u_count, const double *v, size_t v_count, const double *points, struct tbs_surface **out);
