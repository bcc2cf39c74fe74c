  ! Part of tbspline_curve: fits that make their own choices, and least-squares circles.

  !> Makes a fit to points(dim, size(x)) over x, in any order. It is periodic only if it has a period, and trigonometric
  !> by default. With a tolerance it places few knots, so that no row is farther away. With spans it takes that many
  !> equal ones, on which waves of length `wavelength` are halved. With neither it finds the noise, and smooths it away.
  !> `gap` is a TBS_FIT_GAP_ constant.
  !>
  !> residuals(size(x)) gets each value less the curve's, or their distance if dim > 1, and `noise` the estimated
  !> standard deviation of a value.
  subroutine fit_function(self, x, points, period, family, frequency, order, tolerance, spans, wavelength, gap, &
                          residuals, noise, warnings, stat, errmsg)
    class(tbs_curve), intent(inout) :: self
    real(dp), intent(in) :: x(:), points(:, :)
    real(dp), intent(in), optional :: period, frequency, tolerance, wavelength
    integer, intent(in), optional :: family, order, spans, gap
    real(dp), intent(out), optional :: residuals(:), noise
    type(tbs_fit_warning), allocatable, intent(out), optional :: warnings(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: new, notes
    real(dp), allocatable :: misses(:)
    real(dp) :: deviation
    if (misshapen('points', shape(points), [size(points, 1), size(x)], stat, errmsg)) return
    if (misshapen_output('residuals', residuals, size(x), misses, stat, errmsg)) return
    call check(c_curve_fit_function(or_trigonometric(family), or_else(frequency, 0.0_dp), int(or_zero(order), sz), &
                                    size(points, 1, sz), x, points, size(x, kind=sz), or_else(period, 0.0_dp), &
                                    or_else(tolerance, 0.0_dp), int(or_zero(spans), sz), or_else(wavelength, 0.0_dp), &
                                    or_zero(gap), misses, size(misses, kind=sz), deviation, notes, new), stat, errmsg)
    if (present(residuals)) residuals = misses
    if (present(noise)) noise = deviation
    call take_warnings(notes, warnings)
    call adopt(self, new, stat, errmsg)
  end subroutine

  !> As fit_function, for points(dim, n) in their order along a curve, whose parameter runs from 0 to 1. The
  !> tolerance and residuals(n) are distances to the curve, and parameters(n) are those of its nearest points.
  subroutine fit_outline(self, points, closed, family, frequency, order, tolerance, spans, wavelength, &
                         parameters, residuals, noise, warnings, stat, errmsg)
    class(tbs_curve), intent(inout) :: self
    real(dp), intent(in) :: points(:, :)
    logical, intent(in), optional :: closed
    real(dp), intent(in), optional :: frequency, tolerance, wavelength
    integer, intent(in), optional :: family, order, spans
    real(dp), intent(out), optional :: parameters(:), residuals(:), noise
    type(tbs_fit_warning), allocatable, intent(out), optional :: warnings(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: new, notes
    real(dp), allocatable :: x(:), misses(:)
    real(dp) :: deviation
    if (misshapen_output('parameters', parameters, size(points, 2), x, stat, errmsg)) return
    if (misshapen_output('residuals', residuals, size(points, 2), misses, stat, errmsg)) return
    call check(c_curve_fit_outline(or_trigonometric(family), or_else(frequency, 0.0_dp), int(or_zero(order), sz), &
                                   size(points, 1, sz), points, size(points, 2, sz), to_flag(closed), &
                                   or_else(tolerance, 0.0_dp), int(or_zero(spans), sz), or_else(wavelength, 0.0_dp), &
                                   x, size(x, kind=sz), misses, size(misses, kind=sz), deviation, notes, new), &
               stat, errmsg)
    if (present(parameters)) parameters = x
    if (present(residuals)) residuals = misses
    if (present(noise)) noise = deviation
    call take_warnings(notes, warnings)
    call adopt(self, new, stat, errmsg)
  end subroutine

  integer(c_int32_t) function or_trigonometric(family)
    integer, intent(in), optional :: family
    or_trigonometric = TBS_TRIGONOMETRIC
    if (present(family)) or_trigonometric = family
  end function

  !> Frees a tbs_array of four numbers for each warning, after reading it if the caller wants them.
  subroutine take_warnings(array, warnings)
    type(c_ptr), intent(in) :: array
    type(tbs_fit_warning), allocatable, intent(out), optional :: warnings(:)
    real(dp), allocatable :: numbers(:, :)
    integer :: i
    call take_columns(array, 4, numbers)
    if (.not. present(warnings)) return
    allocate (warnings(size(numbers, 2)))
    do i = 1, size(warnings)
      warnings(i) = tbs_fit_warning(nint(numbers(1, i)), nint(numbers(2:3, i)) + 1, numbers(4, i))
    end do
  end subroutine

  !> A sentence for the user about a TBS_FIT_WARNING_ kind.
  function tbs_fit_warning_text(kind) result(text)
    integer, intent(in) :: kind
    character(:), allocatable :: text
    call from_c(c_fit_warning_text(int(kind, c_int32_t)), text)
  end function

  !> Makes the circle with the least sum of squared distances to points(dim, n), for dim 2 or 3. Its parameter is
  !> the angle. Writes centre(dim), the roundness from peak to valley, the unit normal(3), and deviations(n), how
  !> far outside the circle each point is.
  subroutine fit_circle(self, points, centre, diameter, roundness, normal, deviations, stat, errmsg)
    class(tbs_curve), intent(inout) :: self
    real(dp), intent(in) :: points(:, :)
    real(dp), intent(out) :: centre(:), diameter, roundness
    real(dp), intent(out), optional :: normal(:), deviations(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(c_ptr) :: new
    real(dp), allocatable :: axis(:), misses(:)
    if (misshapen('centre', shape(centre), [size(points, 1)], stat, errmsg)) return
    if (misshapen_output('normal', normal, 3, axis, stat, errmsg)) return
    if (misshapen_output('deviations', deviations, size(points, 2), misses, stat, errmsg)) return
    call check(c_curve_fit_circle(size(points, 1, sz), points, size(points, 2, sz), centre, size(centre, kind=sz), &
                                  axis, 3_sz, diameter, roundness, misses, size(misses, kind=sz), new), stat, errmsg)
    if (present(normal)) normal = axis
    if (present(deviations)) deviations = misses
    call adopt(self, new, stat, errmsg)
  end subroutine

  !> The least-squares circle of radii at the angles x, where `period` is one turn. centre(2) is the eccentricity, and
  !> the other results are as for fit_circle.
  subroutine tbs_roundness(x, radii, period, centre, diameter, roundness, deviations, stat, errmsg)
    real(dp), intent(in) :: x(:), radii(:), period
    real(dp), intent(out) :: centre(:), diameter, roundness
    real(dp), intent(out), optional :: deviations(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    real(dp), allocatable :: misses(:)
    if (misshapen('radii', shape(radii), shape(x), stat, errmsg)) return
    if (misshapen('centre', shape(centre), [2], stat, errmsg)) return
    if (misshapen_output('deviations', deviations, size(x), misses, stat, errmsg)) return
    call check(c_roundness(x, radii, size(x, kind=sz), period, centre, 2_sz, diameter, roundness, &
                           misses, size(misses, kind=sz)), stat, errmsg)
    if (present(deviations)) deviations = misses
  end subroutine

  !> Plots the deviations that tbs_roundness finds.
  subroutine plot_roundness_of_trace(x, radii, period, path, title, stat, errmsg)
    real(dp), intent(in) :: x(:), radii(:), period
    character(*), intent(in) :: path
    character(*), intent(in), optional :: title
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:, kind=c_char), allocatable :: text
    if (misshapen('radii', shape(radii), shape(x), stat, errmsg)) return
    call optional_to_c(title, text)
    call check(c_plot_roundness(x, radii, size(x, kind=sz), period, to_c(path), text), stat, errmsg)
  end subroutine

  !> Plots the deviations that fit_circle finds.
  subroutine plot_roundness_of_points(points, path, title, stat, errmsg)
    real(dp), intent(in) :: points(:, :)
    character(*), intent(in) :: path
    character(*), intent(in), optional :: title
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    character(:, kind=c_char), allocatable :: text
    call optional_to_c(title, text)
    call check(c_plot_roundness_points(size(points, 1, sz), points, size(points, 2, sz), to_c(path), text), &
               stat, errmsg)
  end subroutine
