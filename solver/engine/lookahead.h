/* Levels for consecutive seeds, made on other threads before they are asked for. Each seed is
 * solved by itself, so the threads change how soon a level comes and never which. */
#ifndef SOLVER_ENGINE_LOOKAHEAD_H
#define SOLVER_ENGINE_LOOKAHEAD_H

#include "solver/engine/operations.h"

typedef struct Lookahead Lookahead;

/* On a thread, each seed gets `seconds`. The level must not change until the lookahead is freed. */
Lookahead *lookahead_new(const Level *level, uint64_t seed, double seconds, int threads);

/* As solver_generate(), for the next seed. `wanted` is how many are sure to be asked for, this one
 * included. */
Outcome lookahead_next(Lookahead *ahead, int wanted, uint64_t *seed, Solution *solution, Job *job);

/* Stops the work that is under way. */
void lookahead_free(Lookahead *ahead);

#endif
