/* What is true of every level that a problem allows. The stronger clauses rest on it.
 *
 * It comes from the cells' domains and the `count` rules. Those rules are in force whenever a rule
 * of play is, so no clause has to name them. */
#ifndef SOLVER_KINDS_DUNGEON_WORLD_H
#define SOLVER_KINDS_DUNGEON_WORLD_H

#include "solver/engine/problem.h"
#include "solver/play/traits.h"

typedef struct {
    Traits traits;
    TileMask palette;
    TileMask single;   /* there is exactly one such tile */
    TileMask required; /* every winning play steps on each such tile */

    /* One ordinary gem for one ordinary altar, no other goal, and no one-way tile. Then,
     * in a level that can be won, a short open path between a leg's ends makes that leg short. */
    bool tame;
} World;

World world_of(const Problem *problem);

/* No level has more such tiles. */
int world_most(const Problem *problem, TileId tile);

/* The first rule in force that is broken where no play wins, or NULL. */
const Rule *world_needs_win(const Problem *problem);

#endif
