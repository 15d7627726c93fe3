/* The shape of one room: a box, a round room, a cross, an apse, an L or a cave.
 *
 * Takes for granted: its rectangle is clear of all that it should not touch.
 * Leaves true: it is in one piece and has no dead end, and what was open in the rectangle is part
 * of it. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_SHAPES_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_SHAPES_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* The ground within `clearance` of the middle is open. Returns the tiles that it opened. */
int carve_room(Canvas *canvas, Rect rect, int clearance);

#endif
