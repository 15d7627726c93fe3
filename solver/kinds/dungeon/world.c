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
    return (world->single & traits->free & ~ends & pair) == pair && !(palette & traits->oneways) &&
           !altar->gives && !(palette & traits->starts & ~(traits->free & ~traits->giving)) &&
           !(palette & traits->needing & (traits->spending | traits->giving)) &&
           (palette & traits->goals) == mask_of(TILE_ALTAR) &&
           (palette & traits->accepting) == mask_of(TILE_ALTAR) && altar->accepts == gem->gives &&
           (palette & tiles_giving(tiles, gem->gives)) == mask_of(TILE_GEM) &&
           (palette & tiles_wanting(tiles, gem->gives)) == mask_of(TILE_ALTAR);
}

World world_of(const Problem *problem) {
    const Tileset *tiles = &problem->level->tiles;
    World world = {.traits = traits_of(tiles), .palette = problem->palette};
    for (TileMask rest = world.palette; rest; rest &= rest - 1) {
        Range range = counted(problem, mask_first(rest));
        world.single |= range.min == 1 && range.max == 1 ? mask_of(mask_first(rest)) : 0;
    }
    world.tame = is_tame(tiles, &world);
    TileMask exits = world.palette & world.traits.exits;
    world.required = world.traits.goals | (world.tame ? mask_of(TILE_GEM) : 0) |
                     (mask_is_single(exits) ? exits & world.single : 0);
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
