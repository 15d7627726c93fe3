/* A puzzle in the making. Its terrain is wall and one kind of ground; any other tile is a piece. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_PUZZLE_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_PUZZLE_H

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
} Puzzle;

/* The free cells of `map` begin as wall, and the others are held. */
Puzzle puzzle_new(Problem *problem, Random *random, const Grid *map, TileId ground);
void puzzle_free(Puzzle *puzzle);

/* Takes from a map that has no free cell what is not held, less what `count` rules have no room
 * for. */
void puzzle_resume(Puzzle *puzzle, const Grid *map);

static inline bool puzzle_is_open(const Puzzle *puzzle, int cell) {
    return cell >= 0 && !mask_has(puzzle->traits.blocking, puzzle->map.cells[cell]);
}

static inline bool puzzle_is_vacant(const Puzzle *puzzle, int cell) {
    return cell >= 0 && puzzle->freedom[cell] == CELL_LOOSE &&
           puzzle->map.cells[cell] == puzzle->ground;
}

int puzzle_open_around(const Puzzle *puzzle, int cell);

/* The first cell that holds one of the tiles, or -1. */
int puzzle_find(const Puzzle *puzzle, TileMask tiles);
int puzzle_count(const Puzzle *puzzle, TileMask tiles);

/* Makes a cell and its mirror images wall or ground, if all of them are loose terrain. */
bool puzzle_shape(Puzzle *puzzle, int cell, TileId terrain);

/* Whether a piece could go there: the rules let it, and the ground is vacant or it is an end on
 * the rim. */
bool puzzle_takes(const Puzzle *puzzle, int cell, TileId piece);

/* Takes a piece away, and leaves the terrain that belongs there. */
void puzzle_lift(Puzzle *puzzle, int cell);

/* What the rules allow of the number of walls, or of any other tile, on the whole map. */
Range puzzle_allowance(const Puzzle *puzzle, TileId tile);

/* One of `tiles` that may be placed, or -1. */
int puzzle_piece(const Puzzle *puzzle, TileMask tiles);

/* Puts a piece on some cell of `region` that takes it, and returns that; or -1. */
int puzzle_drop(Puzzle *puzzle, TileId piece, Rect region);

/* Drops the pieces that `count` rules still lack, and a start and an exit if there are none. */
void puzzle_scatter(Puzzle *puzzle);

/* So many steps, or fewer: a few loose cells can be laid out in few ways, and more effort would
 * only go over them again. */
int64_t puzzle_worth(const Puzzle *puzzle, int64_t steps);

#endif
