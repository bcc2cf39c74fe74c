/* A table from ids to handles that drops those which have long been unused. One thread uses it at a time.
 *
 * Nothing tells a table that an object has gone out of scope, so it starts small. When it is given an
 * id that it has dropped, that object is still in use, and the table grows to make room for it. Each
 * new object shrinks it a little again. So its size follows what the program keeps coming back to. */
#ifndef TBSPLINE_CACHE_TABLE_H
#define TBSPLINE_CACHE_TABLE_H

#include <stdint.h>
#include <stdlib.h>

/* The range of a table's limit, in estimated bytes. */
#define LEAST_LIMIT ((uint64_t)16 << 20)
#define GREATEST_LIMIT ((uint64_t)1 << 30)
/* A new object lowers the limit by its size over this. */
#define SHRINK_DIVISOR 8
/* The objects of the latest uses stay whatever their size: one call into the library may be using them all. */
#define ALWAYS_KEPT 4
/* How many dropped ids a table remembers. A power of two. */
#define REMEMBERED ((size_t)1 << 17)

typedef struct {
    uint64_t process, serial;
} object_id;

/* A handle, with the library's functions for its type. */
typedef struct {
    void *handle;
    int32_t (*clone)(void *handle, void **out);
    void (*release)(void *handle);
    uint64_t bytes;
} item;

typedef struct entry {
    object_id id;
    struct entry *same_bucket, *newer, *older;
    item held;
    /* The table's clock at the last use, unless the bucket has a later one, and on joining the queue. */
    uint64_t used, queued;
} entry;

/* A bucket holds a copy of the entry that was last found in it, or zeros. So a hit touches no other memory,
 * and a program that goes through its objects in the order of their making reads the buckets in order. */
typedef struct {
    object_id id;
    void *handle;
    uint64_t used;
    entry *first;
} bucket;

/* All zero is an empty table. */
typedef struct {
    bucket *buckets;
    size_t bucket_count, count;
    /* Counts the uses, but not a repeat of the last one. */
    uint64_t clock;
    /* The ends of the queue in which entries wait to be dropped. */
    entry *newest, *oldest;
    /* How many more than ALWAYS_KEPT must stay for now. */
    size_t also_kept;
    /* The limit is LEAST_LIMIT + growth. */
    uint64_t bytes, growth;
    uint32_t *dropped;
} table;

static int same_id(const object_id *a, const object_id *b) {
    return a->serial == b->serial && a->process == b->process;
}

/* Serial numbers are consecutive, so their low bits spread well. The folds serve ids at even steps. */
static size_t hash(const object_id *id) {
    return (size_t)(id->process + id->serial + (id->serial >> 7) + (id->serial >> 14));
}

static bucket *bucket_of(const table *self, const object_id *id) {
    return &self->buckets[hash(id) & (self->bucket_count - 1)];
}

/* What stands for a dropped id. It is never 0, and a chance match only makes the table grow. */
static uint32_t mark(const object_id *id) { return (uint32_t)(id->process + id->serial) | 1u << 31; }

static void leave_queue(table *self, entry *it) {
    *(it->newer ? &it->newer->older : &self->newest) = it->older;
    *(it->older ? &it->older->newer : &self->oldest) = it->newer;
}

static void join_queue(table *self, entry *it) {
    it->queued = self->clock;
    it->newer = NULL;
    it->older = self->newest;
    *(self->newest ? &self->newest->newer : &self->oldest) = it;
    self->newest = it;
}

static entry *in_bucket(const bucket *place, const object_id *id) {
    entry *it = place->first;
    while (it && !same_id(&it->id, id)) it = it->same_bucket;
    return it;
}

/* Tells an entry when its copy was last used. */
static void settle(const bucket *place) {
    entry *it = in_bucket(place, &place->id);
    if (it) it->used = place->used;
}

/* The entry of an id, which counts as used, or NULL. */
static entry *table_find(table *self, const object_id *id) {
    if (!self->buckets) return NULL;
    bucket *place = bucket_of(self, id);
    entry *it = in_bucket(place, id);
    if (it) {
        settle(place);
        *place = (bucket){*id, it->held.handle, ++self->clock, place->first};
    }
    return it;
}

/* A short cut for table_find that gives only the handle, and may miss an id that is in the table. */
static inline void *table_glance(table *self, const object_id *id) {
    if (!self->buckets) return NULL;
    bucket *place = bucket_of(self, id);
    if (!same_id(&place->id, id)) return NULL;
    if (place->used != self->clock) place->used = ++self->clock;
    return place->handle;
}

static void remove_entry(table *self, entry *it) {
    bucket *place = bucket_of(self, &it->id);
    entry **link = &place->first;
    while (*link != it) link = &(*link)->same_bucket;
    *link = it->same_bucket;
    if (same_id(&place->id, &it->id)) *place = (bucket){.first = place->first};
    leave_queue(self, it);
    self->count -= 1;
    self->bytes -= it->held.bytes;
    it->held.release(it->held.handle);
    free(it);
}

static void table_remove(table *self, const object_id *id) {
    entry *it = self->buckets ? in_bucket(bucket_of(self, id), id) : NULL;
    if (it) remove_entry(self, it);
}

static void table_clear(table *self) {
    while (self->oldest) remove_entry(self, self->oldest);
    free(self->buckets);
    free(self->dropped);
    *self = (table){0};
}

static void enter_bucket(table *self, entry *it) {
    bucket *place = bucket_of(self, &it->id);
    it->same_bucket = place->first;
    place->first = it;
}

/* Without the memory for more buckets, the old ones go on serving. */
static void add_buckets(table *self) {
    const size_t count = self->bucket_count ? 2 * self->bucket_count : 16;
    bucket *buckets = calloc(count, sizeof *buckets);
    if (!buckets) return;
    for (size_t i = 0; i < self->bucket_count; i++) settle(&self->buckets[i]);
    free(self->buckets);
    self->buckets = buckets;
    self->bucket_count = count;
    for (entry *it = self->oldest; it; it = it->newer) enter_bucket(self, it);
}

static void adapt_limit(table *self, const entry *added) {
    const uint64_t bytes = added->held.bytes, most = GREATEST_LIMIT - LEAST_LIMIT, less = bytes / SHRINK_DIVISOR;
    if (self->dropped && self->dropped[hash(&added->id) % REMEMBERED] == mark(&added->id)) {
        self->growth = self->growth + bytes < most ? self->growth + bytes : most;
    } else {
        self->growth = self->growth > less ? self->growth - less : 0;
    }
}

/* An entry that was used while it waited goes to the back of the queue, as does one that must stay. */
static void keep_limit(table *self) {
    const size_t kept = ALWAYS_KEPT + self->also_kept;
    while (self->bytes > LEAST_LIMIT + self->growth && self->count > kept) {
        entry *it = self->oldest;
        settle(bucket_of(self, &it->id));
        if (it->used > it->queued || self->clock - it->used < kept) {
            leave_queue(self, it);
            join_queue(self, it);
            continue;
        }
        if (!self->dropped) self->dropped = calloc(REMEMBERED, sizeof *self->dropped);
        if (self->dropped) self->dropped[hash(&it->id) % REMEMBERED] = mark(&it->id);
        remove_entry(self, it);
    }
}

/* Takes over the handle of an id that is not in the table, and returns it. Without memory for that, it
 * frees the handle and returns NULL. */
static void *table_add(table *self, const object_id *id, item held) {
    if (2 * self->count >= self->bucket_count) add_buckets(self);
    entry *it = self->buckets ? malloc(sizeof *it) : NULL;
    if (!it) {
        held.release(held.handle);
        return NULL;
    }
    *it = (entry){.id = *id, .held = held, .used = ++self->clock};
    enter_bucket(self, it);
    join_queue(self, it);
    self->count += 1;
    self->bytes += held.bytes;
    adapt_limit(self, it);
    keep_limit(self);
    return held.handle;
}

#endif
