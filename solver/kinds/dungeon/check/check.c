#include "solver/kinds/dungeon/check/findings.h"
#include "solver/play/replay.h"

/* Says whether the level can be played at all. */
static bool check_ends(const Level *level, Report *report) {
    Traits traits = traits_of(&level->tiles);
    PointList starts = find_tiles(&level->map, traits.starts),
              exits = find_tiles(&level->map, traits.exits);
    bool playable = starts.count == 1 && exits.count > 0;
    if (starts.count == 0)
        report_add(report, "no-start", A_LAW, "there is no start");
    else
        report->route.start = starts.items[0];
    if (starts.count > 1) {
        Flaw *flaw = report_add(report, "many-starts", A_LAW,
                                "there are %d starts, and a level has one", starts.count);
        VEC_COPY(&flaw->tiles, &starts);
    }
    if (exits.count == 0)
        report_add(report, "no-exit", A_LAW, "there is no exit");
    VEC_FREE(&starts);
    VEC_FREE(&exits);
    return playable;
}

static void check_shapes(const Level *level, Report *report) {
    for (int index = 0; index < level->rules.count; index++) {
        const Rule *rule = &level->rules.items[index];
        Offence offence = {0};
        if (rule->on && dungeon_rule(rule)->check)
            dungeon_rule(rule)->check(level, &level->map, rule, &offence);
        if (offence.message.length) {
            report_add(report, "rule", index, "%s", offence.message.data)->tiles = offence.tiles;
            offence.tiles = (PointList){0};
        }
        offence_free(&offence);
    }
}

static void measure_route(Play *play, Route *route) {
    Text moves = {0};
    route->winnable = true;
    route->steps = play_shortest(play, ALL_LEGS, NO_SPOT, &moves, route->spent);
    route->moves = text_take(&moves);
    route->leg_count = play_leg_count(play);
    for (int leg = 0; leg < route->leg_count; leg++)
        route->legs[leg] = play_shortest(play, leg, NO_SPOT, NULL, NULL);
}

static void find_unreachable(Inspection *inspection) {
    PointList lost = {0};
    play_unreachable(inspection->play, &lost);
    if (lost.count == 0)
        return;
    int rule = rule_in_effect(inspection->level, &RULE_CONNECTED.type);
    Flaw *flaw = lost.count == 1
                     ? report_add(inspection->report, "unreachable", rule,
                                  "no play reaches the %s at " POINT_FORMAT,
                                  name_at(inspection, lost.items[0]), POINT_ARGS(lost.items[0]))
                     : report_add(inspection->report, "unreachable", rule,
                                  "no play reaches %d tiles, the first at " POINT_FORMAT,
                                  lost.count, POINT_ARGS(lost.items[0]));
    flaw->tiles = lost;
}

static void check_play(Inspection *inspection) {
    if (!play_winnable(inspection->play)) {
        find_unwinnable(inspection);
        return;
    }
    measure_route(inspection->play, &inspection->report->route);
    find_softlock(inspection);
    find_shortcuts(inspection);
    find_skippable(inspection);
    find_out_of_order(inspection);
    find_unreachable(inspection);
}

Outcome dungeon_check(const Level *level, CheckOptions options, Report *report, Job *job) {
    bool finished = true;
    if (check_ends(level, report)) {
        Inspection inspection = {
            level, &level->map, options,
            play_open(&level->tiles, &level->map, report->route.start, NULL, job), report};
        if (!inspection.play->gave_up)
            check_play(&inspection);
        finished = !inspection.play->gave_up;
        if (finished && options.distances)
            report->distance = play_distances(inspection.play);
        play_close(inspection.play);
    }
    check_shapes(level, report);
    return finished ? OUTCOME_OK : OUTCOME_GAVE_UP;
}

static bool look_ahead(const Level *level, const Replay *replay, Walk *walk, Job *job) {
    Play *play = play_open(&level->tiles, &level->map, replay->at, &replay->used, job);
    walk->remaining = play_shortest(play, ALL_LEGS, NO_SPOT, NULL, NULL);
    bool finished = !play->gave_up;
    if (finished && walk->remaining == NO_PLAY)
        walk->status = WALK_STUCK;
    play_close(play);
    return finished;
}

Outcome dungeon_walk(const Level *level, const char *moves, bool outlook, Walk *walk, Job *job) {
    Report ends = {0};
    bool playable = check_ends(level, &ends) ||
                    job_fail(job, "the level can't be played: it needs one start, and an exit");
    Point start = ends.route.start;
    report_free(&ends);
    if (!playable)
        return OUTCOME_ERROR;
    Replay replay = replay_run(&level->tiles, &level->map, start, moves);
    Text held = {0};
    replay_format_held(&replay, &level->tiles, &held);
    *walk = (Walk){.status = replay.obstacle.length ? WALK_BLOCKED
                             : replay.won           ? WALK_WON
                                                    : WALK_OPEN,
                   .at = replay.at,
                   .holding = held.data,
                   .obstacle = mem_string(replay.obstacle.data)};
    VEC_COPY(&walk->used, &replay.used);
    bool finished = !outlook || walk->status != WALK_OPEN || look_ahead(level, &replay, walk, job);
    replay_free(&replay);
    return finished ? OUTCOME_OK : OUTCOME_GAVE_UP;
}
