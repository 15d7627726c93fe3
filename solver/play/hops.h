/* The ways from each site to the next ones, flooded once for each climate and then remembered. */
#ifndef SOLVER_PLAY_HOPS_H
#define SOLVER_PLAY_HOPS_H

#include "solver/play/phases.h"

typedef struct {
    int place; /* a site, or the win */
    int cost;
} Hop;

typedef struct {
    const Hop *first;
    int count;
} HopSpan;

typedef struct {
    int first, count; /* a `first` of 0 is one that is not flooded yet */
} HopEntry;

/* Start from (Hops){.phases = ..., .terrain = ...}. */
typedef struct {
    Phases *phases;
    Terrain terrain; /* what holds in every climate */
    bool *reached;   /* if not NULL: marks each spot that a flood stands on, sites aside */
    VEC(HopEntry) entries;
    VEC(Hop) hops;
} Hops;

/* Leaves the flood from a place in the board. */
void hops_flood(const Hops *hops, int phase, int place);

/* The span holds until the next call. */
HopSpan hops_from(Hops *hops, int phase, int place);
void hops_free(Hops *hops);

/* The spot at which the board's flood comes to a site or the win. */
int hops_arrival(const Hops *hops, int place);

#endif
