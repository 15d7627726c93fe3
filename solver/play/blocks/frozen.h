/* Blocks that hold each other in place for good, such as two side by side against a wall. */
#ifndef SOLVER_PLAY_BLOCKS_FROZEN_H
#define SOLVER_PLAY_BLOCKS_FROZEN_H

#include "solver/play/blocks/warehouse.h"

/* Whether the block at `block` is frozen, in a group with more off their targets than can be
 * spared. `occupied` says where blocks are, and is left as it was. */
bool frozen_off_target(const Warehouse *house, uint8_t *occupied, Square block);

/* Whether any block is in such a group before the first move. `lost`, unless NULL, gains the
 * squares of those that are off their targets. */
bool frozen_at_start(const Warehouse *house, IntList *lost);

#endif
