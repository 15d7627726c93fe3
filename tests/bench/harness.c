#include "tests/bench/harness.h"

#include "src/header.h"

#include <stdio.h>
#include <string.h>

Level level_from(const char *header) {
    Level level = level_new(KINDS);
    Job job = {0};
    char *lines = mem_string(header), *rest = lines;
    for (char *line; (line = strsep(&rest, ";"));) {
        if (!header_edit(&level, line, &job)) {
            fprintf(stderr, "%s: %s\n", line, job.error.message);
            exit(2);
        }
    }
    free(lines);
    job_free(&job);
    return level;
}

double timed_generate(Level *level, uint64_t seed) {
    Job job = job_start(60);
    Solution solution = {0};
    double began = job_clock();
    Outcome outcome = level->adopted ? OUTCOME_OK : solver_prepare(level, PURPOSE_FILL, &job);
    if (outcome == OUTCOME_OK)
        outcome = solver_generate(level, &(Request){.seed = seed}, &solution, &job);
    double seconds = job_clock() - began;
    if (outcome != OUTCOME_OK) {
        fprintf(stderr, "seed %d ended with outcome %d\n", (int)seed, outcome);
        exit(1);
    }
    grid_replace(&level->map, grid_copy(&solution.map));
    solution_free(&solution);
    job_free(&job);
    return seconds;
}

static int by_value(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void print_measure(double *times, int runs, double figure) {
    double total = 0;
    for (int run = 0; run < runs; run++)
        total += times[run];
    qsort(times, (size_t)runs, sizeof *times, by_value);
    printf("%g %g %g %g\n", times[runs / 2], times[runs * 95 / 100], total / runs, figure);
}
