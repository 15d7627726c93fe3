/* Findings about items and their locks: getting stuck, and getting round them. */
#include "solver/kinds/dungeon/check/findings.h"
#include "solver/play/replay.h"

/* The last tile that gave the item, among those used. */
static const Point *source_of(const Inspection *inspection, const Replay *replay, ItemId item) {
    const Point *source = NULL;
    VEC_EACH (const Point, at, &replay->used)
        if (inspection->level->tiles.tiles[grid_get(inspection->map, *at)].gives == item)
            source = at;
    return source;
}

static void word_mistake(const Inspection *inspection, const Replay *replay, Point before,
                         Text *out) {
    const Tileset *tiles = &inspection->level->tiles;
    const Tile *here = &tiles->tiles[grid_get(inspection->map, replay->at)];
    bool just_used =
        replay->used.count && point_equal(replay->used.items[replay->used.count - 1], replay->at);
    ItemId taken = here->spends ? here->spends : here->accepts;
    const Point *source = just_used && taken ? source_of(inspection, replay, taken) : NULL;
    if (source)
        text_printf(out, "the %s from " POINT_FORMAT " is wasted on the %s at " POINT_FORMAT,
                    tiles->items[taken], POINT_ARGS(*source), here->name, POINT_ARGS(replay->at));
    else if (here->oneway || tiles->tiles[grid_get(inspection->map, before)].oneway)
        text_printf(out, "there is no way back past the one-way tile at " POINT_FORMAT,
                    POINT_ARGS(here->oneway ? replay->at : before));
    else
        text_printf(out, "there is no way on from the %s at " POINT_FORMAT, here->name,
                    POINT_ARGS(replay->at));
}

void find_softlock(Inspection *inspection) {
    Text moves = {0}, mistake = {0};
    int steps = play_softlock(inspection->play, &moves);
    if (steps == NO_PLAY)
        return;
    Replay replay = replay_run(&inspection->level->tiles, inspection->map, inspection->play->origin,
                               moves.data);
    Point before =
        point_step(replay.at, direction_opposite(direction_of_letter(moves.data[steps - 1])));
    word_mistake(inspection, &replay, before, &mistake);
    Flaw *flaw = report_add(
        inspection->report, "softlock", rule_in_effect(inspection->level, &RULE_NO_SOFTLOCK.type),
        "after %d step%s no win is left: %s", steps, plural(steps), mistake.data);
    VEC_PUSH(&flaw->tiles, replay.at);
    flaw->play = text_take(&moves);
    text_free(&mistake);
    replay_free(&replay);
}

static void report_skipped(Inspection *inspection, TileId tile, int times, int rule) {
    Text moves = {0};
    const char *name = tileset_name(&inspection->level->tiles, tile);
    int fewest = play_fewest_onto(inspection->play, tile, times, &moves);
    if (fewest != NO_PLAY && fewest < times) {
        Flaw *flaw = fewest == 0 ? report_add(inspection->report, "skippable", rule,
                                              "a play wins without stepping on any %s", name)
                                 : report_add(inspection->report, "skippable", rule,
                                              "a play wins with %d step%s on %s, the rule asks %d",
                                              fewest, plural(fewest), name, times);
        flaw->tiles = find_tiles(inspection->map, mask_of(tile));
        flaw->play = text_take(&moves);
    }
    text_free(&moves);
}

void find_skippable(Inspection *inspection) {
    const Board *board = &inspection->play->board;
    const Traits *traits = &board->traits;
    TileMask acting = board->present & ~traits->goals &
                      (traits->giving | traits->needing | traits->spending | traits->accepting);
    for (int index = 0; index < inspection->level->rules.count; index++) {
        const Rule *rule = &inspection->level->rules.items[index];
        if (rule->on && dungeon_rule_is(rule, &RULE_MUST) && rule->number > 0) {
            report_skipped(inspection, rule->tiles[0], rule->number, index);
            acting &= ~mask_of(rule->tiles[0]);
        }
    }
    MASK_EACH (tile, acting)
        report_skipped(inspection, tile, 1, NO_RULE);
}

void find_out_of_order(Inspection *inspection) {
    for (int index = 0; index < inspection->level->rules.count; index++) {
        const Rule *rule = &inspection->level->rules.items[index];
        Text moves = {0};
        int steps =
            rule->on && dungeon_rule_is(rule, &RULE_BEFORE)
                ? play_out_of_order(inspection->play, rule->tiles[0], rule->tiles[1], &moves)
                : NO_PLAY;
        if (steps == NO_PLAY)
            continue;
        PointList trace =
            route_trace(inspection->map, inspection->play->origin, text_string(&moves));
        Point early = trace.items[steps];
        Flaw *flaw = report_add(inspection->report, "out-of-order", index,
                                "a winning play steps on the %s at " POINT_FORMAT " before any %s",
                                name_at(inspection, early), POINT_ARGS(early),
                                tileset_name(&inspection->level->tiles, rule->tiles[0]));
        VEC_PUSH(&flaw->tiles, early);
        flaw->play = text_take(&moves);
        VEC_FREE(&trace);
    }
}
