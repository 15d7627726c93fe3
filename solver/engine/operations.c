#include "solver/engine/operations.h"

enum { REASONS_MAX = 64 }; /* each costs a playtest */
enum { LISTED_SEEDS = 1000000 };

void walk_free(Walk *walk) {
    VEC_FREE(&walk->used);
    VEC_FREE(&walk->ride);
    VEC_FREE(&walk->blocks);
    free(walk->holding);
    free(walk->obstacle);
    *walk = (Walk){0};
}

/* Whoever gave up may not have said why. */
static Outcome explained(Outcome outcome, Job *job) {
    if (outcome == OUTCOME_GAVE_UP && !job->error.gave_up)
        (void)job_give_up(job, job_expired(job) ? "the time limit ran out"
                                                : "the memory limit was reached");
    return outcome;
}

static bool fits_the_solver(const Level *level, Job *job) {
    const Grid *map = &level->map;
    job->error = (Error){0};
    return (map->width <= LIMIT_GENERATE_SIDE && map->height <= LIMIT_GENERATE_SIDE) ||
           job_fail(job, "a map of %dx%d tiles is past the limit of %dx%d for the solver",
                    map->width, map->height, LIMIT_GENERATE_SIDE, LIMIT_GENERATE_SIDE);
}

Outcome solver_prepare(Level *level, Purpose purpose, Job *job) {
    const Kind *kind = kind_of(level);
    return kind->prepare ? explained(kind->prepare(level, purpose, job), job) : OUTCOME_OK;
}

Outcome solver_check(const Level *level, CheckOptions options, Report *report, Job *job) {
    if (report_incomplete(report, &level->map))
        return OUTCOME_OK;
    return explained(kind_of(level)->check(level, options, report, job), job);
}

Outcome solver_walk(const Level *level, const char *moves, bool outlook, Walk *walk, Job *job) {
    const Kind *kind = kind_of(level);
    if (!kind->walk)
        job_set_error(job, "the %s kind can't be played: only its own program knows the moves",
                      kind->schema.name);
    else if (grid_find(&level->map, TILE_FREE) >= 0)
        job_set_error(job,
                      "the level can't be played while it has free tiles; generate fills them");
    else
        return explained(kind->walk(level, moves, outlook, walk, job), job);
    return OUTCOME_ERROR;
}

Outcome solver_enumerate(const Level *level, Visitor *visit, void *context, Job *job) {
    return fits_the_solver(level, job)
               ? explained(kind_of(level)->enumerate(level, visit, context, job), job)
               : OUTCOME_ERROR;
}

typedef struct {
    uint64_t to_skip;
    Grid *map;
} Pick;

static bool pick_level(void *context, const Grid *map) {
    Pick *pick = context;
    if (pick->to_skip-- > 0)
        return true;
    *pick->map = grid_copy(map);
    return false;
}

Outcome solver_generate(const Level *level, const Request *request, Solution *solution, Job *job) {
    if (!fits_the_solver(level, job))
        return OUTCOME_ERROR;
    Pick pick = {request->seed - SEED_LISTED, &solution->map};
    if (pick.to_skip < LISTED_SEEDS && !request->keep_map && !request->has_region) {
        Outcome outcome = solver_enumerate(level, pick_level, &pick, job);
        if (outcome != OUTCOME_OK || solution->map.cells)
            return outcome;
    }
    return explained(kind_of(level)->generate(level, request, solution, job), job);
}

Outcome solver_count(const Level *level, mpz_t total, Job *job) {
    return fits_the_solver(level, job) ? explained(kind_of(level)->count(level, total, job), job)
                                       : OUTCOME_ERROR;
}

Outcome solver_force(const Level *level, Grid *forced, Job *job) {
    *forced = grid_new(level->map.width, level->map.height, TILE_FREE);
    return fits_the_solver(level, job) ? explained(kind_of(level)->force(level, forced, job), job)
                                       : OUTCOME_ERROR;
}

/* The first error of a map, in words, or NULL. */
static char *first_error(const Level *level, const Grid *map, Outcome *outcome, Job *job) {
    Level trial = *level;
    trial.map = *map;
    Report report = {0};
    char *words = NULL;
    *outcome = solver_check(&trial, (CheckOptions){0}, &report, job);
    VEC_EACH (const Flaw, flaw, &report.flaws)
        if (!words && flaw->severity == SEVERITY_ERROR)
            words = string_printf("%s [%s]", flaw->message, flaw->code);
    report_free(&report);
    return words;
}

static void list_changes(const Level *level, Solution *solution, const Job *job) {
    Grid *fixed = &solution->map;
    for (int cell = 0; cell < grid_area(fixed); cell++) {
        Change change = {grid_point(fixed, cell), level->map.cells[cell], fixed->cells[cell], NULL};
        if (change.from == change.to)
            continue;
        if (change.from != TILE_FREE && solution->changes.count < REASONS_MAX &&
            !job_expired(job)) {
            Job quiet = job_within(job);
            Outcome ignored = OUTCOME_OK;
            fixed->cells[cell] = change.from;
            change.reason = first_error(level, fixed, &ignored, &quiet);
            fixed->cells[cell] = change.to;
            job_free(&quiet);
        }
        VEC_PUSH(&solution->changes, change);
    }
}

Outcome solver_fix(const Level *level, Solution *solution, Job *job) {
    Outcome outcome = OUTCOME_OK;
    char *error = first_error(level, &level->map, &outcome, job);
    bool sound = !error;
    free(error);
    if (outcome != OUTCOME_OK)
        return outcome;
    if (sound) {
        *solution = (Solution){.map = grid_copy(&level->map), .optimised = true, .proved = true};
        return OUTCOME_OK;
    }
    if (!fits_the_solver(level, job))
        return OUTCOME_ERROR;
    outcome = explained(kind_of(level)->fix(level, solution, job), job);
    solution->optimised = true;
    if (outcome == OUTCOME_OK)
        list_changes(level, solution, job);
    return outcome;
}
