#include "tests/support/oracle.h"

#include "solver/kinds/dungeon/rules/rules.h"

#include <assert.h>
#include <string.h>

const char ODD_TILES[] =
    "tile 1 gate exit needs key; tile 2 shop spends gem gives key; tile 3 lever goal; "
    "tile 4 drain accepts boots; tile 5 toll exit spends key; tile 6 chute oneway S gives boots";

static const char LETTERS[] = "NESW9317";

static const Tile *tile_at(const Oracle *oracle, int cell) {
    return &oracle->tiles->tiles[oracle->map->cells[cell]];
}

uint32_t oracle_cells(const Oracle *oracle, TileId tile) {
    uint32_t cells = 0;
    for (int cell = 0; cell < grid_area(oracle->map); cell++)
        cells |= (uint32_t)(oracle->map->cells[cell] == tile) << cell;
    return cells;
}

static int state_for(Oracle *oracle, OraclePosition position, int depth) {
    uint64_t key[sizeof position / sizeof(uint64_t)];
    memcpy(key, &position, sizeof key);
    int number = keyset_add(&oracle->positions, key);
    if (number == oracle->states.count) {
        bool won = oracle_is_won(oracle, &position);
        VEC_PUSH(&oracle->states, (OracleState){.position = position,
                                                .cell = position.cell,
                                                .depth = depth,
                                                .to_win = won ? 0 : ORACLE_NONE,
                                                .won = won,
                                                .winnable = won});
    }
    return number;
}

static OracleStep step_from(Oracle *oracle, int state, int move) {
    OraclePosition before = oracle->states.items[state].position, after = before;
    OracleStep step = {.next = ORACLE_NONE, .first = oracle->entered.count};
    if (oracle->states.items[state].won ||
        (move >= DIRECTIONS && oracle->tiles->moves == MOVES_4) ||
        !oracle_step(oracle, &after, move)) {
        oracle->entered.count = step.first;
        return step;
    }
    step.next = state_for(oracle, after, oracle->states.items[state].depth + 1);
    step.count = oracle->entered.count - step.first;
    step.pushes = after.blocks != before.blocks;
    for (int i = step.first; i < oracle->entered.count; i++)
        step.cells |= 1U << oracle->entered.items[i];
    oracle->unreached &= ~step.cells;
    return step;
}

/* What a play pays for. */
typedef struct {
    int leg; /* a step in this one, unless it is ORACLE_NONE */
    uint32_t cells;
    bool pushes;
    uint32_t forbidden; /* no step enters these */
} Tariff;

static int leg_of(const Oracle *oracle, const OracleState *state) {
    uint32_t used = state->position.used;
    if (oracle->leg_count == 1 || !(oracle_cells(oracle, TILE_GEM) & used))
        return 0;
    return oracle_cells(oracle, TILE_ALTAR) & ~used ? 1 : 2;
}

static int price(const Oracle *oracle, Tariff tariff, const OracleStep *step) {
    int sum = tariff.pushes && step->pushes;
    for (int i = 0; tariff.cells && i < step->count; i++)
        sum += (int)(tariff.cells >> oracle->entered.items[step->first + i] & 1);
    return sum;
}

/* The least that is paid to get to each state, or NUMBER_MAX. */
static int *cheapest(const Oracle *oracle, Tariff tariff, int each_step) {
    int *costs = NEW(int, oracle->states.count);
    for (int i = 1; i < oracle->states.count; i++)
        costs[i] = NUMBER_MAX;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < oracle->states.count; i++) {
            const OracleState *from = &oracle->states.items[i];
            int fare =
                each_step + (tariff.leg != ORACLE_NONE && leg_of(oracle, from) == tariff.leg);
            for (const OracleStep *step = from->steps; step < from->steps + ORACLE_MOVES; step++) {
                if (step->next == ORACLE_NONE || step->cells & tariff.forbidden)
                    continue;
                int cost = costs[i] + fare + price(oracle, tariff, step);
                changed |= cost < costs[step->next];
                costs[step->next] = int_min(costs[step->next], cost);
            }
        }
    }
    return costs;
}

static int or_none(int best) {
    return best >= NUMBER_MAX ? ORACLE_NONE : best;
}

static int cheapest_win(const Oracle *oracle, Tariff tariff) {
    int *costs = cheapest(oracle, tariff, 0), best = NUMBER_MAX;
    for (int i = 0; i < oracle->states.count; i++)
        best = oracle->states.items[i].won ? int_min(best, costs[i]) : best;
    free(costs);
    return or_none(best);
}

static void measure_to_wins(Oracle *oracle) {
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = oracle->states.count * ORACLE_MOVES - 1; i >= 0; i--) {
            OracleState *state = &oracle->states.items[i / ORACLE_MOVES];
            int next = state->steps[i % ORACLE_MOVES].next;
            int rest = next == ORACLE_NONE ? ORACLE_NONE : oracle->states.items[next].to_win;
            if (rest != ORACLE_NONE && (!state->winnable || rest + 1 < state->to_win)) {
                state->to_win = rest + 1;
                changed = state->winnable = true;
            }
        }
    }
}

static void set_out(Oracle *oracle) {
    const Tileset *tiles = oracle->tiles;
    OraclePosition first = {0};
    int starts = 0, ends = tiles->win == WIN_NONE;
    assert(tiles->item_count < ORACLE_ITEMS && grid_area(oracle->map) <= ORACLE_CELLS);
    for (int item = 1; item <= tiles->item_count; item++)
        first.held[item] = (int8_t)tiles->holding[item];
    for (int cell = 0; cell < grid_area(oracle->map); cell++) {
        const Tile *tile = tile_at(oracle, cell);
        starts += tile->start;
        ends += tiles->win == WIN_GOALS ? tile->goal : tile->exit;
        first.cell = tile->start ? cell : first.cell;
        first.blocks |= (uint32_t)tile->pushable << cell;
        oracle->unreached |= (uint32_t)(!tile->solid && !tile->deadly && !tile->pit) << cell;
    }
    if (starts == 1 && ends > 0) {
        state_for(oracle, first, 0);
        oracle->unreached &= ~(1U << first.cell);
    }
}

Oracle oracle_new(const Tileset *tiles, const Grid *map) {
    Oracle oracle = {.tiles = tiles,
                     .map = map,
                     .positions.words = sizeof(OraclePosition) / sizeof(uint64_t),
                     .route = ORACLE_NONE,
                     .softlock = ORACLE_NONE,
                     .leg_count = grid_count(map, TILE_ALTAR) ? 3 : 1};
    set_out(&oracle);
    for (int i = 0; i < oracle.states.count * ORACLE_MOVES; i++) {
        OracleStep step = step_from(&oracle, i / ORACLE_MOVES, i % ORACLE_MOVES);
        oracle.states.items[i / ORACLE_MOVES].steps[i % ORACLE_MOVES] = step;
    }
    measure_to_wins(&oracle);
    for (int i = oracle.states.count - 1; i >= 0; i--) {
        const OracleState *state = &oracle.states.items[i];
        oracle.route = state->won ? state->depth : oracle.route;
        oracle.softlock =
            !state->winnable && oracle.states.items[0].winnable ? state->depth : oracle.softlock;
    }
    for (int leg = 0; oracle.route != ORACLE_NONE && leg < oracle.leg_count; leg++)
        oracle.legs[leg] =
            oracle.leg_count == 1 ? oracle.route : cheapest_win(&oracle, (Tariff){.leg = leg});
    return oracle;
}

void oracle_free(Oracle *oracle) {
    VEC_FREE(&oracle->states);
    VEC_FREE(&oracle->entered);
    keyset_free(&oracle->positions);
}

int oracle_fewest_onto(const Oracle *oracle, TileId tile) {
    return cheapest_win(oracle, (Tariff){.leg = ORACLE_NONE, .cells = oracle_cells(oracle, tile)});
}

int oracle_fewest_pushes(const Oracle *oracle) {
    return cheapest_win(oracle, (Tariff){.leg = ORACLE_NONE, .pushes = true});
}

int oracle_by_way_of(const Oracle *oracle, int cell) {
    int best = NUMBER_MAX;
    VEC_EACH (const OracleState, state, &oracle->states)
        for (const OracleStep *step = state->steps; step < state->steps + ORACLE_MOVES; step++)
            if (step->cells >> cell & 1 && oracle->states.items[step->next].winnable)
                best = int_min(best, state->depth + 1 + oracle->states.items[step->next].to_win);
    return or_none(best);
}

static bool meets_first(const Oracle *oracle, const OracleStep *step, uint32_t early,
                        uint32_t late) {
    for (int i = step->first; i < step->first + step->count; i++)
        if ((early | late) >> oracle->entered.items[i] & 1)
            return late >> oracle->entered.items[i] & 1;
    return false;
}

int oracle_first_met(const Oracle *oracle, uint32_t early, uint32_t late, bool must_win) {
    const OracleState *states = oracle->states.items;
    int *steps = cheapest(oracle, (Tariff){.leg = ORACLE_NONE, .forbidden = early}, 1);
    int best = late >> states[0].cell & 1 && (!must_win || states[0].winnable) ? 0 : NUMBER_MAX;
    for (int i = 0; i < oracle->states.count; i++)
        for (const OracleStep *step = states[i].steps; step < states[i].steps + ORACLE_MOVES;
             step++)
            if (meets_first(oracle, step, early, late) &&
                (!must_win || states[step->next].winnable))
                best = int_min(best, steps[i] + 1);
    free(steps);
    return or_none(best);
}

bool oracle_out_of_order(const Oracle *oracle, TileId earlier, TileId later) {
    return oracle_first_met(oracle, oracle_cells(oracle, earlier), oracle_cells(oracle, later),
                            true) != ORACLE_NONE;
}

const OracleState *oracle_replay(const Oracle *oracle, const char *moves) {
    int state = 0;
    for (; *moves && state != ORACLE_NONE; moves++)
        state = oracle->states.items[state].steps[strchr(LETTERS, *moves) - LETTERS].next;
    return state == ORACLE_NONE ? NULL : &oracle->states.items[state];
}

static bool is_guarded(const Oracle *oracle, const Rule *rule, int cell) {
    uint32_t guards = 0;
    for (int other = 0; other < grid_area(oracle->map); other++)
        if (other != cell && oracle->map->cells[other] == rule->tiles[0] &&
            point_distance(grid_point(oracle->map, cell), grid_point(oracle->map, other)) <=
                rule->number)
            guards |= 1U << other;
    return oracle_first_met(oracle, guards, 1U << cell, false) == ORACLE_NONE;
}

static bool is_aside(const Oracle *oracle, const Rule *rule, int cell) {
    int steps = oracle_by_way_of(oracle, cell);
    return steps == ORACLE_NONE || steps >= oracle->route + rule->number;
}

static bool holds_for_each(const Oracle *oracle, const Rule *rule, TileId tile,
                           bool (*holds)(const Oracle *, const Rule *, int)) {
    for (int cell = 0; cell < grid_area(oracle->map); cell++)
        if (oracle->map->cells[cell] == tile && !holds(oracle, rule, cell))
            return false;
    return true;
}

/* For a level that some play wins. */
static bool keeps_rule_of_wins(const Oracle *oracle, const Rule *rule) {
    const char *name = rule_name(rule);
    bool keeps = true, ordered = string_is(name, "before") || string_is(name, "order");
    for (int leg = 0; string_is(name, "min-leg") && leg < oracle->leg_count; leg++)
        keeps &= oracle->legs[leg] >= rule_leg(rule, leg, oracle->map);
    for (int i = 1; ordered && i < rule->tile_count; i++)
        keeps &= !oracle_out_of_order(oracle, rule->tiles[i - 1], rule->tiles[i]);
    if (string_is(name, "order"))
        return keeps && oracle_fewest_onto(oracle, rule->tiles[rule->tile_count - 1]) > 0;
    if (string_is(name, "route"))
        return range_contains(rule->range, oracle->route);
    if (string_is(name, "pushes"))
        return range_contains(rule->range, oracle_fewest_pushes(oracle));
    if (string_is(name, "must"))
        return oracle_fewest_onto(oracle, rule->tiles[0]) >= rule->number;
    return string_is(name, "aside") ? holds_for_each(oracle, rule, rule->tiles[0], is_aside)
                                    : keeps;
}

static bool keeps_rule_of_play(const Oracle *oracle, const Rule *rule) {
    const char *name = rule_name(rule);
    if (string_is(name, "connected"))
        return !oracle->unreached;
    if (string_is(name, "guards"))
        return holds_for_each(oracle, rule, rule->tiles[1], is_guarded);
    if (string_is(name, "no-softlock"))
        return oracle->softlock == ORACLE_NONE;
    if (rule_sense(rule) || oracle->tiles->win == WIN_NONE)
        return true;
    return oracle->route != ORACLE_NONE && keeps_rule_of_wins(oracle, rule);
}

bool oracle_accepts(const Level *level, const Grid *map) {
    bool accepts = true;
    for (int cell = 0; cell < grid_area(map); cell++)
        accepts &=
            level->pins.cells[cell] == TILE_FREE || level->pins.cells[cell] == map->cells[cell];
    VEC_EACH (const Rule, rule, &level->rules) {
        Offence offence = {0};
        if (accepts && rule->on && dungeon_rule(rule)->check)
            dungeon_rule(rule)->check(level, map, rule, &offence);
        accepts &= offence.message.length == 0;
        offence_free(&offence);
    }
    if (!accepts)
        return false;
    Oracle oracle = oracle_new(&level->tiles, map);
    accepts = oracle.states.count > 0;
    VEC_EACH (const Rule, rule, &level->rules)
        accepts = accepts &&
                  (!rule->on || dungeon_rule(rule)->check || keeps_rule_of_play(&oracle, rule));
    oracle_free(&oracle);
    return accepts;
}
