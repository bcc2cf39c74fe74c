/* Uses the cache's table at random, and checks which handles it frees. A handle is its object's flag. */
#include <stdio.h>
#include <string.h>

#include "../../../bindings/fortran/cache/table.h"

#define CHECK(holds) ((holds) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #holds), exit(1)))
#define OBJECTS 3000

static char is_held[OBJECTS];
static table handles;

static void release(void *handle) {
    CHECK(*(char *)handle);
    *(char *)handle = 0;
}

static size_t draw(size_t bound) {
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(state >> 33) % bound;
}

/* Ids of several processes share buckets. */
static object_id id_of(size_t object) { return (object_id){object % 3, 1 + object / 3}; }

/* Asks for a handle as the cache does, and returns whether it had to be added. */
static int use(size_t object, uint64_t bytes) {
    const object_id id = id_of(object);
    void *handle = table_glance(&handles, &id);
    const entry *found = handle ? NULL : table_find(&handles, &id);
    if (found) handle = found->held.handle;
    CHECK(handle == (is_held[object] ? &is_held[object] : NULL));
    if (handle) return 0;
    is_held[object] = 1;
    CHECK(table_add(&handles, &id, (item){&is_held[object], NULL, release, bytes}) == &is_held[object]);
    return 1;
}

static void clear(void) {
    table_clear(&handles);
    CHECK(!memchr(is_held, 1, OBJECTS));
}

static void the_latest_stay_whatever_their_size(size_t objects, size_t also_kept) {
    size_t latest[ALWAYS_KEPT + 8], count = 0;
    const size_t kept = ALWAYS_KEPT + also_kept;
    handles.also_kept = also_kept;
    for (int step = 0; step < 100000; step++) {
        const size_t object = draw(objects);
        if (draw(50) == 0) {
            const object_id id = id_of(object);
            table_remove(&handles, &id);
            CHECK(!is_held[object]);
            count = 0;
            continue;
        }
        use(object, GREATEST_LIMIT >> object % 12);
        latest[count++ % kept] = object;
        for (size_t i = 0; i < count && i < kept; i++) CHECK(is_held[latest[i]]);
    }
    clear();
}

static void what_is_in_use_outlasts_what_passes(void) {
    for (size_t object = 20; object < OBJECTS; object++) {
        CHECK(use(object % 20, LEAST_LIMIT / 100) == (object < 40));
        use(object, LEAST_LIMIT / 100);
        CHECK(handles.bytes <= LEAST_LIMIT);
    }
    clear();
}

static void the_limit_grows_to_what_keeps_coming_back(void) {
    for (int round = 0; round < 3; round++) {
        for (size_t object = 0; object < OBJECTS; object += 3) CHECK(!use(object, LEAST_LIMIT / 100) || round < 2);
    }
    clear();
}

int main(void) {
    the_latest_stay_whatever_their_size(12, 0);
    the_latest_stay_whatever_their_size(OBJECTS, 0);
    the_latest_stay_whatever_their_size(40, 8);
    what_is_in_use_outlasts_what_passes();
    the_limit_grows_to_what_keeps_coming_back();
    return 0;
}
