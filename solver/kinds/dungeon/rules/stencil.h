/* A rule's pattern, made ready to be laid on a map. */
#ifndef SOLVER_KINDS_DUNGEON_RULES_STENCIL_H
#define SOLVER_KINDS_DUNGEON_RULES_STENCIL_H

#include "src/level.h"

typedef struct {
    Point offset;
    TileId tile;
} StencilCell;

/* The pattern turned one way, without its `?` cells. Offsets are from its anchor, which is its
 * first cell. Turnings that differ only in a margin of `?` cover the same tiles, so they are one
 * shape with several frames, of which one has to lie on the map. */
typedef struct {
    const StencilCell *cells;
    int frame_count;
    Rect frames[PATTERN_FORMS];
} Shape;

typedef struct {
    Shape shapes[PATTERN_FORMS];
    int shape_count;
    int size;       /* the cells of each shape */
    Rect reach;     /* around all frames */
    TileMask tiles; /* in any cell */
    StencilCell cells[];
} Stencil;

/* For a `forbid` or `contains` rule; to be released with free(). */
Stencil *stencil_of(const Level *level, const Rule *rule);

/* Whether the shape lies on the map with its anchor there; if so, sets `frame` to where. */
bool stencil_fits(const Stencil *stencil, const Shape *shape, const Grid *map, Point anchor,
                  Rect *frame);

/* The cells of a shape that fits in which the map differs; it stops counting at `enough`. */
int stencil_mismatch(const Stencil *stencil, const Shape *shape, const Grid *map, Point anchor,
                     int enough);

/* Whether the shape fits there, and the map has it. */
static inline bool stencil_matches(const Stencil *stencil, const Shape *shape, const Grid *map,
                                   Point anchor, Rect *frame) {
    return (stencil->size == 0 || grid_get(map, anchor) == shape->cells[0].tile) &&
           stencil_fits(stencil, shape, map, anchor, frame) &&
           stencil_mismatch(stencil, shape, map, anchor, 1) == 0;
}

static inline Point stencil_point(const Shape *shape, int index, Point anchor) {
    return (Point){anchor.x + shape->cells[index].offset.x,
                   anchor.y + shape->cells[index].offset.y};
}

#endif
