#include "solver/play/traits.h"

Traits traits_of(const Tileset *tiles) {
    Traits traits = {0};
    for (int id = 0; id < tiles->count; id++) {
        const Tile *tile = &tiles->tiles[id];
        TileMask bit = mask_of(id);
        traits.solid |= mask_if(tile->solid, bit);
        traits.blocking |= mask_if(tile->solid || tile->deadly, bit);
        traits.starts |= mask_if(tile->start, bit);
        traits.exits |= mask_if(tile->exit, bit);
        traits.goals |= mask_if(tile->goal, bit);
        traits.oneways |= mask_if(tile->oneway, bit);
        traits.needing |= mask_if(tile->needs, bit);
        traits.spending |= mask_if(tile->spends, bit);
        traits.accepting |= mask_if(tile->accepts, bit);
        traits.giving |= mask_if(tile->gives, bit);
        traits.free |= bit;
    }
    traits.free &= ~(traits.blocking | traits.oneways | traits.needing | traits.spending);
    traits.inert = traits.free & ~(traits.starts | traits.exits | traits.goals | traits.accepting |
                                   traits.giving);
    return traits;
}

TileMask tiles_giving(const Tileset *tiles, ItemId item) {
    TileMask mask = NO_TILES;
    for (int id = 0; item && id < tiles->count; id++)
        mask |= mask_if(tiles->tiles[id].gives == item, mask_of(id));
    return mask;
}

TileMask tiles_taking(const Tileset *tiles, ItemId item) {
    TileMask mask = NO_TILES;
    for (int id = 0; item && id < tiles->count; id++)
        mask |= mask_if(tiles->tiles[id].spends == item || tiles->tiles[id].accepts == item,
                        mask_of(id));
    return mask;
}

TileMask tiles_wanting(const Tileset *tiles, ItemId item) {
    TileMask mask = tiles_taking(tiles, item);
    for (int id = 0; item && id < tiles->count; id++)
        mask |= mask_if(tiles->tiles[id].needs == item, mask_of(id));
    return mask;
}
