/* Presets: named sets of rules, which may bring a header line, stock tiles and a size. */
#ifndef SRC_PRESET_H
#define SRC_PRESET_H

#include "src/level.h"

typedef bool ApplyLine(Level *level, const char *line, Job *job);

/* Replaces all rules with those of a preset. Its header lines go to `apply_line`. */
bool preset_apply(Level *level, const char *name, ApplyLine *apply_line, Job *job);

/* Works out again the rules that a preset fitted to the level's size. */
void preset_follow_size(Level *level);

#endif
