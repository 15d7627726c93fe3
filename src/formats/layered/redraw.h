/* Changes the cells and objects of a draft so that it shows another grid, in the map's own manner.
 * It does what should work; whether it did is for the caller to check, by composing the draft. */
#ifndef SRC_FORMATS_LAYERED_REDRAW_H
#define SRC_FORMATS_LAYERED_REDRAW_H

#include "src/formats/layered/composition.h"

typedef struct {
    const Map *map;
    const Composition *composition;
    Meanings *meanings;
    const Grid *wanted;
    bool afresh; /* nothing is kept, and the grid may have any size */
    Map *draft;
} Redrawing;

bool redraw(const Redrawing *redrawing, Job *job);

/* Where the wanted grid lies on the draft: a composition with only a cell and a corner. */
static inline Composition redrawing_frame(const Redrawing *redrawing) {
    const Composition *old = redrawing->composition;
    return (Composition){.cell = old->cell, .corner = redrawing->afresh ? (Point){0} : old->corner};
}

/* ---- For redraw.c, from redraw_objects.c ---- */

/* How a tile is put down as an object: as a copy of one that is placed, or else as `model`. */
typedef struct {
    bool known;
    int placing;
    Model model;
} ObjectPlan;

/* Takes away or cuts back the objects that stand where something else is wanted. It clears `needs`
 * for each cell that an object makes right already. */
void objects_make_room(const Redrawing *task, bool *needs);

/* Finds a way to have an object that means `tile`; like that of `placing`, unless that is -1. */
ObjectPlan objects_plan(const Redrawing *task, TileId tile, int placing);

/* Puts objects on the cells that `needs` marks. There is a plan for each of their tiles. */
void objects_put(const Redrawing *task, const ObjectPlan *plans, bool *needs);

#endif
