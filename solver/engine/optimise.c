/* Objectives: ask for more than the best so far, in strides that grow while that works. */
#include "solver/engine/finder.h"

enum { WORK = 100000000, LOCAL_WORK_PER_CELL = 15000, FIRST_TRY = 300000 }; /* steps */
enum { PROVABLE_AREA = 144 };

typedef struct {
    Finder *finder;
    const Rule *rule;
    int sense;
    int best;   /* the measure of the finder's map */
    int limit;  /* none is better than this */
    Grid drawn; /* the map that it set out from */
} Climb;

static bool is_provable(const Problem *problem) {
    return grid_area(&problem->pins) <= PROVABLE_AREA;
}

/* Local search does in a little what the solver does in a lot; but only the solver proves. */
static int64_t work_for(const Problem *problem) {
    int64_t local = (int64_t)LOCAL_WORK_PER_CELL * grid_area(&problem->pins);
    return problem->space->improve && !is_provable(problem) && local < WORK ? local : WORK;
}

static void demand(Climb *climb, int value) {
    Problem *problem = climb->finder->problem;
    Demand *demand = &problem->demands[problem_index(problem, climb->rule)];
    demand->in_force = true;
    demand->target = climb->sense > 0 ? (Range){value, RANGE_OPEN} : (Range){0, value};
    finder_reset(climb->finder);
}

static SatResult reach(Climb *climb, int value, bool from_best, int64_t budget) {
    Finder *finder = climb->finder;
    demand(climb, value);
    Grid best = grid_copy(&finder->map);
    SatResult result = SAT_STALLED;
    bool local = from_best && finder->problem->space->improve;
    if (local)
        result = finder_improve(finder, &climb->drawn, &best, budget);
    else if (from_best)
        result = repair_draft(finder, &best, NULL, budget);
    grid_free(&best);
    if (result == SAT_STALLED && (!local || is_provable(finder->problem)))
        result = finder_find(finder, budget);
    if (result == SAT_SATISFIED)
        climb->best = finder->problem->space->measure(finder->problem, climb->rule, &finder->map);
    if (result == SAT_REFUTED)
        climb->limit = value - climb->sense;
    if (result == SAT_SATISFIED && climb->best < 0) { /* out of time; it is this good at least */
        climb->best = value;
        return SAT_HALTED;
    }
    return result;
}

/* Says whether the best is proved to be so. */
static bool climb_up(Climb *climb, int64_t work) {
    Problem *problem = climb->finder->problem;
    int64_t last_step = problem->steps + work, budget = FIRST_TRY;
    SatResult result = SAT_STALLED;
    if (climb->best < 0) /* it has no route at all yet */
        result = reach(climb, climb->sense > 0 ? 0 : NUMBER_MAX, false, work);
    if (climb->best < 0)
        return result == SAT_REFUTED;
    if (climb->best != climb->limit) /* a sketch may know how to reach the very limit */
        result = reach(climb, climb->limit, false, 1);
    int stride = 1 + climb->best / 16;
    while (result != SAT_HALTED && climb->best != climb->limit && problem->steps < last_step) {
        stride = int_min(stride, abs(climb->limit - climb->best));
        result = reach(climb, climb->best + climb->sense * stride, true, budget);
        job_progress(problem->job, "optimising: %d so far", climb->best);
        if (result == SAT_STALLED && stride == 1)
            budget += budget / 2;
        stride = result == SAT_SATISFIED ? 2 * stride : (stride + 3) / 4;
    }
    return climb->best == climb->limit;
}

void optimise(Finder *finder, Solution *solution) {
    Problem *problem = finder->problem;
    solution->proved = true;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!rule->on || !rule_sense(rule))
            continue;
        Range limits = problem->space->limits(problem, rule);
        Climb climb = {finder,
                       rule,
                       rule_sense(rule),
                       problem->space->measure(problem, rule, &finder->map),
                       rule_sense(rule) > 0 ? limits.max : limits.min,
                       grid_copy(&finder->map)};
        solution->optimised = true;
        solution->proved &= climb_up(&climb, work_for(problem));
        grid_free(&climb.drawn);
        demand(&climb, climb.best);
        problem->demands[problem_index(problem, rule)].in_force = climb.best >= 0;
    }
    solution->proved &= solution->optimised;
}
