/* A rectangle of tiles. A cell is an index into it, row by row. */
#ifndef SRC_GRID_H
#define SRC_GRID_H

#include "src/base/geometry.h"

#include <stdint.h>

/* An index into a level's tileset. */
typedef uint8_t TileId;
enum { TILE_FREE = 0xFF };

/* A zeroed Grid is no grid at all. */
typedef struct {
    int width, height;
    TileId *cells;
} Grid;

Grid grid_new(int width, int height, TileId fill);
Grid grid_copy(const Grid *grid);

/* A copy of another size, with the top left corner kept and new cells free. */
Grid grid_resized(const Grid *grid, int width, int height);
void grid_free(Grid *grid);

/* Frees `grid`, and puts `other` in its place. */
void grid_replace(Grid *grid, Grid other);
void grid_fill(Grid *grid, TileId tile);

/* Copies in the cells of `over`, a grid of the same size, that are not free. */
void grid_overlay(Grid *grid, const Grid *over);
bool grid_equal(const Grid *a, const Grid *b);
int grid_count(const Grid *grid, TileId tile);

/* The first cell that holds `tile`, or -1. */
int grid_find(const Grid *grid, TileId tile);

/* The number of cells in which two grids of one size differ. */
int grid_difference(const Grid *a, const Grid *b);
uint64_t grid_hash(const Grid *grid);

static inline int grid_area(const Grid *grid) {
    return grid->width * grid->height;
}

static inline Rect grid_rect(const Grid *grid) {
    return (Rect){{0, 0}, {grid->width - 1, grid->height - 1}};
}

static inline bool grid_contains(const Grid *grid, Point at) {
    return at.x >= 0 && at.y >= 0 && at.x < grid->width && at.y < grid->height;
}

static inline bool grid_on_edge(const Grid *grid, Point at) {
    return at.x == 0 || at.y == 0 || at.x == grid->width - 1 || at.y == grid->height - 1;
}

static inline int grid_cell(const Grid *grid, Point at) {
    return at.y * grid->width + at.x;
}

static inline Point grid_point(const Grid *grid, int cell) {
    return (Point){cell % grid->width, cell / grid->width};
}

static inline TileId grid_get(const Grid *grid, Point at) {
    return grid->cells[grid_cell(grid, at)];
}

static inline void grid_set(Grid *grid, Point at, TileId tile) {
    grid->cells[grid_cell(grid, at)] = tile;
}

/* The cell one step away, or -1 off the map. */
static inline int grid_neighbour(const Grid *grid, int cell, Direction direction) {
    Point next = point_step(grid_point(grid, cell), direction);
    return grid_contains(grid, next) ? grid_cell(grid, next) : -1;
}

/* One step on a map whose edges join. */
static inline Point grid_step_around(const Grid *grid, Point from, Direction direction) {
    Point to = point_step(from, direction);
    return (Point){(to.x + grid->width) % grid->width, (to.y + grid->height) % grid->height};
}

#endif
