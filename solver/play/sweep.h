/* Breadth-first searches over the graph of states: forwards from the first, and back from the wins.
 */
#ifndef SOLVER_PLAY_SWEEP_H
#define SOLVER_PLAY_SWEEP_H

#include "solver/play/heap.h"
#include "solver/play/states.h"

/* What a question makes of a cell. */
enum { CELL_AVOIDED = 1, CELL_SOUGHT = 2 };

/* What one step comes to by such marks. */
typedef struct {
    bool avoided; /* it enters a cell that is avoided, so the question has no use for it */
    bool meets;   /* it enters one that is sought, and none that is avoided before */
    int sought;   /* how many of those it enters */
} Passage;

/* `marks` may be NULL. */
Passage passage_of(States *states, int link, const uint8_t *marks);

/* Start from (Sweep){.states = ..., .marks = ...}. It goes as far as it is asked to. */
typedef struct {
    States *states;
    const uint8_t *marks; /* for each cell; may be NULL */
    bool measures;        /* keeps `distances` */
    bool roams;       /* goes on from the cells where it has been least, and not nearest first */
    int *order;       /* the nodes that it has come to, in that order */
    int *via, *depth; /* for each node; the depth is -1 until then */
    int count, done, covered;
    int win;        /* the nearest node that wins, plus one */
    int *distances; /* for each cell, the fewest steps in which it was entered, or -1 */
    Heap heap;      /* for roaming, with how often each cell has been come to */
    int *visits;
} Sweep;

/* Follows the arcs of one more node, and returns it; NO_STATE after the last, or after a halt. */
int sweep_next(Sweep *sweep);

/* False after a halt. */
bool sweep_finish(Sweep *sweep);
void sweep_free(Sweep *sweep);

static inline bool sweep_is_whole(const Sweep *sweep) {
    return sweep->count > 0 && sweep->done == sweep->count && !sweep->states->halt;
}

/* A shortest play that enters a sought cell before any avoided one: its steps, or -1. With
 * `to_win`, it has to be one that can still win, and `moves` gains it up to that win. */
int sweep_to_meeting(States *states, const uint8_t *marks, const int *to_win, Text *moves);

/* The links that lead to node N are links[first[N]] up to links[first[N + 1]]. */
typedef struct {
    int *first, *links;
} Inflow;

/* These two are for a graph whose every node has its arcs. A halt leaves them unfinished. */
Inflow inflow_of(States *states);
void inflow_free(Inflow *inflow);

/* For each node, the fewest steps to a win or -1; for the caller to free. */
int *steps_to_win(States *states);

/* Adds a shortest way from a node to a win, by those numbers. */
void trace_to_win(const States *states, const int *steps, int node, Text *moves);

#endif
