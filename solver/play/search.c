#include "solver/play/search.h"

#include <string.h>

enum { WORK_PER_CLOCK = 50000 };

/* Makes the arrays cover the layers found so far. They get as much room as the layers have. */
static bool cover_layers(Search *search) {
    Layers *layers = search->edges->layers;
    int count = layers->used.count * layers->row;
    if (search->capacity < count) {
        size_t capacity = (size_t)layers->capacity * (size_t)layers->row;
        Price *costs = realloc(search->costs, capacity * sizeof *costs);
        search->costs = costs ? costs : search->costs;
        int *parents = realloc(search->parents, capacity * sizeof *parents);
        search->parents = parents ? parents : search->parents;
        if (!costs || !parents)
            return !(layers->overflowed = true);
        search->capacity = (int)capacity;
    }
    while (search->node_count < count)
        search->costs[search->node_count++] = PRICE_UNREACHED;
    return true;
}

static void expand(Search *search, int layer, Waiting from) {
    Layers *layers = search->edges->layers;
    bool counts = search->leg == ALL_LEGS || search->leg == layers->layers[layer].leg;
    EdgeSpan span = edges_from(search->edges, layer, from.place);
    layers->board->work += span.count;
    for (const Edge *edge = span.first; edge < span.first + span.count; edge++) {
        int after = layers_enter(layers, layer, edge->place);
        int node = after * layers->row + edge->place;
        if (after == LAYER_BLOCKED || (node >= search->node_count && !cover_layers(search)))
            continue;
        Price cost = from.cost + price_of(counts ? edge->cost : 0, int_max(edge->cost, 1));
        if (cost >= search->costs[node])
            continue;
        search->costs[node] = cost;
        search->parents[node] = layer * layers->row + from.place;
        if (after == layer)
            heap_push(&search->heap, (Waiting){.cost = cost, .place = edge->place});
    }
}

static bool search_layer(Search *search, int layer, int64_t *next_clock, const Job *job) {
    const Layers *layers = search->edges->layers;
    int first = layer * layers->row;
    for (int place = 0; place < layers->row; place++)
        if (search_reached(search, first + place))
            heap_push(&search->heap,
                      (Waiting){.cost = search->costs[first + place], .place = place});
    layers->board->work += layers->row / 4;
    while (search->heap.count > 0 && !layers->overflowed) {
        Waiting next = heap_pop(&search->heap);
        if (next.cost != search->costs[first + next.place])
            continue;
        if (!layers_won(layers, layer, next.place))
            expand(search, layer, next);
        else if (search->win == NO_NODE || next.cost < search->costs[search->win])
            search->win = first + next.place;
        if (layers->board->work >= *next_clock && job_expired(job))
            return false;
        if (layers->board->work >= *next_clock)
            *next_clock = layers->board->work + WORK_PER_CLOCK;
    }
    return !layers->overflowed;
}

bool search_run(Search *search, const Job *job) {
    const Layers *layers = search->edges->layers;
    int64_t next_clock = layers->board->work + WORK_PER_CLOCK;
    search->win = NO_NODE;
    bool going = !layers->overflowed && cover_layers(search);
    if (going) {
        search->costs[layers_origin(layers)] = 0;
        search->parents[layers_origin(layers)] = NO_NODE;
    }
    for (int layer = 0; going && layer < layers->used.count; layer++)
        going = search_layer(search, layer, &next_clock, job);
    return going;
}

void search_free(Search *search) {
    free(search->costs);
    free(search->parents);
    VEC_FREE(&search->heap);
}

void search_trace(const Search *search, int node, Text *moves, int *spent) {
    const Layers *layers = search->edges->layers;
    IntList chain = {0};
    for (; node != NO_NODE; node = search->parents[node])
        VEC_PUSH(&chain, node);
    text_add(moves, "");
    for (int i = chain.count - 1; i > 0; i--) {
        int layer = chain.items[i] / layers->row;
        size_t before = moves->length;
        edges_flood(search->edges, layer, chain.items[i] % layers->row);
        board_trace(layers->board,
                    edges_arrival(search->edges, layer, chain.items[i - 1] % layers->row), moves);
        if (spent)
            spent[layers->layers[layer].leg] += (int)(moves->length - before);
    }
    VEC_FREE(&chain);
}
