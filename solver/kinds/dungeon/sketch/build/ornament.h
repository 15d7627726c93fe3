/* What makes a room worth looking at: pillars, and the weathering of caves.
 *
 * Takes for granted: every gate, visit and guard stands.
 * Leaves true: the map is joined as it was, and no tile has lost its frame, nook or clear ground.
 */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_ORNAMENT_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_ORNAMENT_H

#include "solver/kinds/dungeon/sketch/plan/plan.h"

void raise_pillars(const Plan *plan);

/* Where corridors make too few loops, a block of rock in a large room makes one more. */
void raise_cloisters(const Plan *plan);
void weather_rock(const Plan *plan);

#endif
