/* `spacing A B RANGE`: how far it is to walk from each A to the nearest other B. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

enum { NO_WALK = RANGE_OPEN }; /* within a range only if that has no upper end */

/* For each cell, the walk to the nearest B, and which B that is. */
typedef struct {
    int *steps, *source;
    IntList reached;
} Flood;

static Flood flood_from(const Tileset *tiles, const Grid *map, TileId target) {
    Flood flood = {.steps = NEW(int, grid_area(map)), .source = NEW(int, grid_area(map))};
    bool open[TILE_FREE + 1] = {0};
    for (int tile = 0; tile < tiles->count; tile++)
        open[tile] = !tiles->tiles[tile].solid && !tiles->tiles[tile].deadly;
    for (int cell = 0; cell < grid_area(map); cell++) {
        bool seed = map->cells[cell] == target && open[target];
        flood.steps[cell] = seed ? 0 : NO_WALK;
        flood.source[cell] = cell;
        if (seed)
            VEC_PUSH(&flood.reached, cell);
    }
    for (int i = 0; i < flood.reached.count; i++) {
        int cell = flood.reached.items[i];
        for (Direction way = NORTH; open[map->cells[cell]] && way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            if (next < 0 || flood.steps[next] != NO_WALK)
                continue;
            flood.steps[next] = flood.steps[cell] + 1; /* a walk may set out from a shut tile */
            flood.source[next] = flood.source[cell];
            if (open[map->cells[next]])
                VEC_PUSH(&flood.reached, next);
        }
    }
    return flood;
}

/* The way from a B to the nearest other crosses from the one's flood into the other's. */
static int *walks_between_sources(const Flood *flood, const Grid *map, const Tileset *tiles) {
    int *walks = NEW(int, grid_area(map));
    for (int cell = 0; cell < grid_area(map); cell++)
        walks[cell] = NO_WALK;
    VEC_EACH (const int, cell, &flood->reached) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, *cell, way), own = flood->source[*cell];
            const Tile *tile = next < 0 ? NULL : &tiles->tiles[map->cells[next]];
            if (tile && !tile->solid && !tile->deadly && flood->source[next] != own)
                walks[own] = int_min(walks[own], flood->steps[*cell] + 1 + flood->steps[next]);
        }
    }
    return walks;
}

/* For each cell that holds an A, the walk that the rule speaks of; for the caller to free. */
static int *measure_walks(const Tileset *tiles, const Grid *map, const Rule *rule) {
    Flood flood = flood_from(tiles, map, rule->tiles[1]);
    int *walks = flood.steps;
    if (rule->tiles[0] == rule->tiles[1]) {
        walks = walks_between_sources(&flood, map, tiles);
        free(flood.steps);
    }
    free(flood.source);
    VEC_FREE(&flood.reached);
    return walks;
}

static void word_spacing(const Level *level, const Rule *rule, int walk, Offence *offence) {
    const char *from = tileset_name(&level->tiles, rule->tiles[0]),
               *to = tileset_name(&level->tiles, rule->tiles[1]);
    const char *other = rule->tiles[0] == rule->tiles[1] ? "other " : "";
    Text *message = &offence->message;
    text_printf(message, "the %s at " POINT_FORMAT, from, POINT_ARGS(offence->tiles.items[0]));
    if (walk == NO_WALK)
        text_printf(message, " has no way to any %s%s", other, to);
    else
        text_printf(message, " is %d step%s from the nearest %s%s", walk, plural(walk), other, to);
    text_add(message, ", but the rule asks for ");
    range_format(rule->range, message);
    if (offence->tiles.count > 1)
        text_printf(message, "; %d more %s off as well", offence->tiles.count - 1,
                    offence->tiles.count == 2 ? "is" : "are");
}

static void check_spacing(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    int *walks = measure_walks(&level->tiles, map, rule), farthest = map->width + map->height;
    for (int cell = 0; cell < grid_area(map); cell++) {
        if (map->cells[cell] != rule->tiles[0] || range_contains(rule->range, walks[cell]))
            continue;
        VEC_PUSH(&offence->tiles, grid_point(map, cell));
        offence->gap =
            int_min(NUMBER_MAX,
                    offence->gap + int_min(range_distance(rule->range, walks[cell]), 4 * farthest));
    }
    if (offence->tiles.count)
        word_spacing(level, rule, walks[grid_cell(map, offence->tiles.items[0])], offence);
    free(walks);
}

/* A walk is no shorter than the distance, and between neighbours it is one step. */
static void encode_spacing(Encoding *encoding, const Rule *rule, Lit guard) {
    const Grid *map = &encoding->map;
    TileMask target =
        mask_of(rule->tiles[1]) & ~traits_of(&encoding->problem->level->tiles).blocking;
    if (rule->range.max < RANGE_OPEN)
        encode_near(encoding, rule, guard, rule->tiles[0], target, rule->range.max);
    for (int cell = 0; rule->range.min > 1 && mask_any(target) && cell < grid_area(map); cell++)
        if (encoding_is(encoding, cell, rule->tiles[0]) != LIT_FALSE &&
            !problem_excuses(encoding->problem, rule, cell))
            encode_apart_at(encoding, guard, cell, rule->tiles[0], rule->tiles[1], 1);
}

/* Floods from a cell for so many steps, and stops at the first `target`. Leaves in `reached` the
 * cells met, shut ones too, and in `came` the cell before each, plus one. */
static int walk_from(const Grid *map, int from, TileMask shut, TileId target, int most, int *came,
                     IntList *reached) {
    VEC_PUSH(reached, from);
    came[from] = from + 1;
    for (int i = 0, steps = 0, ring_end = 1; i < reached->count; i++) {
        if (i == ring_end) {
            steps++;
            ring_end = reached->count;
        }
        int cell = reached->items[i];
        if (i > 0 && mask_has(shut, map->cells[cell]))
            continue;
        if (i > 0 && map->cells[cell] == target)
            return cell;
        for (Direction way = NORTH; steps < most && way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            if (next >= 0 && !came[next]) {
                came[next] = cell + 1;
                VEC_PUSH(reached, next);
            }
        }
    }
    return -1;
}

/* A walk that is too short has to be cut. For want of one, a B has to come within reach. */
static void explain_spacing(const Level *level, const Rule *rule, const Offence *offence,
                            Verdict *verdict) {
    const Grid *map = verdict->map;
    TileMask shut = traits_of(&level->tiles).blocking;
    int from = grid_cell(map, offence->tiles.items[0]), *came = NEW(int, grid_area(map));
    IntList reached = {0};
    int found = walk_from(map, from, shut, rule->tiles[1], rule->range.max, came, &reached);
    verdict_change(verdict, from);
    for (int cell = found; cell >= 0 && cell != from; cell = came[cell] - 1) {
        verdict_allow(verdict, cell, cell == found ? ~mask_of(rule->tiles[1]) : shut);
        verdict_blame(verdict, cell);
    }
    for (int i = 1; found < 0 && i < reached.count; i++)
        verdict_allow(
            verdict, reached.items[i],
            mask_has(shut, map->cells[reached.items[i]]) ? ~shut : mask_of(rule->tiles[1]) & ~shut);
    VEC_FREE(&reached);
    free(came);
}

const DungeonRule RULE_SPACING = {
    .type = {.name = "spacing",
             .usage = "A B RANGE",
             .help = "from each A, the walk to the nearest other B is that long",
             .args = {ARG_TILE, ARG_TILE, ARG_RANGE},
             .example = "treasure treasure 8.."},
    .check = check_spacing,
    .encode = encode_spacing,
    .explain = explain_spacing,
};
