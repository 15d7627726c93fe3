/* Chromatic mazes as the engine sees them. `wrap` is part of the board, and never of a conflict. */
#include "solver/kinds/chromatic/chromatic.h"

static void allow(const Level *level, TileMask *domains) {
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        domains[cell] = PLAIN_TILES | END_TILES;
}

static void encode(Encoding *encoding, const Rule *rule, Lit guard) {
    Range route = {0};
    if (!rule)
        encoding_count(encoding, guard, END_TILES, grid_rect(&encoding->map), (Range){2, 2});
    else if (problem_bounds(encoding->problem, rule, "route", &route) &&
             (route.min >= grid_area(&encoding->map) || route.max < 1))
        encoding_refute(encoding, guard);
}

static void allow_other_hue(Verdict *verdict, int cell) {
    verdict_allow(verdict, cell, ~hue_of(verdict->map->cells[cell]));
}

static void fault_ends(Verdict *verdict, int rule, const Course *course) {
    verdict_fault(verdict, rule);
    verdict->gravity += GRAVITY_OF_PLAY;
    verdict_allow(verdict, grid_cell(verdict->map, course->starts.items[0]), PLAIN_TILES);
    verdict_allow(verdict, grid_cell(verdict->map, course->goals.items[0]), PLAIN_TILES);
}

/* Only a new link from a cell near the start to one that is not can shorten the route. If the pins
 * alone keep it too long, then only they are named. */
static void fault_too_far(const Problem *problem, Verdict *verdict, int rule, const Course *course,
                          int most) {
    const Grid *map = verdict->map;
    Grid fixed = problem_fixed(problem);
    Graph winnable = chromatic_graph(problem->level, &fixed);
    int goal = grid_cell(map, course->goals.items[0]),
        *distances = graph_distances(&winnable, &course->starts);
    const Graph *graph = &winnable;
    if (distances[goal] != UNREACHED && distances[goal] <= most) {
        free(distances);
        distances = graph_distances(graph = &course->graph, &course->starts);
    }
    fault_ends(verdict, rule, course);
    for (int i = 0; i < DIRECTIONS * grid_area(map); i++) {
        int cell = i / DIRECTIONS;
        Direction way = (Direction)(i % DIRECTIONS);
        int next = chromatic_wraps(problem->level) ? graph_step(map, cell, way)
                                                   : grid_neighbour(map, cell, way);
        if (next < 0 || distances[cell] == UNREACHED || distances[cell] >= most ||
            graph_links(graph, cell, way) ||
            (distances[next] != UNREACHED &&
             (most == RANGE_OPEN || distances[next] <= distances[cell] + 1)))
            continue;
        allow_other_hue(verdict, cell);
        allow_other_hue(verdict, next);
    }
    free(distances);
    grid_free(&winnable);
    grid_free(&fixed);
}

static void verify_rule(const Problem *problem, Verdict *verdict, const Rule *rule,
                        const Course *course, const IntList *route) {
    int index = problem_index(problem, rule), run = 0;
    Range range = {0, RANGE_OPEN};
    if (rule->type == &CHROMATIC_NO_RUNS) {
        IntList play = chromatic_find_run(course, verdict->map, &run);
        if (play.count) { /* a change anywhere may make another play the shortest */
            verdict_fault(verdict, index);
            verdict_blame(verdict, play.items[run]);
        }
        VEC_FREE(&play);
    }
    if (rule->type != &CHROMATIC_PLAYABLE && !problem_bounds(problem, rule, "route", &range))
        return;
    if (route->count == 0 || route->count - 1 > range.max) {
        fault_too_far(problem, verdict, index, course, range.max);
    } else if (route->count - 1 < range.min) {
        fault_ends(verdict, index, course);
        VEC_EACH (const int, cell, route)
            allow_other_hue(verdict, *cell);
    }
}

static bool verify(Problem *problem, Verdict *verdict) {
    Course course = chromatic_course(problem->level, verdict->map);
    IntList route = course_route(&course);
    if (course.starts.count == 0)
        verdict_fault(verdict, NO_RULE);
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (course.starts.count && problem_in_force(problem, rule))
            verify_rule(problem, verdict, rule, &course, &route);
    verdict->steps += 8 * grid_area(verdict->map);
    VEC_FREE(&route);
    course_free(&course);
    return true;
}

static int measure(Problem *problem, const Rule *rule, const Grid *map) {
    (void)rule;
    Course course = chromatic_course(problem->level, map);
    IntList route = course_route(&course);
    int steps = route.count - 1;
    VEC_FREE(&route);
    course_free(&course);
    return steps;
}

static Range limits(const Problem *problem, const Rule *rule) {
    (void)rule;
    return (Range){1, int_min(problem_range(problem, "route").max, grid_area(&problem->pins) - 1)};
}

const DesignSpace CHROMATIC_SPACE = {
    .common = {PLAIN_BITS},
    .allow = allow,
    .sketch = chromatic_sketch,
    .encode = encode,
    .verify = verify,
    .measure = measure,
    .limits = limits,
};
