/* Getting stuck: the shortest play that does, and what its last step did wrong. */
#include "solver/kinds/dungeon/check/findings.h"

typedef struct {
    const Inspection *inspection;
    Replay replay;
    Point before; /* where the last step began */
    Point at;     /* where it went wrong */
    Text words;
} Mistake;

/* Whether no block could be pushed onto that tile, nor a player stand there to push one off. */
static bool is_wall(const Inspection *inspection, Point at) {
    return !grid_contains(inspection->map, at) || tile_at(inspection, at)->solid ||
           tile_at(inspection, at)->deadly;
}

static bool has_block(const Replay *replay, Point at) {
    VEC_EACH (const Point, block, &replay->blocks)
        if (point_equal(*block, at))
            return true;
    return false;
}

static const char *fate_of_block(const Mistake *mistake, Move move) {
    const Inspection *inspection = mistake->inspection;
    Point ahead = point_move(mistake->at, move);
    bool flanked = is_wall(inspection, point_move(mistake->at, (move + 1) % DIRECTIONS)) ||
                   is_wall(inspection, point_move(mistake->at, (move + 3) % DIRECTIONS));
    if (tile_at(inspection, mistake->at)->plate)
        return "is pushed onto a tile where it is in the way";
    if (is_wall(inspection, ahead))
        return flanked ? "is pushed into a corner" : "is pushed against a wall";
    return has_block(&mistake->replay, ahead) ? "is pushed against another" : "is pushed too far";
}

static bool word_push(Mistake *mistake) {
    Footprint first = mistake->replay.last.entered.items[0];
    if (first.gait != GAIT_PUSH)
        return false;
    mistake->at = point_move(first.at, first.move);
    if (has_block(&mistake->replay, mistake->at))
        text_printf(&mistake->words, "the block at " POINT_FORMAT " %s", POINT_ARGS(mistake->at),
                    fate_of_block(mistake, first.move));
    else
        text_printf(&mistake->words,
                    "the block from " POINT_FORMAT " is wasted on the %s at " POINT_FORMAT,
                    POINT_ARGS(first.at), name_at(mistake->inspection, mistake->at),
                    POINT_ARGS(mistake->at));
    return true;
}

/* The last tile that gave the item, among those used. */
static const Point *source_of(const Mistake *mistake, ItemId item) {
    const Point *source = NULL;
    VEC_EACH (const Point, at, &mistake->replay.used)
        if (tile_at(mistake->inspection, *at)->gives == item)
            source = at;
    return source;
}

static void word_waste(Mistake *mistake, const Tile *tile) {
    ItemId item = tile->spends ? tile->spends : tile->accepts;
    int amount = tile->amount.spends + tile->amount.accepts;
    const char *name = mistake->inspection->level->tiles.items[item];
    const Point *source = source_of(mistake, item);
    if (amount > 1)
        text_printf(&mistake->words, "%d %s", amount, name);
    else if (source)
        text_printf(&mistake->words, "the %s from " POINT_FORMAT, name, POINT_ARGS(*source));
    else
        text_printf(&mistake->words, "the %s", name);
    text_printf(&mistake->words, " is wasted on the %s at " POINT_FORMAT, tile->name,
                POINT_ARGS(mistake->at));
}

/* What the use of the tile at `at` took away. */
static bool word_use(Mistake *mistake, Point at) {
    const Board *board = &mistake->inspection->play->board;
    const Tile *tile = tile_at(mistake->inspection, at);
    TileMask barring = board->present & tiles_barring(board->tiles, tile->gives);
    Text *out = &mistake->words;
    mistake->at = at;
    if (tile->spends || tile->accepts)
        word_waste(mistake, tile);
    else if (tile->drops)
        text_printf(out,
                    "the %s at " POINT_FORMAT
                    " is taken at the wrong time: it works once, and drops the %s",
                    tile->name, POINT_ARGS(at), board->tiles->items[tile->drops]);
    else if (mask_any(barring))
        text_printf(out, "the %s from " POINT_FORMAT " shuts every %s",
                    board->tiles->items[tile->gives], POINT_ARGS(at),
                    tileset_name(board->tiles, mask_first(barring)));
    else if (tile->crumbles)
        text_printf(out, "the %s at " POINT_FORMAT " crumbles, and can't be crossed again",
                    tile->name, POINT_ARGS(at));
    return out->length > 0;
}

static bool word_uses(Mistake *mistake) {
    VEC_EACH (const Point, at, &mistake->replay.last.used)
        if (word_use(mistake, *at))
            return true;
    return false;
}

static void word_place(Mistake *mistake) {
    const Inspection *inspection = mistake->inspection;
    const Footprints *entered = &mistake->replay.last.entered;
    Point at = mistake->at = mistake->replay.at, before = mistake->before;
    const Tile *here = tile_at(inspection, at), *left = tile_at(inspection, before);
    Text *out = &mistake->words;
    if (entered->count > 1) {
        bool warped = entered->items[entered->count - 1].gait == GAIT_WARP;
        Point ride = entered->items[warped ? entered->count - 2 : 0].at;
        text_printf(out,
                    "the %s at " POINT_FORMAT " %s to " POINT_FORMAT ", and there is no way back",
                    name_at(inspection, ride), POINT_ARGS(ride), warped ? "leads" : "carries you",
                    POINT_ARGS(at));
    } else if (here->oneway || left->oneway) {
        text_printf(out, "there is no way back past the one-way tile at " POINT_FORMAT,
                    POINT_ARGS(here->oneway ? at : before));
    } else if (here->toggles) {
        text_printf(out, "the %s at " POINT_FORMAT " is switched, and shuts you in", here->name,
                    POINT_ARGS(at));
    } else if (left->crumbles || left->needs || left->bars || tile_is_ride(left)) {
        text_printf(out, "there is no way back over the %s at " POINT_FORMAT, left->name,
                    POINT_ARGS(before));
    } else {
        text_printf(out, "there is no way on from the %s at " POINT_FORMAT, here->name,
                    POINT_ARGS(at));
    }
}

void find_softlock(Inspection *inspection) {
    int rule = rule_in_effect(inspection->level, &RULE_NO_SOFTLOCK.type);
    Text moves = {0};
    int steps = is_looked_for(inspection, rule) ? play_softlock(inspection->play, &moves) : NO_PLAY;
    if (steps == NO_PLAY) {
        text_free(&moves);
        return;
    }
    Mistake mistake = {.inspection = inspection, .replay = replay_of(inspection, moves.data)};
    const Footprints *trail = &mistake.replay.trail;
    mistake.before = trail->items[trail->count - mistake.replay.last.entered.count - 1].at;
    if (!word_push(&mistake) && !word_uses(&mistake))
        word_place(&mistake);
    Flaw *flaw =
        report_add(inspection->report, "softlock", rule, "after %d step%s no win is left: %s",
                   steps, plural(steps), mistake.words.data);
    VEC_PUSH(&flaw->tiles, mistake.at);
    flaw->play = text_take(&moves);
    text_free(&mistake.words);
    replay_free(&mistake.replay);
}
