#include "solver/kinds/dungeon/rules/windows.h"

#include "src/base/keyset.h"

/* Windows and their weights, as they are being counted. */
typedef struct {
    KeySet seen;
    IntList weights;
} Tally;

static void tally_add(Tally *tally, uint64_t bits, int weight) {
    int number = keyset_add(&tally->seen, &bits);
    if (number < 0)
        mem_exhausted();
    if (number == tally->weights.count)
        VEC_PUSH(&tally->weights, 0);
    tally->weights.items[number] += weight;
}

static void tally_free(Tally *tally) {
    keyset_free(&tally->seen);
    VEC_FREE(&tally->weights);
}

uint64_t windows_read(const Windows *windows, const Grid *map, Point corner) {
    const TileId *row = map->cells + grid_cell(map, corner);
    uint64_t bits = 0;
    for (int y = 0, bit = 0; y < windows->side; y++)
        for (int x = 0; x < windows->side; x++)
            bits |= (uint64_t)windows->solid[row[y * map->width + x]] << bit++;
    return bits;
}

static uint64_t turned(uint64_t bits, int side, bool transpose) {
    uint64_t next = 0;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            next |= (bits >> (y * side + x) & 1)
                    << (transpose ? x * side + y : (side - 1 - y) * side + x);
    return next;
}

static Tally tally_sample(const Windows *reader, const Grid *sample) {
    Windows gaps = {.side = reader->side, .solid[TILE_FREE] = true};
    Tally upright = {.seen.words = 1}, all = {.seen.words = 1};
    for (Point at = {0}; at.y + reader->side <= sample->height; at.y++)
        for (at.x = 0; at.x + reader->side <= sample->width; at.x++)
            if (!windows_read(&gaps, sample, at))
                tally_add(&upright, windows_read(reader, sample, at), 1);
    for (int i = 0; i < upright.weights.count; i++) {
        uint64_t bits = *keyset_key(&upright.seen, i);
        for (int turn = 0; turn < PATTERN_FORMS; turn++) {
            tally_add(&all, bits, upright.weights.items[i]);
            bits = turned(bits, reader->side, turn % 2);
        }
    }
    tally_free(&upright);
    return all;
}

static int by_bits(const void *a, const void *b) {
    uint64_t first = ((const SampleWindow *)a)->bits, second = ((const SampleWindow *)b)->bits;
    return (first > second) - (first < second);
}

Windows *windows_of(const Level *level, const Rule *like) {
    Windows *windows = NEW(Windows, 1);
    windows->side = like->number;
    for (int tile = 0; tile < level->tiles.count; tile++)
        windows->solid[tile] = level->tiles.tiles[tile].solid;
    Grid sample = rule_pattern(like, level);
    Tally tally = tally_sample(windows, &sample);
    windows->count = tally.weights.count;
    windows =
        mem_resize(windows, 1, sizeof *windows + sizeof(SampleWindow) * (size_t)windows->count);
    for (int i = 0; i < windows->count; i++) {
        windows->items[i] = (SampleWindow){*keyset_key(&tally.seen, i), tally.weights.items[i]};
        if (windows->side <= WINDOW_TABLE_SIDE)
            bit_set(windows->table, (int)windows->items[i].bits);
    }
    qsort(windows->items, (size_t)windows->count, sizeof(SampleWindow), by_bits);
    tally_free(&tally);
    grid_free(&sample);
    return windows;
}

bool windows_have(const Windows *windows, uint64_t bits) {
    if (windows->side <= WINDOW_TABLE_SIDE)
        return bit_get(windows->table, (int)bits);
    return bsearch(&(SampleWindow){.bits = bits}, windows->items, (size_t)windows->count,
                   sizeof(SampleWindow), by_bits);
}
