/* The tiles that need clear ground, where no plan finds them a room.
 *
 * Takes for granted: what is required is drawn.
 * Leaves true: the ground around each is open and held. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_HALLS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_HALLS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Places those that are still lacking. */
void place_halls(Canvas *canvas);

/* Makes a room of the clear ground around each that is there. */
void carve_halls(Canvas *canvas);

#endif
