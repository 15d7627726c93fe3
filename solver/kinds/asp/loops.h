/* The structure of a ground program: which rules derive each atom, and which atoms lean on each
 * other. */
#ifndef SOLVER_KINDS_ASP_LOOPS_H
#define SOLVER_KINDS_ASP_LOOPS_H

#include "solver/kinds/asp/ground.h"

/* Strongly connected components, numbered so that each depends only on those before it. */
typedef struct {
    int *of;        /* for each atom */
    IntList atoms;  /* by component */
    IntList starts; /* where each begins among those, and last their number */
} Components;

/* For each atom, the indices of the rules that have it in their head; free with
 * rules_by_head_free(). */
IntList *rules_by_head(const Ground *ground);
void rules_by_head_free(IntList *by_head, const Ground *ground);

/* Through all the literals of bodies, or only the positive ones. */
Components components_find(const Ground *ground, const IntList *by_head, bool only_positive);
void components_free(Components *components);

#endif
