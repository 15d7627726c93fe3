/* Sokoban played backwards. Every position that pulling gets to from the solved one can be won.
 *
 * The search is breadth first, so while no layer is wider than its beam, a position's depth is the
 * fewest pushes that win from it. Of a wider layer it keeps those that look furthest from won. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_PULLS_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_PULLS_H

#include "solver/play/blocks/warehouse.h"
#include "src/base/job.h"
#include "src/base/random.h"

/* What a square may hold when the play begins. */
enum { MAY_HOLD_BLOCK = 1, MAY_HOLD_PLAYER = 2 };

typedef struct {
    Square blocks[BLOCKS_MAX], player;
    int depth;
} Opening;

typedef VEC(Opening) OpeningList;

typedef struct {
    const uint8_t *may_hold; /* for each square */
    int beam, deepest;
    bool direct; /* every pull has to add to the matching, so that no push of the win is a detour */
    Random *random;
    const Job *job;
} PullOrder;

/* The warehouse's blocks have to fill its targets. Returns the best opening of each depth that has
 * one, from the shallowest. */
OpeningList pull_blocks(Warehouse *house, PullOrder order);

#endif
