/* Presets: named sets of rules, which may bring a header line, stock tiles and a size. */
#ifndef SRC_PRESET_H
#define SRC_PRESET_H

#include "src/level.h"

/* Replaces all rules with those of a preset. */
bool preset_apply(Level *level, const char *name, Job *job);

/* What a preset says besides its rules, for a reader to apply before it reads a grid or a pin. An
 * unknown name does nothing. */
void preset_foresee(Level *level, const char *name);

/* Works out again the rules that a preset fitted to the level's size. */
void preset_follow_size(Level *level);

#endif
