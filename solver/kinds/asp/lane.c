#include "solver/kinds/asp/lane.h"

#include "solver/kinds/asp/refute.h"
#include "solver/kinds/asp/saturate.h"
#include "solver/kinds/asp/search.h"
#include "src/base/random.h"

enum {
    PATIENCE = 6, /* shortcuts, before the first saturation */
    FIRST_DEPTH = 4,
    FIRST_CONFLICTS = 4000,
    CONFLICTS_MAX = 1 << 30,
    LOADING_CONFLICTS = 1000,     /* what it costs clingo to take a program in */
    REFUTATION_BYTES = 256 << 10, /* that are kept, or as many as the program has if that is more */
};

static void saturate_deeper(Lane *lane) {
    bool deeper = false;
    saturate(lane->query.space, lane->depth, &lane->query.addition, &deeper);
    lane->depth = deeper ? lane->depth + lane->depth / 2 : 0;
}

/* An optimisation has no use for a limit: it would start again from nothing. */
Lane lane_new(Way way, const Query *query) {
    Lane lane = {.way = way,
                 .query = query_copy(query),
                 .atoms = query->addition.atoms,
                 .depth = FIRST_DEPTH};
    text_add(&lane.lasting, text_string(&query->addition.text));
    lane.query.conflicts = query->optimise ? 0 : FIRST_CONFLICTS;
    lane.query.varied |= way == LANE_SATURATES && !query->optimise;
    return lane;
}

void lane_free(Lane *lane) {
    query_free(&lane->query);
    text_free(&lane->lasting);
}

int64_t lane_price(const Lane *lane) {
    int64_t kilobytes = (int64_t)(query_size(&lane->query) >> 10) + 1;
    return kilobytes * (LOADING_CONFLICTS + lane->query.conflicts);
}

/* Whatever else is learnt, this makes sure that the search comes to an end. */
static void rule_out_design(Lane *lane) {
    IntList body = {0};
    Addition constraint = {0};
    VEC_EACH (const int, atom, &lane->query.space->design)
        VEC_PUSH(&body, lane->query.model[*atom] ? *atom : -*atom);
    add_rule(&constraint, 0, body.items, body.count);
    text_add(&lane->lasting, constraint.text.data);
    text_add(&lane->query.addition.text, constraint.text.data);
    text_free(&constraint.text);
    VEC_FREE(&body);
}

static void forget(Lane *lane) {
    text_clear(&lane->query.addition.text);
    text_add(&lane->query.addition.text, lane->lasting.data);
    lane->query.addition.atoms = lane->atoms;
}

static void learn(Lane *lane, const bool *shortcut) {
    const Space *space = lane->query.space;
    size_t learnt = lane->query.addition.text.length - lane->lasting.length;
    lane->shortcuts++;
    rule_out_design(lane);
    if (lane->way == LANE_SATURATES && lane->shortcuts >= PATIENCE && lane->depth) {
        forget(lane);
        saturate_deeper(lane);
        return;
    }
    if (lane->way == LANE_REFUTES && learnt > REFUTATION_BYTES &&
        learnt > space->ground->slices[USE_PLAY].length)
        forget(lane);
    refute(space, shortcut, &lane->query.addition);
}

/* An optimisation goes on until its time is up, so some is kept back to check its result in. */
static Outcome find_candidate(Query *query, Job *job) {
    double deadline = job->deadline;
    if (query->optimise && deadline > 0)
        job->deadline -= (deadline - job_clock()) / 5;
    Outcome outcome = query_run(query, job);
    job->deadline = deadline;
    return outcome;
}

bool lane_step(Lane *lane, Outcome *outcome, Job *job) {
    Query *query = &lane->query;
    query->seed = random_mix(query->seed + (uint64_t)lane->way + 1);
    *outcome = find_candidate(query, job);
    if (query->stalled)
        query->conflicts = 2 * int_min(query->conflicts, CONFLICTS_MAX / 2);
    if (*outcome != OUTCOME_OK)
        return !query->stalled;
    Query other = query_for_shortcut(query->space, query->model, USE_PLAY);
    Outcome shortcut = query_run(&other, job);
    if (shortcut == OUTCOME_OK)
        learn(lane, other.model);
    query_free(&other);
    *outcome = shortcut == OUTCOME_IMPOSSIBLE ? OUTCOME_OK : shortcut;
    return shortcut != OUTCOME_OK;
}
