#include "src/grid.h"

#include "src/base/random.h"

#include <string.h>

Grid grid_new(int width, int height, TileId fill) {
    Grid grid = {width, height, mem_resize(NULL, (size_t)width * (size_t)height, 1)};
    grid_fill(&grid, fill);
    return grid;
}

Grid grid_copy(const Grid *grid) {
    return (Grid){grid->width, grid->height, mem_copy(grid->cells, (size_t)grid_area(grid), 1)};
}

Grid grid_resized(const Grid *grid, int width, int height) {
    Grid resized = grid_new(width, height, TILE_FREE);
    for (int y = 0; y < int_min(height, grid->height); y++)
        memcpy(resized.cells + y * width, grid->cells + y * grid->width,
               (size_t)int_min(width, grid->width));
    return resized;
}

void grid_free(Grid *grid) {
    free(grid->cells);
    *grid = (Grid){0};
}

void grid_replace(Grid *grid, Grid other) {
    free(grid->cells);
    *grid = other;
}

void grid_fill(Grid *grid, TileId tile) {
    memset(grid->cells, tile, (size_t)grid_area(grid));
}

void grid_overlay(Grid *grid, const Grid *over) {
    for (int cell = 0; cell < grid_area(grid); cell++)
        if (over->cells[cell] != TILE_FREE)
            grid->cells[cell] = over->cells[cell];
}

bool grid_equal(const Grid *a, const Grid *b) {
    return a->width == b->width && a->height == b->height &&
           (!grid_area(a) || memcmp(a->cells, b->cells, (size_t)grid_area(a)) == 0);
}

int grid_count(const Grid *grid, TileId tile) {
    int count = 0;
    for (int cell = 0, area = grid_area(grid); cell < area; cell++)
        count += grid->cells[cell] == tile;
    return count;
}

int grid_find(const Grid *grid, TileId tile) {
    const TileId *found = memchr(grid->cells, tile, (size_t)grid_area(grid));
    return found ? (int)(found - grid->cells) : -1;
}

int grid_difference(const Grid *a, const Grid *b) {
    int count = 0;
    for (int cell = 0, area = grid_area(a); cell < area; cell++)
        count += a->cells[cell] != b->cells[cell];
    return count;
}

uint64_t grid_hash(const Grid *grid) {
    uint64_t hash = (uint64_t)grid->width;
    for (int cell = 0; cell < grid_area(grid); cell++)
        hash = random_mix(hash + grid->cells[cell] + 1);
    return hash;
}
