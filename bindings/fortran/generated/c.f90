! Generated from include/tbspline.h by scripts/generate. Do not edit.
! The C function tbs_x is c_x here.
module tbspline_c
  use, intrinsic :: iso_c_binding
  implicit none
  interface
    function c_version() bind(c,name='tbs_version')
      import
      type(c_ptr) :: c_version
    end function
    function c_last_error() bind(c,name='tbs_last_error')
      import
      type(c_ptr) :: c_last_error
    end function
    function c_status_name(status) bind(c,name='tbs_status_name')
      import
      integer(c_int32_t), value :: status
      type(c_ptr) :: c_status_name
    end function
    function c_basis_element_count(basis, out) bind(c,name='tbs_basis_element_count')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_element_count
    end function
    function c_basis_elements(basis, first_element, element_count, ends, ends_len, first, first_len) &
        bind(c,name='tbs_basis_elements')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: first_element
      integer(c_size_t), value :: element_count
      real(c_double), intent(inout) :: ends(*)
      integer(c_size_t), value :: ends_len
      integer(c_size_t), intent(inout) :: first(*)
      integer(c_size_t), value :: first_len
      integer(c_int32_t) :: c_basis_elements
    end function
    function c_basis_gauss_count(basis, relative_tolerance, out) bind(c,name='tbs_basis_gauss_count')
      import
      type(c_ptr), value :: basis
      real(c_double), value :: relative_tolerance
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_gauss_count
    end function
    function c_basis_gauss_rule(basis, first_element, element_count, points, x, x_len, weights, &
        weights_len) bind(c,name='tbs_basis_gauss_rule')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: first_element
      integer(c_size_t), value :: element_count
      integer(c_size_t), value :: points
      real(c_double), intent(inout) :: x(*)
      integer(c_size_t), value :: x_len
      real(c_double), intent(inout) :: weights(*)
      integer(c_size_t), value :: weights_len
      integer(c_int32_t) :: c_basis_gauss_rule
    end function
    function c_basis_abscissae(basis, out, out_len) bind(c,name='tbs_basis_abscissae')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_basis_abscissae
    end function
    function c_basis_bezier_extraction(basis, first_element, element_count, out, out_len) &
        bind(c,name='tbs_basis_bezier_extraction')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: first_element
      integer(c_size_t), value :: element_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_basis_bezier_extraction
    end function
    function c_basis_refinement_matrix(basis, fine, first, first_len, values, values_len) &
        bind(c,name='tbs_basis_refinement_matrix')
      import
      type(c_ptr), value :: basis
      type(c_ptr), value :: fine
      integer(c_size_t), intent(inout) :: first(*)
      integer(c_size_t), value :: first_len
      real(c_double), intent(inout) :: values(*)
      integer(c_size_t), value :: values_len
      integer(c_int32_t) :: c_basis_refinement_matrix
    end function
    function c_basis_gram_band(basis, derivative, first_element, element_count, out, out_len) &
        bind(c,name='tbs_basis_gram_band')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: derivative
      integer(c_size_t), value :: first_element
      integer(c_size_t), value :: element_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_basis_gram_band
    end function
    function c_basis_gram_triplets(basis, derivative, first_element, element_count, rows, rows_len, &
        columns, columns_len, values, values_len) bind(c,name='tbs_basis_gram_triplets')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: derivative
      integer(c_size_t), value :: first_element
      integer(c_size_t), value :: element_count
      integer(c_size_t), intent(inout) :: rows(*)
      integer(c_size_t), value :: rows_len
      integer(c_size_t), intent(inout) :: columns(*)
      integer(c_size_t), value :: columns_len
      real(c_double), intent(inout) :: values(*)
      integer(c_size_t), value :: values_len
      integer(c_int32_t) :: c_basis_gram_triplets
    end function
    function c_array_count(array, out) bind(c,name='tbs_array_count')
      import
      type(c_ptr), value :: array
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_array_count
    end function
    function c_array_values(array, out, out_len) bind(c,name='tbs_array_values')
      import
      type(c_ptr), value :: array
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_array_values
    end function
    subroutine c_array_free(array) bind(c,name='tbs_array_free')
      import
      type(c_ptr), value :: array
    end subroutine
    function c_basis_new(family, frequency, order, knots, knot_count, out) bind(c,name='tbs_basis_new')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), intent(in) :: knots(*)
      integer(c_size_t), value :: knot_count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_basis_new
    end function
    function c_basis_new_periodic(family, frequency, order, breaks, break_count, out) &
        bind(c,name='tbs_basis_new_periodic')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), intent(in) :: breaks(*)
      integer(c_size_t), value :: break_count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_basis_new_periodic
    end function
    function c_basis_clone(basis, out) bind(c,name='tbs_basis_clone')
      import
      type(c_ptr), value :: basis
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_basis_clone
    end function
    function c_basis_count(basis, out) bind(c,name='tbs_basis_count')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_count
    end function
    function c_basis_family(basis, out) bind(c,name='tbs_basis_family')
      import
      type(c_ptr), value :: basis
      integer(c_int32_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_family
    end function
    function c_basis_frequency(basis, out) bind(c,name='tbs_basis_frequency')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(out) :: out
      integer(c_int32_t) :: c_basis_frequency
    end function
    function c_basis_order(basis, out) bind(c,name='tbs_basis_order')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_order
    end function
    function c_basis_is_periodic(basis, out) bind(c,name='tbs_basis_is_periodic')
      import
      type(c_ptr), value :: basis
      integer(c_int32_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_is_periodic
    end function
    function c_basis_domain(basis, from, to) bind(c,name='tbs_basis_domain')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(out) :: from
      real(c_double), intent(out) :: to
      integer(c_int32_t) :: c_basis_domain
    end function
    function c_basis_knot_count(basis, out) bind(c,name='tbs_basis_knot_count')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_basis_knot_count
    end function
    function c_basis_knots(basis, out, out_len) bind(c,name='tbs_basis_knots')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_basis_knots
    end function
    function c_basis_weights(basis, out, out_len) bind(c,name='tbs_basis_weights')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_basis_weights
    end function
    function c_basis_joins(basis, continuity, out) bind(c,name='tbs_basis_joins')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: continuity
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_basis_joins
    end function
    function c_basis_eval(basis, x, x_count, max_derivative, first, first_len, values, values_len) &
        bind(c,name='tbs_basis_eval')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: max_derivative
      integer(c_size_t), intent(inout) :: first(*)
      integer(c_size_t), value :: first_len
      real(c_double), intent(inout) :: values(*)
      integer(c_size_t), value :: values_len
      integer(c_int32_t) :: c_basis_eval
    end function
    function c_basis_eval_with(basis, x, x_count, max_derivative, flags, first, first_len, values, &
        values_len) bind(c,name='tbs_basis_eval_with')
      import
      type(c_ptr), value :: basis
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: max_derivative
      integer(c_int32_t), value :: flags
      integer(c_size_t), intent(inout) :: first(*)
      integer(c_size_t), value :: first_len
      real(c_double), intent(inout) :: values(*)
      integer(c_size_t), value :: values_len
      integer(c_int32_t) :: c_basis_eval_with
    end function
    function c_unnormalized_basis(family, frequency, order, knots, knot_count, x, x_count, &
        max_derivative, first, first_len, values, values_len) bind(c,name='tbs_unnormalized_basis')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), intent(in) :: knots(*)
      integer(c_size_t), value :: knot_count
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: max_derivative
      integer(c_size_t), intent(inout) :: first(*)
      integer(c_size_t), value :: first_len
      real(c_double), intent(inout) :: values(*)
      integer(c_size_t), value :: values_len
      integer(c_int32_t) :: c_unnormalized_basis
    end function
    subroutine c_basis_free(basis) bind(c,name='tbs_basis_free')
      import
      type(c_ptr), value :: basis
    end subroutine
    function c_curve_cam_roller(lift, base_radius, roller_radius, eccentricity, tolerance, out) &
        bind(c,name='tbs_curve_cam_roller')
      import
      type(c_ptr), value :: lift
      real(c_double), value :: base_radius
      real(c_double), value :: roller_radius
      real(c_double), value :: eccentricity
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_cam_roller
    end function
    function c_curve_cam_profile(lift, base_radius, follower, roller_radius, eccentricity, rotation, &
        tolerance, out) bind(c,name='tbs_curve_cam_profile')
      import
      type(c_ptr), value :: lift
      real(c_double), value :: base_radius
      integer(c_int32_t), value :: follower
      real(c_double), value :: roller_radius
      real(c_double), value :: eccentricity
      integer(c_int32_t), value :: rotation
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_cam_profile
    end function
    function c_curve_cam_centre_path(lift, base_radius, roller_radius, eccentricity, rotation, out) &
        bind(c,name='tbs_curve_cam_centre_path')
      import
      type(c_ptr), value :: lift
      real(c_double), value :: base_radius
      real(c_double), value :: roller_radius
      real(c_double), value :: eccentricity
      integer(c_int32_t), value :: rotation
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_cam_centre_path
    end function
    function c_curve_cam_figure(lift, base_radius, follower, roller_radius, eccentricity, speed, figure, &
        value, x) bind(c,name='tbs_curve_cam_figure')
      import
      type(c_ptr), value :: lift
      real(c_double), value :: base_radius
      integer(c_int32_t), value :: follower
      real(c_double), value :: roller_radius
      real(c_double), value :: eccentricity
      real(c_double), value :: speed
      integer(c_int32_t), value :: figure
      real(c_double), intent(out) :: value
      real(c_double), intent(out) :: x
      integer(c_int32_t) :: c_curve_cam_figure
    end function
    function c_curve_cam_least_base_radius(lift, follower, roller_radius, eccentricity, &
        max_pressure_angle, min_curvature_radius, out) bind(c,name='tbs_curve_cam_least_base_radius')
      import
      type(c_ptr), value :: lift
      integer(c_int32_t), value :: follower
      real(c_double), value :: roller_radius
      real(c_double), value :: eccentricity
      real(c_double), value :: max_pressure_angle
      real(c_double), value :: min_curvature_radius
      real(c_double), intent(out) :: out
      integer(c_int32_t) :: c_curve_cam_least_base_radius
    end function
    function c_curve_plot_cam(lift, profile, base_radius, follower, roller_radius, eccentricity, &
        rotation, path, title) bind(c,name='tbs_curve_plot_cam')
      import
      type(c_ptr), value :: lift
      type(c_ptr), value :: profile
      real(c_double), value :: base_radius
      integer(c_int32_t), value :: follower
      real(c_double), value :: roller_radius
      real(c_double), value :: eccentricity
      integer(c_int32_t), value :: rotation
      character(kind=c_char), intent(in) :: path(*)
      character(kind=c_char), intent(in) :: title(*)
      integer(c_int32_t) :: c_curve_plot_cam
    end function
    function c_curve_motion(order, durations, rises, laws, count, relative_tolerance, out) &
        bind(c,name='tbs_curve_motion')
      import
      integer(c_size_t), value :: order
      real(c_double), intent(in) :: durations(*)
      real(c_double), intent(in) :: rises(*)
      integer(c_int32_t), intent(in) :: laws(*)
      integer(c_size_t), value :: count
      real(c_double), value :: relative_tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_motion
    end function
    function c_curve_new(basis, dim, points, point_count, out) bind(c,name='tbs_curve_new')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: point_count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_new
    end function
    function c_curve_circle(order, sides, radius, out) bind(c,name='tbs_curve_circle')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: radius
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_circle
    end function
    function c_curve_arc(order, sides, radius, from, to, out) bind(c,name='tbs_curve_arc')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: radius
      real(c_double), value :: from
      real(c_double), value :: to
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_arc
    end function
    function c_curve_fit(basis, dim, x, points, sample_weights, count, out) bind(c,name='tbs_curve_fit')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: points(*)
      type(c_ptr), value :: sample_weights
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_fit
    end function
    function c_curve_clone(curve, out) bind(c,name='tbs_curve_clone')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_clone
    end function
    function c_curve_basis(curve, out) bind(c,name='tbs_curve_basis')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_basis
    end function
    function c_curve_dim(curve, out) bind(c,name='tbs_curve_dim')
      import
      type(c_ptr), value :: curve
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_curve_dim
    end function
    function c_curve_point_count(curve, out) bind(c,name='tbs_curve_point_count')
      import
      type(c_ptr), value :: curve
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_curve_point_count
    end function
    function c_curve_points(curve, out, out_len) bind(c,name='tbs_curve_points')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_points
    end function
    function c_curve_is_closed(curve, tolerance, out) bind(c,name='tbs_curve_is_closed')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      integer(c_int32_t), intent(out) :: out
      integer(c_int32_t) :: c_curve_is_closed
    end function
    function c_curve_insert_knots(curve, knots, knot_count, out) bind(c,name='tbs_curve_insert_knots')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: knots(*)
      integer(c_size_t), value :: knot_count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_insert_knots
    end function
    function c_curve_segment(curve, from, to, out) bind(c,name='tbs_curve_segment')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_segment
    end function
    subroutine c_curve_free(curve) bind(c,name='tbs_curve_free')
      import
      type(c_ptr), value :: curve
    end subroutine
    function c_basis_new_uniform(family, frequency, order, from, to, spans, out) &
        bind(c,name='tbs_basis_new_uniform')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), value :: from
      real(c_double), value :: to
      integer(c_size_t), value :: spans
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_basis_new_uniform
    end function
    function c_basis_new_uniform_periodic(family, frequency, order, from, to, spans, out) &
        bind(c,name='tbs_basis_new_uniform_periodic')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), value :: from
      real(c_double), value :: to
      integer(c_size_t), value :: spans
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_basis_new_uniform_periodic
    end function
    function c_parametrize(dim, points, count, spacing, closed, out, out_len) &
        bind(c,name='tbs_parametrize')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      integer(c_int32_t), value :: spacing
      integer(c_int32_t), value :: closed
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_parametrize
    end function
    function c_curve_interpolate(family, frequency, order, dim, x, points, count, period, start_tangent, &
        end_tangent, out) bind(c,name='tbs_curve_interpolate')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      real(c_double), value :: period
      type(c_ptr), value :: start_tangent
      type(c_ptr), value :: end_tangent
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_interpolate
    end function
    function c_curve_fit_with(basis, dim, x, points, sample_weights, count, smoothing, start_point, &
        end_point, out) bind(c,name='tbs_curve_fit_with')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: points(*)
      type(c_ptr), value :: sample_weights
      integer(c_size_t), value :: count
      real(c_double), value :: smoothing
      type(c_ptr), value :: start_point
      type(c_ptr), value :: end_point
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_fit_with
    end function
    function c_curve_fit_to_tolerance(family, frequency, order, dim, x, points, count, tolerance, &
        period, pin_ends, max_spans, out) bind(c,name='tbs_curve_fit_to_tolerance')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      real(c_double), value :: tolerance
      real(c_double), value :: period
      integer(c_int32_t), value :: pin_ends
      integer(c_size_t), value :: max_spans
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_fit_to_tolerance
    end function
    function c_fit_warning_text(kind) bind(c,name='tbs_fit_warning_text')
      import
      integer(c_int32_t), value :: kind
      type(c_ptr) :: c_fit_warning_text
    end function
    function c_curve_fit_function(family, frequency, order, dim, x, values, count, period, tolerance, &
        spans, wavelength, gap, residuals, residuals_len, noise, warnings, out) &
        bind(c,name='tbs_curve_fit_function')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: values(*)
      integer(c_size_t), value :: count
      real(c_double), value :: period
      real(c_double), value :: tolerance
      integer(c_size_t), value :: spans
      real(c_double), value :: wavelength
      integer(c_int32_t), value :: gap
      real(c_double), intent(inout) :: residuals(*)
      integer(c_size_t), value :: residuals_len
      real(c_double), intent(out) :: noise
      type(c_ptr), intent(out) :: warnings
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_fit_function
    end function
    function c_curve_fit_outline(family, frequency, order, dim, points, count, closed, tolerance, spans, &
        wavelength, parameters, parameters_len, residuals, residuals_len, noise, warnings, out) &
        bind(c,name='tbs_curve_fit_outline')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      integer(c_int32_t), value :: closed
      real(c_double), value :: tolerance
      integer(c_size_t), value :: spans
      real(c_double), value :: wavelength
      real(c_double), intent(inout) :: parameters(*)
      integer(c_size_t), value :: parameters_len
      real(c_double), intent(inout) :: residuals(*)
      integer(c_size_t), value :: residuals_len
      real(c_double), intent(out) :: noise
      type(c_ptr), intent(out) :: warnings
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_fit_outline
    end function
    function c_curve_fit_circle(dim, points, count, centre, centre_len, normal, normal_len, diameter, &
        roundness, deviations, deviations_len, out) bind(c,name='tbs_curve_fit_circle')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: centre(*)
      integer(c_size_t), value :: centre_len
      real(c_double), intent(inout) :: normal(*)
      integer(c_size_t), value :: normal_len
      real(c_double), intent(out) :: diameter
      real(c_double), intent(out) :: roundness
      real(c_double), intent(inout) :: deviations(*)
      integer(c_size_t), value :: deviations_len
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_fit_circle
    end function
    function c_roundness(x, radii, count, period, centre, centre_len, diameter, roundness, deviations, &
        deviations_len) bind(c,name='tbs_roundness')
      import
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: radii(*)
      integer(c_size_t), value :: count
      real(c_double), value :: period
      real(c_double), intent(inout) :: centre(*)
      integer(c_size_t), value :: centre_len
      real(c_double), intent(out) :: diameter
      real(c_double), intent(out) :: roundness
      real(c_double), intent(inout) :: deviations(*)
      integer(c_size_t), value :: deviations_len
      integer(c_int32_t) :: c_roundness
    end function
    function c_plot_roundness(x, radii, count, period, path, title) bind(c,name='tbs_plot_roundness')
      import
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: radii(*)
      integer(c_size_t), value :: count
      real(c_double), value :: period
      character(kind=c_char), intent(in) :: path(*)
      character(kind=c_char), intent(in) :: title(*)
      integer(c_int32_t) :: c_plot_roundness
    end function
    function c_plot_roundness_points(dim, points, count, path, title) &
        bind(c,name='tbs_plot_roundness_points')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      character(kind=c_char), intent(in) :: path(*)
      character(kind=c_char), intent(in) :: title(*)
      integer(c_int32_t) :: c_plot_roundness_points
    end function
    function c_curve_elevate(curve, order, out) bind(c,name='tbs_curve_elevate')
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: order
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_elevate
    end function
    function c_curve_derivative(curve, out) bind(c,name='tbs_curve_derivative')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_derivative
    end function
    function c_curve_reverse(curve, out) bind(c,name='tbs_curve_reverse')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_reverse
    end function
    function c_curve_join(curve, next, tolerance, out) bind(c,name='tbs_curve_join')
      import
      type(c_ptr), value :: curve
      type(c_ptr), value :: next
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_join
    end function
    function c_curve_transform(curve, new_dim, matrix, offset, out) bind(c,name='tbs_curve_transform')
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: new_dim
      real(c_double), intent(in) :: matrix(*)
      real(c_double), intent(in) :: offset(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_transform
    end function
    function c_curve_integral(curve, from, to, out, out_len) bind(c,name='tbs_curve_integral')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_integral
    end function
    function c_curve_split(curve, x, before, after) bind(c,name='tbs_curve_split')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: x
      type(c_ptr), intent(out) :: before
      type(c_ptr), intent(out) :: after
      integer(c_int32_t) :: c_curve_split
    end function
    function c_curve_remove_knots(curve, tolerance, out) bind(c,name='tbs_curve_remove_knots')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_remove_knots
    end function
    function c_curve_to_periodic(curve, tolerance, out) bind(c,name='tbs_curve_to_periodic')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_to_periodic
    end function
    function c_curve_offset(curve, distance, tolerance, out) bind(c,name='tbs_curve_offset')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: distance
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_offset
    end function
    function c_curve_self_crossings(curve, out) bind(c,name='tbs_curve_self_crossings')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_self_crossings
    end function
    function c_curve_eval(curve, x, x_count, derivative, out, out_len) bind(c,name='tbs_curve_eval')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: derivative
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_eval
    end function
    function c_curve_eval_with(curve, x, x_count, derivative, flags, out, out_len) &
        bind(c,name='tbs_curve_eval_with')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: derivative
      integer(c_int32_t), value :: flags
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_eval_with
    end function
    function c_curve_eval_derivatives(curve, x, x_count, max_derivative, flags, out, out_len) &
        bind(c,name='tbs_curve_eval_derivatives')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      integer(c_size_t), value :: max_derivative
      integer(c_int32_t), value :: flags
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_eval_derivatives
    end function
    function c_surface_eval(surface, u, v, count, du, dv, out, out_len) bind(c,name='tbs_surface_eval')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: count
      integer(c_size_t), value :: du
      integer(c_size_t), value :: dv
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_surface_eval
    end function
    function c_surface_eval_derivatives(surface, u, v, count, max_derivative, u_flags, v_flags, out, &
        out_len) bind(c,name='tbs_surface_eval_derivatives')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: count
      integer(c_size_t), value :: max_derivative
      integer(c_int32_t), value :: u_flags
      integer(c_int32_t), value :: v_flags
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_surface_eval_derivatives
    end function
    function c_surface_eval_grid(surface, u, u_count, v, v_count, du, dv, out, out_len) &
        bind(c,name='tbs_surface_eval_grid')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: u(*)
      integer(c_size_t), value :: u_count
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: v_count
      integer(c_size_t), value :: du
      integer(c_size_t), value :: dv
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_surface_eval_grid
    end function
    function c_surface_normals(surface, u, v, count, out, out_len) bind(c,name='tbs_surface_normals')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_surface_normals
    end function
    function c_surface_principal_curvatures(surface, u, v, count, curvatures, curvatures_len, &
        directions, directions_len) bind(c,name='tbs_surface_principal_curvatures')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: u(*)
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: count
      real(c_double), intent(inout) :: curvatures(*)
      integer(c_size_t), value :: curvatures_len
      real(c_double), intent(inout) :: directions(*)
      integer(c_size_t), value :: directions_len
      integer(c_int32_t) :: c_surface_principal_curvatures
    end function
    function c_curve_save(curve, path) bind(c,name='tbs_curve_save')
      import
      type(c_ptr), value :: curve
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_curve_save
    end function
    function c_curve_load(path, out) bind(c,name='tbs_curve_load')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_load
    end function
    function c_surface_save(surface, path) bind(c,name='tbs_surface_save')
      import
      type(c_ptr), value :: surface
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t) :: c_surface_save
    end function
    function c_surface_load(path, out) bind(c,name='tbs_surface_load')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_load
    end function
    function c_curve_export(curve, path, units, name) bind(c,name='tbs_curve_export')
      import
      type(c_ptr), value :: curve
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: units
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_curve_export
    end function
    function c_curve_export_polyline(curve, tolerance, path, units, name) &
        bind(c,name='tbs_curve_export_polyline')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: units
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_curve_export_polyline
    end function
    function c_curve_export_arcs(curve, tolerance, path, units, name) &
        bind(c,name='tbs_curve_export_arcs')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: units
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_curve_export_arcs
    end function
    function c_surface_export_solid(surface, path, units, name) bind(c,name='tbs_surface_export_solid')
      import
      type(c_ptr), value :: surface
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: units
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_surface_export_solid
    end function
    function c_surface_export(surface, path, units, name) bind(c,name='tbs_surface_export')
      import
      type(c_ptr), value :: surface
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: units
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_surface_export
    end function
    function c_mesh_export(mesh, path, units, name) bind(c,name='tbs_mesh_export')
      import
      type(c_ptr), value :: mesh
      character(kind=c_char), intent(in) :: path(*)
      integer(c_int32_t), value :: units
      character(kind=c_char), intent(in) :: name(*)
      integer(c_int32_t) :: c_mesh_export
    end function
    function c_curve_plot(curve, x, points, count, path, title) bind(c,name='tbs_curve_plot')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      character(kind=c_char), intent(in) :: path(*)
      character(kind=c_char), intent(in) :: title(*)
      integer(c_int32_t) :: c_curve_plot
    end function
    function c_curve_plot_residuals(curve, x, points, count, path, title) &
        bind(c,name='tbs_curve_plot_residuals')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      character(kind=c_char), intent(in) :: path(*)
      character(kind=c_char), intent(in) :: title(*)
      integer(c_int32_t) :: c_curve_plot_residuals
    end function
    function c_basis_plot(basis, path, title) bind(c,name='tbs_basis_plot')
      import
      type(c_ptr), value :: basis
      character(kind=c_char), intent(in) :: path(*)
      character(kind=c_char), intent(in) :: title(*)
      integer(c_int32_t) :: c_basis_plot
    end function
    function c_surface_mesh(surface, tolerance, out) bind(c,name='tbs_surface_mesh')
      import
      type(c_ptr), value :: surface
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_mesh
    end function
    function c_mesh_clone(mesh, out) bind(c,name='tbs_mesh_clone')
      import
      type(c_ptr), value :: mesh
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_mesh_clone
    end function
    function c_mesh_size(mesh, vertex_count, triangle_count, dim) bind(c,name='tbs_mesh_size')
      import
      type(c_ptr), value :: mesh
      integer(c_size_t), intent(out) :: vertex_count
      integer(c_size_t), intent(out) :: triangle_count
      integer(c_size_t), intent(out) :: dim
      integer(c_int32_t) :: c_mesh_size
    end function
    function c_mesh_vertices(mesh, out, out_len) bind(c,name='tbs_mesh_vertices')
      import
      type(c_ptr), value :: mesh
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_mesh_vertices
    end function
    function c_mesh_parameters(mesh, out, out_len) bind(c,name='tbs_mesh_parameters')
      import
      type(c_ptr), value :: mesh
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_mesh_parameters
    end function
    function c_mesh_triangles(mesh, out, out_len) bind(c,name='tbs_mesh_triangles')
      import
      type(c_ptr), value :: mesh
      integer(c_size_t), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_mesh_triangles
    end function
    subroutine c_mesh_free(mesh) bind(c,name='tbs_mesh_free')
      import
      type(c_ptr), value :: mesh
    end subroutine
    function c_curve_to_nurbs(curve, out) bind(c,name='tbs_curve_to_nurbs')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_to_nurbs
    end function
    function c_curve_to_bezier(curve, out) bind(c,name='tbs_curve_to_bezier')
      import
      type(c_ptr), value :: curve
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_to_bezier
    end function
    function c_curve_to_nurbs_split(curve, continuity, out) bind(c,name='tbs_curve_to_nurbs_split')
      import
      type(c_ptr), value :: curve
      integer(c_size_t), value :: continuity
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_to_nurbs_split
    end function
    function c_nurbs_curve_clone(nurbs, out) bind(c,name='tbs_nurbs_curve_clone')
      import
      type(c_ptr), value :: nurbs
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_nurbs_curve_clone
    end function
    function c_nurbs_curve_size(nurbs, order, point_count, dim) bind(c,name='tbs_nurbs_curve_size')
      import
      type(c_ptr), value :: nurbs
      integer(c_size_t), intent(out) :: order
      integer(c_size_t), intent(out) :: point_count
      integer(c_size_t), intent(out) :: dim
      integer(c_int32_t) :: c_nurbs_curve_size
    end function
    function c_nurbs_curve_knots(nurbs, out, out_len) bind(c,name='tbs_nurbs_curve_knots')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_curve_knots
    end function
    function c_nurbs_curve_points(nurbs, out, out_len) bind(c,name='tbs_nurbs_curve_points')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_curve_points
    end function
    function c_nurbs_curve_weights(nurbs, out, out_len) bind(c,name='tbs_nurbs_curve_weights')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_curve_weights
    end function
    function c_nurbs_curve_parameters(nurbs, x, x_count, out, out_len) &
        bind(c,name='tbs_nurbs_curve_parameters')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_curve_parameters
    end function
    function c_nurbs_curve_source_parameters(nurbs, u, u_count, out, out_len) &
        bind(c,name='tbs_nurbs_curve_source_parameters')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(in) :: u(*)
      integer(c_size_t), value :: u_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_curve_source_parameters
    end function
    subroutine c_nurbs_curve_free(nurbs) bind(c,name='tbs_nurbs_curve_free')
      import
      type(c_ptr), value :: nurbs
    end subroutine
    function c_curve_from_nurbs(order, dim, knots, points, weights, point_count, tolerance, out) &
        bind(c,name='tbs_curve_from_nurbs')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: knots(*)
      real(c_double), intent(in) :: points(*)
      type(c_ptr), value :: weights
      integer(c_size_t), value :: point_count
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_from_nurbs
    end function
    function c_surface_to_nurbs(surface, out) bind(c,name='tbs_surface_to_nurbs')
      import
      type(c_ptr), value :: surface
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_to_nurbs
    end function
    function c_surface_to_nurbs_split(surface, u_continuity, v_continuity, out) &
        bind(c,name='tbs_surface_to_nurbs_split')
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: u_continuity
      integer(c_size_t), value :: v_continuity
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_to_nurbs_split
    end function
    function c_nurbs_surface_clone(nurbs, out) bind(c,name='tbs_nurbs_surface_clone')
      import
      type(c_ptr), value :: nurbs
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_nurbs_surface_clone
    end function
    function c_nurbs_surface_size(nurbs, direction, order, count, dim) &
        bind(c,name='tbs_nurbs_surface_size')
      import
      type(c_ptr), value :: nurbs
      integer(c_int32_t), value :: direction
      integer(c_size_t), intent(out) :: order
      integer(c_size_t), intent(out) :: count
      integer(c_size_t), intent(out) :: dim
      integer(c_int32_t) :: c_nurbs_surface_size
    end function
    function c_nurbs_surface_knots(nurbs, direction, out, out_len) &
        bind(c,name='tbs_nurbs_surface_knots')
      import
      type(c_ptr), value :: nurbs
      integer(c_int32_t), value :: direction
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_surface_knots
    end function
    function c_nurbs_surface_points(nurbs, out, out_len) bind(c,name='tbs_nurbs_surface_points')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_surface_points
    end function
    function c_nurbs_surface_weights(nurbs, out, out_len) bind(c,name='tbs_nurbs_surface_weights')
      import
      type(c_ptr), value :: nurbs
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_surface_weights
    end function
    function c_nurbs_surface_parameters(nurbs, direction, x, x_count, out, out_len) &
        bind(c,name='tbs_nurbs_surface_parameters')
      import
      type(c_ptr), value :: nurbs
      integer(c_int32_t), value :: direction
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_surface_parameters
    end function
    function c_nurbs_surface_source_parameters(nurbs, direction, u, u_count, out, out_len) &
        bind(c,name='tbs_nurbs_surface_source_parameters')
      import
      type(c_ptr), value :: nurbs
      integer(c_int32_t), value :: direction
      real(c_double), intent(in) :: u(*)
      integer(c_size_t), value :: u_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_nurbs_surface_source_parameters
    end function
    subroutine c_nurbs_surface_free(nurbs) bind(c,name='tbs_nurbs_surface_free')
      import
      type(c_ptr), value :: nurbs
    end subroutine
    function c_surface_from_nurbs(u_order, v_order, dim, u_knots, v_knots, points, weights, u_count, &
        v_count, tolerance, out) bind(c,name='tbs_surface_from_nurbs')
      import
      integer(c_size_t), value :: u_order
      integer(c_size_t), value :: v_order
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: u_knots(*)
      real(c_double), intent(in) :: v_knots(*)
      real(c_double), intent(in) :: points(*)
      type(c_ptr), value :: weights
      integer(c_size_t), value :: u_count
      integer(c_size_t), value :: v_count
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_from_nurbs
    end function
    function c_curve_tangents(curve, x, x_count, out, out_len) bind(c,name='tbs_curve_tangents')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_tangents
    end function
    function c_curve_curvatures(curve, x, x_count, out, out_len) bind(c,name='tbs_curve_curvatures')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: x(*)
      integer(c_size_t), value :: x_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_curvatures
    end function
    function c_curve_bounding_box(curve, out, out_len) bind(c,name='tbs_curve_bounding_box')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_bounding_box
    end function
    function c_surface_bounding_box(surface, out, out_len) bind(c,name='tbs_surface_bounding_box')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_surface_bounding_box
    end function
    function c_curve_length(curve, from, to, relative_tolerance, out) bind(c,name='tbs_curve_length')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), value :: to
      real(c_double), value :: relative_tolerance
      real(c_double), intent(out) :: out
      integer(c_int32_t) :: c_curve_length
    end function
    function c_curve_parameters_at_lengths(curve, from, lengths, length_count, relative_tolerance, out, &
        out_len) bind(c,name='tbs_curve_parameters_at_lengths')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: from
      real(c_double), intent(in) :: lengths(*)
      integer(c_size_t), value :: length_count
      real(c_double), value :: relative_tolerance
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_curve_parameters_at_lengths
    end function
    function c_curve_closest(curve, point, dim, x, distance) bind(c,name='tbs_curve_closest')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: point(*)
      integer(c_size_t), value :: dim
      real(c_double), intent(out) :: x
      real(c_double), intent(out) :: distance
      integer(c_int32_t) :: c_curve_closest
    end function
    function c_curve_closest_from(curve, point, dim, start, x, distance) &
        bind(c,name='tbs_curve_closest_from')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: point(*)
      integer(c_size_t), value :: dim
      real(c_double), value :: start
      real(c_double), intent(out) :: x
      real(c_double), intent(out) :: distance
      integer(c_int32_t) :: c_curve_closest_from
    end function
    function c_surface_closest_from(surface, point, dim, u_start, v_start, u, v, distance) &
        bind(c,name='tbs_surface_closest_from')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: point(*)
      integer(c_size_t), value :: dim
      real(c_double), value :: u_start
      real(c_double), value :: v_start
      real(c_double), intent(out) :: u
      real(c_double), intent(out) :: v
      real(c_double), intent(out) :: distance
      integer(c_int32_t) :: c_surface_closest_from
    end function
    function c_curve_plane_crossings(curve, normal, dim, offset, out) &
        bind(c,name='tbs_curve_plane_crossings')
      import
      type(c_ptr), value :: curve
      real(c_double), intent(in) :: normal(*)
      integer(c_size_t), value :: dim
      real(c_double), value :: offset
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_plane_crossings
    end function
    function c_curve_crossings(curve, other, out) bind(c,name='tbs_curve_crossings')
      import
      type(c_ptr), value :: curve
      type(c_ptr), value :: other
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_crossings
    end function
    function c_curve_polyline(curve, tolerance, parameters, points) bind(c,name='tbs_curve_polyline')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: parameters
      type(c_ptr), intent(out) :: points
      integer(c_int32_t) :: c_curve_polyline
    end function
    function c_curve_arcs(curve, tolerance, points, turns) bind(c,name='tbs_curve_arcs')
      import
      type(c_ptr), value :: curve
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: points
      type(c_ptr), intent(out) :: turns
      integer(c_int32_t) :: c_curve_arcs
    end function
    function c_curve_series(basis, dim, coefficients, count, out) bind(c,name='tbs_curve_series')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: coefficients(*)
      integer(c_size_t), value :: count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_series
    end function
    function c_curve_ellipse(basis, dim, centre, first_axis, second_axis, out) &
        bind(c,name='tbs_curve_ellipse')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: centre(*)
      real(c_double), intent(in) :: first_axis(*)
      real(c_double), intent(in) :: second_axis(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_ellipse
    end function
    function c_curve_hyperbola(basis, dim, centre, first_axis, second_axis, out) &
        bind(c,name='tbs_curve_hyperbola')
      import
      type(c_ptr), value :: basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: centre(*)
      real(c_double), intent(in) :: first_axis(*)
      real(c_double), intent(in) :: second_axis(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_hyperbola
    end function
    function c_curve_cam(lift, base_radius, follower, out) bind(c,name='tbs_curve_cam')
      import
      type(c_ptr), value :: lift
      real(c_double), value :: base_radius
      integer(c_int32_t), value :: follower
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_cam
    end function
    function c_curve_line(dim, start, end, out) bind(c,name='tbs_curve_line')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: start(*)
      real(c_double), intent(in) :: end(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_line
    end function
    function c_curve_from_polyline(dim, points, count, closed, out) &
        bind(c,name='tbs_curve_from_polyline')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: count
      integer(c_int32_t), value :: closed
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_from_polyline
    end function
    function c_curve_arc_about(dim, centre, start, axis, angle, out) bind(c,name='tbs_curve_arc_about')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: centre(*)
      real(c_double), intent(in) :: start(*)
      real(c_double), intent(in) :: axis(*)
      real(c_double), value :: angle
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_arc_about
    end function
    function c_curve_arc_through(dim, start, middle, end, out) bind(c,name='tbs_curve_arc_through')
      import
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: start(*)
      real(c_double), intent(in) :: middle(*)
      real(c_double), intent(in) :: end(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_curve_arc_through
    end function
    function c_surface_new(u, v, dim, points, point_count, out) bind(c,name='tbs_surface_new')
      import
      type(c_ptr), value :: u
      type(c_ptr), value :: v
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: points(*)
      integer(c_size_t), value :: point_count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_new
    end function
    function c_surface_fit(u_basis, v_basis, dim, u, u_count, v, v_count, points, out) &
        bind(c,name='tbs_surface_fit')
      import
      type(c_ptr), value :: u_basis
      type(c_ptr), value :: v_basis
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: u(*)
      integer(c_size_t), value :: u_count
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: v_count
      real(c_double), intent(in) :: points(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_fit
    end function
    function c_surface_clone(surface, out) bind(c,name='tbs_surface_clone')
      import
      type(c_ptr), value :: surface
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_clone
    end function
    function c_surface_basis(surface, direction, out) bind(c,name='tbs_surface_basis')
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: direction
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_basis
    end function
    function c_surface_dim(surface, out) bind(c,name='tbs_surface_dim')
      import
      type(c_ptr), value :: surface
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_surface_dim
    end function
    function c_surface_point_count(surface, out) bind(c,name='tbs_surface_point_count')
      import
      type(c_ptr), value :: surface
      integer(c_size_t), intent(out) :: out
      integer(c_int32_t) :: c_surface_point_count
    end function
    function c_surface_points(surface, out, out_len) bind(c,name='tbs_surface_points')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_surface_points
    end function
    function c_surface_is_closed(surface, direction, tolerance, out) &
        bind(c,name='tbs_surface_is_closed')
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: direction
      real(c_double), value :: tolerance
      integer(c_int32_t), intent(out) :: out
      integer(c_int32_t) :: c_surface_is_closed
    end function
    function c_surface_closest(surface, point, dim, u, v, distance) bind(c,name='tbs_surface_closest')
      import
      type(c_ptr), value :: surface
      real(c_double), intent(in) :: point(*)
      integer(c_size_t), value :: dim
      real(c_double), intent(out) :: u
      real(c_double), intent(out) :: v
      real(c_double), intent(out) :: distance
      integer(c_int32_t) :: c_surface_closest
    end function
    function c_surface_iso_curve(surface, fixed, value, out) bind(c,name='tbs_surface_iso_curve')
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: fixed
      real(c_double), value :: value
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_iso_curve
    end function
    function c_surface_insert_knots(surface, direction, knots, knot_count, out) &
        bind(c,name='tbs_surface_insert_knots')
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: direction
      real(c_double), intent(in) :: knots(*)
      integer(c_size_t), value :: knot_count
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_insert_knots
    end function
    function c_surface_elevate(surface, direction, order, out) bind(c,name='tbs_surface_elevate')
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: direction
      integer(c_size_t), value :: order
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_elevate
    end function
    function c_surface_transform(surface, new_dim, matrix, offset, out) &
        bind(c,name='tbs_surface_transform')
      import
      type(c_ptr), value :: surface
      integer(c_size_t), value :: new_dim
      real(c_double), intent(in) :: matrix(*)
      real(c_double), intent(in) :: offset(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_transform
    end function
    function c_surface_reverse(surface, direction, out) bind(c,name='tbs_surface_reverse')
      import
      type(c_ptr), value :: surface
      integer(c_int32_t), value :: direction
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_reverse
    end function
    function c_surface_transpose(surface, out) bind(c,name='tbs_surface_transpose')
      import
      type(c_ptr), value :: surface
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_transpose
    end function
    function c_surface_patch(surface, u_from, u_to, v_from, v_to, out) bind(c,name='tbs_surface_patch')
      import
      type(c_ptr), value :: surface
      real(c_double), value :: u_from
      real(c_double), value :: u_to
      real(c_double), value :: v_from
      real(c_double), value :: v_to
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_patch
    end function
    subroutine c_surface_free(surface) bind(c,name='tbs_surface_free')
      import
      type(c_ptr), value :: surface
    end subroutine
    function c_surface_revolve(profile, origin, axis, order, sides, out) &
        bind(c,name='tbs_surface_revolve')
      import
      type(c_ptr), value :: profile
      real(c_double), intent(in) :: origin(*)
      real(c_double), intent(in) :: axis(*)
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_revolve
    end function
    function c_surface_extrude(profile, direction, out) bind(c,name='tbs_surface_extrude')
      import
      type(c_ptr), value :: profile
      real(c_double), intent(in) :: direction(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_extrude
    end function
    function c_surface_sphere(order, sides, radius, out) bind(c,name='tbs_surface_sphere')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: radius
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_sphere
    end function
    function c_surface_ellipsoid(order, sides, radii, out) bind(c,name='tbs_surface_ellipsoid')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), intent(in) :: radii(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_ellipsoid
    end function
    function c_surface_torus(order, sides, major_radius, minor_radius, out) &
        bind(c,name='tbs_surface_torus')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: major_radius
      real(c_double), value :: minor_radius
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_torus
    end function
    function c_surface_cylinder(order, sides, radius, height, out) bind(c,name='tbs_surface_cylinder')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: radius
      real(c_double), value :: height
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_cylinder
    end function
    function c_surface_cone(order, sides, bottom_radius, top_radius, height, out) &
        bind(c,name='tbs_surface_cone')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: bottom_radius
      real(c_double), value :: top_radius
      real(c_double), value :: height
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_cone
    end function
    function c_surface_hyperboloid(order, sides, a, c, from, to, out) &
        bind(c,name='tbs_surface_hyperboloid')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: a
      real(c_double), value :: c
      real(c_double), value :: from
      real(c_double), value :: to
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_hyperboloid
    end function
    function c_surface_annulus(order, sides, inner_radius, outer_radius, out) &
        bind(c,name='tbs_surface_annulus')
      import
      integer(c_size_t), value :: order
      integer(c_size_t), value :: sides
      real(c_double), value :: inner_radius
      real(c_double), value :: outer_radius
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_annulus
    end function
    function c_surface_ruled(first, second, tolerance, out) bind(c,name='tbs_surface_ruled')
      import
      type(c_ptr), value :: first
      type(c_ptr), value :: second
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_ruled
    end function
    function c_surface_loft(sections, count, v, order, closed, tolerance, out) &
        bind(c,name='tbs_surface_loft')
      import
      type(c_ptr), intent(in) :: sections(*)
      integer(c_size_t), value :: count
      type(c_ptr), value :: v
      integer(c_size_t), value :: order
      integer(c_int32_t), value :: closed
      real(c_double), value :: tolerance
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_loft
    end function
    function c_surface_interpolate(u_family, u_frequency, u_order, u_period, v_family, v_frequency, &
        v_order, v_period, dim, u, u_count, v, v_count, points, out) bind(c,name='tbs_surface_interpolate')
      import
      integer(c_int32_t), value :: u_family
      real(c_double), value :: u_frequency
      integer(c_size_t), value :: u_order
      real(c_double), value :: u_period
      integer(c_int32_t), value :: v_family
      real(c_double), value :: v_frequency
      integer(c_size_t), value :: v_order
      real(c_double), value :: v_period
      integer(c_size_t), value :: dim
      real(c_double), intent(in) :: u(*)
      integer(c_size_t), value :: u_count
      real(c_double), intent(in) :: v(*)
      integer(c_size_t), value :: v_count
      real(c_double), intent(in) :: points(*)
      type(c_ptr), intent(out) :: out
      integer(c_int32_t) :: c_surface_interpolate
    end function
    function c_weights(family, frequency, order, knots, knot_count, out, out_len) &
        bind(c,name='tbs_weights')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), intent(in) :: knots(*)
      integer(c_size_t), value :: knot_count
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_weights
    end function
    function c_weights_with(family, frequency, order, knots, knot_count, method, out, out_len) &
        bind(c,name='tbs_weights_with')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), intent(in) :: knots(*)
      integer(c_size_t), value :: knot_count
      integer(c_int32_t), value :: method
      real(c_double), intent(inout) :: out(*)
      integer(c_size_t), value :: out_len
      integer(c_int32_t) :: c_weights_with
    end function
    function c_weight_uniform(family, frequency, order, spacing, out) bind(c,name='tbs_weight_uniform')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), value :: spacing
      real(c_double), intent(out) :: out
      integer(c_int32_t) :: c_weight_uniform
    end function
    function c_weight_uniform_with(family, frequency, order, spacing, method, out) &
        bind(c,name='tbs_weight_uniform_with')
      import
      integer(c_int32_t), value :: family
      real(c_double), value :: frequency
      integer(c_size_t), value :: order
      real(c_double), value :: spacing
      integer(c_int32_t), value :: method
      real(c_double), intent(out) :: out
      integer(c_int32_t) :: c_weight_uniform_with
    end function
    function c_weight_term_counts(order, permutations, pairings, signs) &
        bind(c,name='tbs_weight_term_counts')
      import
      integer(c_size_t), value :: order
      real(c_double), intent(out) :: permutations
      real(c_double), intent(out) :: pairings
      real(c_double), intent(out) :: signs
      integer(c_int32_t) :: c_weight_term_counts
    end function
  end interface
end module
