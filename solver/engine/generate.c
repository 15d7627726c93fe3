#include "solver/engine/finder.h"

Outcome finder_conclude(Finder *finder, SatResult result, Solution *solution) {
    if (result == SAT_SATISFIED)
        grid_replace(&solution->map, grid_copy(&finder->map));
    Problem *problem = finder->problem;
    finder_free(finder);
    if (result == SAT_REFUTED)
        conflict_find(problem, &solution->conflict);
    problem_close(problem);
    return result == SAT_SATISFIED ? OUTCOME_OK
           : result == SAT_REFUTED ? OUTCOME_IMPOSSIBLE
                                   : OUTCOME_GAVE_UP;
}

/* Free cells outside a region were filled only so that the level could be played. */
static void restore_outside(const Level *level, Rect region, Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++)
        if (!rect_contains(region, grid_point(map, cell)))
            map->cells[cell] = level->map.cells[cell];
}

Outcome engine_generate(const Level *level, const Request *request, Solution *solution, Job *job) {
    Problem problem = problem_open(kind_of(level)->space, level, false, job);
    Finder finder = {.problem = &problem, .random = random_seeded(request->seed)};
    SatResult result = region_find(&finder, request);
    if (result == SAT_SATISFIED && !request->keep_map)
        optimise(&finder, solution);
    if (result == SAT_SATISFIED && request->has_region)
        restore_outside(level, request->region, &finder.map);
    return finder_conclude(&finder, result, solution);
}
