/* Putting tiles in rooms.
 *
 * Takes for granted: the plan's corridors are dug.
 * Leaves true: whatever is placed can be walked round, and has the nook or the ground that it
 * needs. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_FURNISH_H
#define SOLVER_KINDS_DUNGEON_SKETCH_FURNISH_H

#include "solver/kinds/dungeon/sketch/plan.h"

/* Puts a tile as near to `wish` as the site allows, and returns the spot or NOWHERE. A wish that
 * lies in the wall is for a niche. */
int furnish_site(const Chart *chart, int site, const Rule *rule, TileId tile, Point wish);

/* The stages that are not gates. */
void furnish_visits(const Plan *plan);

/* The rewards, in the vaults. */
void furnish_vaults(const Plan *plan);

/* The monsters that guard nothing: before keys, and in rooms that would else be empty. */
void post_monsters(const Plan *plan);

#endif
