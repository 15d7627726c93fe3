/* The places that a search has yet to go on from, cheapest first. */
#ifndef SOLVER_PLAY_HEAP_H
#define SOLVER_PLAY_HEAP_H

#include "src/base/vec.h"

#include <stdbool.h>
#include <stdint.h>

/* The high half of a price is what is being minimised. The low half is the length of the whole
 * play, which breaks ties, so that no witness wanders where wandering is free. */
typedef uint64_t Price;
#define PRICE_UNREACHED UINT64_MAX

static inline Price price_of(int cost, int length) {
    return (Price)cost << 32 | (Price)length;
}

typedef struct {
    Price cost;
    int place;
    int progress; /* of two that cost the same, the one with more goes first */
} Waiting;

typedef VEC(Waiting) Heap;

static inline bool waits_longer(Waiting a, Waiting b) {
    return a.cost != b.cost ? a.cost > b.cost : a.progress < b.progress;
}

static inline void heap_push(Heap *heap, Waiting entry) {
    VEC_PUSH(heap, entry);
    Waiting *items = heap->items;
    int at = heap->count - 1;
    for (; at > 0 && waits_longer(items[(at - 1) / 2], entry); at = (at - 1) / 2)
        items[at] = items[(at - 1) / 2];
    items[at] = entry;
}

static inline Waiting heap_pop(Heap *heap) {
    Waiting *items = heap->items;
    Waiting first = items[0], last = items[--heap->count];
    int at = 0;
    for (int child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && waits_longer(items[child], items[child + 1]);
        if (!waits_longer(last, items[child]))
            break;
        items[at] = items[child];
    }
    items[at] = last;
    return first;
}

#endif
