/* How much floor and how many rooms a sketch should have, by its look, its rules and its mission.
 */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_ALLOWANCE_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_ALLOWANCE_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

enum {
    LEAST_ROOM = 3, /* tiles along a side */
    OPEN_PERCENT =
        66, /* with more floor than this, there is none to spare for shapes and margins */
};

/* The tiles of room that it takes to keep pools, and tiles that are in the way, out of corridors.
 */
int scenery_floor(const Canvas *canvas);

/* The tiles that the look would open, within the rules; corridors come on top. */
int open_wanted(const Canvas *canvas);

/* How many plots to make of that many tiles, if `share` percent of them are to be open. */
int plots_wanted(Canvas *canvas, int share, int ground);

/* That percentage for one plot: a `count` of wall or floor in a region has its say. */
int share_within(const Problem *problem, Rect plot, int share);

/* How many of the plots get a room, and no mere junction, when some rooms are `present` already. */
int rooms_wanted(const Canvas *canvas, int plots, int present);

/* How many more loops the rules want, and allow, than there are. */
Range loops_wanted(const Canvas *canvas);

/* Rounded down. */
int square_root(int number);

#endif
