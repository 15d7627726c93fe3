#include "tests/support/oracle.h"

#include "solver/kinds/dungeon/rules/rules.h"

const char ODD_TILES[] =
    "tile 1 gate exit needs key; tile 2 shop spends gem gives key; tile 3 lever goal; "
    "tile 4 drain accepts boots; tile 5 toll exit spends key; tile 6 chute oneway S gives boots";

static const Tile *tile_at(const Oracle *oracle, int cell) {
    return &oracle->tiles->tiles[oracle->map->cells[cell]];
}

static bool holds(const Oracle *oracle, uint32_t used, ItemId item) {
    int count = 0;
    for (; used; used &= used - 1) {
        const Tile *tile = tile_at(oracle, __builtin_ctz(used));
        count += (tile->gives == item) - (tile->spends == item) - (tile->accepts == item);
    }
    return count > 0;
}

static int state_for(Oracle *oracle, int cell, uint32_t used, int depth) {
    for (int i = 0; i < oracle->states.count; i++)
        if (oracle->states.items[i].cell == cell && oracle->states.items[i].used == used)
            return i;
    bool won = tile_at(oracle, cell)->exit;
    for (int other = 0; other < grid_area(oracle->map); other++)
        won &= !tile_at(oracle, other)->goal || used >> other & 1;
    VEC_PUSH(
        &oracle->states,
        (OracleState){.cell = cell, .used = used, .depth = depth, .won = won, .winnable = won});
    return oracle->states.count - 1;
}

static int step(Oracle *oracle, OracleState from, Direction way) {
    int cell = grid_neighbour(oracle->map, from.cell, way);
    if (cell < 0 || from.won)
        return ORACLE_NONE;
    const Tile *here = tile_at(oracle, from.cell), *there = tile_at(oracle, cell);
    bool used = from.used >> cell & 1;
    if (there->solid || there->deadly || (here->oneway && here->direction != way) ||
        (there->oneway && there->direction == direction_opposite(way)) ||
        (there->needs && !holds(oracle, from.used, there->needs)) ||
        (there->spends && !used && !holds(oracle, from.used, there->spends)))
        return ORACLE_NONE;
    bool uses = there->accepts ? holds(oracle, from.used, there->accepts)
                               : there->gives || there->spends || there->goal;
    return state_for(oracle, cell, from.used | (uint32_t)uses << cell, from.depth + 1);
}

static int leg_of(const Oracle *oracle, const OracleState *state) {
    bool gem = false, altars_left = false;
    for (int cell = 0; cell < grid_area(oracle->map); cell++) {
        gem |= oracle->map->cells[cell] == TILE_GEM && state->used >> cell & 1;
        altars_left |= oracle->map->cells[cell] == TILE_ALTAR && !(state->used >> cell & 1);
    }
    return oracle->leg_count == 1 || !gem ? 0 : altars_left ? 1 : 2;
}

/* The fewest steps in the leg, or onto the tile, from the start to each state. */
static int *cheapest(const Oracle *oracle, int leg, int tile) {
    int *costs = NEW(int, oracle->states.count);
    for (int i = 1; i < oracle->states.count; i++)
        costs[i] = NUMBER_MAX;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < oracle->states.count * DIRECTIONS; i++) {
            const OracleState *from = &oracle->states.items[i / DIRECTIONS];
            int to = from->next[i % DIRECTIONS];
            if (to == ORACLE_NONE)
                continue;
            int cost = costs[i / DIRECTIONS] +
                       (leg >= 0 ? leg_of(oracle, from) == leg
                                 : oracle->map->cells[oracle->states.items[to].cell] == tile);
            changed |= cost < costs[to];
            costs[to] = int_min(costs[to], cost);
        }
    }
    return costs;
}

static int cheapest_win(const Oracle *oracle, int leg, int tile) {
    int *costs = cheapest(oracle, leg, tile), best = NUMBER_MAX;
    for (int i = 0; i < oracle->states.count; i++)
        best = oracle->states.items[i].won ? int_min(best, costs[i]) : best;
    free(costs);
    return best == NUMBER_MAX ? ORACLE_NONE : best;
}

static void spread_hope(Oracle *oracle) {
    for (bool changed = true; changed;) {
        changed = false;
        VEC_EACH (OracleState, state, &oracle->states)
            for (int way = 0; way < DIRECTIONS && !state->winnable; way++)
                if (state->next[way] != ORACLE_NONE &&
                    oracle->states.items[state->next[way]].winnable)
                    changed = state->winnable = true;
    }
}

Oracle oracle_new(const Tileset *tiles, const Grid *map) {
    Oracle oracle = {.tiles = tiles,
                     .map = map,
                     .route = ORACLE_NONE,
                     .softlock = ORACLE_NONE,
                     .leg_count = grid_count(map, TILE_ALTAR) ? 3 : 1};
    int starts = 0, exits = 0, start = 0;
    for (int cell = 0; cell < grid_area(map); cell++) {
        starts += tile_at(&oracle, cell)->start;
        exits += tile_at(&oracle, cell)->exit;
        start = tile_at(&oracle, cell)->start ? cell : start;
        oracle.unreached |=
            (uint32_t)(!tile_at(&oracle, cell)->solid && !tile_at(&oracle, cell)->deadly) << cell;
    }
    if (starts == 1 && exits > 0)
        state_for(&oracle, start, 0, 0);
    for (int i = 0; i < oracle.states.count * DIRECTIONS; i++) {
        int next = step(&oracle, oracle.states.items[i / DIRECTIONS], (Direction)(i % DIRECTIONS));
        oracle.states.items[i / DIRECTIONS].next[i % DIRECTIONS] = next;
    }
    spread_hope(&oracle);
    for (int i = oracle.states.count - 1; i >= 0; i--) {
        const OracleState *state = &oracle.states.items[i];
        oracle.unreached &= ~(1U << state->cell);
        oracle.route = state->won ? state->depth : oracle.route;
        oracle.softlock =
            !state->winnable && oracle.states.items[0].winnable ? state->depth : oracle.softlock;
    }
    for (int leg = 0; oracle.route != ORACLE_NONE && leg < oracle.leg_count; leg++)
        oracle.legs[leg] = cheapest_win(&oracle, leg, 0);
    return oracle;
}

void oracle_free(Oracle *oracle) {
    VEC_FREE(&oracle->states);
}

int oracle_fewest_onto(const Oracle *oracle, TileId tile) {
    return cheapest_win(oracle, -1, tile);
}

bool oracle_out_of_order(const Oracle *oracle, TileId earlier, TileId later) {
    int *costs = cheapest(oracle, -1, earlier);
    bool found = false;
    for (int i = 0; i < oracle->states.count; i++)
        found |= costs[i] == 0 && oracle->states.items[i].winnable &&
                 oracle->map->cells[oracle->states.items[i].cell] == later;
    free(costs);
    return found;
}

const OracleState *oracle_replay(const Oracle *oracle, const char *moves) {
    int state = 0;
    for (; *moves && state != ORACLE_NONE; moves++)
        state = oracle->states.items[state].next[direction_of_letter(*moves)];
    return state == ORACLE_NONE ? NULL : &oracle->states.items[state];
}

static bool keeps_rule_of_play(const Oracle *oracle, const Rule *rule) {
    const char *name = rule_name(rule);
    if (string_is(name, "connected") || string_is(name, "no-softlock"))
        return string_is(name, "connected") ? !oracle->unreached : oracle->softlock == ORACLE_NONE;
    bool keeps = oracle->route != ORACLE_NONE || rule_sense(rule);
    for (int leg = 0; string_is(name, "min-leg") && leg < oracle->leg_count; leg++)
        keeps &= oracle->legs[leg] >= rule_leg(rule, leg, oracle->map);
    if (string_is(name, "route"))
        keeps &= range_contains(rule->range, oracle->route);
    if (string_is(name, "must"))
        keeps &= oracle_fewest_onto(oracle, rule->tiles[0]) >= rule->number;
    return keeps && !(string_is(name, "before") &&
                      oracle_out_of_order(oracle, rule->tiles[0], rule->tiles[1]));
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
