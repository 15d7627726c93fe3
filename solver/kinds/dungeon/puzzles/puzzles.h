/* Sketches of puzzles, where the level is one mechanism and no dungeon: blocks that have to get to
 * targets, or a floor that is mostly ice. They go by what the tiles do and what the rules ask.
 *
 * Each function is false, and leaves the map alone, for a request of any other sort. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_PUZZLES_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_PUZZLES_H

#include "solver/engine/problem.h"

/* As the members of DesignSpace that are called sketch and mend. */
bool puzzle_sketch(Problem *problem, Random *random, int attempt, Grid *map);
bool puzzle_mend(Problem *problem, Random *random, Grid *map);

#endif
