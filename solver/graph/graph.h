/* Levels with nothing to pick up, where play is a walk on a graph of cells. */
#ifndef SOLVER_GRAPH_GRAPH_H
#define SOLVER_GRAPH_GRAPH_H

#include "solver/engine/kind.h"
#include "src/base/random.h"

/* Each cell has a bit for each direction in which it is linked. Links go both ways, and one may
 * lead round the edge. */
typedef Grid Graph;

static inline bool graph_links(const Graph *graph, int cell, Direction way) {
    return graph->cells[cell] >> way & 1;
}

static inline int graph_step(const Graph *graph, int cell, Direction way) {
    return grid_cell(graph, grid_step_around(graph, grid_point(graph, cell), way));
}

void graph_link(Graph *graph, int cell, Direction way);

/* The steps from the nearest of `sources` to each cell, or UNREACHED; for the caller to free. */
int *graph_distances(const Graph *graph, const PointList *sources);

/* The cells from `cell`, which is reached, down to a source. */
IntList graph_descend(const Graph *graph, const int *distances, int cell);

/* The moves along linked cells, for the caller to free. */
char *graph_moves(const Graph *graph, const IntList *cells, bool backwards);

/* A level's graph and its ends. The route is the shortest way from any start to any goal. */
typedef struct {
    Graph graph;
    PointList starts, goals;
} Course;

void course_free(Course *course);

/* The route's cells, from its start; none if there is no way. */
IntList course_route(const Course *course);

/* Fills in the route, and adds `unwinnable` and what a `route` rule finds. There is a start. */
void course_check(const Course *course, const Level *level, int playable_rule, int route_rule,
                  CheckOptions options, Report *report);

/* `obstacle` is what to say of a move where there is no link. */
void course_walk(const Course *course, const char *moves, const char *obstacle, Walk *walk);

/* trail.c. A winding way over `graph` that visits no cell twice, as near to `steps` long as can be
 * had; empty if there is none at all. */
IntList trail_between(const Graph *graph, int from, int to, int steps, Random *random);

/* A way through every cell of a grid: row by row, and then stirred by so many random moves. */
IntList trail_through_all(const Grid *size, int stirs, Random *random);

/* The direction from a cell to one beside it. */
Direction way_between(const Graph *graph, int from, int to);

#endif
