/* The kind's rules, and its playtester. */
#include "solver/kinds/rooms/rooms.h"

const RuleType ROOMS_TOTAL = {.name = "rooms",
                              .usage = "RANGE",
                              .help = "there are that many rooms",
                              .args = {ARG_RANGE},
                              .example = "12"};
const RuleType ROOMS_COUNT = {.name = "count",
                              .usage = "FEATURE RANGE",
                              .help = "that many rooms are initial, boss or treasure",
                              .args = {ARG_SUBJECT, ARG_RANGE},
                              .choices = FEATURE_NAMES,
                              .example = "treasure 0..1"};
const RuleType ROOMS_ROUTE = {.name = "route",
                              .usage = "RANGE",
                              .help = "the boss is that many doors from the initial room",
                              .args = {ARG_RANGE},
                              .example = "8.."};
static const RuleType *const RULE_TYPES[] = {&ROOMS_TOTAL, &ROOMS_COUNT, &ROOMS_ROUTE, NULL};

Course rooms_course(const Tileset *tiles, const Grid *map) {
    Course course = {grid_new(map->width, map->height, 0),
                     find_tiles(map, rooms_with_feature(tiles, FEATURE_INITIAL)),
                     find_tiles(map, rooms_with_feature(tiles, FEATURE_BOSS))};
    for (int cell = 0; cell < grid_area(map); cell++) {
        for (Direction way = EAST; way <= SOUTH; way++) {
            int next = tiles->tiles[map->cells[cell]].doors >> way & 1
                           ? grid_neighbour(map, cell, way)
                           : -1;
            if (next >= 0 && tiles->tiles[map->cells[next]].doors >> direction_opposite(way) & 1)
                graph_link(&course.graph, cell, way);
        }
    }
    return course;
}

PointList rooms_mismatched(const Tileset *tiles, const Grid *map, const Graph *graph) {
    PointList rooms = {0};
    for (int cell = 0; cell < grid_area(map); cell++)
        if (tiles->tiles[map->cells[cell]].doors != graph->cells[cell])
            VEC_PUSH(&rooms, grid_point(map, cell));
    return rooms;
}

TileMask rooms_counted(const Tileset *tiles, const Rule *rule) {
    return rule->type == &ROOMS_TOTAL ? ~mask_of(NO_ROOM)
                                      : rooms_with_feature(tiles, (Feature)rule->choice);
}

int rooms_tally(const Grid *map, TileMask tiles) {
    int count = 0;
    for (int cell = 0; cell < grid_area(map); cell++)
        count += map->cells[cell] != TILE_FREE && mask_has(tiles, map->cells[cell]);
    return count;
}

static void report_rooms(Report *report, const char *code, PointList rooms, const char *trouble) {
    Text places = {0};
    points_format(&rooms, &places);
    if (rooms.count)
        report_add(report, code, A_LAW, "%s the room%s at %s", trouble, plural(rooms.count),
                   places.data)
            ->tiles = rooms;
    text_free(&places);
}

static void check_counts(const Level *level, Report *report) {
    for (int index = 0; index < level->rules.count; index++) {
        const Rule *rule = &level->rules.items[index];
        int count = rooms_tally(&level->map, rooms_counted(&level->tiles, rule));
        if (!rule->on || rule->type == &ROOMS_ROUTE || range_contains(rule->range, count))
            continue;
        Text wanted = {0};
        range_format(rule->range, &wanted);
        report_add(report, "rule", index, "there %s %d %s%sroom%s, but the rule asks for %s",
                   count == 1 ? "is" : "are", count,
                   rule->type == &ROOMS_COUNT ? FEATURE_NAMES[rule->choice] : "",
                   rule->type == &ROOMS_COUNT ? " " : "", plural(count), wanted.data);
        text_free(&wanted);
    }
}

static Outcome check(const Level *level, CheckOptions options, Report *report, Job *job) {
    (void)job;
    const Grid *map = &level->map;
    Course course = rooms_course(&level->tiles, map);
    int *distances = graph_distances(&course.graph, &course.starts),
        route = rule_in_effect(level, &ROOMS_ROUTE);
    PointList lost = {0};
    for (int cell = 0; course.starts.count && cell < grid_area(map); cell++)
        if (map->cells[cell] != NO_ROOM && distances[cell] == UNREACHED)
            VEC_PUSH(&lost, grid_point(map, cell));
    if (course.starts.count)
        course_check(&course, level, A_LAW, route, options, report);
    else if (grid_count(map, NO_ROOM) < grid_area(map) || route != NO_RULE)
        report_add(report, "no-start", A_LAW, "there is no initial room");
    if (!course.goals.count && route != NO_RULE)
        report_add(report, "no-exit", route, "there is no boss room for the route to end in");
    report_rooms(report, "rule", rooms_mismatched(&level->tiles, map, &course.graph),
                 "a door faces no door in");
    report_rooms(report, "unreachable", lost, "no play reaches");
    check_counts(level, report);
    free(distances);
    course_free(&course);
    return OUTCOME_OK;
}

static Outcome walk(const Level *level, const char *moves, bool outlook, Walk *result, Job *job) {
    (void)outlook;
    Course course = rooms_course(&level->tiles, &level->map);
    bool playable =
        course.starts.count || job_fail(job, "the level can't be played: there is no initial room");
    if (playable)
        course_walk(&course, moves, "there is no door that way", result);
    course_free(&course);
    return job_outcome(job, playable);
}

static void adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    (void)job;
    char *half = string_printf("rooms %d", grid_area(&level->map) / 2);
    const char *const defaults[] = {half, "count initial 1", "count boss 1", "count treasure 0..1"};
    for (int i = 0; i < LENGTH(defaults); i++)
        level_default_rule(level, defaults[i]);
    free(half);
    if (bare && !level_is_sketch(level, purpose))
        level_unpin(level, mask_of(NO_ROOM) | rooms_with_feature(&level->tiles, NO_FEATURE));
}

static void resized(Level *level, int old_area) {
    VEC_EACH (Rule, rule, &level->rules)
        if (rule->type == &ROOMS_TOTAL && rule->range.min == old_area / 2 &&
            rule->range.max == old_area / 2)
            rule->range.min = rule->range.max = grid_area(&level->map) / 2;
}

const Kind ROOMS_KIND = {
    .schema = {.name = "rooms",
               .summary = "a grid of whole rooms that meet door to door",
               .rules = RULE_TYPES,
               .directives = ROOMS_DIRECTIVES,
               .width = 10,
               .height = 10,
               .add_tiles = rooms_add_tiles,
               .resized = resized,
               .adopt = adopt,
               .art_columns = ART_COLUMNS_MAX,
               .art_rows = ART_ROWS_MAX,
               .draw = rooms_draw,
               .describe = rooms_describe},
    .space = &ROOMS_SPACE,
    .check = check,
    .walk = walk,
    .generate = engine_generate,
    .fix = engine_fix,
    .count = rooms_count,
    .enumerate = engine_enumerate,
    .force = engine_force,
};
