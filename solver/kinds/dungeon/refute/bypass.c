/* Tiles that the player need not pass through. One in a nook leads nowhere, so a visit to it can be
 * left out of a play. One with clear space around it can be walked round.
 *
 * This is what is wrong with a designer's usual first try, `before gem altar`. Witnesses would
 * never finish showing it. All of it takes a simple world for granted. */
#include "solver/kinds/dungeon/refute/census.h"

static TileMask accepting(const Census *census, ItemId item) {
    const World *world = &census->world;
    TileMask tiles = NO_TILES;
    MASK_EACH (tile, world->palette & world->traits.accepting)
        tiles |= mask_if(census->level->tiles.tiles[tile].accepts == item, mask_of(tile));
    return tiles;
}

/* The tiles that accept an item which others need or spend, or for which they give another. */
static TileMask meddlers(const Census *census) {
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

/* Whether what the tile gives can open a way. */
static bool opens_a_way(const Census *census, TileId tile) {
    ItemId item = census->level->tiles.tiles[tile].gives;
    TileMask wanting = tiles_wanting(&census->level->tiles, item) & census->world.palette;
    return mask_any(wanting & (~accepting(census, item) | meddlers(census)));
}

/* Of the eight tiles around it one may be in the way, since there are two ways round. */
static Bound can_walk_round(const Census *census, TileId tile, TileMask obstacles) {
    const World *world = &census->world;
    const Rule *rule = census_about(census, &RULE_CLEARANCE, tile);
    obstacles =
        (obstacles | ~world->traits.free | meddlers(census)) & ~mask_of(TILE_WALL) & ~mask_of(tile);
    Bound hindering = census_most_of(census, obstacles);
    if (!rule || rule->number < 2 || census->most[tile].value > 1 || hindering.value > 1 ||
        world_has(world, world->traits.oneways))
        return bound_of(0);
    return bound_with(census_by(census, rule, 1), bound_with(hindering, census->most[tile]));
}

static Bound can_bypass(const Census *census, TileId tile, bool round, TileMask obstacles,
                        const char **how) {
    const World *world = &census->world;
    const Rule *nook = census_about(census, &RULE_NOOK, tile);
    if (!world->simple || !mask_has(world->traits.blocking, TILE_WALL) ||
        opens_a_way(census, tile) ||
        mask_has(world->traits.starts | world->traits.exits | world->traits.spending |
                     meddlers(census),
                 tile))
        return bound_of(0);
    *how = nook ? "lies in a dead end" : "can be walked round";
    return nook    ? census_by(census, nook, 1)
           : round ? can_walk_round(census, tile, obstacles)
                   : bound_of(0);
}

Bound win_can_bypass(const Census *census, TileId tile, const char **how) {
    const Tileset *tiles = &census->level->tiles;
    if (mask_has(census->world.traits.goals, tile) ||
        world_has(&census->world, tiles_wanting(tiles, tiles->tiles[tile].gives)))
        return bound_of(0);
    return can_bypass(census, tile, true, NO_TILES, how);
}

/* The way round must not end the play, by an exit or by opening one. An unused goal keeps all shut.
 */
Bound play_can_bypass(const Census *census, TileId tile, const char **how) {
    const World *world = &census->world;
    bool goal = mask_has(world->traits.goals, tile);
    return can_bypass(census, tile, goal || !world_has(world, world->traits.goals),
                      mask_if(!goal, world->traits.exits), how);
}

/* Whether every step can be taken back. */
static bool is_reversible(const Census *census) {
    const Tileset *tiles = &census->level->tiles;
    const World *world = &census->world;
    for (int item = 1; item <= tiles->item_count; item++)
        if (world_has(world, tiles_taking(tiles, (ItemId)item)) &&
            world_has(world, tiles_wanting(tiles, (ItemId)item) & world->traits.needing))
            return false;
    return world->simple &&
           !world_has(world, world->traits.oneways | (world->traits.starts & ~world->traits.free));
}

Bound plays_never_stick(const Census *census) {
    bool harmless = is_reversible(census) &&
                    !world_has(&census->world, census->world.traits.spending | meddlers(census));
    return harmless ? bound_of(1) : census_has(census, &RULE_NO_SOFTLOCK);
}

bool plays_can_go_back(const Census *census) {
    return is_reversible(census) && !mask_any(meddlers(census));
}
