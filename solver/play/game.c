#include "solver/play/game.h"

#include "solver/play/traits.h"
#include "src/base/keyset.h"

/* Gives the latch of a cell to all the tiles of its kind that are joined to it. */
static void share_latch(Game *game, int first) {
    const Grid *map = game->map;
    IntList open = {0};
    VEC_PUSH(&open, first);
    while (open.count > 0) {
        int cell = open.items[--open.count];
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            if (next >= 0 && map->cells[next] == map->cells[first] && !game->links[next]) {
                game->links[next] = game->links[first];
                VEC_PUSH(&open, next);
            }
        }
    }
    VEC_FREE(&open);
}

static void take_in(Game *game, int cell) {
    const Tile *tile = &game->tiles->tiles[game->map->cells[cell]];
    if (tile->pushable)
        VEC_PUSH(&game->blocks, cell);
    game->goal_count += tile->goal && !game->links[cell];
    if (game->links[cell] || !law_is_usable(tile, &game->plenty))
        return;
    VEC_PUSH(&game->latches, cell);
    game->links[cell] = game->latches.count;
    if (tile->joined)
        share_latch(game, cell);
}

Game game_new(const Tileset *tiles, const Grid *map, bool thorough) {
    int area = grid_area(map);
    Game game = {.tiles = tiles,
                 .map = map,
                 .move_count = tileset_move_count(tiles),
                 .present = mask_of_grid(map),
                 .links = NEW(int, area),
                 .looked_at = NEW(bool, area)};
    items_plenty(tiles, game.present, &game.plenty);
    for (int item = 1; thorough && item <= tiles->item_count; item++)
        game.plenty.of[item] = INT64_MAX;
    bool notable[LIMIT_TILES] = {0};
    MASK_EACH (id, game.present) {
        const Tile *tile = &tiles->tiles[id];
        game.idle[id] = tile_bears_block(tile) && !tile->plate && !tile->pit;
        notable[id] = tile->pushable || tile->goal || law_is_usable(tile, &game.plenty);
        if (tile->warps[0] && !game.partners)
            game.partners = NEW(int, area);
    }
    for (int cell = 0; cell < area; cell++)
        if (notable[map->cells[cell]])
            take_in(&game, cell);
    return game;
}

void game_free(Game *game) {
    VEC_FREE(&game->latches);
    VEC_FREE(&game->blocks);
    free(game->links);
    free(game->partners);
    free(game->looked_at);
}

State state_new(const Game *game, Point start) {
    State state = {.at = start,
                   .goals_left = game->goal_count,
                   .used = NEW(uint64_t, words_for_bits(game->latches.count))};
    items_at_start(game->tiles, &state.held);
    VEC_COPY(&state.blocks, &game->blocks);
    VEC_EACH (const int, cell, &game->blocks)
        state.goals_left -= law_weigh(&game->tiles->tiles[game->map->cells[*cell]], 1, &state.held);
    return state;
}

State state_after(Game *game, Point start, const char *moves, int count) {
    State state = state_new(game, start);
    Step step = {0};
    for (int i = 0; i < count; i++)
        game_step(game, &state, move_of_letter(moves[i]), &step);
    step_free(&step);
    return state;
}

void state_free(State *state) {
    free(state->used);
    VEC_FREE(&state->blocks);
}

void step_free(Step *step) {
    VEC_FREE(&step->entered);
    VEC_FREE(&step->used);
}

bool state_has_used(const Game *game, const State *state, int cell) {
    int latch = game_latch(game, cell);
    return latch != NO_LATCH && bit_get(state->used, latch);
}
