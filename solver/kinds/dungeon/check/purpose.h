/* Findings for the rules of play that have no code of their own. */
#ifndef SOLVER_KINDS_DUNGEON_CHECK_PURPOSE_H
#define SOLVER_KINDS_DUNGEON_CHECK_PURPOSE_H

#include "solver/kinds/dungeon/check/findings.h"

/* The report's route has to be measured already, if a play wins. */
void find_broken_purposes(Inspection *inspection);

#endif
