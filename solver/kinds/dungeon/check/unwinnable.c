/* Why no play wins: how far one gets, and what stops it. */
#include "solver/kinds/dungeon/check/findings.h"

typedef struct {
    Text why, moves;
    PointList tiles;
    bool unsupplied; /* it names an item that the map does not give */
} Explanation;

/* The goals that a block has to use, and not the player. */
static TileMask block_goals(const Board *board) {
    return board->present & board->traits.goals & (board->traits.plates | board->traits.pits);
}

/* Adds the tiles of some kinds that no play reaches, unless `enough` of them are reached. */
static void add_missing(const Inspection *inspection, TileMask kinds, int enough,
                        PointList *missing) {
    PointList tiles = find_tiles(inspection->map, kinds & inspection->play->board.present);
    int before = missing->count;
    VEC_EACH (const Point, at, &tiles)
        if (!play_may_reach(inspection->play, *at))
            VEC_PUSH(missing, *at);
    if (tiles.count - (missing->count - before) >= enough)
        missing->count = before;
    VEC_FREE(&tiles);
}

/* Some tile that a win needs is out of reach: what a goal takes, a goal, or every exit. */
static bool explain_distance(const Inspection *inspection, Explanation *out) {
    const Board *board = &inspection->play->board;
    TileMask supplies = NO_TILES, goals = board->present & board->traits.goals;
    int64_t wanted = 0;
    MASK_EACH (id, goals) {
        const Tile *goal = &board->tiles->tiles[id];
        supplies |= tiles_giving(board->tiles, goal->accepts);
        wanted += (int64_t)goal->amount.accepts * grid_count(board->map, id);
    }
    add_missing(inspection, supplies, wanted < NUMBER_MAX ? (int)wanted : NUMBER_MAX, &out->tiles);
    add_missing(inspection, goals & ~block_goals(board), NUMBER_MAX, &out->tiles);
    add_missing(inspection, board->traits.exits, 1, &out->tiles);
    if (out->tiles.count == 0)
        return false;
    Point target = out->tiles.items[0];
    text_printf(&out->why, "the %s at " POINT_FORMAT " is out of reach; ",
                name_at(inspection, target), POINT_ARGS(target));
    out->unsupplied = word_obstacle(inspection, inspection->play, target, &out->moves, &out->why);
    return true;
}

/* There are too few blocks, or one is lost from the start. */
static bool explain_blocks(const Inspection *inspection, Explanation *out) {
    const Board *board = &inspection->play->board;
    PointList blocks = find_tiles(board->map, board->present & board->traits.pushable), lost = {0},
              empty = {0};
    PointList goals = find_tiles(board->map, block_goals(board));
    play_hopeless_blocks(inspection->play, &lost, &empty);
    const PointList *culprits = NULL;
    if (goals.count > blocks.count) {
        culprits = &goals;
        text_printf(&out->why, "%d goal%s a block, and the map has %d", goals.count,
                    goals.count == 1 ? " needs" : "s each need", blocks.count);
    } else if (blocks.count - lost.count < goals.count) {
        culprits = &lost;
        text_printf(&out->why, "the block at " POINT_FORMAT " can never be pushed onto a %s",
                    POINT_ARGS(lost.items[0]), name_at(inspection, goals.items[0]));
    } else if (empty.count) {
        culprits = &empty;
        text_printf(&out->why, "no block can be pushed onto the %s at " POINT_FORMAT,
                    name_at(inspection, empty.items[0]), POINT_ARGS(empty.items[0]));
    }
    if (culprits)
        VEC_COPY(&out->tiles, culprits);
    VEC_FREE(&blocks);
    VEC_FREE(&goals);
    VEC_FREE(&lost);
    VEC_FREE(&empty);
    return culprits != NULL;
}

static PointList unused_goals(const Inspection *inspection, const Replay *replay) {
    const Grid *map = inspection->map;
    bool *used = NEW(bool, grid_area(map));
    VEC_EACH (const Point, at, &replay->used)
        used[grid_cell(map, *at)] = true;
    VEC_EACH (const Point, at, &replay->blocks)
        used[grid_cell(map, *at)] |= tile_at(inspection, *at)->plate;
    PointList goals = find_tiles(map, inspection->play->board.traits.goals), unused = {0};
    VEC_EACH (const Point, at, &goals)
        if (!used[grid_cell(map, *at)])
            VEC_PUSH(&unused, *at);
    VEC_FREE(&goals);
    free(used);
    return unused;
}

/* If the furthest play has cut itself off from a tile, adds how. */
static void word_cut_off(const Inspection *inspection, Point target, Explanation *out) {
    Play *rest = play_resume(inspection->play, text_string(&out->moves));
    if (!play_may_reach(rest, target) && !rest->gave_up) {
        text_add(&out->why, "; from there ");
        out->unsupplied = word_obstacle(inspection, rest, target, &out->moves, &out->why);
    }
    inspection->play->gave_up |= rest->gave_up;
    play_close(rest);
}

static void word_unused_goal(const Inspection *inspection, const Replay *replay, Explanation *out) {
    Point at = out->tiles.items[0];
    const Tile *goal = tile_at(inspection, at);
    text_printf(&out->why, "the %s leaves the %s at " POINT_FORMAT " %s",
                inspection->play->vast ? "best play found" : "furthest play", goal->name,
                POINT_ARGS(at), goal->plate || goal->pit ? "without a block" : "unused");
    out->unsupplied = word_unsupplied(inspection, &out->tiles, "; ", &out->why);
    if (goal->plate || goal->pit || out->unsupplied)
        return;
    if (replay->held.of[goal->accepts] < goal->amount.accepts)
        text_printf(&out->why, ", with %s %s left for it",
                    replay->held.of[goal->accepts] ? "too little" : "no",
                    inspection->level->tiles.items[goal->accepts]);
    else
        word_cut_off(inspection, at, out);
}

/* Each tile that matters may be reached, but no one play does it all. */
static void explain_shortage(const Inspection *inspection, Explanation *out) {
    play_furthest(inspection->play, &out->moves);
    Replay replay = replay_of(inspection, text_string(&out->moves));
    VEC_FREE(&out->tiles);
    out->tiles = unused_goals(inspection, &replay);
    if (out->tiles.count) {
        word_unused_goal(inspection, &replay, out);
    } else {
        const Board *board = &inspection->play->board;
        out->tiles = find_tiles(inspection->map, board->traits.exits);
        if (mask_any(board->present & board->traits.goals))
            text_printf(&out->why,
                        "the furthest play has used every goal at " POINT_FORMAT
                        ", but can't get to an exit",
                        POINT_ARGS(replay.at));
        else
            text_add(&out->why, "none gets to an exit");
        if (out->tiles.count && !play_was_seen(inspection->play, out->tiles.items[0])) {
            text_add(&out->why, "; ");
            text_clear(&out->moves);
            out->unsupplied = word_obstacle(inspection, inspection->play, out->tiles.items[0],
                                            &out->moves, &out->why);
        } else if (out->tiles.count) {
            word_cut_off(inspection, out->tiles.items[0], out);
        }
    }
    replay_free(&replay);
}

/* The finding stands for all that follows from it, and so answers to any of those rules. */
static int broken_rule(const Inspection *inspection) {
    const RuleList *rules = &inspection->level->rules;
    for (int index = 0; index < rules->count; index++)
        if (rules->items[index].on && dungeon_rule(&rules->items[index])->needs_win)
            return index;
    int rule = rule_in_effect(inspection->level, &RULE_CONNECTED.type);
    PointList lost = {0};
    if (rule != NO_RULE)
        play_unreachable(inspection->play, &lost);
    free(lost.items);
    return lost.count ? rule : NO_RULE;
}

void find_unwinnable(Inspection *inspection) {
    Explanation explanation = {0};
    if (!explain_blocks(inspection, &explanation) && !explain_distance(inspection, &explanation))
        explain_shortage(inspection, &explanation);
    const Board *board = &inspection->play->board;
    TileMask wanting = board->traits.needing | board->traits.spending |
                       (board->traits.accepting & board->traits.goals);
    PointList locks = find_tiles(inspection->map, board->present & wanting);
    if (!explanation.unsupplied)
        word_unsupplied(inspection, &locks, "; also, ", &explanation.why);
    word_idle_warp(inspection, "; ", &explanation.why);
    VEC_FREE(&locks);
    Flaw *flaw = report_add(inspection->report, "unwinnable", broken_rule(inspection),
                            "no play wins: %s", explanation.why.data);
    flaw->tiles = explanation.tiles;
    flaw->play = text_take(&explanation.moves);
    text_free(&explanation.why);
}
