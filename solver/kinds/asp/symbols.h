/* The predicates that mean something to warren, and how it gets to see them. */
#ifndef SOLVER_KINDS_ASP_SYMBOLS_H
#define SOLVER_KINDS_ASP_SYMBOLS_H

#include "solver/kinds/asp/ground.h"
#include "src/base/job.h"

/* Adds the #show statements for what is wanted even where those of `program` would hide it. */
void symbols_ask(const char *program, Text *out);

/* Sorts the symbols of a closed program, and gives each its meaning and one atom, however many
 * times it is shown. */
void symbols_settle(Ground *ground, const char *program, Job *job);

Use symbol_use(const Symbol *symbol);

#endif
