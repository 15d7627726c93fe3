/* Counting room grids a cell at a time. All that the cells still to come need to know is the
 * frontier: which doors lead across it, which of those are joined behind it, and the features so
 * far. Grids with the same frontier are counted together, in a row of counts by their number of
 * rooms. The counts are of one width that none can outgrow, so two rows add as two long numbers. */
#include "solver/kinds/rooms/rooms.h"

#include <string.h>

enum { WIDTH_MAX = 13, PARTS = 16, TALLY_BITS = 12, LAYER_BYTES_MAX = 320 << 20 };

typedef struct {
    uint8_t parts[WIDTH_MAX + 1]; /* behind each column's door, and last the door from the west */
    bool has_initial[PARTS];
    bool finished; /* the one part that there may be is closed off */
    int tallies[FEATURES];
} Frontier;

typedef struct {
    KeySet frontiers;
    VEC(mp_limb_t) rows;
} Layer;

typedef struct {
    const Level *level;
    Range features[FEATURES], rooms;
    bool one_part; /* with one initial room at most, it does not matter which part has it */
    int limbs;     /* of a count */
    int most; /* rooms that a row tells apart; with no upper limit, the last count is "or more" */
    int cell;
} Census;

/* Parts are renumbered in order, so that equal frontiers have equal keys. */
static void pack(const Frontier *frontier, uint64_t key[2]) {
    uint8_t names[PARTS] = {0}, named = 0;
    key[0] = 0;
    key[1] = frontier->finished;
    for (int i = 0; i <= WIDTH_MAX; i++) {
        int part = frontier->parts[i];
        if (part && !names[part]) {
            names[part] = ++named;
            key[1] |= (uint64_t)frontier->has_initial[part] << named;
        }
        key[0] |= (uint64_t)names[part] << 4 * i;
    }
    for (int i = 0; i < FEATURES; i++)
        key[1] |= (uint64_t)frontier->tallies[i] << (PARTS + TALLY_BITS * i);
}

static Frontier unpack(const uint64_t key[2]) {
    Frontier frontier;
    for (int i = 0; i <= WIDTH_MAX; i++)
        frontier.parts[i] = key[0] >> 4 * i & 15;
    for (int i = 0; i < PARTS; i++)
        frontier.has_initial[i] = i > 0 && key[1] >> i & 1;
    frontier.finished = key[1] & 1;
    for (int i = 0; i < FEATURES; i++)
        frontier.tallies[i] = (int)(key[1] >> (PARTS + TALLY_BITS * i) & ((1 << TALLY_BITS) - 1));
    return frontier;
}

/* A tally with no upper limit stops at its lower one. */
static bool count_in(const Census *census, Frontier *frontier, const Tile *room) {
    int left = grid_area(&census->level->pins) - census->cell - 1;
    for (int i = 0; i < FEATURES; i++) {
        Range range = census->features[i];
        int *tally = &frontier->tallies[i];
        *tally += room->doors && i == (int)feature_of(room) &&
                  (range.max < RANGE_OPEN || *tally < range.min);
        if (*tally > range.max || *tally + left < range.min)
            return false;
    }
    return true;
}

static bool finish(const Census *census, Frontier *frontier) {
    static const uint8_t NO_PARTS[WIDTH_MAX + 1];
    frontier->finished = true;
    return census->one_part && frontier->tallies[FEATURE_INITIAL] == 1 &&
           memcmp(frontier->parts, NO_PARTS, sizeof NO_PARTS) == 0;
}

/* False if the room does not fit, or closes off a part that has no initial room. */
static bool advance(const Census *census, Frontier *frontier, const Tile *room) {
    const Grid *pins = &census->level->pins;
    Point at = grid_point(pins, census->cell);
    int north = frontier->parts[at.x], west = frontier->parts[WIDTH_MAX], own = PARTS - 1;
    bool east = room->doors >> EAST & 1, south = room->doors >> SOUTH & 1, goes_on = east || south;
    if ((room->doors >> NORTH & 1) != !!north || (room->doors >> WEST & 1) != !!west ||
        (east && at.x == pins->width - 1) || (south && at.y == pins->height - 1) ||
        (frontier->finished && room->doors) || !count_in(census, frontier, room))
        return false;
    frontier->has_initial[own] =
        !census->one_part &&
        (room->start || frontier->has_initial[north] || frontier->has_initial[west]);
    frontier->parts[at.x] = (uint8_t)(south ? own : 0);
    frontier->parts[WIDTH_MAX] = (uint8_t)(east ? own : 0);
    for (int i = 0; i < pins->width; i++) {
        if (frontier->parts[i] && (frontier->parts[i] == north || frontier->parts[i] == west)) {
            frontier->parts[i] = (uint8_t)own;
            goes_on = true;
        }
    }
    return goes_on || !room->doors || frontier->has_initial[own] || finish(census, frontier);
}

static int row_limbs(const Census *census) {
    return (census->most + 1) * census->limbs;
}

/* The frontier's row, which begins at zero; NULL if there is no room for it. */
static mp_limb_t *layer_row(Layer *layer, const Census *census, const Frontier *frontier) {
    uint64_t key[2];
    pack(frontier, key);
    int length = row_limbs(census), start = layer->rows.count;
    size_t bytes =
        (size_t)layer->frontiers.count * ((size_t)length * sizeof(mp_limb_t) + 2 * sizeof key);
    int number = bytes < LAYER_BYTES_MAX / 2 ? keyset_add(&layer->frontiers, key) : -1;
    if (number * length == start) {
        VEC_RESERVE(&layer->rows, start + length);
        mpn_zero(layer->rows.items + start, length);
        layer->rows.count += length;
    }
    return number < 0 ? NULL : layer->rows.items + number * length;
}

/* Adds the grids of `row`, each with `added` more rooms: 0 or 1. */
static bool layer_add(Layer *layer, const Census *census, const Frontier *frontier,
                      const mp_limb_t *row, int added) {
    int limbs = census->limbs, last = census->most * limbs, shift = added * limbs;
    int kept = row_limbs(census) - shift;
    bool piles_up = added && census->rooms.max == RANGE_OPEN;
    if (!piles_up && (kept == 0 || mpn_zero_p(row, kept)))
        return true;
    mp_limb_t *sum = layer_row(layer, census, frontier);
    if (sum && kept)
        mpn_add_n(sum + shift, sum + shift, row, kept);
    if (sum && piles_up)
        mpn_add_n(sum + last, sum + last, row + last, limbs);
    return sum != NULL;
}

static void layer_free(Layer *layer) {
    VEC_FREE(&layer->rows);
    keyset_free(&layer->frontiers);
}

static bool next_layer(const Census *census, Layer *layer, const Job *job) {
    const Level *level = census->level;
    TileId pin = level->pins.cells[census->cell];
    Layer next = {.frontiers.words = 2};
    bool fits = true;
    for (int i = 0; fits && i < layer->frontiers.count; i++) {
        Frontier before = unpack(keyset_key(&layer->frontiers, i));
        const mp_limb_t *row = layer->rows.items + i * row_limbs(census);
        for (int id = 0; fits && id < level->tiles.count; id++) {
            const Tile *room = &level->tiles.tiles[id];
            Frontier after = before;
            if ((pin == TILE_FREE || pin == id) && advance(census, &after, room))
                fits = layer_add(&next, census, &after, row, room->doors != 0);
        }
        fits = fits && (i % 1024 || !job_expired(job));
    }
    layer_free(layer);
    *layer = next;
    return fits;
}

/* The cells before a free one settle its north and west doors, which leaves it so many choices. */
static int limbs_for_any_count(const Level *level) {
    int alike[1 << DIRECTIONS] = {0}, choices = 1, bits = 0;
    for (int id = 0; id < level->tiles.count; id++)
        choices =
            int_max(choices, ++alike[level->tiles.tiles[id].doors & (1 << NORTH | 1 << WEST)]);
    while (1 << bits < choices)
        bits++;
    return bits * grid_count(&level->pins, TILE_FREE) / GMP_NUMB_BITS + 1;
}

static Census census_of(const Level *level) {
    Census census = {.level = level, .rooms = {0, RANGE_OPEN}, .limbs = limbs_for_any_count(level)};
    for (int i = 0; i < FEATURES; i++)
        census.features[i] = census.rooms;
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on)
            *(rule->type == &ROOMS_TOTAL ? &census.rooms : &census.features[rule->choice]) =
                rule->range;
    census.one_part = census.features[FEATURE_INITIAL].max <= 1;
    census.most = int_min(grid_area(&level->pins),
                          census.rooms.max == RANGE_OPEN ? census.rooms.min : census.rooms.max);
    return census;
}

static void add_up(const Census *census, const Layer *layer, mpz_t total) {
    for (int at = 0; at < layer->rows.count; at += census->limbs) {
        mpz_t count;
        if (at % row_limbs(census) / census->limbs >= census->rooms.min)
            mpz_add(total, total, mpz_roinit_n(count, layer->rows.items + at, census->limbs));
    }
}

static bool count_by_frontiers(const Level *level, mpz_t total, Job *job) {
    Census census = census_of(level);
    Job within = job_within(job); /* some time is kept back, to find a lower bound in */
    within.deadline = job->deadline > 0 ? (job_clock() + 9 * job->deadline) / 10 : 0;
    Layer layer = {.frontiers.words = 2};
    mp_limb_t *empty_grid = layer_row(&layer, &census, &(Frontier){0});
    bool fits = empty_grid != NULL;
    if (fits)
        *empty_grid = 1;
    for (; fits && census.cell < grid_area(&level->pins); census.cell++) {
        fits = next_layer(&census, &layer, &within);
        job_progress(job, "counting: %d%%", 100 * census.cell / grid_area(&level->pins));
    }
    if (fits)
        add_up(&census, &layer, total);
    layer_free(&layer);
    return fits;
}

Outcome rooms_count(const Level *level, mpz_t total, Job *job) {
    bool suits = !rules_find(&level->rules, &ROOMS_ROUTE) && level->pins.width <= WIDTH_MAX &&
                 grid_area(&level->pins) < 1 << TALLY_BITS;
    return suits && count_by_frontiers(level, total, job) ? OUTCOME_OK
                                                          : engine_count(level, total, job);
}
