#include "solver/play/edges.h"

enum { EDGES_MAX = 1 << 24 };

void edges_flood(const Edges *edges, int layer, int place) {
    const Layers *layers = edges->layers;
    Terrain terrain = edges->terrain;
    terrain.blocked |=
        mask_load(keyset_key(&layers->lock_states, layers->layers[layer].lock_state));
    terrain.exits_open = layers->layers[layer].exits_open;
    board_flood(layers->board, layers_spot(layers, place), terrain);
}

int edges_arrival(const Edges *edges, int place) {
    const Board *board = edges->layers->board;
    if (place != layers_win(edges->layers))
        return layers_spot(edges->layers, place);
    VEC_EACH (const Arrival, arrival, &board->arrivals)
        if (!board_holds(board, arrival->spot, board->stateful))
            return arrival->spot;
    return NO_SPOT;
}

static EdgeEntry record(Edges *edges, int layer, int place) {
    const Board *board = edges->layers->board;
    if (edges->edges.count == 0)
        VEC_PUSH(&edges->edges, (Edge){0});
    edges_flood(edges, layer, place);
    int first = edges->edges.count;
    bool won = false; /* only the nearest exit matters */
    VEC_EACH (const Arrival, arrival, &board->arrivals) {
        int site = board_site(board, arrival->spot);
        if (site >= 0 || !won)
            VEC_PUSH(&edges->edges,
                     (Edge){site >= 0 ? site : layers_win(edges->layers), arrival->cost});
        won |= site < 0;
    }
    for (int i = 0; edges->reached && i < board->reached; i++)
        edges->reached[board->order[i]] |=
            !mask_has(board->stateful, board->spots[board->order[i]]);
    edges->layers->overflowed |= edges->edges.count > EDGES_MAX;
    return (EdgeEntry){first, edges->edges.count - first};
}

EdgeSpan edges_from(Edges *edges, int layer, int place) {
    int index = edges->layers->layers[layer].lock_state * edges->layers->row + place;
    while (edges->entries.count <= index)
        VEC_PUSH(&edges->entries, (EdgeEntry){0});
    if (!edges->entries.items[index].first)
        edges->entries.items[index] = record(edges, layer, place);
    EdgeEntry entry = edges->entries.items[index];
    return (EdgeSpan){edges->edges.items + entry.first, entry.count};
}

void edges_free(Edges *edges) {
    VEC_FREE(&edges->entries);
    VEC_FREE(&edges->edges);
}
