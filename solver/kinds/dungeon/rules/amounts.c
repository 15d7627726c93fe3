/* Rules about how many there are of something. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

Rect count_region(const Rule *rule, const Grid *map) {
    return rule->has_region ? rule->region : grid_rect(map);
}

static void check_count(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    PointList all = find_tiles(map, mask_of(rule->tiles[0]));
    int count = 0;
    VEC_EACH (const Point, at, &all)
        if (rect_contains(count_region(rule, map), *at))
            all.items[count++] = *at;
    if (!range_contains(rule->range, count)) {
        char *noun = string_printf("%s tile", tileset_name(&level->tiles, rule->tiles[0]));
        offence_of_count(offence, count, noun, rule->range);
        free(noun);
    }
    all.count = count > rule->range.max ? count : 0;
    offence->tiles = all;
}

static int one_in_region(const Gauge *gauge, const Grid *map, Point at) {
    return rect_contains(count_region(gauge->rule, map), at);
}

static void gauge_count(Gauge *gauge) {
    gauge->at = one_in_region;
    gauge->subjects = mask_of(gauge->rule->tiles[0]);
    gauge->wanted = gauge->rule->range;
}

static void encode_count(Encoding *encoding, const Rule *rule, Lit guard) {
    encoding_count(encoding, guard, mask_of(rule->tiles[0]), count_region(rule, &encoding->map),
                   rule->range);
}

const DungeonRule RULE_COUNT = {
    .type = {.name = "count",
             .usage = "TILE RANGE [in X,Y..X,Y]",
             .help = "there are that many such tiles, in the map or in a rectangle",
             .args = {ARG_TILE, ARG_RANGE, ARG_REGION},
             .example = "treasure 3"},
    .check = check_count,
    .encode = encode_count,
    .gauge = gauge_count,
};

Range walls_in_tiles(const Rule *rule, const Grid *map) {
    int area = grid_area(map);
    return (Range){(rule->range.min * area + 99) / 100, int_min(rule->range.max, 100) * area / 100};
}

static void check_walls(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    (void)level;
    int walls = grid_count(map, TILE_WALL);
    if (range_contains(walls_in_tiles(rule, map), walls))
        return;
    offence->gap = range_distance(walls_in_tiles(rule, map), walls);
    int tenths = (int)((int64_t)walls * 1000 / grid_area(map));
    text_printf(&offence->message,
                "walls are %d.%d%% of the map (%d of %d tiles), but the rule asks for ",
                tenths / 10, tenths % 10, walls, grid_area(map));
    range_format(rule->range, &offence->message);
}

static void gauge_walls(Gauge *gauge) {
    gauge->at = one_in_region;
    gauge->subjects = mask_of(TILE_WALL);
    gauge->wanted = walls_in_tiles(gauge->rule, &gauge->level->map);
}

static void encode_walls(Encoding *encoding, const Rule *rule, Lit guard) {
    encoding_count(encoding, guard, mask_of(TILE_WALL), grid_rect(&encoding->map),
                   walls_in_tiles(rule, &encoding->map));
}

const DungeonRule RULE_WALLS = {
    .type = {.name = "walls",
             .usage = "RANGE",
             .help = "walls are that percentage of all tiles",
             .args = {ARG_PERCENT},
             .example = "50..100"},
    .check = check_walls,
    .encode = encode_walls,
    .gauge = gauge_walls,
};

static inline bool has_one_way_out(const Tileset *tiles, const Grid *map, Point at) {
    int open = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        open += grid_contains(map, point_step(at, way)) &&
                !tiles->tiles[grid_get(map, point_step(at, way))].solid;
    return open == 1;
}

PointList dead_ends_of(const Tileset *tiles, const Grid *map) {
    PointList ends = {0};
    for (Point at = {0}; at.y < map->height; at.y++)
        for (at.x = 0; at.x < map->width; at.x++)
            if (grid_get(map, at) == TILE_FLOOR && has_one_way_out(tiles, map, at))
                VEC_PUSH(&ends, at);
    return ends;
}

static int dead_end_at(const Gauge *gauge, const Grid *map, Point at) {
    return has_one_way_out(&gauge->level->tiles, map, at);
}

static void gauge_dead_ends(Gauge *gauge) {
    gauge->at = dead_end_at;
    gauge->subjects = mask_of(TILE_FLOOR);
    gauge->reads = traits_of(&gauge->level->tiles).solid;
    gauge->sight = gauge_sight(1);
    gauge->wanted = gauge->rule->range;
}

static void check_dead_ends(const Level *level, const Grid *map, const Rule *rule,
                            Offence *offence) {
    offence->tiles = dead_ends_of(&level->tiles, map);
    offence_of_count(offence, offence->tiles.count, "dead-end tile", rule->range);
    if (offence->tiles.count <= rule->range.max)
        offence->tiles.count = 0;
}

void encode_dead_ends(Encoding *encoding, Lit guard, Range range) {
    TileMask open = ~traits_of(&encoding->problem->level->tiles).solid;
    LitList ends = {0};
    for (int cell = 0; cell < grid_area(&encoding->map); cell++) {
        Lit floor = encoding_is(encoding, cell, TILE_FLOOR), beside[DIRECTIONS];
        if (floor == LIT_FALSE)
            continue;
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(&encoding->map, cell, way);
            beside[way] = next < 0 ? LIT_FALSE : encoding_any(encoding, next, open);
        }
        Lit one_way_out = gate_exactly(encoding->sat, beside, DIRECTIONS, 1);
        Lit end = gate_and(encoding->sat, LITS(floor, one_way_out));
        VEC_PUSH(&ends, end);
    }
    sat_add_count(encoding->sat, guard, ends.items, ends.count, range);
    VEC_FREE(&ends);
}

static void encode_dead_ends_rule(Encoding *encoding, const Rule *rule, Lit guard) {
    encode_dead_ends(encoding, guard, rule->range);
}

const DungeonRule RULE_DEAD_ENDS = {
    .type = {.name = "dead-ends",
             .usage = "RANGE",
             .help = "that many floor tiles have only one way out",
             .args = {ARG_RANGE},
             .example = "..3"},
    .check = check_dead_ends,
    .encode = encode_dead_ends_rule,
    .gauge = gauge_dead_ends,
};
