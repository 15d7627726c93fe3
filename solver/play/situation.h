/* A situation is a state of play but for where the player is. Here it is packed into a few words,
 * so that equal situations have equal keys. */
#ifndef SOLVER_PLAY_SITUATION_H
#define SOLVER_PLAY_SITUATION_H

#include "solver/play/game.h"

/* A key holds the latches, the goals that are left, the items that matter, and the blocks. */
typedef struct {
    int words;
    int latch_count, goal_bits, block_count, block_bits;
    int item_count;
    ItemId items[ITEMS_MAX];
    uint8_t item_bits[ITEMS_MAX];
} Packing;

Packing packing_of(const Game *game);
void pack_situation(const Packing *packing, const State *state, uint64_t *key);
void unpack_situation(const Packing *packing, const uint64_t *key, State *state);

#endif
