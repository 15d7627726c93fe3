#include "solver/kinds/asp/query.h"

#include "solver/kinds/asp/clingo.h"
#include "solver/report/report.h"
#include "src/base/random.h"

#include <ctype.h>
#include <string.h>

Query query_new(const Space *space, Use use) {
    return (Query){.space = space, .use = use, .addition.atoms = space->definitions.atoms};
}

Query query_copy(const Query *query) {
    Query copy = *query;
    copy.addition.text = (Text){0};
    text_add(&copy.addition.text, text_string(&query->addition.text));
    copy.model = NULL;
    return copy;
}

void query_free(Query *query) {
    text_free(&query->addition.text);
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

void query_keep_pins(Query *query) {
    const Grid *pins = &query->space->level->pins;
    for (int cell = 0; cell < grid_area(pins); cell++)
        if (pins->cells[cell] != TILE_FREE)
            query_require(query, space_pin_literal(query->space, cell, pins->cells[cell]));
}

void query_keep_underlays(Query *query) {
    const Level *level = query->space->level;
    VEC_EACH (const Option, underlay, &query->space->underlays)
        if (level->pins.cells[underlay->cell] == underlay->tile &&
            level->map.cells[underlay->cell] != underlay->tile)
            query_require(query, underlay->atom);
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
    query->varied = true;
    query->seed = seed;
}

void query_minimise(Query *query, const IntList *literals) {
    IntList terms = {0};
    VEC_EACH (const int, literal, literals) {
        VEC_PUSH(&terms, *literal);
        VEC_PUSH(&terms, 1);
    }
    add_minimize(&query->addition, NUMBER_MAX, terms.items, literals->count);
    VEC_FREE(&terms);
    query->optimise = true;
}

void query_obey_wishes(Query *query) {
    const Ground *ground = query->space->ground;
    VEC_EACH (const Objective, objective, &ground->objectives) {
        add_minimize(&query->addition, objective->priority, rule_terms(ground, &objective->sum),
                     objective->sum.terms);
        query->optimise = query->obeys_wishes = true;
    }
}

void query_stay_near(Query *query, const Grid *map, bool fewest) {
    IntList changes = {0};
    VEC_EACH (const Option, option, &query->space->options) {
        if (map->cells[option->cell] == option->tile) {
            add_preference(&query->addition, option->atom);
            VEC_PUSH(&changes, -option->atom);
        }
    }
    for (int cell = 0; query->space->underlays.count && cell < grid_area(map); cell++)
        if (map->cells[cell] != TILE_FREE)
            add_preference(&query->addition,
                           abs(space_pin_literal(query->space, cell, map->cells[cell])));
    query->guided = true;
    if (fewest)
        query_minimise(query, &changes);
    VEC_FREE(&changes);
}

static bool is_verdict(const char *line) {
    return string_is(line, "SATISFIABLE") || string_is(line, "UNSATISFIABLE") ||
           string_is(line, "OPTIMUM FOUND") || string_is(line, "UNKNOWN");
}

/* Atoms are shown as their own numbers, so a model is a line of those. */
static bool hear_line(void *context, const char *line) {
    Query *query = context;
    int atoms = query->space->definitions.atoms;
    query->proved |= string_is(line, "UNSATISFIABLE") || string_is(line, "OPTIMUM FOUND");
    if (!isdigit((unsigned char)*line))
        return true;
    query->model = memset(mem_resize(query->model, (size_t)atoms + 1, sizeof(bool)), 0,
                          ((size_t)atoms + 1) * sizeof(bool));
    for (char *end = NULL; isdigit((unsigned char)*line); line = end + (*end == ' '))
        query->model[int_clamp((int)strtol(line, &end, 10), 0, atoms)] = true;
    return !query->visit || query->visit(query->context, query->model);
}

/* A model tells of the symbols, the map and the costs as far as its use goes, and a play of all
 * that was guessed in it. */
static void add_outputs(const Query *query, Addition *input) {
    const Space *space = query->space;
    const Ground *ground = space->ground;
    bool *wanted = NEW(bool, space->definitions.atoms + 1);
    wanted[ground->truth] = true;
    VEC_EACH (const Symbol, symbol, &ground->symbols)
        wanted[symbol->atom] |= query->use == USE_ACCOUNT || symbol->meaning == MEANS_DESIGN;
    VEC_EACH (const Option, option, &space->options)
        wanted[option->atom] = query->use != USE_PLAY;
    VEC_EACH (const Objective, objective, &ground->objectives)
        for (int i = 0; query->use != USE_PLAY && i < 2 * objective->sum.terms; i += 2)
            wanted[abs(rule_terms(ground, &objective->sum)[i])] = true;
    for (int atom = 1; query->use == USE_PLAY && atom <= ground->atoms; atom++)
        wanted[atom] |= ground->guessed[atom] && ground->uses[atom] == USE_PLAY;
    for (int atom = 1; atom <= space->definitions.atoms; atom++)
        if (wanted[atom])
            add_output(input, atom);
    free(wanted);
}

static Text input_for(const Query *query) {
    Addition input = {0};
    text_add(&input.text, "asp 1 0 0\n");
    for (int use = USE_PLAY; use >= (int)query->use; use--)
        text_add(&input.text, text_string(&query->space->ground->slices[use]));
    if (query->use != USE_PLAY)
        text_add(&input.text, text_string(&query->space->definitions.text));
    text_add(&input.text, text_string(&query->addition.text));
    add_outputs(query, &input);
    text_add(&input.text, "0\n");
    return input.text;
}

/* The program's #heuristic is for finding levels, and may only hinder a proof about one. A decision
 * at random would pass over it, so with one only signs vary. */
static StringList arguments_for(const Query *query) {
    StringList arguments = {0};
    bool heuristic = query->use == USE_LEVEL && query->space->ground->guided.count > 0;
    strings_add(&arguments, "--mode=clasp");
    strings_add(&arguments, "--verbose=0");
    if (query->varied) {
        VEC_PUSH(&arguments, string_printf("--seed=%d", (int)(random_mix(query->seed) >> 33)));
        strings_add(&arguments, "--sign-def=rnd");
    }
    if (query->varied && !heuristic)
        strings_add(&arguments, "--rand-freq=0.01");
    if (query->guided || heuristic)
        strings_add(&arguments, "--heuristic=Domain");
    if (query->conflicts)
        VEC_PUSH(&arguments, string_printf("--solve-limit=%d", query->conflicts));
    if (query->visit) {
        strings_add(&arguments, "--project=project");
        strings_add(&arguments, "--models=0");
    }
    return arguments;
}

Outcome query_run(Query *query, Job *job) {
    Text input = input_for(query);
    Clingo clingo = {.arguments = arguments_for(query),
                     .input = &input,
                     .on_line = hear_line,
                     .context = query,
                     .is_last = is_verdict};
    free(query->model);
    query->model = NULL;
    query->proved = query->stalled = false;
    Outcome outcome = clingo_run(&clingo, job);
    if (outcome == OUTCOME_ERROR && !job->error.message[0])
        job_set_error(job, "clingo: %.400s", text_string(&clingo.complaint));
    if (outcome == OUTCOME_OK && !query->model) {
        query->stalled = !query->proved && query->conflicts > 0;
        outcome = query->proved ? OUTCOME_IMPOSSIBLE : OUTCOME_GAVE_UP;
    }
    clingo_free(&clingo);
    text_free(&input);
    return outcome == OUTCOME_GAVE_UP && query->model && query->optimise ? OUTCOME_OK : outcome;
}

size_t query_size(const Query *query) {
    size_t size = query->space->definitions.text.length + query->addition.text.length;
    for (int use = (int)query->use; use < USES; use++)
        size += query->space->ground->slices[use].length;
    return size;
}

Query query_for_shortcut(const Space *space, const bool *model, Use use) {
    Query query = query_new(space, use);
    VEC_EACH (const int, atom, &space->design)
        query_require(&query, model[*atom] ? *atom : -*atom);
    query_require(&query, -space->concept);
    return query;
}
