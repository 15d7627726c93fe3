/* Rails: set pieces in which a block runs along one wall, so that no push can jam it. Each is for
 * the caller to free, and has no cells if the rules want none. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_RAILS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_RAILS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* For a block that bars the way. At either end the player can get past it to the corner.
 *
 *     W W W W W W W W W W
 *     W . . . . . X . . W
 *       . . . W W . . .
 */
Grid rail_as_gate(const Canvas *canvas, TileId block);

/* For one that has nothing to do. It has three places, which keeps the states of play few.
 *
 *     W W W W W
 *     W . X . W
 *       . . .
 */
Grid rail_as_alcove(TileId block);

/* For a plate that the player has to be able to stand on, and so to push the block back from. Only
 * a `buffer` behind the block, which a player can enter and a block can't, makes that harmless.
 *
 *     W W W W W
 *     K X . p W
 *     . . . .
 */
Grid rail_to_plate(const Canvas *canvas, TileId buffer, TileId block, TileId plate);

#endif
