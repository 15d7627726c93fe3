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

Edge edges_outcome(const Edges *edges, int layer, Arrival arrival) {
    const Layers *layers = edges->layers;
    const Board *board = layers->board;
    int site = board_site(board, arrival.spot), partner = site < 0 ? -1 : layers->partner_of[site];
    if (partner < 0 || layers_won(layers, layer, site))
        return (Edge){site < 0 ? layers_win(layers) : site, arrival.cost};
    int spot = layers_spot(layers, partner);
    TileMask shut = mask_load(keyset_key(&layers->lock_states, layers->layers[layer].lock_state));
    if (board_holds(board, spot, shut | board->traits.solid))
        return (Edge){site, arrival.cost};
    if (board_holds(board, spot, edges->terrain.blocked | board->traits.blocking))
        return (Edge){-1, 0};
    /* A warp is part of one step, but it enters two tiles. */
    bool counts_entries = !mask_equal(edges->terrain.counted, ALL_TILES);
    return (Edge){partner, arrival.cost + (counts_entries &&
                                           board_holds(board, spot, edges->terrain.counted))};
}

int edges_arrival(const Edges *edges, int layer, int place) {
    Arrival best = {NO_SPOT, INT32_MAX};
    VEC_EACH (const Arrival, arrival, &edges->layers->board->arrivals) {
        Edge edge = edges_outcome(edges, layer, *arrival);
        if (edge.place == place && edge.cost < best.cost)
            best = (Arrival){arrival->spot, edge.cost};
    }
    return best.spot;
}

/* Of the sites, only the search can tell which are entered. */
static void mark_reached(const Board *board, bool *reached) {
    bool passed[TILE_FENCE + 1];
    MASK_EACH (tile, board->present)
        passed[tile] = !mask_has(board->stateful, tile);
    for (const int *spot = board->order; spot < board->order + board->reached; spot++)
        reached[*spot] |= passed[board->spots[*spot]];
}

static EdgeEntry record(Edges *edges, int layer, int place) {
    const Board *board = edges->layers->board;
    if (edges->edges.count == 0)
        VEC_PUSH(&edges->edges, (Edge){0});
    edges_flood(edges, layer, place);
    int first = edges->edges.count;
    bool won = false; /* only the nearest exit matters */
    VEC_EACH (const Arrival, arrival, &board->arrivals) {
        Edge edge = edges_outcome(edges, layer, *arrival);
        bool wins = edge.place == layers_win(edges->layers);
        if (edge.place >= 0 && !(wins && won))
            VEC_PUSH(&edges->edges, edge);
        won |= wins;
        if (edges->reached && edge.place >= 0 &&
            board_holds(board, arrival->spot, board->traits.warping))
            edges->reached[arrival->spot] = true;
    }
    if (edges->reached)
        mark_reached(board, edges->reached);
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
