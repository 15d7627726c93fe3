#include "solver/kinds/dungeon/puzzles/puzzle.h"

#include "solver/kinds/dungeon/rules/rules.h"

static void hold_corner(Puzzle *puzzle, TileId end) {
    Point corner;
    if (!mask_has(puzzle->problem->palette, end) || grid_find(&puzzle->map, end) >= 0 ||
        !corner_of(puzzle->problem->level, end, &corner) || !grid_contains(&puzzle->map, corner) ||
        grid_get(&puzzle->map, corner) != TILE_FREE)
        return;
    grid_set(&puzzle->map, corner, end);
}

Puzzle puzzle_new(Problem *problem, Random *random, const Grid *map, TileId ground) {
    Puzzle puzzle = {.problem = problem,
                     .random = random,
                     .traits = traits_of(&problem->level->tiles),
                     .symmetry = problem_find(problem, &RULE_SYMMETRY.type),
                     .ground = ground,
                     .ends_on_rim = problem_find(problem, &RULE_OPPOSITE_EDGES.type),
                     .map = grid_copy(map),
                     .freedom = NEW(uint8_t, grid_area(map))};
    if (problem_find(problem, &RULE_CORNERS.type)) {
        hold_corner(&puzzle, TILE_START);
        hold_corner(&puzzle, TILE_EXIT);
    }
    bool border = problem_find(problem, &RULE_BORDER.type);
    for (int cell = 0; cell < grid_area(map); cell++) {
        if (puzzle.map.cells[cell] != TILE_FREE) {
            puzzle.freedom[cell] = CELL_HELD;
            continue;
        }
        puzzle.map.cells[cell] = TILE_WALL;
        if (border && grid_on_edge(map, grid_point(map, cell)))
            puzzle.freedom[cell] = CELL_RIM;
        else
            VEC_PUSH(&puzzle.loose, cell);
    }
    return puzzle;
}

void puzzle_free(Puzzle *puzzle) {
    grid_free(&puzzle->map);
    free(puzzle->freedom);
    VEC_FREE(&puzzle->loose);
    VEC_FREE(&puzzle->trail);
}

/* A `count` rule in force that is about pieces. */
static bool counts_pieces(const Puzzle *puzzle, const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_COUNT) && problem_in_force(puzzle->problem, rule) &&
           rule->tiles[0] != TILE_WALL && rule->tiles[0] != puzzle->ground;
}

static int tally(const Puzzle *puzzle, const Rule *rule) {
    Rect region = count_region(rule, &puzzle->map);
    int count = 0;
    for (int cell = 0; cell < grid_area(&puzzle->map); cell++)
        count += puzzle->map.cells[cell] == rule->tiles[0] &&
                 rect_contains(region, grid_point(&puzzle->map, cell));
    return count;
}

void puzzle_resume(Puzzle *puzzle, const Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++)
        if (puzzle->freedom[cell] != CELL_HELD)
            puzzle->map.cells[cell] = map->cells[cell];
    VEC_EACH (const Rule, rule, &puzzle->problem->level->rules) {
        int surplus = counts_pieces(puzzle, rule) ? tally(puzzle, rule) - rule->range.max : 0;
        for (int cell = 0; surplus > 0 && cell < grid_area(map); cell++) {
            if (puzzle->map.cells[cell] != rule->tiles[0] || puzzle->freedom[cell] == CELL_HELD ||
                !rect_contains(count_region(rule, map), grid_point(map, cell)))
                continue;
            puzzle_lift(puzzle, cell);
            surplus--;
        }
    }
}

int puzzle_open_around(const Puzzle *puzzle, int cell) {
    int open = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        open += puzzle_is_open(puzzle, grid_neighbour(&puzzle->map, cell, way));
    return open;
}

int puzzle_find(const Puzzle *puzzle, TileMask tiles) {
    int first = -1;
    MASK_EACH (tile, tiles & puzzle->problem->palette) {
        int cell = grid_find(&puzzle->map, tile);
        first = first < 0 || (cell >= 0 && cell < first) ? cell : first;
    }
    return first;
}

int puzzle_count(const Puzzle *puzzle, TileMask tiles) {
    int count = 0;
    MASK_EACH (tile, tiles & puzzle->problem->palette)
        count += grid_count(&puzzle->map, tile);
    return count;
}

bool puzzle_shape(Puzzle *puzzle, int cell, TileId terrain) {
    Grid *map = &puzzle->map;
    Point places[4] = {grid_point(map, cell)};
    int count =
        1 + (puzzle->symmetry ? mirror_images(puzzle->symmetry, map, places[0], places + 1) : 0);
    for (int i = 0; i < count; i++) {
        int image = grid_cell(map, places[i]);
        TileId tile = map->cells[image];
        bool movable =
            puzzle->freedom[image] == CELL_LOOSE && (tile == TILE_WALL || tile == puzzle->ground);
        if (!movable && (i == 0 || (tile == TILE_WALL) != (terrain == TILE_WALL)))
            return false;
    }
    for (int i = 0; i < count; i++)
        if ((grid_get(map, places[i]) == TILE_WALL) != (terrain == TILE_WALL))
            grid_set(map, places[i], terrain);
    return true;
}

/* Whether the `count` rules with a region leave any such piece to be there. */
static bool regions_allow(const Puzzle *puzzle, int cell, TileId piece) {
    VEC_EACH (const Rule, rule, &puzzle->problem->level->rules) {
        if (!rule->has_region || rule->tiles[0] != piece || !counts_pieces(puzzle, rule))
            continue;
        if (rect_contains(rule->region, grid_point(&puzzle->map, cell))
                ? rule->range.max == 0
                : rule->range.min >= puzzle_allowance(puzzle, piece).max)
            return false;
    }
    return true;
}

bool puzzle_takes(const Puzzle *puzzle, int cell, TileId piece) {
    if (cell < 0 || !mask_has(puzzle->problem->domains[cell], piece) ||
        !regions_allow(puzzle, cell, piece))
        return false;
    if (puzzle->freedom[cell] != CELL_RIM)
        return puzzle_is_vacant(puzzle, cell);
    return puzzle->ends_on_rim && (piece == TILE_START || piece == TILE_EXIT) &&
           puzzle->map.cells[cell] == TILE_WALL && puzzle_open_around(puzzle, cell) > 0;
}

void puzzle_lift(Puzzle *puzzle, int cell) {
    puzzle->map.cells[cell] = puzzle->freedom[cell] == CELL_RIM ? TILE_WALL : puzzle->ground;
}

Range puzzle_allowance(const Puzzle *puzzle, TileId tile) {
    Range all = {0, grid_area(&puzzle->map)};
    VEC_EACH (const Rule, rule, &puzzle->problem->level->rules) {
        Range range = all;
        if (!problem_in_force(puzzle->problem, rule))
            continue;
        if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile)
            range = (Range){rule->range.min, rule->has_region ? all.max : rule->range.max};
        if (dungeon_rule_is(rule, &RULE_WALLS) && tile == TILE_WALL)
            range = walls_in_tiles(rule, &puzzle->map);
        all = (Range){int_max(all.min, range.min), int_min(all.max, range.max)};
    }
    return all;
}

int puzzle_piece(const Puzzle *puzzle, TileMask tiles) {
    MASK_EACH (tile, tiles & puzzle->problem->palette) {
        int places = 0;
        VEC_EACH (const int, cell, &puzzle->loose)
            places += mask_has(puzzle->problem->domains[*cell], tile);
        if (places && grid_count(&puzzle->map, tile) < puzzle_allowance(puzzle, tile).max)
            return tile;
    }
    return -1;
}

int puzzle_drop(Puzzle *puzzle, TileId piece, Rect region) {
    int chosen = -1, seen = 0;
    VEC_EACH (const int, cell, &puzzle->loose)
        if (puzzle_takes(puzzle, *cell, piece) &&
            rect_contains(region, grid_point(&puzzle->map, *cell)) &&
            random_below(puzzle->random, ++seen) == 0)
            chosen = *cell;
    puzzle->problem->steps += puzzle->loose.count;
    if (chosen >= 0)
        puzzle->map.cells[chosen] = piece;
    return chosen;
}

static void drop_missing(Puzzle *puzzle, const Rule *rule) {
    int missing = rule->range.min - tally(puzzle, rule);
    while (missing-- > 0 && !job_expired(puzzle->problem->job))
        if (puzzle_drop(puzzle, rule->tiles[0], count_region(rule, &puzzle->map)) < 0)
            return;
}

static void drop_end(Puzzle *puzzle, TileMask ends) {
    int piece = puzzle_find(puzzle, ends) < 0 ? puzzle_piece(puzzle, ends) : -1;
    if (piece >= 0)
        puzzle_drop(puzzle, (TileId)piece, grid_rect(&puzzle->map));
}

void puzzle_scatter(Puzzle *puzzle) {
    for (int regional = 1; regional >= 0; regional--) /* what those place counts for all */
        VEC_EACH (const Rule, rule, &puzzle->problem->level->rules)
            if (counts_pieces(puzzle, rule) && rule->has_region == regional)
                drop_missing(puzzle, rule);
    drop_end(puzzle, puzzle->traits.starts);
    drop_end(puzzle, puzzle->traits.exits);
}

int64_t puzzle_worth(const Puzzle *puzzle, int64_t steps) {
    enum { STEPS_PER_LOOSE_CUBED = 400 };
    int64_t loose = puzzle->loose.count, most = STEPS_PER_LOOSE_CUBED * loose * loose * loose;
    return steps < most ? steps : most;
}
