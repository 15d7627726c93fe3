/* One passage that winds through the whole map, for a route or legs that rooms have no room for. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/textures/passes.h"
#include "solver/kinds/dungeon/textures/textures.h"
#include "solver/kinds/dungeon/world.h"

enum { THICKEST_WALL = 6, STAIR_PERIOD = 3 };

/* With an altar at one end and its gem at the other, the passage is walked three times. */
static int length_needed(const Problem *problem) {
    int legs = world_least(problem, TILE_ALTAR) ? LEGS_MAX : 1, least[LEGS_MAX];
    legs_to_aim_at(problem, least);
    int length = problem_range(problem, "route").min / legs;
    for (int leg = 0; leg < legs; leg++)
        length = int_max(length, least[leg]);
    return int_min(length, grid_area(&problem->pins));
}

/* The look keeps every second attempt, and the first few where it stands a chance. */
static bool suits(const Problem *problem, int length, int attempt) {
    enum { LEAST_AREA = 64 };
    int area = grid_area(&problem->pins);
    return area >= LEAST_AREA && attempt % 2 && (attempt < 4 ? 4 : 8) * length >= area &&
           !problem_find(problem, &RULE_SYMMETRY.type);
}

/* Staircases side by side, joined at alternate ends. Straight passages can fill half of a map with
 * their walls between them, and these two thirds. */
static Grid draw_stairs(Random *random, const Grid *size, int inset) {
    Grid cells = grid_new(size->width, size->height, SOLID);
    int width = size->width - 2 * inset, height = size->height - 2 * inset;
    int shift = random_below(random, 2), side = random_below(random, 2);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            int band = (x + y + shift) / STAIR_PERIOD;
            bool wall = (x + y + shift) % STAIR_PERIOD == STAIR_PERIOD - 1;
            bool gap = band % 2 == side ? y == 0 || x == width - 1 : x == 0 || y == height - 1;
            grid_set(&cells, (Point){x + inset, y + inset}, wall && !gap ? SOLID : OPEN);
        }
    }
    return cells;
}

/* With the thickest walls that leave it long enough. */
static Grid draw_passage(Problem *problem, Random *random, int length, int inset) {
    bool thick = problem_find(problem, &RULE_THICK_WALLS.type);
    for (int wall = THICKEST_WALL;; wall--) {
        Grid cells = draw_meander(random, &problem->pins, wall, inset);
        problem->steps += grid_area(&cells);
        if (grid_count(&cells, OPEN) > length + (thick ? length / 8 : 0) || (thick && wall == 2))
            return cells;
        grid_free(&cells);
        if (wall == 1)
            return draw_stairs(random, &problem->pins, inset);
    }
}

static void put_unless_pinned(const Problem *problem, Grid *map, Point at, TileId tile) {
    if (world_least(problem, tile) && grid_find(map, tile) < 0 && grid_contains(map, at) &&
        grid_get(&problem->pins, at) == TILE_FREE && grid_get(map, at) <= TILE_FLOOR)
        grid_set(map, at, tile);
}

bool labyrinth_sketch(Problem *problem, Random *random, int attempt, Grid *map) {
    enum { HALL = 2 };
    int length = length_needed(problem), inset = problem_find(problem, &RULE_BORDER.type) != NULL;
    if (!suits(problem, length, attempt) || int_min(map->width, map->height) <= 2 * inset)
        return false;
    Grid cells = draw_passage(problem, random, length, inset);
    for (int cell = 0; cell < grid_area(map); cell++)
        if (map->cells[cell] == TILE_FREE)
            map->cells[cell] = cells.cells[cell] == SOLID ? TILE_WALL : TILE_FLOOR;
    grid_free(&cells);
    put_unless_pinned(problem, map, (Point){inset, inset}, TILE_START);
    put_unless_pinned(problem, map, (Point){inset + HALL, inset + HALL}, TILE_ALTAR);
    return true;
}
