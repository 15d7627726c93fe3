/* The machinery that every kind with a solver of our own shares: sketch, solve, verify.
 *
 * A kind describes its levels in one constant DesignSpace, and fills its Kind with the functions
 * at the end. Three rule names mean something to the engine: `count` rules stay in the background
 * of a conflict, and `maximize` and `minimize` are objectives, taken in order. */
#ifndef SOLVER_ENGINE_ENGINE_H
#define SOLVER_ENGINE_ENGINE_H

#include "solver/engine/encoding.h"
#include "solver/engine/kind.h"

/* Each keeps the promise of the member of Kind that has its name, using Kind.space. */
Outcome engine_generate(const Level *level, const Request *request, Solution *solution, Job *job);
Outcome engine_fix(const Level *level, Solution *solution, Job *job);
Outcome engine_count(const Level *level, mpz_t total, Job *job);
Outcome engine_enumerate(const Level *level, Visitor *visit, void *context, Job *job);
Outcome engine_force(const Level *level, Grid *forced, Job *job);

#endif
