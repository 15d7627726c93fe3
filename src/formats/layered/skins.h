/* How a map draws each kind of tile, learnt from the map itself. */
#ifndef SRC_FORMATS_LAYERED_SKINS_H
#define SRC_FORMATS_LAYERED_SKINS_H

#include "src/formats/layered/composition.h"

/* Which of a cell's eight neighbours are wall, clockwise from the top as bits. The outside is. */
enum { SURROUNDINGS = 1 << 8, ALL_WALL = SURROUNDINGS - 1 };
int surroundings_of(const Grid *grid, const Tileset *tiles, Point at);

/* The neighbour that is that many eighths of a turn from the top. */
Point point_around(Point at, int eighths);

/* One way to draw a tile. */
typedef struct {
    TileId tile;
    int surroundings;
    uint32_t *ids;   /* for each layer of the map */
    int placing;     /* the object that makes it that tile, or -1 */
    bool is_void;    /* it is empty in every layer */
    bool is_clumsy;  /* it affects other cells too */
    bool is_false;   /* the cell is that tile only because of something beside it */
    int count;       /* how many cells are drawn so */
    int64_t support; /* how usual its ids are, for this tile in these surroundings */
} Skin;

typedef struct {
    const Map *map;
    const Composition *composition;
    Meanings *meanings;
    VEC(Skin) all;
    int cells[TILE_FREE + 1];    /* how many of each tile were looked at */
    int *filled[TILE_FREE + 1];  /* and how many of those have an id, in each layer */
    int *chosen[TILE_FREE + 1];  /* for each of the surroundings: a skin's index plus 1, or 0 */
    KeySet ids;                  /* layer and id */
    VEC(Meaning) id_meanings;    /* for each of those */
    IntList on_walls, elsewhere; /* for each of those: how often it is drawn there */
    Arena arena;
} Skins;

/* Learns from the cells in `window`. */
void skins_learn(Skins *skins, Rect window);
void skins_free(Skins *skins);

/* The usual skin among those with the most similar surroundings; NULL if there is none. It holds
 * until another is added. */
const Skin *skins_choose(Skins *skins, TileId tile, int surroundings);

/* Adds a skin for a tile that the map has nowhere: a floor's, with `id` in `layer` unless that is
 * -1. */
void skins_invent(Skins *skins, TileId tile, int layer, uint32_t id);

/* What an id means in a layer; MEANS_IGNORED for 0. */
int skins_meaning(Skins *skins, int layer, uint32_t id);

/* Whether an id is the art of walls: nearly all its cells are solid. */
bool skins_is_wall_art(Skins *skins, int layer, uint32_t id);

/* Whether most cells of that tile have something in a layer. */
bool skins_fill_layer(const Skins *skins, TileId tile, int layer);

static inline bool tile_is_solid(const Tileset *tiles, int tile) {
    return tile >= 0 && tile != TILE_FREE && tiles->tiles[tile].solid;
}

#endif
