/* What the tiles and objects of a Tiled map stand for. */
#ifndef SRC_FORMATS_TILED_MEANING_H
#define SRC_FORMATS_TILED_MEANING_H

#include "src/base/keyset.h"
#include "src/formats/tiled/tiled.h"

enum { MEANS_NOTHING = -1, MEANS_ERROR = -2 };

typedef struct {
    Reading *reading;
    Tileset *tiles;
    json_t *tilesets;  /* each with its "firstgid", and its tiles in "by id" */
    json_t *templates; /* those read so far, by path */
    KeySet gids;       /* those met so far */
    IntList meanings;  /* for each of them */
} Meanings;

/* Reads the map's tilesets. Free the meanings whether or not it succeeds. */
bool meanings_open(Meanings *meanings, json_t *map);
void meanings_free(Meanings *meanings);

/* Each gives a TileId, or one of the two values above. */
int meaning_of_gid(Meanings *meanings, uint32_t gid);
int meaning_of_layer(const Meanings *meanings, json_t *layer);

/* Also copies into the object what its template adds to it. */
int meaning_of_object(Meanings *meanings, json_t *object);

/* Fails, with the ids that were met and what to do about them. */
bool meanings_fail_unrecognised(const Meanings *meanings);

#endif
