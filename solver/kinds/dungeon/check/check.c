#include "solver/kinds/dungeon/check/findings.h"
#include "solver/kinds/dungeon/check/purpose.h"

/* The most that is spent on a count of pushes that no rule asks for. */
enum { PUSHES_WORK = 20 << 20 };

bool check_ends(const Level *level, Report *report) {
    Traits traits = traits_of(&level->tiles);
    Win win = level->tiles.win;
    PointList starts = find_tiles(&level->map, traits.starts),
              ends = find_tiles(&level->map, win == WIN_GOALS ? traits.goals : traits.exits);
    bool can_end = ends.count > 0 || win == WIN_NONE, playable = starts.count == 1 && can_end;
    bool choice = level->tiles.mechanics;
    if (starts.count == 0)
        report_add(report, "no-start", A_LAW, "there is no start%s",
                   choice ? "; --from X,Y plays from any place" : "");
    else
        report->route.start = starts.items[0];
    if (starts.count > 1) {
        Flaw *flaw = report_add(report, "many-starts", A_LAW,
                                "there are %d starts, and a level has one; --from " POINT_FORMAT
                                " plays from the first",
                                starts.count, POINT_ARGS(starts.items[0]));
        VEC_COPY(&flaw->tiles, &starts);
    }
    if (!can_end)
        report_add(report, "no-exit", A_LAW, "%s%s",
                   win == WIN_GOALS ? "there is no goal, and `win goals` needs one"
                                    : "there is no exit",
                   choice ? "; for a map that needs none, use --set 'win none'" : "");
    VEC_FREE(&starts);
    VEC_FREE(&ends);
    return playable;
}

/* Otherwise the moves alone tell where a play goes. */
static bool has_rides_or_pushes(const Inspection *inspection) {
    const Board *board = &inspection->play->board;
    return mask_any(board->present & (board->traits.riding | board->traits.pushable));
}

Footprints footprints_in(const Inspection *inspection, const char *moves) {
    if (!has_rides_or_pushes(inspection))
        return footprints_of(NULL, inspection->map, inspection->play->origin, moves);
    Replay replay = replay_of(inspection, moves);
    Footprints trail = replay.trail;
    replay.trail = (Footprints){0};
    replay_free(&replay);
    return trail;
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
    int rule = rule_in_effect(inspection->level, &RULE_CONNECTED.type);
    PointList lost = {0};
    if (is_looked_for(inspection, rule))
        play_unreachable(inspection->play, &lost);
    if (lost.count == 0)
        return;
    Text message = {0};
    if (lost.count == 1)
        text_printf(&message, "no play reaches the %s at ", name_at(inspection, lost.items[0]));
    else
        text_printf(&message, "no play reaches %d tiles, the first at ", lost.count);
    text_printf(&message, POINT_FORMAT, POINT_ARGS(lost.items[0]));
    if (!word_unsupplied(inspection, &lost, "; ", &message))
        word_idle_warp(inspection, "; ", &message);
    report_add(inspection->report, "unreachable", rule, "%s", message.data)->tiles = lost;
    text_free(&message);
}

/* This comes last, since the report stands without it. */
static void count_pushes(Inspection *inspection) {
    Play *play = inspection->play;
    if (!inspection->report->has_blocks || play->gave_up)
        return;
    if (rule_in_effect(inspection->level, &RULE_PUSHES.type) == NO_RULE)
        play_limit_work(play, play->board.work + PUSHES_WORK);
    inspection->report->pushes = play_fewest_pushes(play, NULL);
    if (play->gave_up && play->work_limit && !job_expired(play->job)) {
        job_note(play->job,
                 "the fewest pushes are left out: the blocks make too many states to try");
        play->job->error = (Error){0};
        play->gave_up = false;
    }
}

static void check_wins(Inspection *inspection) {
    measure_route(inspection->play, &inspection->report->route);
    if (inspection->play->gave_up)
        return;
    find_softlock(inspection);
    if (inspection->play->gave_up) {
        Error *error = &inspection->play->job->error;
        (void)job_give_up(inspection->play->job,
                          "the route takes %d steps, but softlocks can't be ruled out: %s%s",
                          inspection->report->route.steps, error->message,
                          inspection->play->vast ? "; --rule 'no-softlock off' leaves them out"
                                                 : "");
        return;
    }
    find_shortcuts(inspection);
    find_skippable(inspection);
    find_out_of_order(inspection);
    find_unreachable(inspection);
}

static void add_footprints(Inspection *inspection) {
    Report *report = inspection->report;
    if (report->route.winnable)
        report->route.trail = footprints_in(inspection, report->route.moves);
    VEC_EACH (Flaw, flaw, &report->flaws)
        if (flaw->play)
            flaw->trail = footprints_in(inspection, flaw->play);
}

static void inspect(Inspection *inspection) {
    Play *play = inspection->play;
    Report *report = inspection->report;
    report->has_blocks = mask_any(play->board.present & play->board.traits.pushable);
    report->pushes = UNREACHED;
    if (inspection->level->tiles.win == WIN_NONE)
        find_unreachable(inspection);
    else if (play_winnable(play))
        check_wins(inspection);
    else if (!play->gave_up)
        find_unwinnable(inspection);
    find_broken_purposes(inspection);
    if (inspection->options.distances)
        report->distance = play_distances(play);
    count_pushes(inspection);
    if (!play->gave_up && has_rides_or_pushes(inspection))
        add_footprints(inspection);
}

Outcome dungeon_check(const Level *level, CheckOptions options, Report *report, Job *job) {
    bool finished = true;
    if (check_ends(level, report)) {
        Play *play = play_open(&level->tiles, &level->map, report->route.start, NULL, job);
        inspect(&(Inspection){level, &level->map, options, play, report});
        finished = !play->gave_up;
        play_close(play);
    }
    check_shapes(level, report);
    return finished ? OUTCOME_OK : OUTCOME_GAVE_UP;
}
