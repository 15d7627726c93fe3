/* Learning from a shortcut: no later design may let the same play through.
 *
 * The program is copied once more, over the design that is being sought, with the player's choices
 * fixed as the shortcut made them. Nothing is left to guess, so the copy just follows from the
 * design, and the design must make it break a constraint or show the concept. This is the expansion
 * by counterexamples of Janota, Klieber, Marques-Silva and Clarke, for answer sets. */
#ifndef SOLVER_KINDS_ASP_REFUTE_H
#define SOLVER_KINDS_ASP_REFUTE_H

#include "solver/kinds/asp/space.h"

/* `play` is a model from a query with USE_PLAY. No design is lost that has no shortcut. */
void refute(const Space *space, const bool *play, Addition *addition);

#endif
