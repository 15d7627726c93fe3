/* Sets of tiles. `|`, `&`, `^` and `~` work on them as on integers; for all else, use what is here.
 */
#ifndef SRC_TILE_MASK_H
#define SRC_TILE_MASK_H

#include "src/grid.h"

/* Masks never cross a library's edge, so it does not matter in which registers they are passed. */
#pragma GCC diagnostic ignored "-Wpsabi"

enum { MASK_WORDS = 4, MASK_BITS = 64 * MASK_WORDS };

/* A bit for every TileId. In a constant table, `{BITS}` gives the first 64. */
typedef uint64_t TileMask __attribute__((vector_size(8 * MASK_WORDS), aligned(8)));

#define NO_TILES ((TileMask){0})
#define ALL_TILES (~NO_TILES)

static inline TileMask mask_of(int tile) {
    uint64_t bit = (uint64_t)1 << (tile & 63);
    int word = tile >> 6;
    return (TileMask){word == 0 ? bit : 0, word == 1 ? bit : 0, word == 2 ? bit : 0,
                      word == 3 ? bit : 0};
}

/* The tiles that come before `end`. */
static inline TileMask mask_below(int end) {
    TileMask mask = NO_TILES;
    for (int word = 0; word < MASK_WORDS && end > 0; word++, end -= 64)
        mask[word] = end >= 64 ? UINT64_MAX : ((uint64_t)1 << end) - 1;
    return mask;
}

static inline TileMask mask_if(bool condition, TileMask mask) {
    return condition ? mask : NO_TILES;
}

static inline bool mask_has(TileMask mask, int tile) {
    return (tile < 64 ? mask[0] : mask[tile >> 6]) >> (tile & 63) & 1;
}

static inline bool mask_any(TileMask mask) {
    return mask[0] | mask[1] | mask[2] | mask[3];
}

static inline bool mask_equal(TileMask a, TileMask b) {
    return !mask_any(a ^ b);
}

static inline int mask_count(TileMask mask) {
    int count = 0;
    for (int word = 0; word < MASK_WORDS; word++)
        for (uint64_t bits = mask[word]; bits; bits &= bits - 1)
            count++;
    return count;
}

static inline bool mask_is_single(TileMask mask) {
    if (mask[1] | mask[2] | mask[3])
        return mask_count(mask) == 1;
    return mask[0] && !(mask[0] & (mask[0] - 1));
}

/* How many tiles of the mask come before `tile`. */
static inline int mask_rank(const TileMask *mask, int tile) {
    if (tile >= 64)
        return mask_count(*mask & mask_below(tile));
    int rank = 0;
    for (uint64_t bits = (*mask)[0] & (((uint64_t)1 << tile) - 1); bits; bits &= bits - 1)
        rank++;
    return rank;
}

/* The lowest tile of the mask that is not below `from`, or MASK_BITS. */
static inline int mask_next(const TileMask *mask, int from) {
    for (; from < MASK_BITS; from = (from | 63) + 1) {
        uint64_t bits = (*mask)[from >> 6] >> (from & 63);
        if (bits)
            return from + __builtin_ctzll(bits);
    }
    return MASK_BITS;
}

/* The lowest tile of a mask that is not empty. */
static inline TileId mask_first(TileMask mask) {
    return (TileId)(mask[0] ? __builtin_ctzll(mask[0]) : mask_next(&mask, 64));
}

/* The mask without its lowest tile. */
static inline TileMask mask_rest(TileMask mask) {
    if (!mask[0])
        return mask & ~mask_of(mask_first(mask));
    return (TileMask){mask[0] & (mask[0] - 1), mask[1], mask[2], mask[3]};
}

/* To and from the words of a hash key. */
static inline void mask_store(TileMask mask, uint64_t *words) {
    for (int word = 0; word < MASK_WORDS; word++)
        words[word] = mask[word];
}

static inline TileMask mask_load(const uint64_t *words) {
    return (TileMask){words[0], words[1], words[2], words[3]};
}

/* Goes through the tiles of a mask, lowest first. `break` does not leave it: use `return`. */
// NOLINTBEGIN(bugprone-macro-parentheses): the name is being declared
#define MASK_EACH(tile, mask)                                                                      \
    for (TileMask tile##_left = (mask); mask_any(tile##_left);                                     \
         tile##_left = mask_rest(tile##_left))                                                     \
        for (TileId tile = mask_first(tile##_left); tile != TILE_FREE; tile = TILE_FREE)
// NOLINTEND(bugprone-macro-parentheses)

/* The tiles that occur in a grid. */
TileMask mask_of_grid(const Grid *grid);

#endif
