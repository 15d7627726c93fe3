#include "solver/engine/finder.h"

/* There is no conflict without a proof, but the drafts give a hint. */
static void name_hardest_rule(const Problem *problem) {
    enum { TELLING_MISSES = 8 };
    const RuleList *rules = &problem->level->rules;
    int hardest = 0;
    for (int rule = 1; rule < rules->count; rule++)
        if (problem->demands[rule].misses > problem->demands[hardest].misses)
            hardest = rule;
    if (rules->count == 0 || problem->demands[hardest].misses < TELLING_MISSES)
        return;
    Text words = {0};
    rule_format(&rules->items[hardest], &problem->level->tiles, &words);
    (void)job_give_up(problem->job,
                      "the time limit ran out, and the rule that most drafts broke is `%s`",
                      words.data);
    text_free(&words);
}

Outcome finder_conclude(Finder *finder, SatResult result, Solution *solution) {
    if (result == SAT_SATISFIED)
        grid_replace(&solution->map, grid_copy(&finder->map));
    Problem *problem = finder->problem;
    bool gave_up = result != SAT_SATISFIED && result != SAT_REFUTED;
    if (gave_up && finder->nearest.map.cells)
        miss_find(problem->level, &finder->nearest.map, problem->job, &solution->miss);
    finder_free(finder);
    if (result == SAT_REFUTED)
        conflict_find(problem, &solution->conflict);
    else if (gave_up && job_expired(problem->job))
        name_hardest_rule(problem);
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
