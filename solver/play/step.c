/* One key press: the move, the push that it may make, and the ride that may follow. */
#include "solver/play/game.h"
#include "solver/play/traits.h"
#include "src/base/keyset.h"
#include "src/warp.h"

#include <string.h>

static const Tile *look_at(Game *game, Point at) {
    game->looked_at[grid_cell(game->map, at)] = true;
    return game_tile(game, at);
}

static bool hinder(Step *step, Hindrance hindrance, Point at) {
    step->hindrance = hindrance;
    step->hindered_at = at;
    return false;
}

/* How many of the blocks come before the cell. */
static int block_rank(const State *state, int cell) {
    int low = 0, high = state->blocks.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (state->blocks.items[middle] < cell)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool state_has_block(const State *state, int cell) {
    int rank = block_rank(state, cell);
    return rank < state->blocks.count && state->blocks.items[rank] == cell;
}

/* What the lie of the land has against a move, whoever or whatever makes it. */
static inline Hindrance way_ahead(Game *game, Point from, Move move, Point to) {
    if (!(tile_ways_out(game_tile(game, from)) >> move & 1))
        return HINDERED_LEAVING;
    if (!grid_contains(game->map, to))
        return HINDERED_BY_EDGE;
    const Tile *there = look_at(game, to);
    if (there->solid)
        return HINDERED_BY_SOLID;
    if (!(tile_ways_in(there) >> move & 1))
        return HINDERED_ENTERING;
    if (move_is_diagonal(move) && corner_is_shut(game->tiles, look_at(game, (Point){to.x, from.y}),
                                                 look_at(game, (Point){from.x, to.y})))
        return HINDERED_BY_CORNER;
    return UNHINDERED;
}

static void use(const Game *game, State *state, Point at, Step *step) {
    bit_set(state->used, game_latch(game, grid_cell(game->map, at)));
    state->goals_left -= game_tile(game, at)->goal;
    VEC_PUSH(&step->used, at);
    step->changed = true;
}

/* Puts down (1) or takes up (-1) a block. */
static void shift_block(const Game *game, State *state, Point at, int blocks) {
    int cell = grid_cell(game->map, at), rank = block_rank(state, cell);
    int *place = state->blocks.items + rank, after = state->blocks.count - rank;
    if (blocks > 0) {
        memmove(place + 1, place, (size_t)after * sizeof *place);
        *place = cell;
    } else {
        memmove(place, place + 1, (size_t)(after - 1) * sizeof *place);
    }
    state->blocks.count += blocks;
    state->goals_left -= law_weigh(game_tile(game, at), blocks, &state->held);
}

static bool push(Game *game, State *state, Point block, Move move, Step *step) {
    if (move_is_diagonal(move))
        return hinder(step, HINDERED_BY_BLOCK, block);
    Point beyond = point_move(block, move);
    if (way_ahead(game, block, move, beyond) || !tile_bears_block(game_tile(game, beyond)) ||
        state_has_block(state, grid_cell(game->map, beyond)))
        return hinder(step, HINDERED_BY_JAM, block);
    shift_block(game, state, block, -1);
    if (game_tile(game, beyond)->pit && !state_has_used(game, state, grid_cell(game->map, beyond)))
        use(game, state, beyond, step);
    else
        shift_block(game, state, beyond, 1);
    return step->changed = true;
}

/* What a tile that is not idle does, unless it keeps the player out. */
static bool take_effect(const Game *game, State *state, Point at, Step *step) {
    const Tile *tile = game_tile(game, at);
    bool used = state_has_used(game, state, grid_cell(game->map, at));
    Hindrance refusal = law_refuses(tile, &state->held, used);
    if (refusal)
        return hinder(step, refusal, at);
    if (!used && law_uses(tile, &state->held, &game->plenty)) {
        law_trade(tile, &state->held);
        use(game, state, at, step);
    }
    if (tile->toggles) {
        state->held.of[tile->toggles] = !state->held.of[tile->toggles];
        step->changed = true;
    }
    return true;
}

/* Comes to a tile, by whatever means. */
static inline bool enter(const Game *game, State *state, Point at, Move move, Gait gait,
                         Step *step) {
    int cell = grid_cell(game->map, at);
    if (gait >= GAIT_RIDE && state_has_block(state, cell))
        return hinder(step, HINDERED_BY_BLOCK, at);
    if (!game->idle[game->map->cells[cell]] && !take_effect(game, state, at, step))
        return false;
    state->at = at;
    VEC_PUSH(&step->entered, (Footprint){at, 0, (uint8_t)move, (uint8_t)gait});
    return true;
}

static void warp(Game *game, State *state, Move move, Step *step) {
    int *known = &game->partners[grid_cell(game->map, state->at)];
    Point partner = {0};
    if (!*known)
        *known = 2 + (warp_partner(game->tiles, game->map, state->at, &partner)
                          ? grid_cell(game->map, partner)
                          : -1);
    if (*known == 1)
        return;
    partner = grid_point(game->map, *known - 2);
    look_at(game, partner);
    enter(game, state, partner, move, GAIT_WARP, step);
}

/* All that tells two moments of one ride apart. */
typedef struct {
    Point at;
    Move move;
    int uses;
    uint64_t toggled;
} Moment;

static bool same_moment(Moment a, Moment b) {
    return point_equal(a.at, b.at) && a.move == b.move && a.uses == b.uses &&
           a.toggled == b.toggled;
}

/* False if the ride never ends, which is found out by Brent's method. */
static bool ride(Game *game, State *state, Move move, Step *step) {
    Moment saved = {.move = MOVE_COUNT};
    uint64_t toggled = 0;
    for (int length = 1;; length++) {
        const Tile *tile = game_tile(game, state->at);
        if (!tile_is_ride(tile) || game_won(game, state))
            return true;
        if (tile->warps[0]) {
            warp(game, state, move, step);
            return true;
        }
        move = tile->carries ? (Move)tile->carried : move;
        toggled ^= tile->toggles ? (uint64_t)1 << (tile->toggles - 1) : 0;
        Moment now = {state->at, move, step->used.count, toggled};
        if (same_moment(now, saved))
            return hinder(step, HINDERED_BY_ENDLESS_RIDE, step->entered.items[0].at);
        saved = length & (length - 1) ? saved : now;
        Point to = point_move(state->at, move);
        Hindrance stop = way_ahead(game, state->at, move, to);
        if (stop)
            hinder(step, stop, to);
        if (stop || !enter(game, state, to, move, GAIT_RIDE, step))
            return true;
    }
}

bool game_step(Game *game, State *state, Move move, Step *step) {
    step->entered.count = step->used.count = 0;
    step->changed = false;
    step->hindrance = UNHINDERED;
    if (move >= game->move_count)
        return hinder(step, HINDERED_BY_KEYS, state->at);
    Point from = state->at, to = point_move(from, move);
    Hindrance hindrance = way_ahead(game, from, move, to);
    if (hindrance)
        return hinder(step, hindrance, to);
    bool pushes = state->blocks.count && state_has_block(state, grid_cell(game->map, to));
    if ((pushes && !push(game, state, to, move, step)) ||
        !enter(game, state, to, move, pushes ? GAIT_PUSH : GAIT_WALK, step))
        return false;
    if (game->idle[grid_get(game->map, to)])
        return true;
    bool made = ride(game, state, move, step) &&
                (!game_tile(game, state->at)->deadly || hinder(step, HINDERED_BY_DEATH, state->at));
    state->at = made ? state->at : from;
    return made;
}
