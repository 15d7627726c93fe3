/* The one source of chance: SplitMix64, whose integers are the same on every machine.
 *
 * C leaves the order of a call's arguments and of most operands open, so never draw twice in one
 * expression or initialiser. */
#ifndef SRC_BASE_RANDOM_H
#define SRC_BASE_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

/* Scrambles the bits of `value`; also serves as a hash. */
static inline uint64_t random_mix(uint64_t value) {
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9U;
    value = (value ^ value >> 27) * 0x94D049BB133111EBU;
    return value ^ value >> 31;
}

static inline Random random_seeded(uint64_t seed) {
    return (Random){random_mix(seed + 1)};
}

static inline uint64_t random_next(Random *random) {
    return random_mix(random->state += 0x9E3779B97F4A7C15U);
}

/* One of 0 to `bound` - 1. */
static inline int random_below(Random *random, int bound) {
    return (int)((random_next(random) >> 32) * (uint64_t)bound >> 32);
}

/* One of `low` to `high`, ends included. */
static inline int random_between(Random *random, int low, int high) {
    return low + random_below(random, high - low + 1);
}

static inline bool random_percent(Random *random, int percent) {
    return random_below(random, 100) < percent;
}

void random_shuffle(Random *random, int *values, int count);

/* A seed that nobody chose, short enough to read out. */
uint64_t random_fresh_seed(void);

#endif
