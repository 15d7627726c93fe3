/* Where a play that someone is making has got to. */
#include "solver/kinds/dungeon/check/findings.h"

static bool look_ahead(const Level *level, Point start, const char *moves, Walk *walk, Job *job) {
    Play *play = play_open(&level->tiles, &level->map, start, moves, job);
    walk->remaining = play_shortest(play, ALL_LEGS, NO_SPOT, NULL, NULL);
    bool finished = !play->gave_up;
    if (finished && walk->remaining == NO_PLAY)
        walk->status = WALK_STUCK;
    play_close(play);
    return finished;
}

static Walk walk_of(const Replay *replay, const Tileset *tiles) {
    Text held = {0};
    replay_format_held(replay, tiles, &held);
    Walk walk = {.status = replay->obstacle.length ? WALK_BLOCKED
                           : replay->won           ? WALK_WON
                                                   : WALK_OPEN,
                 .at = replay->at,
                 .holding = held.data,
                 .obstacle = mem_string(replay->obstacle.data)};
    for (int item = 1; item <= tiles->item_count; item++)
        walk.held[item] =
            (int)(replay->held.of[item] < INT32_MAX ? replay->held.of[item] : INT32_MAX);
    VEC_COPY(&walk.used, &replay->used);
    VEC_COPY(&walk.blocks, &replay->blocks);
    for (int i = 0; walk.status != WALK_BLOCKED && i < replay->last.entered.count; i++)
        VEC_PUSH(&walk.ride, replay->last.entered.items[i].at);
    return walk;
}

Outcome dungeon_walk(const Level *level, const char *moves, bool outlook, Walk *walk, Job *job) {
    Report ends = {0};
    bool playable = check_ends(level, &ends) ||
                    job_fail(job, "the level can't be played: %s", ends.flaws.items[0].message);
    Point start = ends.route.start;
    report_free(&ends);
    if (!playable)
        return OUTCOME_ERROR;
    Replay replay = replay_run(&level->tiles, &level->map, start, moves);
    *walk = walk_of(&replay, &level->tiles);
    replay_free(&replay);
    bool looks = outlook && walk->status == WALK_OPEN && level->tiles.win != WIN_NONE;
    return !looks || look_ahead(level, start, moves, walk, job) ? OUTCOME_OK : OUTCOME_GAVE_UP;
}
