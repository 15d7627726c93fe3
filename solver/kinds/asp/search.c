#include "solver/kinds/asp/search.h"

#include "solver/kinds/asp/race.h"
#include "solver/kinds/asp/saturate.h"
#include "src/base/keyset.h"

Outcome search_find(Query *query, Job *job) {
    if (!query->space->concept)
        return query_run(query, job);
    query_require(query, query->space->concept);
    return race_run(query, job);
}

/* Where the saturation is not exact, each model is checked too. */
typedef struct {
    const Space *space;
    ModelVisitor *visit;
    void *context;
    Job *job;
    KeySet maps;
    Outcome trouble;
} Sieve;

static bool sift(void *context, const bool *model) {
    Sieve *sieve = context;
    Query other = query_for_shortcut(sieve->space, model, USE_PLAY);
    Outcome shortcut = query_run(&other, sieve->job);
    query_free(&other);
    if (shortcut != OUTCOME_IMPOSSIBLE) {
        sieve->trouble = shortcut;
        return shortcut == OUTCOME_OK;
    }
    Grid map = space_map(sieve->space, model);
    int known = sieve->maps.count;
    bool repeated = keyset_add(&sieve->maps, &(uint64_t){grid_hash(&map)}) != known;
    grid_free(&map);
    return repeated || sieve->visit(sieve->context, model);
}

Outcome search_enumerate(Query *query, ModelVisitor *visit, void *context, Job *job) {
    const Space *space = query->space;
    Sieve sieve = {space, visit, context, job, {.words = 1}, OUTCOME_OK};
    bool deeper = false;
    if (space->concept)
        query_require(query, space->concept);
    bool exact = !space->concept || saturate(space, NUMBER_MAX, &query->addition, &deeper);
    query->visit = exact ? visit : sift;
    query->context = exact ? context : &sieve;
    VEC_EACH (const Option, option, &space->options)
        add_projection(&query->addition, option->atom);
    for (int i = 0; !exact && i < space->design.count; i++)
        add_projection(&query->addition, space->design.items[i]);
    Outcome outcome = query_run(query, job);
    keyset_free(&sieve.maps);
    query->context = NULL;
    return sieve.trouble != OUTCOME_OK     ? sieve.trouble
           : outcome == OUTCOME_IMPOSSIBLE ? OUTCOME_OK
                                           : outcome;
}
