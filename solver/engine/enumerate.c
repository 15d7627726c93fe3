/* All the levels of a design space, and what they have in common. */
#include "solver/engine/finder.h"

typedef struct {
    Encoding *encoding;
    Visitor *visit;
    void *context;
} Tour;

static bool on_model(void *context) {
    Tour *tour = context;
    return tour->visit(tour->context, &tour->encoding->map);
}

Outcome engine_enumerate(const Level *level, Visitor *visit, void *context, Job *job) {
    Problem problem = problem_open(kind_of(level)->space, level, false, job);
    Tour tour = {encoding_new(&problem, NULL), visit, context};
    encoding_reinforce(tour.encoding);
    LitList shown = {0};
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        MASK_EACH (tile, tour.encoding->domains[cell])
            VEC_PUSH(&shown, encoding_is(tour.encoding, cell, tile));
    SatResult result = sat_enumerate(tour.encoding->sat, shown.items, shown.count, on_model, &tour);
    VEC_FREE(&shown);
    encoding_free(tour.encoding);
    problem_close(&problem);
    return result == SAT_HALTED ? OUTCOME_GAVE_UP : OUTCOME_OK;
}

typedef struct {
    uint64_t count; /* one at a time, this can't be made to wrap */
    Job *job;
} Tally;

static bool tally_one(void *context, const Grid *map) {
    (void)map;
    Tally *tally = context;
    if (++tally->count % 64 == 0)
        job_progress(tally->job, "counting: %llu so far", (unsigned long long)tally->count);
    return true;
}

Outcome engine_count(const Level *level, mpz_t total, Job *job) {
    Tally tally = {.job = job};
    Outcome outcome = kind_of(level)->enumerate(level, tally_one, &tally, job);
    mpz_import(total, 1, 1, sizeof tally.count, 0, 0, &tally.count);
    return outcome;
}

/* Frees the cells of `agreed` on which a valid map disagrees. */
static void keep_agreed(Grid *agreed, const Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++)
        if (agreed->cells[cell] != map->cells[cell])
            agreed->cells[cell] = TILE_FREE;
}

/* Asks, for each cell that all maps so far agree on, for one that differs there. */
static SatResult challenge(Encoding *encoding, Grid *agreed, Grid *forced, int64_t budget) {
    SatResult overall = SAT_REFUTED;
    for (int cell = 0; cell < grid_area(agreed) && overall != SAT_HALTED; cell++) {
        if (agreed->cells[cell] == TILE_FREE || forced->cells[cell] != TILE_FREE)
            continue;
        encoding->assumptions.count = 0;
        VEC_PUSH(&encoding->assumptions, lit_not(encoding_is(encoding, cell, agreed->cells[cell])));
        SatResult result = encoding_solve(encoding, budget);
        if (result == SAT_SATISFIED)
            keep_agreed(agreed, &encoding->map);
        else if (result == SAT_REFUTED)
            forced->cells[cell] = agreed->cells[cell];
        else
            overall = result;
    }
    return overall;
}

Outcome engine_force(const Level *level, Grid *forced, Job *job) {
    enum { SAMPLES = 24 };
    Problem problem = problem_open(kind_of(level)->space, level, false, job);
    Finder finder = {.problem = &problem, .random = random_seeded(0)};
    SatResult result = finder_find(&finder, SAT_UNLIMITED);
    Outcome outcome = result == SAT_REFUTED ? OUTCOME_IMPOSSIBLE : OUTCOME_GAVE_UP;
    Grid agreed = grid_copy(&finder.map);
    for (int i = 0;
         result == SAT_SATISFIED && i < SAMPLES && finder_find(&finder, 1) == SAT_SATISFIED; i++)
        keep_agreed(&agreed, &finder.map);
    if (result == SAT_SATISFIED) {
        Encoding *encoding = encoding_new(&problem, NULL);
        encoding_hint(encoding, &finder.map);
        for (int64_t budget = 1000;
             (result = challenge(encoding, &agreed, forced, budget)) == SAT_STALLED;)
            if ((budget *= 8) > 1000000)
                encoding_reinforce(encoding);
        outcome = result == SAT_REFUTED ? OUTCOME_OK : OUTCOME_GAVE_UP;
        encoding_free(encoding);
    }
    grid_free(&agreed);
    finder_free(&finder);
    problem_close(&problem);
    return outcome;
}
