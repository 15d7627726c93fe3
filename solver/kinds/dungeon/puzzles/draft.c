#include "solver/kinds/dungeon/puzzles/draft.h"

#include "solver/kinds/dungeon/rules/rules.h"

static void hold_corner(Draft *draft, TileId end) {
    Point corner;
    if (!mask_has(draft->problem->palette, end) || grid_find(&draft->map, end) >= 0 ||
        !corner_of(draft->problem->level, end, &corner) || !grid_contains(&draft->map, corner) ||
        grid_get(&draft->map, corner) != TILE_FREE)
        return;
    grid_set(&draft->map, corner, end);
}

Draft draft_new(Problem *problem, Random *random, const Grid *map, TileId ground) {
    Draft draft = {.problem = problem,
                   .random = random,
                   .traits = traits_of(&problem->level->tiles),
                   .symmetry = problem_find(problem, &RULE_SYMMETRY.type),
                   .ground = ground,
                   .ends_on_rim = problem_find(problem, &RULE_OPPOSITE_EDGES.type),
                   .map = grid_copy(map),
                   .freedom = NEW(uint8_t, grid_area(map))};
    if (problem_find(problem, &RULE_CORNERS.type)) {
        hold_corner(&draft, TILE_START);
        hold_corner(&draft, TILE_EXIT);
    }
    bool border = problem_find(problem, &RULE_BORDER.type);
    for (int cell = 0; cell < grid_area(map); cell++) {
        if (draft.map.cells[cell] != TILE_FREE) {
            draft.freedom[cell] = CELL_HELD;
            continue;
        }
        draft.map.cells[cell] = TILE_WALL;
        if (border && grid_on_edge(map, grid_point(map, cell)))
            draft.freedom[cell] = CELL_RIM;
        else
            VEC_PUSH(&draft.loose, cell);
    }
    return draft;
}

void draft_free(Draft *draft) {
    grid_free(&draft->map);
    free(draft->freedom);
    VEC_FREE(&draft->loose);
    VEC_FREE(&draft->trail);
}

/* A `count` rule in force that is about pieces. */
static bool counts_pieces(const Draft *draft, const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_COUNT) && problem_in_force(draft->problem, rule) &&
           rule->tiles[0] != TILE_WALL && rule->tiles[0] != draft->ground;
}

static int tally(const Draft *draft, const Rule *rule) {
    Rect region = count_region(rule, &draft->map);
    int count = 0;
    for (int cell = 0; cell < grid_area(&draft->map); cell++)
        count += draft->map.cells[cell] == rule->tiles[0] &&
                 rect_contains(region, grid_point(&draft->map, cell));
    return count;
}

void draft_resume(Draft *draft, const Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++)
        if (draft->freedom[cell] != CELL_HELD)
            draft->map.cells[cell] = map->cells[cell];
    VEC_EACH (const Rule, rule, &draft->problem->level->rules) {
        int surplus = counts_pieces(draft, rule) ? tally(draft, rule) - rule->range.max : 0;
        for (int cell = 0; surplus > 0 && cell < grid_area(map); cell++) {
            if (draft->map.cells[cell] != rule->tiles[0] || draft->freedom[cell] == CELL_HELD ||
                !rect_contains(count_region(rule, map), grid_point(map, cell)))
                continue;
            draft_lift(draft, cell);
            surplus--;
        }
    }
}

int draft_open_around(const Draft *draft, int cell) {
    int open = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        open += draft_is_open(draft, grid_neighbour(&draft->map, cell, way));
    return open;
}

int draft_find(const Draft *draft, TileMask tiles) {
    int first = -1;
    MASK_EACH (tile, tiles & draft->problem->palette) {
        int cell = grid_find(&draft->map, tile);
        first = first < 0 || (cell >= 0 && cell < first) ? cell : first;
    }
    return first;
}

int draft_count(const Draft *draft, TileMask tiles) {
    int count = 0;
    MASK_EACH (tile, tiles & draft->problem->palette)
        count += grid_count(&draft->map, tile);
    return count;
}

bool draft_shape(Draft *draft, int cell, TileId terrain) {
    Grid *map = &draft->map;
    Point places[4] = {grid_point(map, cell)};
    int count =
        1 + (draft->symmetry ? mirror_images(draft->symmetry, map, places[0], places + 1) : 0);
    for (int i = 0; i < count; i++) {
        int image = grid_cell(map, places[i]);
        TileId tile = map->cells[image];
        bool movable =
            draft->freedom[image] == CELL_LOOSE && (tile == TILE_WALL || tile == draft->ground);
        if (!movable && (i == 0 || (tile == TILE_WALL) != (terrain == TILE_WALL)))
            return false;
    }
    for (int i = 0; i < count; i++)
        if ((grid_get(map, places[i]) == TILE_WALL) != (terrain == TILE_WALL))
            grid_set(map, places[i], terrain);
    return true;
}

bool draft_takes(const Draft *draft, int cell, TileId piece) {
    if (cell < 0 || !mask_has(draft->problem->domains[cell], piece))
        return false;
    if (draft->freedom[cell] != CELL_RIM)
        return draft_is_vacant(draft, cell);
    return draft->ends_on_rim && (piece == TILE_START || piece == TILE_EXIT) &&
           draft->map.cells[cell] == TILE_WALL && draft_open_around(draft, cell) > 0;
}

void draft_lift(Draft *draft, int cell) {
    draft->map.cells[cell] = draft->freedom[cell] == CELL_RIM ? TILE_WALL : draft->ground;
}

Range draft_allowance(const Draft *draft, TileId tile) {
    Range all = {0, grid_area(&draft->map)};
    VEC_EACH (const Rule, rule, &draft->problem->level->rules) {
        Range range = all;
        if (!problem_in_force(draft->problem, rule))
            continue;
        if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile)
            range = (Range){rule->range.min, rule->has_region ? all.max : rule->range.max};
        if (dungeon_rule_is(rule, &RULE_WALLS) && tile == TILE_WALL)
            range = walls_in_tiles(rule, &draft->map);
        all = (Range){int_max(all.min, range.min), int_min(all.max, range.max)};
    }
    return all;
}

int draft_piece(const Draft *draft, TileMask tiles) {
    MASK_EACH (tile, tiles & draft->problem->palette) {
        int places = 0;
        VEC_EACH (const int, cell, &draft->loose)
            places += mask_has(draft->problem->domains[*cell], tile);
        if (places && grid_count(&draft->map, tile) < draft_allowance(draft, tile).max)
            return tile;
    }
    return -1;
}

int draft_drop(Draft *draft, TileId piece, Rect region) {
    int chosen = -1, seen = 0;
    VEC_EACH (const int, cell, &draft->loose)
        if (draft_takes(draft, *cell, piece) &&
            rect_contains(region, grid_point(&draft->map, *cell)) &&
            random_below(draft->random, ++seen) == 0)
            chosen = *cell;
    draft->problem->steps += draft->loose.count;
    if (chosen >= 0)
        draft->map.cells[chosen] = piece;
    return chosen;
}

static void drop_missing(Draft *draft, const Rule *rule) {
    int missing = rule->range.min - tally(draft, rule);
    while (missing-- > 0 && !job_expired(draft->problem->job))
        if (draft_drop(draft, rule->tiles[0], count_region(rule, &draft->map)) < 0)
            return;
}

static void drop_end(Draft *draft, TileMask ends) {
    int piece = draft_find(draft, ends) < 0 ? draft_piece(draft, ends) : -1;
    if (piece >= 0)
        draft_drop(draft, (TileId)piece, grid_rect(&draft->map));
}

void draft_scatter(Draft *draft) {
    for (int regional = 1; regional >= 0; regional--) /* what those place counts for all */
        VEC_EACH (const Rule, rule, &draft->problem->level->rules)
            if (counts_pieces(draft, rule) && rule->has_region == regional)
                drop_missing(draft, rule);
    drop_end(draft, draft->traits.starts);
    drop_end(draft, draft->traits.exits);
}
