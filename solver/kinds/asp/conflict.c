/* clingo tells us no core, so members are dropped by trial: in large runs first, then singly. */
#include "solver/kinds/asp/asp.h"
#include "solver/kinds/asp/search.h"

typedef struct {
    int rule; /* or NO_RULE for a pin */
    int cell;
} Member;

typedef struct {
    const Space *space;
    const Grid *pins, *held;
    bool with_rules;
    VEC(Member) members;
} Shrinker;

static Outcome trial(const Shrinker *shrinker, int first, int count, Job *job) {
    const Space *space = shrinker->space;
    Query query = query_new(space, USE_LEVEL);
    if (!shrinker->with_rules)
        query_keep_underlays(&query);
    if (shrinker->held)
        query_hold(&query, shrinker->held);
    for (int i = 0; i < shrinker->members.count; i++) {
        const Member *member = &shrinker->members.items[i];
        if (i >= first && i < first + count)
            continue;
        if (member->rule == NO_RULE)
            query_require(&query, (shrinker->with_rules ? space_pin_literal : space_literal)(
                                      space, member->cell, shrinker->pins->cells[member->cell]));
        for (int j = 0; member->rule != NO_RULE && j < space->flaws.count; j++)
            if (space_rule(space, &space->flaws.items[j]) == member->rule)
                query_require(&query, -space->flaws.items[j].atom);
    }
    Outcome outcome = (shrinker->with_rules ? search_find : query_run)(&query, job);
    query_free(&query);
    return outcome;
}

static bool shrink(Shrinker *shrinker, Job *job) {
    for (int run = shrinker->members.count; run > 0; run = run == 1 ? 0 : (run + 1) / 2) {
        for (int first = 0; first < shrinker->members.count;) {
            int count = int_min(run, shrinker->members.count - first);
            Outcome outcome = trial(shrinker, first, count, job);
            if (outcome > OUTCOME_IMPOSSIBLE)
                return false;
            for (int i = first;
                 outcome == OUTCOME_IMPOSSIBLE && i + count < shrinker->members.count; i++)
                shrinker->members.items[i] = shrinker->members.items[i + count];
            *(outcome == OUTCOME_OK ? &first : &shrinker->members.count) +=
                outcome == OUTCOME_OK ? count : -count;
        }
    }
    return true;
}

void asp_conflict(const Space *space, const Grid *pins, const Grid *held, bool with_rules,
                  Conflict *conflict, Job *job) {
    const Level *level = space->level;
    Shrinker shrinker = {space, pins, held, with_rules, {0}};
    for (int cell = 0; cell < grid_area(pins); cell++)
        if (pins->cells[cell] != TILE_FREE && (!held || held->cells[cell] == TILE_FREE))
            VEC_PUSH(&shrinker.members, (Member){NO_RULE, cell});
    for (int rule = 0; with_rules && rule < level->rules.count; rule++)
        if (level->rules.items[rule].on)
            VEC_PUSH(&shrinker.members, (Member){rule, 0});
    conflict->minimal = shrink(&shrinker, job);
    VEC_EACH (const Member, member, &shrinker.members) {
        if (member->rule == NO_RULE)
            VEC_PUSH(&conflict->pins, grid_point(pins, member->cell));
        else
            VEC_PUSH(&conflict->rules, member->rule);
    }
    if (with_rules)
        conflict_advise(conflict, level,
                        shrinker.members.count ? ""
                        : space->concept
                            ? "The program has no design in which every model has __concept."
                            : "The program has no model.");
    VEC_FREE(&shrinker.members);
}
