#include "solver/play/laws.h"

void items_at_start(const Tileset *tiles, Items *held) {
    for (int item = 0; item <= tiles->item_count; item++)
        held->of[item] = tiles->holding[item];
}

static void raise_to(Items *plenty, ItemId item, int64_t amount) {
    if (item && plenty->of[item] < amount)
        plenty->of[item] = amount;
}

void items_plenty(const Tileset *tiles, TileMask present, Items *plenty) {
    *plenty = (Items){0};
    MASK_EACH (id, present) {
        const Tile *tile = &tiles->tiles[id];
        raise_to(plenty, tile->needs, tile->amount.needs);
        raise_to(plenty, tile->bars, 1);
        raise_to(plenty, tile->spends, INT64_MAX);
        raise_to(plenty, tile->accepts, INT64_MAX);
    }
    MASK_EACH (id, present) {
        const Tile *tile = &tiles->tiles[id];
        if (plenty->of[tile->drops])
            raise_to(plenty, tile->drops, INT64_MAX);
        /* A gem has to be picked up all the same, since that ends a leg. */
        if (id == TILE_GEM && plenty->of[tile->gives])
            raise_to(plenty, tile->gives, INT64_MAX);
    }
}
