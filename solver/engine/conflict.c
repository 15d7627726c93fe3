/* Shrinking an impossible request to pins and rules of which none can be left out. */
#include "solver/engine/finder.h"

enum { FIRST_TRIAL = 4000000 }; /* steps */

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
static SatResult trial(Shrinker *shrinker, int64_t budget) {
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
        result = finder_find(&shrinker->finder, budget);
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
    SatResult result = trial(shrinker, SAT_UNLIMITED);
    if (result == SAT_REFUTED)
        return result;
    VEC_EACH (Member, member, &shrinker->members)
        member->standing = is_count(shrinker, member) ? BACKGROUND : DOUBTFUL;
    return result == SAT_SATISFIED ? trial(shrinker, SAT_UNLIMITED) : result;
}

/* Tries to do without each doubtful member. The latest rules go first, so that a conflict names
 * the most basic ones. SAT_REFUTED means that no doubt is left. */
static SatResult sweep(Shrinker *shrinker, int64_t budget) {
    SatResult overall = SAT_REFUTED;
    for (int i = shrinker->members.count - 1; overall != SAT_HALTED && i >= 0; i--) {
        Member *member = &shrinker->members.items[i];
        if (member->standing != DOUBTFUL)
            continue;
        member->standing = LEFT_OUT;
        SatResult result = trial(shrinker, budget);
        member->standing = result == SAT_REFUTED     ? LEFT_OUT
                           : result == SAT_SATISFIED ? NEEDED
                                                     : DOUBTFUL;
        overall = member->standing == DOUBTFUL ? result : overall;
    }
    return overall;
}

/* A hard question is put off, so that the easy ones are settled whenever time runs out. */
static bool shrink(Shrinker *shrinker) {
    SatResult result = choose_members(shrinker) == SAT_REFUTED ? SAT_STALLED : SAT_HALTED;
    for (int64_t budget = FIRST_TRIAL; result == SAT_STALLED; budget *= 4)
        result = sweep(shrinker, budget);
    return result == SAT_REFUTED;
}

/* The answer is known already, so the designer is kept waiting for only part of the time left. */
static bool shrink_in_time(Shrinker *shrinker) {
    Job *job = shrinker->finder.problem->job;
    double deadline = job->deadline;
    if (deadline > 0)
        job->deadline -= (deadline - job_clock()) * 2 / 3;
    bool minimal = shrink(shrinker);
    job->deadline = deadline;
    return minimal;
}

void conflict_find(Problem *problem, Conflict *conflict) {
    job_progress(problem->job, "impossible; finding out why");
    Shrinker shrinker = {.finder = {.problem = problem, .random = random_seeded(0), .quiet = true}};
    shrinker.finder.whole = encoding_new_assumable(problem);
    list_members(&shrinker);
    conflict->minimal = shrink_in_time(&shrinker);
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
