!> The plain data from which each kind of handle can be built again, with the same bits.
module tbspline_recipes
  use tbspline_support
  implicit none
  private
  public :: recipe, write_recipe, copy_numbers, build, cached, discard

  !> The first three are built from their own numbers. The others are made from the numbers of their source.
  integer, parameter, public :: A_BASIS = 1, A_CURVE = 2, A_SURFACE = 3
  integer, parameter, public :: CURVE_TO_NURBS = 4, CURVE_TO_BEZIER = 5, SURFACE_TO_NURBS = 6, SURFACE_TO_MESH = 7
  integer, parameter, public :: CURVE_TO_SPLIT_NURBS = 8, SURFACE_TO_SPLIT_NURBS = 9

  !> In `numbers`, a basis is these five and then its knots.
  integer, parameter :: FAMILY = 1, FREQUENCY = 2, ORDER = 3, PERIODIC = 4, KNOT_COUNT = 5

  type :: recipe
    integer :: kind = 0
    !> The number of coordinates of a point, or 0 for a basis.
    integer :: dim = 0
    !> That of a mesh.
    real(dp) :: tolerance = 0
    !> That of a split NURBS, in each direction.
    integer :: continuity(2) = 0
    !> Each basis, and then the control points.
    real(dp), allocatable :: numbers(:)
  end type

contains

  !> Fills in the dim and numbers of a basis, curve or surface from its handle. False means that memory ran out.
  logical function write_recipe(self, handle) result(done)
    type(recipe), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    type(c_ptr) :: bases(2)
    integer(sz) :: ends(0:2), coordinates
    integer :: i, status
    bases = c_null_ptr
    coordinates = 0
    select case (self%kind)
    case (A_BASIS)
      done = c_basis_clone(handle, bases(1)) == TBS_OK
    case (A_CURVE)
      done = c_curve_basis(handle, bases(1)) == TBS_OK
      self%dim = get_count(c_curve_dim, handle)
      coordinates = int(self%dim, sz)*get_count(c_curve_point_count, handle)
    case default
      done = c_surface_basis(handle, TBS_DIRECTION_U, bases(1)) == TBS_OK
      if (done) done = c_surface_basis(handle, TBS_DIRECTION_V, bases(2)) == TBS_OK
      self%dim = get_count(c_surface_dim, handle)
      coordinates = int(self%dim, sz)*get_count(c_surface_point_count, handle)
    end select
    ends = 0
    do i = 1, 2
      if (c_associated(bases(i))) ends(i:) = ends(i - 1) + KNOT_COUNT + get_count(c_basis_knot_count, bases(i))
    end do
    allocate (self%numbers(ends(2) + coordinates), stat=status)
    done = done .and. status == 0
    do i = 1, 2
      if (done .and. c_associated(bases(i))) call write_basis(bases(i), self%numbers(ends(i - 1) + 1:ends(i)))
      call c_basis_free(bases(i))
    end do
    if (.not. done) return
    if (self%kind == A_CURVE) call check(c_curve_points(handle, self%numbers(ends(2) + 1:), coordinates))
    if (self%kind == A_SURFACE) call check(c_surface_points(handle, self%numbers(ends(2) + 1:), coordinates))
  end function

  subroutine write_basis(basis, numbers)
    type(c_ptr), intent(in) :: basis
    real(dp), contiguous, intent(out) :: numbers(:)
    integer(c_int32_t) :: code
    call check(c_basis_family(basis, code))
    numbers(FAMILY) = code
    call check(c_basis_frequency(basis, numbers(FREQUENCY)))
    numbers(ORDER) = get_count(c_basis_order, basis)
    call check(c_basis_is_periodic(basis, code))
    numbers(PERIODIC) = code
    numbers(KNOT_COUNT) = size(numbers) - KNOT_COUNT
    call check(c_basis_knots(basis, numbers(KNOT_COUNT + 1:), size(numbers, kind=sz) - KNOT_COUNT))
  end subroutine

  !> Fills in the dim and numbers of a NURBS or mesh from its source. False means that memory ran out.
  logical function copy_numbers(self, source) result(done)
    type(recipe), intent(inout) :: self
    type(recipe), intent(in) :: source
    integer :: status
    self%dim = source%dim
    allocate (self%numbers(size(source%numbers, kind=sz)), stat=status)
    done = status == 0
    if (done) self%numbers(:) = source%numbers
  end function

  !> A new handle. Every step has succeeded before, so NULL means that memory ran out. A step that is given
  !> NULL gives NULL, which is why no status is looked at.
  type(c_ptr) function build(self) result(handle)
    type(recipe), intent(in) :: self
    type(c_ptr) :: u, v, source
    integer(sz) :: used, dim, continuity(2)
    integer(c_int32_t) :: status
    used = 0
    dim = self%dim
    continuity = self%continuity
    u = next_basis(self%numbers, used)
    handle = u
    select case (self%kind)
    case (A_CURVE, CURVE_TO_NURBS, CURVE_TO_BEZIER, CURVE_TO_SPLIT_NURBS)
      status = c_curve_new(u, dim, self%numbers(used + 1:), (size(self%numbers, kind=sz) - used)/dim, source)
      call c_basis_free(u)
      handle = source
      if (self%kind == CURVE_TO_NURBS) status = c_curve_to_nurbs(source, handle)
      if (self%kind == CURVE_TO_BEZIER) status = c_curve_to_bezier(source, handle)
      if (self%kind == CURVE_TO_SPLIT_NURBS) status = c_curve_to_nurbs_split(source, continuity(1), handle)
      if (self%kind /= A_CURVE) call c_curve_free(source)
    case (A_SURFACE, SURFACE_TO_NURBS, SURFACE_TO_SPLIT_NURBS, SURFACE_TO_MESH)
      v = next_basis(self%numbers, used)
      status = c_surface_new(u, v, dim, self%numbers(used + 1:), (size(self%numbers, kind=sz) - used)/dim, source)
      call c_basis_free(u)
      call c_basis_free(v)
      handle = source
      if (self%kind == SURFACE_TO_NURBS) status = c_surface_to_nurbs(source, handle)
      if (self%kind == SURFACE_TO_SPLIT_NURBS) &
        status = c_surface_to_nurbs_split(source, continuity(1), continuity(2), handle)
      if (self%kind == SURFACE_TO_MESH) status = c_surface_mesh(source, self%tolerance, handle)
      if (self%kind /= A_SURFACE) call c_surface_free(source)
    end select
  end function

  !> Builds the basis that follows the first `used` numbers, and adds its own to `used`.
  type(c_ptr) function next_basis(numbers, used) result(basis)
    real(dp), contiguous, intent(in) :: numbers(:)
    integer(sz), intent(inout) :: used
    procedure(c_basis_new), pointer :: new
    integer(sz) :: count
    integer(c_int32_t) :: status
    count = nint(numbers(used + KNOT_COUNT), sz)
    new => c_basis_new
    if (numbers(used + PERIODIC) > 0) new => c_basis_new_periodic
    status = new(nint(numbers(used + FAMILY)), numbers(used + FREQUENCY), nint(numbers(used + ORDER), sz), &
                 numbers(used + KNOT_COUNT + 1:), count, basis)
    used = used + KNOT_COUNT + count
  end function

  !> Gives a handle to the cache under `id`, and returns the one to use. See cache_add.
  type(c_ptr) function cached(self, id, handle)
    type(recipe), intent(in) :: self
    integer(c_int64_t), intent(inout) :: id(2)
    type(c_ptr), intent(in) :: handle
    procedure(c_basis_clone), pointer :: clone
    procedure(c_basis_free), pointer :: free
    integer(c_int64_t) :: bytes
    bytes = 0
    if (c_associated(handle)) bytes = estimated_bytes(self, handle)
    call functions_of(self%kind, clone, free)
    cached = cache_add(id, handle, bytes, c_funloc(clone), c_funloc(free))
  end function

  !> Frees a handle that the cache was not given.
  subroutine discard(kind, handle)
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: handle
    procedure(c_basis_clone), pointer :: clone
    procedure(c_basis_free), pointer :: free
    call functions_of(kind, clone, free)
    call free(handle)
  end subroutine

  subroutine functions_of(kind, clone, free)
    integer, intent(in) :: kind
    procedure(c_basis_clone), pointer, intent(out) :: clone
    procedure(c_basis_free), pointer, intent(out) :: free
    select case (kind)
    case (A_BASIS)
      clone => c_basis_clone
      free => c_basis_free
    case (A_CURVE)
      clone => c_curve_clone
      free => c_curve_free
    case (A_SURFACE)
      clone => c_surface_clone
      free => c_surface_free
    case (CURVE_TO_NURBS, CURVE_TO_BEZIER, CURVE_TO_SPLIT_NURBS)
      clone => c_nurbs_curve_clone
      free => c_nurbs_curve_free
    case (SURFACE_TO_NURBS, SURFACE_TO_SPLIT_NURBS)
      clone => c_nurbs_surface_clone
      free => c_nurbs_surface_free
    case default
      clone => c_mesh_clone
      free => c_mesh_free
    end select
  end subroutine

  !> About what a handle takes once it has been evaluated, which builds tables that grow with the order.
  integer(c_int64_t) function estimated_bytes(self, handle) result(bytes)
    type(recipe), intent(in) :: self
    type(c_ptr), intent(in) :: handle
    integer(sz) :: doubles, m, count, other, dim
    doubles = size(self%numbers, kind=sz)
    m = nint(self%numbers(ORDER), sz)
    select case (self%kind)
    case (A_BASIS)
      ! A basis has the table of m by m for each span only up to 8 MiB.
      doubles = doubles*(2*m + 4) + min(doubles*m*m, 2_sz**20)
    case (A_CURVE)
      doubles = doubles*2*(m + 2)
    case (A_SURFACE)
      doubles = doubles*(m*nint(self%numbers(KNOT_COUNT + nint(self%numbers(KNOT_COUNT), sz) + ORDER), sz) + 2)
    case (CURVE_TO_NURBS, CURVE_TO_BEZIER, CURVE_TO_SPLIT_NURBS)
      call check(c_nurbs_curve_size(handle, m, count, dim))
      doubles = doubles + count*(dim + 2)
    case (SURFACE_TO_NURBS, SURFACE_TO_SPLIT_NURBS)
      call check(c_nurbs_surface_size(handle, TBS_DIRECTION_U, m, count, dim))
      call check(c_nurbs_surface_size(handle, TBS_DIRECTION_V, m, other, dim))
      doubles = count*other*(dim + 1)
    case (SURFACE_TO_MESH)
      call check(c_mesh_size(handle, count, other, dim))
      doubles = count*(dim + 2) + 3*other
    end select
    bytes = 8*int(doubles, c_int64_t) + 2048
  end function
end module
