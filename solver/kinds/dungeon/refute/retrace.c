/* Whether a play can take its steps back, and what follows where it can't. */
#include "solver/kinds/dungeon/refute/census.h"

/* Whether a tile that has once been entered can always be entered again, and left on every side.
 * Levers are left to the caller. */
static bool stays_open(const Census *census, TileMask met) {
    const Tileset *tiles = &census->level->tiles;
    const Traits *traits = &census->world.traits;
    for (int item = 1; item <= tiles->item_count; item++)
        if (mask_any(met & tiles_taking(tiles, (ItemId)item)) &&
            mask_any(met & tiles_wanting(tiles, (ItemId)item) & traits->needing))
            return false;
    return !mask_any(met & (traits->oneways | traits->carrying | traits->warping |
                            traits->crumbling | traits->barring | traits->dropping |
                            traits->pushable | (traits->starts & ~traits->free)));
}

/* The first step onto the only lever is made without its item, so from a tile that needs none. By
 * stepping back there and on again, a play can switch it on whenever it has passed over it. */
TileMask lever_as_key(const Census *census) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    TileMask levers = world->palette & world->traits.toggling;
    if (!mask_is_single(levers))
        return NO_TILES;
    TileId lever = mask_first(levers);
    bool alone =
        world_most(census->problem, lever) == 1 &&
        mask_equal(world->palette & tiles_giving(tiles, tiles->tiles[lever].toggles), levers);
    return mask_if(alone && are_plain(census, levers) &&
                       plays_simply(tiles, world->palette & ~levers) &&
                       stays_open(census, world->palette),
                   levers);
}

bool plays_by_keys(const Census *census) {
    return census->world.simple || mask_any(lever_as_key(census));
}

bool slides_retrace(const Census *census, TileMask met) {
    const Traits *traits = &census->world.traits;
    return census->world.moves == MOVES_4 && stays_open(census, met) &&
           !mask_any(met & traits->toggling) && are_plain(census, met & traits->sliding);
}

TileMask census_accepting(const Census *census, ItemId item) {
    const World *world = &census->world;
    TileMask tiles = NO_TILES;
    MASK_EACH (tile, world->palette & world->traits.accepting)
        tiles |= mask_if(census->level->tiles.tiles[tile].accepts == item, mask_of(tile));
    return tiles;
}

TileMask census_meddlers(const Census *census) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    TileMask found = NO_TILES;
    MASK_EACH (tile, world->palette & world->traits.accepting) {
        TileMask rivals = tiles_wanting(tiles, tiles->tiles[tile].accepts) & world->palette;
        bool harmless =
            !mask_any(rivals & (~world->traits.goals | ~world->traits.free | world->traits.giving));
        found |= mask_if(!harmless, mask_of(tile));
    }
    return found;
}

bool plays_can_go_back(const Census *census) {
    return plays_by_keys(census) && stays_open(census, census->world.palette) &&
           !mask_any(census_meddlers(census));
}

bool only_a_block_is_final(const Census *census) {
    const World *world = &census->world;
    TileMask blocks = world->palette & world->traits.pushable, others = world->palette & ~blocks;
    return mask_is_single(blocks) && world_most(census->problem, mask_first(blocks)) == 1 &&
           are_plain(census, blocks) && plays_simply(&census->level->tiles, others) &&
           stays_open(census, others) && !mask_any(census_meddlers(census));
}

Bound visits_are_idle(const Census *census, TileId tile, TileId later) {
    const Tileset *tiles = &census->level->tiles;
    TileMask givers = NO_TILES;
    bool idle = census_givers(census, tiles->tiles[tile].accepts, &givers) &&
                mask_equal(givers, mask_of(later)) && census->most[tile].value == 1 &&
                mask_has(census->world.traits.free & ~census->world.traits.intricate, later);
    return idle ? census->most[tile] : bound_of(0);
}

Bound plays_never_stick(const Census *census) {
    bool harmless =
        plays_can_go_back(census) && !world_has(&census->world, census->world.traits.spending);
    return harmless ? bound_of(1) : census_has(census, &RULE_NO_SOFTLOCK);
}

/* A play steps on the first that it comes to and straight back, and goes on by whichever way still
 * wins. In the end that way has none, and would have done from the start. It takes a tile that
 * does nothing but crumble, and a step back that always can be made and changes nothing. */
Bound win_can_waste(const Census *census, TileId tile) {
    const World *world = &census->world;
    const Traits *traits = &world->traits;
    TileMask trading = traits->giving | traits->spending | traits->accepting | traits->dropping;
    TileMask active = trading | traits->exits | traits->goals;
    TileMask unsure = traits->oneways | traits->riding | traits->toggling |
                      (trading & (traits->needing | traits->barring)) |
                      (traits->starts & (active | traits->intricate | ~traits->free));
    bool wastes = mask_equal(world->palette & traits->crumbling, mask_of(tile)) &&
                  !mask_has(active | traits->bearing | traits->pushable, tile) &&
                  !world_has(world, unsure);
    return wastes ? census_has(census, &RULE_NO_SOFTLOCK) : bound_of(0);
}

/* The fact that the only such tile is pinned with its one way out shut. */
static Bound is_pinned_shut(const Census *census, TileId tile) {
    const Grid *pins = &census->problem->pins;
    int cell = grid_find(pins, tile);
    if (cell < 0 || census->most[tile].value != 1)
        return bound_of(0);
    Point ahead = point_step(grid_point(pins, cell), census->level->tiles.tiles[tile].direction);
    bool shut = !grid_contains(pins, ahead) || grid_get(pins, ahead) == TILE_WALL;
    return fact_and((Bound){.value = shut, .pins = true}, census->most[tile]);
}

/* A one-way tile is never entered from the side that it is left by, and a nook has no other. */
Bound census_traps(const Census *census, TileId tile) {
    const World *world = &census->world;
    const Traits *traits = &world->traits;
    TileMask ways_on = traits->exits | traits->goals | traits->warping;
    if (!mask_has(traits->oneways & ~ways_on, tile) || world->moves != MOVES_4 ||
        !mask_has(traits->blocking, TILE_WALL))
        return bound_of(0);
    const Rule *nook = census_about(census, &RULE_NOOK, tile);
    return nook && !mask_has(traits->starts | world->arrivals, tile) ? census_by(census, nook, 1)
                                                                     : is_pinned_shut(census, tile);
}
