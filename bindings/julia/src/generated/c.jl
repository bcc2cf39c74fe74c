# Generated from include/tbspline.h by scripts/generate. Do not edit.
# A function that returns a status in C throws here.

const TBS_TRIGONOMETRIC = 1
const TBS_HYPERBOLIC = 2
const TBS_POLYNOMIAL = 3
const TBS_EVAL_FROM_LEFT = 1
const TBS_EVAL_EXTRAPOLATE = 2
const TBS_OK = 0
const TBS_ERR_NULL = 1
const TBS_ERR_ARGUMENT = 2
const TBS_ERR_ORDER = 3
const TBS_ERR_KNOTS = 4
const TBS_ERR_DOMAIN = 5
const TBS_ERR_NOT_FINITE = 6
const TBS_ERR_BUFFER = 7
const TBS_ERR_SINGULAR = 8
const TBS_ERR_OVERFLOW = 9
const TBS_ERR_LIMIT = 10
const TBS_ERR_MEMORY = 11
const TBS_ERR_INTERNAL = 12
const TBS_ERR_TOLERANCE = 13
const TBS_ERR_UNDERCUT = 14
const TBS_ERR_IO = 15
const TBS_ERR_FORMAT = 16
const TBS_FOLLOWER_ROLLER = 3
const TBS_CAM_ROTATION_CLOCKWISE = 1
const TBS_CAM_ROTATION_ANTICLOCKWISE = 2
const TBS_CAM_FIGURE_MIN_LIFT = 1
const TBS_CAM_FIGURE_MAX_LIFT = 2
const TBS_CAM_FIGURE_MIN_VELOCITY = 3
const TBS_CAM_FIGURE_MAX_VELOCITY = 4
const TBS_CAM_FIGURE_MIN_ACCELERATION = 5
const TBS_CAM_FIGURE_MAX_ACCELERATION = 6
const TBS_CAM_FIGURE_MIN_JERK = 7
const TBS_CAM_FIGURE_MAX_JERK = 8
const TBS_CAM_FIGURE_MIN_PRESSURE_ANGLE = 9
const TBS_CAM_FIGURE_MAX_PRESSURE_ANGLE = 10
const TBS_CAM_FIGURE_CONVEX_RADIUS = 11
const TBS_CAM_FIGURE_CONCAVE_RADIUS = 12
const TBS_CAM_FIGURE_FACE_WIDTH = 13
const TBS_LAW_CYCLOIDAL = 1
const TBS_LAW_MODIFIED_SINE = 2
const TBS_LAW_MODIFIED_TRAPEZOID = 3
const TBS_LAW_POLYNOMIAL_345 = 4
const TBS_LAW_POLYNOMIAL_4567 = 5
const TBS_LAW_HARMONIC = 6
const TBS_SPACING_CHORD_LENGTH = 1
const TBS_SPACING_CENTRIPETAL = 2
const TBS_FIT_GAP_AUTOMATIC = 0
const TBS_FIT_GAP_STRAIGHT = 1
const TBS_FIT_GAP_SMOOTH = 2
const TBS_FIT_WARNING_DWELL = 1
const TBS_FIT_WARNING_STRAIGHT_BRIDGE = 2
const TBS_FIT_WARNING_SMOOTH_BRIDGE = 3
const TBS_FIT_WARNING_OVERSHOOT = 4
const TBS_FIT_WARNING_SCATTER = 5
const TBS_FIT_WARNING_CLOSING_ROW = 6
const TBS_FIT_WARNING_TURNS = 7
const TBS_FIT_WARNING_TURNS_BACK = 8
const TBS_FIT_WARNING_JUMP = 9
const TBS_FIT_WARNING_CLOSING_STEP = 10
const TBS_FIT_WARNING_STRAY = 11
const TBS_FIT_WARNING_DETAIL = 12
const TBS_FIT_WARNING_AMBIGUOUS = 13
const TBS_UNITS_MM = 0
const TBS_UNITS_CM = 1
const TBS_UNITS_M = 2
const TBS_UNITS_INCH = 3
const TBS_FOLLOWER_KNIFE_EDGE = 1
const TBS_FOLLOWER_FLAT_FACED = 2
const TBS_DIRECTION_U = 1
const TBS_DIRECTION_V = 2
const TBS_WEIGHT_DEFAULT = 0
const TBS_WEIGHT_PERMUTATIONS = 1
const TBS_WEIGHT_PAIRINGS = 2
const TBS_WEIGHT_SIGNS = 3
const TBS_WEIGHT_INTEGRAL = 4
const TBS_WEIGHT_RHO = 5
const TBS_WEIGHT_WALZ = 6

@inline tbs_version() =
    unsafe_string(ccall(@address(tbs_version), Cstring, ()))

@inline tbs_last_error() =
    unsafe_string(ccall(@address(tbs_last_error), Cstring, ()))

@inline tbs_status_name(status) =
    unsafe_string(ccall(@address(tbs_status_name), Cstring, (Int32,), status))

@inline tbs_basis_element_count(basis, out) =
    check(ccall(@address(tbs_basis_element_count), Int32, (Ptr{Cvoid}, Ref{Csize_t}), basis, out))

@inline tbs_basis_elements(basis, first_element, element_count, ends, ends_len, first, first_len) =
    check(ccall(@address(tbs_basis_elements), Int32, (Ptr{Cvoid}, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Csize_t}, Csize_t), basis, unsigned_size("first_element", first_element), unsigned_size("element_count", element_count), ends, unsigned_size("ends_len", ends_len), first, unsigned_size("first_len", first_len)))

@inline tbs_basis_gauss_count(basis, relative_tolerance, out) =
    check(ccall(@address(tbs_basis_gauss_count), Int32, (Ptr{Cvoid}, Cdouble, Ref{Csize_t}), basis, relative_tolerance, out))

@inline tbs_basis_gauss_rule(basis, first_element, element_count, points, x, x_len, weights, weights_len) =
    check(ccall(@address(tbs_basis_gauss_rule), Int32, (Ptr{Cvoid}, Csize_t, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), basis, unsigned_size("first_element", first_element), unsigned_size("element_count", element_count), unsigned_size("points", points), x, unsigned_size("x_len", x_len), weights, unsigned_size("weights_len", weights_len)))

@inline tbs_basis_abscissae(basis, out, out_len) =
    check(ccall(@address(tbs_basis_abscissae), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), basis, out, unsigned_size("out_len", out_len)))

@inline tbs_basis_bezier_extraction(basis, first_element, element_count, out, out_len) =
    check(ccall(@address(tbs_basis_bezier_extraction), Int32, (Ptr{Cvoid}, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t), basis, unsigned_size("first_element", first_element), unsigned_size("element_count", element_count), out, unsigned_size("out_len", out_len)))

@inline tbs_basis_refinement_matrix(basis, fine, first, first_len, values, values_len) =
    check(ccall(@address(tbs_basis_refinement_matrix), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ptr{Csize_t}, Csize_t, Ptr{Cdouble}, Csize_t), basis, fine, first, unsigned_size("first_len", first_len), values, unsigned_size("values_len", values_len)))

@inline tbs_basis_gram_band(basis, derivative, first_element, element_count, out, out_len) =
    check(ccall(@address(tbs_basis_gram_band), Int32, (Ptr{Cvoid}, Csize_t, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t), basis, unsigned_size("derivative", derivative), unsigned_size("first_element", first_element), unsigned_size("element_count", element_count), out, unsigned_size("out_len", out_len)))

@inline tbs_basis_gram_triplets(basis, derivative, first_element, element_count, rows, rows_len, columns, columns_len, values, values_len) =
    check(ccall(@address(tbs_basis_gram_triplets), Int32, (Ptr{Cvoid}, Csize_t, Csize_t, Csize_t, Ptr{Csize_t}, Csize_t, Ptr{Csize_t}, Csize_t, Ptr{Cdouble}, Csize_t), basis, unsigned_size("derivative", derivative), unsigned_size("first_element", first_element), unsigned_size("element_count", element_count), rows, unsigned_size("rows_len", rows_len), columns, unsigned_size("columns_len", columns_len), values, unsigned_size("values_len", values_len)))

@inline tbs_array_count(array, out) =
    check(ccall(@address(tbs_array_count), Int32, (Ptr{Cvoid}, Ref{Csize_t}), array, out))

@inline tbs_array_values(array, out, out_len) =
    check(ccall(@address(tbs_array_values), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), array, out, unsigned_size("out_len", out_len)))

@inline tbs_array_free(array) =
    ccall(@address(tbs_array_free), Cvoid, (Ptr{Cvoid},), array)

@inline tbs_basis_new(family, frequency, order, knots, knot_count, out) =
    check(ccall(@address(tbs_basis_new), Int32, (Int32, Cdouble, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), knots, unsigned_size("knot_count", knot_count), out))

@inline tbs_basis_new_periodic(family, frequency, order, breaks, break_count, out) =
    check(ccall(@address(tbs_basis_new_periodic), Int32, (Int32, Cdouble, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), breaks, unsigned_size("break_count", break_count), out))

@inline tbs_basis_clone(basis, out) =
    check(ccall(@address(tbs_basis_clone), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), basis, out))

@inline tbs_basis_count(basis, out) =
    check(ccall(@address(tbs_basis_count), Int32, (Ptr{Cvoid}, Ref{Csize_t}), basis, out))

@inline tbs_basis_family(basis, out) =
    check(ccall(@address(tbs_basis_family), Int32, (Ptr{Cvoid}, Ref{Int32}), basis, out))

@inline tbs_basis_frequency(basis, out) =
    check(ccall(@address(tbs_basis_frequency), Int32, (Ptr{Cvoid}, Ref{Cdouble}), basis, out))

@inline tbs_basis_order(basis, out) =
    check(ccall(@address(tbs_basis_order), Int32, (Ptr{Cvoid}, Ref{Csize_t}), basis, out))

@inline tbs_basis_is_periodic(basis, out) =
    check(ccall(@address(tbs_basis_is_periodic), Int32, (Ptr{Cvoid}, Ref{Int32}), basis, out))

@inline tbs_basis_domain(basis, from, to) =
    check(ccall(@address(tbs_basis_domain), Int32, (Ptr{Cvoid}, Ref{Cdouble}, Ref{Cdouble}), basis, from, to))

@inline tbs_basis_knot_count(basis, out) =
    check(ccall(@address(tbs_basis_knot_count), Int32, (Ptr{Cvoid}, Ref{Csize_t}), basis, out))

@inline tbs_basis_knots(basis, out, out_len) =
    check(ccall(@address(tbs_basis_knots), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), basis, out, unsigned_size("out_len", out_len)))

@inline tbs_basis_weights(basis, out, out_len) =
    check(ccall(@address(tbs_basis_weights), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), basis, out, unsigned_size("out_len", out_len)))

@inline tbs_basis_joins(basis, continuity, out) =
    check(ccall(@address(tbs_basis_joins), Int32, (Ptr{Cvoid}, Csize_t, Ref{Ptr{Cvoid}}), basis, unsigned_size("continuity", continuity), out))

@inline tbs_basis_eval(basis, x, x_count, max_derivative, first, first_len, values, values_len) =
    check(ccall(@address(tbs_basis_eval), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Csize_t, Ptr{Csize_t}, Csize_t, Ptr{Cdouble}, Csize_t), basis, x, unsigned_size("x_count", x_count), unsigned_size("max_derivative", max_derivative), first, unsigned_size("first_len", first_len), values, unsigned_size("values_len", values_len)))

@inline tbs_basis_eval_with(basis, x, x_count, max_derivative, flags, first, first_len, values, values_len) =
    check(ccall(@address(tbs_basis_eval_with), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Csize_t, Int32, Ptr{Csize_t}, Csize_t, Ptr{Cdouble}, Csize_t), basis, x, unsigned_size("x_count", x_count), unsigned_size("max_derivative", max_derivative), flags, first, unsigned_size("first_len", first_len), values, unsigned_size("values_len", values_len)))

@inline tbs_unnormalized_basis(family, frequency, order, knots, knot_count, x, x_count, max_derivative, first, first_len, values, values_len) =
    check(ccall(@address(tbs_unnormalized_basis), Int32, (Int32, Cdouble, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Csize_t, Ptr{Csize_t}, Csize_t, Ptr{Cdouble}, Csize_t), family, frequency, unsigned_size("order", order), knots, unsigned_size("knot_count", knot_count), x, unsigned_size("x_count", x_count), unsigned_size("max_derivative", max_derivative), first, unsigned_size("first_len", first_len), values, unsigned_size("values_len", values_len)))

@inline tbs_basis_free(basis) =
    ccall(@address(tbs_basis_free), Cvoid, (Ptr{Cvoid},), basis)

@inline tbs_curve_cam_roller(lift, base_radius, roller_radius, eccentricity, tolerance, out) =
    check(ccall(@address(tbs_curve_cam_roller), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), lift, base_radius, roller_radius, eccentricity, tolerance, out))

@inline tbs_curve_cam_profile(lift, base_radius, follower, roller_radius, eccentricity, rotation, tolerance, out) =
    check(ccall(@address(tbs_curve_cam_profile), Int32, (Ptr{Cvoid}, Cdouble, Int32, Cdouble, Cdouble, Int32, Cdouble, Ref{Ptr{Cvoid}}), lift, base_radius, follower, roller_radius, eccentricity, rotation, tolerance, out))

@inline tbs_curve_cam_centre_path(lift, base_radius, roller_radius, eccentricity, rotation, out) =
    check(ccall(@address(tbs_curve_cam_centre_path), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Cdouble, Int32, Ref{Ptr{Cvoid}}), lift, base_radius, roller_radius, eccentricity, rotation, out))

@inline tbs_curve_cam_figure(lift, base_radius, follower, roller_radius, eccentricity, speed, figure, value, x) =
    check(ccall(@address(tbs_curve_cam_figure), Int32, (Ptr{Cvoid}, Cdouble, Int32, Cdouble, Cdouble, Cdouble, Int32, Ref{Cdouble}, Ref{Cdouble}), lift, base_radius, follower, roller_radius, eccentricity, speed, figure, value, x))

@inline tbs_curve_cam_least_base_radius(lift, follower, roller_radius, eccentricity, max_pressure_angle, min_curvature_radius, out) =
    check(ccall(@address(tbs_curve_cam_least_base_radius), Int32, (Ptr{Cvoid}, Int32, Cdouble, Cdouble, Cdouble, Cdouble, Ref{Cdouble}), lift, follower, roller_radius, eccentricity, max_pressure_angle, min_curvature_radius, out))

@inline tbs_curve_plot_cam(lift, profile, base_radius, follower, roller_radius, eccentricity, rotation, path, title) =
    check(ccall(@address(tbs_curve_plot_cam), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Cdouble, Int32, Cdouble, Cdouble, Int32, Cstring, Cstring), lift, profile, base_radius, follower, roller_radius, eccentricity, rotation, path, title))

@inline tbs_curve_motion(order, durations, rises, laws, count, relative_tolerance, out) =
    check(ccall(@address(tbs_curve_motion), Int32, (Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Int32}, Csize_t, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), durations, rises, laws, unsigned_size("count", count), relative_tolerance, out))

@inline tbs_curve_new(basis, dim, points, point_count, out) =
    check(ccall(@address(tbs_curve_new), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), basis, unsigned_size("dim", dim), points, unsigned_size("point_count", point_count), out))

@inline tbs_curve_circle(order, sides, radius, out) =
    check(ccall(@address(tbs_curve_circle), Int32, (Csize_t, Csize_t, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), radius, out))

@inline tbs_curve_arc(order, sides, radius, from, to, out) =
    check(ccall(@address(tbs_curve_arc), Int32, (Csize_t, Csize_t, Cdouble, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), radius, from, to, out))

@inline tbs_curve_fit(basis, dim, x, points, sample_weights, count, out) =
    check(ccall(@address(tbs_curve_fit), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), basis, unsigned_size("dim", dim), x, points, sample_weights, unsigned_size("count", count), out))

@inline tbs_curve_clone(curve, out) =
    check(ccall(@address(tbs_curve_clone), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_basis(curve, out) =
    check(ccall(@address(tbs_curve_basis), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_dim(curve, out) =
    check(ccall(@address(tbs_curve_dim), Int32, (Ptr{Cvoid}, Ref{Csize_t}), curve, out))

@inline tbs_curve_point_count(curve, out) =
    check(ccall(@address(tbs_curve_point_count), Int32, (Ptr{Cvoid}, Ref{Csize_t}), curve, out))

@inline tbs_curve_points(curve, out, out_len) =
    check(ccall(@address(tbs_curve_points), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), curve, out, unsigned_size("out_len", out_len)))

@inline tbs_curve_is_closed(curve, tolerance, out) =
    check(ccall(@address(tbs_curve_is_closed), Int32, (Ptr{Cvoid}, Cdouble, Ref{Int32}), curve, tolerance, out))

@inline tbs_curve_insert_knots(curve, knots, knot_count, out) =
    check(ccall(@address(tbs_curve_insert_knots), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), curve, knots, unsigned_size("knot_count", knot_count), out))

@inline tbs_curve_segment(curve, from, to, out) =
    check(ccall(@address(tbs_curve_segment), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), curve, from, to, out))

@inline tbs_curve_free(curve) =
    ccall(@address(tbs_curve_free), Cvoid, (Ptr{Cvoid},), curve)

@inline tbs_basis_new_uniform(family, frequency, order, from, to, spans, out) =
    check(ccall(@address(tbs_basis_new_uniform), Int32, (Int32, Cdouble, Csize_t, Cdouble, Cdouble, Csize_t, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), from, to, unsigned_size("spans", spans), out))

@inline tbs_basis_new_uniform_periodic(family, frequency, order, from, to, spans, out) =
    check(ccall(@address(tbs_basis_new_uniform_periodic), Int32, (Int32, Cdouble, Csize_t, Cdouble, Cdouble, Csize_t, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), from, to, unsigned_size("spans", spans), out))

@inline tbs_parametrize(dim, points, count, spacing, closed, out, out_len) =
    check(ccall(@address(tbs_parametrize), Int32, (Csize_t, Ptr{Cdouble}, Csize_t, Int32, Int32, Ptr{Cdouble}, Csize_t), unsigned_size("dim", dim), points, unsigned_size("count", count), spacing, closed, out, unsigned_size("out_len", out_len)))

@inline tbs_curve_interpolate(family, frequency, order, dim, x, points, count, period, start_tangent, end_tangent, out) =
    check(ccall(@address(tbs_curve_interpolate), Int32, (Int32, Cdouble, Csize_t, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), unsigned_size("dim", dim), x, points, unsigned_size("count", count), period, start_tangent, end_tangent, out))

@inline tbs_curve_fit_with(basis, dim, x, points, sample_weights, count, smoothing, start_point, end_point, out) =
    check(ccall(@address(tbs_curve_fit_with), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), basis, unsigned_size("dim", dim), x, points, sample_weights, unsigned_size("count", count), smoothing, start_point, end_point, out))

@inline tbs_curve_fit_to_tolerance(family, frequency, order, dim, x, points, count, tolerance, period, pin_ends, max_spans, out) =
    check(ccall(@address(tbs_curve_fit_to_tolerance), Int32, (Int32, Cdouble, Csize_t, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Cdouble, Int32, Csize_t, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), unsigned_size("dim", dim), x, points, unsigned_size("count", count), tolerance, period, pin_ends, unsigned_size("max_spans", max_spans), out))

@inline tbs_fit_warning_text(kind) =
    unsafe_string(ccall(@address(tbs_fit_warning_text), Cstring, (Int32,), kind))

@inline tbs_curve_fit_function(family, frequency, order, dim, x, values, count, period, tolerance, spans, wavelength, gap, residuals, residuals_len, noise, warnings, out) =
    check(ccall(@address(tbs_curve_fit_function), Int32, (Int32, Cdouble, Csize_t, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Cdouble, Csize_t, Cdouble, Int32, Ptr{Cdouble}, Csize_t, Ref{Cdouble}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), unsigned_size("dim", dim), x, values, unsigned_size("count", count), period, tolerance, unsigned_size("spans", spans), wavelength, gap, residuals, unsigned_size("residuals_len", residuals_len), noise, warnings, out))

@inline tbs_curve_fit_outline(family, frequency, order, dim, points, count, closed, tolerance, spans, wavelength, parameters, parameters_len, residuals, residuals_len, noise, warnings, out) =
    check(ccall(@address(tbs_curve_fit_outline), Int32, (Int32, Cdouble, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t, Int32, Cdouble, Csize_t, Cdouble, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Cdouble}, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), family, frequency, unsigned_size("order", order), unsigned_size("dim", dim), points, unsigned_size("count", count), closed, tolerance, unsigned_size("spans", spans), wavelength, parameters, unsigned_size("parameters_len", parameters_len), residuals, unsigned_size("residuals_len", residuals_len), noise, warnings, out))

@inline tbs_curve_fit_circle(dim, points, count, centre, centre_len, normal, normal_len, diameter, roundness, deviations, deviations_len, out) =
    check(ccall(@address(tbs_curve_fit_circle), Int32, (Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Cdouble}, Ref{Cdouble}, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), unsigned_size("dim", dim), points, unsigned_size("count", count), centre, unsigned_size("centre_len", centre_len), normal, unsigned_size("normal_len", normal_len), diameter, roundness, deviations, unsigned_size("deviations_len", deviations_len), out))

@inline tbs_roundness(x, radii, count, period, centre, centre_len, diameter, roundness, deviations, deviations_len) =
    check(ccall(@address(tbs_roundness), Int32, (Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Ptr{Cdouble}, Csize_t, Ref{Cdouble}, Ref{Cdouble}, Ptr{Cdouble}, Csize_t), x, radii, unsigned_size("count", count), period, centre, unsigned_size("centre_len", centre_len), diameter, roundness, deviations, unsigned_size("deviations_len", deviations_len)))

@inline tbs_plot_roundness(x, radii, count, period, path, title) =
    check(ccall(@address(tbs_plot_roundness), Int32, (Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Cstring, Cstring), x, radii, unsigned_size("count", count), period, path, title))

@inline tbs_plot_roundness_points(dim, points, count, path, title) =
    check(ccall(@address(tbs_plot_roundness_points), Int32, (Csize_t, Ptr{Cdouble}, Csize_t, Cstring, Cstring), unsigned_size("dim", dim), points, unsigned_size("count", count), path, title))

@inline tbs_curve_elevate(curve, order, out) =
    check(ccall(@address(tbs_curve_elevate), Int32, (Ptr{Cvoid}, Csize_t, Ref{Ptr{Cvoid}}), curve, unsigned_size("order", order), out))

@inline tbs_curve_derivative(curve, out) =
    check(ccall(@address(tbs_curve_derivative), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_reverse(curve, out) =
    check(ccall(@address(tbs_curve_reverse), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_join(curve, next, tolerance, out) =
    check(ccall(@address(tbs_curve_join), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}), curve, next, tolerance, out))

@inline tbs_curve_transform(curve, new_dim, matrix, offset, out) =
    check(ccall(@address(tbs_curve_transform), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), curve, unsigned_size("new_dim", new_dim), matrix, offset, out))

@inline tbs_curve_integral(curve, from, to, out, out_len) =
    check(ccall(@address(tbs_curve_integral), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Ptr{Cdouble}, Csize_t), curve, from, to, out, unsigned_size("out_len", out_len)))

@inline tbs_curve_split(curve, x, before, after) =
    check(ccall(@address(tbs_curve_split), Int32, (Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), curve, x, before, after))

@inline tbs_curve_remove_knots(curve, tolerance, out) =
    check(ccall(@address(tbs_curve_remove_knots), Int32, (Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}), curve, tolerance, out))

@inline tbs_curve_to_periodic(curve, tolerance, out) =
    check(ccall(@address(tbs_curve_to_periodic), Int32, (Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}), curve, tolerance, out))

@inline tbs_curve_offset(curve, distance, tolerance, out) =
    check(ccall(@address(tbs_curve_offset), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), curve, distance, tolerance, out))

@inline tbs_curve_self_crossings(curve, out) =
    check(ccall(@address(tbs_curve_self_crossings), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_eval(curve, x, x_count, derivative, out, out_len) =
    check(ccall(@address(tbs_curve_eval), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t), curve, x, unsigned_size("x_count", x_count), unsigned_size("derivative", derivative), out, unsigned_size("out_len", out_len)))

@inline tbs_curve_eval_with(curve, x, x_count, derivative, flags, out, out_len) =
    check(ccall(@address(tbs_curve_eval_with), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Csize_t, Int32, Ptr{Cdouble}, Csize_t), curve, x, unsigned_size("x_count", x_count), unsigned_size("derivative", derivative), flags, out, unsigned_size("out_len", out_len)))

@inline tbs_curve_eval_derivatives(curve, x, x_count, max_derivative, flags, out, out_len) =
    check(ccall(@address(tbs_curve_eval_derivatives), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Csize_t, Int32, Ptr{Cdouble}, Csize_t), curve, x, unsigned_size("x_count", x_count), unsigned_size("max_derivative", max_derivative), flags, out, unsigned_size("out_len", out_len)))

@inline tbs_surface_eval(surface, u, v, count, du, dv, out, out_len) =
    check(ccall(@address(tbs_surface_eval), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t), surface, u, v, unsigned_size("count", count), unsigned_size("du", du), unsigned_size("dv", dv), out, unsigned_size("out_len", out_len)))

@inline tbs_surface_eval_derivatives(surface, u, v, count, max_derivative, u_flags, v_flags, out, out_len) =
    check(ccall(@address(tbs_surface_eval_derivatives), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Csize_t, Int32, Int32, Ptr{Cdouble}, Csize_t), surface, u, v, unsigned_size("count", count), unsigned_size("max_derivative", max_derivative), u_flags, v_flags, out, unsigned_size("out_len", out_len)))

@inline tbs_surface_eval_grid(surface, u, u_count, v, v_count, du, dv, out, out_len) =
    check(ccall(@address(tbs_surface_eval_grid), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Csize_t, Csize_t, Ptr{Cdouble}, Csize_t), surface, u, unsigned_size("u_count", u_count), v, unsigned_size("v_count", v_count), unsigned_size("du", du), unsigned_size("dv", dv), out, unsigned_size("out_len", out_len)))

@inline tbs_surface_normals(surface, u, v, count, out, out_len) =
    check(ccall(@address(tbs_surface_normals), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), surface, u, v, unsigned_size("count", count), out, unsigned_size("out_len", out_len)))

@inline tbs_surface_principal_curvatures(surface, u, v, count, curvatures, curvatures_len, directions, directions_len) =
    check(ccall(@address(tbs_surface_principal_curvatures), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), surface, u, v, unsigned_size("count", count), curvatures, unsigned_size("curvatures_len", curvatures_len), directions, unsigned_size("directions_len", directions_len)))

@inline tbs_curve_save(curve, path) =
    check(ccall(@address(tbs_curve_save), Int32, (Ptr{Cvoid}, Cstring), curve, path))

@inline tbs_curve_load(path, out) =
    check(ccall(@address(tbs_curve_load), Int32, (Cstring, Ref{Ptr{Cvoid}}), path, out))

@inline tbs_surface_save(surface, path) =
    check(ccall(@address(tbs_surface_save), Int32, (Ptr{Cvoid}, Cstring), surface, path))

@inline tbs_surface_load(path, out) =
    check(ccall(@address(tbs_surface_load), Int32, (Cstring, Ref{Ptr{Cvoid}}), path, out))

@inline tbs_curve_export(curve, path, units, name) =
    check(ccall(@address(tbs_curve_export), Int32, (Ptr{Cvoid}, Cstring, Int32, Cstring), curve, path, units, name))

@inline tbs_curve_export_polyline(curve, tolerance, path, units, name) =
    check(ccall(@address(tbs_curve_export_polyline), Int32, (Ptr{Cvoid}, Cdouble, Cstring, Int32, Cstring), curve, tolerance, path, units, name))

@inline tbs_curve_export_arcs(curve, tolerance, path, units, name) =
    check(ccall(@address(tbs_curve_export_arcs), Int32, (Ptr{Cvoid}, Cdouble, Cstring, Int32, Cstring), curve, tolerance, path, units, name))

@inline tbs_surface_export_solid(surface, path, units, name) =
    check(ccall(@address(tbs_surface_export_solid), Int32, (Ptr{Cvoid}, Cstring, Int32, Cstring), surface, path, units, name))

@inline tbs_surface_export(surface, path, units, name) =
    check(ccall(@address(tbs_surface_export), Int32, (Ptr{Cvoid}, Cstring, Int32, Cstring), surface, path, units, name))

@inline tbs_mesh_export(mesh, path, units, name) =
    check(ccall(@address(tbs_mesh_export), Int32, (Ptr{Cvoid}, Cstring, Int32, Cstring), mesh, path, units, name))

@inline tbs_curve_plot(curve, x, points, count, path, title) =
    check(ccall(@address(tbs_curve_plot), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cstring, Cstring), curve, x, points, unsigned_size("count", count), path, title))

@inline tbs_curve_plot_residuals(curve, x, points, count, path, title) =
    check(ccall(@address(tbs_curve_plot_residuals), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cstring, Cstring), curve, x, points, unsigned_size("count", count), path, title))

@inline tbs_basis_plot(basis, path, title) =
    check(ccall(@address(tbs_basis_plot), Int32, (Ptr{Cvoid}, Cstring, Cstring), basis, path, title))

@inline tbs_surface_mesh(surface, tolerance, out) =
    check(ccall(@address(tbs_surface_mesh), Int32, (Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}), surface, tolerance, out))

@inline tbs_mesh_clone(mesh, out) =
    check(ccall(@address(tbs_mesh_clone), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), mesh, out))

@inline tbs_mesh_size(mesh, vertex_count, triangle_count, dim) =
    check(ccall(@address(tbs_mesh_size), Int32, (Ptr{Cvoid}, Ref{Csize_t}, Ref{Csize_t}, Ref{Csize_t}), mesh, vertex_count, triangle_count, dim))

@inline tbs_mesh_vertices(mesh, out, out_len) =
    check(ccall(@address(tbs_mesh_vertices), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), mesh, out, unsigned_size("out_len", out_len)))

@inline tbs_mesh_parameters(mesh, out, out_len) =
    check(ccall(@address(tbs_mesh_parameters), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), mesh, out, unsigned_size("out_len", out_len)))

@inline tbs_mesh_triangles(mesh, out, out_len) =
    check(ccall(@address(tbs_mesh_triangles), Int32, (Ptr{Cvoid}, Ptr{Csize_t}, Csize_t), mesh, out, unsigned_size("out_len", out_len)))

@inline tbs_mesh_free(mesh) =
    ccall(@address(tbs_mesh_free), Cvoid, (Ptr{Cvoid},), mesh)

@inline tbs_curve_to_nurbs(curve, out) =
    check(ccall(@address(tbs_curve_to_nurbs), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_to_bezier(curve, out) =
    check(ccall(@address(tbs_curve_to_bezier), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, out))

@inline tbs_curve_to_nurbs_split(curve, continuity, out) =
    check(ccall(@address(tbs_curve_to_nurbs_split), Int32, (Ptr{Cvoid}, Csize_t, Ref{Ptr{Cvoid}}), curve, unsigned_size("continuity", continuity), out))

@inline tbs_nurbs_curve_clone(nurbs, out) =
    check(ccall(@address(tbs_nurbs_curve_clone), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), nurbs, out))

@inline tbs_nurbs_curve_size(nurbs, order, point_count, dim) =
    check(ccall(@address(tbs_nurbs_curve_size), Int32, (Ptr{Cvoid}, Ref{Csize_t}, Ref{Csize_t}, Ref{Csize_t}), nurbs, order, point_count, dim))

@inline tbs_nurbs_curve_knots(nurbs, out, out_len) =
    check(ccall(@address(tbs_nurbs_curve_knots), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), nurbs, out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_curve_points(nurbs, out, out_len) =
    check(ccall(@address(tbs_nurbs_curve_points), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), nurbs, out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_curve_weights(nurbs, out, out_len) =
    check(ccall(@address(tbs_nurbs_curve_weights), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), nurbs, out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_curve_parameters(nurbs, x, x_count, out, out_len) =
    check(ccall(@address(tbs_nurbs_curve_parameters), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), nurbs, x, unsigned_size("x_count", x_count), out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_curve_source_parameters(nurbs, u, u_count, out, out_len) =
    check(ccall(@address(tbs_nurbs_curve_source_parameters), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), nurbs, u, unsigned_size("u_count", u_count), out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_curve_free(nurbs) =
    ccall(@address(tbs_nurbs_curve_free), Cvoid, (Ptr{Cvoid},), nurbs)

@inline tbs_curve_from_nurbs(order, dim, knots, points, weights, point_count, tolerance, out) =
    check(ccall(@address(tbs_curve_from_nurbs), Int32, (Csize_t, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("dim", dim), knots, points, weights, unsigned_size("point_count", point_count), tolerance, out))

@inline tbs_surface_to_nurbs(surface, out) =
    check(ccall(@address(tbs_surface_to_nurbs), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), surface, out))

@inline tbs_surface_to_nurbs_split(surface, u_continuity, v_continuity, out) =
    check(ccall(@address(tbs_surface_to_nurbs_split), Int32, (Ptr{Cvoid}, Csize_t, Csize_t, Ref{Ptr{Cvoid}}), surface, unsigned_size("u_continuity", u_continuity), unsigned_size("v_continuity", v_continuity), out))

@inline tbs_nurbs_surface_clone(nurbs, out) =
    check(ccall(@address(tbs_nurbs_surface_clone), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), nurbs, out))

@inline tbs_nurbs_surface_size(nurbs, direction, order, count, dim) =
    check(ccall(@address(tbs_nurbs_surface_size), Int32, (Ptr{Cvoid}, Int32, Ref{Csize_t}, Ref{Csize_t}, Ref{Csize_t}), nurbs, direction, order, count, dim))

@inline tbs_nurbs_surface_knots(nurbs, direction, out, out_len) =
    check(ccall(@address(tbs_nurbs_surface_knots), Int32, (Ptr{Cvoid}, Int32, Ptr{Cdouble}, Csize_t), nurbs, direction, out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_surface_points(nurbs, out, out_len) =
    check(ccall(@address(tbs_nurbs_surface_points), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), nurbs, out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_surface_weights(nurbs, out, out_len) =
    check(ccall(@address(tbs_nurbs_surface_weights), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), nurbs, out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_surface_parameters(nurbs, direction, x, x_count, out, out_len) =
    check(ccall(@address(tbs_nurbs_surface_parameters), Int32, (Ptr{Cvoid}, Int32, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), nurbs, direction, x, unsigned_size("x_count", x_count), out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_surface_source_parameters(nurbs, direction, u, u_count, out, out_len) =
    check(ccall(@address(tbs_nurbs_surface_source_parameters), Int32, (Ptr{Cvoid}, Int32, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), nurbs, direction, u, unsigned_size("u_count", u_count), out, unsigned_size("out_len", out_len)))

@inline tbs_nurbs_surface_free(nurbs) =
    ccall(@address(tbs_nurbs_surface_free), Cvoid, (Ptr{Cvoid},), nurbs)

@inline tbs_surface_from_nurbs(u_order, v_order, dim, u_knots, v_knots, points, weights, u_count, v_count, tolerance, out) =
    check(ccall(@address(tbs_surface_from_nurbs), Int32, (Csize_t, Csize_t, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Csize_t, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("u_order", u_order), unsigned_size("v_order", v_order), unsigned_size("dim", dim), u_knots, v_knots, points, weights, unsigned_size("u_count", u_count), unsigned_size("v_count", v_count), tolerance, out))

@inline tbs_curve_tangents(curve, x, x_count, out, out_len) =
    check(ccall(@address(tbs_curve_tangents), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), curve, x, unsigned_size("x_count", x_count), out, unsigned_size("out_len", out_len)))

@inline tbs_curve_curvatures(curve, x, x_count, out, out_len) =
    check(ccall(@address(tbs_curve_curvatures), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), curve, x, unsigned_size("x_count", x_count), out, unsigned_size("out_len", out_len)))

@inline tbs_curve_bounding_box(curve, out, out_len) =
    check(ccall(@address(tbs_curve_bounding_box), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), curve, out, unsigned_size("out_len", out_len)))

@inline tbs_surface_bounding_box(surface, out, out_len) =
    check(ccall(@address(tbs_surface_bounding_box), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), surface, out, unsigned_size("out_len", out_len)))

@inline tbs_curve_length(curve, from, to, relative_tolerance, out) =
    check(ccall(@address(tbs_curve_length), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Cdouble, Ref{Cdouble}), curve, from, to, relative_tolerance, out))

@inline tbs_curve_parameters_at_lengths(curve, from, lengths, length_count, relative_tolerance, out, out_len) =
    check(ccall(@address(tbs_curve_parameters_at_lengths), Int32, (Ptr{Cvoid}, Cdouble, Ptr{Cdouble}, Csize_t, Cdouble, Ptr{Cdouble}, Csize_t), curve, from, lengths, unsigned_size("length_count", length_count), relative_tolerance, out, unsigned_size("out_len", out_len)))

@inline tbs_curve_closest(curve, point, dim, x, distance) =
    check(ccall(@address(tbs_curve_closest), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ref{Cdouble}, Ref{Cdouble}), curve, point, unsigned_size("dim", dim), x, distance))

@inline tbs_curve_closest_from(curve, point, dim, start, x, distance) =
    check(ccall(@address(tbs_curve_closest_from), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Cdouble, Ref{Cdouble}, Ref{Cdouble}), curve, point, unsigned_size("dim", dim), start, x, distance))

@inline tbs_surface_closest_from(surface, point, dim, u_start, v_start, u, v, distance) =
    check(ccall(@address(tbs_surface_closest_from), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Cdouble, Cdouble, Ref{Cdouble}, Ref{Cdouble}, Ref{Cdouble}), surface, point, unsigned_size("dim", dim), u_start, v_start, u, v, distance))

@inline tbs_curve_plane_crossings(curve, normal, dim, offset, out) =
    check(ccall(@address(tbs_curve_plane_crossings), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Cdouble, Ref{Ptr{Cvoid}}), curve, normal, unsigned_size("dim", dim), offset, out))

@inline tbs_curve_crossings(curve, other, out) =
    check(ccall(@address(tbs_curve_crossings), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Ref{Ptr{Cvoid}}), curve, other, out))

@inline tbs_curve_polyline(curve, tolerance, parameters, points) =
    check(ccall(@address(tbs_curve_polyline), Int32, (Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), curve, tolerance, parameters, points))

@inline tbs_curve_arcs(curve, tolerance, points, turns) =
    check(ccall(@address(tbs_curve_arcs), Int32, (Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}, Ref{Ptr{Cvoid}}), curve, tolerance, points, turns))

@inline tbs_curve_series(basis, dim, coefficients, count, out) =
    check(ccall(@address(tbs_curve_series), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), basis, unsigned_size("dim", dim), coefficients, unsigned_size("count", count), out))

@inline tbs_curve_ellipse(basis, dim, centre, first_axis, second_axis, out) =
    check(ccall(@address(tbs_curve_ellipse), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), basis, unsigned_size("dim", dim), centre, first_axis, second_axis, out))

@inline tbs_curve_hyperbola(basis, dim, centre, first_axis, second_axis, out) =
    check(ccall(@address(tbs_curve_hyperbola), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), basis, unsigned_size("dim", dim), centre, first_axis, second_axis, out))

@inline tbs_curve_cam(lift, base_radius, follower, out) =
    check(ccall(@address(tbs_curve_cam), Int32, (Ptr{Cvoid}, Cdouble, Int32, Ref{Ptr{Cvoid}}), lift, base_radius, follower, out))

@inline tbs_curve_line(dim, start, end_, out) =
    check(ccall(@address(tbs_curve_line), Int32, (Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), unsigned_size("dim", dim), start, end_, out))

@inline tbs_curve_from_polyline(dim, points, count, closed, out) =
    check(ccall(@address(tbs_curve_from_polyline), Int32, (Csize_t, Ptr{Cdouble}, Csize_t, Int32, Ref{Ptr{Cvoid}}), unsigned_size("dim", dim), points, unsigned_size("count", count), closed, out))

@inline tbs_curve_arc_about(dim, centre, start, axis, angle, out) =
    check(ccall(@address(tbs_curve_arc_about), Int32, (Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("dim", dim), centre, start, axis, angle, out))

@inline tbs_curve_arc_through(dim, start, middle, end_, out) =
    check(ccall(@address(tbs_curve_arc_through), Int32, (Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), unsigned_size("dim", dim), start, middle, end_, out))

@inline tbs_surface_new(u, v, dim, points, point_count, out) =
    check(ccall(@address(tbs_surface_new), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), u, v, unsigned_size("dim", dim), points, unsigned_size("point_count", point_count), out))

@inline tbs_surface_fit(u_basis, v_basis, dim, u, u_count, v, v_count, points, out) =
    check(ccall(@address(tbs_surface_fit), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), u_basis, v_basis, unsigned_size("dim", dim), u, unsigned_size("u_count", u_count), v, unsigned_size("v_count", v_count), points, out))

@inline tbs_surface_clone(surface, out) =
    check(ccall(@address(tbs_surface_clone), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), surface, out))

@inline tbs_surface_basis(surface, direction, out) =
    check(ccall(@address(tbs_surface_basis), Int32, (Ptr{Cvoid}, Int32, Ref{Ptr{Cvoid}}), surface, direction, out))

@inline tbs_surface_dim(surface, out) =
    check(ccall(@address(tbs_surface_dim), Int32, (Ptr{Cvoid}, Ref{Csize_t}), surface, out))

@inline tbs_surface_point_count(surface, out) =
    check(ccall(@address(tbs_surface_point_count), Int32, (Ptr{Cvoid}, Ref{Csize_t}), surface, out))

@inline tbs_surface_points(surface, out, out_len) =
    check(ccall(@address(tbs_surface_points), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t), surface, out, unsigned_size("out_len", out_len)))

@inline tbs_surface_is_closed(surface, direction, tolerance, out) =
    check(ccall(@address(tbs_surface_is_closed), Int32, (Ptr{Cvoid}, Int32, Cdouble, Ref{Int32}), surface, direction, tolerance, out))

@inline tbs_surface_closest(surface, point, dim, u, v, distance) =
    check(ccall(@address(tbs_surface_closest), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Csize_t, Ref{Cdouble}, Ref{Cdouble}, Ref{Cdouble}), surface, point, unsigned_size("dim", dim), u, v, distance))

@inline tbs_surface_iso_curve(surface, fixed, value, out) =
    check(ccall(@address(tbs_surface_iso_curve), Int32, (Ptr{Cvoid}, Int32, Cdouble, Ref{Ptr{Cvoid}}), surface, fixed, value, out))

@inline tbs_surface_insert_knots(surface, direction, knots, knot_count, out) =
    check(ccall(@address(tbs_surface_insert_knots), Int32, (Ptr{Cvoid}, Int32, Ptr{Cdouble}, Csize_t, Ref{Ptr{Cvoid}}), surface, direction, knots, unsigned_size("knot_count", knot_count), out))

@inline tbs_surface_elevate(surface, direction, order, out) =
    check(ccall(@address(tbs_surface_elevate), Int32, (Ptr{Cvoid}, Int32, Csize_t, Ref{Ptr{Cvoid}}), surface, direction, unsigned_size("order", order), out))

@inline tbs_surface_transform(surface, new_dim, matrix, offset, out) =
    check(ccall(@address(tbs_surface_transform), Int32, (Ptr{Cvoid}, Csize_t, Ptr{Cdouble}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), surface, unsigned_size("new_dim", new_dim), matrix, offset, out))

@inline tbs_surface_reverse(surface, direction, out) =
    check(ccall(@address(tbs_surface_reverse), Int32, (Ptr{Cvoid}, Int32, Ref{Ptr{Cvoid}}), surface, direction, out))

@inline tbs_surface_transpose(surface, out) =
    check(ccall(@address(tbs_surface_transpose), Int32, (Ptr{Cvoid}, Ref{Ptr{Cvoid}}), surface, out))

@inline tbs_surface_patch(surface, u_from, u_to, v_from, v_to, out) =
    check(ccall(@address(tbs_surface_patch), Int32, (Ptr{Cvoid}, Cdouble, Cdouble, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), surface, u_from, u_to, v_from, v_to, out))

@inline tbs_surface_free(surface) =
    ccall(@address(tbs_surface_free), Cvoid, (Ptr{Cvoid},), surface)

@inline tbs_surface_revolve(profile, origin, axis, order, sides, out) =
    check(ccall(@address(tbs_surface_revolve), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ptr{Cdouble}, Csize_t, Csize_t, Ref{Ptr{Cvoid}}), profile, origin, axis, unsigned_size("order", order), unsigned_size("sides", sides), out))

@inline tbs_surface_extrude(profile, direction, out) =
    check(ccall(@address(tbs_surface_extrude), Int32, (Ptr{Cvoid}, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), profile, direction, out))

@inline tbs_surface_sphere(order, sides, radius, out) =
    check(ccall(@address(tbs_surface_sphere), Int32, (Csize_t, Csize_t, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), radius, out))

@inline tbs_surface_ellipsoid(order, sides, radii, out) =
    check(ccall(@address(tbs_surface_ellipsoid), Int32, (Csize_t, Csize_t, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), radii, out))

@inline tbs_surface_torus(order, sides, major_radius, minor_radius, out) =
    check(ccall(@address(tbs_surface_torus), Int32, (Csize_t, Csize_t, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), major_radius, minor_radius, out))

@inline tbs_surface_cylinder(order, sides, radius, height, out) =
    check(ccall(@address(tbs_surface_cylinder), Int32, (Csize_t, Csize_t, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), radius, height, out))

@inline tbs_surface_cone(order, sides, bottom_radius, top_radius, height, out) =
    check(ccall(@address(tbs_surface_cone), Int32, (Csize_t, Csize_t, Cdouble, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), bottom_radius, top_radius, height, out))

@inline tbs_surface_hyperboloid(order, sides, a, c, from, to, out) =
    check(ccall(@address(tbs_surface_hyperboloid), Int32, (Csize_t, Csize_t, Cdouble, Cdouble, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), a, c, from, to, out))

@inline tbs_surface_annulus(order, sides, inner_radius, outer_radius, out) =
    check(ccall(@address(tbs_surface_annulus), Int32, (Csize_t, Csize_t, Cdouble, Cdouble, Ref{Ptr{Cvoid}}), unsigned_size("order", order), unsigned_size("sides", sides), inner_radius, outer_radius, out))

@inline tbs_surface_ruled(first, second, tolerance, out) =
    check(ccall(@address(tbs_surface_ruled), Int32, (Ptr{Cvoid}, Ptr{Cvoid}, Cdouble, Ref{Ptr{Cvoid}}), first, second, tolerance, out))

@inline tbs_surface_loft(sections, count, v, order, closed, tolerance, out) =
    check(ccall(@address(tbs_surface_loft), Int32, (Ptr{Ptr{Cvoid}}, Csize_t, Ptr{Cdouble}, Csize_t, Int32, Cdouble, Ref{Ptr{Cvoid}}), sections, unsigned_size("count", count), v, unsigned_size("order", order), closed, tolerance, out))

@inline tbs_surface_interpolate(u_family, u_frequency, u_order, u_period, v_family, v_frequency, v_order, v_period, dim, u, u_count, v, v_count, points, out) =
    check(ccall(@address(tbs_surface_interpolate), Int32, (Int32, Cdouble, Csize_t, Cdouble, Int32, Cdouble, Csize_t, Cdouble, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Ref{Ptr{Cvoid}}), u_family, u_frequency, unsigned_size("u_order", u_order), u_period, v_family, v_frequency, unsigned_size("v_order", v_order), v_period, unsigned_size("dim", dim), u, unsigned_size("u_count", u_count), v, unsigned_size("v_count", v_count), points, out))

@inline tbs_weights(family, frequency, order, knots, knot_count, out, out_len) =
    check(ccall(@address(tbs_weights), Int32, (Int32, Cdouble, Csize_t, Ptr{Cdouble}, Csize_t, Ptr{Cdouble}, Csize_t), family, frequency, unsigned_size("order", order), knots, unsigned_size("knot_count", knot_count), out, unsigned_size("out_len", out_len)))

@inline tbs_weights_with(family, frequency, order, knots, knot_count, method, out, out_len) =
    check(ccall(@address(tbs_weights_with), Int32, (Int32, Cdouble, Csize_t, Ptr{Cdouble}, Csize_t, Int32, Ptr{Cdouble}, Csize_t), family, frequency, unsigned_size("order", order), knots, unsigned_size("knot_count", knot_count), method, out, unsigned_size("out_len", out_len)))

@inline tbs_weight_uniform(family, frequency, order, spacing, out) =
    check(ccall(@address(tbs_weight_uniform), Int32, (Int32, Cdouble, Csize_t, Cdouble, Ref{Cdouble}), family, frequency, unsigned_size("order", order), spacing, out))

@inline tbs_weight_uniform_with(family, frequency, order, spacing, method, out) =
    check(ccall(@address(tbs_weight_uniform_with), Int32, (Int32, Cdouble, Csize_t, Cdouble, Int32, Ref{Cdouble}), family, frequency, unsigned_size("order", order), spacing, method, out))

@inline tbs_weight_term_counts(order, permutations, pairings, signs) =
    check(ccall(@address(tbs_weight_term_counts), Int32, (Csize_t, Ref{Cdouble}, Ref{Cdouble}, Ref{Cdouble}), unsigned_size("order", order), permutations, pairings, signs))
