/* A pattern database: the fewest moves or pushes that bring a few blocks to targets when all others
 * are taken off the floor, for every place of those blocks and the player.
 *
 * A win moves every subset of the blocks to targets. So a subset's cost is a lower bound, and a
 * subset that has no way is a deadlock, of whatever shape. That holds only without spare blocks. */
#ifndef SOLVER_PLAY_BLOCKS_SUBSETS_H
#define SOLVER_PLAY_BLOCKS_SUBSETS_H

#include "solver/play/blocks/warehouse.h"
#include "src/base/job.h"

enum { SUBSET_MAX = 6, SUBSET_DEADLOCK = UINT16_MAX, ANY_BLOCK = -1 };

/* A zeroed one knows nothing, and has a bound of 0 for everything. */
typedef struct {
    int size;                   /* blocks in a subset */
    int (*offsets)[SUBSET_MAX]; /* what a block on a square adds to the index, as the nth lowest */
    uint16_t *entries; /* SUBSET_DEADLOCK less the cost, by that index plus the player's square */
} Subsets;

/* The entries in the table for subsets of a size, or INT64_MAX if there can be none. */
int64_t subsets_entries(const Warehouse *house, int size);

/* False, with nothing to free, if time or memory runs out. */
bool subsets_build(Subsets *subsets, Warehouse *house, int size, SokobanMetric metric,
                   const Job *job);
void subsets_free(Subsets *subsets);

/* The most that a subset costs, or SUBSET_DEADLOCK; of the subsets with the block at index
 * `including`, or with ANY_BLOCK. All blocks are on live squares. */
int subsets_bound(const Subsets *subsets, Warehouse *house, const Square *blocks, Square player,
                  int including);

#endif
