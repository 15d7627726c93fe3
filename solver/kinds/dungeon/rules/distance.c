/* Rules about which tiles may stand near which. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"

#include <string.h>

int count_near(const Grid *map, Point at, TileId tile, int distance, int enough) {
    int count = 0;
    distance = int_min(distance, map->width + map->height);
    for (int y = int_max(0, at.y - distance); y <= int_min(map->height - 1, at.y + distance); y++) {
        int reach = distance - abs(y - at.y);
        const TileId *row = map->cells + y * map->width, *self = map->cells + grid_cell(map, at);
        const TileId *found = row + int_max(0, at.x - reach),
                     *end = row + int_min(map->width, at.x + reach + 1);
        for (; (found = memchr(found, tile, (size_t)(end - found))); found++)
            if (found != self && ++count == enough)
                return count;
    }
    return count;
}

void gather_near(Encoding *encoding, int cell, TileMask tiles, int distance, LitList *lits) {
    const Grid *map = &encoding->map;
    Point at = grid_point(map, cell);
    distance = int_min(distance, map->width + map->height);
    for (int y = int_max(0, at.y - distance); y <= int_min(map->height - 1, at.y + distance); y++) {
        int reach = distance - abs(y - at.y);
        encoding_gather(encoding, tiles, (Rect){{at.x - reach, y}, {at.x - 1, y}}, lits);
        encoding_gather(encoding, tiles, (Rect){{at.x + (y == at.y), y}, {at.x + reach, y}}, lits);
    }
}

void encode_apart_at(Encoding *encoding, Lit guard, int cell, TileId tile, TileId other,
                     int distance) {
    LitList others = {0};
    gather_near(encoding, cell, mask_of(other), distance, &others);
    Lit binding = gate_and(encoding->sat, LITS(guard, encoding_is(encoding, cell, tile)));
    sat_add_at_most(encoding->sat, binding, others.items, others.count, 0);
    VEC_FREE(&others);
}

static void check_distance(const Level *level, const Grid *map, const Rule *rule,
                           Offence *offence) {
    bool near = dungeon_rule_is(rule, &RULE_NEAR);
    PointList tiles = find_tiles(map, mask_of(rule->tiles[0]));
    VEC_EACH (const Point, at, &tiles)
        if (has_tile_near(map, *at, rule->tiles[1], rule->number) != near)
            VEC_PUSH(&offence->tiles, *at);
    VEC_FREE(&tiles);
    offence_word_with(offence, tileset_name(&level->tiles, rule->tiles[0]), "has", "have",
                      "%s %s within a distance of %d", near ? "no" : "a",
                      tileset_name(&level->tiles, rule->tiles[1]), rule->number);
}

/* The distance to the nearest other such tile, found by halving; `most` + 1 if it is further. */
static int distance_to(const Grid *map, Point at, TileId tile, int least, int most) {
    for (most++; least < most;) {
        int middle = least + (most - least) / 2;
        if (has_tile_near(map, at, tile, middle))
            most = middle;
        else
            least = middle + 1;
    }
    return least;
}

static int distance_amiss(const Gauge *gauge, const Grid *map, Point at) {
    enum { FARTHEST = 31 }; /* beyond this, all are equally far off */
    const Rule *rule = gauge->rule;
    bool near = dungeon_rule_is(rule, &RULE_NEAR);
    int limit = rule->number;
    if (has_tile_near(map, at, rule->tiles[1], limit) == near)
        return 0;
    return near ? distance_to(map, at, rule->tiles[1], limit + 1, limit + FARTHEST) - limit
                : limit + 1 -
                      distance_to(map, at, rule->tiles[1], int_max(1, limit - FARTHEST), limit);
}

static void gauge_distance(Gauge *gauge) {
    const Rule *rule = gauge->rule;
    gauge->at = distance_amiss;
    gauge->subjects = mask_of(rule->tiles[0]);
    gauge->reads = mask_of(rule->tiles[1]);
    gauge->sight = gauge_sight(
        dungeon_rule_is(rule, &RULE_NEAR) ? 2 * LIMIT_SIDE : int_min(rule->number, 2 * LIMIT_SIDE));
}

static void encode_each_near(Encoding *encoding, const Rule *rule, Lit guard, TileId tile,
                             TileMask others, int distance) {
    LitList clause = {0};
    for (int cell = 0; cell < grid_area(&encoding->map) && !sat_halted(encoding->sat); cell++) {
        Lit here = encoding_is(encoding, cell, tile);
        if (here == LIT_FALSE || problem_excuses(encoding->problem, rule, cell))
            continue;
        clause.count = 0;
        VEC_PUSH(&clause, lit_not(guard));
        VEC_PUSH(&clause, lit_not(here));
        gather_near(encoding, cell, others, distance, &clause);
        sat_add_clause(encoding->sat, clause.items, clause.count);
    }
    VEC_FREE(&clause);
}

void encode_near(Encoding *encoding, const Rule *rule, Lit guard, TileId tile, TileMask others,
                 int distance) {
    enum { LITERALS_MAX = 1 << 21 };
    const Grid *map = &encoding->map;
    LitList subjects = {0};
    for (int cell = 0; cell < grid_area(map); cell++)
        if (encoding_is(encoding, cell, tile) != LIT_FALSE &&
            !problem_excuses(encoding->problem, rule, cell))
            VEC_PUSH(&subjects, encoding_is(encoding, cell, tile));
    int64_t reach = int_min(distance, map->width + map->height);
    if (2 * reach * reach * subjects.count <= LITERALS_MAX) {
        encode_each_near(encoding, rule, guard, tile, others, distance);
    } else {
        Lit any = gate_or(encoding->sat, subjects.items, subjects.count);
        encoding_count(encoding, gate_and(encoding->sat, LITS(guard, any)), others, grid_rect(map),
                       (Range){1, RANGE_OPEN});
    }
    VEC_FREE(&subjects);
}

static void encode_near_rule(Encoding *encoding, const Rule *rule, Lit guard) {
    encode_each_near(encoding, rule, guard, rule->tiles[0], mask_of(rule->tiles[1]), rule->number);
}

static void encode_apart(Encoding *encoding, const Rule *rule, Lit guard) {
    for (int cell = 0; cell < grid_area(&encoding->map) && !sat_halted(encoding->sat); cell++)
        if (encoding_is(encoding, cell, rule->tiles[0]) != LIT_FALSE &&
            !problem_excuses(encoding->problem, rule, cell))
            encode_apart_at(encoding, guard, cell, rule->tiles[0], rule->tiles[1], rule->number);
}

const DungeonRule RULE_NEAR = {
    .type = {.name = "near",
             .usage = "A B N",
             .help = "every A has a B within a distance of N",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster treasure 2"},
    .check = check_distance,
    .encode = encode_near_rule,
    .gauge = gauge_distance,
};

const DungeonRule RULE_APART = {
    .type = {.name = "apart",
             .usage = "A B N",
             .help = "no A has a B within a distance of N",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster start 4"},
    .check = check_distance,
    .encode = encode_apart,
    .gauge = gauge_distance,
};
