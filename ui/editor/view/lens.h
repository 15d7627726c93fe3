/* A scene at one zoom. The map, the minimap and the gallery are all drawn through one.
 *
 * At zoom 0 a tile has its whole drawing, and at 1 a single column. From 2 on a character is two
 * dots, one above the other, and each dot is one tile, then 2x2 of them, then 3x3. Rooms, whose
 * drawing is large, get a zoom between the first two. */
#ifndef UI_EDITOR_VIEW_LENS_H
#define UI_EDITOR_VIEW_LENS_H

#include "ui/editor/view/scene.h"

/* So many of the screen's cells show so many tiles. */
typedef struct {
    Point cells, tiles;
} Lens;

Lens lens_at(const Level *level, int zoom);

/* The closest zoom at which the whole map fits in so many cells. */
int zoom_to_fit(const Level *level, Point cells);

/* The cells that so many tiles take, and the tiles that so many cells can show. */
Point lens_extent(Lens lens, Point tiles);
Point lens_capacity(Lens lens, Point cells);

/* From a cell to the first tile that it shows; both count from the corner. */
Point lens_tile_at(Lens lens, Point cell);

static inline bool lens_has_dots(Lens lens) {
    return lens.tiles.y > 1;
}

void lens_draw(Lens lens, const Scene *scene, Rect tiles, Point corner);

#endif
