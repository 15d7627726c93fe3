#include "solver/engine/operations.h"

enum { LISTED_SEEDS = 1000000 };

void walk_free(Walk *walk) {
    VEC_FREE(&walk->used);
    VEC_FREE(&walk->ride);
    VEC_FREE(&walk->blocks);
    free(walk->holding);
    free(walk->obstacle);
    *walk = (Walk){0};
}

Outcome operation_explained(Outcome outcome, Job *job) {
    if (outcome == OUTCOME_GAVE_UP && !job->error.gave_up)
        (void)job_give_up(job, job_expired(job) ? "the time limit ran out"
                                                : "the memory limit was reached");
    return outcome;
}

bool operation_fits(const Level *level, Job *job) {
    const Grid *map = &level->map;
    job->error = (Error){0};
    return (map->width <= LIMIT_GENERATE_SIDE && map->height <= LIMIT_GENERATE_SIDE) ||
           job_fail(job, "a map of %dx%d tiles is past the limit of %dx%d for the solver",
                    map->width, map->height, LIMIT_GENERATE_SIDE, LIMIT_GENERATE_SIDE);
}

Outcome solver_prepare(Level *level, Purpose purpose, Job *job) {
    const Kind *kind = kind_of(level);
    return kind->prepare ? operation_explained(kind->prepare(level, purpose, job), job)
                         : OUTCOME_OK;
}

Outcome solver_check(const Level *level, CheckOptions options, Report *report, Job *job) {
    if (report_incomplete(report, &level->map))
        return OUTCOME_OK;
    return operation_explained(kind_of(level)->check(level, options, report, job), job);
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
        return operation_explained(kind->walk(level, moves, outlook, walk, job), job);
    return OUTCOME_ERROR;
}

Outcome solver_enumerate(const Level *level, Visitor *visit, void *context, Job *job) {
    return operation_fits(level, job)
               ? operation_explained(kind_of(level)->enumerate(level, visit, context, job), job)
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
    if (!operation_fits(level, job))
        return OUTCOME_ERROR;
    Pick pick = {request->seed - SEED_LISTED, &solution->map};
    if (pick.to_skip < LISTED_SEEDS && !request->keep_map && !request->has_region) {
        Outcome outcome = solver_enumerate(level, pick_level, &pick, job);
        if (outcome != OUTCOME_OK || solution->map.cells)
            return outcome;
    }
    return operation_explained(kind_of(level)->generate(level, request, solution, job), job);
}

Outcome solver_count(const Level *level, mpz_t total, Job *job) {
    return operation_fits(level, job)
               ? operation_explained(kind_of(level)->count(level, total, job), job)
               : OUTCOME_ERROR;
}

Outcome solver_force(const Level *level, Grid *forced, Job *job) {
    *forced = grid_new(level->map.width, level->map.height, TILE_FREE);
    return operation_fits(level, job)
               ? operation_explained(kind_of(level)->force(level, forced, job), job)
               : OUTCOME_ERROR;
}
