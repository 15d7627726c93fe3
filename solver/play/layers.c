#include "solver/play/layers.h"

#include "solver/play/game.h"
#include "src/warp.h"

#include <string.h>

/* A node costs 29 bytes at most: here, in two searches at a time, and to mark it winnable. */
enum { NODES_MAX = 24 << 20 };

static const Tile *site_tile(const Layers *layers, int site) {
    const Board *board = layers->board;
    return &board->tiles->tiles[board->spots[board->sites.items[site]]];
}

/* Adds up the items of a set of used sites, and says what kind of layer it makes. */
static Layer take_stock(Layers *layers, const uint64_t *used) {
    const Tile *tiles = layers->board->tiles->tiles;
    int goals = 0, altars = 0, gems = 0;
    items_at_start(layers->board->tiles, &layers->held);
    for (int word = 0; word < layers->used.words; word++) {
        for (uint64_t bits = used[word]; bits; bits &= bits - 1) {
            const Tile *tile = site_tile(layers, 64 * word + __builtin_ctzll(bits));
            law_trade(tile, &layers->held);
            goals += tile->goal;
            altars += tile == &tiles[TILE_ALTAR];
            gems += tile == &tiles[TILE_GEM];
        }
    }
    return (Layer){.exits_open = goals == layers->goal_count,
                   .leg = (uint8_t)law_leg(layers->altar_count, altars, gems > 0)};
}

static bool make_room(Layers *layers) {
    int64_t most = NODES_MAX / layers->row, doubled = 2 * (int64_t)layers->capacity + 4;
    size_t capacity = (size_t)(doubled < most ? doubled : most);
    if ((int)capacity <= layers->capacity)
        return false;
    Layer *list = realloc(layers->layers, capacity * sizeof *list);
    layers->layers = list ? list : layers->layers;
    int *next = realloc(layers->next, capacity * (size_t)layers->row * sizeof *next);
    layers->next = next ? next : layers->next;
    layers->capacity = list && next ? (int)capacity : layers->capacity;
    return list && next;
}

/* The number of the layer in `layers->key`. */
static int intern(Layers *layers) {
    int known = layers->used.count;
    int number =
        known < layers->capacity || make_room(layers) ? keyset_add(&layers->used, layers->key) : -1;
    if (number < known) {
        layers->overflowed |= number < 0;
        return number < 0 ? LAYER_BLOCKED : number;
    }
    const Board *board = layers->board;
    Layer layer = take_stock(layers, layers->key);
    layers->held_in = number;
    TileMask shut = NO_TILES;
    MASK_EACH (tile, (board->traits.needing | board->traits.barring) & board->present)
        if (law_shuts(&board->tiles->tiles[tile], &layers->held))
            shut |= mask_of(tile);
    uint64_t lock_state[MASK_WORDS + 1] = {[MASK_WORDS] = layer.exits_open};
    mask_store(shut, lock_state);
    layer.lock_state = keyset_add(&layers->lock_states, lock_state);
    if (layer.lock_state < 0)
        mem_exhausted();
    layers->layers[number] = layer;
    for (int place = 0; place < layers->row; place++)
        layers->next[number * layers->row + place] =
            place < layers_origin(layers) ? LAYER_UNKNOWN : number;
    return number;
}

static void link_sites(Layers *layers) {
    const Board *board = layers->board;
    bool any_joined = mask_any(board->present & board->traits.joined);
    Game game = any_joined ? game_new(board->tiles, board->map, false) : (Game){0};
    layers->latch_of = NEW(int, 2 * board->sites.count);
    layers->partner_of = layers->latch_of + board->sites.count;
    for (int site = 0; site < board->sites.count; site++) {
        const Tile *tile = site_tile(layers, site);
        int spot = board->sites.items[site];
        int latch =
            any_joined && tile->joined ? game_latch(&game, board_cell(board, spot)) : NO_LATCH;
        layers->latch_of[site] =
            latch == NO_LATCH
                ? site
                : board_site(board,
                             board_spot(board, grid_point(board->map, game.latches.items[latch])));
        Point partner = {0};
        bool warps = tile->warps[0] &&
                     warp_partner(board->tiles, board->map, board_point(board, spot), &partner);
        layers->partner_of[site] = warps ? board_site(board, board_spot(board, partner)) : -1;
    }
    game_free(&game);
}

Layers layers_new(Board *board, int origin, const PointList *used) {
    int words = words_for_bits(board->sites.count);
    Layers layers = {.board = board,
                     .origin = origin,
                     .row = board->sites.count + 2,
                     .used.words = words,
                     .lock_states.words = MASK_WORDS + 1,
                     .key = NEW(uint64_t, words)};
    link_sites(&layers);
    if (mask_has(board->present, TILE_ALTAR))
        layers.altar_count = grid_count(board->map, TILE_ALTAR);
    for (int site = 0; site < board->sites.count; site++) {
        bool joined_on = layers.latch_of[site] != site;
        layers.goal_count += site_tile(&layers, site)->goal && !joined_on;
        layers.altar_count -= board->spots[board->sites.items[site]] == TILE_ALTAR && joined_on;
    }
    for (int i = 0; used && i < used->count; i++) {
        int site = board_site(board, board_spot(board, used->items[i]));
        if (site >= 0 && law_is_usable(site_tile(&layers, site), &board->plenty))
            bit_set(layers.key, layers.latch_of[site]);
    }
    intern(&layers);
    return layers;
}

void layers_free(Layers *layers) {
    keyset_free(&layers->used);
    keyset_free(&layers->lock_states);
    free(layers->layers);
    free(layers->latch_of);
    free(layers->next);
    free(layers->key);
}

static int after_step(Layers *layers, int layer, int site) {
    const uint64_t *used = keyset_key(&layers->used, layer);
    const Tile *tile = site_tile(layers, site);
    if (bit_get(used, layers->latch_of[site]))
        return layer;
    if (layers->held_in != layer)
        take_stock(layers, used);
    layers->held_in = layer;
    if (law_refuses(tile, &layers->held, false))
        return LAYER_BLOCKED;
    if (!law_uses(tile, &layers->held, &layers->board->plenty))
        return layer;
    memcpy(layers->key, used, (size_t)layers->used.words * sizeof *used);
    bit_set(layers->key, layers->latch_of[site]);
    return intern(layers);
}

int layers_work_out(Layers *layers, int layer, int site) {
    int after = after_step(layers, layer, site);
    return layers->next[layer * layers->row + site] = after;
}
