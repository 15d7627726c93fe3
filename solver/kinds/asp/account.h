/* What a model has to tell: say(ORDER,TERM...), note(PART,TIME,PITCH), its costs and its play. */
#ifndef SOLVER_KINDS_ASP_ACCOUNT_H
#define SOLVER_KINDS_ASP_ACCOUNT_H

#include "solver/kinds/asp/space.h"
#include "src/account.h"

/* The model must be from a query with USE_ACCOUNT. */
Account account_of(const Space *space, const bool *model);

/* For these, USE_LEVEL is enough. */
CostList account_costs(const Space *space, const bool *model);

#endif
