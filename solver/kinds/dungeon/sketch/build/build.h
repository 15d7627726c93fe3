/* Building to a plan.
 *
 * Takes for granted: the rooms are drawn; or all walls are, if nothing is to be dug.
 * Leaves true: the corridors are dug, and every stage of the mission and every reward that has a
 * place stands in it. Idle rooms are rock again. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_BUILD_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_BUILD_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* With `dig`, the corridors are part of the plan. False, with nothing drawn, if the rooms can't all
 * be joined. */
bool plan_and_build(Canvas *canvas, bool dig);

#endif
