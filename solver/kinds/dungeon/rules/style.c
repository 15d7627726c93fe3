/* Rules about the walls around a tile, which give the classic dungeon its style. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"

static int walls_beside(const Grid *map, Point at) {
    const TileId *cell = &map->cells[grid_cell(map, at)];
    return (at.x > 0 && cell[-1] == TILE_WALL) + (at.x < map->width - 1 && cell[1] == TILE_WALL) +
           (at.y > 0 && cell[-map->width] == TILE_WALL) +
           (at.y < map->height - 1 && cell[map->width] == TILE_WALL);
}

/* Every such tile has at least `walls` walls beside it. */
static void encode_walls_beside(Encoding *encoding, const Rule *rule, Lit guard, TileId tile,
                                int walls) {
    const Grid *map = &encoding->map;
    for (Point at = {0}; at.y < map->height; at.y++) {
        for (at.x = 0; at.x < map->width; at.x++) {
            int cell = grid_cell(map, at), sure = 0;
            Lit here = encoding_is(encoding, cell, tile), beside[DIRECTIONS];
            for (Direction way = NORTH; here != LIT_FALSE && way < DIRECTIONS; way++) {
                Point next = point_step(at, way);
                beside[way] = grid_contains(map, next)
                                  ? encoding_is(encoding, grid_cell(map, next), TILE_WALL)
                                  : LIT_FALSE;
                sure += beside[way] == LIT_TRUE;
            }
            if (here == LIT_FALSE || sure >= walls ||
                problem_excuses(encoding->problem, rule, cell) ||
                (dungeon_rule_is(rule, &RULE_THICK_WALLS) &&
                 is_thin_on_purpose(&encoding->problem->level->pins, at)))
                continue;
            Lit binding = gate_and(encoding->sat, LITS(guard, here));
            sat_add_at_least(encoding->sat, binding, beside, DIRECTIONS, walls);
        }
    }
}

bool is_thin_on_purpose(const Grid *pins, Point at) {
    if (grid_get(pins, at) == TILE_FREE)
        return false;
    int room = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Point next = point_step(at, way);
        room += grid_contains(pins, next) &&
                (grid_get(pins, next) == TILE_FREE || grid_get(pins, next) == TILE_WALL);
    }
    return grid_get(pins, at) == TILE_WALL && room < 2;
}

static int thinness_at(const Gauge *gauge, const Grid *map, Point wall) {
    int lacking = 2 - walls_beside(map, wall);
    return lacking > 0 && !is_thin_on_purpose(&gauge->level->pins, wall);
}

static void gauge_thick_walls(Gauge *gauge) {
    gauge->at = thinness_at;
    gauge->subjects = gauge->reads = mask_of(TILE_WALL);
    gauge->sight = gauge_sight(1);
}

static void check_thick_walls(const Level *level, const Grid *map, const Rule *rule,
                              Offence *offence) {
    offence_gather(offence, level, map, rule);
    offence_word(offence, "wall", "has fewer than two walls beside it",
                 "have fewer than two walls beside them");
}

static void encode_thick_walls(Encoding *encoding, const Rule *rule, Lit guard) {
    encode_walls_beside(encoding, rule, guard, TILE_WALL, 2);
}

const DungeonRule RULE_THICK_WALLS = {
    .type = {.name = "thick-walls",
             .usage = "",
             .help = "each wall has two or more walls beside it"},
    .check = check_thick_walls,
    .encode = encode_thick_walls,
    .gauge = gauge_thick_walls,
};

static int nook_lacks(const Gauge *gauge, const Grid *map, Point at) {
    (void)gauge;
    return int_max(0, NOOK_WALLS - walls_beside(map, at));
}

static void gauge_nook(Gauge *gauge) {
    gauge->at = nook_lacks;
    gauge->subjects = mask_of(gauge->rule->tiles[0]);
    gauge->reads = mask_of(TILE_WALL);
    gauge->sight = gauge_sight(1);
}

static void check_nook(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    offence_gather(offence, level, map, rule);
    offence_word(offence, tileset_name(&level->tiles, rule->tiles[0]),
                 "has fewer than three walls beside it", "have fewer than three walls beside them");
}

static void encode_nook(Encoding *encoding, const Rule *rule, Lit guard) {
    encode_walls_beside(encoding, rule, guard, rule->tiles[0], NOOK_WALLS);
}

const DungeonRule RULE_NOOK = {
    .type = {.name = "nook",
             .usage = "TILE",
             .help = "each such tile has three or more walls beside it",
             .args = {ARG_TILE},
             .example = "treasure"},
    .check = check_nook,
    .encode = encode_nook,
    .gauge = gauge_nook,
};

const DungeonRule RULE_GEM_NOOK = {
    .type = {.name = "gem-nook",
             .usage = "",
             .help = "each gem has three or more walls beside it",
             .short_for = &RULE_NOOK.type,
             .example = "gem"},
};

/* To stand on the edge counts as much as a wall on that side would. */
static int crowding_at(const Gauge *gauge, const Grid *map, Point at) {
    int distance = gauge->rule->number;
    int own = (grid_get(map, at) == TILE_WALL) + grid_on_edge(map, at) * (int_min(distance, 9) + 1);
    return int_min(UINT8_MAX, own + count_near(map, at, TILE_WALL, distance, UINT8_MAX));
}

static void gauge_clearance(Gauge *gauge) {
    gauge->at = crowding_at;
    gauge->subjects = mask_of(gauge->rule->tiles[0]);
    gauge->reads = mask_of(TILE_WALL);
    gauge->sight = gauge_sight(int_min(gauge->rule->number, 2 * LIMIT_SIDE));
}

static void check_clearance(const Level *level, const Grid *map, const Rule *rule,
                            Offence *offence) {
    offence_gather(offence, level, map, rule);
    offence_word_with(offence, tileset_name(&level->tiles, rule->tiles[0]), "is", "are",
                      "on the edge or within %d step%s of a wall", rule->number,
                      plural(rule->number));
}

static void encode_clearance(Encoding *encoding, const Rule *rule, Lit guard) {
    TileId tile = rule->tiles[0];
    for (int cell = 0; cell < grid_area(&encoding->map) && !sat_halted(encoding->sat); cell++) {
        Lit here = encoding_is(encoding, cell, tile);
        if (here == LIT_FALSE || problem_excuses(encoding->problem, rule, cell))
            continue;
        if (tile == TILE_WALL || grid_on_edge(&encoding->map, grid_point(&encoding->map, cell)))
            sat_add_clause(encoding->sat, LITS(lit_not(guard), lit_not(here)));
        else
            encode_apart_at(encoding, guard, cell, tile, TILE_WALL, rule->number);
    }
}

const DungeonRule RULE_CLEARANCE = {
    .type = {.name = "clearance",
             .usage = "TILE N",
             .help = "each such tile is off the edge, with no wall within N steps",
             .args = {ARG_TILE, ARG_NUMBER},
             .example = "monster 1"},
    .check = check_clearance,
    .encode = encode_clearance,
    .gauge = gauge_clearance,
};

const DungeonRule RULE_ALTAR_ROOM = {
    .type = {.name = "altar-room",
             .usage = "",
             .help = "each altar is off the edge, with two clear steps around it",
             .short_for = &RULE_CLEARANCE.type,
             .example = "altar 2"},
};
