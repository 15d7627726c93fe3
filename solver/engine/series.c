#include "solver/engine/series.h"

#include "src/base/relay.h"

enum { REPEATS_MAX = 24 };

Series series_new(const Level *level, int wanted, int distinct, double seconds) {
    int threads = wanted > 1 ? relay_threads() : 0;
    return (Series){.level = level,
                    .wanted = wanted,
                    .distinct = distinct,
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
    VEC_EACH (Grid, map, &series->kept)
        grid_free(map);
    VEC_FREE(&series->kept);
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

static Outcome next_new(Series *series, Solution *solution, uint64_t *seed, Job *job) {
    for (; series->repeats < REPEATS_MAX; series->repeats++) {
        Outcome outcome = lookahead_next(
            series->ahead, series->distinct ? RELAY_WINDOW : series->wanted - series->made, seed,
            solution, job);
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

static bool is_distinct(const Series *series, const Grid *map) {
    VEC_EACH (const Grid, other, &series->kept)
        if (100 * grid_difference(map, other) < series->distinct * grid_area(map))
            return false;
    return true;
}

Outcome series_next(Series *series, Solution *solution, uint64_t *seed, Job *job) {
    Outcome outcome = next_new(series, solution, seed, job);
    int refused = 0;
    while (outcome == OUTCOME_OK && !series->exhausted && !is_distinct(series, &solution->map)) {
        solution_free(solution);
        refused++;
        outcome = job_expired(job) ? OUTCOME_GAVE_UP : next_new(series, solution, seed, job);
    }
    bool fell_short = series->exhausted || (outcome == OUTCOME_GAVE_UP && refused > 0);
    if (series->distinct && fell_short) {
        solution_free(solution);
        series->exhausted = false;
        return job_outcome(
            job, job_give_up(job, "found %d of %d levels that differ in %d%% of their tiles",
                             series->made, series->wanted, series->distinct));
    }
    if (outcome != OUTCOME_OK || series->exhausted)
        return outcome;
    series->made++;
    if (series->distinct)
        VEC_PUSH(&series->kept, grid_copy(&solution->map));
    return OUTCOME_OK;
}
