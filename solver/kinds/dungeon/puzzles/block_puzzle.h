/* The parts of the sketcher for block puzzles. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_BLOCK_PUZZLE_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_BLOCK_PUZZLE_H

#include "solver/kinds/dungeon/puzzles/refine.h"
#include "solver/play/blocks/warehouse.h"

/* With few, the exact search can be relied on. With more than many it finds the fewest pushes only
 * where they are no more than the matching, and the fewest moves hardly ever. */
enum { FEW_BLOCKS = 4, MANY_BLOCKS = 9 };

static inline TileMask block_targets(const Traits *traits) {
    return traits->plates & traits->goals;
}

/* block_floor.c. Opens a room of about `wanted` tiles with pillars and ragged walls, which takes in
 * all that is pinned. */
void draw_block_floor(Puzzle *puzzle, int wanted);

/* block_play.c. The draft as a floor plan, for the caller to free. A tile that no plan can say is
 * walked on but takes no block, and clears `exact`. */
Grid block_plan(const Puzzle *puzzle, bool *exact);

/* A puzzle is too hard if the exact search does not solve it soon. */
enum { SHORTFALL_TOO_HARD = 1000, SHORTFALL_NO_WIN = 1010, BLEMISH_OF_NO_ROUTE = 10000 };
Appraisal appraise_blocks(Puzzle *puzzle);

/* The work that one search may take. */
int64_t block_search_limit(const Puzzle *puzzle);

#endif
