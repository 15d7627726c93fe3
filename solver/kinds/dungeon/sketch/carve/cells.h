/* Cells: set pieces that are walled in on every side. They keep an order that asks a tile in a nook
 * to come first, though such a tile bars no way. The later passes see only rock. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_CELLS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_CELLS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* With a pair of warps, the tile shares a cell with one of them. The other stands in a corridor,
 * and to get past it the player has to go there, step off onto the tile, and come back.
 *
 *     W W W          W W W W
 *     . O .          W O G W
 *     W W W          W W W W
 */
bool build_warp_cell(Canvas *canvas, TileId first);

/* Otherwise, unless every tile has to be reached, what should come later is put out of reach. */
bool bury_later_tiles(Canvas *canvas, TileId first);

#endif
