/* Rooms, caves and the junctions of tunnels.
 *
 * Takes for granted: the pins have been followed.
 * Leaves true: there are as many as the look, the rules and the mission want, as far as they fit.
 * They are two tiles apart from each other and from what was drawn, and not joined. Lone pins are
 * in them. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_ROOMS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_ROOMS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Opens about `open` tiles in all. With `halls`, some rooms are large enough for the tiles that
 * still need clear ground. */
void carve_rooms(Canvas *canvas, int open, bool halls);

#endif
