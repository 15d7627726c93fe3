/* The playtester: exact answers about every way to play one map, each with a play that shows it.
 * It knows tiles by their properties, and nothing of rules.
 *
 * If time or memory runs out, `gave_up` is raised and the job's error says why. Every answer from
 * then on is "none", so callers need only look at the flag before they believe one. */
#ifndef SOLVER_PLAY_PLAY_H
#define SOLVER_PLAY_PLAY_H

#include "solver/play/search.h"

typedef struct {
    Job *job;
    bool gave_up;
    Point origin;
    Board board;
    Layers layers;
    Edges edges;
    Search shortest;
    bool *winnable; /* for each node, once asked for: whether a win is left */
} Play;

enum { NO_PLAY = -1 };

/* Explores all plays from `origin`, where the tiles at `used` are used already; that may be NULL.
 */
Play *play_open(const Tileset *tiles, const Grid *map, Point origin, const PointList *used,
                Job *job);
void play_close(Play *play);

static inline bool play_winnable(const Play *play) {
    return !play->gave_up && play->shortest.win != NO_NODE;
}

static inline int play_leg_count(const Play *play) {
    return play->layers.altar_count ? 3 : 1;
}

/* Whether some play stands there. */
static inline bool play_reaches(const Play *play, Point at) {
    return play->edges.reached[board_spot(&play->board, at)];
}

/* Adds the tiles, neither solid nor deadly, that no play reaches. */
void play_unreachable(const Play *play, PointList *tiles);

/* Each of these is a number of steps, or NO_PLAY. `moves` gains the play, unless it is NULL. */

/* The fewest that any winning play spends in a leg, or in ALL_LEGS; with a wall at that spot, if it
 * is not NO_SPOT. `spent`, unless NULL, gains this play's steps in each leg. */
int play_shortest(Play *play, int leg, int wall, Text *moves, int *spent);

/* The fewest that any winning play takes onto such a tile. If `enough` is 1, only whether that is 0
 * is worked out, which is quicker, and any more comes back as 1. */
int play_fewest_onto(Play *play, TileId tile, int enough, Text *moves);

/* A shortest play after which no win is left, in a level that has one. */
int play_softlock(Play *play, Text *moves);

/* A winning play that steps on a `later` tile before any `earlier` one: the steps until it does. */
int play_out_of_order(Play *play, TileId earlier, TileId later, Text *moves);

/* A play to a tile that some play reaches, using as much as can be used on the way. */
int play_furthest_to(Play *play, Point at, Text *moves);

/* Where the play that uses the most tiles uses its last. */
Point play_furthest(const Play *play);

/* The fewest steps to each cell, or NO_PLAY; for the caller to free. */
int *play_distances(Play *play);

/* For this folder: runs a search, and says whether it got to the end. */
bool play_search(Play *play, Search *search);

#endif
