/* "Every model of this design has the concept", as one disjunctive program.
 *
 * A second copy of the atoms is guessed, and `bot` is derived if the guess is anything but a model
 * of the same design without the concept. `bot` then makes every guess true at once; so a model
 * with `bot` is minimal, and thus stable, only if no guess at all escapes it. This is the
 * saturation technique of Eiter and Gottlob, written straight from the ground rules. */
#ifndef SOLVER_KINDS_ASP_SATURATE_H
#define SOLVER_KINDS_ASP_SATURATE_H

#include "solver/kinds/asp/space.h"

/* Recursion is followed for `depth` steps, and a disjunction is read as a choice of one. Models
 * that need more go unnoticed, so the result may allow too many levels, but never too few. Returns
 * whether it is exact; `deeper` says whether more depth would change anything. */
bool saturate(const Space *space, int depth, Addition *addition, bool *deeper);

#endif
