#include "solver/graph/graph.h"

void graph_link(Graph *graph, int cell, Direction way) {
    graph->cells[cell] |= (TileId)(1 << way);
    graph->cells[graph_step(graph, cell, way)] |= (TileId)(1 << direction_opposite(way));
}

int *graph_distances(const Graph *graph, const PointList *sources) {
    int *distances = NEW(int, grid_area(graph)), *queue = NEW(int, grid_area(graph)), count = 0;
    for (int cell = 0; cell < grid_area(graph); cell++)
        distances[cell] = UNREACHED;
    VEC_EACH (const Point, source, sources)
        distances[queue[count++] = grid_cell(graph, *source)] = 0;
    for (int i = 0; i < count; i++) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next =
                graph_links(graph, queue[i], way) ? graph_step(graph, queue[i], way) : queue[i];
            if (distances[next] == UNREACHED)
                distances[queue[count++] = next] = distances[queue[i]] + 1;
        }
    }
    free(queue);
    return distances;
}

IntList graph_descend(const Graph *graph, const int *distances, int cell) {
    IntList cells = {0};
    VEC_PUSH(&cells, cell);
    while (distances[cell] > 0) {
        Direction way = NORTH;
        while (!graph_links(graph, cell, way) ||
               distances[graph_step(graph, cell, way)] != distances[cell] - 1)
            way++;
        cell = graph_step(graph, cell, way);
        VEC_PUSH(&cells, cell);
    }
    return cells;
}

void course_free(Course *course) {
    grid_free(&course->graph);
    VEC_FREE(&course->starts);
    VEC_FREE(&course->goals);
}

IntList course_route(const Course *course) {
    int *to_goal = graph_distances(&course->graph, &course->goals), best = -1;
    VEC_EACH (const Point, start, &course->starts) {
        int cell = grid_cell(&course->graph, *start);
        best =
            to_goal[cell] != UNREACHED && (best < 0 || to_goal[cell] < to_goal[best]) ? cell : best;
    }
    IntList route = best < 0 ? (IntList){0} : graph_descend(&course->graph, to_goal, best);
    free(to_goal);
    return route;
}

char *graph_moves(const Graph *graph, const IntList *cells, bool backwards) {
    Text moves = {0};
    for (int i = 0; i + 1 < cells->count; i++) {
        int from = cells->items[backwards ? cells->count - 1 - i : i],
            to = cells->items[backwards ? cells->count - 2 - i : i + 1];
        Direction way = NORTH;
        while (!graph_links(graph, from, way) || graph_step(graph, from, way) != to)
            way++;
        text_add_char(&moves, direction_letter(way));
    }
    return text_take(&moves);
}

static void report_unwinnable(const Course *course, const int *from_start, int rule,
                              Report *report) {
    const Graph *graph = &course->graph;
    Point goal = course->goals.items[0], nearest = course->starts.items[0];
    for (int cell = 0; cell < grid_area(graph); cell++)
        if (from_start[cell] != UNREACHED &&
            point_distance(grid_point(graph, cell), goal) < point_distance(nearest, goal))
            nearest = grid_point(graph, cell);
    IntList cells = graph_descend(graph, from_start, grid_cell(graph, nearest));
    Flaw *flaw =
        report_add(report, "unwinnable", rule,
                   "no play wins: " POINT_FORMAT " is out of reach; a play gets to " POINT_FORMAT
                   ", and no step leads nearer",
                   POINT_ARGS(goal), POINT_ARGS(nearest));
    report->route.start = grid_point(graph, cells.items[cells.count - 1]);
    flaw->play = graph_moves(graph, &cells, true);
    VEC_COPY(&flaw->tiles, &course->goals);
    VEC_FREE(&cells);
}

void course_check(const Course *course, const Level *level, int playable_rule, int route_rule,
                  CheckOptions options, Report *report) {
    int *from_start = graph_distances(&course->graph, &course->starts);
    IntList cells = course_route(course);
    Route *route = &report->route;
    route->start = course->starts.items[0];
    if (cells.count == 0 && course->goals.count)
        report_unwinnable(course, from_start, playable_rule != NO_RULE ? playable_rule : route_rule,
                          report);
    if (cells.count > 0)
        *route = (Route){.winnable = true,
                         .start = grid_point(&course->graph, cells.items[0]),
                         .moves = graph_moves(&course->graph, &cells, false),
                         .steps = cells.count - 1,
                         .leg_count = 1,
                         .legs = {cells.count - 1},
                         .spent = {cells.count - 1}};
    Range range =
        route_rule == NO_RULE ? (Range){0, RANGE_OPEN} : level->rules.items[route_rule].range;
    if (route->winnable && !range_contains(range, route->steps)) {
        bool is_short = route->steps < range.min;
        Flaw *flaw = report_add(report, is_short ? "shortcut" : "rule", route_rule,
                                "the route takes %d step%s, the rule %s %d", route->steps,
                                plural(route->steps), is_short ? "asks" : "allows",
                                is_short ? range.min : range.max);
        flaw->play = mem_string(route->moves);
        flaw->tiles = route_trace(&level->map, route->start, route->moves);
    }
    report->distance = options.distances ? from_start : NULL;
    free(options.distances ? NULL : from_start);
    VEC_FREE(&cells);
}

void course_walk(const Course *course, const char *moves, const char *obstacle, Walk *walk) {
    const Graph *graph = &course->graph;
    int *to_goal = graph_distances(graph, &course->goals),
        cell = grid_cell(graph, course->starts.items[0]);
    for (; *moves && to_goal[cell] != 0 && graph_links(graph, cell, direction_of_letter(*moves));
         moves++)
        cell = graph_step(graph, cell, direction_of_letter(*moves));
    *walk = (Walk){.at = grid_point(graph, cell),
                   .remaining = to_goal[cell],
                   .obstacle = *moves ? mem_string(obstacle) : NULL};
    walk->status = to_goal[cell] == 0           ? WALK_WON
                   : *moves                     ? WALK_BLOCKED
                   : to_goal[cell] == UNREACHED ? WALK_STUCK
                                                : WALK_OPEN;
    free(to_goal);
}
