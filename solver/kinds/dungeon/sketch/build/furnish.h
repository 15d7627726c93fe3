/* Putting tiles in rooms.
 *
 * Takes for granted: the plan's corridors are dug.
 * Leaves true: whatever is placed can be walked round, and has the nook or the ground that it
 * needs. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_FURNISH_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_FURNISH_H

#include "solver/kinds/dungeon/sketch/plan/plan.h"

/* Where in a site a tile should go. */
typedef struct {
    const Rule *rule; /* the `count` rule that it is placed for, if any */
    TileId tile;
    Point wish; /* one that lies in the wall is for a niche */
    Point post; /* with a `leash`, it has to be within that distance of here */
    int leash;
} Placing;

/* Puts a tile as near to the wish as the site allows, and returns the spot or NOWHERE. */
int furnish_site(const Chart *chart, int site, const Placing *placing);

/* The stages that are not gates. */
void furnish_visits(const Plan *plan);

/* A step in the direction that a player faces who has just come into the site. */
Point plan_facing(const Plan *plan, int site);

#endif
