/* A first fix from the solver: a repair around the faults, or else any valid map at all. */
#include "solver/engine/finder.h"

Outcome engine_fix(const Level *level, Solution *solution, Job *job) {
    Problem problem = problem_open(kind_of(level)->space, level, true, job);
    Finder finder = {.problem = &problem, .random = random_seeded(0)};
    SatResult result = finder_repair(&finder, &level->map, 5000000 + 1000 * grid_area(&level->map));
    if (result == SAT_STALLED)
        result = finder_find(&finder, SAT_UNLIMITED);
    return finder_conclude(&finder, result, solution);
}
