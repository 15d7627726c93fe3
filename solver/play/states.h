/* The graph of all states of play, for any mechanics. It grows as it is asked about, within a
 * budget of memory. A node is a situation and a place; node 0 is where play begins. */
#ifndef SOLVER_PLAY_STATES_H
#define SOLVER_PLAY_STATES_H

#include "solver/play/situation.h"
#include "src/base/keyset.h"

enum { NO_STATE = -1, PATCH_SIDE = 4 };

/* Where a move leads: a node, shifted up to make room for two flags. */
typedef int Arc;
enum { NO_ARC = -1, ARC_UNKNOWN = -2, ARC_RIDES = 1, ARC_PUSHES = 2, ARC_SHIFT = 2 };

typedef struct {
    int patch;
    uint16_t x, y;
} StateNode;

typedef struct {
    int goals_left;
    int used; /* how many latches are set */
    uint8_t leg;
} Situation;

/* The nodes of one situation in a small square of the map, each plus one. Most steps stay within
 * it, and so need no hashing. */
typedef struct {
    int nodes[PATCH_SIDE * PATCH_SIDE];
} Patch;

/* What several searches share, and what stops them. */
typedef struct {
    const Job *job;
    int64_t *work;             /* counted in steps tried */
    const int64_t *work_limit; /* 0 for none */
    int64_t bytes;             /* for one graph, with the searches over it */
} Allowance;

typedef enum { HALT_NONE, HALT_MEMORY, HALT_TIME, HALT_WORK } Halt;

typedef struct {
    Game *game;
    Allowance allowance;
    Halt halt; /* once there is one, no answer is to be believed */
    int64_t next_poll;
    Packing packing;
    IntList gems, altars; /* their latches */

    KeySet situation_keys, patch_keys;
    Situation *situations;
    Patch *patches;
    StateNode *nodes;
    Arc *arcs; /* one for each node and move; a link is an index into them */
    int count, capacity;

    State state; /* scratch, which holds the situation `loaded` */
    int loaded;
    Step step;
    uint64_t *key;
} States;

/* Takes over `first`. */
States states_new(Game *game, State first, Allowance allowance);
void states_free(States *states);

/* Counts work, and says whether there is any allowance left. */
bool states_spend(States *states, int work);

void states_expand(States *states, int node);

/* The arcs of a node, which hold until the graph grows. A node that wins has none. */
static inline const Arc *states_arcs(States *states, int node) {
    if (states->arcs[node * states->game->move_count] == ARC_UNKNOWN)
        states_expand(states, node);
    return &states->arcs[node * states->game->move_count];
}

static inline int arc_node(Arc arc) {
    return arc >> ARC_SHIFT;
}

static inline Point states_place(const States *states, int node) {
    return (Point){states->nodes[node].x, states->nodes[node].y};
}

static inline int states_situation(const States *states, int node) {
    return (int)(*keyset_key(&states->patch_keys, states->nodes[node].patch) >> 32);
}

static inline const Situation *states_facts(const States *states, int node) {
    return &states->situations[states_situation(states, node)];
}

static inline bool states_won(const States *states, int node) {
    const Game *game = states->game;
    const Tile *tile = game_tile(game, states_place(states, node));
    return law_wins(game->tiles->win, tile, game->goal_count, 0) &&
           states_facts(states, node)->goals_left == 0;
}

/* The whole state of a node; and the tiles that a link's step enters. Each holds until the graph
 * is next asked anything. */
const State *states_load(States *states, int node);
const Footprints *states_entered(States *states, int link);

/* The number of a state's situation, and the node of one at a place; each is made if need be. */
int states_add_situation(States *states, const State *state);
int states_add_node(States *states, int situation, Point at);

/* Adds the moves that lead to a node, where `via` holds the link by which each was come to. Returns
 * their number. Either of `moves` and `spent`, the steps in each leg, may be NULL. */
int states_trace(const States *states, const int *via, int node, Text *moves, int *spent);

/* The same for the play that ends with a link's step. */
int states_trace_link(const States *states, const int *via, int link, Text *moves);

/* Makes an array with an entry for each node cover the graph's capacity; new entries are all ones,
 * which is -1. `covered` is the capacity that it had. */
void *states_cover(const States *states, void *array, int covered, size_t size);

#endif
