/* One input on its way to becoming levels, and the steps that every reader shares. A reader has one
 * level at a time: each is handed on when the next begins, or when the reader returns. */
#ifndef SRC_FORMATS_READING_H
#define SRC_FORMATS_READING_H

#include "src/formats/legend.h"
#include "src/loader.h"

#include <jansson.h>

typedef struct {
    const Loader *loader;
    const char *name;   /* of the file; NULL if there is none */
    const char *format; /* its name, once it is recognised */
    const Text *bytes;  /* as they are in the file */
    const Text *text;   /* for a format that is not binary, as clean UTF-8 */
    json_t *documents;  /* an array of the first JSON value in the text; NULL if it is not JSON */
    size_t parsed;      /* where in the text that value ends */
    Job *job;
    bool surveying; /* a map is taken, in silence, however little of it is understood */

    OuterLines lines; /* the legend's header lines, and the options' */
    Legend legend;    /* its other lines */
    bool designed;    /* set by the reader: the file says what the rules and pins are */

    LevelSink *sink;
    void *context;
    Level *level;       /* the one under way, or NULL */
    Original *original; /* NULL for bytes in memory, until a level keeps them */
    int seen, taken;    /* how many levels the file has shown so far, and how many were wanted */
    StringList names;   /* of the first few, for messages */
} Reading;

/* Reads the legend and the options. */
bool reading_start(Reading *reading);

/* Hands on the last level. */
bool reading_finish(Reading *reading);
void reading_free(Reading *reading);

/* Whether the file's next level, which has this name or NULL, is not wanted. If so it is counted,
 * and the reader goes on to the one after. A reader that never asks has its levels dropped later.
 */
bool reading_skips(Reading *reading, const char *name);

/* Begins a level of the kind that the options name, or else of `kind`, which may be NULL. Returns
 * NULL on failure. The reader gives it its `origin.name`, if it has one. */
Level *reading_begin(Reading *reading, const char *kind);

/* Applies the options that say what glyphs mean. It comes after the file's own lines of that sort,
 * and before its grids. */
bool reading_define_tiles(Reading *reading, Level *level);

/* Both of those, with `header` between them: what header_format_tiles() wrote, or NULL. */
Level *reading_open(Reading *reading, const char *kind, const char *header);

/* For a file of many levels with the same tiles: the first takes back the level under way, for the
 * reader to free, and the second begins a level as a copy of that. */
Level reading_take_blank(Reading *reading);
Level *reading_begin_like(Reading *reading, const Level *blank);

/* The file's bytes as they can be shared; the second lets the level keep them, for writing back. */
Original *reading_original(Reading *reading);
void reading_keep_original(Reading *reading, Level *level);

/* Gives the level a map that the reader has made, with nothing pinned. */
void reading_set_map(Level *level, Grid map);

/* Gives the job's error its place in this input, and is false. */
bool reading_fail_at(const Reading *reading, int line, int column);

#endif
