/* The walls of a block puzzle. Wide open floor makes a puzzle both dull and slow to solve, so a
 * room is opened and then walled in again, the widest parts first. */
#include "solver/kinds/dungeon/puzzles/block_puzzle.h"

enum { OPEN_PERCENT = 68, TRIES_PER_TILE = 40 };

/* How readily a tile is walled in. Corners fill up, and halls get pillars; a wall anywhere else
 * tends to leave a corridor, in which a block can't be turned. */
static const int PERCENT_BY_OPEN_AROUND[] = {100, 100, 100, 70, 70, 12, 8, 15, 50};

static Rect rect_with(Rect rect, Point at) {
    return (Rect){{int_min(rect.first.x, at.x), int_min(rect.first.y, at.y)},
                  {int_max(rect.last.x, at.x), int_max(rect.last.y, at.y)}};
}

static Rect grown(Rect rect, Rect bounds, bool across) {
    Point by = {across, !across};
    return (Rect){
        {int_max(rect.first.x - by.x, bounds.first.x),
         int_max(rect.first.y - by.y, bounds.first.y)},
        {int_min(rect.last.x + by.x, bounds.last.x), int_min(rect.last.y + by.y, bounds.last.y)}};
}

/* Around the pins and the regions that pieces are held to, or else in the middle. */
static Rect room_for(const Puzzle *puzzle, int wanted) {
    const Grid *map = &puzzle->map;
    Rect bounds = {{map->width, map->height}, {-1, -1}}, room = bounds;
    TileMask anywhere = ALL_TILES;
    VEC_EACH (const int, cell, &puzzle->loose) {
        bounds = rect_with(bounds, grid_point(map, *cell));
        anywhere &= puzzle->problem->domains[*cell];
    }
    for (int cell = 0; cell < grid_area(map); cell++)
        if (puzzle_is_open(puzzle, cell) || (puzzle->freedom[cell] == CELL_LOOSE &&
                                             mask_any(puzzle->problem->domains[cell] & ~anywhere)))
            room = rect_with(room, grid_point(map, cell));
    if (room.last.x < 0)
        room = rect_between((Point){(map->width - 1) / 2, (map->height - 1) / 2},
                            (Point){map->width / 2, map->height / 2});
    room = grown(grown(room, bounds, true), bounds, false);
    for (int i = 0; rect_area(room) * OPEN_PERCENT < 100 * wanted && i < map->width + map->height;
         i++) {
        Rect wider = grown(room, bounds, true), taller = grown(room, bounds, false);
        bool narrow =
            (room.last.x - room.first.x) * map->height < (room.last.y - room.first.y) * map->width;
        room =
            rect_area(taller) == rect_area(room) || (narrow && rect_area(wider) > rect_area(room))
                ? wider
                : taller;
    }
    return room;
}

/* A bit for each open one of the eight cells around, clockwise from the north. */
static unsigned open_ring(const Puzzle *puzzle, int cell) {
    static const Point AROUND[] = {{0, -1}, {1, -1}, {1, 0},  {1, 1},
                                   {0, 1},  {-1, 1}, {-1, 0}, {-1, -1}};
    Point at = grid_point(&puzzle->map, cell);
    unsigned ring = 0;
    for (int i = 0; i < LENGTH(AROUND); i++) {
        Point near = {at.x + AROUND[i].x, at.y + AROUND[i].y};
        if (grid_contains(&puzzle->map, near) &&
            puzzle_is_open(puzzle, grid_cell(&puzzle->map, near)))
            ring |= 1U << i;
    }
    return ring;
}

static bool would_cut(unsigned ring) {
    int groups = 0;
    for (int side = 0; side < 8; side += 2)
        groups += ring >> side & 1 && ((ring | ring << 8) >> side & 7) != 7;
    return groups > 1;
}

/* Whether a wall there would leave a dead end, or crowd a pinned piece. */
static bool would_cramp(const Puzzle *puzzle, int cell) {
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int beside = grid_neighbour(&puzzle->map, cell, way);
        if (puzzle_is_open(puzzle, beside) &&
            (puzzle_open_around(puzzle, beside) <= 2 ||
             mask_has(puzzle->traits.pushable, puzzle->map.cells[beside])))
            return true;
    }
    return false;
}

void draw_block_floor(Puzzle *puzzle, int wanted) {
    Rect room = room_for(puzzle, wanted);
    IntList cells = {0};
    VEC_EACH (const int, cell, &puzzle->loose)
        if (rect_contains(room, grid_point(&puzzle->map, *cell)) &&
            puzzle_shape(puzzle, *cell, puzzle->ground))
            VEC_PUSH(&cells, *cell);
    int open = puzzle_count(puzzle, ~puzzle->traits.blocking), tries = TRIES_PER_TILE * cells.count;
    for (; open > wanted && tries > 0; tries--, puzzle->problem->steps += 10) {
        int cell = cells.items[random_below(puzzle->random, cells.count)];
        unsigned ring = open_ring(puzzle, cell);
        int percent = PERCENT_BY_OPEN_AROUND[__builtin_popcount(ring)];
        if (!puzzle_is_vacant(puzzle, cell) || would_cut(ring) || would_cramp(puzzle, cell) ||
            !random_percent(puzzle->random, percent) || !puzzle_shape(puzzle, cell, TILE_WALL))
            continue;
        open = puzzle->symmetry ? puzzle_count(puzzle, ~puzzle->traits.blocking) : open - 1;
    }
    VEC_FREE(&cells);
}
