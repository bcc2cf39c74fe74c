!> One point a call from Fortran: through the module, and straight through the C function.
module fortran_bench
  use, intrinsic :: iso_c_binding
  use tbspline
  use tbspline_c, only: c_curve_eval
  use tbspline_objects, only: raw_all
  implicit none
  private

  type(tbs_curve), allocatable :: curves(:)

contains

  !> Makes the module's curves, all trigonometric and on the same knots.
  subroutine fortran_curves(order, point_count, knots, count, points) bind(c)
    integer(c_size_t), value :: order, point_count, count
    real(c_double), intent(in) :: knots(point_count + order), points(3, point_count, count)
    type(tbs_basis) :: basis
    integer(c_size_t) :: i
    if (allocated(curves)) then
      call curves%free()
      deallocate (curves)
    end if
    allocate (curves(count))
    do i = 1, count
      call basis%init(TBS_TRIGONOMETRIC, 1.0_c_double, int(order), knots)
      call curves(i)%init(basis, points(:, :, i))
    end do
  end subroutine

  !> The handles that the module uses for its curves. They are valid until it makes another object.
  subroutine fortran_handles(handles) bind(c)
    type(c_ptr), intent(out) :: handles(size(curves))
    handles = raw_all(curves)
  end subroutine

  !> Each parameter goes to the next curve.
  subroutine fortran_module_points(count, x, out) bind(c)
    integer(c_size_t), value :: count
    real(c_double), intent(in) :: x(count)
    real(c_double), intent(out) :: out(3, count)
    integer(c_size_t) :: i, next
    next = 0
    do i = 1, count
      next = merge(1_c_size_t, next + 1, next == size(curves))
      call curves(next)%eval(x(i), out(:, i))
    end do
  end subroutine

  subroutine fortran_c_points(handle_count, handles, count, x, out) bind(c)
    integer(c_size_t), value :: handle_count, count
    type(c_ptr), intent(in) :: handles(handle_count)
    real(c_double), intent(in) :: x(count)
    real(c_double), intent(out) :: out(3, count)
    integer(c_size_t) :: i, next
    next = 0
    do i = 1, count
      next = merge(1_c_size_t, next + 1, next == handle_count)
      if (c_curve_eval(handles(next), x(i), 1_c_size_t, 0_c_size_t, out(1, i), 3_c_size_t) /= TBS_OK) error stop
    end do
  end subroutine
end module
