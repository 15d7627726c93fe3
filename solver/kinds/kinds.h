/* The list of kinds. */
#ifndef SOLVER_KINDS_KINDS_H
#define SOLVER_KINDS_KINDS_H

#include "src/schema.h"

/* The schema of every kind, the default first and NULL last. */
extern const Schema *const KINDS[];

#endif
