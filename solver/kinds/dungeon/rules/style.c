/* The three rules that give the classic dungeon its style. */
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
                (tile == TILE_WALL && is_thin_on_purpose(&encoding->problem->level->pins, at)))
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

static void check_thick_walls(const Level *level, const Grid *map, const Rule *rule,
                              Offence *offence) {
    (void)rule;
    for (Point at = {0}; at.y < map->height; at.y++)
        for (at.x = 0; at.x < map->width; at.x++)
            if (grid_get(map, at) == TILE_WALL && walls_beside(map, at) < 2 &&
                !is_thin_on_purpose(&level->pins, at))
                VEC_PUSH(&offence->tiles, at);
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
};

static void check_gem_nook(const Level *level, const Grid *map, const Rule *rule,
                           Offence *offence) {
    (void)level, (void)rule;
    PointList gems = find_tiles(map, mask_of(TILE_GEM));
    VEC_EACH (const Point, gem, &gems)
        if (walls_beside(map, *gem) < 3)
            VEC_PUSH(&offence->tiles, *gem);
    VEC_FREE(&gems);
    offence_word(offence, "gem", "has fewer than three walls beside it",
                 "have fewer than three walls beside them");
}

static void encode_gem_nook(Encoding *encoding, const Rule *rule, Lit guard) {
    encode_walls_beside(encoding, rule, guard, TILE_GEM, 3);
}

const DungeonRule RULE_GEM_NOOK = {
    .type = {.name = "gem-nook", .usage = "", .help = "each gem has three or more walls beside it"},
    .check = check_gem_nook,
    .encode = encode_gem_nook,
};

static void check_altar_room(const Level *level, const Grid *map, const Rule *rule,
                             Offence *offence) {
    (void)level, (void)rule;
    PointList altars = find_tiles(map, mask_of(TILE_ALTAR));
    VEC_EACH (const Point, altar, &altars)
        if (grid_on_edge(map, *altar) || has_tile_near(map, *altar, TILE_WALL, ALTAR_CLEARANCE))
            VEC_PUSH(&offence->tiles, *altar);
    VEC_FREE(&altars);
    offence_word(offence, "altar", "is on the edge or within two steps of a wall",
                 "are on the edge or within two steps of a wall");
}

static void encode_altar_room(Encoding *encoding, const Rule *rule, Lit guard) {
    for (int cell = 0; cell < grid_area(&encoding->map); cell++) {
        Lit altar = encoding_is(encoding, cell, TILE_ALTAR);
        if (altar == LIT_FALSE || problem_excuses(encoding->problem, rule, cell))
            continue;
        if (grid_on_edge(&encoding->map, grid_point(&encoding->map, cell)))
            sat_add_clause(encoding->sat, LITS(lit_not(guard), lit_not(altar)));
        else
            encode_apart_at(encoding, guard, cell, TILE_ALTAR, TILE_WALL, ALTAR_CLEARANCE);
    }
}

const DungeonRule RULE_ALTAR_ROOM = {
    .type = {.name = "altar-room",
             .usage = "",
             .help = "each altar is off the edge, with two clear steps around it"},
    .check = check_altar_room,
    .encode = encode_altar_room,
};
