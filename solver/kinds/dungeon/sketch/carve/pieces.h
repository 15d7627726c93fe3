/* Set pieces: the patterns that `contains` asks for, gatehouses, strongrooms, cells, and rails for
 * blocks.
 *
 * Takes for granted: the border and the fixed ends are drawn.
 * Leaves true: each is on the map as often as its rule wants, if there was room. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_PIECES_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_PIECES_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Says whether it placed any. */
bool place_pieces(Canvas *canvas);

#endif
