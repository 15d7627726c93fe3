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

int world_least(const Problem *problem, TileId tile) {
    int least = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile &&
            problem_in_force(problem, rule))
            least = int_max(least, rule->range.min);
    return least;
}

int world_supply(const Problem *problem, ItemId item) {
    const Tileset *tiles = &problem->level->tiles;
    int64_t supply = tiles->holding[item];
    MASK_EACH (tile, tiles_giving(tiles, item) & problem->palette)
        supply += (int64_t)world_most(problem, tile) * int_max(1, tiles->tiles[tile].amount.gives);
    return (int)(supply < NUMBER_MAX ? supply : NUMBER_MAX);
}

static bool is_tame(const Tileset *tiles, const World *world) {
    const Traits *traits = &world->traits;
    const Tile *gem = &tiles->tiles[TILE_GEM], *altar = &tiles->tiles[TILE_ALTAR];
    TileMask pair = mask_of(TILE_GEM) | mask_of(TILE_ALTAR), palette = world->palette;
    TileMask ends = traits->starts | traits->exits;
    return world->simple && mask_equal(world->single & traits->free & ~ends & pair, pair) &&
           !mask_any(palette & traits->oneways) && !altar->gives &&
           !mask_any(palette & traits->starts & ~(traits->free & ~traits->giving)) &&
           !mask_any(palette & traits->needing & (traits->spending | traits->giving)) &&
           mask_equal(palette & traits->goals, mask_of(TILE_ALTAR)) &&
           mask_equal(palette & traits->accepting, mask_of(TILE_ALTAR)) &&
           altar->accepts == gem->gives &&
           mask_equal(palette & tiles_giving(tiles, gem->gives), mask_of(TILE_GEM)) &&
           mask_equal(palette & tiles_wanting(tiles, gem->gives), mask_of(TILE_ALTAR));
}

static TileMask arrivals_of(const Tileset *tiles, TileMask warps) {
    TileMask arrivals = NO_TILES;
    MASK_EACH (warp, warps) {
        int far_end = tileset_by_name(tiles, tiles->tiles[warp].warps);
        arrivals |= far_end < 0 ? NO_TILES : mask_of(far_end);
    }
    return arrivals;
}

/* The pick-ups of which there are no more than the `goals` accept. */
static TileMask offerings(const Problem *problem, const World *world, TileMask goals) {
    const Tileset *tiles = &problem->level->tiles;
    TileMask found = NO_TILES;
    MASK_EACH (goal, goals & world->traits.accepting & world->palette) {
        ItemId item = tiles->tiles[goal].accepts;
        TileMask givers = tiles_giving(tiles, item) & world->palette;
        if (mask_is_single(givers) && !mask_any(givers & world->traits.intricate) &&
            !tiles->holding[item] &&
            counted(problem, mask_first(givers)).max <= counted(problem, goal).min)
            found |= givers & ~world->traits.starts;
    }
    return found;
}

World world_of(const Problem *problem) {
    const Tileset *tiles = &problem->level->tiles;
    World world = {.traits = traits_of(tiles),
                   .palette = problem->palette,
                   .moves = tiles->moves,
                   .win = tiles->win,
                   .simple = plays_simply(tiles, problem->palette)};
    const Traits *traits = &world.traits;
    MASK_EACH (tile, world.palette) {
        Range range = counted(problem, tile);
        world.single |= mask_if(range.min == 1 && range.max == 1, mask_of(tile));
    }
    world.walks = !world_has(&world, traits->riding);
    world.growing = !world_has(&world, traits->toggling | traits->pushable);
    world.tame = is_tame(tiles, &world);
    world.arrivals = arrivals_of(tiles, world.palette & traits->warping);
    TileMask exits = world.palette & traits->exits, pressed = traits->plates & traits->pushable;
    TileMask visited = traits->goals & ~(traits->plates | traits->pits | traits->joined);
    world.required = visited | offerings(problem, &world, visited) |
                     mask_if(mask_is_single(exits), exits & world.single);
    world.vital = world.required | (traits->goals & ~pressed);
    world.remote = traits->goals | mask_of(TILE_ALTAR) | world.arrivals | traits->joined |
                   (pressed & traits->giving);
    return world;
}

bool world_heeds(const Problem *problem, const Rule *rule) {
    return problem_in_force(problem, rule) &&
           (problem->level->tiles.win != WIN_NONE || !rule_is_about_winning(rule));
}

const Rule *world_needs_win(const Problem *problem) {
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (world_heeds(problem, rule) && rule_is_about_winning(rule) &&
            !dungeon_rule_is(rule, &RULE_NO_SOFTLOCK))
            return rule;
    return NULL;
}

/* A shortest walk repeats no tile. Unless it is steered it never touches itself either: so it has
 * no 2x2 block whole, and the sides that its tiles have to themselves can be counted. */
int longest_run(const World *world, int width, int height) {
    int area = width * height;
    if (world_has(world, world->traits.oneways | world->traits.riding))
        return area;
    return int_min(area - (width / 2) * (height / 2), (2 * area + width + height - 1) / 3);
}

int most_changes(const Problem *problem, const World *world) {
    const Traits *traits = &world->traits;
    int64_t sites = 0;
    if (!world->growing)
        return NUMBER_MAX;
    MASK_EACH (tile, world->palette & (traits->giving | traits->spending | traits->accepting |
                                       traits->goals | traits->dropping | traits->crumbling))
        sites += world_most(problem, tile);
    return (int)(sites < grid_area(&problem->pins) ? sites : grid_area(&problem->pins));
}
