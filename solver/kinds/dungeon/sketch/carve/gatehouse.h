/* Gatehouses: set pieces for a hall's tile that has to bar the way, as `before altar door` asks. No
 * wall may stand near such a tile, so other tiles have to keep the player from walking round it.
 * Locks stand in a row, and can lead on to the sides. What can never be crossed stands on a
 * diagonal, which shuts in no floor.
 *
 *     W W . W W        W W . W W
 *     W . . . W        W T . . W
 *     . D A D .        . . A . .
 *     W . . . W        W . . T W
 *     W W . W W        W W . W W
 */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_GATEHOUSE_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_GATEHOUSE_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* The piece, for the caller to free. It has no cells if the rules want none, or lack the tiles. */
Grid gatehouse_design(Canvas *canvas, TileId hall);

#endif
