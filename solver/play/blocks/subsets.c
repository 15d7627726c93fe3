#include "solver/play/blocks/subsets.h"

enum {
    ENTRIES_MAX = 64 << 20,
    LAYER_MAX = 4 << 20,
    LOOKUPS_MAX = 2000, /* for one position; more would cost more than they save */
    POLL_EVERY = 1 << 14,
};

/* The table is filled by a breadth-first search backwards, a step or a pull at a time. */
typedef struct {
    Square blocks[SUBSET_MAX], player;
} Placing;

typedef VEC(Placing) PlacingList;

typedef struct {
    Subsets *subsets;
    Warehouse *house;
    const Job *job;
    PlacingList found;
    unsigned polls;
    bool failed;
    uint16_t entry; /* what is written for the placings that are found now */
} Filling;

/* At most `cap` + 1. */
static int64_t binomial(int n, int k, int64_t cap) {
    int64_t ways = k <= n;
    for (int i = 1; i <= k && ways && ways <= cap; i++)
        ways = ways * (n - k + i) / i;
    return ways <= cap ? ways : cap + 1;
}

int64_t subsets_entries(const Warehouse *house, int size) {
    if (size > SUBSET_MAX || size > house->block_count || warehouse_has_spares(house) ||
        binomial(house->block_count - 1, size - 1, LOOKUPS_MAX) > LOOKUPS_MAX)
        return INT64_MAX;
    int live = 0;
    for (int square = 0; square < house->size; square++)
        live += house->live[square];
    int64_t entries = binomial(live, size, ENTRIES_MAX) * house->size;
    return entries <= ENTRIES_MAX ? entries : INT64_MAX;
}

static uint16_t *row_of(const Subsets *subsets, const Square *blocks) {
    uint16_t *row = subsets->entries;
    for (int i = 0; i < subsets->size; i++)
        row += subsets->offsets[blocks[i]][i];
    return row;
}

static int index_of(const Placing *placing, int size, Square square) {
    int index = -1;
    for (int i = 0; i < size; i++)
        index = placing->blocks[i] == square ? i : index;
    return index;
}

static inline void visit(Filling *filling, uint16_t *row, Placing placing, Square player) {
    row[player] = filling->entry;
    placing.player = player;
    VEC_PUSH(&filling->found, placing);
}

/* Visits every way to fill up `placing` with targets from number `first` on. */
static void visit_wins(Filling *filling, Placing placing, int placed, int first) {
    const Warehouse *house = filling->house;
    if (placed == filling->subsets->size) {
        uint16_t *row = row_of(filling->subsets, placing.blocks);
        for (int player = 0; player < house->size; player++)
            if (index_of(&placing, placed, (Square)player) < 0)
                visit(filling, row, placing, (Square)player);
        return;
    }
    for (int i = first; i < house->target_count && filling->found.count <= LAYER_MAX; i++) {
        placing.blocks[placed] = house->targets[i];
        visit_wins(filling, placing, placed + 1, i + 1);
    }
}

static void visit_steps(Filling *filling, Placing placing) {
    const Warehouse *house = filling->house;
    uint16_t *row = row_of(filling->subsets, placing.blocks);
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Square next = house->next[placing.player][way];
        if (next != house->size && !row[next] &&
            index_of(&placing, filling->subsets->size, next) < 0)
            visit(filling, row, placing, next);
    }
}

static void visit_pulls(Filling *filling, const Placing *placing) {
    const Warehouse *house = filling->house;
    const Square *next = house->next[placing->player];
    int size = filling->subsets->size;
    for (int i = 0; i < size && house->live[placing->player]; i++) {
        Square block = placing->blocks[i];
        Square back = block == next[NORTH]   ? next[SOUTH]
                      : block == next[SOUTH] ? next[NORTH]
                      : block == next[EAST]  ? next[WEST]
                      : block == next[WEST]  ? next[EAST]
                                             : (Square)house->size;
        if (back == house->size || index_of(placing, size, back) >= 0)
            continue;
        Placing earlier = {0};
        blocks_move(earlier.blocks, placing->blocks, size, i, placing->player);
        uint16_t *row = row_of(filling->subsets, earlier.blocks);
        if (!row[back])
            visit(filling, row, earlier, back);
    }
}

static inline bool may_go_on(Filling *filling) {
    filling->house->work += 2;
    filling->failed |= filling->found.count > LAYER_MAX ||
                       (++filling->polls % POLL_EVERY == 0 && job_expired(filling->job));
    return !filling->failed;
}

/* Goes from the placings of one cost to those that cost one more. */
static void fill_layer(Filling *filling, SokobanMetric metric) {
    for (int i = 0; metric == FEWEST_PUSHES && i < filling->found.count && may_go_on(filling); i++)
        visit_steps(filling, filling->found.items[i]);
    PlacingList layer = filling->found;
    filling->found = (PlacingList){0};
    if (filling->entry > 1) /* too low a cost is still a bound */
        filling->entry--;
    for (int i = 0; i < layer.count && may_go_on(filling); i++) {
        if (metric == FEWEST_MOVES)
            visit_steps(filling, layer.items[i]);
        visit_pulls(filling, &layer.items[i]);
    }
    VEC_FREE(&layer);
}

static bool fill(Subsets *subsets, Warehouse *house, SokobanMetric metric, const Job *job) {
    Filling filling = {subsets, house, job, .entry = SUBSET_DEADLOCK};
    visit_wins(&filling, (Placing){0}, 0, 0);
    while (filling.found.count && !filling.failed)
        fill_layer(&filling, metric);
    VEC_FREE(&filling.found);
    return !filling.failed;
}

bool subsets_build(Subsets *subsets, Warehouse *house, int size, SokobanMetric metric,
                   const Job *job) {
    size_t entries = (size_t)subsets_entries(house, size);
    *subsets = (Subsets){
        .size = size,
        .offsets = mem_zeroed((size_t)house->size, sizeof *subsets->offsets),
        .entries = entries ? calloc(entries, sizeof *subsets->entries) : NULL,
    };
    for (int square = 0, rank = 0; square < house->size; rank += house->live[square++])
        for (int i = 0; i < size; i++)
            subsets->offsets[square][i] =
                (int)binomial(rank, i + 1, ENTRIES_MAX / house->size) * house->size;
    if (subsets->entries && fill(subsets, house, metric, job))
        return true;
    subsets_free(subsets);
    return false;
}

void subsets_free(Subsets *subsets) {
    free(subsets->offsets);
    free(subsets->entries);
    *subsets = (Subsets){0};
}

typedef struct {
    const Subsets *subsets;
    const Square *blocks;
    int count, including, lookups;
} Lookup;

/* The least entry of the subsets that go on from `placed` blocks with those from `first` on. */
static int least_entry(Lookup *lookup, const uint16_t *entry, int placed, int first) {
    const Subsets *subsets = lookup->subsets;
    int left = subsets->size - placed, last = lookup->count - left, least = SUBSET_DEADLOCK;
    if (first <= lookup->including) {
        last = int_min(last, lookup->including);
        first = left == 1 ? lookup->including : first;
    }
    for (int i = first; i <= last && least; i++) {
        const uint16_t *further = entry + subsets->offsets[lookup->blocks[i]][placed];
        int found = left == 1 ? *further : least_entry(lookup, further, placed + 1, i + 1);
        least = int_min(least, found);
        lookup->lookups++;
    }
    return least;
}

int subsets_bound(const Subsets *subsets, Warehouse *house, const Square *blocks, Square player,
                  int including) {
    if (!subsets->size)
        return 0;
    Lookup lookup = {subsets, blocks, house->block_count, including, 0};
    int least = least_entry(&lookup, subsets->entries + player, 0, 0);
    house->work += lookup.lookups / 2;
    return SUBSET_DEADLOCK - least;
}
