/* The first pass: what the rules and the pins dictate, before any taste comes into it.
 *
 * Takes for granted: nothing.
 * Leaves true: the border, the ends that a rule fixes, the mirror images of pins, and the nook or
 * the clear ground of each tile that is there, are drawn and held. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_REQUIRED_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_REQUIRED_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

void draw_required(Canvas *canvas);

/* Gives each gate that is there a wall on either side. Set pieces come first, and may take one in.
 */
void frame_doorways(Canvas *canvas);

/* Holds the walls of a tile's nook, or the ground that it needs clear. False if that can't be had.
 */
bool require_surroundings(Canvas *canvas, int spot);

/* The walls within `reach` of a place, or FAR if one is held or the place is on the edge. With
 * `clear`, they go, and the ground is held open. */
int walls_within(Canvas *canvas, Point middle, int reach, bool clear);

#endif
