/* Which rules of a ground program each question needs.
 *
 * Only a constraint, or recursion through negation, can rule a model out. So the rules that those
 * depend on have the same models as the whole program, less the atoms that merely follow. */
#ifndef SOLVER_KINDS_ASP_SLICE_H
#define SOLVER_KINDS_ASP_SLICE_H

#include "solver/kinds/asp/ground.h"

/* Works out the structure of a program whose symbols are settled, and writes its slices. */
void slice_program(Ground *ground);

Use rule_use(const Ground *ground, const GroundRule *rule);

/* Raises to `mark` the marks of an atom, and of all that it depends on. */
void mark_dependencies(const Ground *ground, int atom, uint8_t mark, uint8_t *marks);

#endif
