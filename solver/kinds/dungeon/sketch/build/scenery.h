/* The last pass: whatever the `count` rules still lack goes where it does no harm.
 *
 * Takes for granted: all that matters to a win is placed.
 * Leaves true: no way is blocked, and nothing lies before what has to come first. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_SCENERY_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_SCENERY_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

void place_scenery(Canvas *canvas);

#endif
