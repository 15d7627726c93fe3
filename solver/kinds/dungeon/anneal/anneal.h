/* Local search on a sketch that misses some rules. Its score is each rule's own measure of how far
 * off the map is, so a new rule brings its own guidance. */
#ifndef SOLVER_KINDS_DUNGEON_ANNEAL_ANNEAL_H
#define SOLVER_KINDS_DUNGEON_ANNEAL_ANNEAL_H

#include "solver/engine/problem.h"

/* The member of DesignSpace that is called improve. */
bool dungeon_improve(Problem *problem, Random *random, const Grid *drawn, Grid *map,
                     int64_t budget);

#endif
