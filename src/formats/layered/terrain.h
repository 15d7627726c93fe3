/* Corners and edges for walls, from the terrain (Wang) set that the map's walls belong to. */
#ifndef SRC_FORMATS_LAYERED_TERRAIN_H
#define SRC_FORMATS_LAYERED_TERRAIN_H

#include "src/formats/layered/skins.h"

/* How one layer's walls use one set: the colour within a wall, where it meets other tiles, and
 * where it meets the edge of the map. */
enum { WITHIN_WALL, AT_OTHER_TILE, AT_EDGE, SETTINGS };
typedef struct {
    int layer, set;
    int places; /* which of a tile's places the set colours, as bits */
    int colours[SETTINGS];
} Terrain;

typedef struct {
    Skins *skins;
    VEC(Terrain) known;
    KeySet asked; /* a layer, an id, and the settings around a cell */
    VEC(uint32_t) answers;
} Terrains;

/* The id for a wall of `grid` that a skin draws as `id`: one of the same set that fits better, or
 * else `id`. */
uint32_t terrain_fit(Terrains *terrains, int layer, uint32_t id, const Grid *grid, Point at);
void terrains_free(Terrains *terrains);

#endif
