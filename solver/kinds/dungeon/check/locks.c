/* Findings about getting round a lock, or to it too soon. */
#include "solver/kinds/dungeon/check/findings.h"

static void report_skipped(Inspection *inspection, TileId tile, int times, int rule) {
    Text moves = {0}, message = {0};
    const char *name = tileset_name(&inspection->level->tiles, tile);
    int fewest = play_fewest_onto(inspection->play, tile, times, &moves);
    if (fewest != NO_PLAY && fewest < times) {
        PointList tiles = find_tiles(inspection->map, mask_of(tile));
        if (fewest == 0)
            text_printf(&message, "a play wins without stepping on any %s", name);
        else
            text_printf(&message, "a play wins with %d step%s on %s, the rule asks %d", fewest,
                        plural(fewest), name, times);
        word_unsupplied(inspection, &tiles, "; ", &message);
        Flaw *flaw = report_add(inspection->report, "skippable", rule, "%s", message.data);
        flaw->tiles = tiles;
        flaw->play = text_take(&moves);
    }
    text_free(&moves);
    text_free(&message);
}

void find_skippable(Inspection *inspection) {
    const Board *board = &inspection->play->board;
    const Traits *traits = &board->traits;
    TileMask acting = board->present & ~traits->goals & ~traits->plates &
                      (traits->giving | traits->needing | traits->spending | traits->accepting);
    for (int index = 0; index < inspection->level->rules.count; index++) {
        const Rule *rule = &inspection->level->rules.items[index];
        TileId tile = 0;
        int times = rule->on ? rule_must(rule, &tile) : 0;
        if (times > 0) {
            report_skipped(inspection, tile, times, index);
            acting &= ~mask_of(tile);
        }
    }
    MASK_EACH (tile, mask_if(is_looked_for(inspection, NO_RULE), acting))
        report_skipped(inspection, tile, 1, NO_RULE);
}

static void report_too_soon(Inspection *inspection, TileId earlier, TileId later, int rule) {
    Text moves = {0};
    if (play_out_of_order(inspection->play, earlier, later, &moves) != NO_PLAY) {
        Footprints trail = footprints_in(inspection, text_string(&moves));
        const Footprint *early = trail.items;
        while (grid_get(inspection->map, early->at) != later)
            early++;
        Flaw *flaw = report_add(inspection->report, "out-of-order", rule,
                                "a winning play steps on the %s at " POINT_FORMAT " before any %s",
                                name_at(inspection, early->at), POINT_ARGS(early->at),
                                tileset_name(&inspection->level->tiles, earlier));
        VEC_PUSH(&flaw->tiles, early->at);
        flaw->play = text_take(&moves);
        VEC_FREE(&trail);
    }
    text_free(&moves);
}

void find_out_of_order(Inspection *inspection) {
    for (int index = 0; index < inspection->level->rules.count; index++) {
        const Rule *rule = &inspection->level->rules.items[index];
        for (int i = 1; rule->on && rule_is_ordering(rule) && i < rule->tile_count; i++)
            report_too_soon(inspection, rule->tiles[i - 1], rule->tiles[i], index);
    }
}
