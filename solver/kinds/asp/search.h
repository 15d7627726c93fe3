/* The search for designs in which every model has the concept. For a program that has none, each of
 * these is one plain run. */
#ifndef SOLVER_KINDS_ASP_SEARCH_H
#define SOLVER_KINDS_ASP_SEARCH_H

#include "solver/kinds/asp/query.h"

/* As query_run(), but only a model whose design has no shortcut will do. */
Outcome search_find(Query *query, Job *job);

/* Visits one model for each map that is allowed. */
Outcome search_enumerate(Query *query, ModelVisitor *visit, void *context, Job *job);

#endif
