/* Winding passages: a depth-first worm that keeps rock on every side of it.
 *
 * Takes for granted: nothing.
 * Leaves true: no new way between things that were open. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_TUNNELS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_TUNNELS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Fills the rock with passages until that many tiles are open. They keep `rock` tiles apart, 1 or
 * 2, and are not all joined. */
void carve_tunnels(Canvas *canvas, int open_wanted, int rock);

/* Digs a straight dead end of exactly that length, and returns its last spot; or NOWHERE. */
int carve_alcove(Canvas *canvas, int from, Direction way, int length);

/* Digs one dead end from an open spot, as long as there is room for, up to `length`. */
void carve_passage(Canvas *canvas, int from, int length);

#endif
