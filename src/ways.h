/* The ways by which a tile can be entered and left, whatever the state of play. */
#ifndef SRC_WAYS_H
#define SRC_WAYS_H

#include "src/move.h"
#include "src/tiles.h"

enum { ALL_MOVES = (1 << MOVE_COUNT) - 1 };

static inline int tileset_move_count(const Tileset *tiles) {
    return tiles->moves == MOVES_4 ? DIRECTIONS : MOVE_COUNT;
}

/* A bit for each move that goes against a direction, wholly or in part. */
static inline unsigned moves_against(Direction direction) {
    static const unsigned AGAINST[DIRECTIONS] = {
        [NORTH] = 1 << SOUTH | 1 << SOUTH_EAST | 1 << SOUTH_WEST,
        [EAST] = 1 << WEST | 1 << NORTH_WEST | 1 << SOUTH_WEST,
        [SOUTH] = 1 << NORTH | 1 << NORTH_EAST | 1 << NORTH_WEST,
        [WEST] = 1 << EAST | 1 << NORTH_EAST | 1 << SOUTH_EAST};
    return AGAINST[direction];
}

/* A bit for each move by which the tile can be left; and entered. */
static inline unsigned tile_ways_out(const Tile *tile) {
    return tile->oneway ? 1U << tile->direction : ALL_MOVES;
}

static inline unsigned tile_ways_in(const Tile *tile) {
    return tile->oneway ? ALL_MOVES & ~moves_against(tile->direction) : ALL_MOVES;
}

/* Whether the two tiles beside a diagonal step forbid it. */
static inline bool corner_is_shut(const Tileset *tiles, const Tile *one, const Tile *other) {
    return tiles->moves != MOVES_8_SQUEEZE && (one->solid || other->solid);
}

#endif
