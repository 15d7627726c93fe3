/* Joining all that is open, where there is no plan to go by.
 *
 * Takes for granted: nothing.
 * Leaves true: every open spot that can be dug to is joined to every other, on foot or by a warp.
 * Locks are not minded, so there may be a new way round one. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_JOIN_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_JOIN_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Digs the cheapest corridors that will do, and that share of the other short ones. */
void join_regions(Canvas *canvas, int loop_percent);

#endif
