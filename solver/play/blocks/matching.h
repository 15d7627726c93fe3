/* The fewest pushes that would bring each block to a target of its own if no block were in
 * another's way: a lower bound for the real thing.
 *
 * This is the Hungarian method. The matching is kept from one question to the next, and only the
 * blocks that have moved are matched anew, so like positions should be asked about together. */
#ifndef SOLVER_PLAY_BLOCKS_MATCHING_H
#define SOLVER_PLAY_BLOCKS_MATCHING_H

#include "solver/play/blocks/warehouse.h"

typedef struct {
    Square block;      /* where the block that is matched with this target stands, or the wall */
    int64_t potential; /* a block's pushes, less this, are least for the target that it has */

    /* While a block is being added. */
    int64_t slack;
    int previous;
    bool settled;
} MatchedTarget;

typedef struct {
    Warehouse *house;
    MatchedTarget *targets;
    bool *unmatched; /* for each square; all false between questions */
} Matching;

Matching matching_new(Warehouse *house);
void matching_free(Matching *matching);

/* NO_PUSHES if the blocks can't all have a target. */
int matching_pushes(Matching *matching, const Square *blocks);

#endif
