#include "solver/engine/series.h"

enum { REPEATS_MAX = 24 };

Series series_new(const Level *level, int wanted, double seconds) {
    int threads = wanted > 1 ? lookahead_threads() : 0;
    return (Series){.level = level,
                    .wanted = wanted,
                    .ahead = lookahead_new(level, level->seed, seconds, threads),
                    .seen.words = 1};
}

static void forget_list(Series *series) {
    VEC_EACH (Grid, map, &series->list)
        grid_free(map);
    VEC_FREE(&series->list);
}

void series_free(Series *series) {
    lookahead_free(series->ahead);
    forget_list(series);
    keyset_free(&series->seen);
}

static bool is_new(Series *series, const Grid *map) {
    int known = series->seen.count;
    int number = keyset_add(&series->seen, &(uint64_t){grid_hash(map)});
    if (number < 0)
        mem_exhausted();
    return number == known;
}

static bool add_to_list(void *context, const Grid *map) {
    Series *series = context;
    VEC_PUSH(&series->list, grid_copy(map));
    series->list_is_whole = series->list.count < 4 * series->seen.count + 64;
    return series->list_is_whole;
}

static Outcome next_listed(Series *series, Solution *solution, uint64_t *seed, Job *job) {
    for (;; series->listed++) {
        if (series->listed >= series->list.count && !series->list_is_whole) {
            forget_list(series);
            series->list_is_whole = true;
            Outcome outcome = solver_enumerate(series->level, add_to_list, series, job);
            if (outcome != OUTCOME_OK)
                return outcome;
        }
        series->exhausted = series->listed >= series->list.count;
        if (series->exhausted)
            return OUTCOME_OK;
        if (is_new(series, &series->list.items[series->listed])) {
            solution->map = grid_copy(&series->list.items[series->listed]);
            *seed = SEED_LISTED + (uint64_t)series->listed;
            return OUTCOME_OK;
        }
    }
}

Outcome series_next(Series *series, Solution *solution, uint64_t *seed, Job *job) {
    for (; series->repeats < REPEATS_MAX; series->repeats++) {
        Outcome outcome =
            lookahead_next(series->ahead, series->wanted - series->seen.count, seed, solution, job);
        if (outcome != OUTCOME_OK)
            return outcome;
        if (is_new(series, &solution->map)) {
            series->repeats /= 2;
            return outcome;
        }
        solution_free(solution);
        if (job_expired(job))
            return job_outcome(job, job_give_up(job, "the time limit ran out"));
    }
    return next_listed(series, solution, seed, job);
}
