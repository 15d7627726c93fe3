/* What the parts of the Tiled reader share. */
#ifndef SRC_FORMATS_TILED_READER_H
#define SRC_FORMATS_TILED_READER_H

#include "src/formats/tiled/tiled.h"

/* What else there is to know of the map's sheet of the same index. */
typedef struct {
    char *path; /* of its own file, resolved; NULL if it is embedded */
    Vector pivot;
} TilesetFacts;

/* An object template. Its tile's id is as the map would have it. */
typedef struct {
    const char *name;
    const Node *object;
    uint32_t id;
    Labels labels;
} Template;

typedef struct {
    Map *map;
    Job *job;
    bool failed; /* the job has the reason */
    Transform to_screen, from_screen;
    double tile_width; /* on the screen */
    VEC(TilesetFacts) tilesets;
    VEC(Template) templates;
    VEC(Labels) classes; /* with the properties that they have by default */
    bool has_classes;    /* the project has been looked for */
} TiledReader;

/* Loads a file for as long as the map lasts. NULL on failure. */
const Document *tiled_load(TiledReader *reader, const Document *from, const char *name,
                           const Node *mention);

/* ---- labels.c ---- */

/* The class and the properties of a node, and with `named` its name. */
Labels tiled_labels(TiledReader *reader, const Node *node, bool named);
void tiled_add_properties(const Node *properties, PropertyList *list);
void tiled_add_class_defaults(TiledReader *reader, Labels *labels);

/* ---- tilesets.c ---- */

/* Adds the tileset that `reference` embeds or names, unless the map has that file and `first` is 0.
 * Returns its index, or -1. */
int tiled_read_tileset(TiledReader *reader, const Document *from, const Node *reference,
                       uint32_t first);

/* ---- objects.c ---- */

/* The outline of an object that has no tile, and false for a text. `base` is its template's. */
bool tiled_read_shape(Arena *arena, const Node *node, const Node *base, Transform place,
                      Shape *shape);
bool tiled_read_objects(TiledReader *reader, Layer *layer, Vector offset);

#endif
