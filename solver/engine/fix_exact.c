/* Fixes from the solver, with a bound on their changes. It closes in on the least bound from both
 * sides, and then lists the fixes within one bound after another, each for a fixed amount of work.
 */
#include "solver/engine/finder.h"
#include "solver/engine/fix_mender.h"
#include "solver/engine/fixing.h"

enum {
    WORK_TO_SHRINK = 150000000, /* steps */
    WORK_TO_CHOOSE = 6000000,   /* for each fix that is wanted */
    FIRST_TRY = 1000000,

    /* On a large map, a small fix is let be after this much of each. */
    SMALL_FIX = 4,
    WORK_IF_LARGE = 1500000,

    STEPS_PER_CELL = 4, /* of a check */
    LARGER_MAX = 2,     /* how much larger than the least a fix may be, merely to be clean */
};

typedef struct {
    Fixing *fixing;
    Problem problem;
    Encoding *encoding;
} Bounding;

static int smallest(const Fixing *fixing) {
    return fixing->found.items[0].size;
}

static int64_t work_for(const Fixing *fixing, int64_t usual) {
    return grid_area(&fixing->level->map) > FIX_LARGE_AREA && smallest(fixing) <= SMALL_FIX
               ? WORK_IF_LARGE
               : usual;
}

static void bound(Bounding *bounding, int most) {
    Encoding *encoding = bounding->encoding;
    VEC_EACH (const Lit, old, &encoding->assumptions)
        sat_add_clause(encoding->sat, LITS(lit_not(*old)));
    Lit within = encoding_within(encoding, &bounding->fixing->level->map, most);
    encoding->assumptions.count = 0;
    VEC_PUSH(&encoding->assumptions, within);
}

static SatResult solve(Bounding *bounding, int64_t budget) {
    Fixing *fixing = bounding->fixing;
    encoding_hint(bounding->encoding, &fixing->level->map);
    SatResult result = encoding_solve(bounding->encoding, budget);
    int64_t work = fixing->work;
    if (result == SAT_SATISFIED)
        fixing_offer(fixing, &bounding->encoding->map, NULL);
    bounding->problem.steps += STEPS_PER_CELL * (fixing->work - work);
    return result;
}

static void shrink(Bounding *bounding) {
    Fixing *fixing = bounding->fixing;
    int64_t last_step = bounding->problem.steps + work_for(fixing, WORK_TO_SHRINK);
    int64_t budget = FIRST_TRY + 100 * grid_area(&fixing->level->map);
    SatResult result = SAT_STALLED;
    bool from_below = true;
    for (int least = fixing->least;
         least < smallest(fixing) && result != SAT_HALTED && bounding->problem.steps < last_step;) {
        int most = from_below ? least : smallest(fixing) - 1;
        job_progress(fixing->job, "fixing: %d changes so far", smallest(fixing));
        bound(bounding, most);
        result = solve(bounding, budget);
        least = result == SAT_REFUTED ? most + 1 : least;
        /* The bound counts both halves of a move. */
        fixing->least = mask_any(fixing->request->movable) ? (least + 1) / 2 : least;
        if (result == SAT_STALLED) {
            from_below = !from_below;
            budget += budget / 3;
        }
    }
}

/* Rules out every map that has all the changes of this one. */
static void exclude(Bounding *bounding, const Grid *map) {
    LitList undone = {0};
    for (int cell = 0; cell < grid_area(map); cell++)
        if (map->cells[cell] != bounding->fixing->level->map.cells[cell])
            VEC_PUSH(&undone, lit_not(encoding_is(bounding->encoding, cell, map->cells[cell])));
    sat_add_clause(bounding->encoding->sat, undone.items, undone.count);
    VEC_FREE(&undone);
}

/* Where no play won, a warning that is left may or may not be the fix's doing. Only a look at the
 * other fixes of its size can tell. */
static bool has_chosen(const Fixing *fixing, int most) {
    bool doubtful = !fixing->before.route.winnable && fixing->found.items[0].warnings > 0;
    return fixing_is_content(fixing, most) && !(doubtful && most == smallest(fixing));
}

static void choose(Bounding *bounding) {
    Fixing *fixing = bounding->fixing;
    int count = int_max(1, fixing->request->count), area = grid_area(&fixing->level->map);
    int64_t last_step = bounding->problem.steps + work_for(fixing, WORK_TO_CHOOSE) * count;
    VEC_EACH (const Fix, fix, &fixing->found)
        exclude(bounding, &fix->solution.map);
    SatResult result = SAT_REFUTED;
    for (int most = smallest(fixing); result == SAT_REFUTED && most <= area; most++) {
        bool enough = fixing->found.count >= count;
        if (most > smallest(fixing) &&
            (fixing_is_content(fixing, most) || (enough && most > smallest(fixing) + LARGER_MAX &&
                                                 most >= fixing->found.items[count - 1].size)))
            break;
        bound(bounding, most);
        do {
            bool goes_on = bounding->problem.steps < last_step && !has_chosen(fixing, most);
            result = goes_on ? solve(bounding, last_step - bounding->problem.steps) : SAT_STALLED;
            if (result == SAT_SATISFIED)
                exclude(bounding, &bounding->encoding->map);
        } while (result == SAT_SATISFIED);
    }
}

/* A kind with no DesignSpace is asked again, each time with one more changed tile held as it was.
 */
static void ask_again(Fixing *fixing, const Level *loose) {
    enum { TRIES_PER_FIX = 4 };
    Level held = level_copy(loose);
    int tries = TRIES_PER_FIX * fixing->request->count;
    for (int fix = 0; fix < fixing->found.count; fix++) {
        for (int i = 0; i < fixing->found.items[fix].solution.changes.count; i++) {
            if (fixing->found.count >= fixing->request->count || tries-- <= 0)
                break;
            Change change = fixing->found.items[fix].solution.changes.items[i];
            Solution other = {0};
            Job quiet = job_within(fixing->job);
            grid_set(&held.pins, change.at, change.from);
            if (kind_of(loose)->fix(&held, &other, &quiet) == OUTCOME_OK)
                fixing_offer(fixing, &other.map, NULL);
            else
                grid_set(&held.pins, change.at, grid_get(&loose->pins, change.at));
            solution_free(&other);
            job_free(&quiet);
        }
    }
    level_free(&held);
}

void fix_exactly(Fixing *fixing, const Level *loose) {
    const DesignSpace *space = kind_of(loose)->space;
    if (!space)
        ask_again(fixing, loose);
    if (!space || (fixing->least >= smallest(fixing) && has_chosen(fixing, smallest(fixing))))
        return;
    Bounding bounding = {fixing, problem_open(space, loose, true, fixing->job), NULL};
    bounding.encoding = encoding_new(&bounding.problem, NULL);
    sat_set_loyal(bounding.encoding->sat, true);
    shrink(&bounding);
    choose(&bounding);
    encoding_free(bounding.encoding);
    problem_close(&bounding.problem);
}
