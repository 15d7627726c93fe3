/* The parts of the sketcher for sliding puzzles. */
#ifndef SOLVER_KINDS_DUNGEON_PUZZLES_SLIDING_PUZZLE_H
#define SOLVER_KINDS_DUNGEON_PUZZLES_SLIDING_PUZZLE_H

#include "solver/kinds/dungeon/puzzles/refine.h"

/* sliding_play.c. The route that a puzzle is best with: somewhat longer than the rules demand. */
int sliding_route_wanted(const Puzzle *puzzle);
Appraisal appraise_sliding(Puzzle *puzzle);

/* sliding_play.c. Of the vacant cells, one that takes the most steps to pass over, up to the route
 * that is wanted; or -1. */
int sliding_far_cell(Puzzle *puzzle);

#endif
