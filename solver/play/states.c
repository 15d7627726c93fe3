#include "solver/play/states.h"

#include <string.h>

/* SEARCH_BYTES is what the searches that may run at one time keep for a node, besides its arcs
 * turned round. */
enum { SEARCH_BYTES = 56, KEY_SLOT_BYTES = 8, WORK_PER_POLL = 1 << 14, FIRST_NODES = 128 };

static int64_t bytes_for(const States *states, int64_t nodes, int64_t patches, int64_t situations) {
    int64_t node = (int64_t)sizeof(StateNode) + SEARCH_BYTES +
                   2 * (int64_t)sizeof(Arc) * states->game->move_count;
    int64_t patch = (int64_t)(sizeof(Patch) + sizeof(uint64_t)) + KEY_SLOT_BYTES;
    int64_t situation = (int64_t)sizeof(Situation) +
                        (int64_t)sizeof(uint64_t) * states->packing.words + KEY_SLOT_BYTES;
    return nodes * node + patches * patch + situations * situation;
}

/* Whether the graph fits its allowance with those capacities. */
static bool fits(States *states, int64_t nodes, int64_t patches, int64_t situations) {
    if (bytes_for(states, nodes, patches, situations) > states->allowance.bytes)
        states->halt = HALT_MEMORY;
    return !states->halt;
}

/* The array with room for `count`; or as it was, and a halt. */
static void *enlarged(States *states, void *array, int count, size_t size) {
    void *larger = realloc(array, (size_t)count * size);
    states->halt = larger ? states->halt : HALT_MEMORY;
    return larger ? larger : array;
}

/* The capacity that a set will have once a key is added. */
static int64_t next_capacity(const KeySet *set) {
    return set->count < set->capacity ? set->capacity : 2 * (int64_t)set->capacity;
}

static int count_set(const uint64_t *used, const IntList *latches) {
    int count = 0;
    VEC_EACH (const int, latch, latches)
        count += *latch != NO_LATCH && bit_get(used, *latch);
    return count;
}

static Situation describe(const States *states, const State *state) {
    Situation situation = {.goals_left = state->goals_left,
                           .leg = (uint8_t)law_leg(states->altars.count,
                                                   count_set(state->used, &states->altars),
                                                   count_set(state->used, &states->gems) > 0)};
    for (int word = 0; word < words_for_bits(states->packing.latch_count); word++)
        situation.used += __builtin_popcountll(state->used[word]);
    return situation;
}

/* The number of a key; or -1, and a halt. */
static int add_key(States *states, KeySet *set, const uint64_t *key) {
    bool room = !states->halt && (set->count < set->capacity ||
                                  fits(states, states->capacity, next_capacity(&states->patch_keys),
                                       next_capacity(&states->situation_keys)));
    int number = room ? keyset_add(set, key) : -1;
    states->halt = number < 0 && !states->halt ? HALT_MEMORY : states->halt;
    return number;
}

int states_add_situation(States *states, const State *state) {
    KeySet *keys = &states->situation_keys;
    int known = keys->count, capacity = keys->capacity;
    pack_situation(&states->packing, state, states->key);
    *states->allowance.work += states->packing.words;
    int number = add_key(states, keys, states->key);
    if (keys->capacity > capacity)
        states->situations =
            enlarged(states, states->situations, keys->capacity, sizeof(Situation));
    if (states->halt)
        return NO_STATE;
    if (number == known)
        states->situations[number] = describe(states, state);
    return number;
}

static int add_patch(States *states, int situation, Point at) {
    KeySet *keys = &states->patch_keys;
    int known = keys->count, capacity = keys->capacity;
    uint64_t key = (uint64_t)situation << 32 | (uint64_t)(at.y / PATCH_SIDE) << 16 |
                   (uint64_t)(at.x / PATCH_SIDE);
    int number = add_key(states, keys, &key);
    if (keys->capacity > capacity)
        states->patches = enlarged(states, states->patches, keys->capacity, sizeof(Patch));
    if (states->halt)
        return NO_STATE;
    if (number == known)
        states->patches[number] = (Patch){0};
    return number;
}

static bool make_room(States *states) {
    int capacity = states->capacity + states->capacity / 2 + FIRST_NODES;
    while (capacity - states->capacity > states->capacity / 16 + FIRST_NODES &&
           bytes_for(states, capacity, states->patch_keys.capacity,
                     states->situation_keys.capacity) > states->allowance.bytes)
        capacity -= (capacity - states->capacity) / 2;
    if (!fits(states, capacity, states->patch_keys.capacity, states->situation_keys.capacity))
        return false;
    states->nodes = enlarged(states, states->nodes, capacity, sizeof(StateNode));
    states->arcs = enlarged(states, states->arcs, capacity * states->game->move_count, sizeof(Arc));
    states->capacity = states->halt ? states->capacity : capacity;
    return !states->halt;
}

static inline int add_to_patch(States *states, int patch, Point at) {
    int *slot = &states->patches[patch]
                     .nodes[(unsigned)at.y % PATCH_SIDE * PATCH_SIDE + (unsigned)at.x % PATCH_SIDE];
    if (!*slot && (states->count < states->capacity || make_room(states))) {
        states->nodes[states->count] = (StateNode){patch, (uint16_t)at.x, (uint16_t)at.y};
        states->arcs[states->count * states->game->move_count] = ARC_UNKNOWN;
        *slot = ++states->count;
    }
    return *slot - 1;
}

int states_add_node(States *states, int situation, Point at) {
    int patch = add_patch(states, situation, at);
    return patch == NO_STATE ? NO_STATE : add_to_patch(states, patch, at);
}

static void list_latches(const Game *game, TileId tile, IntList *latches) {
    for (int cell = 0; mask_has(game->present, tile) && cell < grid_area(game->map); cell++)
        if (game->map->cells[cell] == tile)
            VEC_PUSH(latches, game_latch(game, cell));
}

States states_new(Game *game, State first, Allowance allowance) {
    States states = {.game = game,
                     .allowance = allowance,
                     .packing = packing_of(game),
                     .patch_keys.words = 1,
                     .state = first,
                     .loaded = NO_STATE};
    states.situation_keys.words = states.packing.words;
    states.key = NEW(uint64_t, states.packing.words);
    list_latches(game, TILE_ALTAR, &states.altars);
    if (states.altars.count)
        list_latches(game, TILE_GEM, &states.gems);
    game->looked_at[grid_cell(game->map, first.at)] = true;
    states_add_node(&states, states_add_situation(&states, &first), first.at);
    return states;
}

void states_free(States *states) {
    VEC_FREE(&states->gems);
    VEC_FREE(&states->altars);
    keyset_free(&states->situation_keys);
    keyset_free(&states->patch_keys);
    free(states->situations);
    free(states->patches);
    free(states->nodes);
    free(states->arcs);
    free(states->key);
    state_free(&states->state);
    step_free(&states->step);
}

bool states_spend(States *states, int work) {
    const Allowance *allowance = &states->allowance;
    *allowance->work += work;
    if (*allowance->work >= states->next_poll && !states->halt) {
        states->next_poll = *allowance->work + WORK_PER_POLL;
        if (*allowance->work_limit && *allowance->work > *allowance->work_limit)
            states->halt = HALT_WORK;
        else if (job_expired(allowance->job))
            states->halt = HALT_TIME;
    }
    return !states->halt;
}

const State *states_load(States *states, int node) {
    int situation = states_situation(states, node);
    if (states->loaded != situation)
        unpack_situation(&states->packing, keyset_key(&states->situation_keys, situation),
                         &states->state);
    states->loaded = situation;
    states->state.at = states_place(states, node);
    return &states->state;
}

static bool try_move(States *states, int node, Move move) {
    states_load(states, node);
    bool made = game_step(states->game, &states->state, move, &states->step);
    states->loaded = states->step.changed ? NO_STATE : states->loaded;
    *states->allowance.work += states->step.entered.count;
    return made;
}

static Arc follow(States *states, int node, Move move) {
    if (!try_move(states, node, move))
        return NO_ARC;
    const Step *step = &states->step;
    StateNode from = states->nodes[node];
    Point to = states->state.at;
    int next = 0;
    if (step->changed)
        next = states_add_node(states, states_add_situation(states, &states->state), to);
    else if (((to.x ^ from.x) | (to.y ^ from.y)) >= PATCH_SIDE)
        next = states_add_node(states, states->loaded, to);
    else
        next = add_to_patch(states, from.patch, to);
    if (next == NO_STATE)
        return NO_ARC;
    return next << ARC_SHIFT | (step->entered.count > 1 ? ARC_RIDES : 0) |
           (step->entered.items[0].gait == GAIT_PUSH ? ARC_PUSHES : 0);
}

void states_expand(States *states, int node) {
    int moves = states->game->move_count;
    bool won = states_won(states, node);
    for (Move move = 0; move < moves; move++) {
        Arc arc = won ? NO_ARC : follow(states, node, move);
        states->arcs[node * moves + move] = arc;
    }
}

const Footprints *states_entered(States *states, int link) {
    Footprints *entered = &states->step.entered;
    Arc arc = states->arcs[link];
    if (arc & ARC_RIDES) {
        try_move(states, link / states->game->move_count, link % states->game->move_count);
    } else {
        entered->count = 0;
        VEC_PUSH(entered, (Footprint){.at = states_place(states, arc_node(arc))});
    }
    return entered;
}

int states_trace(const States *states, const int *via, int node, Text *moves, int *spent) {
    int move_count = states->game->move_count;
    IntList links = {0};
    for (; node != 0; node = via[node] / move_count)
        VEC_PUSH(&links, via[node]);
    if (moves)
        text_add(moves, "");
    for (int i = links.count - 1; i >= 0; i--) {
        if (moves)
            text_add_char(moves, move_letter(links.items[i] % move_count));
        if (spent)
            spent[states_facts(states, links.items[i] / move_count)->leg]++;
    }
    free(links.items);
    return links.count;
}

int states_trace_link(const States *states, const int *via, int link, Text *moves) {
    int steps = states_trace(states, via, link / states->game->move_count, moves, NULL);
    if (moves)
        text_add_char(moves, move_letter(link % states->game->move_count));
    return steps + 1;
}

void *states_cover(const States *states, void *array, int covered, size_t size) {
    char *larger = mem_resize(array, (size_t)states->capacity, size);
    memset(larger + (size_t)covered * size, 0xFF, (size_t)(states->capacity - covered) * size);
    return larger;
}
