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

/* `data` has the corner of the start, and that of the exit. */
static int distance_from_corner(const Gauge *gauge, const Grid *map, Point at) {
    const Point *corners = gauge->data;
    return int_min(point_distance(at, corners[grid_get(map, at) - TILE_START]), UINT8_MAX);
}

static void gauge_corners(Gauge *gauge) {
    Point *corners = NEW(Point, 2);
    for (int end = TILE_START; end <= TILE_EXIT; end++)
        gauge->subjects |=
            mask_if(corner_of(gauge->level, (TileId)end, &corners[end - TILE_START]), mask_of(end));
    gauge->at = distance_from_corner;
    gauge->data = corners;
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
    .gauge = gauge_corners,
};

static Rect edge_of(const Grid *map, Direction side) {
    Rect edge = grid_rect(map);
    if (side == NORTH || side == WEST)
        edge.last = side == NORTH ? (Point){edge.last.x, 0} : (Point){0, edge.last.y};
    else
        edge.first = side == SOUTH ? (Point){0, edge.last.y} : (Point){edge.last.x, 0};
    return edge;
}

static int distance_from_edge(const Grid *map, Point at, Direction side) {
    Point corner = edge_of(map, side).first;
    return side == NORTH || side == SOUTH ? abs(at.y - corner.y) : abs(at.x - corner.x);
}

/* How far an exit and the start have to move. */
static int distance_from_opposite(const Gauge *gauge, const Grid *map, Point exit) {
    (void)gauge;
    int start = grid_find(map, TILE_START), least = start < 0 ? 0 : UINT8_MAX;
    for (Direction side = NORTH; start >= 0 && side < DIRECTIONS; side++)
        least = int_min(least, distance_from_edge(map, grid_point(map, start), side) +
                                   distance_from_edge(map, exit, direction_opposite(side)));
    return least;
}

static void gauge_opposite_edges(Gauge *gauge) {
    gauge->at = distance_from_opposite;
    gauge->subjects = mask_of(TILE_EXIT);
    gauge->reads = mask_of(TILE_START);
    gauge->sight = gauge_sight(LIMIT_SIDE);
}

static void check_opposite_edges(const Level *level, const Grid *map, const Rule *rule,
                                 Offence *offence) {
    offence_gather(offence, level, map, rule);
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
    .gauge = gauge_opposite_edges,
};

static const TileMask BORDER_TILES = {1 << TILE_WALL | 1 << TILE_START | 1 << TILE_EXIT};

static int one_on_edge(const Gauge *gauge, const Grid *map, Point at) {
    (void)gauge;
    return grid_on_edge(map, at);
}

static void gauge_border(Gauge *gauge) {
    gauge->at = one_on_edge;
    gauge->subjects = ~BORDER_TILES;
}

static void check_border(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    offence_gather(offence, level, map, rule);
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
    .gauge = gauge_border,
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

static int lacks_image(const Gauge *gauge, const Grid *map, Point wall) {
    Point images[3];
    for (int i = mirror_images(gauge->rule, map, wall, images); i-- > 0;)
        if (grid_get(map, images[i]) != TILE_WALL)
            return 1;
    return 0;
}

static void gauge_symmetry(Gauge *gauge) {
    gauge->at = lacks_image;
    gauge->subjects = gauge->reads = mask_of(TILE_WALL);
    gauge->sight = gauge_sight(LIMIT_SIDE);
}

static void check_symmetry(const Level *level, const Grid *map, const Rule *rule,
                           Offence *offence) {
    offence_gather(offence, level, map, rule);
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
    .gauge = gauge_symmetry,
};
