/* Local search over patches, for what no single window shows: how often each window comes, and how
 * many walls and dead ends there are. Matching the frequencies by search follows Lucas and Volz. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/textures/passes.h"

/* Costs, in sixteenths of a window too many or too few. */
enum {
    WINDOW_COST = 16,
    WALL_COST = 6 * WINDOW_COST,
    DEAD_END_COST = 20 * WINDOW_COST,
    PIECE_COST = 16 * WINDOW_COST,
};

typedef struct {
    Rect region;
    Range wanted;
    int count;
} WallQuota;

typedef struct {
    Weave *weave;
    Grid cells; /* what the figures are of */
    VEC(WallQuota) quotas;
    Range dead_ends_wanted;
    int dead_ends;

    Likeness *likeness; /* NULL unless frequencies matter */
    int *windows;       /* for each corner, the sample's window that is there, or NO_WINDOW */
    int *surplus;       /* of each of those, in sixteenths */
    int64_t mismatch;   /* the sum of those, without their signs */
} Balance;

static bool is_dead_end(const Balance *balance, int cell) {
    const Grid *cells = &balance->cells;
    TileId fixed = cell < 0 ? TILE_WALL : balance->weave->fixed->cells[cell];
    if ((fixed != TILE_FREE && fixed != TILE_FLOOR) || cells->cells[cell] != OPEN)
        return false;
    int open = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(cells, cell, way);
        open += next >= 0 && cells->cells[next] == OPEN;
    }
    return open == 1;
}

static int dead_ends_near(const Balance *balance, int cell) {
    if (!range_is_bounded(balance->dead_ends_wanted))
        return 0;
    int count = is_dead_end(balance, cell);
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        count += is_dead_end(balance, grid_neighbour(&balance->cells, cell, way));
    return count;
}

static void count_window(Balance *balance, int window, int by) {
    if (window == NO_WINDOW)
        return;
    int *surplus = &balance->surplus[window];
    balance->mismatch += abs(*surplus + by) - abs(*surplus);
    *surplus += by;
}

static void update_windows(Balance *balance, int cell) {
    Lexicon *lexicon = &balance->likeness->lexicon;
    Rect corners = weave_windows_over(balance->weave, lexicon->side, cell);
    for (Point at = corners.first; at.y <= corners.last.y; at.y++)
        for (at.x = corners.first.x; at.x <= corners.last.x; at.x++) {
            int corner = grid_cell(&balance->cells, at), *window = &balance->windows[corner];
            count_window(balance, *window, -WINDOW_COST);
            *window = lexicon_complete(lexicon, balance->likeness->outlines[corner])->first;
            count_window(balance, *window, WINDOW_COST);
        }
}

/* Brings the figures up to date with one cell of the weave. Returns whether it had changed. */
static bool update(Balance *balance, int cell) {
    TileId now = balance->weave->cells.cells[cell], before = balance->cells.cells[cell];
    if (now == before)
        return false;
    balance->dead_ends -= dead_ends_near(balance, cell);
    balance->cells.cells[cell] = now;
    balance->dead_ends += dead_ends_near(balance, cell);
    TileId fixed = balance->weave->fixed->cells[cell];
    VEC_EACH (WallQuota, quota, &balance->quotas)
        if ((fixed == TILE_FREE || fixed == TILE_WALL) &&
            rect_contains(quota->region, grid_point(&balance->cells, cell)))
            quota->count += (now == SOLID) - (before == SOLID);
    if (balance->likeness)
        update_windows(balance, cell);
    balance->weave->problem->steps += 8;
    return true;
}

/* The start, the exit and whatever else is put in a dead end take it out of the count. */
static Range dead_ends_wanted(const Problem *problem) {
    enum { TAKEN = 4 };
    Range range = problem_range(problem, "dead-ends");
    int nooks = nooks_needed(problem);
    range.max = range.max < RANGE_OPEN ? range.max + nooks : range.max;
    range.min = range.min ? int_min(range.min + nooks + TAKEN, range.max) : 0;
    return range;
}

static void add_quotas(Balance *balance) {
    const Problem *problem = balance->weave->problem;
    const Grid *map = &balance->cells;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        Range range;
        if (!problem_in_force(problem, rule))
            continue;
        if (dungeon_rule_is(rule, &RULE_WALLS))
            VEC_PUSH(&balance->quotas, (WallQuota){grid_rect(map), walls_in_tiles(rule, map), 0});
        else if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == TILE_WALL)
            VEC_PUSH(&balance->quotas, (WallQuota){count_region(rule, map), rule->range, 0});
        else if (problem_bounds(problem, rule, "walls", &range))
            VEC_PUSH(&balance->quotas, (WallQuota){grid_rect(map), range, 0});
    }
}

static void expect_windows(Balance *balance) {
    const Windows *sample = balance->likeness->lexicon.windows;
    const Grid *map = &balance->cells;
    int64_t total = 0, places = (int64_t)int_max(0, map->width - sample->side + 1) *
                                int_max(0, map->height - sample->side + 1);
    balance->windows = NEW(int, grid_area(map));
    balance->surplus = NEW(int, sample->count);
    for (int cell = 0; cell < grid_area(map); cell++)
        balance->windows[cell] = NO_WINDOW;
    for (int i = 0; i < sample->count; i++)
        total += sample->items[i].weight;
    for (int i = 0; i < sample->count; i++)
        count_window(balance, i, (int)(-WINDOW_COST * places * sample->items[i].weight / total));
}

static Balance balance_new(Weave *weave) {
    Balance balance = {weave, grid_new(weave->cells.width, weave->cells.height, UNSET),
                       .dead_ends_wanted = dead_ends_wanted(weave->problem),
                       .likeness = weave->likenesses.items};
    add_quotas(&balance);
    if (balance.likeness)
        expect_windows(&balance);
    for (int cell = 0; cell < grid_area(&weave->cells); cell++)
        update(&balance, cell);
    return balance;
}

/* What the rules have against it. */
static int64_t excess(const Balance *balance) {
    int64_t sum =
        DEAD_END_COST * (int64_t)range_distance(balance->dead_ends_wanted, balance->dead_ends);
    VEC_EACH (const WallQuota, quota, &balance->quotas)
        sum += WALL_COST * (int64_t)range_distance(quota->wanted, quota->count);
    return sum;
}

static Point point_in(Random *random, Rect rect) {
    int x = random_between(random, rect.first.x, rect.last.x);
    return (Point){x, random_between(random, rect.first.y, rect.last.y)};
}

/* Where a patch might help, and which way it should lean. */
static Point aim(Balance *balance) {
    Weave *weave = balance->weave;
    Rect region = grid_rect(&balance->cells);
    int broken = 0, area = grid_area(&balance->cells);
    weave->lean = 0;
    VEC_EACH (const WallQuota, quota, &balance->quotas)
        if (!range_contains(quota->wanted, quota->count) &&
            random_below(weave->random, ++broken) == 0) {
            region = weave_around(weave, quota->region, 0);
            weave->lean =
                random_between(weave->random, 1, 4) * (quota->count < quota->wanted.min ? 1 : -1);
        }
    Point at = point_in(weave->random, region);
    if (balance->dead_ends <= balance->dead_ends_wanted.max ||
        random_below(weave->random, broken + 1))
        return at;
    int cell = grid_cell(&balance->cells, at);
    for (; !is_dead_end(balance, cell); weave->problem->steps++)
        cell = (cell + 1) % area;
    return grid_point(&balance->cells, cell);
}

/* With a sample, a few tiles each way are drawn anew; without, one is turned over. */
static bool propose(Weave *weave, Point at, Rect *changed) {
    Random *random = weave->random;
    if (weave->likenesses.count && random_percent(random, 80)) {
        int across = random_between(random, 0, weave_reach(weave) + 1);
        int down = random_between(random, 0, weave_reach(weave) + 1);
        Point first = {at.x - across / 2, at.y - down / 2};
        *changed = weave_around(weave, (Rect){first, {first.x + across, first.y + down}}, 1);
        return weave_patch(weave, (Patch){*changed, NULL, 0});
    }
    int cell = grid_cell(&weave->cells, point_in(random, weave_around(weave, (Rect){at, at}, 1)));
    int fact = fact_of(cell, weave->cells.cells[cell] == OPEN);
    return !weave->held[cell] &&
           (weave->lean > 0) - (weave->lean < 0) != (fact_is_solid(fact) ? -1 : 1) &&
           try_facts(weave, &(IntList){&fact, 1, 1}, 0, changed);
}

static void try_patch(Balance *balance, bool may_part, IntList *changes) {
    Weave *weave = balance->weave;
    int64_t before = excess(balance) + balance->mismatch;
    Rect rect;
    weave->problem->steps += 10;
    if (!propose(weave, aim(balance), &rect))
        return;
    changes->count = 0;
    VEC_EACH (const int, cell, &weave->unpicked)
        if (update(balance, *cell))
            VEC_PUSH(changes, *cell);
    int64_t gain = before - excess(balance) - balance->mismatch;
    int pieces = changes->count && gain >= -PIECE_COST * may_part ? pieces_gained(weave, rect) : 0;
    if (may_part ? gain >= PIECE_COST * pieces : gain >= 0 && pieces <= 0) {
        weave_keep(weave);
        return;
    }
    weave_undo(weave);
    VEC_EACH (const int, cell, changes)
        update(balance, *cell);
}

void balance_weave(Weave *weave, int blending, bool may_part) {
    enum { BLENDED_AREA_MAX = 40000, PATIENCE_PER_CELL = 600 };
    Problem *problem = weave->problem;
    Balance balance = balance_new(weave);
    int64_t area = grid_area(&weave->cells), least = excess(&balance), improved = problem->steps;
    int64_t blended_area = !balance.likeness         ? 0
                           : area < BLENDED_AREA_MAX ? area
                                                     : BLENDED_AREA_MAX;
    int64_t blended = problem->steps + blending * blended_area;
    IntList changes = {0};
    while ((problem->steps < blended ||
            (excess(&balance) && problem->steps - improved < PATIENCE_PER_CELL * area)) &&
           !job_expired(problem->job)) {
        try_patch(&balance, may_part, &changes);
        if (excess(&balance) < least) {
            least = excess(&balance);
            improved = problem->steps;
        }
    }
    weave->lean = 0;
    VEC_FREE(&changes);
    VEC_FREE(&balance.quotas);
    grid_free(&balance.cells);
    free(balance.windows);
    free(balance.surplus);
}
