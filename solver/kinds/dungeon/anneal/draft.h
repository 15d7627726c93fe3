/* A map under local search. Every edit keeps the pins and the symmetry, can be taken back, and
 * knows what it does to the look and what it may do to play.
 *
 * A spot is a cell of the map with a fence around it, so that a step needs no test for the edge. */
#ifndef SOLVER_KINDS_DUNGEON_ANNEAL_DRAFT_H
#define SOLVER_KINDS_DUNGEON_ANNEAL_DRAFT_H

#include "solver/engine/problem.h"

enum { NO_PLACE = 0, UNSEEN = -1, SHUT = -2 };

/* The odd ones can be stood on. A feature is any such tile but floor. */
typedef enum { GROUND_WALL, GROUND_FLOOR, GROUND_OBSTACLE, GROUND_FEATURE } Ground;

/* What an edit may do to play, judged by the eight spots around it. */
typedef enum {
    RISK_NONE,   /* no walk gets shorter, and the shortest plays are not touched */
    RISK_SLIGHT, /* walks may change by a few steps, but nothing is joined or parted */
    RISK_BOLD,
    RISKS,
} Risk;

typedef struct {
    int spot, cell;
    TileId was, now;
    Risk risk;
    int ugliness; /* that it adds */
} Edit;

/* What a look minds: in a square of four tiles a corner and open ground, and a changed tile. */
typedef struct {
    int corner, open, changed;
} Dislikes;

typedef struct {
    Problem *problem;
    Grid *map;
    const Grid *drawn; /* what it should go on looking like */
    const Rule *symmetry;
    Dislikes dislikes;
    int stride, size, offsets[DIRECTIONS];
    uint8_t ground_of[LIMIT_TILES];

    /* For each spot. */
    uint8_t *ground;
    bool *loose;   /* it may be wall, and it may be floor */
    bool *trodden; /* a shortest play may pass over it */
    int *unseen;   /* where every flood starts from: UNSEEN or SHUT */
    int *queue;    /* what the last flood reached, nearest first */

    IntList features; /* the spots that hold neither wall nor floor */
    VEC(Edit) edits;  /* that can still be taken back */
} Draft;

/* It edits `map`, which has no free cell, in place. */
Draft draft_open(Problem *problem, const Grid *drawn, Grid *map);
void draft_close(Draft *draft);

static inline int draft_spot(const Draft *draft, Point at) {
    return (at.y + 1) * draft->stride + at.x + 1;
}

static inline Point draft_point(const Draft *draft, int spot) {
    return (Point){spot % draft->stride - 1, spot / draft->stride - 1};
}

static inline int draft_cell(const Draft *draft, int spot) {
    return grid_cell(draft->map, draft_point(draft, spot));
}

static inline int draft_spot_of_cell(const Draft *draft, int cell) {
    return draft_spot(draft, grid_point(draft->map, cell));
}

static inline TileId draft_tile(const Draft *draft, int spot) {
    return draft->map->cells[draft_cell(draft, spot)];
}

static inline bool draft_is_open(const Draft *draft, int spot) {
    return draft->ground[spot] & 1;
}

static inline bool draft_is_plain(const Draft *draft, int spot) {
    return draft->ground[spot] <= GROUND_FLOOR;
}

static inline int draft_ways_out(const Draft *draft, int spot) {
    return draft_is_open(draft, spot - 1) + draft_is_open(draft, spot + 1) +
           draft_is_open(draft, spot - draft->stride) + draft_is_open(draft, spot + draft->stride);
}

/* How many of those are parted from each other close by. Where it is one, the spot can be opened or
 * closed, and nothing is joined or parted. */
int draft_ways_meeting(const Draft *draft, int spot);

/* Makes a spot of wall or floor, and its mirror images, `tile`: wall or floor. False, with nothing
 * changed, if one of them may not be that. */
bool draft_shape(Draft *draft, int spot, TileId tile);

/* Puts any tile on a spot of the map, over whatever is there; or is false, like draft_shape(). */
bool draft_put(Draft *draft, int spot, TileId tile);

/* These three are about the edits from number `first` on. */
void draft_undo(Draft *draft, int first);
Risk draft_risk(const Draft *draft, int first);
int draft_ugliness(const Draft *draft, int first);

/* Sets the steps from `source` to each spot, minding only what no play can enter, and going no
 * further than `last` unless that is NO_PLACE. Returns how many it reached. */
int draft_flood(Draft *draft, int source, int last, int *distances);

/* The open spots that a flood did not reach. */
int draft_count_unseen(const Draft *draft, const int *distances);

#endif
