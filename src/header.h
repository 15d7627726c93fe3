/* Header lines: what a .warren file says above its grids, and a designer at the prompt. */
#ifndef SRC_HEADER_H
#define SRC_HEADER_H

#include "src/level.h"

/* The lines that every kind has: kind, size, rule, tile and the like. Ends with a NULL name. */
extern const Directive HEADER_DIRECTIVES[];

/* The directive that a line beginning with `name` would run in this level, or NULL. */
const Directive *header_find(const Level *level, const char *name);

/* The kind called `name` in a catalog. */
bool header_parse_kind(const Schema *const *catalog, const char *name, const Schema **schema,
                       Job *job);

/* Applies one line. On failure the error has the column of the cause, and the level may hold part
 * of the line. */
bool header_apply(Level *level, const char *line, Job *job);

/* Applies a line to a level that is in use: on failure nothing changes, and a new kind brings its
 * own defaults. */
bool header_edit(Level *level, const char *line, Job *job);

/* Adds the lines that say what the level's glyphs mean: its settings and its tiles. `file` is
 * where they are going, or NULL. */
void header_format_tiles(const Level *level, const char *file, Text *out);

/* The same, after a `kind` line unless the kind is the default. */
void header_format_meaning(const Level *level, const char *file, Text *out);

/* Adds the lines that would rebuild the level's header, all but its size. */
void header_format(const Level *level, const char *file, Text *out);

#endif
