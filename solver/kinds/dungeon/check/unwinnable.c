/* Why no play wins: how far one gets, and what stops it. */
#include "solver/kinds/dungeon/check/findings.h"
#include "solver/play/replay.h"

/* The tiles out of reach that a win needs: goals, what they take if none of it is reached, and the
 * exits if none is. */
static PointList missing_tiles(const Inspection *inspection) {
    const Board *board = &inspection->play->board;
    TileMask supplies = NO_TILES;
    MASK_EACH (tile, board->traits.goals & board->present)
        supplies |= tiles_giving(board->tiles, board->tiles->tiles[tile].accepts);
    TileMask kinds[] = {supplies, board->traits.goals, board->traits.exits};
    PointList missing = {0};
    for (int i = 0; i < LENGTH(kinds); i++) {
        PointList tiles = find_tiles(inspection->map, kinds[i] & board->present);
        int before = missing.count;
        VEC_EACH (const Point, at, &tiles)
            if (!play_reaches(inspection->play, *at))
                VEC_PUSH(&missing, *at);
        if (mask_equal(kinds[i], board->traits.exits) && missing.count - before < tiles.count)
            missing.count = before;
        VEC_FREE(&tiles);
    }
    return missing;
}

static Point nearest_reached(const Inspection *inspection, Point target) {
    Point best = inspection->play->origin;
    for (Point at = {0}; at.y < inspection->map->height; at.y++)
        for (at.x = 0; at.x < inspection->map->width; at.x++)
            if (play_reaches(inspection->play, at) &&
                point_distance(at, target) < point_distance(best, target))
                best = at;
    return best;
}

/* Where the furthest play ends, and the step that it can't take towards the target. */
static Point last_stand(const Inspection *inspection, Point target, Direction *way) {
    Board *board = &inspection->play->board;
    board_flood(board, inspection->play->layers.origin,
                (Terrain){.counted = ALL_TILES, .ghost = true});
    int spot = board_spot(board, target);
    if (!board->came[spot]) {
        Point at = nearest_reached(inspection, target);
        bool sideways = abs(target.x - at.x) > abs(target.y - at.y);
        *way = sideways ? (target.x > at.x ? EAST : WEST) : (target.y > at.y ? SOUTH : NORTH);
        return at;
    }
    for (; !inspection->play->edges.reached[spot]; spot = board_previous(board, spot))
        *way = (Direction)(board->came[spot] - 1);
    return board_point(board, spot);
}

static void word_obstacle(const Inspection *inspection, Point target, Text *moves, Text *out) {
    Direction way = NORTH;
    Point stand = last_stand(inspection, target, &way);
    play_furthest_to(inspection->play, stand, moves);
    char *further = string_printf("%s%c", text_string(moves), direction_letter(way));
    Replay replay =
        replay_run(&inspection->level->tiles, inspection->map, inspection->play->origin, further);
    text_printf(out, "the %s at " POINT_FORMAT " is out of reach; a play gets to " POINT_FORMAT,
                name_at(inspection, target), POINT_ARGS(target), POINT_ARGS(stand));
    if (replay.obstacle.length)
        text_printf(out, ", but at " POINT_FORMAT " %s", POINT_ARGS(point_step(stand, way)),
                    replay.obstacle.data);
    replay_free(&replay);
    free(further);
}

/* Each tile that matters is reached by some play, but no one play does it all. */
static void word_shortage(const Inspection *inspection, PointList *tiles, Text *moves, Text *out) {
    const Board *board = &inspection->play->board;
    play_furthest_to(inspection->play, play_furthest(inspection->play), moves);
    Replay replay =
        replay_run(board->tiles, inspection->map, inspection->play->origin, text_string(moves));
    PointList goals = find_tiles(inspection->map, board->traits.goals);
    VEC_EACH (const Point, goal, &goals) {
        bool used = false;
        VEC_EACH (const Point, at, &replay.used)
            used |= point_equal(*at, *goal);
        if (!used)
            VEC_PUSH(tiles, *goal);
    }
    VEC_FREE(&goals);
    ItemId wanted = tiles->count
                        ? board->tiles->tiles[grid_get(inspection->map, tiles->items[0])].accepts
                        : ITEM_NONE;
    if (tiles->count)
        text_printf(out, "the furthest play leaves the %s at " POINT_FORMAT " unused",
                    name_at(inspection, tiles->items[0]), POINT_ARGS(tiles->items[0]));
    else
        text_printf(out,
                    "the furthest play has used every goal at " POINT_FORMAT
                    ", but can't get to an exit from there",
                    POINT_ARGS(replay.at));
    if (wanted && replay.held[wanted] <= 0)
        text_printf(out, ", with no %s left for it", board->tiles->items[wanted]);
    if (tiles->count == 0)
        *tiles = find_tiles(inspection->map, board->traits.exits);
    replay_free(&replay);
}

/* The finding stands for all that follows from it, and so answers to any of those rules. */
static int broken_rule(const Inspection *inspection) {
    const RuleList *rules = &inspection->level->rules;
    for (int index = 0; index < rules->count; index++)
        if (rules->items[index].on && dungeon_rule(&rules->items[index])->needs_win)
            return index;
    PointList lost = {0};
    play_unreachable(inspection->play, &lost);
    int rule = lost.count ? rule_in_effect(inspection->level, &RULE_CONNECTED.type) : NO_RULE;
    VEC_FREE(&lost);
    return rule;
}

void find_unwinnable(Inspection *inspection) {
    PointList missing = missing_tiles(inspection);
    Text moves = {0}, why = {0};
    if (missing.count)
        word_obstacle(inspection, missing.items[0], &moves, &why);
    else
        word_shortage(inspection, &missing, &moves, &why);
    Flaw *flaw = report_add(inspection->report, "unwinnable", broken_rule(inspection),
                            "no play wins: %s", why.data);
    flaw->tiles = missing;
    flaw->play = text_take(&moves);
    text_free(&why);
}
