/* How a program wants its levels shown: the facts glyph(NAME,C), colour(NAME,C), label(row(Y),TEXT)
 * and label(column(X),TEXT). A program may use these names for ends of its own, so what does not
 * have that shape is passed over. */
#ifndef SOLVER_KINDS_ASP_LOOKS_H
#define SOLVER_KINDS_ASP_LOOKS_H

#include "solver/kinds/asp/space.h"

/* Adds the tiles that are given an ASCII glyph, which files are then written in. A glyph that a
 * `tile` line has chosen stays, so a saved level outlives a change to the program's. */
void looks_spell_tiles(const Ground *ground, Tileset *tiles);

/* Sets the level's appearance, and the colours of its tiles, which are the space's. */
void looks_apply(const Space *space, Level *level, Job *job);

#endif
