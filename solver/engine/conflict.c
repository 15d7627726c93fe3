/* Shrinking an impossible request to pins and rules of which none can be left out. */
#include "solver/engine/finder.h"

enum { FIRST_TRIAL = 4000000, SKETCHING_PER_CELL = 400 }; /* steps */
enum { ROTATION_MISSES = 8 };

typedef enum { DOUBTFUL, NEEDED, LEFT_OUT, BACKGROUND } Standing;

typedef struct {
    int rule; /* or NO_RULE for a pin */
    int cell;
    Lit lit;
    Standing standing;
} Member;

typedef struct {
    Finder finder;
    Encoding *assumable;
    VEC(Member) members;
    Text cause;      /* of the first argument by counting */
    int cause_rules; /* how many rules were left once that was made */
} Shrinker;

static bool is_count(const Shrinker *shrinker, const Member *member) {
    const Level *level = shrinker->finder.problem->level;
    return member->rule != NO_RULE && rule_is_count(&level->rules.items[member->rule]);
}

static void leave_out_unused(Shrinker *shrinker) {
    const LitList *core = sat_core(shrinker->assumable->sat);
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

static int count_rules(const Shrinker *shrinker) {
    int count = 0;
    VEC_EACH (const Member, member, &shrinker->members)
        count +=
            member->rule != NO_RULE && !is_count(shrinker, member) && member->standing <= NEEDED;
    return count;
}

/* Whether counting refutes the members in force. If so, those that it did without are left out. */
static bool argue(Shrinker *shrinker) {
    const Problem *problem = shrinker->finder.problem;
    Conflict used = {0};
    Text cause = {0};
    bool refuted = problem->space->refute && problem->space->refute(problem, &used, &cause);
    int area = grid_area(&problem->pins);
    bool *named = refuted ? NEW(bool, area + problem->level->rules.count) : NULL;
    for (int i = 0; refuted && i < used.pins.count; i++)
        named[grid_cell(&problem->pins, used.pins.items[i])] = true;
    for (int i = 0; refuted && i < used.rules.count; i++)
        named[area + used.rules.items[i]] = true;
    VEC_EACH (Member, member, &shrinker->members)
        if (refuted && member->standing == DOUBTFUL &&
            !named[member->rule == NO_RULE ? member->cell : area + member->rule])
            member->standing = LEFT_OUT;
    if (refuted && (!shrinker->cause.length || count_rules(shrinker) != shrinker->cause_rules)) {
        text_clear(&shrinker->cause);
        text_add(&shrinker->cause, text_string(&cause));
        shrinker->cause_rules = count_rules(shrinker);
    }
    free(named);
    conflict_free(&used);
    text_free(&cause);
    return refuted;
}

/* Those that are not left out, or `all`. */
static void put_in_force(Shrinker *shrinker, bool all) {
    Problem *problem = shrinker->finder.problem;
    VEC_EACH (const Member, member, &shrinker->members) {
        bool in = all || member->standing != LEFT_OUT;
        if (member->rule == NO_RULE)
            problem->pins.cells[member->cell] =
                in ? problem->level->pins.cells[member->cell] : TILE_FREE;
        else
            problem->demands[member->rule].in_force = in;
    }
}

static void encode_members(Shrinker *shrinker) {
    Problem *problem = shrinker->finder.problem;
    put_in_force(shrinker, true);
    Encoding *whole = shrinker->assumable = encoding_new_assumable(problem);
    VEC_EACH (Member, member, &shrinker->members)
        member->lit = member->rule == NO_RULE
                          ? encoding_is(whole, member->cell, problem->pins.cells[member->cell])
                          : whole->guards[member->rule];
    put_in_force(shrinker, false);
}

/* Arguments and sketches often settle every member, so the formula waits until it is needed. */
static Encoding *assume_members(Shrinker *shrinker) {
    if (!shrinker->assumable)
        encode_members(shrinker);
    Encoding *whole = shrinker->assumable;
    whole->assumptions.count = 0;
    VEC_EACH (const Member, member, &shrinker->members)
        if (member->standing != LEFT_OUT)
            VEC_PUSH(&whole->assumptions, member->lit);
    return whole;
}

static bool doubts_pins(const Shrinker *shrinker) {
    VEC_EACH (const Member, member, &shrinker->members)
        if (member->rule == NO_RULE && member->standing == DOUBTFUL)
            return true;
    return false;
}

/* A formula in which the members are constants is much the quickest to solve; but only the one that
 * assumes them can say which of many pins a proof did without. */
static SatResult search(Shrinker *shrinker, int64_t budget) {
    Finder *finder = &shrinker->finder;
    bool pinned = doubts_pins(shrinker);
    finder->whole = pinned ? shrinker->assumable : NULL;
    SatResult result = finder_find(finder, budget);
    if (pinned)
        finder->whole = NULL;
    finder_reset(finder);
    if (pinned && result == SAT_REFUTED)
        leave_out_unused(shrinker);
    return result;
}

/* Solves with the members that are not left out. If that is impossible, more may be left out; if
 * not, the level is the finder's map. */
static SatResult trial(Shrinker *shrinker, int64_t budget) {
    Finder *finder = &shrinker->finder;
    int area = grid_area(&finder->problem->pins);
    put_in_force(shrinker, false);
    if (argue(shrinker))
        return SAT_REFUTED;
    if (area > FORESEE_AREA && budget > 0 && !doubts_pins(shrinker)) {
        finder_forget(finder);
        SatResult drawn = finder_draw(finder, SKETCHING_PER_CELL * (int64_t)area);
        if (drawn != SAT_STALLED)
            return drawn;
    }
    SatResult result = encoding_solve(assume_members(shrinker), 20000 + 30 * area);
    if (result == SAT_SATISFIED)
        grid_replace(&finder->map, grid_copy(&shrinker->assumable->map));
    if (result == SAT_REFUTED)
        leave_out_unused(shrinker);
    if (result == SAT_STALLED && budget > 0)
        result = search(shrinker, budget);
    return result;
}

/* The finder's map shows that `pin` is needed. Where the tile that it has there would serve as well
 * on another pin, so is that one: model rotation (Marques-Silva and Lynce). */
static void rotate(Shrinker *shrinker, const Member *pin) {
    Finder *finder = &shrinker->finder;
    const Problem *problem = finder->problem;
    Grid map = grid_copy(&finder->map);
    TileId stray = map.cells[pin->cell];
    map.cells[pin->cell] = problem->level->pins.cells[pin->cell];
    int misses = 0;
    for (int i = shrinker->members.count - 1; i >= 0 && misses < ROTATION_MISSES; i--) {
        Member *other = &shrinker->members.items[i];
        if (other->rule != NO_RULE || other->standing != DOUBTFUL ||
            map.cells[other->cell] == stray || !mask_has(problem->domains[other->cell], stray))
            continue;
        TileId pinned = map.cells[other->cell];
        map.cells[other->cell] = stray;
        bool valid = finder_judge(finder, &map, false) == SAT_SATISFIED;
        other->standing = valid ? NEEDED : DOUBTFUL;
        misses = valid ? 0 : misses + 1;
        map.cells[other->cell] = pinned;
    }
    grid_free(&map);
}

static void list_members(Shrinker *shrinker) {
    const Problem *problem = shrinker->finder.problem;
    for (int cell = 0; cell < grid_area(&problem->pins); cell++)
        if (problem->pins.cells[cell] != TILE_FREE)
            VEC_PUSH(&shrinker->members, (Member){.rule = NO_RULE, .cell = cell});
    for (int rule = 0; rule < problem->level->rules.count; rule++)
        if (problem->demands[rule].in_force)
            VEC_PUSH(&shrinker->members, (Member){.rule = rule});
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
    if (result != SAT_SATISFIED)
        return result;
    result = trial(shrinker, 0); /* it is proved already, but a quick proof leaves much out */
    return result == SAT_STALLED ? SAT_REFUTED : result;
}

static bool is_implied(Shrinker *shrinker, const Member *member) {
    const Problem *problem = shrinker->finder.problem;
    if (member->rule == NO_RULE || !problem->space->implies)
        return false;
    put_in_force(shrinker, false);
    return problem->space->implies(problem, &problem->level->rules.items[member->rule]);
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
        bool implied = is_implied(shrinker, member);
        shrinker->cause_rules -= implied && !is_count(shrinker, member); /* the argument stands */
        SatResult result = implied ? SAT_REFUTED : trial(shrinker, budget);
        member->standing = result == SAT_REFUTED     ? LEFT_OUT
                           : result == SAT_SATISFIED ? NEEDED
                                                     : DOUBTFUL;
        if (result == SAT_SATISFIED && member->rule == NO_RULE)
            rotate(shrinker, member);
        overall = member->standing == DOUBTFUL ? result : overall;
    }
    return overall;
}

/* What no level has quickly shown to be needed is seldom needed, and one proof without all of it is
 * cheaper than a proof without each. */
static SatResult drop_all_doubtful(Shrinker *shrinker, int64_t budget) {
    IntList dropped = {0};
    for (int i = 0; i < shrinker->members.count; i++) {
        if (shrinker->members.items[i].standing == DOUBTFUL) {
            shrinker->members.items[i].standing = LEFT_OUT;
            VEC_PUSH(&dropped, i);
        }
    }
    SatResult result = trial(shrinker, budget);
    VEC_EACH (const int, i, &dropped)
        shrinker->members.items[*i].standing = result == SAT_REFUTED ? LEFT_OUT : DOUBTFUL;
    VEC_FREE(&dropped);
    return result;
}

/* A hard question is put off, so that the easy ones are settled whenever time runs out. */
static bool shrink(Shrinker *shrinker) {
    enum { BOLD_SHARE = 4 };
    SatResult result = choose_members(shrinker) == SAT_REFUTED ? SAT_STALLED : SAT_HALTED;
    for (int64_t budget = FIRST_TRIAL; result == SAT_STALLED; budget *= 4) {
        result = sweep(shrinker, budget);
        if (result == SAT_STALLED)
            result = drop_all_doubtful(shrinker, BOLD_SHARE * budget);
        result = result == SAT_SATISFIED ? SAT_STALLED : result;
    }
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
    if (count_rules(&shrinker) != shrinker.cause_rules) /* it speaks of one that is left out */
        text_clear(&shrinker.cause);
    if (!shrinker.cause.length && problem->space->advise)
        problem->space->advise(problem->level, conflict, &shrinker.cause);
    conflict_advise(conflict, problem->level, text_string(&shrinker.cause));
    text_free(&shrinker.cause);
    finder_free(&shrinker.finder);
    encoding_free(shrinker.assumable);
    VEC_FREE(&shrinker.members);
}
