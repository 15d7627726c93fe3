/* Room grids as the engine sees them. */
#include "solver/kinds/rooms/rooms.h"

static void allow(const Level *level, TileMask *domains) {
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        domains[cell] = mask_below(level->tiles.count);
}

static void encode_doors(Encoding *encoding) {
    const Grid *map = &encoding->map;
    TileMask doors[DIRECTIONS];
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        doors[way] = rooms_with_door(&encoding->problem->level->tiles, way);
    for (int cell = 0; cell < grid_area(map); cell++) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            Lit door = encoding_any(encoding, cell, doors[way]);
            Lit facing =
                next < 0 ? LIT_FALSE : encoding_any(encoding, next, doors[direction_opposite(way)]);
            sat_add_clause(encoding->sat, LITS(lit_not(door), facing));
        }
    }
}

static void encode(Encoding *encoding, const Rule *rule, Lit guard) {
    const Tileset *tiles = &encoding->problem->level->tiles;
    Rect all = grid_rect(&encoding->map);
    if (!rule) {
        encode_doors(encoding);
    } else if (rule->type != &ROOMS_ROUTE) {
        encoding_count(encoding, guard, rooms_counted(tiles, rule), all, rule->range);
    } else {
        encoding_count(encoding, guard, ~mask_of(NO_ROOM), all,
                       (Range){rule->range.min + 1, RANGE_OPEN});
        encoding_count(encoding, guard, rooms_with_feature(tiles, FEATURE_BOSS), all,
                       (Range){1, RANGE_OPEN});
    }
}

/* Two limits on one count are hard to set against each other clause by clause. */
static void reinforce(Encoding *encoding) {
    const Problem *problem = encoding->problem;
    const Rule *total = problem_find(problem, &ROOMS_TOTAL),
               *route = problem_find(problem, &ROOMS_ROUTE);
    if (total && route && route->range.min >= total->range.max)
        sat_add_clause(encoding->sat, LITS(lit_not(encoding_guard(encoding, total)),
                                           lit_not(encoding_guard(encoding, route))));
}

/* The rooms that have one of the doors of `ways`. */
static TileMask with_any_door(const Tileset *tiles, int ways) {
    TileMask mask = NO_TILES;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        mask |= mask_if(ways >> way & 1, rooms_with_door(tiles, way));
    return mask;
}

/* "This is no room, or its part has an initial room, or a door leads out of the part." */
static void fault_part(const Tileset *tiles, Verdict *verdict, const Graph *graph, int seed,
                       int *reached) {
    Point source = grid_point(graph, seed);
    int *part = graph_distances(graph, &(PointList){&source, 1, 1});
    verdict_fault(verdict, NO_RULE);
    verdict_allow(verdict, seed, mask_of(NO_ROOM));
    for (int cell = 0; cell < grid_area(graph); cell++) {
        int outward = 0;
        if (part[cell] == UNREACHED)
            continue;
        for (Direction way = NORTH; way < DIRECTIONS; way++)
            outward |= (grid_neighbour(graph, cell, way) >= 0 &&
                        part[grid_neighbour(graph, cell, way)] == UNREACHED)
                       << way;
        verdict_allow(verdict, cell,
                      rooms_with_feature(tiles, FEATURE_INITIAL) | with_any_door(tiles, outward));
        reached[cell] = 0;
    }
    free(part);
}

static void verify_route(const Problem *problem, Verdict *verdict, const Rule *rule,
                         const Course *course) {
    const Tileset *tiles = &problem->level->tiles;
    const Grid *map = verdict->map;
    TileMask initial = rooms_with_feature(tiles, FEATURE_INITIAL),
             boss = rooms_with_feature(tiles, FEATURE_BOSS);
    IntList route = course_route(course);
    if (route.count == 0 || !range_contains(rule->range, route.count - 1)) {
        verdict_fault(verdict, problem_index(problem, rule));
        verdict->gravity += GRAVITY_OF_PLAY;
    }
    if (route.count > 0 && route.count - 1 < rule->range.min) { /* it loses an end or a door */
        verdict_allow(verdict, route.items[0], ~initial);
        verdict_allow(verdict, route.items[route.count - 1], ~boss);
        for (int i = 0; i + 1 < route.count; i++)
            verdict_allow(
                verdict, route.items[i],
                ~rooms_with_door(tiles, way_between(map, route.items[i], route.items[i + 1])));
    } else if (route.count == 0 || route.count - 1 > rule->range.max) { /* something gains one */
        for (int cell = 0; cell < grid_area(map); cell++)
            verdict_allow(verdict, cell,
                          with_any_door(tiles, ~course->graph.cells[cell]) |
                              mask_if(!mask_has(initial, map->cells[cell]), initial) |
                              mask_if(!mask_has(boss, map->cells[cell]), boss));
    }
    VEC_FREE(&route);
}

static bool verify(Problem *problem, Verdict *verdict) {
    enum { PARTS_MAX = 16 };
    const Tileset *tiles = &problem->level->tiles;
    const Grid *map = verdict->map;
    Course course = rooms_course(tiles, map);
    PointList mismatched = rooms_mismatched(tiles, map, &course.graph);
    if (mismatched.count)
        verdict_fault(verdict, NO_RULE);
    VEC_EACH (const Point, at, &mismatched)
        verdict_blame(verdict, grid_cell(map, *at));
    verdict->gravity += mismatched.count;
    int *reached = graph_distances(&course.graph, &course.starts);
    for (int cell = 0; cell < grid_area(map) && verdict->faults.count < PARTS_MAX; cell++)
        if (map->cells[cell] != NO_ROOM && reached[cell] == UNREACHED)
            fault_part(tiles, verdict, &course.graph, cell, reached);
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (problem_in_force(problem, rule) && rule->type == &ROOMS_ROUTE) {
            verify_route(problem, verdict, rule, &course);
        } else if (problem_in_force(problem, rule) && !verdict->encoded &&
                   !range_contains(rule->range, rooms_tally(map, rooms_counted(tiles, rule)))) {
            verdict_fault(verdict, problem_index(problem, rule));
            verdict->gravity += GRAVITY_OF_PLAY;
        }
    }
    free(reached);
    VEC_FREE(&mismatched);
    course_free(&course);
    return true;
}

const DesignSpace ROOMS_SPACE = {.common = {UINT64_MAX, UINT64_MAX, UINT64_MAX, UINT64_MAX},
                                 .allow = allow,
                                 .sketch = rooms_sketch,
                                 .encode = encode,
                                 .verify = verify,
                                 .reinforce = reinforce};
