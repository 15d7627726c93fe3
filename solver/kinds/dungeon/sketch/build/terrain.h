/* Lava, water and ice: rivers and pools with ragged banks.
 *
 * Takes for granted: all that has to be reached on dry ground is there.
 * Leaves true: it still can be, but for the door that a river is meant to cut off. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_TERRAIN_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_TERRAIN_H

#include "solver/kinds/dungeon/sketch/plan/chart.h"

/* Lays a river of at most `most` tiles across the room, so that it parts this door from all else
 * there. Adds its spots to `pool`. False if none would fit. */
bool lay_river(const Chart *chart, int door, const Rule *rule, int most, IntList *pool);

/* Lets the tiles at the spots of `pool` spread, until there are `size` of them. */
void spread_pool(Canvas *canvas, const Rule *rule, IntList *pool, int size);

#endif
