/* Two lanes on two cores, with a winner that the clock has no say in.
 *
 * Each step has a price that is known beforehand, and the lane that finds a design for the smaller
 * total wins. So a lane stops as soon as it can no longer win, and one that is done waits only for
 * the steps that might still beat it. Without a second thread the steps are taken in that order. */
#ifndef SOLVER_KINDS_ASP_RACE_H
#define SOLVER_KINDS_ASP_RACE_H

#include "solver/kinds/asp/query.h"

/* The query must require the concept. It is given the winner's model. */
Outcome race_run(Query *query, Job *job);

#endif
