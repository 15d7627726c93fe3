/* Which atoms of a ground program lean on each other. */
#ifndef SOLVER_KINDS_ASP_LOOPS_H
#define SOLVER_KINDS_ASP_LOOPS_H

#include "src/base/vec.h"

#include <stdbool.h>

typedef struct Ground Ground;

/* Strongly connected components, numbered so that each depends only on those before it. */
typedef struct {
    int *of;        /* for each atom */
    IntList atoms;  /* by component */
    IntList starts; /* where each begins among those, and last their number */
} Components;

/* Through all the literals of bodies, or only the positive ones. */
Components components_find(const Ground *ground, bool only_positive);
void components_free(Components *components);

#endif
