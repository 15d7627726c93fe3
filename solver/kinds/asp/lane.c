#include "solver/kinds/asp/lane.h"

#include "solver/kinds/asp/refute.h"
#include "solver/kinds/asp/saturate.h"
#include "src/base/random.h"

enum {
    PATIENCE = 6, /* shortcuts, before the first saturation */
    FIRST_DEPTH = 4,
    FIRST_CONFLICTS = 4000,
    CONFLICTS_MAX = 1 << 28,
    LOADING_CONFLICTS = 1000, /* what it costs clingo to take a program in */
    FIRST_ROOM = 1 << 20,
    ROOM_MAX = 16 << 20,
};

/* An optimisation has no use for a limit: it would start again from nothing. */
Lane lane_new(Way way, const Query *query) {
    Lane lane = {.way = way,
                 .query = query_copy(query),
                 .question.atoms = query->addition.atoms,
                 .refutations.atoms = query->addition.atoms,
                 .room = FIRST_ROOM,
                 .deeper = true};
    text_add(&lane.question.text, text_string(&query->addition.text));
    lane.query.conflicts = query->optimise ? 0 : FIRST_CONFLICTS;
    lane.query.varied |= way == LANE_SATURATES && !query->optimise;
    return lane;
}

void lane_free(Lane *lane) {
    query_free(&lane->query);
    text_free(&lane->question.text);
    text_free(&lane->refutations.text);
}

int64_t lane_price(const Lane *lane) {
    int64_t kilobytes = (int64_t)(query_size(&lane->query) >> 10) + 1;
    return kilobytes * (LOADING_CONFLICTS + lane->query.conflicts);
}

/* Whatever else is learnt, this makes sure that the search comes to an end. */
static void rule_out_design(Lane *lane) {
    IntList body = {0};
    VEC_EACH (const int, atom, &lane->query.space->design)
        VEC_PUSH(&body, lane->query.model[*atom] ? *atom : -*atom);
    add_rule(&lane->question, 0, body.items, body.count);
    VEC_FREE(&body);
}

static void learn(Lane *lane, const bool *shortcut) {
    const Space *space = lane->query.space;
    rule_out_design(lane);
    if (lane->refutations.text.length > lane->room) {
        text_clear(&lane->refutations.text);
        lane->refutations.atoms = lane->question.atoms;
        lane->room += lane->room < ROOM_MAX ? lane->room : 0;
    }
    refute(space, shortcut, &lane->refutations);
    if (++lane->shortcuts >= PATIENCE && lane->way == LANE_SATURATES && lane->deeper)
        lane->depth = int_max(FIRST_DEPTH, lane->depth + lane->depth / 2);
    Addition *next = &lane->query.addition;
    text_clear(&next->text);
    text_add(&next->text, lane->question.text.data);
    text_add(&next->text, lane->refutations.text.data);
    next->atoms = lane->refutations.atoms;
    if (lane->depth)
        saturate(space, lane->depth, next, &lane->deeper);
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

/* A stalled search starts again with more conflicts. A fresh start often helps it to a design, but
 * seldom to a proof, so a saturation gets many more. */
bool lane_step(Lane *lane, Outcome *outcome, Job *job) {
    Query *query = &lane->query;
    query->seed = random_mix(query->seed + (uint64_t)lane->way + 1);
    *outcome = find_candidate(query, job);
    if (query->stalled)
        query->conflicts = int_min(query->conflicts, CONFLICTS_MAX) * (lane->depth ? 4 : 2);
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
