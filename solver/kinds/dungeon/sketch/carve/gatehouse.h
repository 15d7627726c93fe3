/* Gatehouses: set pieces for a hall's tile that has to bar the way, as `before altar door` asks. No
 * wall may stand near such a tile, so other tiles have to keep the player from walking round it.
 *
 *       flanked         crossroads         funnel
 *     W W . W W        W W . W W        W W . W W
 *     W . . . W        W . . . W        W . I . W
 *     . . A . .        . D A D .        . . A . .
 *     W T . ^ W        W . . . W        W . . . W
 *     W W . W W        W W . W W        W W . W W
 *
 * The way in is at the top. A flank is what can't be crossed, a lock whose key lies beyond, or a
 * tile that sends the player back. Locks that have to lead somewhere make a crossroads. A funnel
 * leaves the player no way but on. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_GATEHOUSE_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_GATEHOUSE_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* False if the rules want none, or there are no tiles or no room for one. */
bool raise_gatehouse(Canvas *canvas, TileId hall);

#endif
