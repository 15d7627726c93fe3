/* One play, a step at a time, by the letter of the rules. */
#ifndef SOLVER_PLAY_REPLAY_H
#define SOLVER_PLAY_REPLAY_H

#include "src/tiles.h"

typedef struct {
    Point at;
    PointList used; /* in the order of their use */
    int held[ITEMS_MAX + 1];
    bool won;
    Text obstacle; /* why the last move could not be made; empty if all were */
} Replay;

Replay replay_run(const Tileset *tiles, const Grid *map, Point start, const char *moves);
void replay_free(Replay *replay);

/* Adds "gem, key x2". */
void replay_format_held(const Replay *replay, const Tileset *tiles, Text *out);

#endif
