/* Tiled maps. XML is first turned into the shape that Tiled's JSON has, so that one reader serves
 * both, and the same holds the other way round for writing. */
#ifndef SRC_FORMATS_TILED_TILED_H
#define SRC_FORMATS_TILED_TILED_H

#include "src/formats/format.h"

/* A gid's top four bits say how it is flipped and turned. */
enum { GID_MASK = 0x0FFFFFFF };

/* The map property in which a written map says what its tiles mean. */
#define TILED_HEADER_PROPERTY "warren"

/* The root element as JSON, or NULL with an error that has a line but no file yet. */
json_t *tiled_parse_xml(const Text *text, Job *job);

/* Adds `value`, as XML's element `name`, and releases it. */
void tiled_write_xml(const char *name, json_t *value, Text *out);

bool tiled_read(Reading *reading, json_t *map);

/* Builds the map, and writes its tileset's image beside it. NULL on failure. */
json_t *tiled_build(const Writing *writing);

/* ---- Members, which XML has as strings and JSON as numbers and booleans ---- */

const char *tiled_string(json_t *object, const char *member); /* "" if it is missing */
double tiled_number(json_t *object, const char *member);      /* 0 if it is missing */
const char *tiled_class(json_t *object);

/* The property of that name, whose "value" member is its value, or NULL. */
json_t *tiled_property(json_t *object, const char *name);

/* A tileset or a template, in either notation, from the path that `file` gives for it. */
json_t *tiled_load_beside(const char *file, const char *name, Job *job);

/* Adds the `count` gids of a layer or a chunk, as little-endian numbers. */
bool tiled_decode(json_t *layer, json_t *chunk, int count, Text *gids, Job *job);

#endif
