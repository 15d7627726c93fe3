/* Growable arrays. A zeroed one is empty. The macros evaluate `vec` more than once.
 *
 *     typedef VEC(Point) PointList;
 *     VEC_PUSH(&points, point);
 *     VEC_EACH (Point, at, &points) ... */
#ifndef SRC_BASE_VEC_H
#define SRC_BASE_VEC_H

#include "src/base/memory.h"

#include <stdlib.h>

// NOLINTBEGIN(bugprone-macro-parentheses): a type can't stand in parentheses
#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items;                                                                               \
        int count, capacity;                                                                       \
    }

#define VEC_EACH(type, item, vec)                                                                  \
    for (type *item = (vec)->items; item && item < (vec)->items + (vec)->count; item++)
// NOLINTEND(bugprone-macro-parentheses)

#define VEC_RESERVE(vec, wanted)                                                                   \
    ((wanted) > (vec)->capacity ? (void)((vec)->items = vec_grow((vec)->items, &(vec)->capacity,   \
                                                                 (wanted), sizeof *(vec)->items))  \
                                : (void)0)

#define VEC_PUSH(vec, ...)                                                                         \
    ((vec)->items = vec_room((vec)->items, (vec)->count, &(vec)->capacity, sizeof *(vec)->items),  \
     (vec)->items[(vec)->count] = (__VA_ARGS__), (void)(vec)->count++)

/* Makes `to`, which owns nothing yet, a shallow copy of `from`. */
#define VEC_COPY(to, from)                                                                         \
    ((to)->items = mem_copy((from)->items, (size_t)(from)->count, sizeof *(from)->items),          \
     (void)((to)->capacity = (to)->count = (from)->count))

#define VEC_FREE(vec)                                                                              \
    (free((vec)->items), (vec)->items = NULL, (void)((vec)->count = (vec)->capacity = 0))

typedef VEC(int) IntList;

/* A list that owns its strings. */
typedef VEC(char *) StringList;

void strings_add(StringList *list, const char *string);
StringList strings_copy(const StringList *list);
void strings_free(StringList *list);

void *vec_grow(void *items, int *capacity, int wanted, size_t size)
    __attribute__((returns_nonnull));

static inline void *vec_room(void *items, int count, int *capacity, size_t size) {
    return items && count < *capacity ? items : vec_grow(items, capacity, count + 1, size);
}

#endif
