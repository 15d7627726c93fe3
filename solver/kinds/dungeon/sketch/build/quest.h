/* Placing the start, the exit and the gems tile by tile, on a map that is too small to plan or that
 * is there already.
 *
 * Takes for granted: all that is open is joined, and the altars stand.
 * Leaves true: those three are there, at about the distances that the rules want. A passage may
 * have been dug for a gem. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_QUEST_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_QUEST_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* False if a gem has no place, or none as far off as the legs want. */
bool place_quest(Canvas *canvas);

#endif
