#include "src/formats/markup/arena.h"

#include <string.h>

enum { BLOCK = 1 << 15, ALIGNMENT = sizeof(double), BUDGET = 560 << 20 };

void *arena_take(Arena *arena, size_t size) {
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    arena->taken += size;
    if (size > arena->left || !arena->room) {
        char *block = NEW(char, size > BLOCK / 4 ? size : BLOCK);
        VEC_PUSH(&arena->blocks, block);
        if (size > BLOCK / 4)
            return block;
        arena->room = block;
        arena->left = BLOCK;
    }
    arena->room += size;
    arena->left -= size;
    return arena->room - size;
}

const char *arena_string(Arena *arena, const char *bytes, size_t count) {
    return count ? memcpy(arena_take(arena, count + 1), bytes, count) : "";
}

const char *arena_adopt(Arena *arena, Text *text) {
    if (text->length < BLOCK) {
        const char *copy = arena_string(arena, text->data, text->length);
        text_free(text);
        return copy;
    }
    arena->taken += text->length;
    char *block = text_take(text);
    VEC_PUSH(&arena->blocks, block);
    return block;
}

bool arena_within_budget(const Arena *arena, Job *job) {
    return arena->taken <= BUDGET ||
           job_give_up(job, "out of memory: reading this takes more than %d MiB", BUDGET >> 20);
}

void arena_free(Arena *arena) {
    VEC_EACH (void *, block, &arena->blocks)
        free(*block);
    VEC_FREE(&arena->blocks);
    *arena = (Arena){0};
}
