/* The dungeon as the engine sees it: what may go where, its laws, and its measures. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/world.h"
#include "solver/play/play.h"

/* A level can't do without a start and an exit, so one is placed even if nothing asks for it. */
static TileMask unasked_ends(const Level *level) {
    Traits traits = traits_of(&level->tiles);
    TileMask provided = mask_of_grid(&level->pins);
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on && dungeon_rule_is(rule, &RULE_COUNT) &&
            (rule->range.min > 0 || !rule->has_region))
            provided |= mask_of(rule->tiles[0]);
    return mask_if(!mask_any(provided & traits.starts), mask_of(TILE_START)) |
           mask_if(level->tiles.win == WIN_EXIT && !mask_any(provided & traits.exits),
                   mask_of(TILE_EXIT));
}

TileMask tiles_placed_for(const Level *level, const Rule *rule) {
    if (dungeon_rule_is(rule, &RULE_COUNT))
        return mask_if(rule->range.max > 0, mask_of(rule->tiles[0]));
    if (dungeon_rule_is(rule, &RULE_ORDER))
        return order_uncounted(level, rule);
    if (!dungeon_rule_is(rule, &RULE_CONTAINS) || rule->range.max == 0)
        return NO_TILES;
    Grid pattern = rule_pattern(rule, level);
    TileMask tiles = mask_of_grid(&pattern);
    grid_free(&pattern);
    return tiles;
}

void dungeon_allow(const Level *level, TileMask *domains) {
    const Grid *map = &level->map;
    TileMask everywhere = mask_of(TILE_WALL) | mask_of(TILE_FLOOR) | unasked_ends(level);
    VEC_EACH (const Rule, rule, &level->rules) {
        TileMask tiles = rule->on ? tiles_placed_for(level, rule) : NO_TILES;
        everywhere |= mask_if(!rule->has_region, tiles);
        for (int cell = 0; rule->has_region && cell < grid_area(map); cell++)
            domains[cell] |= mask_if(rect_contains(rule->region, grid_point(map, cell)), tiles);
    }
    for (int cell = 0; cell < grid_area(map); cell++)
        domains[cell] |= everywhere;
}

static void encode_laws(Encoding *encoding) {
    const Level *level = encoding->problem->level;
    Traits traits = traits_of(&level->tiles);
    Rect all = grid_rect(&level->map);
    bool one_exit =
        mask_has(unasked_ends(level), TILE_EXIT) && grid_count(&level->map, TILE_EXIT) <= 1;
    encoding_count(encoding, LIT_TRUE, traits.starts, all, (Range){1, 1});
    if (level->tiles.win != WIN_NONE)
        encoding_count(encoding, LIT_TRUE, tiles_to_win(&level->tiles, &traits), all,
                       (Range){1, one_exit ? 1 : RANGE_OPEN});
}

/* If some play wins, each goal that takes an item has had it from somewhere. */
static void encode_supply(Encoding *encoding, Lit guard) {
    const Problem *problem = encoding->problem;
    const Tileset *tiles = &problem->level->tiles;
    World world = world_of(problem);
    for (int item = 1; item <= tiles->item_count; item++) {
        TileMask takers =
            tiles_taking(tiles, (ItemId)item) & world.traits.goals & world.required & world.palette;
        if (mask_any(takers))
            encoding_count(encoding, guard, takers, grid_rect(&encoding->map),
                           (Range){0, world_supply(problem, (ItemId)item)});
    }
}

void dungeon_encode(Encoding *encoding, const Rule *rule, Lit guard) {
    Range range = {0};
    if (!rule) {
        encode_laws(encoding);
        return;
    }
    if (!world_heeds(encoding->problem, rule))
        return;
    if (dungeon_rule(rule)->needs_win)
        encode_supply(encoding, guard);
    if (dungeon_rule(rule)->encode)
        dungeon_rule(rule)->encode(encoding, rule, guard);
    else if (problem_bounds(encoding->problem, rule, "route", &range))
        encode_route(encoding, guard, range);
    else if (problem_bounds(encoding->problem, rule, "walls", &range))
        encoding_count(encoding, guard, mask_of(TILE_WALL), grid_rect(&encoding->map), range);
    else if (problem_bounds(encoding->problem, rule, "dead-ends", &range))
        encode_dead_ends(encoding, guard, range);
}

int dungeon_measure(Problem *problem, const Rule *rule, const Grid *map) {
    const Tileset *tiles = &problem->level->tiles;
    const char *measure = rule->type->choices[rule->choice];
    if (string_is(measure, "walls"))
        return grid_count(map, TILE_WALL);
    bool route = string_is(measure, "route");
    if (route && tiles->win == WIN_NONE)
        return -1;
    PointList points = route ? find_tiles(map, traits_of(tiles).starts) : dead_ends_of(tiles, map);
    Play *play =
        route && points.count ? play_open(tiles, map, points.items[0], NULL, problem->job) : NULL;
    int value = play ? play_shortest(play, ALL_LEGS, NO_SPOT, NULL, NULL) : points.count;
    play_close(play);
    VEC_FREE(&points);
    return value;
}

Range dungeon_limits(const Problem *problem, const Rule *rule) {
    const char *measure = rule->type->choices[rule->choice];
    const Rule *walls = problem_find(problem, &RULE_WALLS.type);
    if (walls && string_is(measure, "walls"))
        return walls_in_tiles(walls, &problem->pins);
    Range range = problem_range(problem, measure);
    if (!string_is(measure, "route"))
        return (Range){range.min, int_min(range.max, grid_area(&problem->pins))};
    return (Range){int_max(range.min, shortest_route(problem)),
                   int_min(range.max, longest_route(problem))};
}
