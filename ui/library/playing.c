/* Stepping through a play, by the rules that the playtester checks. */
#include "ui/library/handle.h"

#include <string.h>

static const warren_place *show_places(const PointList *points, warren_place **room, int *count) {
    warren_place *first = *room;
    VEC_EACH (const Point, at, points)
        *(*room)++ = (warren_place){POINT_ARGS(*at)};
    *count = points->count;
    return first;
}

static void show(Playing *playing) {
    const Walk *walk = &playing->walk;
    warren_state *state = &playing->shown;
    warren_place *room =
        NEW(warren_place, walk->ride.count + walk->used.count + walk->blocks.count);
    playing->places = room;
    *state = (warren_state){.at = {POINT_ARGS(walk->at)},
                            .won = walk->status == WALK_WON,
                            .moves = text_string(&playing->moves)};
    state->entered = show_places(&walk->ride, &room, &state->entered_count);
    state->used = show_places(&walk->used, &room, &state->used_count);
    state->blocks = show_places(&walk->blocks, &room, &state->block_count);
}

typedef struct {
    const char *moves;
    char next; /* one more, or 0 */
} Script;

static Outcome replay(Call *call) {
    const Script *input = call->input;
    Playing playing = {0};
    text_add(&playing.moves, input->moves);
    if (input->next)
        text_add_char(&playing.moves, input->next);
    const char *moves = text_string(&playing.moves);
    Outcome outcome = OUTCOME_ERROR;
    if (moves[strspn(moves, "NESW7913")])
        job_set_error(&call->job, "a move is N, E, S or W, or 7, 9, 1 or 3 for a diagonal");
    else
        outcome = solver_walk(&call->handle->level, moves, false, &playing.walk, &call->job);
    if (outcome == OUTCOME_OK && playing.walk.status != WALK_BLOCKED) {
        show(&playing);
        call->playing = playing;
        return OUTCOME_OK;
    }
    if (outcome == OUTCOME_OK)
        text_add(&call->message, playing.walk.obstacle ? playing.walk.obstacle : "that is no move");
    text_free(&playing.moves);
    walk_free(&playing.walk);
    return outcome == OUTCOME_OK ? OUTCOME_IMPOSSIBLE : outcome;
}

warren_status warren_play(warren_level *level, const char *moves) {
    return handle_call(level, (Call){.work = replay, .input = &(Script){moves, 0}});
}

warren_status warren_step(warren_level *level, char move) {
    Script moves = {text_string(&level->playing.moves), move};
    return handle_call(level, (Call){.work = replay, .input = &moves});
}

const warren_state *warren_play_state(const warren_level *level) {
    return level->playing.places ? &level->playing.shown : NULL;
}

int warren_held(const warren_level *level, const char *item) {
    const Tileset *tiles = &level->level.tiles;
    for (int id = 1; id <= tiles->item_count; id++)
        if (string_is(item, tiles->items[id]))
            return level->playing.walk.held[id];
    return 0;
}

static Outcome look_ahead(Call *call) {
    const warren_level *handle = call->handle;
    Walk walk = {0};
    Outcome outcome =
        solver_walk(&handle->level, text_string(&handle->playing.moves), true, &walk, &call->job);
    bool stuck = outcome == OUTCOME_OK && walk.status == WALK_STUCK;
    if (stuck)
        text_add(&call->message, "no win is left");
    **(int *const *)call->input = walk.remaining;
    walk_free(&walk);
    return stuck ? OUTCOME_IMPOSSIBLE : outcome;
}

warren_status warren_outlook(warren_level *level, double seconds, int *steps) {
    int remaining = 0, *result = &remaining;
    warren_status status =
        handle_call(level, (Call){.work = look_ahead, .input = &result, .seconds = seconds});
    if (status == WARREN_OK && steps)
        *steps = remaining;
    return status;
}
