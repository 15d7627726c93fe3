#include "solver/play/traits.h"

static bool has_mechanism(const Tile *tile) {
    return tile->bars || tile->drops || tile->toggles || tile->crumbles || tile->joined ||
           tile_is_ride(tile);
}

bool tile_bears_block(const Tile *tile) {
    return tile->plate || tile->pit ||
           !(tile->solid || tile->deadly || tile->exit || tile->goal || tile->oneway ||
             tile->gives || tile->needs || tile->spends || tile->accepts || has_mechanism(tile));
}

bool tile_is_intricate(const Tile *tile) {
    const Amounts *amount = &tile->amount;
    return has_mechanism(tile) || tile->pushable || tile->pit || tile->plate ||
           (amount->gives | amount->needs | amount->spends | amount->accepts) > 1;
}

static void note(TileMask *mask, int id, bool belongs) {
    (*mask)[id >> 6] |= (uint64_t)belongs << (id & 63);
}

static void note_intricate(Traits *traits, const Tile *tile, int id) {
    note(&traits->intricate, id, true);
    note(&traits->barring, id, tile->bars);
    note(&traits->dropping, id, tile->drops);
    note(&traits->toggling, id, tile->toggles);
    note(&traits->crumbling, id, tile->crumbles);
    note(&traits->joined, id, tile->joined);
    note(&traits->sliding, id, tile->slides);
    note(&traits->carrying, id, tile->carries);
    note(&traits->warping, id, tile->warps[0]);
    note(&traits->pushable, id, tile->pushable);
    note(&traits->pits, id, tile->pit);
    note(&traits->plates, id, tile->plate);
}

Traits traits_of(const Tileset *tiles) {
    Traits traits = {0};
    for (int id = 0; id < tiles->count; id++) {
        const Tile *tile = &tiles->tiles[id];
        note(&traits.solid, id, tile->solid);
        note(&traits.blocking, id, tile->solid || tile->deadly);
        note(&traits.starts, id, tile->start);
        note(&traits.exits, id, tile->exit && tiles->win == WIN_EXIT);
        note(&traits.goals, id, tile->goal);
        note(&traits.oneways, id, tile->oneway);
        note(&traits.needing, id, tile->needs);
        note(&traits.spending, id, tile->spends);
        note(&traits.accepting, id, tile->accepts);
        note(&traits.giving, id, tile->gives);
        note(&traits.bearing, id, tile_bears_block(tile));
        if (tile_is_intricate(tile))
            note_intricate(&traits, tile, id);
    }
    traits.riding = traits.sliding | traits.carrying | traits.warping;
    traits.free = mask_below(tiles->count) & ~(traits.blocking | traits.oneways | traits.needing |
                                               traits.spending | traits.barring | traits.crumbling |
                                               traits.riding | traits.pushable | traits.pits);
    traits.inert = traits.free & ~(traits.starts | traits.exits | traits.goals | traits.accepting |
                                   traits.giving | traits.intricate);
    return traits;
}

bool plays_simply(const Tileset *tiles, TileMask present) {
    for (int item = 1; item <= tiles->item_count; item++)
        if (tiles->holding[item])
            return false;
    MASK_EACH (tile, present & mask_below(tiles->count))
        if (tile_is_intricate(&tiles->tiles[tile]))
            return false;
    return tiles->moves == MOVES_4 && tiles->win == WIN_EXIT;
}

TileMask tiles_of_one_property(const Tileset *tiles, TileMask among) {
    TileMask mask = NO_TILES;
    MASK_EACH (id, among)
        note(&mask, id, tile_property_count(&tiles->tiles[id]) == 1);
    return mask;
}

TileMask tiles_giving(const Tileset *tiles, ItemId item) {
    TileMask mask = NO_TILES;
    for (int id = 0; item && id < tiles->count; id++)
        note(&mask, id, tiles->tiles[id].gives == item || tiles->tiles[id].toggles == item);
    return mask;
}

TileMask tiles_taking(const Tileset *tiles, ItemId item) {
    TileMask mask = NO_TILES;
    for (int id = 0; item && id < tiles->count; id++)
        note(&mask, id, tiles->tiles[id].spends == item || tiles->tiles[id].accepts == item);
    return mask;
}

TileMask tiles_wanting(const Tileset *tiles, ItemId item) {
    TileMask mask = tiles_taking(tiles, item);
    for (int id = 0; item && id < tiles->count; id++)
        note(&mask, id, tiles->tiles[id].needs == item);
    return mask;
}

TileMask tiles_barring(const Tileset *tiles, ItemId item) {
    TileMask mask = NO_TILES;
    for (int id = 0; item && id < tiles->count; id++)
        note(&mask, id, tiles->tiles[id].bars == item);
    return mask;
}
