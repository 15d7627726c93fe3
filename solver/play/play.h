/* The playtester: exact answers about every way to play one map, each with a play that shows it.
 * It knows tiles by their properties, and nothing of rules.
 *
 * Three searches stand behind these questions. The layered one is the fastest, for levels of keys,
 * locks and warps, in which what is used stays used; Sokoban has its own; and the general one takes
 * anything, and does no more than each question needs.
 *
 * If time or memory runs out, `gave_up` is raised and the job's error says why. Every answer from
 * then on is "none", so callers need only look at the flag, after asking, before they believe one.
 */
#ifndef SOLVER_PLAY_PLAY_H
#define SOLVER_PLAY_PLAY_H

#include "solver/play/search.h"

typedef struct Method Method;
typedef struct General General;

typedef struct Play {
    Job *job;
    bool gave_up;
    Point origin; /* where the player stands, */
    Point start;  /* having set out from here */
    char *made;   /* and made these moves */
    Board board;  /* its `work` is that of all the searches */
    int64_t work_limit;
    int leg_count;
    bool vast; /* has blocks or many cracks, so that to explore all states may be too much */
    const Method *method;

    /* The layered search, where it suits the level. */
    Layers layers;
    Edges edges;
    Search shortest;
    bool *winnable; /* for each node, once asked for: whether a win is left */

    General *general; /* once it is needed */

    /* The same level without the cracks that don't matter, if it has any. */
    bool has_plainer; /* that has been looked into */
    Grid plain_map;
    struct Play *plainer;
} Play;

enum { NO_PLAY = -1 };

/* For all the ways to go on from `start` after the moves `made`, every one of which can be made;
 * NULL for none. */
Play *play_open(const Tileset *tiles, const Grid *map, Point start, const char *made, Job *job);

/* The same, for moves from the origin of another. */
Play *play_resume(const Play *play, const char *moves);
void play_close(Play *play);

/* Makes the general search give up once `board.work` passes this, for a caller with many maps to
 * try. A unit is about one step tried. */
static inline void play_limit_work(Play *play, int64_t work) {
    play->work_limit = work;
}

/* For a caller that asks only what rules do, before its first question: a few cracks are enough to
 * make the level `vast`. */
void play_spare_states(Play *play);

bool play_winnable(Play *play);

static inline int play_leg_count(const Play *play) {
    return play->leg_count;
}

/* Whether some play enters that tile, if only in passing. */
bool play_reaches(Play *play, Point at);

/* Adds the tiles, neither solid nor deadly nor pits, that no play reaches. */
void play_unreachable(Play *play, PointList *tiles);

/* Sets the cells on whose tiles the answers so far may depend. Besides those, they depend on where
 * the goals are, and on where the partners of warps are. */
void play_touched(Play *play, bool *cells);

/* Each of these is a number of steps, or NO_PLAY. `moves` gains the play, unless it is NULL. */

/* The fewest that any winning play spends in a leg, or in ALL_LEGS; with a wall at that spot, if it
 * is not NO_SPOT. `spent`, unless NULL, gains this play's steps in each leg. */
int play_shortest(Play *play, int leg, int wall, Text *moves, int *spent);

/* The fewest times that any winning play enters such a tile. If `enough` is 1, only whether that is
 * 0 is worked out, which is quicker, and any more comes back as 1. */
int play_fewest_onto(Play *play, TileId tile, int enough, Text *moves);

/* The fewest of any winning play's steps that push a block. */
int play_fewest_pushes(Play *play, Text *moves);

/* A shortest play after which no win is left, in a level that has one. */
int play_softlock(Play *play, Text *moves);

/* A winning play that enters a `later` tile before any `earlier` one: the steps until it does. */
int play_out_of_order(Play *play, TileId earlier, TileId later, Text *moves);

/* A shortest play, which need not win, that enters `target` before any of `guards`. */
int play_first_met(Play *play, const PointList *guards, Point target, Text *moves);

/* A shortest winning play that enters that tile, if it has fewer steps than `enough`. */
int play_by_way_of(Play *play, Point at, int enough, Text *moves);

/* The rest are for explaining, and in a vast level see only as much as a fixed amount of work
 * shows: whether that was all; whether some play was seen to enter a tile; whether one might. */
bool play_survey(Play *play);
bool play_was_seen(Play *play, Point at);
bool play_may_reach(Play *play, Point at);

/* A play that enters a tile which was seen, using as much as can be used on the way. */
int play_furthest_to(Play *play, Point at, Text *moves);

/* A play that uses as much as any does. */
int play_furthest(Play *play, Text *moves);

/* The fewest steps to each cell, or NO_PLAY; for the caller to free. */
int *play_distances(Play *play);

/* In a Sokoban level, adds the blocks that can get to no target, and the targets that none can get
 * to. */
void play_hopeless_blocks(Play *play, PointList *blocks, PointList *targets);

#endif
