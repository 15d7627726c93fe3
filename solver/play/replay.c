#include "solver/play/replay.h"

#include <inttypes.h>

/* Adds "the boots", "a key" or "4 health". */
static void word_items(const Tileset *tiles, ItemId item, int amount, const char *article,
                       Text *out) {
    if (amount > 1)
        text_printf(out, "%d %s", amount, tiles->items[item]);
    else
        text_printf(out, "%s %s", article, tiles->items[item]);
}

static void word_refusal(const Game *game, const Step *step, Text *out) {
    const Tileset *tiles = game->tiles;
    const Tile *tile = game_tile(game, step->hindered_at);
    if (step->hindrance == HINDERED_BY_NEED) {
        text_printf(out, "the %s needs ", tile->name);
        word_items(tiles, tile->needs, tile->amount.needs, "the", out);
    } else if (step->hindrance == HINDERED_BY_PRICE) {
        text_printf(out, "the %s takes ", tile->name);
        word_items(tiles, tile->spends, tile->amount.spends, "a", out);
    } else if (step->hindrance == HINDERED_BY_BAR) {
        text_printf(out, "the %s is shut to anyone with the %s", tile->name,
                    tiles->items[tile->bars]);
    } else if (step->hindrance == HINDERED_ENTERING) {
        text_printf(out, "that tile leads only %s", move_name((Move)tile->direction));
    } else if (step->hindrance == HINDERED_BY_DEATH && step->entered.count > 1) {
        text_printf(out, "the %s takes you into the %s at " POINT_FORMAT,
                    game_tile(game, step->entered.items[0].at)->name, tile->name,
                    POINT_ARGS(step->hindered_at));
    } else {
        static const char *const ENDINGS[] = {[HINDERED_BY_SOLID] = "is in the way",
                                              [HINDERED_BY_HOLE] = "has crumbled away",
                                              [HINDERED_BY_PIT] = "is not filled",
                                              [HINDERED_BY_DEATH] = "is deadly",
                                              [HINDERED_BY_ENDLESS_RIDE] =
                                                  "would carry you round for ever"};
        text_printf(out, "the %s %s", tile->name, ENDINGS[step->hindrance]);
    }
}

static void word_obstacle(const Game *game, Point from, const Step *step, Text *out) {
    static const char *const WORDS[] = {[HINDERED_BY_EDGE] = "the map ends here",
                                        [HINDERED_BY_CORNER] = "a corner is in the way",
                                        [HINDERED_BY_BLOCK] = "a block can't be pushed diagonally",
                                        [HINDERED_BY_JAM] = "the block can't be pushed that way",
                                        [HINDERED_BY_KEYS] = "this level has no such move"};
    if (step->hindrance == HINDERED_LEAVING)
        text_printf(out, "this tile leads only %s",
                    move_name((Move)game_tile(game, from)->direction));
    else if (WORDS[step->hindrance])
        text_add(out, WORDS[step->hindrance]);
    else
        word_refusal(game, step, out);
}

static void record_step(Replay *replay) {
    VEC_EACH (Footprint, footprint, &replay->last.entered) {
        footprint->step = replay->steps;
        VEC_PUSH(&replay->trail, *footprint);
    }
    VEC_EACH (const Point, at, &replay->last.used)
        VEC_PUSH(&replay->used, *at);
    replay->steps++;
}

static void add_joined(Replay *replay, const Game *game, const State *state) {
    bool any = false;
    VEC_EACH (const Point, at, &replay->used)
        any |= game_tile(game, *at)->joined;
    bool *listed = NEW(bool, any ? grid_area(game->map) : 0);
    for (int i = 0; any && i < replay->used.count; i++)
        listed[grid_cell(game->map, replay->used.items[i])] = true;
    for (int cell = 0; any && cell < grid_area(game->map); cell++)
        if (!listed[cell] && state_has_used(game, state, cell))
            VEC_PUSH(&replay->used, grid_point(game->map, cell));
    free(listed);
}

Replay replay_run(const Tileset *tiles, const Grid *map, Point start, const char *moves) {
    Game game = game_new(tiles, map, true);
    State state = state_new(&game, start);
    Replay replay = {0};
    VEC_PUSH(&replay.trail, (Footprint){.at = start, .step = -1});
    game.looked_at[grid_cell(map, start)] = true;
    while (moves[replay.steps] && !game_won(&game, &state) && !replay.obstacle.length) {
        if (game_step(&game, &state, move_of_letter(moves[replay.steps]), &replay.last))
            record_step(&replay);
        else
            word_obstacle(&game, state.at, &replay.last, &replay.obstacle);
    }
    if (replay.obstacle.length && replay.last.changed) {
        state_free(&state);
        state = state_after(&game, start, moves, replay.steps);
    }
    replay.at = state.at;
    replay.won = game_won(&game, &state);
    replay.held = state.held;
    add_joined(&replay, &game, &state);
    VEC_EACH (const int, cell, &state.blocks)
        VEC_PUSH(&replay.blocks, grid_point(map, *cell));
    replay.touched = game.looked_at;
    game.looked_at = NULL;
    state_free(&state);
    game_free(&game);
    return replay;
}

void replay_free(Replay *replay) {
    VEC_FREE(&replay->trail);
    VEC_FREE(&replay->used);
    VEC_FREE(&replay->blocks);
    free(replay->touched);
    step_free(&replay->last);
    text_free(&replay->obstacle);
}

bool replay_has_used(const Replay *replay, Point at) {
    VEC_EACH (const Point, used, &replay->used)
        if (point_equal(*used, at))
            return true;
    return false;
}

void replay_format_held(const Replay *replay, const Tileset *tiles, Text *out) {
    size_t start = out->length;
    for (int item = 1; item <= tiles->item_count; item++) {
        if (replay->held.of[item] > 0)
            text_printf(out, "%s%s", out->length > start ? ", " : "", tiles->items[item]);
        if (replay->held.of[item] > 1)
            text_printf(out, " x%" PRId64, replay->held.of[item]);
    }
}
