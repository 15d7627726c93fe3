#include "solver/kinds/dungeon/world.h"

#include "solver/kinds/dungeon/rules/rules.h"

static Range counted(const Problem *problem, TileId tile) {
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile && !rule->has_region &&
            problem_in_force(problem, rule))
            return rule->range;
    return (Range){0, RANGE_OPEN};
}

int world_most(const Problem *problem, TileId tile) {
    int places = 0, most = counted(problem, tile).max;
    for (int cell = 0; cell < grid_area(&problem->pins) && places < most; cell++)
        places += mask_has(problem->domains[cell], tile);
    return places;
}

static bool is_tame(const Tileset *tiles, const World *world) {
    const Traits *traits = &world->traits;
    const Tile *gem = &tiles->tiles[TILE_GEM], *altar = &tiles->tiles[TILE_ALTAR];
    TileMask pair = mask_of(TILE_GEM) | mask_of(TILE_ALTAR), palette = world->palette;
    TileMask ends = traits->starts | traits->exits;
    return mask_equal(world->single & traits->free & ~ends & pair, pair) &&
           !mask_any(palette & traits->oneways) && !altar->gives &&
           !mask_any(palette & traits->starts & ~(traits->free & ~traits->giving)) &&
           !mask_any(palette & traits->needing & (traits->spending | traits->giving)) &&
           mask_equal(palette & traits->goals, mask_of(TILE_ALTAR)) &&
           mask_equal(palette & traits->accepting, mask_of(TILE_ALTAR)) &&
           altar->accepts == gem->gives &&
           mask_equal(palette & tiles_giving(tiles, gem->gives), mask_of(TILE_GEM)) &&
           mask_equal(palette & tiles_wanting(tiles, gem->gives), mask_of(TILE_ALTAR));
}

World world_of(const Problem *problem) {
    const Tileset *tiles = &problem->level->tiles;
    World world = {.traits = traits_of(tiles), .palette = problem->palette};
    MASK_EACH (tile, world.palette) {
        Range range = counted(problem, tile);
        world.single |= mask_if(range.min == 1 && range.max == 1, mask_of(tile));
    }
    world.tame = is_tame(tiles, &world);
    TileMask exits = world.palette & world.traits.exits;
    world.required = world.traits.goals | mask_if(world.tame, mask_of(TILE_GEM)) |
                     mask_if(mask_is_single(exits), exits & world.single);
    return world;
}

const Rule *world_needs_win(const Problem *problem) {
    Range range = {0};
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (problem_in_force(problem, rule) &&
            (dungeon_rule(rule)->needs_win || problem_bounds(problem, rule, "route", &range)))
            return rule;
    return NULL;
}
