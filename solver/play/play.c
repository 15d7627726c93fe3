#include "solver/play/method.h"
#include "solver/play/replay.h"

/* Each crack doubles the states. With more than this many, or fewer on a large map, a level is
 * vast. */
enum { CRACKS_MAX = 12, CRACKED_STATES_MAX = 4 << 20, CAUSES_NAMED = 3 };

static int count_cracks(const Board *board) {
    int cracks = 0;
    MASK_EACH (tile, board->present & board->traits.crumbling)
        cracks += grid_count(board->map, tile);
    return cracks;
}

static bool is_vast(const Board *board) {
    int cracks = count_cracks(board);
    return mask_any(board->present & board->traits.pushable) || cracks > CRACKS_MAX ||
           (cracks > 1 && (int64_t)grid_area(board->map) << cracks > CRACKED_STATES_MAX);
}

Play *play_open(const Tileset *tiles, const Grid *map, Point start, const char *made, Job *job) {
    Play *play = NEW(Play, 1);
    play->job = job;
    play->start = start;
    play->made = made && *made ? mem_string(made) : NULL;
    Replay replay = play->made ? replay_run(tiles, map, start, made) : (Replay){.at = start};
    play->origin = replay.at;
    play->board = board_new(tiles, map);
    play->leg_count = mask_has(play->board.present, TILE_ALTAR) ? LEGS_MAX : 1;
    play->method = layered_suits(&play->board) ? &LAYERED_METHOD : &GENERAL_METHOD;
    if (play->method == &LAYERED_METHOD)
        layered_open(play, &replay.used);
    else
        play->vast = is_vast(&play->board);
    replay_free(&replay);
    return play;
}

void play_spare_states(Play *play) {
    enum { CRACKS_WORTH_A_GUIDE = 4 };
    play->vast |= count_cracks(&play->board) >= CRACKS_WORTH_A_GUIDE;
}

Play *play_resume(const Play *play, const char *moves) {
    char *all = string_printf("%s%s", play->made ? play->made : "", moves);
    Play *rest = play_open(play->board.tiles, play->board.map, play->start, all, play->job);
    rest->work_limit = play->work_limit;
    free(all);
    return rest;
}

void play_close(Play *play) {
    if (!play)
        return;
    play_close(play->plainer);
    grid_free(&play->plain_map);
    general_free(play->general);
    free(play->made);
    free(play->winnable);
    free(play->edges.reached);
    search_free(&play->shortest);
    edges_free(&play->edges);
    layers_free(&play->layers);
    board_free(&play->board);
    free(play);
}

/* Adds "its 9 block tiles and 2 key tiles": those that multiply the states the most. */
static void word_causes(const Board *board, Text *out) {
    int counts[LIMIT_TILES] = {0}, kinds = 0;
    MASK_EACH (tile, board->present & ((board->stateful & ~board->warp_ends) |
                                       board->traits.pushable | board->traits.toggling)) {
        counts[tile] = grid_count(board->map, tile);
        kinds++;
    }
    text_printf(out, "its %dx%d map", board->map->width, board->map->height);
    for (int named = 0, count = int_min(kinds, CAUSES_NAMED); named < count; named++) {
        int most = 0;
        for (int tile = 1; tile < board->tiles->count; tile++)
            if (counts[tile] << 2 * mask_has(board->traits.pushable, tile) >
                counts[most] << 2 * mask_has(board->traits.pushable, most))
                most = tile;
        text_add(out, named ? "" : " with ");
        text_add_separator(out, named, count, "and");
        text_printf(out, "%d %s tile%s", counts[most], tileset_name(board->tiles, (TileId)most),
                    plural(counts[most]));
        counts[most] = 0;
    }
}

void play_give_up(Play *play, const char *why) {
    if (play->gave_up)
        return;
    Text causes = {0};
    word_causes(&play->board, &causes);
    play->gave_up = !job_give_up(play->job, "%s; what makes it large is %s", why, causes.data);
    text_free(&causes);
}

/* What was worked out while giving up is not to be believed. */
static int answer(const Play *play, int steps) {
    return play->gave_up ? NO_PLAY : steps;
}

bool play_winnable(Play *play) {
    return !play->gave_up && play->method->winnable(play) && !play->gave_up;
}

bool play_reaches(Play *play, Point at) {
    return !play->gave_up && play->method->survey(play, true) && play->method->was_seen(play, at);
}

void play_unreachable(Play *play, PointList *tiles) {
    const Board *board = &play->board;
    if (play->gave_up || !play->method->survey(play, true))
        return;
    uint8_t open[TILE_FENCE + 1] = {0};
    MASK_EACH (tile, board->present & ~board->traits.blocking & ~board->traits.pits)
        open[tile] = true;
    const bool *surely = play->method == &LAYERED_METHOD ? play->edges.reached : NULL;
    for (int spot = 0; spot < board->size; spot++)
        if (open[board->spots[spot]] > (surely && surely[spot]) &&
            !play->method->was_seen(play, board_point(board, spot)))
            VEC_PUSH(tiles, board_point(board, spot));
}

void play_touched(Play *play, bool *cells) {
    if (!play->gave_up)
        play->method->touched(play, cells);
}

int play_shortest(Play *play, int leg, int wall, Text *moves, int *spent) {
    leg = play->leg_count > 1 ? leg : ALL_LEGS;
    return play_winnable(play) ? answer(play, play->method->shortest(play, leg, wall, moves, spent))
                               : NO_PLAY;
}

int play_fewest_onto(Play *play, TileId tile, int enough, Text *moves) {
    return play_winnable(play) ? answer(play, play->method->fewest_onto(play, tile, enough, moves))
                               : NO_PLAY;
}

int play_softlock(Play *play, Text *moves) {
    if (!play_winnable(play) || plainer_has_no_softlock(play) || play->gave_up)
        return NO_PLAY;
    return answer(play, play->method->softlock(play, moves));
}

int play_out_of_order(Play *play, TileId earlier, TileId later, Text *moves) {
    /* A flood can't both keep off a tile and look for it, nor find one that is left in the same
     * step. */
    bool awkward = earlier == later || mask_has(play->board.traits.warping, later);
    const Method *method = awkward ? &GENERAL_METHOD : play->method;
    return play_winnable(play) ? answer(play, method->out_of_order(play, earlier, later, moves))
                               : NO_PLAY;
}

bool play_survey(Play *play) {
    return !play->gave_up && play->method->survey(play, false);
}

bool play_was_seen(Play *play, Point at) {
    play_survey(play);
    return !play->gave_up && play->method->was_seen(play, at);
}

int play_furthest_to(Play *play, Point at, Text *moves) {
    play_survey(play);
    return play->gave_up ? NO_PLAY : answer(play, play->method->furthest_to(play, at, moves));
}

int play_furthest(Play *play, Text *moves) {
    play_survey(play);
    return play->gave_up ? NO_PLAY : answer(play, play->method->furthest(play, moves));
}

int *play_distances(Play *play) {
    play_survey(play);
    return play->gave_up ? NULL : play->method->distances(play);
}
