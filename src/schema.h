/* A kind of level as files and screens see it: its tiles, rule names, presets and header lines.
 * It is the first member of a Kind (solver/engine/kind.h), which adds the reasoning. */
#ifndef SRC_SCHEMA_H
#define SRC_SCHEMA_H

#include "src/rule.h"

typedef struct Level Level;
struct json_t;

/* What a level is opened for. It decides the rules and pins of one that brings none. */
typedef enum {
    PURPOSE_FILL,    /* generate, count */
    PURPOSE_INSPECT, /* check, fix, play */
    PURPOSE_EDIT,    /* as FILL if any tile is free, else as INSPECT */
    PURPOSE_CONVERT, /* as EDIT, but adds nothing to the map */
} Purpose;

typedef struct {
    const char *name;
    const char *base;         /* the preset that this one adds to, or NULL */
    const char *const *rules; /* ends with NULL */
    const char *line, *undo;  /* a header line that it sets, and the one that takes that back */
    const char *mostly;       /* a tile that it counts to over half of all within the edge */
    int width, height;        /* the size where nothing gives one; 0 for the kind's */
} Preset;

/* A header line, which is also a command of the editor's prompt. */
typedef struct {
    const char *name, *usage, *help;
    bool (*apply)(Level *level, Words *words, Job *job); /* takes the words after the name */
    bool early;        /* defines tiles, so a file applies it before its rules and grids */
    bool implies_kind; /* in a level of another kind, switches to the kind that has it */
} Directive;

/* One tile on a screen. */
enum { ART_ROWS_MAX = 3, ART_COLUMNS_MAX = 6 };
typedef struct {
    Glyph glyphs[ART_ROWS_MAX][ART_COLUMNS_MAX];
    Colour colour;
    bool filled; /* where there is colour, it is the background */
} Art;

typedef struct {
    const char *name;
    const char *summary;          /* one line, for help */
    const RuleType *const *rules; /* ends with NULL */
    const Preset *presets;        /* ends with a NULL name; may be NULL */
    const char *const *looks;     /* the default first, NULL last; may be NULL */
    const Directive *directives;  /* its own header lines, ending with a NULL name; may be NULL */
    int width, height;            /* the default size, as `size` counts it */
    bool sized_in_cells;          /* `size` counts cells: N of them take 2N+1 tiles */

    void (*add_tiles)(Tileset *tiles);

    /* Optional. Adds what follows from the level's settings: tiles, rules, size. It runs before a
     * grid is read, and again when a setting changes. */
    bool (*derive)(Level *level, Job *job);

    /* Optional. Hears of a new size, for a rule whose default depends on it. */
    void (*resized)(Level *level, int old_area);

    /* Gives its own defaults to a level that has just been read, before the options' rules apply.
     * `bare` says that it brought no rules; then every tile that is not free starts out pinned. */
    void (*adopt)(Level *level, Purpose purpose, bool bare, Job *job);

    /* Optional. A drawing of `art_columns` by `art_rows` in place of a glyph and a space. The
     * column `(art_columns - 1) / 2` of the middle row is where marks and the player go. */
    int art_columns, art_rows;
    void (*draw)(const Level *level, const Grid *grid, Point at, bool ascii, Art *art);

    /* Optional. Adds the kind's own members to the level's JSON object. */
    void (*describe)(const Level *level, struct json_t *object);
} Schema;

#endif
