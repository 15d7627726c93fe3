/* Winding passages: a depth-first worm that keeps two tiles of rock on every side of it.
 *
 * Takes for granted: nothing.
 * Leaves true: no new way between things that were open, and no thin wall. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_TUNNELS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_TUNNELS_H

#include "solver/kinds/dungeon/sketch/canvas.h"

/* Fills the rock with passages until that many tiles are open. They are not all joined. */
void carve_tunnels(Canvas *canvas, int open_wanted);

/* Digs one dead end from an open spot, as long as there is room for, up to `length`. */
void carve_passage(Canvas *canvas, int from, int length);

#endif
