/* A first fix from the solver: a repair around the faults, or local search from the map as it is,
 * or else any valid map at all. */
#include "solver/engine/finder.h"

enum { ROUNDS = 3 };

static SatResult improve(Finder *finder, const Grid *map, int64_t budget) {
    Grid draft = finder_complete(finder, map), drawn = grid_copy(&draft);
    SatResult result = finder_improve(finder, &drawn, &draft, budget);
    grid_free(&draft);
    grid_free(&drawn);
    return result;
}

Outcome engine_fix(const Level *level, Solution *solution, Job *job) {
    Problem problem = problem_open(kind_of(level)->space, level, true, job);
    Finder finder = {.problem = &problem, .random = random_seeded(0)};
    int64_t budget = 5000000 + 1000 * grid_area(&level->map);
    SatResult result = finder_repair(&finder, &level->map, budget);
    for (int round = 0; result == SAT_STALLED && round < ROUNDS && !problem_is_refuted(&problem);
         round++)
        result = improve(&finder, &level->map, budget);
    if (result == SAT_STALLED)
        result = finder_find(&finder, SAT_UNLIMITED);
    return finder_conclude(&finder, result, solution);
}
