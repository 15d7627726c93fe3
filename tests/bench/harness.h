/* What the measure_*.c programs share. Each ends the program on failure. */
#ifndef TESTS_BENCH_HARNESS_H
#define TESTS_BENCH_HARNESS_H

#include "solver/solver.h"

/* `header` is header lines with semicolons between. */
Level level_from(const char *header);

/* Returns the seconds that it took, and puts the map in the level. */
double timed_generate(Level *level, uint64_t seed);

/* Sorts `times`, and prints their median, 95th percentile and mean, and then `figure`. */
void print_measure(double *times, int runs, double figure);

#endif
