/* PI-corral pruning, as Sokoban solvers call it.
 *
 * A corral is floor that the player can't get to, with the blocks that fence it. Suppose that it
 * has to be opened some time, and that every push that could be the first to open it goes inwards
 * and can be made now. Such a push is in nothing's way, so a win with the fewest pushes may as well
 * begin with it. That may cost steps, so it does not serve for the fewest moves. */
#ifndef SOLVER_PLAY_BLOCKS_CORRALS_H
#define SOLVER_PLAY_BLOCKS_CORRALS_H

#include "solver/play/blocks/warehouse.h"

typedef struct {
    Warehouse *house;
    int *marks; /* for each square, the last corral that it was in */
    int mark;
    Square *members;
    int count;
} Corrals;

Corrals corrals_new(Warehouse *house);
void corrals_free(Corrals *corrals);

/* Clears `worth_pushing` for the blocks that can wait, in the position of the last flood. */
void corrals_prune(Corrals *corrals, const Square *blocks, bool *worth_pushing);

#endif
