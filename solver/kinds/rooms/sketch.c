/* The main way is drawn first, from the initial room to the boss. Side ways then leave it and come
 * back, or end where the set has a room for a dead end. Last, each cell gets a room with its doors.
 */
#include "solver/kinds/rooms/rooms.h"

enum { SIDE_WAY_MAX = 28, TRIES_PER_CELL = 12 };

typedef struct {
    const Tileset *tiles;
    Random *random;
    Grid *map; /* a cell that is not free here is settled, doors and all */
    Graph doors;
    int *progress; /* how far along the main way each room counts, from 1; 0 for no room yet */
    int rooms;
    bool guard_route; /* no side way may be a shortcut */
} Plan;

static bool is_vacant(const Plan *plan, int cell) {
    return cell >= 0 && plan->map->cells[cell] == TILE_FREE && !plan->progress[cell];
}

static bool takes_doors(const Plan *plan, int cell) {
    return cell >= 0 && plan->map->cells[cell] == TILE_FREE && plan->progress[cell];
}

static void build(Plan *plan, int cell, int progress) {
    plan->rooms += !plan->progress[cell];
    plan->progress[cell] = progress;
}

/* A room with that feature and, unless it is negative, just those doors; or NO_ROOM. */
static TileId pick_room(const Plan *plan, Feature feature, int doors) {
    int chosen = NO_ROOM;
    for (int id = 1, seen = 0; id < plan->tiles->count; id++) {
        const Tile *room = &plan->tiles->tiles[id];
        if (feature_of(room) == feature && (doors < 0 || room->doors == doors) &&
            random_below(plan->random, ++seen) == 0)
            chosen = id;
    }
    return (TileId)chosen;
}

static int porch_of(const Plan *plan, int cell) {
    return grid_neighbour(
        plan->map, cell,
        (Direction)__builtin_ctz(plan->tiles->tiles[plan->map->cells[cell]].doors));
}

/* Finds or places an end of the main way, within `reach` of `other`. Returns its cell, or -1. */
static int place_end(Plan *plan, Feature feature, int other, int reach) {
    int area = grid_area(plan->map);
    for (int cell = 0; cell < area; cell++)
        if (plan->map->cells[cell] != TILE_FREE &&
            mask_has(rooms_with_feature(plan->tiles, feature), plan->map->cells[cell]))
            return porch_of(plan, cell);
    for (int try = 0; try < 200; try++) {
        int cell = random_below(plan->random, area);
        TileId room = pick_room(plan, feature, -1);
        if (room == NO_ROOM || plan->map->cells[cell] != TILE_FREE || cell == other)
            continue;
        plan->map->cells[cell] = room;
        int porch = porch_of(plan, cell);
        int apart = porch < 0 || other < 0 ? reach
                                           : point_distance(grid_point(plan->map, porch),
                                                            grid_point(plan->map, other));
        if (porch >= 0 && plan->map->cells[porch] == TILE_FREE && apart <= reach &&
            (reach - apart) % 2 == 0 && (try > 30 || 4 * apart >= reach))
            return porch;
        plan->map->cells[cell] = TILE_FREE;
    }
    return -1;
}

static Graph free_cells(const Plan *plan) {
    Graph graph = grid_new(plan->map->width, plan->map->height, 0);
    for (int cell = 0; cell < grid_area(&graph); cell++) {
        for (Direction way = EAST; way <= SOUTH; way++) {
            int next = grid_neighbour(&graph, cell, way);
            if (next >= 0 && plan->map->cells[cell] == TILE_FREE &&
                plan->map->cells[next] == TILE_FREE)
                graph_link(&graph, cell, way);
        }
    }
    return graph;
}

static void link_cells(Plan *plan, const IntList *cells) {
    for (int i = 0; i + 1 < cells->count; i++)
        graph_link(&plan->doors, cells->items[i],
                   way_between(plan->map, cells->items[i], cells->items[i + 1]));
}

static void draw_main_way(Plan *plan, int steps) {
    int from = place_end(plan, FEATURE_INITIAL, -1, 0),
        to = place_end(plan, FEATURE_BOSS, from, int_max(0, steps - 2));
    Graph graph = free_cells(plan);
    IntList way = is_vacant(plan, from) && is_vacant(plan, to)
                      ? trail_between(&graph, from, to, steps - 2, plan->random)
                      : (IntList){0};
    for (int i = 0; i < way.count; i++)
        build(plan, way.items[i], i + 1);
    link_cells(plan, &way);
    VEC_FREE(&way);
    grid_free(&graph);
}

/* Every door of a settled room gets a way to what was there before. */
static void join_settled(Plan *plan) {
    Graph graph = free_cells(plan);
    PointList built = {0};
    for (int cell = 0; cell < grid_area(&graph); cell++)
        if (plan->progress[cell])
            VEC_PUSH(&built, grid_point(&graph, cell));
    int *distances = graph_distances(&graph, &built);
    for (int i = 0; i < DIRECTIONS * grid_area(&graph); i++) {
        int cell = i / DIRECTIONS, next = grid_neighbour(&graph, cell, (Direction)(i % DIRECTIONS));
        TileId room = plan->map->cells[cell];
        plan->rooms += i % DIRECTIONS == 0 && room != TILE_FREE && room != NO_ROOM;
        if (room == TILE_FREE || next < 0 ||
            !(plan->tiles->tiles[room].doors >> i % DIRECTIONS & 1) ||
            plan->map->cells[next] != TILE_FREE)
            continue;
        graph_link(&plan->doors, cell, (Direction)(i % DIRECTIONS));
        IntList way = distances[next] > 0 && !plan->progress[next]
                          ? graph_descend(&graph, distances, next)
                          : (IntList){0};
        for (int step = 0; step < way.count; step++)
            build(plan, way.items[step], plan->progress[way.items[way.count - 1]]);
        build(plan, next, int_max(1, plan->progress[next]));
        link_cells(plan, &way);
        VEC_FREE(&way);
    }
    free(distances);
    VEC_FREE(&built);
    grid_free(&graph);
}

static void add_dead_ends(Plan *plan, Feature feature, int wanted) {
    for (int try = 0; wanted > 0 && try < TRIES_PER_CELL * grid_area(plan->map); try++) {
        int from = random_below(plan->random, grid_area(plan->map));
        Direction way = (Direction)random_below(plan->random, DIRECTIONS);
        int cell = grid_neighbour(plan->map, from, way);
        TileId room = takes_doors(plan, from) && is_vacant(plan, cell)
                          ? pick_room(plan, feature, 1 << direction_opposite(way))
                          : NO_ROOM;
        if (room == NO_ROOM)
            continue;
        plan->map->cells[cell] = room;
        graph_link(&plan->doors, from, way);
        plan->rooms++;
        wanted--;
    }
}

/* A room beside the side way's end that it could lead back into, or -1. */
static int find_return(const Plan *plan, const IntList *way) {
    int end = way->items[way->count - 1], from = way->items[0],
        first = random_below(plan->random, DIRECTIONS);
    for (int i = first; i < first + DIRECTIONS; i++) {
        int next = grid_neighbour(plan->map, end, (Direction)(i % DIRECTIONS));
        if (takes_doors(plan, next) && next != from &&
            (!plan->guard_route || abs(plan->progress[next] - plan->progress[from]) <= way->count))
            return next;
    }
    return -1;
}

static bool is_on(const IntList *way, int cell) {
    VEC_EACH (const int, other, way)
        if (*other == cell)
            return true;
    return false;
}

static void try_side_way(Plan *plan, int from, int least, int most, IntList *way) {
    Direction heading = (Direction)random_below(plan->random, DIRECTIONS);
    int turn = random_percent(plan->random, 50) ? 1 : 3, back = -1;
    way->count = 0;
    VEC_PUSH(way, from);
    while (back < 0 && way->count <= most) {
        int next = grid_neighbour(plan->map, way->items[way->count - 1], heading);
        if (!is_vacant(plan, next) || is_on(way, next))
            break;
        int neighbours = 0;
        for (Direction side = NORTH; side < DIRECTIONS; side++)
            neighbours += takes_doors(plan, grid_neighbour(plan->map, next, side));
        if (least > 4 && way->count <= least && neighbours > (way->count == 1))
            break; /* a long one keeps rock between it and the rest */
        VEC_PUSH(way, next);
        back = way->count > least ? find_return(plan, way) : -1;
        heading = (Direction)(((int)heading +
                               (random_percent(plan->random, least > 4 ? 28 : 45) ? turn : 0)) %
                              DIRECTIONS);
    }
    int last = way->count - 1;
    if (last == 0 || (back < 0 && !pick_room(plan, NO_FEATURE,
                                             1 << way_between(plan->map, way->items[last],
                                                              way->items[last - 1]))))
        return;
    int rise = back < 0 ? 0 : plan->progress[back] - plan->progress[from];
    for (int i = 1; i <= last; i++)
        build(plan, way->items[i], plan->progress[from] + rise * i / way->count);
    if (back >= 0)
        VEC_PUSH(way, back);
    link_cells(plan, way);
}

/* Long side ways come first, and short ones only once there is no room for those. */
static void add_side_ways(Plan *plan, int total) {
    IntList way = {0};
    int area = grid_area(plan->map), tries = TRIES_PER_CELL * area;
    for (int failures = 0, least = 8; plan->rooms < total && least > 0 && tries > 0; failures++) {
        int from = random_below(plan->random, area), before = plan->rooms;
        if (takes_doors(plan, from))
            try_side_way(plan, from, int_min(least, total - before),
                         int_min(SIDE_WAY_MAX, total - before), &way);
        failures = plan->rooms > before ? 0 : failures;
        least -= failures > 0 && failures % int_min(tries, 8000) == 0;
    }
    VEC_FREE(&way);
}

static int wanted_of(const Problem *problem, const Grid *map, Feature feature, int taste) {
    const Tileset *tiles = &problem->level->tiles;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (rule->type == &ROOMS_COUNT && rule->choice == (int)feature &&
            problem_in_force(problem, rule))
            taste = int_clamp(taste, rule->range.min, rule->range.max);
    return taste - rooms_tally(map, rooms_with_feature(tiles, feature));
}

void rooms_sketch(Problem *problem, Random *random, int attempt, Grid *map) {
    int area = grid_area(map);
    Range total = problem_range(problem, "rooms"), route = problem_range(problem, "route");
    Plan plan = {&problem->level->tiles, random, map,          grid_new(map->width, map->height, 0),
                 NEW(int, area),         0,      route.min > 0};
    int rooms = int_min(area, int_clamp(area / 2, total.min, total.max));
    int taste = int_min(rooms * random_between(random, 35, attempt ? 100 : 55) / 100,
                        2 * (map->width + map->height)) >>
                attempt % 3;
    draw_main_way(&plan, int_clamp(int_max(taste, 2), route.min, route.max));
    join_settled(&plan);
    int treasures = wanted_of(problem, map, FEATURE_TREASURE, attempt % 2 ? 0 : 1 + rooms / 12);
    add_side_ways(&plan, rooms - int_max(0, treasures));
    add_dead_ends(&plan, FEATURE_TREASURE, treasures);
    add_dead_ends(&plan, FEATURE_BOSS, wanted_of(problem, map, FEATURE_BOSS, 1));
    add_dead_ends(&plan, FEATURE_INITIAL, wanted_of(problem, map, FEATURE_INITIAL, 1));
    for (int cell = 0; cell < area; cell++)
        if (map->cells[cell] == TILE_FREE)
            map->cells[cell] = plan.progress[cell]
                                   ? pick_room(&plan, NO_FEATURE, plan.doors.cells[cell])
                                   : NO_ROOM;
    problem->steps += 100 * area;
    grid_free(&plan.doors);
    free(plan.progress);
}
