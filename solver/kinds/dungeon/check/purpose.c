/* Findings for `guards`, `aside` and `pushes`, each with the play that shows it. */
#include "solver/kinds/dungeon/check/purpose.h"

#include "solver/kinds/dungeon/lemmas.h"

/* Reports the offence, unless there is none, and frees it and the moves. */
static void report_offence(Inspection *inspection, int rule, Offence *offence, Text *moves) {
    if (offence->message.length) {
        Flaw *flaw = report_add(inspection->report, "rule", rule, "%s", offence->message.data);
        VEC_COPY(&flaw->tiles, &offence->tiles);
        flaw->play = mem_string(text_string(moves));
    }
    offence_free(offence);
    text_free(moves);
}

static void add_others(const Offence *offence, const char *state, Text *message) {
    int others = offence->tiles.count - 1;
    if (others > 0)
        text_printf(message, "; %d more %s %s", others, others == 1 ? "is" : "are", state);
}

static void find_unguarded(Inspection *inspection, const Rule *rule, int index) {
    PointList guards = find_tiles(inspection->map, mask_of(rule->tiles[0]));
    PointList guarded = find_tiles(inspection->map, mask_of(rule->tiles[1]));
    Offence offence = {0};
    Text moves = {0};
    VEC_EACH (const Point, at, &guarded)
        if (play_unguarded(inspection->play, rule, &guards, *at,
                           offence.tiles.count ? NULL : &moves) != NO_PLAY)
            VEC_PUSH(&offence.tiles, *at);
    if (offence.tiles.count) {
        Point first = offence.tiles.items[0];
        text_printf(&offence.message,
                    "a play reaches the %s at " POINT_FORMAT
                    " without passing any %s within %d of it",
                    name_at(inspection, first), POINT_ARGS(first),
                    tileset_name(&inspection->level->tiles, rule->tiles[0]), rule->number);
        add_others(&offence, "unguarded", &offence.message);
    }
    report_offence(inspection, index, &offence, &moves);
    VEC_FREE(&guards);
    VEC_FREE(&guarded);
}

static void find_near_route(Inspection *inspection, const Rule *rule, int index) {
    PointList tiles = find_tiles(inspection->map, mask_of(rule->tiles[0]));
    int route = play_shortest(inspection->play, ALL_LEGS, NO_SPOT, NULL, NULL);
    Offence offence = {0};
    Text moves = {0};
    VEC_EACH (const Point, at, &tiles)
        if (play_by_way_of(inspection->play, *at, route + rule->number, NULL) != NO_PLAY)
            VEC_PUSH(&offence.tiles, *at);
    if (offence.tiles.count) {
        Point first = offence.tiles.items[0];
        int extra = play_by_way_of(inspection->play, first, route + rule->number, &moves) - route;
        text_printf(&offence.message, "the %s at " POINT_FORMAT, name_at(inspection, first),
                    POINT_ARGS(first));
        if (extra == 0)
            text_add(&offence.message, " lies on the route");
        else
            text_printf(&offence.message, " adds only %d step%s to the route", extra,
                        plural(extra));
        text_printf(&offence.message, ", but the rule asks for a detour of %d", rule->number);
        add_others(&offence, "too near", &offence.message);
    }
    report_offence(inspection, index, &offence, &moves);
    VEC_FREE(&tiles);
}

static void find_wrong_pushes(Inspection *inspection, const Rule *rule, int index) {
    Offence offence = {0};
    Text moves = {0};
    int pushes = play_fewest_pushes(inspection->play, &moves);
    if (pushes != NO_PLAY && !range_contains(rule->range, pushes)) {
        text_printf(&offence.message, "%s %d push%s, but the rule asks for ",
                    pushes < rule->range.min ? "a play wins with" : "no play wins with fewer than",
                    pushes, pushes == 1 ? "" : "es");
        range_format(rule->range, &offence.message);
    }
    report_offence(inspection, index, &offence, &moves);
}

void find_broken_purposes(Inspection *inspection) {
    const RuleList *rules = &inspection->level->rules;
    bool wins = inspection->report->route.winnable;
    for (int index = 0; index < rules->count && !inspection->play->gave_up; index++) {
        const Rule *rule = &rules->items[index];
        if (rule->on && dungeon_rule_is(rule, &RULE_GUARDS))
            find_unguarded(inspection, rule, index);
        else if (rule->on && wins && dungeon_rule_is(rule, &RULE_ASIDE))
            find_near_route(inspection, rule, index);
        else if (rule->on && wins && dungeon_rule_is(rule, &RULE_PUSHES))
            find_wrong_pushes(inspection, rule, index);
    }
}
