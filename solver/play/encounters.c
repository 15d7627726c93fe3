/* The answers of the general search about the tiles that a play meets on its way: too soon, or at
 * all. */
#include "solver/play/general.h"

/* In a vast level, most such questions are settled by the guide's few states. */
static bool may_meet(Play *play, const uint8_t *marks) {
    Guide *guide = general_guide(play);
    return !guide || guide_may_meet(guide, marks);
}

int general_out_of_order(Play *play, TileId earlier, TileId later, Text *moves) {
    uint8_t *marks = mark_tiles(play->board.map, NULL, earlier, CELL_AVOIDED);
    mark_tiles(play->board.map, marks, later, CELL_SOUGHT);
    int steps = may_meet(play, marks) && general_explore(play)
                    ? sweep_to_meeting(&play->general->states, marks, play->general->to_win, moves)
                    : NO_PLAY;
    general_goes_on(play);
    free(marks);
    return steps;
}

/* Whether guards and walls shut the target off from the origin, whatever the mechanics. That is
 * seen by flooding outwards from it, which in a well guarded vault takes a few steps. */
static bool is_sealed(Play *play, const PointList *guards, Point target) {
    Board *board = &play->board;
    bool *closed = NEW(bool, board->size), sealed = true;
    VEC_EACH (const Point, guard, guards)
        closed[board_spot(board, *guard)] = true;
    IntList open = {0};
    VEC_PUSH(&open, board_spot(board, target));
    TileMask passable = board->present & ~board->traits.blocking;
    int origin = board_spot(board, play->origin);
    for (int i = 0; i < open.count && sealed; i++) {
        sealed = open.items[i] != origin && !board_holds(board, open.items[i], board->warp_ends);
        for (Move move = 0; move < board->move_count; move++) {
            int next = open.items[i] + board->offsets[move];
            if (next == origin || (!closed[next] && board_holds(board, next, passable)))
                VEC_PUSH(&open, next);
            closed[next] = true;
        }
    }
    board->work += open.count;
    VEC_FREE(&open);
    free(closed);
    return sealed;
}

int play_first_met(Play *play, const PointList *guards, Point target, Text *moves) {
    if (play->gave_up || is_sealed(play, guards, target))
        return NO_PLAY;
    const Grid *map = play->board.map;
    uint8_t *marks = NEW(uint8_t, grid_area(map));
    VEC_EACH (const Point, guard, guards)
        marks[grid_cell(map, *guard)] = CELL_AVOIDED;
    marks[grid_cell(map, target)] |= CELL_SOUGHT;
    int steps = may_meet(play, marks) ? sweep_to_meeting(&play->general->states, marks, NULL, moves)
                                      : NO_PLAY;
    free(marks);
    return general_goes_on(play) ? steps : NO_PLAY;
}

/* The steps of the shortest win that takes a link, or -1. */
static int win_through(const General *general, int link) {
    Arc arc = general->states.arcs[link];
    if (arc == NO_ARC || general->to_win[arc_node(arc)] < 0)
        return -1;
    return general->sweep.depth[link / general->game.move_count] + 1 +
           general->to_win[arc_node(arc)];
}

static int *best_links(General *general) {
    States *states = &general->states;
    const Grid *map = general->game.map;
    int *links = NEW(int, grid_area(map)), *lengths = NEW(int, grid_area(map));
    for (int link = 0;
         link < states->count * general->game.move_count && states_spend(states, link % 4 == 0);
         link++) {
        int length = win_through(general, link);
        const Footprints *entered = length > 0 ? states_entered(states, link) : &(Footprints){0};
        VEC_EACH (const Footprint, footprint, entered) {
            int cell = grid_cell(map, footprint->at);
            if (!lengths[cell] || length < lengths[cell]) {
                lengths[cell] = length;
                links[cell] = link + 1;
            }
        }
    }
    free(lengths);
    return links;
}

int play_by_way_of(Play *play, Point at, int enough, Text *moves) {
    if (!play_winnable(play) || plainer_has_no_way_by(play, at, enough) || !general_explore(play))
        return NO_PLAY;
    General *general = play->general;
    general->by_way = general->by_way ? general->by_way : best_links(general);
    int link = general->by_way[grid_cell(play->board.map, at)] - 1;
    if (!general_goes_on(play) || link < 0 || win_through(general, link) >= enough)
        return NO_PLAY;
    if (moves) {
        states_trace_link(&general->states, general->sweep.via, link, moves);
        trace_to_win(&general->states, general->to_win, arc_node(general->states.arcs[link]),
                     moves);
    }
    return win_through(general, link);
}
