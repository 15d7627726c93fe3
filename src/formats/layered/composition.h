/* A map's layers, painted from the bottom up into one grid; and where each tile came from. */
#ifndef SRC_FORMATS_LAYERED_COMPOSITION_H
#define SRC_FORMATS_LAYERED_COMPOSITION_H

#include "src/base/keyset.h"
#include "src/formats/layered/meaning.h"

/* Some of a composition's runs. */
typedef struct {
    int first, count;
} Span;

/* One id in one layer. */
typedef struct {
    int layer;
    uint32_t id;
    int count;
    Meaning meaning;
    Span footprint; /* what it covers, seen from its own cell; none if it is just that cell */
    bool by_shapes; /* the footprint is that of its collision shapes, and not of its image */
} Use;

/* An object, and its cells in the grid. */
typedef struct {
    int layer, index;
    Meaning meaning;
    Span cells;
    int area;
    bool has_between; /* it is a wall that runs between two cells, one of them `between` */
    Point between;
} Placing;

typedef struct {
    Grid grid;
    Vector cell;  /* in the map's pixels */
    Point corner; /* the grid's first cell, on the map's own grid */
    KeySet keys;  /* numbers the uses */
    VEC(Use) uses;
    VEC(Placing) placings;
    RunList runs;
    IntList in_perspective; /* the layers in which a large tile stands for its own cell alone */
    int empty_cells;
    TileId empty_tile; /* what those are read as */
} Composition;

/* `from` is where the player starts if that is not up to the map, or NULL. Free the composition
 * whether or not this succeeds. */
bool compose(const Map *map, Meanings *meanings, const Point *from, Composition *composition,
             Job *job);
void composition_free(Composition *composition);

/* The cell of a layer's own grid that holds the centre of a cell of the composition's. */
Point layer_cell(const Layer *layer, const Composition *composition, Point at);

/* From the map's pixels to the cells of the grid. */
Transform composition_to_cells(const Composition *composition);

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name can't stand in parentheses
#define SPAN_EACH(run, composition, span)                                                          \
    for (const Run *run = (span).count ? (composition)->runs.items + (span).first : NULL;          \
         run && run < (composition)->runs.items + (span).first + (span).count; run++)
// NOLINTEND(bugprone-macro-parentheses)

/* ---- For composition.c, from placing.c ---- */

/* Sets the size of a cell, the corner and the size of the grid, and places every object. */
bool lay_out_grid(const Map *map, Meanings *meanings, Composition *composition, Job *job);

/* Sets the footprint of a use whose tile is larger than a cell. */
void place_footprint(const Map *map, const Meanings *meanings, Use *use, Composition *composition);

#endif
