/* Generating, fixing and counting in a design space. */
#include "solver/kinds/asp/account.h"
#include "solver/kinds/asp/asp.h"
#include "solver/kinds/asp/search.h"

static Query query_for_level(const Space *space, const Rect *flaws_within) {
    Query query = query_new(space, USE_LEVEL);
    query_keep_pins(&query);
    query_forbid_flaws(&query, flaws_within);
    return query;
}

/* The glyphs that the program's own tiles were given, since nothing else says so. */
static void note_glyphs(const Level *level, const Grid *map, Job *job) {
    Text key = {0};
    MASK_EACH (id, mask_of_grid(map) & ~mask_below(TILES_BUILT_IN)) {
        const Tile *tile = &level->tiles.tiles[id];
        if (!tile->name[1] && tile->glyph == (Glyph)tile->name[0])
            continue;
        text_add(&key, key.length ? ", " : "");
        text_add_glyph(&key, tile->glyph);
        text_printf(&key, " is %s", tile->name);
    }
    if (key.length)
        job_note(job, "%s", key.data);
    text_free(&key);
}

static void note_costs(const Query *query, Job *job) {
    CostList costs = account_costs(query->space, query->model);
    Text words = {0};
    costs_format(&costs, &words);
    job_note(job, "cost %s", text_string(&words));
    text_free(&words);
    VEC_FREE(&costs);
}

static Outcome conclude(Query *query, Solution *solution, Job *job) {
    Outcome outcome = search_find(query, job);
    if (outcome == OUTCOME_OK)
        solution->map = space_map(query->space, query->model);
    if (outcome == OUTCOME_OK && query->obeys_wishes)
        note_costs(query, job);
    solution->optimised = query->optimise;
    solution->proved = query->proved;
    query_free(query);
    return outcome;
}

static Outcome fill(const Space *space, const Request *request, const Grid *held,
                    bool only_flaws_inside, Solution *solution, Job *job) {
    Query query = query_for_level(space, only_flaws_inside ? &request->region : NULL);
    query_hold(&query, held);
    query_vary(&query, request->seed);
    if (request->keep_map) {
        query_stay_near(&query, &space->level->map, false);
    } else {
        query_obey_wishes(&query);
    }
    return conclude(&query, solution, job);
}

Outcome asp_generate(const Level *level, const Request *request, Solution *solution, Job *job) {
    Space space;
    Grid held = grid_copy(&level->map);
    for (int cell = 0; cell < grid_area(&held); cell++)
        if (!request->has_region || rect_contains(request->region, grid_point(&held, cell)))
            held.cells[cell] = TILE_FREE;
    Outcome outcome = asp_open(level, &space, job);
    if (outcome == OUTCOME_OK)
        outcome = fill(&space, request, &held, false, solution, job);
    if (outcome == OUTCOME_IMPOSSIBLE && request->has_region)
        outcome = fill(&space, request, &held, true, solution, job);
    if (outcome == OUTCOME_IMPOSSIBLE)
        asp_conflict(&space, &level->pins, &held, true, &solution->conflict, job);
    if (outcome == OUTCOME_OK && !request->keep_map)
        note_glyphs(level, &solution->map, job);
    grid_free(&held);
    space_free(&space);
    return outcome;
}

Outcome asp_fix(const Level *level, Solution *solution, Job *job) {
    Space space;
    Outcome outcome = asp_open(level, &space, job);
    if (outcome == OUTCOME_OK) {
        Query query = query_for_level(&space, NULL);
        query_stay_near(&query, &level->map, true);
        outcome = conclude(&query, solution, job);
    }
    if (outcome == OUTCOME_IMPOSSIBLE)
        asp_conflict(&space, &level->pins, NULL, true, &solution->conflict, job);
    space_free(&space);
    return outcome;
}

typedef struct {
    const Space *space;
    Visitor *visit;
    void *context;
} Tour;

static bool on_model(void *context, const bool *model) {
    const Tour *tour = context;
    Grid map = space_map(tour->space, model);
    bool more = tour->visit(tour->context, &map);
    grid_free(&map);
    return more;
}

Outcome asp_enumerate(const Level *level, Visitor *visit, void *context, Job *job) {
    Space space;
    Outcome outcome = asp_open(level, &space, job);
    if (outcome == OUTCOME_OK) {
        Query query = query_for_level(&space, NULL);
        outcome = search_enumerate(&query, on_model, &(Tour){&space, visit, context}, job);
        query_free(&query);
    }
    space_free(&space);
    return outcome;
}

/* Asks for a level that differs from all so far in one of the cells that they agree on. */
static Outcome challenge(const Space *space, Grid *agreed, uint64_t round, Job *job) {
    Query query = query_for_level(space, NULL);
    IntList same = {0};
    VEC_EACH (const Option, option, &space->options)
        if (agreed->cells[option->cell] == option->tile)
            VEC_PUSH(&same, option->atom);
    if (round > 0)
        add_rule(&query.addition, 0, same.items, same.count);
    query_vary(&query, round);
    Outcome outcome = search_find(&query, job);
    for (int i = 0; outcome == OUTCOME_OK && i < space->options.count; i++) {
        const Option *option = &space->options.items[i];
        if (query.model[option->atom] && agreed->cells[option->cell] != option->tile)
            agreed->cells[option->cell] = round > 0 ? TILE_FREE : option->tile;
    }
    VEC_FREE(&same);
    query_free(&query);
    return outcome;
}

Outcome asp_force(const Level *level, Grid *forced, Job *job) {
    Space space;
    Outcome outcome = asp_open(level, &space, job);
    uint64_t rounds = 0;
    while (outcome == OUTCOME_OK)
        outcome = challenge(&space, forced, rounds++, job);
    if (outcome != OUTCOME_IMPOSSIBLE)
        grid_fill(forced, TILE_FREE);
    space_free(&space);
    return outcome == OUTCOME_IMPOSSIBLE && rounds > 1 ? OUTCOME_OK : outcome;
}
