/* A shortest winning play and its measures, as the playtester finds them and formats show them. */
#ifndef SRC_ROUTE_H
#define SRC_ROUTE_H

#include "src/rule.h"

typedef struct {
    bool winnable; /* if not, only `start` means anything */
    Point start;   /* where every play begins */
    char *moves;   /* N, E, S and W; owned */
    int steps;
    int leg_count;
    int legs[LEGS_MAX];  /* the fewest steps that any winning play spends in each leg */
    int spent[LEGS_MAX]; /* the steps that `moves` spends in each */
} Route;

/* The tiles that a play stands on, from `start`; one more than it has moves. */
PointList route_trace(const Grid *map, Point start, const char *moves);

/* The leg that step number `step` of the route, from 0, belongs to. */
int route_leg_of_step(const Route *route, int step);

/* Each leg is drawn in the colour of the tile that it leads to. */
Colour route_leg_colour(int leg);

#endif
