#include "solver/play/replay.h"

static const char *const WAYS[DIRECTIONS] = {"north", "east", "south", "west"};

/* Says what is in the way, if anything is. */
static bool is_barred(Replay *replay, const Tileset *tiles, const Tile *from, const Tile *to,
                      Direction way, bool used) {
    Text *why = &replay->obstacle;
    if (from->oneway && from->direction != way)
        text_printf(why, "this tile leads only %s", WAYS[from->direction]);
    else if (!to)
        text_add(why, "the map ends here");
    else if (to->solid)
        text_printf(why, "the %s is in the way", to->name);
    else if (to->deadly)
        text_printf(why, "the %s is deadly", to->name);
    else if (to->oneway && to->direction == direction_opposite(way))
        text_printf(why, "that tile leads only %s", WAYS[to->direction]);
    else if (to->needs && replay->held[to->needs] <= 0)
        text_printf(why, "the %s needs the %s", to->name, tiles->items[to->needs]);
    else if (to->spends && !used && replay->held[to->spends] <= 0)
        text_printf(why, "the %s takes a %s", to->name, tiles->items[to->spends]);
    return why->length > 0;
}

static bool is_used_by_entry(const Replay *replay, const Tile *tile) {
    return tile->accepts ? replay->held[tile->accepts] > 0
                         : tile->gives || tile->spends || tile->goal;
}

Replay replay_run(const Tileset *tiles, const Grid *map, Point start, const char *moves) {
    Replay replay = {.at = start};
    bool *used = NEW(bool, grid_area(map));
    int goals_left = 0;
    for (int cell = 0; cell < grid_area(map); cell++)
        goals_left += tiles->tiles[map->cells[cell]].goal;
    for (const char *move = moves;; move++) {
        const Tile *here = &tiles->tiles[grid_get(map, replay.at)];
        replay.won = here->exit && goals_left == 0;
        Direction way = direction_of_letter(*move);
        if (replay.won || way == DIRECTIONS)
            break;
        Point to = point_step(replay.at, way);
        const Tile *tile = grid_contains(map, to) ? &tiles->tiles[grid_get(map, to)] : NULL;
        if (is_barred(&replay, tiles, here, tile, way, tile && used[grid_cell(map, to)]) || !tile)
            break;
        replay.at = to;
        if (used[grid_cell(map, to)] || !is_used_by_entry(&replay, tile))
            continue;
        used[grid_cell(map, to)] = true;
        VEC_PUSH(&replay.used, to);
        replay.held[tile->gives]++;
        replay.held[tile->spends]--;
        replay.held[tile->accepts]--;
        goals_left -= tile->goal;
    }
    free(used);
    return replay;
}

void replay_free(Replay *replay) {
    VEC_FREE(&replay->used);
    text_free(&replay->obstacle);
}

void replay_format_held(const Replay *replay, const Tileset *tiles, Text *out) {
    size_t start = out->length;
    for (int item = 1; item <= tiles->item_count; item++) {
        if (replay->held[item] > 0)
            text_printf(out, "%s%s", out->length > start ? ", " : "", tiles->items[item]);
        if (replay->held[item] > 1)
            text_printf(out, " x%d", replay->held[item]);
    }
}
