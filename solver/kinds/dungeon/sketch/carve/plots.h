/* Dividing the rock that the pins leave into plots, one for each room.
 *
 * Takes for granted: what is open is all that the rooms have to keep clear of, or to take in.
 * Leaves true: the canvas is as it was. Plots are ROOM_GAP apart, and under symmetry they cover
 * only the part of the map that the rest mirrors. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_PLOTS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_PLOTS_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

enum { ROOM_GAP = 2 };

/* What lies in a part of the map. */
typedef struct {
    int taken; /* spots that are too near to something open */
    int walls; /* that are held */
    int seeds; /* open spots that stand alone, and that a room should take in */
} Ground;

typedef struct {
    Rect rect;
    bool hall; /* it is large enough for the tile that needs most clear ground */
} Plot;

typedef struct {
    Canvas *canvas;
    Ground *sums; /* for each spot, of all that is neither right of it nor below it */
    int hall_side;
    VEC(Plot) plots;
} Estate;

Estate estate_survey(Canvas *canvas);
void estate_free(Estate *estate);
Ground estate_ground(const Estate *estate, Rect part);

/* The spots of a part that a room could have. */
int estate_room(const Estate *estate, Rect part);

/* Makes about `count` plots of `part`, of which `halls` have sides of `hall_side` or more. */
void estate_divide(Estate *estate, Rect part, int count, int halls);

#endif
