/* Counting room grids a cell at a time. All that the cells still to come need to know is the
 * frontier: which doors lead across it, which of those are joined behind it, and the tallies so
 * far. Grids with the same frontier are counted together. */
#include "solver/kinds/rooms/rooms.h"

enum {
    WIDTH_MAX = 13,
    PARTS = 16,
    FRONTIERS_MAX = 1 << 20,
    TALLIES = FEATURES + 1,
    TALLY_BITS = 12
};

typedef struct {
    uint8_t parts[WIDTH_MAX + 1]; /* behind each column's door, and last the door from the west */
    bool has_initial[PARTS];
    int tallies[TALLIES]; /* each feature, and then all rooms */
} Frontier;

typedef struct {
    KeySet frontiers;
    VEC(MP_INT) counts;
} Layer;

typedef struct {
    const Level *level;
    Range ranges[TALLIES];
    int cell;
} Census;

/* Parts are renumbered in order, so that equal frontiers have equal keys. */
static void pack(const Frontier *frontier, uint64_t key[2]) {
    uint8_t names[PARTS] = {0}, named = 0;
    key[0] = key[1] = 0;
    for (int i = 0; i <= WIDTH_MAX; i++) {
        int part = frontier->parts[i];
        if (part && !names[part]) {
            names[part] = ++named;
            key[1] |= (uint64_t)frontier->has_initial[part] << named;
        }
        key[0] |= (uint64_t)names[part] << 4 * i;
    }
    for (int i = 0; i < TALLIES; i++)
        key[1] |= (uint64_t)frontier->tallies[i] << (PARTS + TALLY_BITS * i);
}

static Frontier unpack(const uint64_t key[2]) {
    Frontier frontier;
    for (int i = 0; i <= WIDTH_MAX; i++)
        frontier.parts[i] = key[0] >> 4 * i & 15;
    for (int i = 0; i < PARTS; i++)
        frontier.has_initial[i] = key[1] >> i & 1;
    for (int i = 0; i < TALLIES; i++)
        frontier.tallies[i] = (int)(key[1] >> (PARTS + TALLY_BITS * i) & ((1 << TALLY_BITS) - 1));
    return frontier;
}

/* A tally with no upper limit stops at its lower one. */
static bool count_in(const Census *census, Frontier *frontier, const Tile *room) {
    int left = grid_area(&census->level->pins) - census->cell - 1;
    for (int i = 0; i < TALLIES; i++) {
        Range range = census->ranges[i];
        int *tally = &frontier->tallies[i];
        *tally += room->doors && (i == FEATURES || i == (int)feature_of(room)) &&
                  (range.max < RANGE_OPEN || *tally < range.min);
        if (*tally > range.max || *tally + left < range.min)
            return false;
    }
    return true;
}

/* False if the room does not fit, or closes off a part that has no initial room. */
static bool advance(const Census *census, Frontier *frontier, const Tile *room) {
    const Grid *pins = &census->level->pins;
    Point at = grid_point(pins, census->cell);
    int north = frontier->parts[at.x], west = frontier->parts[WIDTH_MAX], own = PARTS - 1;
    bool east = room->doors >> EAST & 1, south = room->doors >> SOUTH & 1, goes_on = east || south;
    if ((room->doors >> NORTH & 1) != !!north || (room->doors >> WEST & 1) != !!west ||
        (east && at.x == pins->width - 1) || (south && at.y == pins->height - 1) ||
        !count_in(census, frontier, room))
        return false;
    frontier->has_initial[own] =
        room->start || frontier->has_initial[north] || frontier->has_initial[west];
    frontier->parts[at.x] = (uint8_t)(south ? own : 0);
    frontier->parts[WIDTH_MAX] = (uint8_t)(east ? own : 0);
    for (int i = 0; i < pins->width; i++) {
        if (frontier->parts[i] && (frontier->parts[i] == north || frontier->parts[i] == west)) {
            frontier->parts[i] = (uint8_t)own;
            goes_on = true;
        }
    }
    return goes_on || !room->doors || frontier->has_initial[own];
}

static bool layer_add(Layer *layer, const Frontier *frontier, mpz_srcptr count) {
    uint64_t key[2];
    pack(frontier, key);
    int number = layer->counts.count < FRONTIERS_MAX ? keyset_add(&layer->frontiers, key) : -1;
    if (number == layer->counts.count) {
        VEC_PUSH(&layer->counts, (MP_INT){0});
        mpz_init(&layer->counts.items[number]);
    }
    if (number >= 0)
        mpz_add(&layer->counts.items[number], &layer->counts.items[number], count);
    return number >= 0;
}

static void layer_free(Layer *layer) {
    VEC_EACH (MP_INT, count, &layer->counts)
        mpz_clear(count);
    VEC_FREE(&layer->counts);
    keyset_free(&layer->frontiers);
}

static bool next_layer(const Census *census, Layer *layer, const Job *job) {
    const Level *level = census->level;
    TileId pin = level->pins.cells[census->cell];
    Layer next = {.frontiers.words = 2};
    bool fits = true;
    for (int i = 0; fits && i < layer->counts.count; i++) {
        Frontier before = unpack(keyset_key(&layer->frontiers, i));
        for (int id = 0; fits && id < level->tiles.count; id++) {
            Frontier after = before;
            if ((pin == TILE_FREE || pin == id) && advance(census, &after, &level->tiles.tiles[id]))
                fits = layer_add(&next, &after, &layer->counts.items[i]);
        }
        fits = fits && (i % 4096 || !job_expired(job));
    }
    layer_free(layer);
    *layer = next;
    return fits;
}

static bool count_by_frontiers(const Level *level, mpz_t total, Job *job) {
    Census census = {.level = level};
    for (int i = 0; i < TALLIES; i++)
        census.ranges[i] = (Range){0, RANGE_OPEN};
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on)
            census.ranges[rule->type == &ROOMS_TOTAL ? FEATURES : rule->choice] = rule->range;
    Job within = job_within(job); /* half the time is kept back, to find a lower bound in */
    within.deadline = job->deadline > 0 ? (job_clock() + job->deadline) / 2 : 0;
    Layer layer = {.frontiers.words = 2};
    mpz_set_ui(total, 1);
    bool fits = layer_add(&layer, &(Frontier){0}, total);
    for (; fits && census.cell < grid_area(&level->pins); census.cell++) {
        fits = next_layer(&census, &layer, &within);
        job_progress(job, "counting: %d%%", 100 * census.cell / grid_area(&level->pins));
    }
    mpz_set_ui(total, 0);
    for (int i = 0; fits && i < layer.counts.count; i++)
        mpz_add(total, total, &layer.counts.items[i]);
    layer_free(&layer);
    return fits;
}

Outcome rooms_count(const Level *level, mpz_t total, Job *job) {
    bool suits = !rules_find(&level->rules, &ROOMS_ROUTE) && level->pins.width <= WIDTH_MAX &&
                 grid_area(&level->pins) < 1 << TALLY_BITS;
    return suits && count_by_frontiers(level, total, job) ? OUTCOME_OK
                                                          : engine_count(level, total, job);
}
