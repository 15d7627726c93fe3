#include "solver/kinds/dungeon/rules/areas.h"

#include "solver/play/traits.h"

enum { UNSORTED = -2 };

static void grow(Areas *areas, const Grid *map, int seed, bool corners) {
    int *cells = areas->cells.items, end = areas->cells.count;
    cells[end++] = seed;
    areas->of_cell[seed] = areas->count;
    for (int i = areas->cells.count; i < end; i++) {
        Point at = grid_point(map, cells[i]);
        for (int way = 0; way < (corners ? LENGTH(AROUND) : DIRECTIONS); way++) {
            Point next = {at.x + AROUND[way].x, at.y + AROUND[way].y};
            if (grid_contains(map, next) && areas->of_cell[grid_cell(map, next)] == UNSORTED) {
                areas->of_cell[grid_cell(map, next)] = areas->count;
                cells[end++] = grid_cell(map, next);
            }
        }
    }
    areas->cells.count = end;
    areas->count++;
    VEC_PUSH(&areas->first, end);
}

/* `areas` has only its `of_cell`, which is UNSORTED for the cells to be grouped. */
static Areas group(const Grid *map, Areas areas, bool corners) {
    VEC_RESERVE(&areas.cells, grid_area(map));
    VEC_PUSH(&areas.first, 0);
    for (int cell = 0; cell < grid_area(map); cell++)
        if (areas.of_cell[cell] == UNSORTED)
            grow(&areas, map, cell, corners);
    return areas;
}

Areas areas_of_rooms(const Tileset *tiles, const Grid *map) {
    int *of_cell = NEW(int, grid_area(map));
    int *rows = NEW(int, map->width); /* for each column: the rows in a row with three open tiles */
    for (int y = 0, cell = 0; y < map->height; y++) {
        for (int x = 0, run = 0; x < map->width; x++, cell++) {
            of_cell[cell] = NO_AREA;
            run = tiles->tiles[map->cells[cell]].solid ? 0 : run + 1;
            rows[x] = run >= ROOM_SIDE ? rows[x] + 1 : 0;
            for (int i = 0; rows[x] >= ROOM_SIDE && i < ROOM_SIDE * ROOM_SIDE; i++)
                of_cell[cell - i / ROOM_SIDE * map->width - i % ROOM_SIDE] = UNSORTED;
        }
    }
    free(rows);
    return group(map, (Areas){.of_cell = of_cell}, false);
}

Areas areas_of_rock(const Tileset *tiles, const Grid *map) {
    int *of_cell = NEW(int, grid_area(map));
    for (int cell = 0; cell < grid_area(map); cell++)
        of_cell[cell] = tiles->tiles[map->cells[cell]].solid ? UNSORTED : NO_AREA;
    return group(map, (Areas){.of_cell = of_cell}, true);
}

Grid outline_at_most(const Encoding *encoding, bool solid) {
    TileMask solid_tiles = traits_of(&encoding->problem->level->tiles).solid;
    Grid outline = grid_copy(&encoding->map);
    for (int cell = 0; cell < grid_area(&outline); cell++) {
        TileMask preferred = encoding->domains[cell] & (solid ? solid_tiles : ~solid_tiles);
        outline.cells[cell] = mask_first(mask_any(preferred) ? preferred : encoding->domains[cell]);
    }
    return outline;
}

void areas_free(Areas *areas) {
    free(areas->of_cell);
    VEC_FREE(&areas->cells);
    VEC_FREE(&areas->first);
}
