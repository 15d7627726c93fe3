/* The kind's tiles and rules, and its playtester. */
#include "solver/kinds/chromatic/chromatic.h"

#include <stdio.h>

static const char *const MEASURES[] = {"route", NULL};

const RuleType CHROMATIC_PLAYABLE = {
    .name = "playable", .usage = "", .help = "there is a way from one end to the other"};
const RuleType CHROMATIC_NO_RUNS = {.name = "no-runs",
                                    .usage = "",
                                    .help =
                                        "no shortest play steps between two tiles of one colour"};
static const RuleType ROUTE = {.name = "route",
                               .usage = "RANGE",
                               .help = "the shortest way is that long",
                               .args = {ARG_RANGE},
                               .example = "30.."};
static const RuleType WRAP = {.name = "wrap", .usage = "", .help = "the edges join, as on a torus"};
static const RuleType MAXIMIZE = {.name = "maximize",
                                  .usage = "route",
                                  .help = "seeks the longest route",
                                  .args = {ARG_CHOICE},
                                  .choices = MEASURES,
                                  .example = "route"};
static const RuleType *const RULE_TYPES[] = {&CHROMATIC_PLAYABLE, &ROUTE,    &WRAP,
                                             &CHROMATIC_NO_RUNS,  &MAXIMIZE, NULL};

bool chromatic_wraps(const Level *level) {
    return rules_find(&level->rules, &WRAP);
}

Graph chromatic_graph(const Level *level, const Grid *map) {
    Graph graph = grid_new(map->width, map->height, 0);
    bool wraps = chromatic_wraps(level);
    for (int cell = 0; cell < grid_area(map); cell++) {
        for (Direction way = EAST; way <= SOUTH; way++) {
            int next = wraps ? graph_step(map, cell, way) : grid_neighbour(map, cell, way);
            if (next >= 0 && (map->cells[cell] == TILE_FREE || map->cells[next] == TILE_FREE ||
                              hues_meet(map->cells[cell], map->cells[next])))
                graph_link(&graph, cell, way);
        }
    }
    return graph;
}

Course chromatic_course(const Level *level, const Grid *map) {
    Course course = {.graph = chromatic_graph(level, map)};
    PointList ends = find_tiles(map, END_TILES);
    if (ends.count == 2) {
        bool in_order = grid_cell(map, ends.items[0]) < grid_cell(map, ends.items[1]);
        VEC_PUSH(&course.starts, ends.items[!in_order]);
        VEC_PUSH(&course.goals, ends.items[in_order]);
    }
    VEC_FREE(&ends);
    return course;
}

IntList chromatic_find_run(const Course *course, const Grid *map, int *run) {
    const Graph *graph = &course->graph;
    int *out = graph_distances(graph, &course->starts),
        *back = graph_distances(graph, &course->goals);
    int route = out[grid_cell(map, course->goals.items[0])];
    IntList play = {0};
    for (int i = 0; route != UNREACHED && !play.count && i < DIRECTIONS * grid_area(map); i++) {
        int cell = i / DIRECTIONS, next = graph_step(graph, cell, (Direction)(i % DIRECTIONS));
        if (!graph_links(graph, cell, (Direction)(i % DIRECTIONS)) || out[cell] == UNREACHED ||
            out[cell] + 1 + back[next] != route ||
            !mask_has(hue_of(map->cells[cell]), map->cells[next]))
            continue;
        IntList before = graph_descend(graph, out, cell), after = graph_descend(graph, back, next);
        for (int step = 0; step <= route; step++)
            VEC_PUSH(&play, step < before.count ? before.items[before.count - 1 - step]
                                                : after.items[step - before.count]);
        *run = out[cell];
        VEC_FREE(&before);
        VEC_FREE(&after);
    }
    free(out);
    free(back);
    return play;
}

static void check_runs(const Level *level, const Course *course, Report *report) {
    int rule = rule_in_effect(level, &CHROMATIC_NO_RUNS), run = 0;
    IntList play = rule == NO_RULE ? (IntList){0} : chromatic_find_run(course, &level->map, &run);
    if (play.count == 0)
        return;
    Point from = grid_point(&level->map, play.items[run]),
          to = grid_point(&level->map, play.items[run + 1]);
    Flaw *flaw = report_add(report, "rule", rule,
                            "a shortest play steps from " POINT_FORMAT " to " POINT_FORMAT
                            ", and both are %s",
                            POINT_ARGS(from), POINT_ARGS(to),
                            tileset_name(&level->tiles, grid_get(&level->map, to) % HUES));
    VEC_PUSH(&flaw->tiles, from);
    VEC_PUSH(&flaw->tiles, to);
    flaw->play = graph_moves(&course->graph, &play, false);
    VEC_FREE(&play);
}

static Outcome check(const Level *level, CheckOptions options, Report *report, Job *job) {
    (void)job;
    Course course = chromatic_course(level, &level->map);
    if (course.starts.count) {
        course_check(&course, level, rule_in_effect(level, &CHROMATIC_PLAYABLE),
                     rule_in_effect(level, &ROUTE), options, report);
        check_runs(level, &course, report);
    } else {
        PointList ends = find_tiles(&level->map, END_TILES);
        report_add(report,
                   ends.count == 0   ? "no-start"
                   : ends.count == 1 ? "no-exit"
                                     : "many-starts",
                   A_LAW, "exactly two tiles must be upper case, the ends, but there %s %d",
                   ends.count == 1 ? "is" : "are", ends.count)
            ->tiles = ends;
    }
    course_free(&course);
    return OUTCOME_OK;
}

static Outcome walk(const Level *level, const char *moves, bool outlook, Walk *result, Job *job) {
    (void)outlook;
    Course course = chromatic_course(level, &level->map);
    bool playable = course.starts.count ||
                    job_fail(job, "the level can't be played: it needs exactly two ends");
    if (playable)
        course_walk(&course, moves,
                    "a step goes to the same colour, or one beside it on the wheel r y g c b m",
                    result);
    course_free(&course);
    return job_outcome(job, playable);
}

static void add_tiles(Tileset *tiles) {
    static const char *const NAMES[HUES] = {"red", "yellow", "green", "cyan", "blue", "magenta"};
    static const Colour COLOURS[HUES] = {COLOUR_RED,  COLOUR_YELLOW, COLOUR_GREEN,
                                         COLOUR_CYAN, COLOUR_BLUE,   COLOUR_MAGENTA};
    tiles->cased = true;
    for (int id = 0; id < 2 * HUES; id++) {
        Tile tile = {
            .glyph = (Glyph) "rygcbmRYGCBM"[id], .colour = COLOURS[id % HUES], .start = id >= HUES};
        snprintf(tile.name, sizeof tile.name, "%s%s", NAMES[id % HUES], tile.start ? "_end" : "");
        tileset_add(tiles, &tile, &(Job){0});
    }
}

static void adopt(Level *level, Purpose purpose, bool bare, Job *job) {
    (void)job;
    level_default_rule(level, "playable");
    if (bare && !level_is_sketch(level, purpose))
        level_unpin(level, PLAIN_TILES);
}

static void draw(const Level *level, const Grid *grid, Point at, bool ascii, Art *art) {
    (void)level, (void)ascii;
    TileId tile = grid_get(grid, at);
    art->filled = tile != TILE_FREE;
    art->glyphs[0][1] = tile != TILE_FREE && tile >= HUES ? '*' : ' ';
}

const Kind CHROMATIC_KIND = {
    .schema = {.name = "chromatic",
               .summary = "a maze of colours with no walls",
               .rules = RULE_TYPES,
               .width = 10,
               .height = 10,
               .add_tiles = add_tiles,
               .adopt = adopt,
               .draw = draw},
    .space = &CHROMATIC_SPACE,
    .check = check,
    .walk = walk,
    .generate = engine_generate,
    .fix = engine_fix,
    .count = engine_count,
    .enumerate = engine_enumerate,
    .force = engine_force,
};
