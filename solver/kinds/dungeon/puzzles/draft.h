/* A puzzle in the making. Its terrain is wall and one kind of ground; any other tile is a piece. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_DRAFT_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_DRAFT_H

#include "solver/engine/problem.h"
#include "solver/play/traits.h"

typedef enum {
    CELL_LOOSE,
    CELL_RIM, /* the border: wall, unless the start or an exit is put there */
    CELL_HELD,
} CellFreedom;

typedef struct {
    Problem *problem;
    Random *random;
    int attempt;
    Traits traits;
    const Rule *symmetry;
    TileId ground;
    bool ends_on_rim; /* the start and the exit may be gaps in the border */

    Grid map;
    uint8_t *freedom; /* a CellFreedom for each cell */
    IntList loose;    /* the cells that are CELL_LOOSE */
    IntList trail;    /* the cells that the solution goes over, if it is known */
} Draft;

/* The free cells of `map` begin as wall, and the others are held. */
Draft draft_new(Problem *problem, Random *random, const Grid *map, TileId ground);
void draft_free(Draft *draft);

/* Takes from a map that has no free cell what is not held, less what `count` rules have no room
 * for. */
void draft_resume(Draft *draft, const Grid *map);

static inline bool draft_is_open(const Draft *draft, int cell) {
    return cell >= 0 && !mask_has(draft->traits.blocking, draft->map.cells[cell]);
}

static inline bool draft_is_vacant(const Draft *draft, int cell) {
    return cell >= 0 && draft->freedom[cell] == CELL_LOOSE &&
           draft->map.cells[cell] == draft->ground;
}

int draft_open_around(const Draft *draft, int cell);

/* The first cell that holds one of the tiles, or -1. */
int draft_find(const Draft *draft, TileMask tiles);
int draft_count(const Draft *draft, TileMask tiles);

/* Makes a cell and its mirror images wall or ground, if all of them are loose terrain. */
bool draft_shape(Draft *draft, int cell, TileId terrain);

/* Whether a piece could go there: its domain has it, and the ground is vacant or it is an end on
 * the rim. */
bool draft_takes(const Draft *draft, int cell, TileId piece);

/* Takes a piece away, and leaves the terrain that belongs there. */
void draft_lift(Draft *draft, int cell);

/* What the rules allow of the number of walls, or of any other tile, on the whole map. */
Range draft_allowance(const Draft *draft, TileId tile);

/* One of `tiles` that may be placed, or -1. */
int draft_piece(const Draft *draft, TileMask tiles);

/* Puts a piece on some cell of `region` that takes it, and returns that; or -1. */
int draft_drop(Draft *draft, TileId piece, Rect region);

/* Drops the pieces that `count` rules still lack, and a start and an exit if there are none. */
void draft_scatter(Draft *draft);

#endif
