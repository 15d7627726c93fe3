/* The cheapest play to every node: Dijkstra's method, one layer at a time. */
#ifndef SOLVER_PLAY_SEARCH_H
#define SOLVER_PLAY_SEARCH_H

#include "solver/play/edges.h"
#include "solver/play/heap.h"

enum { ALL_LEGS = -1, NO_NODE = -1 };

/* Start from (Search){.edges = ..., .leg = ...}. */
typedef struct {
    Edges *edges;
    int leg; /* only the steps in this leg count */
    int win; /* the cheapest node that wins, or NO_NODE */
    int node_count, capacity;
    Price *costs;
    int *parents;
    Heap heap;
} Search;

/* False if time ran out, or the layers overflowed. */
bool search_run(Search *search, const Job *job);
void search_free(Search *search);

static inline bool search_reached(const Search *search, int node) {
    return search->costs[node] != PRICE_UNREACHED;
}

static inline int search_cost(const Search *search, int node) {
    return (int)(search->costs[node] >> 32);
}

/* Adds the moves to a node. `spent`, unless NULL, gains their number in each leg. */
void search_trace(const Search *search, int node, Text *moves, int *spent);

#endif
