/* A shortest winning play and its measures, as the playtester finds them and formats show them. */
#ifndef SRC_ROUTE_H
#define SRC_ROUTE_H

#include "src/move.h"
#include "src/rule.h"

typedef enum { GAIT_WALK, GAIT_PUSH, GAIT_RIDE, GAIT_WARP } Gait;

/* One tile that a play enters, and how. */
typedef struct {
    Point at;
    int step; /* the number of the key press, from 0; -1 for the start */
    uint8_t move, gait;
} Footprint;

/* The start, and then every tile that a play enters, rides included. */
typedef VEC(Footprint) Footprints;

typedef struct {
    bool winnable; /* if not, only `start` means anything */
    Point start;   /* where every play begins */
    char *moves;   /* N, E, S and W, and 7, 9, 1 and 3; owned */
    Footprints
        trail; /* owned; may be empty if the moves are all plain steps: see footprints_of() */
    int steps;
    int leg_count;
    int legs[LEGS_MAX];  /* the fewest steps that any winning play spends in each leg */
    int spent[LEGS_MAX]; /* the steps that `moves` spends in each */
} Route;

/* A copy of `known`, unless that is NULL or empty: then the trail of `moves` as plain steps. */
Footprints footprints_of(const Footprints *known, const Grid *map, Point start, const char *moves);

/* The tiles that a play with no ride stands on, from `start`; one more than it has moves. */
PointList route_trace(const Grid *map, Point start, const char *moves);

/* The leg that step number `step` of the route, from 0, belongs to. */
int route_leg_of_step(const Route *route, int step);

/* Each leg is drawn in the colour of the tile that it leads to. */
Colour route_leg_colour(int leg);

#endif
