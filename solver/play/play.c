#include "solver/play/play.h"

bool play_search(Play *play, Search *search) {
    play->gave_up = play->gave_up || !search_run(search, play->job);
    return !play->gave_up;
}

Play *play_open(const Tileset *tiles, const Grid *map, Point origin, const PointList *used,
                Job *job) {
    Play *play = NEW(Play, 1);
    play->job = job;
    play->origin = origin;
    play->board = board_new(tiles, map);
    play->layers = layers_new(&play->board, board_spot(&play->board, origin), used);
    play->edges = (Edges){.layers = &play->layers,
                          .terrain.counted = ALL_TILES,
                          .reached = NEW(bool, play->board.size)};
    play->shortest = (Search){.edges = &play->edges, .leg = ALL_LEGS};
    if (!play_search(play, &play->shortest))
        return play;
    for (int layer = 0, node = 0; layer < play->layers.used.count; layer++)
        for (int place = 0; place < play->layers.row; place++, node++)
            if (search_reached(&play->shortest, node))
                play->edges.reached[layers_spot(&play->layers, place)] = true;
    return play;
}

void play_close(Play *play) {
    if (!play)
        return;
    free(play->winnable);
    free(play->edges.reached);
    search_free(&play->shortest);
    edges_free(&play->edges);
    layers_free(&play->layers);
    board_free(&play->board);
    free(play);
}

void play_unreachable(const Play *play, PointList *tiles) {
    const Board *board = &play->board;
    uint8_t open[TILE_FENCE + 1] = {0};
    for (int tile = 0; tile < board->tiles->count; tile++)
        open[tile] = !mask_has(board->traits.blocking, tile);
    for (int spot = 0; spot < board->size && !play->gave_up; spot++)
        if (open[board->spots[spot]] > play->edges.reached[spot])
            VEC_PUSH(tiles, board_point(board, spot));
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
    int cost = play_winnable(play) && play_search(play, &search)
                   ? cheapest_win(&search, moves, spent)
                   : NO_PLAY;
    search_free(&search);
    edges_free(&own);
    return cost;
}

int play_shortest(Play *play, int leg, int wall, Text *moves, int *spent) {
    if (wall != NO_SPOT)
        return ask(play, leg, &(Terrain){.counted = ALL_TILES, .wall = wall}, moves, spent);
    if (leg != ALL_LEGS && play_leg_count(play) > 1)
        return ask(play, leg, NULL, moves, spent);
    return play_winnable(play) ? cheapest_win(&play->shortest, moves, spent) : NO_PLAY;
}

int play_fewest_onto(Play *play, TileId tile, int enough, Text *moves) {
    if (enough > 1)
        return ask(play, ALL_LEGS, &(Terrain){.counted = mask_of(tile)}, moves, NULL);
    Terrain without = {.counted = ALL_TILES, .blocked = mask_of(tile)};
    bool avoidable = ask(play, ALL_LEGS, &without, moves, NULL) != NO_PLAY;
    return play_winnable(play) ? !avoidable : NO_PLAY;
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

int play_furthest_to(Play *play, Point at, Text *moves) {
    Board *board = &play->board;
    int spot = board_spot(board, at), best = NO_NODE;
    int *picks = pick_by_flood(play, false);
    for (int i = 0; i < play->layers.lock_states.count * play->layers.row; i++) {
        int node = picks[i] - 1;
        if (node > best &&
            (layers_spot(&play->layers, node % play->layers.row) == spot ||
             (board_site(board, spot) < 0 && flood_from(play, node) && board->came[spot])))
            best = node;
    }
    free(picks);
    if (best == NO_NODE)
        return NO_PLAY;
    /* Within that layer, set out from where it is entered if that will do. */
    for (int node = best; node != NO_NODE && node / play->layers.row == best / play->layers.row;
         node = play->shortest.parents[node])
        if (board_site(board, spot) < 0 && flood_from(play, node) && board->came[spot])
            best = node;
    search_trace(&play->shortest, best, moves, NULL);
    if (layers_spot(&play->layers, best % play->layers.row) != spot && flood_from(play, best))
        board_trace(board, spot, moves);
    return (int)moves->length;
}

Point play_furthest(const Play *play) {
    int row = play->layers.row, first = play->shortest.node_count - row, best = 0;
    for (int place = 1; place < row - 1; place++)
        if (play->shortest.costs[first + place] < play->shortest.costs[first + best])
            best = place;
    return board_point(&play->board, layers_spot(&play->layers, best));
}

static void lower(int *distance, int steps) {
    *distance = *distance == NO_PLAY ? steps : int_min(*distance, steps);
}

int *play_distances(Play *play) {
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
            if (board_holds(board, spot, board->stateful))
                continue;
            steps[spot] = steps[board_previous(board, spot)] + 1;
            lower(&distances[board_cell(board, spot)], steps[spot]);
        }
    }
    free(picks);
    free(steps);
    return distances;
}
