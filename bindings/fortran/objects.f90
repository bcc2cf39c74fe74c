!> What makes every public type a value. An object holds a recipe and no handle, so the compiler may copy it in
!> any way. Its id finds a handle in the cache, and one that is no longer there is built again.
module tbspline_objects
  use tbspline_support
  use tbspline_recipes
  implicit none
  private :: recipe, write_recipe, copy_numbers, build, cached, discard, free, is_set, rebuilt

  type :: tbs_object
    private
    !> One allocatable scalar, because in `associate (c => f())` gfortran 12 frees the components of `c` before
    !> it has set them. The fewer bytes it reads there, the likelier they are to be zero.
    type(recipe), allocatable :: own
    !> These count only while there is a recipe. They stand outside it, so that a call need not read that memory.
    integer(c_int64_t) :: id(2) = 0
    integer :: coordinates = 0
  contains
    procedure :: free, is_set
  end type

contains

  !> Empties the object now, rather than at the end of its scope. Its copies stay as they are.
  impure elemental subroutine free(self)
    class(tbs_object), intent(inout) :: self
    if (.not. allocated(self%own)) return
    call cache_drop(self%id)
    deallocate (self%own)
  end subroutine

  elemental logical function is_set(self)
    class(tbs_object), intent(in) :: self
    is_set = allocated(self%own)
  end function

  !> The handle, or NULL for an empty object. Pass it straight to a C function: it stays valid only until this
  !> thread has asked for four more.
  type(c_ptr) function raw(self)
    class(tbs_object), intent(in) :: self
    raw = c_null_ptr
    if (.not. allocated(self%own)) return
    raw = cache_find(self%id)
    if (.not. c_associated(raw)) raw = rebuilt(self)
  end function

  !> The handle if it is in the cache and points have `dim` coordinates, or else NULL. It is a short cut for calls
  !> at one point, where passing a class and checking a shape in the general way take as long as the evaluation.
  type(c_ptr) function raw_of_dim(self, dim) result(handle)
    type(tbs_object), intent(in) :: self
    integer, value :: dim
    handle = c_null_ptr
    if (.not. allocated(self%own)) return
    if (self%coordinates == dim) handle = cache_find(self%id)
  end function

  type(c_ptr) function rebuilt(self)
    class(tbs_object), intent(in) :: self
    integer(c_int64_t) :: id(2)
    id = self%id
    rebuilt = cached(self%own, id, build(self%own))
  end function

  !> The handles of any number of objects. They stay valid until this thread next calls `adopt`.
  function raw_all(objects) result(handles)
    class(tbs_object), intent(in) :: objects(:)
    type(c_ptr) :: handles(size(objects))
    integer :: i
    call cache_hold(size(objects, kind=sz))
    do i = 1, size(objects)
      handles(i) = raw(objects(i))
    end do
  end function

  !> The number of coordinates of a point, or -1 for an empty object. It needs no handle.
  pure integer function dim_of(self)
    class(tbs_object), intent(in) :: self
    dim_of = -1
    if (allocated(self%own)) dim_of = self%coordinates
  end function

  !> Whether an object is empty, which is then reported as a failure.
  logical function unset(name, self, stat, errmsg)
    character(*), intent(in) :: name
    class(tbs_object), intent(in) :: self
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    unset = .not. allocated(self%own)
    if (unset) call fail(TBS_ERR_NULL, name//IS_EMPTY, stat, errmsg)
  end function

  !> The body of each type's `adopt`: replaces the object by that of a new handle, which the cache takes over.
  !> NULL, from a call that failed, changes nothing. A NURBS or mesh needs the `source` that it was made from.
  subroutine store(self, kind, handle, stat, errmsg, source, tolerance, continuity)
    class(tbs_object), intent(inout) :: self
    integer, intent(in) :: kind
    type(c_ptr), intent(in) :: handle
    integer, intent(inout), optional :: stat
    character(*), intent(inout), optional :: errmsg
    class(tbs_object), intent(in), optional :: source
    real(dp), intent(in), optional :: tolerance
    integer, intent(in), optional :: continuity(2)
    type(recipe), allocatable :: new
    integer(c_int64_t) :: id(2)
    logical :: done
    call cache_hold(0_sz)
    if (.not. c_associated(handle)) return
    allocate (new)
    new%kind = kind
    new%tolerance = or_else(tolerance, 0.0_dp)
    if (present(continuity)) new%continuity = continuity
    if (present(source)) then
      done = copy_numbers(new, source%own)
    else
      done = write_recipe(new, handle)
    end if
    if (done) then
      id = 0
      done = c_associated(cached(new, id, handle))
    else
      call discard(kind, handle)
    end if
    if (done) then
      self%id = id
      self%coordinates = new%dim
      call move_alloc(new, self%own)
    else
      ! Asking clears the cache's own note of the failure, which a later error must not find.
      done = cache_starved() == 0
      call fail(TBS_ERR_MEMORY, 'out of memory for the data of a new object', stat, errmsg)
    end if
  end subroutine
end module
