/* Shrinking an impossible request to pins and rules of which none can be left out. */
#include "solver/engine/finder.h"

enum { LEAST_WORK = 150000000 }; /* steps; or as much again as the proof took */

typedef enum { DOUBTFUL, NEEDED, LEFT_OUT, BACKGROUND } Standing;

typedef struct {
    int rule; /* or NO_RULE for a pin */
    int cell;
    Lit lit;
    Standing standing;
} Member;

typedef struct {
    Finder finder;
    VEC(Member) members;
    int64_t last_step;
} Shrinker;

static bool is_count(const Shrinker *shrinker, const Member *member) {
    const Level *level = shrinker->finder.problem->level;
    return member->rule != NO_RULE &&
           string_is(rule_name(&level->rules.items[member->rule]), "count");
}

static void leave_out_unused(Shrinker *shrinker) {
    const LitList *core = sat_core(shrinker->finder.whole->sat);
    KeySet used = {.words = 1};
    VEC_EACH (const Lit, lit, core)
        if (keyset_add(&used, &(uint64_t){(uint64_t)*lit}) < 0)
            mem_exhausted();
    int count = used.count;
    VEC_EACH (Member, member, &shrinker->members)
        if (member->standing == DOUBTFUL &&
            keyset_add(&used, &(uint64_t){(uint64_t)member->lit}) >= count)
            member->standing = LEFT_OUT;
    keyset_free(&used);
}

/* Solves with the members that are not left out. If that is impossible, more may be left out. */
static SatResult trial(Shrinker *shrinker) {
    Problem *problem = shrinker->finder.problem;
    Encoding *whole = shrinker->finder.whole;
    whole->assumptions.count = 0;
    VEC_EACH (const Member, member, &shrinker->members) {
        bool in = member->standing != LEFT_OUT;
        if (member->rule == NO_RULE)
            problem->pins.cells[member->cell] =
                in ? problem->level->pins.cells[member->cell] : TILE_FREE;
        else
            problem->demands[member->rule].in_force = in;
        if (in)
            VEC_PUSH(&whole->assumptions, member->lit);
    }
    SatResult result = encoding_solve(whole, 20000 + 30 * grid_area(&problem->pins));
    if (result == SAT_STALLED)
        result = finder_find(&shrinker->finder, shrinker->last_step - problem->steps);
    if (result == SAT_REFUTED)
        leave_out_unused(shrinker);
    return result;
}

static void list_members(Shrinker *shrinker) {
    const Problem *problem = shrinker->finder.problem;
    const Encoding *whole = shrinker->finder.whole;
    for (int cell = 0; cell < grid_area(&problem->pins); cell++)
        if (problem->pins.cells[cell] != TILE_FREE)
            VEC_PUSH(&shrinker->members,
                     (Member){NO_RULE, cell, encoding_is(whole, cell, problem->pins.cells[cell]),
                              DOUBTFUL});
    for (int rule = 0; rule < problem->level->rules.count; rule++)
        if (problem->demands[rule].in_force)
            VEC_PUSH(&shrinker->members, (Member){rule, 0, whole->guards[rule], DOUBTFUL});
}

/* `count` rules are listed only where they and the pins alone are impossible. */
static SatResult choose_members(Shrinker *shrinker) {
    VEC_EACH (Member, member, &shrinker->members)
        member->standing =
            member->rule == NO_RULE || is_count(shrinker, member) ? DOUBTFUL : LEFT_OUT;
    SatResult result = trial(shrinker);
    if (result == SAT_REFUTED)
        return result;
    VEC_EACH (Member, member, &shrinker->members)
        member->standing = is_count(shrinker, member) ? BACKGROUND : DOUBTFUL;
    return result == SAT_SATISFIED ? trial(shrinker) : result;
}

/* The latest rules go first, so that a conflict names the most basic ones. */
static bool shrink(Shrinker *shrinker) {
    bool minimal = choose_members(shrinker) == SAT_REFUTED;
    for (int i = shrinker->members.count - 1; minimal && i >= 0; i--) {
        Member *member = &shrinker->members.items[i];
        if (member->standing != DOUBTFUL)
            continue;
        job_progress(shrinker->finder.problem->job, "impossible; finding out why");
        member->standing = LEFT_OUT;
        SatResult result = trial(shrinker);
        member->standing = result == SAT_REFUTED ? LEFT_OUT : NEEDED;
        minimal = result == SAT_REFUTED || result == SAT_SATISFIED;
    }
    return minimal;
}

void conflict_find(Problem *problem, Conflict *conflict) {
    Shrinker shrinker = {.finder = {.problem = problem, .random = random_seeded(0)},
                         .last_step = problem->steps +
                                      (problem->steps > LEAST_WORK ? problem->steps : LEAST_WORK)};
    shrinker.finder.whole = encoding_new_assumable(problem);
    list_members(&shrinker);
    conflict->minimal = shrink(&shrinker);
    VEC_EACH (const Member, member, &shrinker.members) {
        if (member->standing == LEFT_OUT || member->standing == BACKGROUND)
            continue;
        if (member->rule == NO_RULE)
            VEC_PUSH(&conflict->pins, grid_point(&problem->pins, member->cell));
        else
            VEC_PUSH(&conflict->rules, member->rule);
    }
    Text cause = {0};
    if (problem->space->advise)
        problem->space->advise(problem->level, conflict, &cause);
    conflict_advise(conflict, problem->level, text_string(&cause));
    text_free(&cause);
    finder_free(&shrinker.finder);
    VEC_FREE(&shrinker.members);
}
