#include "solver/play/board.h"

#include <string.h>

/* What a flood needs to know of a tile: the moves by which it can be entered, and these. */
enum { STOPS = 1 << MOVE_COUNT, COSTS = 2 * STOPS, SHUTS_CORNERS = 4 * STOPS };

static TileMask find_warp_ends(const Board *board) {
    TileMask ends = board->present & board->traits.warping;
    MASK_EACH (warp, board->present & board->traits.warping) {
        int partner = tileset_by_name(board->tiles, board->tiles->tiles[warp].warps);
        ends |= partner < 0 ? NO_TILES : mask_of(partner) & board->present;
    }
    return ends;
}

static void lay_spots(Board *board) {
    const Grid *map = board->map;
    bool is_site[LIMIT_TILES] = {0};
    board->stateful = board->warp_ends = find_warp_ends(board);
    MASK_EACH (tile, board->present) {
        if (law_is_usable(&board->tiles->tiles[tile], &board->plenty))
            board->stateful |= mask_of(tile);
        is_site[tile] = mask_has(board->stateful, tile);
    }
    board->spots =
        memset(mem_resize(NULL, (size_t)board->size, 1), TILE_FENCE, (size_t)board->size);
    int looked_at = mask_any(board->stateful) ? map->width : 0;
    for (int y = 0; y < map->height; y++) {
        const TileId *row = map->cells + y * map->width;
        int first = board_spot(board, (Point){0, y});
        memcpy(board->spots + first, row, (size_t)map->width);
        for (int x = 0; x < looked_at; x++)
            if (is_site[row[x]])
                VEC_PUSH(&board->sites, first + x);
    }
}

Board board_new(const Tileset *tiles, const Grid *map) {
    Board board = {.tiles = tiles,
                   .map = map,
                   .traits = traits_of(tiles),
                   .present = mask_of_grid(map),
                   .stride = map->width + 1,
                   .size = (map->height + 2) * (map->width + 1) + 1,
                   .move_count = tileset_move_count(tiles)};
    for (Move move = 0; move < MOVE_COUNT; move++) {
        Point offset = point_move((Point){0}, move);
        board.offsets[move] = offset.y * board.stride + offset.x;
    }
    items_plenty(tiles, board.present, &board.plenty);
    lay_spots(&board);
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

bool board_allows(const Board *board, int from, Move move) {
    int to = from + board->offsets[move], across = point_move((Point){0}, move).x;
    const Tile *tiles = board->tiles->tiles;
    if (board->spots[to] == TILE_FENCE ||
        !((tile_ways_out(&tiles[board->spots[from]]) & tile_ways_in(&tiles[board->spots[to]])) >>
              move &
          1))
        return false;
    return !move_is_diagonal(move) ||
           !corner_is_shut(board->tiles, &tiles[board->spots[from + across]],
                           &tiles[board->spots[to - across]]);
}

static void describe_tiles(const Board *board, const Terrain *terrain, uint16_t *enter,
                           uint8_t *leave) {
    TileMask stops = mask_if(!terrain->ghost,
                             board->stateful | mask_if(terrain->exits_open, board->traits.exits));
    TileMask shut = terrain->blocked | board->traits.blocking;
    const Tile wall = {.solid = true};
    enter[TILE_FENCE] = corner_is_shut(board->tiles, &wall, &wall) ? SHUTS_CORNERS : 0;
    MASK_EACH (id, board->present) {
        const Tile *tile = &board->tiles->tiles[id];
        unsigned ways = terrain->ghost ? ALL_MOVES : tile_ways_in(tile);
        leave[id] = (uint8_t)(terrain->ghost ? ALL_MOVES : tile_ways_out(tile));
        enter[id] = (uint16_t)((mask_has(shut, id) ? 0 : ways) | (mask_has(stops, id) ? STOPS : 0) |
                               (mask_has(terrain->counted, id) ? COSTS : 0) |
                               (corner_is_shut(board->tiles, tile, tile) ? SHUTS_CORNERS : 0));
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

/* The diagonals that the tiles beside a spot forbid. */
static int shut_corners(const Board *board, const uint16_t *enter, int spot) {
    unsigned shut = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        if (enter[board->spots[spot + board->offsets[way]]] & SHUTS_CORNERS)
            shut |= moves_against(direction_opposite(way)) & ~(1U << way);
    return (int)shut;
}

/* A step that costs waits in `later` until all that is nearer has been seen. This is compiled once
 * for each number of moves. */
__attribute__((always_inline)) static inline void spread(Board *board, const uint16_t *enter,
                                                         const uint8_t *leave, int move_count) {
    const TileId *spots = board->spots;
    uint8_t *came = board->came;
    int *order = board->order, *later = board->later;
    int offsets[MOVE_COUNT], reached = 1, waiting = 0, cost = 0;
    memcpy(offsets, board->offsets, sizeof offsets);
    for (int next = 0; next < reached; next++) {
        int spot = order[next], ways = leave[spots[spot]];
        if (next > 0 && enter[spots[spot]] & STOPS) {
            VEC_PUSH(&board->arrivals, (Arrival){spot, cost});
            ways = 0;
        }
        if (move_count > DIRECTIONS)
            ways &= ~shut_corners(board, enter, spot);
#pragma GCC unroll 8
        for (int way = 0; way < move_count; way++) {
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
    uint16_t enter[TILE_FENCE + 1];
    uint8_t leave[TILE_FENCE + 1];
    describe_tiles(board, &terrain, enter, leave);
    forget_flood(board);
    board->source = board->order[0] = source;
    board->terrain = terrain;
    board->came[source] = !(enter[board->spots[source]] & STOPS);
    TileId walled = board->spots[terrain.wall];
    board->spots[terrain.wall] = TILE_FENCE;
    if (board->move_count == DIRECTIONS)
        spread(board, enter, leave, DIRECTIONS);
    else
        spread(board, enter, leave, MOVE_COUNT);
    board->spots[terrain.wall] = walled;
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
        text_add_char(moves, move_letter(board->came[spot] - 1));
        spot = board_previous(board, spot);
    } while (spot != board->source);
    for (char *a = moves->data + first, *b = moves->data + moves->length - 1; a < b; a++, b--) {
        char move = *a;
        *a = *b;
        *b = move;
    }
}
