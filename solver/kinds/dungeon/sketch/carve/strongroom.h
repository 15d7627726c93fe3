/* Strongrooms: set pieces for a `guards` rule, with the guard in the one doorway and its wards near
 * it. They serve where guards can't be posted afterwards: there are too few, or they have a part of
 * their own to play.
 *
 *     W W W W W
 *     W $ . $ W
 *     W . $ . W
 *     W W M W W
 *         .
 */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_STRONGROOM_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_STRONGROOM_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Says whether it built any. */
bool build_strongrooms(Canvas *canvas, const Rule *guards);

#endif
