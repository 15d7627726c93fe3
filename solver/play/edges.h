/* The ways from each site to the next ones, flooded once for each lock state and then remembered.
 */
#ifndef SOLVER_PLAY_EDGES_H
#define SOLVER_PLAY_EDGES_H

#include "solver/play/layers.h"

typedef struct {
    int place; /* a site, or the win */
    int cost;
} Edge;

typedef struct {
    const Edge *first;
    int count;
} EdgeSpan;

typedef struct {
    int first, count; /* a `first` of 0 is one that is not flooded yet */
} EdgeEntry;

/* Start from (Edges){.layers = ..., .terrain = ...}. */
typedef struct {
    Layers *layers;
    Terrain terrain; /* what holds in every lock state */
    bool *reached;   /* if not NULL: marks each spot that a flood stands on, sites aside */
    VEC(EdgeEntry) entries;
    VEC(Edge) edges;
} Edges;

/* Leaves the flood from a place in the board. */
void edges_flood(const Edges *edges, int layer, int place);

/* The span holds until the next call. */
EdgeSpan edges_from(Edges *edges, int layer, int place);
void edges_free(Edges *edges);

/* Where an arrival of the board's flood, which is one in that layer, leaves the player: at the win,
 * at its site, or at the far end of a warp. The place is -1 if the terrain forbids that. */
Edge edges_outcome(const Edges *edges, int layer, Arrival arrival);

/* The spot by which that flood best comes to a site or the win. */
int edges_arrival(const Edges *edges, int layer, int place);

#endif
