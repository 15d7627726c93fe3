/* Header lines: what a .warren file says above its grids, and a designer at the prompt. */
#ifndef SRC_HEADER_H
#define SRC_HEADER_H

#include "src/level.h"

/* The lines that every kind has: kind, size, seed, look, preset, rule and tile. Ends with a NULL
 * name. */
extern const Directive HEADER_DIRECTIVES[];

/* The directive that a line beginning with `name` would run in this level, or NULL. */
const Directive *header_find(const Level *level, const char *name);

/* Applies one line. On failure nothing changes, and the error has the column of the cause. */
bool header_apply(Level *level, const char *line, Job *job);

/* Adds the lines that would rebuild the level's header, all but its size. */
void header_format(const Level *level, Text *out);

#endif
