/* LDtk projects, whose levels lie in the project's file or each in one of its own. */
#ifndef SRC_FORMATS_LDTK_LDTK_H
#define SRC_FORMATS_LDTK_LDTK_H

#include "src/base/random.h"
#include "src/formats/layered/import.h"
#include "src/formats/markup/splice.h"

/* Reads the level `node` of `home`. `project` may be the same document, or NULL. Free the map
 * whether or not it succeeds. */
bool ldtk_read(Document *project, Document *home, const Node *node, Map *map, Job *job);
bool ldtk_rewrite(const Rewrite *rewrite);

typedef VEC(const Node *) NodeList;

/* The levels of all its worlds, in order. */
NodeList ldtk_levels(const Document *project);

/* The definition with that uid in one of a project's lists, such as "layers"; or NULL. */
const Node *ldtk_definition(const Document *project, const char *list, const Node *uid);

/* One of a level's layer instances, by the uid of its definition; or NULL. */
const Node *ldtk_layer_instance(const Node *level, const Node *uid);

/* ---- tiles.c ---- */

/* A tile as a layer lists it. `rule` is 0 in a layer that is drawn by hand. */
typedef struct {
    Point pixel;
    int id, flips, rule, cell;
    double alpha;
} LdtkTile;

char *ldtk_tile_text(const Node *tileset, LdtkTile tile);

/* Changes the tiles of the draft's layer `index`, and of those stacked on it. */
void ldtk_change_tiles(Splices *splices, const Rewrite *rewrite, int index);

/* ---- auto_layer.c ---- */

/* Brings the tiles that a layer's rules have drawn up to date with the draft. */
void ldtk_change_auto_tiles(Splices *splices, const Rewrite *rewrite, const Node *instance);

/* ---- entities.c ---- */

/* The changes to a level, and to its project. They are the same where those are in one file. */
typedef struct {
    const Rewrite *rewrite;
    Splices *level, *project;
    bool alone;    /* the project is left with only this level */
    bool defines;  /* the project gets new definitions */
    Random random; /* for new iids */
} LdtkWriter;

/* Fails if an entity that something refers to would be lost. */
bool ldtk_change_entities(LdtkWriter *writer);

#endif
