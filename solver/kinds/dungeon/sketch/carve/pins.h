/* Reading the pins as the designer meant them.
 *
 * Takes for granted: what is required is drawn.
 * Leaves true: a pinned outline is a room, gaps in pinned floor are floor, and a room that the pins
 * cut short has its last few rows. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_PINS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_PINS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

void follow_pins(Canvas *canvas);

/* Whether so many pins lie all over the map that they, and not the look, say where the rooms are.
 */
bool pins_are_strewn(const Canvas *canvas);

#endif
