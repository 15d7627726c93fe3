/* A map made ready for searching, and the breadth-first flood that every search is made of.
 *
 * A spot is a cell of the map with a fence around it, so that a step needs no test for the edge.
 * A site is a spot whose tile can change the state of play, or is either end of a warp. Floods stop
 * at sites. */
#ifndef SOLVER_PLAY_BOARD_H
#define SOLVER_PLAY_BOARD_H

#include "solver/play/laws.h"
#include "solver/play/traits.h"

enum { TILE_FENCE = LIMIT_TILES, NO_SPOT = 0 };

/* What a flood may do. */
typedef struct {
    TileMask blocked; /* besides solid and deadly tiles */
    TileMask counted; /* a step costs one if it is onto such a tile, and otherwise nothing */
    int wall;         /* one more spot that is blocked, or NO_SPOT */
    bool exits_open;  /* so they stop a flood too */
    bool ghost;       /* heeds no site, exit or one-way tile */
} Terrain;

/* A site or an open exit that a flood came to. */
typedef struct {
    int spot, cost;
} Arrival;

typedef struct {
    const Tileset *tiles;
    const Grid *map;
    Traits traits;
    TileMask present;
    TileMask stateful; /* the tiles of sites */
    TileMask warp_ends;
    Items plenty;
    int stride, size, move_count, offsets[MOVE_COUNT];
    TileId *spots;
    IntList sites; /* in increasing order */
    int64_t work;  /* spots flooded so far */

    /* The last flood. */
    int source;
    Terrain terrain;
    uint8_t *came; /* for each spot: 0, or one more than the move onto it */
    int *order;    /* the source, and then every spot reached, nearest first */
    int reached;
    int *later;
    VEC(Arrival) arrivals;
} Board;

/* The map must have no free tile, and outlive the board. */
Board board_new(const Tileset *tiles, const Grid *map);
void board_free(Board *board);

static inline int board_spot(const Board *board, Point at) {
    return (at.y + 1) * board->stride + at.x + 1;
}

static inline Point board_point(const Board *board, int spot) {
    return (Point){spot % board->stride - 1, spot / board->stride - 1};
}

static inline int board_cell(const Board *board, int spot) {
    return spot - board->stride - spot / board->stride;
}

static inline bool board_holds(const Board *board, int spot, TileMask tiles) {
    return board->spots[spot] != TILE_FENCE && mask_has(tiles, board->spots[spot]);
}

/* The index of the site at a spot, or -1. */
int board_site(const Board *board, int spot);

/* Whether a step from a spot that is not fence is open as far as one-way tiles and corners go. */
bool board_allows(const Board *board, int from, Move move);

/* A source that is a site can be arrived at again. Asking for the last flood again is free. */
void board_flood(Board *board, int source, Terrain terrain);

/* The spot that the last flood came to `spot` from. */
static inline int board_previous(const Board *board, int spot) {
    return spot - board->offsets[board->came[spot] - 1];
}

/* Adds the moves by which the last flood came to `spot`: at least one. */
void board_trace(const Board *board, int spot, Text *moves);

/* The number of those moves; 0 for the source, and -1 if the flood did not get there. */
int board_steps(const Board *board, int spot);

#endif
