#include "solver/play/phases.h"

#include <string.h>

/* A node costs 29 bytes at most: here, in two searches at a time, and for its hope. */
enum { NODES_MAX = 24 << 20 };

static const Tile *site_tile(const Phases *phases, int site) {
    const Board *board = phases->board;
    return &board->tiles->tiles[board->spots[board->sites.items[site]]];
}

/* Adds up the items of a set of used sites, and says what kind of phase it makes. */
static Phase take_stock(Phases *phases, const uint64_t *used) {
    const Tile *tiles = phases->board->tiles->tiles;
    int goals = 0, altars = 0, gems = 0;
    memset(phases->held, 0, sizeof phases->held);
    for (int word = 0; word < phases->used.words; word++) {
        for (uint64_t bits = used[word]; bits; bits &= bits - 1) {
            const Tile *tile = site_tile(phases, 64 * word + __builtin_ctzll(bits));
            phases->held[tile->gives]++;
            phases->held[tile->spends]--;
            phases->held[tile->accepts]--;
            goals += tile->goal;
            altars += tile == &tiles[TILE_ALTAR];
            gems += tile == &tiles[TILE_GEM];
        }
    }
    return (Phase){.exits_open = goals == phases->goal_count,
                   .leg = !phases->altar_count || !gems   ? 0
                          : altars == phases->altar_count ? 2
                                                          : 1};
}

static bool make_room(Phases *phases) {
    int64_t most = NODES_MAX / phases->row, doubled = 2 * (int64_t)phases->capacity + 4;
    size_t capacity = (size_t)(doubled < most ? doubled : most);
    if ((int)capacity <= phases->capacity)
        return false;
    Phase *list = realloc(phases->phases, capacity * sizeof *list);
    phases->phases = list ? list : phases->phases;
    int *next = realloc(phases->next, capacity * (size_t)phases->row * sizeof *next);
    phases->next = next ? next : phases->next;
    phases->capacity = list && next ? (int)capacity : phases->capacity;
    return list && next;
}

/* The number of the phase in `phases->key`. */
static int intern(Phases *phases) {
    int known = phases->used.count;
    int number =
        known < phases->capacity || make_room(phases) ? keyset_add(&phases->used, phases->key) : -1;
    if (number < known) {
        phases->overflowed |= number < 0;
        return number < 0 ? PHASE_BLOCKED : number;
    }
    const Board *board = phases->board;
    Phase phase = take_stock(phases, phases->key);
    phases->held_in = number;
    uint64_t climate[2] = {0, phase.exits_open};
    for (TileMask rest = board->traits.needing & board->present; rest; rest &= rest - 1)
        if (phases->held[board->tiles->tiles[mask_first(rest)].needs] <= 0)
            climate[0] |= mask_of(mask_first(rest));
    phase.climate = keyset_add(&phases->climates, climate);
    if (phase.climate < 0)
        mem_exhausted();
    phases->phases[number] = phase;
    for (int place = 0; place < phases->row; place++)
        phases->next[number * phases->row + place] =
            place < phases_origin(phases) ? PHASE_UNKNOWN : number;
    return number;
}

static TileMask find_keepsakes(const Board *board) {
    const Traits *traits = &board->traits;
    TileMask keepsakes = board->stateful & ~(traits->goals | traits->spending | traits->accepting |
                                             mask_of(TILE_GEM));
    for (TileMask rest = keepsakes; rest; rest &= rest - 1)
        if (tiles_taking(board->tiles, board->tiles->tiles[mask_first(rest)].gives) &
            board->present)
            keepsakes &= ~mask_of(mask_first(rest));
    return keepsakes;
}

Phases phases_new(Board *board, int origin, const PointList *used) {
    int words = words_for_bits(board->sites.count);
    Phases phases = {.board = board,
                     .origin = origin,
                     .row = board->sites.count + 2,
                     .used.words = words,
                     .climates.words = 2,
                     .keepsakes = find_keepsakes(board),
                     .key = NEW(uint64_t, words)};
    for (int site = 0; site < board->sites.count; site++)
        phases.goal_count += site_tile(&phases, site)->goal;
    if (mask_has(board->present, TILE_ALTAR))
        phases.altar_count = grid_count(board->map, TILE_ALTAR);
    for (int i = 0; used && i < used->count; i++) {
        int site = board_site(board, board_spot(board, used->items[i]));
        if (site >= 0)
            bit_set(phases.key, site);
    }
    intern(&phases);
    return phases;
}

void phases_free(Phases *phases) {
    keyset_free(&phases->used);
    keyset_free(&phases->climates);
    free(phases->phases);
    free(phases->next);
    free(phases->key);
}

static int after_step(Phases *phases, int phase, int site) {
    const uint64_t *used = keyset_key(&phases->used, phase);
    const Tile *tile = site_tile(phases, site);
    if (bit_get(used, site))
        return phase;
    if (phases->held_in != phase)
        take_stock(phases, used);
    phases->held_in = phase;
    if (tile->spends && phases->held[tile->spends] <= 0)
        return PHASE_BLOCKED;
    if (tile->accepts && phases->held[tile->accepts] <= 0)
        return phase;
    /* A second pair of boots changes nothing. */
    if (board_holds(phases->board, phases_spot(phases, site), phases->keepsakes) &&
        phases->held[tile->gives] > 0)
        return phase;
    memcpy(phases->key, used, (size_t)phases->used.words * sizeof *used);
    bit_set(phases->key, site);
    return intern(phases);
}

int phases_work_out(Phases *phases, int phase, int site) {
    int after = after_step(phases, phase, site);
    return phases->next[phase * phases->row + site] = after;
}
