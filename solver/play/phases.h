/* The states of play, packed. A phase is a set of used sites, and decides all that the player
 * holds. A node is a phase and a place in it: a site, the origin, or the win.
 *
 * Each step into another phase uses one more site. So the phases, in the order in which they are
 * found, never lead backwards, and a search can finish each before it begins the next. */
#ifndef SOLVER_PLAY_PHASES_H
#define SOLVER_PLAY_PHASES_H

#include "solver/play/board.h"
#include "src/base/keyset.h"

enum { PHASE_BLOCKED = -1, PHASE_UNKNOWN = -2 };

typedef struct {
    int climate; /* phases with the same shut tiles and open exits share their floods */
    uint8_t leg;
    bool exits_open;
} Phase;

typedef struct {
    Board *board;
    int origin;      /* the spot where play begins */
    int row;         /* the nodes of one phase: the sites, then the origin and the win */
    bool overflowed; /* there are more phases than memory allows */
    KeySet used;     /* for each phase, a bit for each site */
    KeySet climates; /* each the shut tiles, and whether the exits are open */
    Phase *phases;
    int *next;          /* for each node: the phase after stepping onto that site */
    int capacity;       /* in phases */
    TileMask keepsakes; /* give an item that is never taken away, and do nothing else */
    int goal_count, altar_count;

    int held_in; /* the phase that `held` was worked out for */
    int held[ITEMS_MAX + 1];
    uint64_t *key;
} Phases;

/* Begins with one phase, in which the sites at `used` are used; that may be NULL. */
Phases phases_new(Board *board, int origin, const PointList *used);
void phases_free(Phases *phases);

int phases_work_out(Phases *phases, int phase, int site);

/* The phase after a step onto a site or the win, or PHASE_BLOCKED. */
static inline int phases_enter(Phases *phases, int phase, int site) {
    int known = phases->next[phase * phases->row + site];
    return known != PHASE_UNKNOWN ? known : phases_work_out(phases, phase, site);
}

static inline int phases_origin(const Phases *phases) {
    return phases->row - 2;
}

static inline int phases_win(const Phases *phases) {
    return phases->row - 1;
}

/* The spot of a site or the origin. */
static inline int phases_spot(const Phases *phases, int place) {
    return place < phases_origin(phases) ? phases->board->sites.items[place] : phases->origin;
}

static inline bool phases_won(const Phases *phases, int phase, int place) {
    return place == phases_win(phases) ||
           (phases->phases[phase].exits_open &&
            board_holds(phases->board, phases_spot(phases, place), phases->board->traits.exits));
}

#endif
