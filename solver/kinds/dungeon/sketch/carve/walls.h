/* Bringing the walls into line with the rules about them. Each of these takes for granted that what
 * must stay is held, and leaves joined all that was joined. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_WALLS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_WALLS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* Under `thick-walls`, removes the thin walls that are loose, and props those that are held. Says
 * whether it propped any, which may have cut something off. */
bool thicken_walls(Canvas *canvas);

/* Joins all that is open, and thickens, until both hold. */
void repair_walls(Canvas *canvas, int loop_percent);

/* Meets `walls`, and the counts of wall or floor in a region. It makes no new way while it can help
 * it. */
void balance_walls(Canvas *canvas);

/* Fills dead ends or digs them, to meet `dead-ends`. One that has to stay open is widened. */
void balance_dead_ends(Canvas *canvas);

#endif
