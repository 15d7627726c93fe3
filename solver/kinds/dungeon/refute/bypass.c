/* Tiles that the player need not pass through. One in a nook leads nowhere, so a visit to it can be
 * left out of a play. One with clear space around it can be walked round.
 *
 * This is what is wrong with a designer's usual first try, `before gem altar`. Witnesses would
 * never finish showing it. */
#include "solver/kinds/dungeon/refute/census.h"

/* The tiles that using this one may shut. That can be of use, for a ride stops before them. */
static TileMask ride_stoppers(const Census *census, TileId id) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    const Tile *tile = &tiles->tiles[id];
    TileMask shut = tiles_barring(tiles, tile->gives) | tiles_wanting(tiles, tile->spends);
    return mask_if(!world->walks, shut & ~(mask_of(id) & world->single));
}

/* Whether a play that leaves the tile unused is none the worse for it, but for a goal unmet. */
static bool can_go_unused(const Census *census, TileId id) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    const Traits *traits = &world->traits;
    const Tile *tile = &tiles->tiles[id];
    TileMask opened = tiles_wanting(tiles, tile->gives) &
                      (~census_accepting(census, tile->gives) | census_meddlers(census));
    TileMask spared = census_accepting(census, tile->spends) | tiles_barring(tiles, tile->spends) |
                      tiles_barring(tiles, tile->accepts);
    return !world_has(world, opened | spared | ride_stoppers(census, id)) &&
           !mask_has(traits->starts | traits->exits | traits->intricate | census_meddlers(census),
                     id);
}

/* A step into a nook and back changes nothing, unless to enter the tile before it a second time
 * does, or a slide back ends elsewhere. Neither step is a push: a block in the nook is jammed, and
 * none can have come behind. */
static Bound leads_nowhere(const Census *census, TileId tile, TileMask met) {
    const Traits *traits = &census->world.traits;
    const Rule *nook = census_about(census, &RULE_NOOK, tile);
    TileMask eventful = mask_if(!slides_retrace(census, met), traits->sliding) | traits->warping |
                        (traits->toggling & ~lever_as_key(census)) |
                        (traits->starts & (traits->giving | traits->goals | traits->spending |
                                           traits->accepting | traits->intricate));
    bool sealed = census->world.moves == MOVES_4 ||
                  (census->world.moves == MOVES_8 && mask_has(traits->solid, TILE_WALL));
    bool leads =
        !nook || !sealed || mask_any(met & eventful) || mask_has(census->world.arrivals, tile);
    return leads ? bound_of(0) : census_by(census, nook, 1);
}

/* Whether the tile does nothing but need an item, or spend one. */
static bool is_plain_lock(const Census *census, TileId id) {
    const Traits *traits = &census->world.traits;
    return mask_has(traits->needing ^ traits->spending, id) &&
           !mask_has(traits->blocking | traits->oneways | traits->starts | traits->exits |
                         traits->accepting | traits->intricate,
                     id);
}

/* The fact that a play has picked up the item. */
static Bound has_come_by(const Census *census, ItemId item, const Bound *past) {
    const World *world = &census->world;
    Bound had = bound_of(0);
    MASK_EACH (giver, tiles_giving(&census->level->tiles, item) & ~world->traits.accepting &
                          ~world->traits.starts & mask_if(plays_by_keys(census), world->palette))
        bound_raise(&had, past[giver]);
    return had;
}

/* How many such tiles can still be shut to a play that has stepped on the tiles of the `past`. */
static Bound still_shut(const Census *census, TileId id, const Bound *past) {
    const World *world = &census->world;
    const Tile *tile = &census->level->tiles.tiles[id];
    if (!is_plain_lock(census, id))
        return census->most[id];
    if (tile->spends)
        return past[id].value ? bound_minus(census->most[id], past[id]) : census->most[id];
    Bound open = past[id].value ? past[id] : has_come_by(census, tile->needs, past);
    bool lasts = plays_by_keys(census) &&
                 !world_has(world, tiles_taking(&census->level->tiles, tile->needs));
    return open.value && lasts ? bound_from(open, 0) : census->most[id];
}

/* Two doors shut both ways round only if they both stand there. Then a play that has had a key has
 * had nothing else to spend it on, and may as well open now the one that it would open first. */
static Bound opens_one_of_two(const Census *census, TileMask obstacles, const Bound *past) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    MASK_EACH (lock, obstacles & world->traits.spending & ~world->traits.goals) {
        ItemId key = tiles->tiles[lock].spends;
        if (is_plain_lock(census, lock) && census->most[lock].value == 2 && !past[lock].value &&
            mask_equal(tiles_wanting(tiles, key) & world->palette, mask_of(lock)))
            return has_come_by(census, key, past);
    }
    return bound_of(0);
}

static Bound count_hindrances(const Census *census, TileId tile, TileMask obstacles,
                              const Bound *past) {
    Bound count = bound_of(0);
    MASK_EACH (id, obstacles)
        count = bound_plus(count, still_shut(census, id, past));
    Bound opened = opens_one_of_two(census, obstacles, past);
    return count.value == 2 && opened.value && census->most[tile].value == 1
               ? bound_minus(count, opened)
               : count;
}

/* Those of `others` that some rule keeps out of the ring of eight cells around a hall's tile. It
 * adds the rules to `why`. No cell of that ring can be a nook. */
static TileMask kept_off_ring(const Census *census, TileId tile, TileMask others, Bound *why) {
    enum { RING_REACH = 2 };
    TileMask kept = NO_TILES;
    MASK_EACH (other, others) {
        const Rule *nook = census_about(census, &RULE_NOOK, other);
        Bound apart =
            nook ? census_by(census, nook, RING_REACH + 1) : walk_at_least(census, tile, other);
        if (apart.value > RING_REACH) {
            kept |= mask_of(other);
            *why = bound_with(*why, apart);
        }
    }
    return kept;
}

/* A block beside the hall's tile may be in a way out, and be pushed on from that tile. But if one
 * of the two corners next to it can bear it, it can as well be pushed there, and is then in
 * nobody's way. That takes a ring with no other obstacle. */
static Bound can_park_block(const Census *census, TileId tile, TileMask met) {
    const Traits *traits = &census->world.traits;
    Bound why = census->most[tile];
    TileMask stops = met & ~traits->bearing & ~mask_of(TILE_WALL) & ~mask_of(tile);
    Bound corners = census_most_of(census, stops & ~kept_off_ring(census, tile, stops, &why));
    bool parks = why.value == 1 && corners.value <= 1 && !mask_has(traits->bearing, tile) &&
                 only_a_block_is_final(census);
    return parks ? bound_with(why, corners) : bound_of(0);
}

/* Two plain warps that lead to each other are one obstacle at most: if both are in the ring, to
 * step on one is to get past the other. */
static bool are_one_obstacle(const Census *census, TileId tile, TileMask warps) {
    const World *world = &census->world;
    return mask_is_single(warps) && mask_equal(world->arrivals, warps) &&
           are_plain(census, warps) && mask_equal(world->palette & world->traits.warping, warps) &&
           world_most(census->problem, mask_first(warps)) <= 2 && census->most[tile].value == 1;
}

/* The tiles that a way round had better not step on. An item that is handed over early may be
 * missed at a tile that there is no going back to. */
static TileMask obstacles_among(const Census *census, TileMask met) {
    const World *world = &census->world;
    const Traits *traits = &world->traits;
    TileMask takers = world->palette & traits->accepting;
    bool items_hinder =
        mask_any(met & (traits->barring | traits->dropping | traits->sliding | traits->carrying));
    bool may_be_missed =
        !(mask_is_single(takers) && mask_any(takers & world->single)) && !plays_can_go_back(census);
    return met & ~mask_of(TILE_WALL) &
           (~traits->free | (traits->intricate & ~lever_as_key(census)) | census_meddlers(census) |
            mask_if(items_hinder, traits->giving | traits->goals) |
            mask_if(items_hinder || may_be_missed, takers));
}

/* There are two ways round, so one obstacle does no harm; and three such tiles enclose nothing. But
 * one tile that steers the player may leave no choice. */
static Bound can_walk_round(const Census *census, TileId tile, TileMask met, TileMask shunned,
                            const Bound *past) {
    const Traits *traits = &census->world.traits;
    const Rule *rule = census_about(census, &RULE_CLEARANCE, tile);
    TileMask warps = met & traits->warping;
    if (!rule || rule->number < 2 || (mask_any(warps) && !are_one_obstacle(census, tile, warps)))
        return bound_of(0);
    Bound why = census_by(census, rule, 1);
    if (mask_any(met & traits->pushable))
        why = fact_and(why, can_park_block(census, tile, met));
    TileMask obstacles = (obstacles_among(census, met) | (shunned & met)) & ~warps;
    obstacles &= ~kept_off_ring(census, tile, obstacles & ~mask_of(tile) & ~traits->pushable, &why);
    Bound hindering = bound_plus(count_hindrances(census, tile, obstacles & ~mask_of(tile), past),
                                 bound_of(mask_any(warps)));
    if (!why.value || mask_any(obstacles & (traits->oneways | traits->riding)) ||
        hindering.value > 1 || census->most[tile].value + hindering.value > 3)
        return bound_of(0);
    return bound_with(why, bound_with(hindering, census->most[tile]));
}

Bound win_can_bypass(const Census *census, TileId tile, const char **how) {
    static const Bound NO_PAST[LIMIT_TILES];
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    if (!mask_has(world->traits.blocking, TILE_WALL) || !can_go_unused(census, tile) ||
        mask_has(world->traits.goals, tile) ||
        world_has(world, tiles_wanting(tiles, tiles->tiles[tile].gives)))
        return bound_of(0);
    Bound nook = leads_nowhere(census, tile, world->palette);
    *how = nook.value ? "lies in a dead end" : "can be walked round";
    return nook.value ? nook : can_walk_round(census, tile, world->palette, NO_TILES, NO_PAST);
}

/* The fact that no play wins before it has stepped on one of these tiles, for a goal is unmet. */
static Bound goal_waits_for(const Census *census, TileMask tiles) {
    const World *world = &census->world;
    Bound waits = bound_of(0);
    MASK_EACH (goal, world->palette & world->traits.goals & world->required) {
        TileMask givers = NO_TILES;
        if (mask_has(tiles, goal) ||
            (census_givers(census, census->level->tiles.tiles[goal].accepts, &givers) &&
             !mask_any(givers & ~tiles)))
            bound_raise(&waits, census->least[goal]);
    }
    return waits;
}

/* A step whose ride ends in death, or never, can't be made. */
static bool rides_may_fail(const World *world) {
    const Traits *traits = &world->traits;
    TileMask steering = world->palette & (traits->sliding | traits->carrying);
    return world_has(world, traits->blocking & ~traits->solid) ||
           (mask_any(steering & traits->carrying) && !mask_is_single(steering));
}

/* Only the play up to its first `later` tile matters, so what such a tile does to it does not, as
 * long as it can be stepped on. The way round, or off a lever and on again, must not end the play,
 * by an exit or by meeting a goal; an unused goal sees to that. */
Bound play_can_bypass(const Census *census, TileId tile, TileId later, const Bound *past,
                      const char **how) {
    const World *world = &census->world;
    const Traits *traits = &world->traits;
    if (!mask_has(traits->blocking, TILE_WALL) || !can_go_unused(census, tile))
        return bound_of(0);
    TileMask met = world->palette & ~mask_of(later);
    Bound waits = mask_has(traits->goals, tile)
                      ? bound_of(1)
                      : goal_waits_for(census, mask_of(tile) | mask_of(later));
    Bound goes_on = world_has(world, traits->goals) ? waits : bound_of(1);
    Bound nook = leads_nowhere(census, tile, met);
    if (mask_any(met & traits->toggling))
        nook = fact_and(nook, goes_on);
    *how = nook.value ? "lies in a dead end" : "can be walked round";
    if (nook.value)
        return nook;
    TileMask shut = traits->blocking | traits->needing | traits->spending | traits->barring |
                    traits->oneways | traits->pushable | traits->pits |
                    mask_if(rides_may_fail(world), traits->riding);
    return fact_and(goes_on, can_walk_round(census, tile, met | (world->palette & shut),
                                            mask_if(!waits.value, traits->exits), past));
}
