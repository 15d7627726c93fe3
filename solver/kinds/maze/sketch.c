/* A maze is drawn by Kruskal's method: pinned links first, and then those of a wish. The wish is a
 * tree grown at random around a way of the wanted length, so any perfect maze can come out. */
#include "solver/graph/graph.h"
#include "solver/kinds/maze/maze.h"
#include "src/base/groups.h"

enum { PINNED, WISHED, SPARE, DISLIKED, LAST_RESORT, RANKS, NEVER = RANKS };
enum { SMALL_MAZE = 16 }; /* cells */

static Point tile_of(const Grid *lattice, int cell) {
    return (Point){2 * (cell % lattice->width) + 1, 2 * (cell / lattice->width) + 1};
}

/* Opens links by rank, wherever that makes no loop. `ranks` is as large as the map. */
static void span(const Grid *ranks, Random *random, Grid *map) {
    Grid lattice = maze_lattice(map);
    int *groups = groups_new(grid_area(&lattice));
    IntList links = {0};
    for (int cell = 0; cell < grid_area(map); cell++)
        if (maze_is_link(map, grid_point(map, cell)))
            VEC_PUSH(&links, cell);
    random_shuffle(random, links.items, links.count);
    for (int rank = PINNED; rank < RANKS; rank++) {
        VEC_EACH (const int, link, &links) {
            Point at = grid_point(map, *link);
            if (ranks->cells[*link] != rank)
                continue;
            bool needed = groups_join(groups, maze_end_of(map, at, 0), maze_end_of(map, at, 1));
            if (rank != PINNED)
                map->cells[*link] = needed ? TILE_FLOOR : TILE_WALL;
        }
    }
    free(groups);
    VEC_FREE(&links);
}

/* Ranks the links by the pins alone, and fills in the frame. */
static Grid lay_frame(const Grid *fixed, Grid *map) {
    Grid ranks = grid_new(map->width, map->height, SPARE);
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        if (fixed->cells[cell] != TILE_FREE)
            ranks.cells[cell] = fixed->cells[cell] == TILE_WALL ? NEVER : PINNED;
        else if (!maze_is_link(map, at) &&
                 !(maze_is_cell(map, at) && map->cells[cell] != TILE_FREE &&
                   map->cells[cell] != TILE_WALL))
            map->cells[cell] = maze_is_cell(map, at) ? TILE_FLOOR : TILE_WALL;
    }
    return ranks;
}

static int place_end(const Problem *problem, Random *random, const Grid *fixed, Grid *map,
                     TileId end) {
    Grid lattice = maze_lattice(map);
    Point at = {0};
    bool cornered =
        problem_find(problem, &RULE_CORNERS.type) && corner_of(problem->level, end, &at);
    for (int try = 0; try < 100 && grid_find(map, end) < 0; try++) {
        at = cornered ? at : tile_of(&lattice, random_below(random, grid_area(&lattice)));
        if (grid_get(fixed, at) == TILE_FREE && grid_get(map, at) == TILE_FLOOR)
            grid_set(map, at, end);
    }
    at = grid_point(map, int_max(0, grid_find(map, end)));
    return grid_cell(&lattice, (Point){int_min(at.x / 2, lattice.width - 1),
                                       int_min(at.y / 2, lattice.height - 1)});
}

static Graph open_lattice(const Grid *ranks) {
    Grid lattice = maze_lattice(ranks);
    Graph graph = grid_new(lattice.width, lattice.height, 0);
    for (int cell = 0; cell < grid_area(ranks); cell++) {
        Point at = grid_point(ranks, cell);
        if (maze_is_link(ranks, at) && ranks->cells[cell] != NEVER)
            graph_link(&graph, maze_end_of(ranks, at, 0), at.x % 2 ? SOUTH : EAST);
    }
    return graph;
}

static void wish(Grid *ranks, const Graph *graph, int cell, Direction way) {
    TileId *rank = &ranks->cells[grid_cell(ranks, point_step(tile_of(graph, cell), way))];
    *rank = *rank == SPARE ? WISHED : *rank;
}

static bool *marks_for(const Graph *graph, const IntList *cells) {
    bool *marks = NEW(bool, grid_area(graph));
    VEC_EACH (const int, cell, cells)
        marks[*cell] = true;
    return marks;
}

/* The ways from a cell to those that are not yet seen; returns their number. */
static int unseen_ways(const Graph *graph, const bool *seen, int cell, Direction ways[DIRECTIONS]) {
    int count = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        if (graph_links(graph, cell, way) && !seen[graph_step(graph, cell, way)])
            ways[count++] = way;
    return count;
}

/* Grows from the newest cell `windiness` times in a hundred, and otherwise from any. */
static void grow_tree(Grid *ranks, const Graph *graph, IntList *growing, int windiness,
                      Random *random) {
    bool *seen = marks_for(graph, growing);
    while (growing->count > 0) {
        int index = random_percent(random, windiness) ? growing->count - 1
                                                      : random_below(random, growing->count);
        Direction ways[DIRECTIONS];
        int cell = growing->items[index], count = unseen_ways(graph, seen, cell, ways);
        if (count == 0) {
            growing->items[index] = growing->items[--growing->count];
            continue;
        }
        Direction way = ways[random_below(random, count)];
        wish(ranks, graph, cell, way);
        seen[cell = graph_step(graph, cell, way)] = true;
        VEC_PUSH(growing, cell);
    }
    free(seen);
}

/* For dead ends: the cell with most room, out of a few, branches every way that it can. */
static void grow_bush(Grid *ranks, const Graph *graph, IntList *growing, int picks,
                      Random *random) {
    bool *seen = marks_for(graph, growing);
    while (growing->count > 0) {
        Direction ways[DIRECTIONS];
        int index = 0, most = -1;
        for (int pick = 0; pick < picks; pick++) {
            int other = random_below(random, growing->count);
            int room = unseen_ways(graph, seen, growing->items[other], ways);
            index = room > most ? other : index;
            most = int_max(most, room);
        }
        int cell = growing->items[index];
        growing->items[index] = growing->items[--growing->count];
        for (int i = 0, count = unseen_ways(graph, seen, cell, ways); i < count; i++) {
            int next = graph_step(graph, cell, ways[i]);
            wish(ranks, graph, cell, ways[i]);
            seen[next] = true;
            VEC_PUSH(growing, next);
        }
    }
    free(seen);
}

/* How many links the way from start to exit should have, or 0 to leave that to chance. */
static int wanted_length(const Problem *problem, int cells, int attempt) {
    Range route = problem_range(problem, "route");
    if (attempt % 2 && problem_range(problem, "dead-ends").max < cells / 10)
        return int_min(cells, route.max / 2);
    return range_is_bounded(route) && attempt % 4 ? int_max(1, (route.min + 1) / 2) : 0;
}

static void dislike(Grid *ranks, bool vertical) {
    for (int cell = 0; cell < grid_area(ranks); cell++)
        if ((ranks->cells[cell] == SPARE || ranks->cells[cell] == WISHED) &&
            cell % ranks->width % 2 == vertical)
            ranks->cells[cell] = DISLIKED;
}

/* The play ends at the exit, so whatever lay behind it would never be seen. This is a preference:
 * small mazes need all their variety, and no maze is ruled out. */
static void make_dead_end(Grid *ranks, const Graph *graph, int exit) {
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        TileId *rank = &ranks->cells[grid_cell(ranks, point_step(tile_of(graph, exit), way))];
        *rank = *rank == PINNED || *rank == NEVER ? *rank : LAST_RESORT;
    }
}

static void follow_objectives(const Problem *problem, Grid *ranks) {
    for (int vertical = 0; vertical < 2; vertical++) {
        Range range = problem_range(problem, vertical ? "vertical" : "horizontal");
        if (range_is_bounded(range))
            dislike(ranks, (range.min == 0) == vertical);
    }
}

void maze_sketch(Problem *problem, Random *random, int attempt, Grid *map) {
    if (!maze_has_shape(map))
        return;
    Grid fixed = grid_copy(map), ranks = lay_frame(&fixed, map);
    Graph graph = open_lattice(&ranks);
    int start = place_end(problem, random, &fixed, map, TILE_START),
        exit = place_end(problem, random, &fixed, map, TILE_EXIT);
    int length = wanted_length(problem, grid_area(&graph), attempt);
    IntList growing = length ? trail_between(&graph, start, exit, length, random) : (IntList){0};
    problem->steps += length ? 400 * grid_area(&graph) : 0;
    for (int i = 0; i + 1 < growing.count; i++)
        wish(&ranks, &graph, growing.items[i],
             way_between(&graph, growing.items[i], growing.items[i + 1]));
    if (growing.count == 0)
        VEC_PUSH(&growing, random_below(random, grid_area(&graph)));
    if (attempt % 2 && problem_range(problem, "dead-ends").min > grid_area(&graph) / 3)
        grow_bush(&ranks, &graph, &growing, 64 >> (attempt / 2 % 7), random);
    else
        grow_tree(&ranks, &graph, &growing,
                  attempt == 0 ? 88 : int_clamp(random_between(random, -20, 120), 0, 100), random);
    if (attempt == 0 && grid_area(&graph) > SMALL_MAZE && random_percent(random, 99))
        make_dead_end(&ranks, &graph, exit);
    follow_objectives(problem, &ranks);
    span(&ranks, random, map);
    VEC_FREE(&growing);
    grid_free(&graph);
    grid_free(&ranks);
    grid_free(&fixed);
}

/* Wishing for the links that are open gives a perfect maze with the fewest changes. */
void maze_mend(Problem *problem, Random *random, Grid *map) {
    if (!maze_has_shape(map) || !problem_find(problem, &RULE_PERFECT.type))
        return;
    Grid fixed = problem_fixed(problem), ranks = lay_frame(&fixed, map);
    for (int cell = 0; cell < grid_area(map); cell++)
        if (ranks.cells[cell] == SPARE && map->cells[cell] != TILE_WALL)
            ranks.cells[cell] = WISHED;
    place_end(problem, random, &fixed, map, TILE_START);
    place_end(problem, random, &fixed, map, TILE_EXIT);
    span(&ranks, random, map);
    grid_free(&ranks);
    grid_free(&fixed);
}

/* Kruskal's method is exact for this, so each end of the range is a proof. */
Range maze_links_possible(const Problem *problem, bool vertical) {
    int counts[2] = {0};
    for (int most = 0; most < 2; most++) {
        Grid fixed = problem_fixed(problem), map = grid_copy(&fixed),
             ranks = lay_frame(&fixed, &map);
        Random random = random_seeded(0);
        dislike(&ranks, vertical != most);
        span(&ranks, &random, &map);
        counts[most] = maze_links(&map, vertical);
        grid_free(&ranks);
        grid_free(&map);
        grid_free(&fixed);
    }
    return (Range){counts[0], counts[1]};
}
