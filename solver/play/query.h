/* What a search over the graph of states counts, and what it keeps off. */
#ifndef SOLVER_PLAY_QUERY_H
#define SOLVER_PLAY_QUERY_H

#include "solver/play/heap.h"
#include "solver/play/sweep.h"

typedef enum { COUNT_STEPS, COUNT_LEG, COUNT_SOUGHT, COUNT_PUSHES } Counting;

typedef struct {
    Counting counting;
    int leg;
    const uint8_t *marks; /* CELL_AVOIDED and CELL_SOUGHT for each cell; may be NULL */
} Query;

/* The price of a link's step, or PRICE_UNREACHED if the query has no use for it. A step that is
 * `gratis` counts as no step. */
static inline Price query_price(const Query *query, States *states, int link, bool gratis) {
    Passage passage = passage_of(states, link, query->marks);
    if (passage.avoided)
        return PRICE_UNREACHED;
    if (query->counting == COUNT_SOUGHT)
        return price_of(passage.sought, !gratis);
    if (query->counting == COUNT_PUSHES)
        return price_of((states->arcs[link] & ARC_PUSHES) != 0, !gratis);
    bool counts = query->counting == COUNT_STEPS ||
                  states_facts(states, link / states->game->move_count)->leg == query->leg;
    return gratis ? 0 : price_of(counts, 1);
}

#endif
