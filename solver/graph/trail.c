/* Long winding ways, for sketches. */
#include "solver/graph/graph.h"

enum { OFF_TRAIL = -1, LAST = -2, MOVES_PER_CELL = 60, MOVES_MAX = 4000000 };

Direction way_between(const Graph *graph, int from, int to) {
    return to == from + graph->width   ? SOUTH
           : to == from - graph->width ? NORTH
           : to > from                 ? EAST
                                       : WEST;
}

typedef struct {
    const Graph *graph;
    int *next; /* for each cell: the one after it, OFF_TRAIL or LAST */
    int steps;
} Trail;

/* The cell that a link leads to, if that is off the trail; else -1. */
static int free_beside(const Trail *trail, int cell, Direction way) {
    int next = graph_links(trail->graph, cell, way) ? grid_neighbour(trail->graph, cell, way) : -1;
    return next >= 0 && trail->next[next] == OFF_TRAIL ? next : -1;
}

static bool are_linked(const Graph *graph, int a, int b) {
    Direction way = way_between(graph, a, b);
    return grid_neighbour(graph, a, way) == b && graph_links(graph, a, way);
}

/* Pushes the step from `a` out sideways, which makes three of it. */
static void bulge(Trail *trail, int a, int turn) {
    int b = trail->next[a];
    Direction side = (Direction)(((int)way_between(trail->graph, a, b) + turn) % DIRECTIONS);
    int c = free_beside(trail, a, side), d = free_beside(trail, b, side);
    if (c < 0 || d < 0 || !are_linked(trail->graph, c, d))
        return;
    trail->next[a] = c;
    trail->next[c] = d;
    trail->next[d] = b;
    trail->steps += 2;
}

/* Takes the corner after `a` the other way round; or with `shrink`, a bulge there back in. */
static void shift(Trail *trail, int a, bool shrink) {
    int b = trail->next[a], c = trail->next[b];
    if (c < 0)
        return;
    int d = trail->next[c], other = free_beside(trail, a, way_between(trail->graph, b, c));
    if (other >= 0 && are_linked(trail->graph, other, c)) {
        trail->next[a] = other;
        trail->next[other] = c;
        trail->next[b] = OFF_TRAIL;
    } else if (shrink && d >= 0 && are_linked(trail->graph, a, d)) {
        trail->next[a] = d;
        trail->next[b] = trail->next[c] = OFF_TRAIL;
        trail->steps -= 2;
    }
}

IntList trail_between(const Graph *graph, int from, int to, int steps, Random *random) {
    int area = grid_area(graph);
    Point goal = grid_point(graph, to);
    int *distances = graph_distances(graph, &(PointList){&goal, 1, 1});
    IntList cells =
        distances[from] == UNREACHED ? (IntList){0} : graph_descend(graph, distances, from);
    Trail trail = {graph, distances, cells.count - 1};
    for (int cell = 0; cell < area; cell++)
        trail.next[cell] = OFF_TRAIL;
    for (int i = 0; i < cells.count; i++)
        trail.next[cells.items[i]] = i + 1 < cells.count ? cells.items[i + 1] : LAST;
    for (int move = 0,
             most = int_min(MOVES_MAX, MOVES_PER_CELL * area * int_clamp(area / 16, 1, 20));
         cells.count && move < most && (trail.steps < steps || move < 10 * area); move++) {
        int cell = random_below(random, area), kind = random_below(random, 16);
        if (trail.next[cell] >= 0 && kind < 8 && trail.steps < steps)
            bulge(&trail, cell, kind % 2 ? 1 : 3);
        else if (trail.next[cell] >= 0)
            shift(&trail, cell, kind == 15 && move < most - 20 * area && move > 10 * area);
    }
    bool found = cells.count > 0;
    cells.count = 0;
    for (int cell = from; found && cell >= 0; cell = trail.next[cell])
        VEC_PUSH(&cells, cell);
    free(distances);
    return cells;
}

static void reverse(int *cells, int *places, int first, int last) {
    for (; first < last; first++, last--) {
        int cell = cells[first];
        places[cells[first] = cells[last]] = first;
        places[cells[last] = cell] = last;
    }
}

/* Backbite moves: an end joins a cell beside it, and the loop that this makes is cut open. */
IntList trail_through_all(const Grid *size, int stirs, Random *random) {
    int area = grid_area(size), *places = NEW(int, area);
    IntList cells = {0};
    for (int i = 0; i < area; i++) {
        Point at = grid_point(size, i);
        VEC_PUSH(&cells, grid_cell(size, (Point){at.y % 2 ? size->width - 1 - at.x : at.x, at.y}));
        places[cells.items[i]] = i;
    }
    for (int moves = int_min(stirs, 100000000 / area); cells.items && moves > 0; moves--) {
        bool head = random_percent(random, 50);
        int bitten = grid_neighbour(size, cells.items[head ? 0 : area - 1],
                                    (Direction)random_below(random, DIRECTIONS));
        if (bitten >= 0)
            reverse(cells.items, places, head ? 0 : places[bitten] + 1,
                    head ? places[bitten] - 1 : area - 1);
    }
    free(places);
    return cells;
}
