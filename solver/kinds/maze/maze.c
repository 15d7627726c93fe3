#include "solver/kinds/maze/maze.h"

static const char *const MEASURES[] = {"vertical", "horizontal", "route", NULL};

static const DungeonRule MAXIMIZE = {
    .type = {.name = "maximize",
             .usage = "vertical|horizontal|route",
             .help = "seeks the most links that way, or the longest route",
             .args = {ARG_CHOICE},
             .choices = MEASURES,
             .example = "route"}};
static const DungeonRule MINIMIZE = {
    .type = {.name = "minimize",
             .usage = "vertical|horizontal|route",
             .help = "seeks the fewest links that way, or the shortest route",
             .args = {ARG_CHOICE},
             .choices = MEASURES,
             .example = "vertical"}};

static const RuleType *const RULE_TYPES[] = {&RULE_PERFECT.type,
                                             &RULE_CORNERS.type,
                                             &RULE_ROUTE.type,
                                             &RULE_DEAD_ENDS.type,
                                             &MAXIMIZE.type,
                                             &MINIMIZE.type,
                                             NULL};

static bool is_link_that_way(const Grid *map, int cell, bool vertical) {
    return maze_is_link(map, grid_point(map, cell)) && cell % map->width % 2 == vertical;
}

int maze_links(const Grid *map, bool vertical) {
    int count = 0;
    for (int cell = 0; cell < grid_area(map); cell++)
        count += is_link_that_way(map, cell, vertical) && map->cells[cell] != TILE_WALL;
    return count;
}

static bool is_about_links(const Rule *rule) {
    return rule_sense(rule) && !string_is(MEASURES[rule->choice], "route");
}

static void allow(const Level *level, TileMask *domains) {
    dungeon_allow(level, domains);
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        if (!maze_is_cell(&level->map, grid_point(&level->map, cell)))
            domains[cell] = mask_of(TILE_WALL) | mask_of(TILE_FLOOR);
}

static void encode(Encoding *encoding, const Rule *rule, Lit guard) {
    Range range = {0};
    if (!rule || !is_about_links(rule)) {
        dungeon_encode(encoding, rule, guard);
        return;
    }
    LitList links = {0};
    for (int cell = 0; cell < grid_area(&encoding->map); cell++)
        if (is_link_that_way(&encoding->map, cell, rule->choice == 0))
            VEC_PUSH(&links, lit_not(encoding_is(encoding, cell, TILE_WALL)));
    problem_bounds(encoding->problem, rule, MEASURES[rule->choice], &range);
    sat_add_count(encoding->sat, guard, links.items, links.count, range);
    VEC_FREE(&links);
}

static bool verify(Problem *problem, Verdict *verdict) {
    const Rule *perfect = problem_find(problem, &RULE_PERFECT.type);
    if (perfect && verdict->encoded)
        maze_verify_tree(verdict->map, problem_index(problem, perfect), verdict);
    return dungeon_verify(problem, verdict);
}

/* The routes that a perfect maze can have between its corners: from the shortest up in fours, since
 * a way round is always two links longer. False if the ends may be elsewhere. */
static bool corner_routes(const Problem *problem, Range *routes) {
    Grid lattice = maze_lattice(&problem->pins);
    Point corner = {0};
    int shortest = 2 * (lattice.width + lattice.height - 2);
    *routes = (Range){shortest, shortest + (2 * (grid_area(&lattice) - 1) - shortest) / 4 * 4};
    return problem_find(problem, &RULE_CORNERS.type) &&
           corner_of(problem->level, TILE_START, &corner) &&
           corner_of(problem->level, TILE_EXIT, &corner);
}

static void reinforce(Encoding *encoding) {
    const Problem *problem = encoding->problem;
    const Rule *perfect = problem_find(problem, &RULE_PERFECT.type),
               *corners = problem_find(problem, &RULE_CORNERS.type);
    Grid lattice = maze_lattice(&problem->pins);
    Range routes = {0}, wanted = {0};
    bool cornered = corner_routes(problem, &routes);
    dungeon_reinforce(encoding);
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!perfect || !problem_bounds(problem, rule, "route", &wanted))
            continue;
        int first = routes.min + (int_max(0, wanted.min - routes.min) + 3) / 4 * 4;
        Lit unless[] = {lit_not(encoding_guard(encoding, rule)),
                        lit_not(encoding_guard(encoding, perfect)),
                        cornered ? lit_not(encoding_guard(encoding, corners)) : LIT_FALSE};
        if (wanted.min > 2 * grid_area(&lattice))
            sat_add_clause(encoding->sat, unless, 2);
        else if (cornered && first > int_min(wanted.max, routes.max))
            sat_add_clause(encoding->sat, unless, 3);
    }
}

static int measure(Problem *problem, const Rule *rule, const Grid *map) {
    return is_about_links(rule) ? maze_links(map, rule->choice == 0)
                                : dungeon_measure(problem, rule, map);
}

static Range limits(const Problem *problem, const Rule *rule) {
    Range routes = {0};
    if (!problem_find(problem, &RULE_PERFECT.type))
        return (Range){0, grid_area(&problem->pins)};
    if (is_about_links(rule))
        return maze_links_possible(problem, rule->choice == 0);
    return corner_routes(problem, &routes) ? routes : (Range){1, grid_area(&problem->pins) / 2};
}

static const DesignSpace SPACE = {
    .common = {1 << TILE_WALL | 1 << TILE_FLOOR},
    .allow = allow,
    .sketch = maze_sketch,
    .mend = maze_mend,
    .encode = encode,
    .verify = verify,
    .reinforce = reinforce,
    .foresee = dungeon_foresee,
    .measure = measure,
    .limits = limits,
};

static void add_tiles(Tileset *tiles) {
    tileset_add_built_in(tiles, TILE_EXIT + 1);
}

static void adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    level_default_rule(level, "perfect");
    level_default_rule(level, "corners");
    if (!bare || level_is_sketch(level, purpose))
        return;
    level_unpin(level, mask_of(TILE_WALL) | mask_of(TILE_FLOOR));
    if (purpose != PURPOSE_CONVERT)
        assume_corners(level, job);
}

const Kind MAZE_KIND = {
    .schema = {.name = "maze",
               .summary = "a perfect maze; its size counts cells",
               .rules = RULE_TYPES,
               .width = 10,
               .height = 10,
               .sized_in_cells = true,
               .add_tiles = add_tiles,
               .adopt = adopt},
    .space = &SPACE,
    .check = dungeon_check,
    .walk = dungeon_walk,
    .generate = engine_generate,
    .fix = engine_fix,
    .count = maze_count,
    .enumerate = engine_enumerate,
    .force = engine_force,
};
