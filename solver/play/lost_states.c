/* The softlock of the general search: the nearest state from which no win is left. A vast level is
 * nearly always lost within a few steps, so there it pays to try the states one by one, nearest
 * first, before exploring them all. */
#include "solver/play/general.h"

#include <assert.h>

enum { TRIAL_WORK = 6 << 20 };

typedef struct {
    Play *play;
    States *states;
    int64_t last_work;
    bool *winnable; /* for each node, whether it is known to be */
    int *trial;     /* and the one whose trial last came to it, */
    int *from;      /* and from which */
    int covered;
    Heap heap;
} Trials;

static void cover(Trials *trials) {
    const States *states = trials->states;
    if (trials->winnable && trials->covered == states->capacity)
        return;
    trials->winnable = mem_resize(trials->winnable, (size_t)states->capacity, sizeof(bool));
    for (int node = trials->covered; node < states->capacity; node++)
        trials->winnable[node] = false;
    trials->trial = states_cover(states, trials->trial, trials->covered, sizeof(int));
    trials->from = mem_resize(trials->from, (size_t)states->capacity, sizeof(int));
    trials->covered = states->capacity;
}

static bool may_have_left_a_crack(const Board *board, int spot) {
    bool may = mask_any(board->present & board->traits.riding);
    for (Move move = 0; !may && move < board->move_count; move++)
        may = board_holds(board, spot + board->offsets[move], board->traits.crumbling);
    return may;
}

/* Whether crumbled tiles have just cut the player off from a goal, or from every exit. The guide,
 * whose cracks hold, can't see that, and a search would have to try every way round what is left.
 */
static bool is_cut_off(Play *play, const State *state) {
    const Game *game = &play->general->game;
    const Board *board = &play->board;
    const Traits *traits = &board->traits;
    if (!mask_any(board->present & traits->crumbling) || mask_any(board->warp_ends) ||
        !may_have_left_a_crack(board, board_spot(board, state->at)))
        return false;
    bool *seen = NEW(bool, board->size), exit_seen = board->tiles->win != WIN_EXIT;
    IntList open = {0};
    VEC_PUSH(&open, board_spot(board, state->at));
    seen[open.items[0]] = true;
    for (int i = 0; i < open.count; i++) {
        exit_seen |= board_holds(board, open.items[i], traits->exits);
        for (Move move = 0; move < board->move_count; move++) {
            int next = open.items[i] + board->offsets[move];
            if (seen[next] || !board_holds(board, next, ~traits->blocking) ||
                (board_holds(board, next, traits->crumbling) &&
                 state_has_used(game, state, board_cell(board, next))))
                continue;
            seen[next] = true;
            VEC_PUSH(&open, next);
        }
    }
    bool goal_lost = false;
    VEC_EACH (const int, spot, &board->sites)
        goal_lost |= !seen[*spot] &&
                     board_holds(board, *spot, traits->goals & ~traits->joined & ~traits->pits) &&
                     !state_has_used(game, state, board_cell(board, *spot));
    play->board.work += open.count;
    VEC_FREE(&open);
    free(seen);
    return goal_lost || !exit_seen;
}

/* Says whether the node is known to be winnable; then so is the way to it. */
static bool come_to(Trials *trials, int root, int from, int node) {
    if (trials->winnable[node] || states_won(trials->states, node)) {
        for (; from != NO_STATE; from = trials->from[from])
            trials->winnable[from] = true;
        return true;
    }
    Guide *guide = trials->play->general->guide;
    Price rest = guide ? guide_bound(guide, node)
                       : price_of(states_facts(trials->states, node)->goals_left, 0);
    if (trials->trial[node] != root && rest != PRICE_UNREACHED) {
        trials->trial[node] = root;
        trials->from[node] = from;
        heap_push(&trials->heap, (Waiting){.cost = rest, .place = node});
    }
    return false;
}

static bool has_work_left(const Trials *trials) {
    return trials->play->board.work < trials->last_work && !trials->play->gave_up &&
           states_spend(trials->states, 1);
}

/* Heads for a win, or for any node that is known to lead to one. True only if it is proved that
 * there is none. */
static bool is_lost(Trials *trials, int root) {
    trials->heap.count = 0;
    cover(trials);
    if (come_to(trials, root, NO_STATE, root))
        return false;
    while (trials->heap.count > 0 && has_work_left(trials)) {
        int node = heap_pop(&trials->heap).place;
        if (is_cut_off(trials->play, states_load(trials->states, node)))
            continue;
        const Arc *arcs = states_arcs(trials->states, node);
        cover(trials);
        for (Move move = 0; move < trials->states->game->move_count; move++)
            if (arcs[move] != NO_ARC && come_to(trials, root, node, arc_node(arcs[move])))
                return false;
    }
    return trials->heap.count == 0 && !trials->states->halt;
}

/* In Sokoban, walking never loses. */
static bool is_lost_in_sokoban(Play *play, int node) {
    const General *general = play->general;
    return general->states.arcs[general->sweep.via[node]] & ARC_PUSHES &&
           general_solve_sokoban(play, node, FEWEST_PUSHES, NULL) == NO_PLAY;
}

/* The nearest node that is lost, if it is among the first. */
static int try_nearest_nodes(Play *play) {
    General *general = play->general;
    Sweep *sweep = &general->sweep;
    Trials trials = {
        .play = play, .states = &general->states, .last_work = play->board.work + TRIAL_WORK};
    if (!general->sokoban && general_guide(play))
        guide_aim(general->guide, &(Query){0});
    int lost = NO_STATE;
    for (int i = 1; lost == NO_STATE && has_work_left(&trials); i++) {
        while (sweep->count <= i && sweep_next(sweep) != NO_STATE)
            continue;
        if (sweep->count <= i)
            break;
        int node = sweep->order[i];
        if (general->sokoban ? is_lost_in_sokoban(play, node) : is_lost(&trials, node))
            lost = node;
    }
    free(trials.winnable);
    free(trials.trial);
    free(trials.from);
    VEC_FREE(&trials.heap);
    return lost;
}

static int first_lost(const General *general) {
    assert(general->to_win);
    for (int i = 0; i < general->sweep.count; i++)
        if (general->to_win[general->sweep.order[i]] < 0)
            return general->sweep.order[i];
    return NO_STATE;
}

int general_softlock(Play *play, Text *moves) {
    General *general = general_of(play);
    int lost = play->vast && !general->to_win ? try_nearest_nodes(play) : NO_STATE;
    if (lost == NO_STATE && !play->gave_up && general_explore(play))
        lost = first_lost(general);
    return lost == NO_STATE ? NO_PLAY
                            : states_trace(&general->states, general->sweep.via, lost, moves, NULL);
}
