/* Where a win is still to be had: softlocks, and plays that win out of order. */
#include "solver/play/method.h"

#include <string.h>

typedef struct {
    int from, next; /* `next` is the following link's index plus one */
} BackLink;

/* Scratch space for one layer. */
typedef struct {
    int *first_link; /* for each place: the links that lead to it */
    VEC(BackLink) links;
    IntList fresh;
} Backwards;

static void link_place(Play *play, int layer, int place, Backwards *back) {
    Layers *layers = &play->layers;
    bool *winnable = &play->winnable[layer * layers->row + place];
    *winnable = layers_won(layers, layer, place);
    EdgeSpan span = *winnable ? (EdgeSpan){0} : edges_from(&play->edges, layer, place);
    for (int i = 0; i < span.count && !*winnable; i++) {
        int to = span.first[i].place, after = layers_enter(layers, layer, to);
        *winnable = after != LAYER_BLOCKED && play->winnable[after * layers->row + to];
        if (after == layer && !*winnable) {
            VEC_PUSH(&back->links, (BackLink){place, back->first_link[to]});
            back->first_link[to] = back->links.count;
        }
    }
    if (*winnable)
        VEC_PUSH(&back->fresh, place);
}

/* All later layers are done, so winnability has only to spread backwards within this one. */
static void mark_winnable_layer(Play *play, int layer, Backwards *back) {
    int row = play->layers.row;
    bool *winnable = play->winnable + layer * row;
    memset(back->first_link, 0, (size_t)row * sizeof(int));
    back->links.count = 0;
    for (int place = 0; place < row; place++)
        if (search_reached(&play->shortest, layer * row + place))
            link_place(play, layer, place, back);
    while (back->fresh.count > 0) {
        int place = back->fresh.items[--back->fresh.count];
        for (int at = back->first_link[place]; at; at = back->links.items[at - 1].next) {
            int from = back->links.items[at - 1].from;
            if (!winnable[from])
                VEC_PUSH(&back->fresh, from);
            winnable[from] = true;
        }
    }
}

static bool in_time(Play *play, int count) {
    if (count % 1024 == 1023 && job_expired(play->job))
        play_give_up(play, OUT_OF_TIME);
    return !play->gave_up;
}

static bool find_winnable(Play *play) {
    if (play->winnable)
        return true;
    play->winnable = NEW(bool, play->shortest.node_count);
    Backwards back = {.first_link = NEW(int, play->layers.row)};
    for (int layer = play->layers.used.count - 1; layer >= 0 && in_time(play, layer); layer--)
        mark_winnable_layer(play, layer, &back);
    free(back.first_link);
    VEC_FREE(&back.links);
    VEC_FREE(&back.fresh);
    return !play->gave_up;
}

/* A search for the nearest place to stand, on one of some tiles, that is winnable or not as wanted.
 */
typedef struct {
    Play *play;
    Search *search;
    TileMask tiles;
    bool winnable;

    int node, spot, steps; /* the best so far: from this node, on to this spot */

    /* What lies between sites depends only on the flood, and on which of its edges are winnable. */
    KeySet floods;
    VEC(Arrival) answers;
    uint64_t *key;
    bool *leads_on; /* for each spot */
    IntList stack;
} Probe;

/* Marks the spots of the board's flood from which one of those on the stack can be reached. */
static void flood_backwards(Probe *probe) {
    const Board *board = &probe->play->board;
    TileMask stops = board->stateful | (board->terrain.exits_open ? board->traits.exits : NO_TILES);
    for (int i = 0; i < probe->stack.count; i++) {
        for (Move way = 0; way < board->move_count; way++) {
            int to = probe->stack.items[i], from = to - board->offsets[way];
            if (!board->came[from] || probe->leads_on[from] || board_holds(board, from, stops) ||
                !board_allows(board, from, way))
                continue;
            probe->leads_on[from] = true;
            if (!board_holds(board, from, board->terrain.blocked | board->traits.blocking))
                VEC_PUSH(&probe->stack, from);
        }
    }
}

/* The nearest wanted spot that is no site, or NO_SPOT. The key says which sites are winnable. */
static Arrival look_between(Probe *probe, int layer, int place) {
    Board *board = &probe->play->board;
    edges_flood(&probe->play->edges, layer, place);
    for (int i = 0; i < board->reached; i++)
        probe->leads_on[board->order[i]] = false;
    probe->stack.count = 0;
    VEC_EACH (const Arrival, arrival, &board->arrivals) {
        int site = board_site(board, arrival->spot);
        probe->leads_on[arrival->spot] = site < 0;
        int end = edges_outcome(&probe->play->edges, layer, *arrival).place;
        if (site < 0 || (end >= 0 && bit_get(probe->key + 1, end)))
            VEC_PUSH(&probe->stack, arrival->spot);
    }
    flood_backwards(probe);
    edges_flood(probe->search->edges, layer, place);
    for (int i = 1; i < board->reached; i++) {
        int spot = board->order[i];
        if (board_holds(board, spot, probe->tiles & ~board->stateful) &&
            probe->leads_on[spot] == probe->winnable)
            return (Arrival){spot, board_steps(board, spot)};
    }
    return (Arrival){NO_SPOT, 0};
}

static Arrival recall_between(Probe *probe, int layer, int place) {
    Play *play = probe->play;
    Layers *layers = &play->layers;
    memset(probe->key, 0, (size_t)probe->floods.words * sizeof *probe->key);
    probe->key[0] =
        (uint64_t)layers->layers[layer].lock_state * (uint64_t)layers->row + (uint64_t)place;
    EdgeSpan span = edges_from(&play->edges, layer, place);
    for (const Edge *edge = span.first; edge < span.first + span.count; edge++) {
        int after = layers_enter(layers, layer, edge->place);
        if (after != LAYER_BLOCKED && play->winnable[after * layers->row + edge->place])
            bit_set(probe->key + 1, edge->place);
    }
    int number = keyset_add(&probe->floods, probe->key);
    if (number < 0)
        mem_exhausted();
    if (number == probe->answers.count) {
        Arrival answer = look_between(probe, layer, place);
        VEC_PUSH(&probe->answers, answer);
    }
    return probe->answers.items[number];
}

static void probe_node(Probe *probe, int node, bool between_sites) {
    const Play *play = probe->play;
    int layer = node / play->layers.row, place = node % play->layers.row;
    int steps = search_cost(probe->search, node);
    Arrival found = {NO_SPOT, 0};
    if (play->winnable[node] == probe->winnable &&
        board_holds(&play->board, layers_spot(&play->layers, place), probe->tiles))
        found.spot = layers_spot(&play->layers, place);
    else if (between_sites && play->winnable[node] && !layers_won(&play->layers, layer, place))
        found = recall_between(probe, layer, place);
    if (found.spot != NO_SPOT && steps + found.cost < probe->steps) {
        probe->node = node;
        probe->spot = found.cost ? found.spot : NO_SPOT;
        probe->steps = steps + found.cost;
    }
}

static int run_probe(Probe probe, bool between_sites, Text *moves) {
    Play *play = probe.play;
    const Layers *layers = &play->layers;
    probe.steps = INT32_MAX;
    probe.floods.words = 1 + words_for_bits(layers->row);
    probe.key = NEW(uint64_t, probe.floods.words);
    probe.leads_on = NEW(bool, between_sites ? play->board.size : 0);
    for (int node = 0; node < probe.search->node_count && in_time(play, node); node++)
        if (search_reached(probe.search, node) && search_cost(probe.search, node) < probe.steps &&
            node % layers->row != layers_win(layers))
            probe_node(&probe, node, between_sites);
    bool found = probe.steps < INT32_MAX && !play->gave_up;
    if (found && moves)
        search_trace(probe.search, probe.node, moves, NULL);
    if (found && moves && probe.spot != NO_SPOT) {
        edges_flood(probe.search->edges, probe.node / layers->row, probe.node % layers->row);
        board_trace(&play->board, probe.spot, moves);
    }
    keyset_free(&probe.floods);
    VEC_FREE(&probe.answers);
    VEC_FREE(&probe.stack);
    free(probe.key);
    free(probe.leads_on);
    return found ? probe.steps : NO_PLAY;
}

/* Unless one of these is so, a player between sites can always walk back to the last one. */
static bool has_no_way_back(const Play *play) {
    const Board *board = &play->board;
    return mask_any(board->present & (board->traits.oneways | board->traits.warping)) ||
           mask_any(board->stateful & (board->traits.needing | board->traits.barring)) ||
           board_holds(board, play->layers.origin, board->stateful | ~board->traits.free);
}

int layered_softlock(Play *play, Text *moves) {
    if (!find_winnable(play))
        return NO_PLAY;
    Probe probe = {.play = play, .search = &play->shortest, .tiles = ALL_TILES, .winnable = false};
    return run_probe(probe, has_no_way_back(play), moves);
}

/* Carries a winnable play on to a win. */
static void finish_play(Play *play, Text *moves) {
    Play *rest = play_resume(play, text_string(moves));
    play_shortest(rest, ALL_LEGS, NO_SPOT, moves, NULL);
    play->gave_up |= rest->gave_up;
    play_close(rest);
}

int layered_out_of_order(Play *play, TileId earlier, TileId later, Text *moves) {
    Edges edges = {.layers = &play->layers,
                   .terrain = {.counted = ALL_TILES, .blocked = mask_of(earlier)}};
    Search search = {.edges = &edges, .leg = ALL_LEGS};
    Probe probe = {.play = play, .search = &search, .tiles = mask_of(later), .winnable = true};
    int steps = find_winnable(play) && layered_search(play, &search) ? run_probe(probe, true, moves)
                                                                     : NO_PLAY;
    search_free(&search);
    edges_free(&edges);
    if (steps != NO_PLAY && moves)
        finish_play(play, moves);
    return steps;
}
