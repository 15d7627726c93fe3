/* Presets: named sets of rules, which may bring a header line, stock tiles and a size. */
#ifndef SRC_PRESET_H
#define SRC_PRESET_H

#include "src/level.h"

/* Replaces all rules with those of a preset. */
bool preset_apply(Level *level, const char *name, Job *job);

/* Works out again the rules that a preset fitted to the level's size. */
void preset_follow_size(Level *level);

#endif
