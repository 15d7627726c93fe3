/* Rules about which tiles may stand near which. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"

#include <string.h>

bool has_tile_near(const Grid *map, Point at, TileId tile, int distance) {
    distance = int_min(distance, map->width + map->height);
    for (int y = int_max(0, at.y - distance); y <= int_min(map->height - 1, at.y + distance); y++) {
        int reach = distance - abs(y - at.y);
        const TileId *row = map->cells + y * map->width, *self = map->cells + grid_cell(map, at);
        const TileId *found = row + int_max(0, at.x - reach),
                     *end = row + int_min(map->width, at.x + reach + 1);
        for (; (found = memchr(found, tile, (size_t)(end - found))); found++)
            if (found != self)
                return true;
    }
    return false;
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
    if (offence->tiles.count == 0)
        return;
    char *rest = string_printf(" %s %s within a distance of %d", near ? "no" : "a",
                               tileset_name(&level->tiles, rule->tiles[1]), rule->number);
    char *one = string_printf("has%s", rest), *many = string_printf("have%s", rest);
    offence_word(offence, tileset_name(&level->tiles, rule->tiles[0]), one, many);
    free(rest);
    free(one);
    free(many);
}

static void encode_distance(Encoding *encoding, const Rule *rule, Lit guard) {
    LitList clause = {0};
    for (int cell = 0; cell < grid_area(&encoding->map) && !sat_halted(encoding->sat); cell++) {
        Lit here = encoding_is(encoding, cell, rule->tiles[0]);
        if (here == LIT_FALSE || problem_excuses(encoding->problem, rule, cell))
            continue;
        if (dungeon_rule_is(rule, &RULE_APART)) {
            encode_apart_at(encoding, guard, cell, rule->tiles[0], rule->tiles[1], rule->number);
            continue;
        }
        clause.count = 0;
        VEC_PUSH(&clause, lit_not(guard));
        VEC_PUSH(&clause, lit_not(here));
        gather_near(encoding, cell, mask_of(rule->tiles[1]), rule->number, &clause);
        sat_add_clause(encoding->sat, clause.items, clause.count);
    }
    VEC_FREE(&clause);
}

const DungeonRule RULE_NEAR = {
    .type = {.name = "near",
             .usage = "A B N",
             .help = "every A has a B within a distance of N",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster treasure 2"},
    .check = check_distance,
    .encode = encode_distance,
};

const DungeonRule RULE_APART = {
    .type = {.name = "apart",
             .usage = "A B N",
             .help = "no A has a B within a distance of N",
             .args = {ARG_TILE, ARG_TILE, ARG_NUMBER},
             .example = "monster start 4"},
    .check = check_distance,
    .encode = encode_distance,
};

/* Sees one place where a pattern, turned some way, fits on the map. */
typedef void Placement(void *context, const Grid *pattern, Point corner);

/* Flipping upside down and transposing, by turns, give all eight orientations. */
static Grid turned(const Grid *pattern, bool transpose) {
    Grid next = grid_new(transpose ? pattern->height : pattern->width,
                         transpose ? pattern->width : pattern->height, TILE_FREE);
    for (int cell = 0; cell < grid_area(pattern); cell++) {
        Point at = grid_point(pattern, cell);
        grid_set(&next, transpose ? (Point){at.y, at.x} : (Point){at.x, pattern->height - 1 - at.y},
                 pattern->cells[cell]);
    }
    return next;
}

static void each_placement(const Rule *rule, const Tileset *tiles, const Grid *map, Placement *see,
                           void *context) {
    Grid forms[8] = {rule_pattern(rule, tiles)};
    for (int form = 0; form < LENGTH(forms); form++) {
        bool repeated = false;
        if (form > 0)
            forms[form] = turned(&forms[form - 1], form % 2);
        for (int earlier = 0; earlier < form; earlier++)
            repeated |= grid_equal(&forms[earlier], &forms[form]);
        for (int y = 0; !repeated && y + forms[form].height <= map->height; y++)
            for (int x = 0; x + forms[form].width <= map->width; x++)
                see(context, &forms[form], (Point){x, y});
    }
    for (int form = 0; form < LENGTH(forms); form++)
        grid_free(&forms[form]);
}

static int cell_under(const Grid *map, const Grid *pattern, Point corner, int index) {
    return (corner.y + index / pattern->width) * map->width + corner.x + index % pattern->width;
}

typedef struct {
    const Grid *map;
    bool *offends; /* for each cell; may be NULL */
    int count;
} Matching;

static void match(void *context, const Grid *pattern, Point corner) {
    Matching *matching = context;
    for (Point at = {0}; at.y < pattern->height; at.y++)
        for (at.x = 0; at.x < pattern->width; at.x++)
            if (grid_get(pattern, at) != TILE_FREE &&
                grid_get(pattern, at) !=
                    grid_get(matching->map, (Point){corner.x + at.x, corner.y + at.y}))
                return;
    matching->count++;
    for (int i = 0; matching->offends && i < grid_area(pattern); i++)
        matching->offends[cell_under(matching->map, pattern, corner, i)] = true;
}

int count_forbidden(const Rule *rule, const Tileset *tiles, const Grid *map) {
    Matching matching = {.map = map};
    each_placement(rule, tiles, map, match, &matching);
    return matching.count;
}

static void check_forbid(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    Matching matching = {.map = map, .offends = NEW(bool, grid_area(map))};
    each_placement(rule, &level->tiles, map, match, &matching);
    for (int cell = 0; cell < grid_area(map); cell++)
        if (matching.offends[cell])
            VEC_PUSH(&offence->tiles, grid_point(map, cell));
    free(matching.offends);
    if (offence->tiles.count)
        text_printf(&offence->message, "the pattern %s occurs at " POINT_FORMAT, rule->word,
                    POINT_ARGS(offence->tiles.items[0]));
}

typedef struct {
    Encoding *encoding;
    const Rule *rule;
    Lit guard;
} Forbidding;

static void forbid(void *context, const Grid *pattern, Point corner) {
    const Forbidding *forbidding = context;
    Encoding *encoding = forbidding->encoding;
    Lit clause[RULE_WORD_SIZE + 1] = {lit_not(forbidding->guard)};
    int count = 1;
    bool excused = true;
    for (int i = 0; i < grid_area(pattern); i++) {
        int cell = cell_under(&encoding->map, pattern, corner, i);
        excused = excused && problem_excuses(encoding->problem, forbidding->rule, cell);
        if (pattern->cells[i] != TILE_FREE)
            clause[count++] = lit_not(encoding_is(encoding, cell, pattern->cells[i]));
    }
    if (!excused)
        sat_add_clause(encoding->sat, clause, count);
}

static void encode_forbid(Encoding *encoding, const Rule *rule, Lit guard) {
    each_placement(rule, &encoding->problem->level->tiles, &encoding->map, forbid,
                   &(Forbidding){encoding, rule, guard});
}

const DungeonRule RULE_FORBID = {
    .type = {.name = "forbid",
             .usage = "PATTERN",
             .help = "the pattern occurs nowhere, however turned or mirrored",
             .args = {ARG_PATTERN},
             .example = "W./.W"},
    .check = check_forbid,
    .encode = encode_forbid,
};
