/* What can be asked of a level of any kind, with the checks that all kinds share.
 * Results start zeroed, and the caller frees them whatever the outcome. kind.h says what each
 * operation promises. */
#ifndef SOLVER_ENGINE_OPERATIONS_H
#define SOLVER_ENGINE_OPERATIONS_H

#include "solver/engine/kind.h"

/* From this seed on, and for a million more, a seed stands for a place in the enumeration of all
 * the allowed levels. It is low enough for any reader of JSON to keep it exact. */
#define SEED_LISTED UINT64_C(9000000000000000)

Outcome solver_prepare(Level *level, Purpose purpose, Job *job);
Outcome solver_check(const Level *level, CheckOptions options, Report *report, Job *job);
Outcome solver_walk(const Level *level, const char *moves, bool outlook, Walk *walk, Job *job);
Outcome solver_generate(const Level *level, const Request *request, Solution *solution, Job *job);
Outcome solver_enumerate(const Level *level, Visitor *visit, void *context, Job *job);
Outcome solver_count(const Level *level, mpz_t total, Job *job);
Outcome solver_force(const Level *level, Grid *forced, Job *job);

/* For operations in other files. The first words the error of one that gave up without a word; the
 * second fails for a map that is too large for the solver. */
Outcome operation_explained(Outcome outcome, Job *job);
bool operation_fits(const Level *level, Job *job);

#endif
