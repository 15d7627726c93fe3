/* A fix in words, the same on the command line and in the editor. */
#ifndef UI_FIX_WORDS_H
#define UI_FIX_WORDS_H

#include "solver/solver.h"

/* Adds "4,2: floor becomes wall" or "7,2: the key moves to 3,2"; if `brief`, "4,2 floor to wall". A
 * move is told where it begins, so for its other half this adds nothing, and is false. */
bool describe_change(const Level *level, const Fix *fix, const Change *change, TileMask movable,
                     bool brief, Text *out);

#endif
