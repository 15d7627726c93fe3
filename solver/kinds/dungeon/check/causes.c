/* Causes that can be read off the map, and that lie behind findings of several kinds. */
#include "solver/kinds/dungeon/check/findings.h"
#include "src/warp.h"

#include <inttypes.h>

/* The most of an item that a player could come by. Plates give nothing without blocks. */
static int64_t supply_of(const Inspection *inspection, ItemId item) {
    const Board *board = &inspection->play->board;
    bool blocks = mask_any(board->present & board->traits.pushable);
    int64_t supply = board->tiles->holding[item];
    MASK_EACH (id, board->present & tiles_giving(board->tiles, item)) {
        const Tile *tile = &board->tiles->tiles[id];
        if (tile->toggles == item)
            return 1;
        supply +=
            tile->plate && !blocks ? 0 : (int64_t)tile->amount.gives * grid_count(board->map, id);
    }
    return supply;
}

static bool word_want(const Inspection *inspection, Point at, ItemId item, int amount,
                      const char *verb, Text *out) {
    const Board *board = &inspection->play->board;
    int64_t supply = item ? supply_of(inspection, item) : 0;
    if (supply >= amount)
        return false;
    const char *name = board->tiles->items[item];
    if (supply > 0)
        text_printf(out, "the map gives only %" PRId64 " of the %d %s", supply, amount, name);
    else if (mask_any(board->present & tiles_giving(board->tiles, item)))
        text_printf(out, "there is no block to press a plate for the %s", name);
    else
        text_printf(out, "nothing on the map gives the %s", name);
    text_printf(out, " that the %s at " POINT_FORMAT " %s", name_at(inspection, at), POINT_ARGS(at),
                verb);
    return true;
}

bool word_unsupplied(const Inspection *inspection, const PointList *tiles, const char *lead,
                     Text *out) {
    bool tried[LIMIT_TILES] = {0};
    Text words = {0};
    for (int i = 0; i < tiles->count && !words.length; i++) {
        Point at = tiles->items[i];
        const Tile *tile = tile_at(inspection, at);
        if (!tried[grid_get(inspection->map, at)] &&
            !word_want(inspection, at, tile->needs, tile->amount.needs, "needs", &words) &&
            !word_want(inspection, at, tile->spends, tile->amount.spends, "takes", &words))
            word_want(inspection, at, tile->accepts, tile->amount.accepts, "takes", &words);
        tried[grid_get(inspection->map, at)] = true;
    }
    bool found = words.length > 0;
    if (found)
        text_printf(out, "%s%s", lead, words.data);
    text_free(&words);
    return found;
}

bool word_idle_warp(const Inspection *inspection, const char *lead, Text *out) {
    const Board *board = &inspection->play->board;
    MASK_EACH (id, board->present & board->traits.warping) {
        const Tile *tile = &board->tiles->tiles[id];
        Point at = grid_point(board->map, grid_find(board->map, id));
        if (warp_partner(board->tiles, board->map, at, &(Point){0}))
            continue;
        text_printf(out, "%sthe %s at " POINT_FORMAT " leads nowhere, since the map has no %s%s",
                    lead, tile->name, POINT_ARGS(at),
                    string_is(tile->name, tile->warps) ? "other " : "", tile->warps);
        return true;
    }
    return false;
}
