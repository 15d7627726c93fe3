#include "solver/play/situation.h"

#include "src/base/keyset.h"

static int bits_for(int64_t most) {
    return most > 0 ? 64 - __builtin_clzll((uint64_t)most) : 0;
}

/* The most of each item that the player could ever hold. */
static Items most_held(const Game *game) {
    Items most = {0};
    items_at_start(game->tiles, &most);
    MASK_EACH (id, game->present) {
        const Tile *tile = &game->tiles->tiles[id];
        if (game->plenty.of[tile->gives])
            most.of[tile->gives] += (int64_t)tile->amount.gives * grid_count(game->map, id);
        most.of[tile->toggles] |= 1;
    }
    return most;
}

Packing packing_of(const Game *game) {
    Packing packing = {.latch_count = game->latches.count,
                       .goal_bits = bits_for(game->goal_count + 1), /* the guide counts one more */
                       .block_count = game->blocks.count,
                       .block_bits = bits_for(grid_area(game->map))};
    int bits = packing.latch_count + packing.goal_bits + packing.block_count * packing.block_bits;
    Items most = most_held(game);
    for (int item = 1; item <= game->tiles->item_count; item++) {
        if (!game->plenty.of[item] || !most.of[item])
            continue;
        packing.items[packing.item_count] = (ItemId)item;
        packing.item_bits[packing.item_count++] = (uint8_t)bits_for(most.of[item]);
        bits += bits_for(most.of[item]);
    }
    packing.words = words_for_bits(bits);
    return packing;
}

static void put_bits(uint64_t *key, int *at, int width, uint64_t value) {
    int word = *at >> 6, shift = *at & 63;
    key[word] |= value << shift;
    if (shift + width > 64)
        key[word + 1] |= value >> (64 - shift);
    *at += width;
}

static uint64_t take_bits(const uint64_t *key, int *at, int width) {
    int word = *at >> 6, shift = *at & 63;
    uint64_t value = key[word] >> shift;
    if (shift + width > 64)
        value |= key[word + 1] << (64 - shift);
    *at += width;
    return value & (((uint64_t)1 << width) - 1);
}

void pack_situation(const Packing *packing, const State *state, uint64_t *key) {
    int at = packing->latch_count, latch_words = words_for_bits(at);
    for (int word = 0; word < packing->words; word++)
        key[word] = word < latch_words ? state->used[word] : 0;
    put_bits(key, &at, packing->goal_bits, (uint64_t)state->goals_left);
    for (int i = 0; i < packing->item_count; i++)
        put_bits(key, &at, packing->item_bits[i], (uint64_t)state->held.of[packing->items[i]]);
    /* Blocks that have gone into pits leave zeros. */
    VEC_EACH (const int, cell, &state->blocks)
        put_bits(key, &at, packing->block_bits, (uint64_t)*cell + 1);
}

void unpack_situation(const Packing *packing, const uint64_t *key, State *state) {
    int at = packing->latch_count, last = at >> 6;
    for (int word = 0; word <= last; word++)
        state->used[word] = key[word];
    state->used[last] &= ((uint64_t)1 << (at & 63)) - 1;
    state->goals_left = (int)take_bits(key, &at, packing->goal_bits);
    for (int i = 0; i < packing->item_count; i++)
        state->held.of[packing->items[i]] = (int64_t)take_bits(key, &at, packing->item_bits[i]);
    state->blocks.count = 0;
    for (int i = 0; i < packing->block_count; i++) {
        int block = (int)take_bits(key, &at, packing->block_bits);
        if (block)
            state->blocks.items[state->blocks.count++] = block - 1;
    }
}
