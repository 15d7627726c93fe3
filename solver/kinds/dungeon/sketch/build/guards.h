/* Meeting `guards`, for tiles that were planned, pinned or there already alike.
 *
 * Takes for granted: the start, and all that is to be guarded, are placed.
 * Leaves true: each has a guard in the doorway that leads to it, or else on every side, while the
 * guards last. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_GUARDS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_GUARDS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

void post_guards(Canvas *canvas);

#endif
