/* The states of play, packed. A layer is a set of used sites, and decides all that the player
 * holds. A node is a layer and a place in it: a site, the origin, or the win.
 *
 * Each step into another layer uses one more site. So the layers, in the order in which they are
 * found, never lead backwards, and a search can finish each before it begins the next. */
#ifndef SOLVER_PLAY_LAYERS_H
#define SOLVER_PLAY_LAYERS_H

#include "solver/play/board.h"
#include "src/base/keyset.h"

enum { LAYER_BLOCKED = -1, LAYER_UNKNOWN = -2 };

typedef struct {
    int lock_state; /* layers with the same shut tiles and open exits share their floods */
    uint8_t leg;
    bool exits_open;
} Layer;

typedef struct {
    Board *board;
    int origin;         /* the spot where play begins */
    int row;            /* the nodes of one layer: the sites, then the origin and the win */
    bool overflowed;    /* there are more layers than memory allows */
    KeySet used;        /* for each layer, a bit for each site */
    KeySet lock_states; /* each the shut tiles, and whether the exits are open */
    int *latch_of;   /* for each site, the one whose bit stands for it: the first of those joined */
    int *partner_of; /* for each site, the one that it warps to, or -1 */
    Layer *layers;
    int *next;    /* for each node: the layer after stepping onto that site */
    int capacity; /* in layers */
    int goal_count, altar_count;

    int held_in; /* the layer that `held` was worked out for */
    Items held;
    uint64_t *key;
} Layers;

/* Begins with one layer, in which the sites at `used` are used; that may be NULL. */
Layers layers_new(Board *board, int origin, const PointList *used);
void layers_free(Layers *layers);

int layers_work_out(Layers *layers, int layer, int site);

/* The layer after a step onto a site or the win, or LAYER_BLOCKED. */
static inline int layers_enter(Layers *layers, int layer, int site) {
    int known = layers->next[layer * layers->row + site];
    return known != LAYER_UNKNOWN ? known : layers_work_out(layers, layer, site);
}

static inline int layers_origin(const Layers *layers) {
    return layers->row - 2;
}

static inline int layers_win(const Layers *layers) {
    return layers->row - 1;
}

/* The spot of a site or the origin. */
static inline int layers_spot(const Layers *layers, int place) {
    return place < layers_origin(layers) ? layers->board->sites.items[place] : layers->origin;
}

static inline bool layers_won(const Layers *layers, int layer, int place) {
    const Board *board = layers->board;
    return place == layers_win(layers) ||
           (layers->layers[layer].exits_open &&
            law_wins(board->tiles->win,
                     &board->tiles->tiles[board->spots[layers_spot(layers, place)]],
                     layers->goal_count, 0));
}

#endif
