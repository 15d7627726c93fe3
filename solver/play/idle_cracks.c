/* A crack that plain floor leads round never decides whether a win is left, though it doubles the
 * states. The plainer level has floor in the place of each such crack. It has all the plays of the
 * real one, so what none of its plays does is settled there. */
#include "solver/play/method.h"

static bool can_be_walked_round(const Board *board, int spot) {
    TileMask inert = board->traits.inert;
    int stretches = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int side = spot + board->offsets[way], turn = board->offsets[(way + 1) % DIRECTIONS];
        if (board_holds(board, side, ~(inert | board->traits.blocking)))
            return false;
        stretches += board_holds(board, side, inert) && !(board_holds(board, side + turn, inert) &&
                                                          board_holds(board, spot + turn, inert));
    }
    return stretches <= 1;
}

/* No cells if there is no such crack. A ride may cross one, and a push be made from one. */
static Grid without_idle_cracks(const Board *board) {
    const Traits *traits = &board->traits;
    TileMask cracks = tiles_of_one_property(board->tiles, board->present & traits->crumbling);
    Grid map = {0};
    if (board->tiles->moves != MOVES_4 || !mask_has(traits->inert, TILE_FLOOR) ||
        mask_any(board->present & (traits->riding | traits->pushable)))
        return map;
    for (int spot = 0; mask_any(cracks) && spot < board->size; spot++) {
        if (!board_holds(board, spot, cracks) || !can_be_walked_round(board, spot))
            continue;
        map = map.cells ? map : grid_copy(board->map);
        map.cells[board_cell(board, spot)] = TILE_FLOOR;
    }
    return map;
}

/* NULL if there is no such crack. */
static Play *plainer_of(Play *play) {
    if (!play->has_plainer) {
        play->plain_map = without_idle_cracks(&play->board);
        play->has_plainer = true;
    }
    if (play->plain_map.cells && !play->plainer) {
        play->plainer =
            play_open(play->board.tiles, &play->plain_map, play->start, play->made, play->job);
        play->plainer->has_plainer = true; /* one round of this is enough */
        play_limit_work(play->plainer, play->work_limit);
    }
    return play->plainer;
}

/* Passes on what an answer of the plainer level cost, and whether it can be believed. */
static bool believe(Play *play, int64_t work_before, bool answer) {
    play->board.work += play->plainer->board.work - work_before;
    play->gave_up |= play->plainer->gave_up;
    return answer && !play->gave_up;
}

bool plainer_has_no_softlock(Play *play) {
    Play *plainer = plainer_of(play);
    int64_t before = plainer ? plainer->board.work : 0;
    return plainer && believe(play, before, play_softlock(plainer, NULL) == NO_PLAY);
}

bool plainer_has_no_way_by(Play *play, Point at, int enough) {
    Play *plainer = plainer_of(play);
    if (!plainer)
        return false;
    int64_t before = plainer->board.work;
    int steps = play_by_way_of(plainer, at, enough, NULL);
    return believe(play, before, steps == NO_PLAY);
}
