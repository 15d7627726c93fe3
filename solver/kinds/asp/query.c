#include "solver/kinds/asp/query.h"

#include "solver/kinds/asp/clingo.h"
#include "solver/kinds/asp/saturate.h"
#include "solver/report/report.h"
#include "src/base/keyset.h"
#include "src/base/random.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_DEPTH = 4, PLAIN_TRIES = 2 };

Query query_new(const Space *space) {
    return (Query){.space = space, .addition.atoms = space->ground.atoms};
}

void query_free(Query *query) {
    text_free(&query->addition.text);
    strings_free(&query->options);
    free(query->model);
    query->model = NULL;
}

void query_require(Query *query, int literal) {
    add_rule(&query->addition, 0, BODY(-literal));
}

void query_hold(Query *query, const Grid *grid) {
    for (int cell = 0; cell < grid_area(grid); cell++)
        if (grid->cells[cell] != TILE_FREE)
            query_require(query, space_literal(query->space, cell, grid->cells[cell]));
}

void query_forbid_flaws(Query *query, const Rect *within) {
    const Space *space = query->space;
    VEC_EACH (const Blemish, flaw, &space->flaws)
        if (space_rule(space, flaw) != NO_RULE &&
            (!within || flaw->cell < 0 ||
             rect_contains(*within, grid_point(&space->size, flaw->cell))))
            query_require(query, -flaw->atom);
}

void query_vary(Query *query, uint64_t seed) {
    VEC_PUSH(&query->options, string_printf("--seed=%d", (int)(random_mix(seed) >> 33)));
    strings_add(&query->options, "--sign-def=rnd");
    strings_add(&query->options, "--rand-freq=0.01");
}

void query_minimise(Query *query, const IntList *literals) {
    text_printf(&query->addition.text, "2 %d %d", NUMBER_MAX, literals->count);
    VEC_EACH (const int, literal, literals)
        text_printf(&query->addition.text, " %d 1", *literal);
    text_add_char(&query->addition.text, '\n');
    query->optimise = true;
}

void query_stay_near(Query *query, const Grid *map, bool fewest) {
    enum { MAKE_TRUE = 4 };
    IntList changes = {0};
    VEC_EACH (const Option, option, &query->space->options) {
        if (map->cells[option->cell] == option->tile) {
            text_printf(&query->addition.text, "7 %d %d 1 0 0\n", MAKE_TRUE, option->atom);
            VEC_PUSH(&changes, -option->atom);
        }
    }
    strings_add(&query->options, "--heuristic=Domain");
    if (fewest)
        query_minimise(query, &changes);
    VEC_FREE(&changes);
}

/* Atoms are shown as their own numbers, so a model is a line of those. */
static bool hear_line(void *context, const char *line) {
    Query *query = context;
    int atoms = query->space->ground.atoms;
    query->proved |= string_is(line, "UNSATISFIABLE") || string_is(line, "OPTIMUM FOUND");
    if (!isdigit((unsigned char)*line))
        return true;
    query->model = memset(mem_resize(query->model, (size_t)atoms + 1, sizeof(bool)), 0,
                          ((size_t)atoms + 1) * sizeof(bool));
    for (char *end = NULL; isdigit((unsigned char)*line); line = end + (*end == ' '))
        query->model[int_clamp((int)strtol(line, &end, 10), 0, atoms)] = true;
    return !query->visit || query->visit(query->context, query->model);
}

static void show(int atom, Text *out) {
    char digits[16];
    text_printf(out, "4 %d %d 1 %d\n", snprintf(digits, sizeof digits, "%d", atom), atom, atom);
}

static Outcome run_with(Query *query, const Text *more, Job *job) {
    const Space *space = query->space;
    Text input = {0};
    text_printf(&input, "asp 1 0 0\n%s%s%s", text_string(&space->ground.statements),
                text_string(&query->addition.text), text_string(more));
    show(space->ground.truth, &input);
    for (int i = 0; (!query->visit || space->concept) && i < space->ground.symbols.count; i++)
        show(space->ground.symbols.items[i].atom, &input);
    VEC_EACH (const Option, option, &space->options)
        show(option->atom, &input);
    text_add(&input, "0\n");
    Clingo clingo = {.arguments = strings_copy(&query->options),
                     .input = &input,
                     .on_line = hear_line,
                     .context = query};
    strings_add(&clingo.arguments, "--mode=clasp");
    strings_add(&clingo.arguments, "--verbose=0");
    free(query->model);
    query->model = NULL;
    query->proved = false;
    Outcome outcome = clingo_run(&clingo, job);
    if (outcome == OUTCOME_ERROR && !job->error.message[0])
        job_set_error(job, "clingo: %.400s", text_string(&clingo.complaint));
    if (outcome == OUTCOME_OK && !query->model)
        outcome = query->proved ? OUTCOME_IMPOSSIBLE : OUTCOME_GAVE_UP;
    clingo_free(&clingo);
    text_free(&input);
    return outcome == OUTCOME_GAVE_UP && query->model && query->optimise ? OUTCOME_OK : outcome;
}

Outcome query_run(Query *query, Job *job) {
    return run_with(query, &(Text){0}, job);
}

Outcome query_shortcut(const Space *space, const bool *model, Query *other, Job *job) {
    *other = query_new(space);
    VEC_EACH (const int, atom, &space->design)
        query_require(other, model[*atom] ? *atom : -*atom);
    query_require(other, -space->concept);
    return query_run(other, job);
}

/* OUTCOME_OK if the model's design has a shortcut. */
static Outcome has_shortcut(const Space *space, const bool *model, Job *job) {
    Query other;
    Outcome outcome = query_shortcut(space, model, &other, job);
    query_free(&other);
    return outcome;
}

static void rule_out_design(Query *query) {
    IntList body = {0};
    VEC_EACH (const int, atom, &query->space->design)
        VEC_PUSH(&body, query->model[*atom] ? *atom : -*atom);
    add_rule(&query->addition, 0, body.items, body.count);
    VEC_FREE(&body);
}

/* An optimisation goes on until its time is up, so some is kept back to check its result in. */
static Outcome run_candidate(Query *query, const Text *saturation, Job *job) {
    double deadline = job->deadline;
    if (query->optimise && deadline > 0)
        job->deadline -= (deadline - job_clock()) / 5;
    Outcome outcome = run_with(query, saturation, job);
    job->deadline = deadline;
    return outcome;
}

/* Most shortcuts are found by a shallow saturation, which is far smaller than a whole one. So each
 * candidate is checked outright, and the depth grows only while some slip through. */
Outcome query_find(Query *query, Job *job) {
    const Space *space = query->space;
    if (!space->concept)
        return query_run(query, job);
    query_require(query, space->concept);
    Addition saturation = {0};
    Outcome outcome = OUTCOME_OK;
    bool deeper = true;
    for (int round = 1, depth = FIRST_DEPTH;
         (outcome = run_candidate(query, &saturation.text, job)) == OUTCOME_OK; round++) {
        Outcome shortcut = has_shortcut(space, query->model, job);
        if (shortcut != OUTCOME_OK) {
            outcome = shortcut == OUTCOME_IMPOSSIBLE ? OUTCOME_OK : shortcut;
            break;
        }
        job_progress(job, "solving: %d designs had a shortcut", round);
        rule_out_design(query);
        if (round >= PLAIN_TRIES && deeper) {
            text_clear(&saturation.text);
            saturation.atoms = query->addition.atoms;
            saturate(space, depth, &saturation, &deeper);
            depth += depth / 2;
        }
    }
    text_free(&saturation.text);
    return outcome;
}

/* Where the saturation is not exact, each model is checked too. */
typedef struct {
    Query *query;
    ModelVisitor *visit;
    void *context;
    Job *job;
    KeySet maps;
    Outcome trouble;
} Sieve;

static bool sift(void *context, const bool *model) {
    Sieve *sieve = context;
    Outcome shortcut = has_shortcut(sieve->query->space, model, sieve->job);
    if (shortcut != OUTCOME_IMPOSSIBLE) {
        sieve->trouble = shortcut;
        return shortcut == OUTCOME_OK;
    }
    Grid map = space_map(sieve->query->space, model);
    int known = sieve->maps.count;
    bool repeated = keyset_add(&sieve->maps, &(uint64_t){grid_hash(&map)}) != known;
    grid_free(&map);
    return repeated || sieve->visit(sieve->context, model);
}

Outcome query_enumerate(Query *query, ModelVisitor *visit, void *context, Job *job) {
    const Space *space = query->space;
    Sieve sieve = {query, visit, context, job, {.words = 1}, OUTCOME_OK};
    bool deeper = false;
    if (space->concept)
        query_require(query, space->concept);
    bool exact = !space->concept || saturate(space, NUMBER_MAX, &query->addition, &deeper);
    query->visit = exact ? visit : sift;
    query->context = exact ? context : &sieve;
    VEC_EACH (const Option, option, &space->options)
        text_printf(&query->addition.text, "3 1 %d\n", option->atom);
    for (int i = 0; !exact && i < space->design.count; i++)
        text_printf(&query->addition.text, "3 1 %d\n", space->design.items[i]);
    strings_add(&query->options, "--project=project");
    strings_add(&query->options, "--models=0");
    Outcome outcome = query_run(query, job);
    keyset_free(&sieve.maps);
    query->context = NULL;
    return sieve.trouble != OUTCOME_OK     ? sieve.trouble
           : outcome == OUTCOME_IMPOSSIBLE ? OUTCOME_OK
                                           : outcome;
}
