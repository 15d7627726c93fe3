/* One play, a step at a time, with all that a player or a message may want to know of it. */
#ifndef SOLVER_PLAY_REPLAY_H
#define SOLVER_PLAY_REPLAY_H

#include "solver/play/game.h"

typedef struct {
    Point at;
    int steps; /* how many of the moves were made */
    bool won;
    Items held;
    Footprints trail;
    PointList used;   /* in the order of their use; tiles that were joined to those come last */
    PointList blocks; /* where they are now */
    bool *touched;    /* for each cell, whether the play entered it or looked at it */
    Step last;        /* the last move that was tried */
    Text obstacle;    /* why that could not be made; empty if all were */
} Replay;

Replay replay_run(const Tileset *tiles, const Grid *map, Point start, const char *moves);
void replay_free(Replay *replay);

bool replay_has_used(const Replay *replay, Point at);

/* Adds "gem, key x2". */
void replay_format_held(const Replay *replay, const Tileset *tiles, Text *out);

#endif
