/* Rules about the map as a whole: where its ends are, its border and its symmetry. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"

bool corner_of(const Level *level, TileId end, Point *corner) {
    int inset = level->schema->sized_in_cells || rules_find(&level->rules, &RULE_BORDER.type);
    *corner = end == TILE_START
                  ? (Point){inset, inset}
                  : (Point){level->map.width - 1 - inset, level->map.height - 1 - inset};
    return grid_find(&level->pins, end) < 0;
}

static void check_corners(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    (void)rule;
    for (int end = TILE_START; end <= TILE_EXIT; end++) {
        Point corner = {0};
        bool binds = corner_of(level, (TileId)end, &corner), exists = grid_contains(map, corner);
        if (!binds || (exists && grid_get(map, corner) == end))
            continue;
        text_printf(&offence->message, "%sthe %s is not in its corner at " POINT_FORMAT,
                    offence->message.length ? ", and " : "",
                    tileset_name(&level->tiles, (TileId)end), POINT_ARGS(corner));
        if (exists)
            VEC_PUSH(&offence->tiles, corner);
    }
}

static void encode_corners(Encoding *encoding, const Rule *rule, Lit guard) {
    for (int end = TILE_START; end <= TILE_EXIT; end++) {
        Point corner = {0};
        if (!corner_of(encoding->problem->level, (TileId)end, &corner))
            continue;
        int cell = grid_contains(&encoding->map, corner) ? grid_cell(&encoding->map, corner) : -1;
        if (cell < 0 || !problem_excuses(encoding->problem, rule, cell))
            sat_add_clause(
                encoding->sat,
                LITS(lit_not(guard), cell < 0 ? LIT_FALSE : encoding_is(encoding, cell, end)));
    }
}

const DungeonRule RULE_CORNERS = {
    .type = {.name = "corners",
             .usage = "",
             .help = "the start is top left and the exit bottom right, unless pinned"},
    .check = check_corners,
    .encode = encode_corners,
};

static Rect edge_of(const Grid *map, Direction side) {
    Rect edge = grid_rect(map);
    if (side == NORTH || side == WEST)
        edge.last = side == NORTH ? (Point){edge.last.x, 0} : (Point){0, edge.last.y};
    else
        edge.first = side == SOUTH ? (Point){0, edge.last.y} : (Point){edge.last.x, 0};
    return edge;
}

static bool are_opposite(const Grid *map, Point a, Point b) {
    for (Direction side = NORTH; side < DIRECTIONS; side++)
        if (rect_contains(edge_of(map, side), a) &&
            rect_contains(edge_of(map, direction_opposite(side)), b))
            return true;
    return false;
}

static void check_opposite_edges(const Level *level, const Grid *map, const Rule *rule,
                                 Offence *offence) {
    (void)level, (void)rule;
    int start = grid_find(map, TILE_START);
    PointList exits = find_tiles(map, mask_of(TILE_EXIT));
    VEC_EACH (const Point, exit, &exits)
        if (start >= 0 && !are_opposite(map, grid_point(map, start), *exit))
            VEC_PUSH(&offence->tiles, *exit);
    VEC_FREE(&exits);
    offence_word(offence, "exit", "and the start are not on opposite edges",
                 "are not on the edge opposite the start");
}

static Lit start_within(Encoding *encoding, Rect region) {
    LitList starts = {0};
    encoding_gather(encoding, mask_of(TILE_START), region, &starts);
    Lit any = gate_or(encoding->sat, starts.items, starts.count);
    VEC_FREE(&starts);
    return any;
}

static void encode_opposite_edges(Encoding *encoding, const Rule *rule, Lit guard) {
    const Grid *map = &encoding->map;
    Lit on_side[DIRECTIONS], exists = start_within(encoding, grid_rect(map));
    for (Direction side = NORTH; side < DIRECTIONS; side++)
        on_side[side] = start_within(encoding, edge_of(map, side));
    for (int cell = 0; cell < grid_area(map); cell++) {
        Lit clause[3 + DIRECTIONS] = {lit_not(guard), lit_not(exists),
                                      lit_not(encoding_is(encoding, cell, TILE_EXIT))};
        for (Direction side = NORTH; side < DIRECTIONS; side++)
            if (rect_contains(edge_of(map, direction_opposite(side)), grid_point(map, cell)))
                clause[3 + side] = on_side[side];
        if (!problem_excuses(encoding->problem, rule, cell))
            sat_add_clause(encoding->sat, clause, LENGTH(clause));
    }
}

const DungeonRule RULE_OPPOSITE_EDGES = {
    .type = {.name = "opposite-edges",
             .usage = "",
             .help = "the start and the exit are on opposite edges"},
    .check = check_opposite_edges,
    .encode = encode_opposite_edges,
};

static const TileMask BORDER_TILES = {1 << TILE_WALL | 1 << TILE_START | 1 << TILE_EXIT};

static void check_border(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    (void)level, (void)rule;
    for (Point at = {0}; at.y < map->height; at.y++)
        for (at.x = 0; at.x < map->width; at.x++)
            if (grid_on_edge(map, at) && !mask_has(BORDER_TILES, grid_get(map, at)))
                VEC_PUSH(&offence->tiles, at);
    offence_word(offence, "edge", "is not a wall", "are not walls");
}

static void encode_border(Encoding *encoding, const Rule *rule, Lit guard) {
    for (int cell = 0; cell < grid_area(&encoding->map); cell++) {
        if (!grid_on_edge(&encoding->map, grid_point(&encoding->map, cell)) ||
            problem_excuses(encoding->problem, rule, cell))
            continue;
        MASK_EACH (tile, encoding->domains[cell] & ~BORDER_TILES)
            sat_add_clause(encoding->sat,
                           LITS(lit_not(guard), lit_not(encoding_is(encoding, cell, tile))));
    }
}

const DungeonRule RULE_BORDER = {
    .type = {.name = "border",
             .usage = "",
             .help = "every edge tile is a wall, the start or an exit"},
    .check = check_border,
    .encode = encode_border,
};

typedef enum { SYMMETRY_X, SYMMETRY_Y, SYMMETRY_XY, SYMMETRY_TURN } Symmetry;
static const char *const SYMMETRIES[] = {"x", "y", "xy", "turn", NULL};

int mirror_images(const Rule *rule, const Grid *map, Point at, Point images[3]) {
    Point turned = {map->width - 1 - at.x, map->height - 1 - at.y};
    int count = 0;
    if (rule->choice == SYMMETRY_X || rule->choice == SYMMETRY_XY)
        images[count++] = (Point){turned.x, at.y};
    if (rule->choice == SYMMETRY_Y || rule->choice == SYMMETRY_XY)
        images[count++] = (Point){at.x, turned.y};
    if (rule->choice == SYMMETRY_TURN || rule->choice == SYMMETRY_XY)
        images[count++] = turned;
    return count;
}

static void check_symmetry(const Level *level, const Grid *map, const Rule *rule,
                           Offence *offence) {
    (void)level;
    for (Point at = {0}, images[3]; at.y < map->height; at.y++) {
        for (at.x = 0; at.x < map->width; at.x++) {
            bool mirrored = true;
            for (int i = mirror_images(rule, map, at, images); i-- > 0;)
                mirrored &= grid_get(map, images[i]) == TILE_WALL;
            if (grid_get(map, at) == TILE_WALL && !mirrored)
                VEC_PUSH(&offence->tiles, at);
        }
    }
    offence_word(offence, "wall", "has no mirror image", "have no mirror image");
}

static void encode_symmetry(Encoding *encoding, const Rule *rule, Lit guard) {
    const Grid *map = &encoding->map;
    Point images[3];
    for (int cell = 0; cell < grid_area(map); cell++)
        for (int i = mirror_images(rule, map, grid_point(map, cell), images); i-- > 0;)
            if (!problem_excuses(encoding->problem, rule, cell))
                sat_add_clause(encoding->sat,
                               LITS(lit_not(guard), lit_not(encoding_is(encoding, cell, TILE_WALL)),
                                    encoding_is(encoding, grid_cell(map, images[i]), TILE_WALL)));
}

const DungeonRule RULE_SYMMETRY = {
    .type = {.name = "symmetry",
             .usage = "x|y|xy|turn",
             .help = "the walls mirror sideways, up and down, both, or by a half turn",
             .args = {ARG_CHOICE},
             .choices = SYMMETRIES,
             .example = "x"},
    .check = check_symmetry,
    .encode = encode_symmetry,
};
