/* Draws the simplest hint: open floor around the pins. */
#include "solver/dungeon/sketch/sketch.h"

Grid sketch_draw(const Level *level, const Grid *fixed, Random *random) {
    (void)level;
    Grid map = grid_copy(fixed);
    for (int cell = 0; cell < grid_area(&map); cell++)
        if (map.cells[cell] == TILE_FREE)
            map.cells[cell] = random_percent(random, 50) ? TILE_WALL : TILE_FLOOR;
    return map;
}
