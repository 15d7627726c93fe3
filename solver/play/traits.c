#include "solver/play/traits.h"

Traits traits_of(const Tileset *tiles) {
    Traits traits = {0};
    for (int id = 0; id < tiles->count; id++) {
        const Tile *tile = &tiles->tiles[id];
        TileMask bit = mask_of(id);
        traits.solid |= tile->solid ? bit : 0;
        traits.blocking |= tile->solid || tile->deadly ? bit : 0;
        traits.starts |= tile->start ? bit : 0;
        traits.exits |= tile->exit ? bit : 0;
        traits.goals |= tile->goal ? bit : 0;
        traits.oneways |= tile->oneway ? bit : 0;
        traits.needing |= tile->needs ? bit : 0;
        traits.spending |= tile->spends ? bit : 0;
        traits.accepting |= tile->accepts ? bit : 0;
        traits.giving |= tile->gives ? bit : 0;
        traits.free |= bit;
    }
    traits.free &= ~(traits.blocking | traits.oneways | traits.needing | traits.spending);
    traits.inert = traits.free & ~(traits.starts | traits.exits | traits.goals | traits.accepting |
                                   traits.giving);
    return traits;
}

TileMask tiles_giving(const Tileset *tiles, ItemId item) {
    TileMask mask = 0;
    for (int id = 0; item && id < tiles->count; id++)
        mask |= tiles->tiles[id].gives == item ? mask_of(id) : 0;
    return mask;
}

TileMask tiles_taking(const Tileset *tiles, ItemId item) {
    TileMask mask = 0;
    for (int id = 0; item && id < tiles->count; id++)
        mask |=
            tiles->tiles[id].spends == item || tiles->tiles[id].accepts == item ? mask_of(id) : 0;
    return mask;
}

TileMask tiles_wanting(const Tileset *tiles, ItemId item) {
    TileMask mask = tiles_taking(tiles, item);
    for (int id = 0; item && id < tiles->count; id++)
        mask |= tiles->tiles[id].needs == item ? mask_of(id) : 0;
    return mask;
}
