/* Finding a place for a set piece, and putting it there.
 *
 * Takes for granted: the border and the fixed ends are drawn.
 * Leaves true: the piece is fixed as if it had been pinned. So the later passes build around it as
 * they would around a designer's drawing. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_STAMP_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_STAMP_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"
#include "src/pattern.h"

/* In a piece, floor that becomes one of the canvas's `entries`. */
enum { PIECE_ENTRY = FENCE };

/* Puts down one of the forms: around the `anchor`, which holds a tile of it already, or anywhere if
 * that is NOWHERE. False if there is no room. */
bool stamp_piece(Canvas *canvas, const Turnings *turnings, int anchor);

/* The same for a piece that may be turned any way. It frees the piece, which may have no cells. */
bool stamp_design(Canvas *canvas, Grid piece, int anchor);

#endif
