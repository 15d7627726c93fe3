/* The answers of the layered search. */
#include "solver/play/method.h"

/* Each end of a warp costs a flood. With more than this, the general search is the quicker. */
enum { WARP_ENDS_MAX = 64 };

/* A warp suits if it only moves the player, and no breach can wall it up. */
static bool warps_suit(const Board *board) {
    int ends = 0;
    MASK_EACH (tile, board->warp_ends) {
        if (tile == TILE_FLOOR || law_is_usable(&board->tiles->tiles[tile], &board->plenty))
            return false;
        ends += grid_count(board->map, tile);
    }
    return ends <= WARP_ENDS_MAX;
}

bool layered_suits(const Board *board) {
    const Traits *traits = &board->traits;
    TileMask beyond = traits->sliding | traits->carrying | traits->pushable | traits->pits |
                      traits->plates | traits->crumbling | traits->toggling | traits->dropping;
    return !mask_any(board->present & beyond) && warps_suit(board);
}

bool layered_search(Play *play, Search *search) {
    if (!play->gave_up && !search_run(search, play->job))
        play_give_up(play, play->layers.overflowed ? OUT_OF_MEMORY : OUT_OF_TIME);
    return !play->gave_up;
}

void layered_open(Play *play, const PointList *used) {
    play->layers = layers_new(&play->board, board_spot(&play->board, play->origin), used);
    play->edges = (Edges){.layers = &play->layers,
                          .terrain.counted = ALL_TILES,
                          .reached = NEW(bool, play->board.size)};
    play->shortest = (Search){.edges = &play->edges, .leg = ALL_LEGS};
    if (!layered_search(play, &play->shortest))
        return;
    for (int layer = 0, node = 0; layer < play->layers.used.count; layer++)
        for (int place = 0; place < play->layers.row; place++, node++)
            if (search_reached(&play->shortest, node))
                play->edges.reached[layers_spot(&play->layers, place)] = true;
}

static bool winnable(Play *play) {
    return play->shortest.win != NO_NODE;
}

static bool survey(Play *play, bool thorough) {
    (void)thorough;
    return !play->gave_up;
}

static bool was_seen(Play *play, Point at) {
    return play->edges.reached[board_spot(&play->board, at)];
}

static void touched(Play *play, bool *cells) {
    const Board *board = &play->board;
    for (int y = 0, cell = 0; y < board->map->height; y++) {
        const bool *reached = play->edges.reached + board_spot(board, (Point){0, y});
        for (int x = 0; x < board->map->width; x++, reached++, cell++) {
            cells[cell] |= *reached || mask_has(board->warp_ends, board->map->cells[cell]);
            for (Move move = 0; move < board->move_count && !cells[cell]; move++)
                cells[cell] = reached[board->offsets[move]];
        }
    }
}

static int cheapest_win(const Search *search, Text *moves, int *spent) {
    if (search->win == NO_NODE)
        return NO_PLAY;
    if (moves)
        search_trace(search, search->win, moves, spent);
    return search_cost(search, search->win);
}

/* `terrain` is NULL for the map as it is, whose edges are known. */
static int ask(Play *play, int leg, const Terrain *terrain, Text *moves, int *spent) {
    Edges own = {.layers = &play->layers, .terrain = terrain ? *terrain : play->edges.terrain};
    Search search = {.edges = terrain ? &own : &play->edges, .leg = leg};
    int cost = layered_search(play, &search) ? cheapest_win(&search, moves, spent) : NO_PLAY;
    search_free(&search);
    edges_free(&own);
    return cost;
}

static int shortest(Play *play, int leg, int wall, Text *moves, int *spent) {
    if (wall != NO_SPOT)
        return ask(play, leg, &(Terrain){.counted = ALL_TILES, .wall = wall}, moves, spent);
    if (leg != ALL_LEGS && play_leg_count(play) > 1)
        return ask(play, leg, NULL, moves, spent);
    return cheapest_win(&play->shortest, moves, spent);
}

static int fewest_onto(Play *play, TileId tile, int enough, Text *moves) {
    if (enough > 1)
        return ask(play, ALL_LEGS, &(Terrain){.counted = mask_of(tile)}, moves, NULL);
    Terrain without = {.counted = ALL_TILES, .blocked = mask_of(tile)};
    return ask(play, ALL_LEGS, &without, moves, NULL) == NO_PLAY;
}

/* Of the nodes that share a flood, the one that is nearest, or else the one that comes last. */
static int *pick_by_flood(const Play *play, bool nearest) {
    const Layers *layers = &play->layers;
    int *picks = NEW(int, layers->lock_states.count * layers->row); /* each a node plus one */
    for (int node = 0; node < play->shortest.node_count; node++) {
        int layer = node / layers->row, place = node % layers->row;
        int *pick = &picks[layers->layers[layer].lock_state * layers->row + place];
        if (search_reached(&play->shortest, node) && place != layers_win(layers) &&
            (!*pick || !nearest || play->shortest.costs[node] < play->shortest.costs[*pick - 1]))
            *pick = node + 1;
    }
    return picks;
}

/* Floods from a node, unless play ends there. */
static bool flood_from(Play *play, int node) {
    int layer = node / play->layers.row, place = node % play->layers.row;
    bool goes_on = !layers_won(&play->layers, layer, place);
    if (goes_on)
        edges_flood(&play->edges, layer, place);
    return goes_on;
}

static int furthest_to(Play *play, Point at, Text *moves) {
    Board *board = &play->board;
    int spot = board_spot(board, at), best = NO_NODE;
    bool passed = !board_holds(board, spot, board->stateful & ~board->traits.warping);
    int *picks = pick_by_flood(play, false);
    for (int i = 0; i < play->layers.lock_states.count * play->layers.row; i++) {
        int node = picks[i] - 1;
        if (node > best && (layers_spot(&play->layers, node % play->layers.row) == spot ||
                            (passed && flood_from(play, node) && board->came[spot])))
            best = node;
    }
    free(picks);
    if (best == NO_NODE)
        return NO_PLAY;
    /* Within that layer, set out from where it is entered if that will do. */
    for (int node = best; node != NO_NODE && node / play->layers.row == best / play->layers.row;
         node = play->shortest.parents[node])
        if (passed && flood_from(play, node) && board->came[spot])
            best = node;
    search_trace(&play->shortest, best, moves, NULL);
    if (layers_spot(&play->layers, best % play->layers.row) != spot && flood_from(play, best))
        board_trace(board, spot, moves);
    return (int)moves->length;
}

static int furthest(Play *play, Text *moves) {
    int row = play->layers.row, first = play->shortest.node_count - row, best = 0;
    for (int place = 1; place < row - 1; place++)
        if (play->shortest.costs[first + place] < play->shortest.costs[first + best])
            best = place;
    return furthest_to(play, board_point(&play->board, layers_spot(&play->layers, best)), moves);
}

static void lower(int *distance, int steps) {
    *distance = *distance == NO_PLAY ? steps : int_min(*distance, steps);
}

static int *measure_distances(Play *play) {
    Board *board = &play->board;
    int *distances = NEW(int, grid_area(board->map)), *steps = NEW(int, board->size);
    int *picks = pick_by_flood(play, true);
    for (int cell = 0; cell < grid_area(board->map); cell++)
        distances[cell] = NO_PLAY;
    for (int i = 0; i < play->layers.lock_states.count * play->layers.row; i++) {
        if (!picks[i])
            continue;
        int source = layers_spot(&play->layers, i % play->layers.row);
        steps[source] = search_cost(&play->shortest, picks[i] - 1);
        lower(&distances[board_cell(board, source)], steps[source]);
        for (int at = 1, goes_on = flood_from(play, picks[i] - 1); goes_on && at < board->reached;
             at++) {
            int spot = board->order[at];
            if (board_holds(board, spot, board->stateful) &&
                !(board_holds(board, spot, board->traits.warping) && play->edges.reached[spot]))
                continue;
            steps[spot] = steps[board_previous(board, spot)] + 1;
            lower(&distances[board_cell(board, spot)], steps[spot]);
        }
    }
    free(picks);
    free(steps);
    return distances;
}

const Method LAYERED_METHOD = {
    .winnable = winnable,
    .shortest = shortest,
    .fewest_onto = fewest_onto,
    .softlock = layered_softlock,
    .out_of_order = layered_out_of_order,
    .survey = survey,
    .was_seen = was_seen,
    .touched = touched,
    .furthest_to = furthest_to,
    .furthest = furthest,
    .distances = measure_distances,
};
