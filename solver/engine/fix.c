/* The valid map with the fewest changes. A repair gives a first answer; then the solver closes in
 * on the least from both sides, for a fixed amount of work. */
#include "solver/engine/finder.h"

enum { WORK = 150000000, FIRST_TRY = 1000000 }; /* steps */

static SatResult try_within(Finder *finder, Encoding *encoding, int most, int64_t budget) {
    const Grid *old = &finder->problem->level->map;
    Lit within = encoding_within(encoding, old, most);
    encoding->assumptions.count = 0;
    VEC_PUSH(&encoding->assumptions, within);
    encoding_hint(encoding, old);
    SatResult result = encoding_solve(encoding, budget);
    if (result == SAT_SATISFIED)
        grid_replace(&finder->map, grid_copy(&encoding->map));
    sat_add_clause(encoding->sat, LITS(lit_not(within)));
    return result;
}

static bool close_in(Finder *finder) {
    Problem *problem = finder->problem;
    const Grid *old = &problem->level->map;
    int64_t last_step = problem->steps + WORK, budget = FIRST_TRY + 100 * grid_area(old);
    int least = grid_find(old, TILE_FREE) < 0; /* as it stands, it has errors */
    if (least >= changes_from(old, &finder->map))
        return true;
    Encoding *encoding = encoding_new(problem, NULL);
    sat_set_loyal(encoding->sat, true);
    SatResult result = SAT_STALLED;
    bool from_below = true;
    while (least < changes_from(old, &finder->map) && result != SAT_HALTED &&
           problem->steps < last_step) {
        int most = from_below ? least : changes_from(old, &finder->map) - 1;
        job_progress(problem->job, "fixing: %d changes so far", changes_from(old, &finder->map));
        result = try_within(finder, encoding, most, budget);
        least = result == SAT_REFUTED ? most + 1 : least;
        if (result == SAT_STALLED) {
            from_below = !from_below;
            budget += budget / 3;
        }
    }
    encoding_free(encoding);
    return least >= changes_from(old, &finder->map);
}

Outcome engine_fix(const Level *level, Solution *solution, Job *job) {
    Problem problem = problem_open(kind_of(level)->space, level, true, job);
    Finder finder = {.problem = &problem, .random = random_seeded(0)};
    SatResult result = finder_repair(&finder, &level->map, 5000000 + 1000 * grid_area(&level->map));
    if (result == SAT_STALLED)
        result = finder_find(&finder, SAT_UNLIMITED);
    if (result == SAT_SATISFIED)
        solution->proved = close_in(&finder);
    return finder_conclude(&finder, result, solution);
}
