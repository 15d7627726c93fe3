/* The windows of a `like` rule's sample: squares of tiles, read as solid or not. */
#ifndef SOLVER_KINDS_DUNGEON_RULES_WINDOWS_H
#define SOLVER_KINDS_DUNGEON_RULES_WINDOWS_H

#include "src/level.h"

enum { WINDOW_TABLE_SIDE = 4 }; /* up to this side, a table tells which windows are known */

typedef struct {
    uint64_t bits; /* 1 << (y * side + x) for each solid tile */
    int weight;    /* how often the eight turnings of the sample have it */
} SampleWindow;

typedef struct {
    int side, count;
    bool solid[TILE_FREE + 1];
    uint64_t table[(1 << WINDOW_TABLE_SIDE * WINDOW_TABLE_SIDE) / 64];
    SampleWindow items[]; /* by rising bits */
} Windows;

/* To be released with free(). A window of the sample that has a `?` in it is left out. */
Windows *windows_of(const Level *level, const Rule *like);

/* The window of `map` whose top left tile is `corner`; it must lie on the map. */
uint64_t windows_read(const Windows *windows, const Grid *map, Point corner);
bool windows_have(const Windows *windows, uint64_t bits);

#endif
