/* Memory for many small things that are all released at once. A zeroed Arena is empty. */
#ifndef SRC_FORMATS_MARKUP_ARENA_H
#define SRC_FORMATS_MARKUP_ARENA_H

#include "src/base/job.h"

typedef struct {
    VEC(void *) blocks;
    char *room; /* what is left of the newest block */
    size_t left, taken;
} Arena;

/* `count` zeroed values of `type`. */
#define ARENA_NEW(arena, type, count) ((type *)arena_take(arena, (size_t)(count) * sizeof(type)))

void *arena_take(Arena *arena, size_t size) __attribute__((returns_nonnull));
const char *arena_string(Arena *arena, const char *bytes, size_t count);

/* Takes the contents of `text`, which it leaves empty. */
const char *arena_adopt(Arena *arena, Text *text);

/* Gives up once the arena holds more than one input may take. */
bool arena_within_budget(const Arena *arena, Job *job);
void arena_free(Arena *arena);

#endif
