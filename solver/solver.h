/* The solver's only door: the command line, the editor and the library include nothing deeper. */
#ifndef SOLVER_SOLVER_H
#define SOLVER_SOLVER_H

#include "solver/engine/fixes.h"
#include "solver/engine/operations.h"
#include "solver/engine/series.h"
#include "solver/engine/variation.h"
#include "solver/kinds/kinds.h"
#include "solver/report/json.h"

#endif
