#include "solver/play/board.h"

#include <string.h>

/* What a flood needs to know of a tile: the directions in which it can be entered, and these. */
enum { ALL_WAYS = 15, STOPS = 16, COSTS = 32 };

Board board_new(const Tileset *tiles, const Grid *map) {
    int stride = map->width + 1;
    Board board = {.tiles = tiles,
                   .map = map,
                   .traits = traits_of(tiles),
                   .present = mask_of_grid(map),
                   .stride = stride,
                   .size = (map->height + 2) * stride,
                   .offsets = {-stride, 1, stride, -1}};
    items_plenty(tiles, board.present, &board.plenty);
    bool is_site[LIMIT_TILES] = {0};
    MASK_EACH (tile, board.present) {
        is_site[tile] = law_is_usable(&tiles->tiles[tile], &board.plenty);
        board.stateful |= mask_if(is_site[tile], mask_of(tile));
    }
    board.spots = mem_resize(NULL, (size_t)board.size, 1);
    memset(board.spots, TILE_FENCE, (size_t)board.size);
    for (int y = 0; y < map->height; y++) {
        const TileId *row = map->cells + y * map->width;
        memcpy(board.spots + (y + 1) * stride, row, (size_t)map->width);
        for (int x = 0; mask_any(board.stateful) && x < map->width; x++)
            if (is_site[row[x]])
                VEC_PUSH(&board.sites, (y + 1) * stride + x);
    }
    board.came = NEW(uint8_t, board.size);
    board.order = mem_resize(NULL, 2 * (size_t)board.size, sizeof(int));
    board.later = board.order + board.size;
    return board;
}

void board_free(Board *board) {
    free(board->spots);
    free(board->came);
    free(board->order);
    VEC_FREE(&board->sites);
    VEC_FREE(&board->arrivals);
}

int board_site(const Board *board, int spot) {
    int low = 0, high = board->sites.count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (board->sites.items[middle] < spot)
            low = middle + 1;
        else
            high = middle;
    }
    return low < board->sites.count && board->sites.items[low] == spot ? low : -1;
}

bool board_allows(const Board *board, int from, Direction way) {
    int to = from + board->offsets[way];
    const Tile *tiles = board->tiles->tiles;
    return board->spots[to] != TILE_FENCE &&
           (tile_ways_out(&tiles[board->spots[from]]) & tile_ways_in(&tiles[board->spots[to]])) >>
                   way &
               1;
}

static void describe_tiles(const Board *board, Terrain terrain, uint8_t *enter, uint8_t *leave) {
    TileMask stops = board->stateful | (terrain.exits_open ? board->traits.exits : NO_TILES);
    enter[TILE_FENCE] = 0;
    MASK_EACH (id, board->present) {
        const Tile *tile = &board->tiles->tiles[id];
        unsigned ways = terrain.ghost ? ALL_WAYS : tile_ways_in(tile) & ALL_WAYS;
        leave[id] = (uint8_t)(terrain.ghost ? ALL_WAYS : tile_ways_out(tile) & ALL_WAYS);
        enter[id] = (uint8_t)((mask_has(terrain.blocked | board->traits.blocking, id) ? 0 : ways) |
                              (mask_has(stops, id) && !terrain.ghost ? STOPS : 0) |
                              (mask_has(terrain.counted, id) ? COSTS : 0));
    }
}

static void forget_flood(Board *board) {
    if (board->reached > board->size / 16)
        memset(board->came, 0, (size_t)board->size);
    else
        for (int i = 0; i < board->reached; i++)
            board->came[board->order[i]] = 0;
    board->arrivals.count = 0;
}

/* A step that costs waits in `later` until all that is nearer has been seen. */
static void spread(Board *board, const uint8_t *enter, const uint8_t *leave) {
    const TileId *spots = board->spots;
    uint8_t *came = board->came;
    int *order = board->order, *later = board->later;
    int offsets[DIRECTIONS], reached = 1, waiting = 0, cost = 0;
    memcpy(offsets, board->offsets, sizeof offsets);
    for (int next = 0; next < reached; next++) {
        int spot = order[next], ways = leave[spots[spot]];
        if (next > 0 && enter[spots[spot]] & STOPS) {
            VEC_PUSH(&board->arrivals, (Arrival){spot, cost});
            ways = 0;
        }
#pragma GCC unroll 4
        for (int way = 0; way < DIRECTIONS; way++) {
            int to = spot + offsets[way], kind = enter[spots[to]];
            if ((kind & ways & 1 << way) && !came[to]) {
                came[to] = (uint8_t)(way + 1);
                *(kind & COSTS ? &later[waiting++] : &order[reached++]) = to;
            }
        }
        if (next + 1 == reached) {
            for (int i = 0; i < waiting; i++)
                order[reached++] = later[i];
            waiting = 0;
            cost++;
        }
    }
    board->reached = reached;
}

static bool same_terrain(Terrain a, Terrain b) {
    return mask_equal(a.blocked, b.blocked) && mask_equal(a.counted, b.counted) &&
           a.wall == b.wall && a.exits_open == b.exits_open && a.ghost == b.ghost;
}

void board_flood(Board *board, int source, Terrain terrain) {
    if (source == board->source && same_terrain(terrain, board->terrain))
        return;
    uint8_t enter[TILE_FENCE + 1], leave[TILE_FENCE + 1];
    describe_tiles(board, terrain, enter, leave);
    forget_flood(board);
    board->source = board->order[0] = source;
    board->terrain = terrain;
    board->came[source] = !(enter[board->spots[source]] & STOPS);
    board->came[terrain.wall] = 1;
    spread(board, enter, leave);
    board->came[terrain.wall] = 0;
    board->work += board->reached;
}

static int count_moves(const Board *board, int spot) {
    int count = 1;
    while ((spot = board_previous(board, spot)) != board->source)
        count++;
    return count;
}

int board_steps(const Board *board, int spot) {
    return spot == board->source ? 0 : board->came[spot] ? count_moves(board, spot) : -1;
}

void board_trace(const Board *board, int spot, Text *moves) {
    size_t first = moves->length;
    do {
        text_add_char(moves, direction_letter((Direction)(board->came[spot] - 1)));
        spot = board_previous(board, spot);
    } while (spot != board->source);
    for (char *a = moves->data + first, *b = moves->data + moves->length - 1; a < b; a++, b--) {
        char move = *a;
        *a = *b;
        *b = move;
    }
}
