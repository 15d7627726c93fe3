/* One input on its way to becoming levels, and the steps that every reader shares. */
#ifndef SRC_FORMATS_READING_H
#define SRC_FORMATS_READING_H

#include "src/formats/legend.h"
#include "src/loader.h"

#include <jansson.h>

typedef struct {
    const Loader *loader;
    const char *name; /* of the file; NULL if there is none */
    const Text *text;
    json_t *documents; /* an array of the JSON values in the text; NULL if it is not JSON */
    Job *job;

    GidList gids;     /* filled in by reading_define_tiles() */
    LevelList levels; /* what has been read */
    bool designed;    /* the file says what the rules and pins are */
} Reading;

/* Adds a level of the kind that the options name, or else of `kind`, which may be NULL. Returns
 * NULL on failure. The pointer holds until the next level is added. */
Level *reading_begin(Reading *reading, const char *kind);

/* Applies the options that say what glyphs mean. It comes after the file's own lines of that sort,
 * and before its grids. */
bool reading_define_tiles(Reading *reading, Level *level);

/* Both of those, with `header` between them: what header_format_tiles() wrote, or NULL. */
Level *reading_open(Reading *reading, const char *kind, const char *header);

/* Gives the level a map that the reader has made, with nothing pinned. */
void reading_set_map(Level *level, Grid map);

/* Gives the job's error its place in this input, and is false. */
bool reading_fail_at(const Reading *reading, int line, int column);

/* Applies `--option VALUE` as the header line `directive VALUE`; nothing for NULL. */
bool option_apply(Level *level, const char *directive, const char *value, Job *job);

#endif
