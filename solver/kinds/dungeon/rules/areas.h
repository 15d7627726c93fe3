/* A map's rooms, and its masses of rock. */
#ifndef SOLVER_KINDS_DUNGEON_RULES_AREAS_H
#define SOLVER_KINDS_DUNGEON_RULES_AREAS_H

#include "src/tiles.h"

enum { ROOM_SIDE = 3, LOOP_ROCK = 9, NO_AREA = -1 };

/* Groups of cells, numbered in the reading order of their first. */
typedef struct {
    int count;
    int *of_cell;  /* NO_AREA for a cell that is in none */
    IntList cells; /* those of each area together */
    IntList first; /* where each area begins in `cells`, and then their end */
} Areas;

/* Tiles that touch by a side, each of which lies in some 3x3 square with no solid tile. */
Areas areas_of_rooms(const Tileset *tiles, const Grid *map);

/* Solid tiles that touch by a side or a corner. */
Areas areas_of_rock(const Tileset *tiles, const Grid *map);
void areas_free(Areas *areas);

static inline int area_size(const Areas *areas, int area) {
    return areas->first.items[area + 1] - areas->first.items[area];
}

static inline const int *area_cells(const Areas *areas, int area) {
    return areas->cells.items + areas->first.items[area];
}

#endif
