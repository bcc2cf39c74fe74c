/* Finds the C handle of a Fortran object by its id. Fortran 2008 has neither locks nor variables of one
 * thread, so this part of the module is in C. objects.f90 is its only caller.
 *
 * Each thread has a table of handles that only it uses and frees, so a hit takes no lock. Behind those
 * is one common table, through which threads get clones of one handle, and so share its memory. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif

#include "system.h"
#include "table.h"

typedef struct {
    table handles;
    /* Whether this thread failed to get a handle for lack of memory, and has not yet reported it. */
    int starved;
} thread_state;

/* Both are under the lock. */
static table common;
static object_id last_id;

/* The finalizer of SplitMix64 (Steele, Lea and Flood, 2014), which is one to one. */
static uint64_t mixed(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebu;
    return bits ^ bits >> 31;
}

/* Coarrays copy objects between processes, and a program may hold two copies of this library. Each
 * counts its own objects, so the other half of an id says who counted. */
static void renew_process_number(void) {
    last_id.process = mixed(mixed(mixed(clock_ticks()) + process_id()) + (uintptr_t)&last_id);
}

static void end_thread(void *pointer) {
    thread_state *state = pointer;
    if (state) table_clear(&state->handles);
    free(state);
}

/* Leaves nothing for a leak checker to report. Threads that still run keep their own clones. */
static void at_exit(void) {
    thread_state *state = thread_pointer();
    set_thread_pointer(NULL);
    end_thread(state);
    /* On Windows the thread that holds the lock may have been killed. */
    if (!try_lock()) return;
    stop_watching_threads();
    table_clear(&common);
    unlock();
}

static void start(void) {
    renew_process_number();
    atexit(at_exit);
}

/* This thread's state, or NULL if there is no memory for it. */
static thread_state *own_state(void) {
    thread_state *state = thread_pointer();
    if (state) return state;
    start_once();
    state = calloc(1, sizeof *state);
    if (state && set_thread_pointer(state)) return state;
    free(state);
    return NULL;
}

/* The same item with another handle, which is NULL if there is no memory for it. */
static item cloned(item held) {
    held.clone(held.handle, &held.handle);
    return held;
}

static void *keep(const object_id *id, item held) {
    thread_state *state = own_state();
    if (held.handle && !state) held.release(held.handle);
    if (!state) return NULL;
    void *handle = held.handle ? table_add(&state->handles, id, held) : NULL;
    state->starved = !handle;
    return handle;
}

/* Inlined, its stack frame would slow every hit. */
#ifdef __GNUC__
__attribute__((noinline))
#endif
static void *search(thread_state *state, const object_id *id) {
    const entry *found = state ? table_find(&state->handles, id) : NULL;
    if (found) return found->held.handle;
    item held = {0};
    start_once();
    lock();
    found = table_find(&common, id);
    if (found) held = cloned(found->held);
    unlock();
    return held.handle ? keep(id, held) : NULL;
}

/* The handle of an id, or NULL if it must be rebuilt. It is valid in this thread until the thread has
 * asked for ALWAYS_KEPT more handles. */
void *tbspline_cache_find(const object_id *id) {
    thread_state *state = thread_pointer();
    void *handle = state ? table_glance(&state->handles, id) : NULL;
    return handle ? handle : search(state, id);
}

/* Takes over a handle, and returns the one to use from now on, as tbspline_cache_find would. An id of
 * zeros is a new object's, and is replaced by one that was never used. A NULL handle, given or
 * returned, means that memory ran out. */
void *tbspline_cache_add(object_id *id, void *handle, uint64_t bytes, int32_t (*clone)(void *, void **),
                         void (*release)(void *)) {
    item held = {handle, clone, release, bytes};
    void *spare = NULL;
    start_once();
    lock();
    if (id->serial == 0) {
        last_id.serial += 1;
        *id = last_id;
    }
    const entry *found = table_find(&common, id);
    if (found) {
        /* Another thread has just rebuilt the same object. */
        spare = handle;
        held = cloned(found->held);
    } else if (handle) {
        const item copy = cloned(held);
        if (copy.handle) table_add(&common, id, copy);
    }
    unlock();
    if (spare) release(spare);
    return keep(id, held);
}

/* Frees the handle of an id now, but for the clones that other threads have. */
void tbspline_cache_drop(const object_id *id) {
    thread_state *state = thread_pointer();
    if (state) table_remove(&state->handles, id);
    start_once();
    lock();
    table_remove(&common, id);
    unlock();
}

/* Keeps the handles of `count` more objects valid at once in this thread, until the next such call. */
void tbspline_cache_hold(size_t count) {
    thread_state *state = own_state();
    if (state) state->handles.also_kept = count;
}

/* Whether this thread was given NULL for lack of memory since it last asked. */
int tbspline_cache_starved(void) {
    thread_state *state = own_state();
    const int starved = !state || state->starved;
    if (state) state->starved = 0;
    return starved;
}
