/* Patterns: rows of glyphs split by slashes, with `?` for anything. A `pattern` line gives one a
 * name; a rule takes that name, or the rows themselves. */
#ifndef SRC_PATTERN_H
#define SRC_PATTERN_H

#include "src/tiles.h"

enum { PATTERN_SIDE_MAX = 256, PATTERN_FORMS = 8 };

typedef struct {
    char name[NAME_SIZE];
    Grid grid; /* TILE_FREE stands for anything */
} Pattern;

typedef VEC(Pattern) PatternList;

PatternList patterns_copy(const PatternList *patterns);
void patterns_free(PatternList *patterns);

/* The grid that has this name, or NULL. */
const Grid *patterns_find(const PatternList *patterns, const char *name);

/* Takes the rest of a `pattern` line, NAME ROWS. It replaces the pattern of that name. */
bool patterns_declare(PatternList *patterns, const Tileset *tiles, Words *words, Job *job);

/* Adds the `pattern` lines that would rebuild the list. */
void patterns_format(const PatternList *patterns, const Tileset *tiles, Text *out);

/* Adds the line, without its newline, that names the tiles within `part` of `grid`. The grid's
 * tiles are those of `from`, and go by name into `tiles`, which gains any that it lacks. The two
 * may be one set. */
bool pattern_line(const char *name, const Grid *grid, Rect part, const Tileset *from,
                  Tileset *tiles, Text *out, Job *job);

/* Reads ROWS. The message of a failure has the row and column. */
bool pattern_parse(const char *rows, const Tileset *tiles, Grid *grid, Job *job);

/* The different ways in which a pattern can be turned and mirrored, itself first. */
typedef struct {
    Grid forms[PATTERN_FORMS];
    int count;
} Turnings;

Turnings turnings_of(const Grid *pattern);
void turnings_free(Turnings *turnings);

#endif
