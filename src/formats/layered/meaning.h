/* What the things in a map stand for. docs/maps.md has the steps, in the order that they have here.
 */
#ifndef SRC_FORMATS_LAYERED_MEANING_H
#define SRC_FORMATS_LAYERED_MEANING_H

#include "src/formats/layered/map.h"
#include "src/formats/legend.h"

/* Besides a TileId. */
enum { MEANS_NOTHING = -1, MEANS_IGNORED = -2 };

typedef enum {
    FOR_NO_REASON, /* then a tile is floor, and an object means nothing */
    FOR_ITS_WORDS, /* a legend's line, its class or name, or a property */
    FOR_ITS_SHAPES,
    FOR_ITS_LAYER,
} Reason;

typedef struct {
    int tile;
    Reason reason;
} Meaning;

/* The tiles grow by the stock tiles that the legend names, and by keys and doors of each colour. */
typedef struct {
    const Legend *legend;
    Tileset *tiles;
    int *named;      /* the tile of each line of the legend */
    bool overflowed; /* there was no room for some colour */
} Meanings;

/* Free them whether or not it succeeds. */
bool meanings_open(Meanings *meanings, const Legend *legend, Tileset *tiles, Job *job);
void meanings_free(Meanings *meanings);

Meaning meaning_of_id(Meanings *meanings, const Map *map, const Layer *layer, uint32_t id);
Meaning meaning_of_object(Meanings *meanings, const Map *map, const Layer *layer,
                          const Object *object);

/* What a line `gid 0` or `value 0` makes of the cells that are empty, or MEANS_NOTHING. */
int meaning_of_empty_cells(const Meanings *meanings, const Map *map);

/* The tile that a thing of this class would be, or MEANS_NOTHING. */
int meaning_of_class(Meanings *meanings, const char *class);

/* The class of a thing, which may be in a property; or "". */
const char *labels_class(const Labels *labels);

/* Whether the game shows what is in a layer. */
bool layer_is_seen(const Map *map, const Layer *layer);

#endif
