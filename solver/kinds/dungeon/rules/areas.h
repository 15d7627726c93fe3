/* A map's rooms, and its masses of rock. */
#ifndef SOLVER_KINDS_DUNGEON_RULES_AREAS_H
#define SOLVER_KINDS_DUNGEON_RULES_AREAS_H

#include "solver/engine/encoding.h"

enum { ROOM_SIDE = 3, LOOP_ROCK = 9, NO_AREA = -1 };

/* The eight cells around one; those that share a side come first. */
static const Point AROUND[] = {{0, -1},  {1, 0},  {0, 1}, {-1, 0},
                               {-1, -1}, {1, -1}, {1, 1}, {-1, 1}};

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

/* The map in which every cell is `solid`, or is not, unless its domain says otherwise. What it
 * joins the other way is joined in every model. For the caller to free. */
Grid outline_at_most(const Encoding *encoding, bool solid);

void areas_free(Areas *areas);

static inline int area_size(const Areas *areas, int area) {
    return areas->first.items[area + 1] - areas->first.items[area];
}

static inline const int *area_cells(const Areas *areas, int area) {
    return areas->cells.items + areas->first.items[area];
}

#endif
