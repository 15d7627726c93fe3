/* A first draft of a sliding puzzle, drawn backwards: from the exit, one slide after another is
 * undone, and a rock is put where it has to have ended. */
#include "solver/kinds/dungeon/puzzles/sliding_puzzle.h"

#include "solver/kinds/dungeon/rules/rules.h"

enum { ROCK_PERCENT = 9, DRAWINGS = 12, TRIES_PER_SLIDE = 12 };

/* A quarter of the map or more has to be ice, by the pins or by the rules. */
static bool suits(const Problem *problem, const Traits *traits, TileId *ground) {
    int ice = 0;
    *ground = TILE_FLOOR;
    MASK_EACH (tile, problem->palette & traits->sliding) {
        int least = grid_count(&problem->pins, tile), most = 0;
        VEC_EACH (const Rule, rule, &problem->level->rules)
            if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile && !rule->has_region &&
                problem_in_force(problem, rule) && rule->range.max > least &&
                rule->range.min >= most) {
                most = rule->range.min;
                *ground = tile;
            }
        ice += int_min(int_max(least, most), grid_area(&problem->pins));
    }
    int inside = int_max(1, (problem->pins.width - 2) * (problem->pins.height - 2));
    return ice > 0 && 4 * ice >= inside;
}

typedef struct {
    Puzzle *puzzle;
    bool *lanes; /* the cells that the slides go over, which have to stay clear */
    int at;
    Direction way; /* of the slide that was undone last, or DIRECTIONS */
} Unsliding;

static bool is_ice(const Puzzle *puzzle, int cell) {
    return cell >= 0 && mask_has(puzzle->traits.sliding, puzzle->map.cells[cell]);
}

/* Undoes a slide that went that way, if one could have. */
static bool unslide(Unsliding *unsliding, Direction way) {
    Puzzle *puzzle = unsliding->puzzle;
    const Grid *map = &puzzle->map;
    Direction back = direction_opposite(way);
    int room = 0, stopper = grid_neighbour(map, unsliding->at, way);
    for (int cell = unsliding->at; is_ice(puzzle, cell = grid_neighbour(map, cell, back));)
        room++;
    int length = room < 2 ? 0 : random_between(puzzle->random, 2, int_max(2, room - 1)),
        from = unsliding->at;
    for (int i = 0; i < length; i++)
        from = grid_neighbour(map, from, back);
    bool stops = !is_ice(puzzle, unsliding->at) || !puzzle_is_open(puzzle, stopper);
    if (!length || unsliding->lanes[from] ||
        !(stops || (!unsliding->lanes[stopper] && puzzle_shape(puzzle, stopper, TILE_WALL))))
        return false;
    for (; unsliding->at != from; unsliding->at = grid_neighbour(map, unsliding->at, back))
        unsliding->lanes[unsliding->at] = true;
    unsliding->lanes[from] = true;
    unsliding->way = way;
    return true;
}

static bool unslide_somehow(Unsliding *unsliding) {
    for (int i = 0; i < TRIES_PER_SLIDE; i++) {
        Direction way = (Direction)random_below(unsliding->puzzle->random, DIRECTIONS);
        bool turns = unsliding->way == DIRECTIONS || (way ^ unsliding->way) & 1;
        if (turns && unslide(unsliding, way))
            return true;
    }
    return false;
}

/* A gap in the border can be slid into along one line only, which makes it harder to get to. */
static int place_exit(Puzzle *puzzle) {
    enum { TRIES = 200 };
    int found = puzzle_find(puzzle, puzzle->traits.exits),
        exit = puzzle_piece(puzzle, puzzle->traits.exits);
    for (int i = 0; found < 0 && exit >= 0 && i < TRIES; i++) {
        Point at = grid_point(&puzzle->map, random_below(puzzle->random, grid_area(&puzzle->map)));
        bool across = random_percent(puzzle->random, 50), far = random_percent(puzzle->random, 50);
        at = across ? (Point){far * (puzzle->map.width - 1), at.y}
                    : (Point){at.x, far * (puzzle->map.height - 1)};
        if (!puzzle->symmetry && puzzle_takes(puzzle, grid_cell(&puzzle->map, at), (TileId)exit))
            puzzle->map.cells[found = grid_cell(&puzzle->map, at)] = (TileId)exit;
    }
    return found < 0 && exit >= 0 ? puzzle_drop(puzzle, (TileId)exit, grid_rect(&puzzle->map))
                                  : found;
}

/* Turns ice off the lanes into another tile, up to `count` times. */
static void strew(Puzzle *puzzle, const bool *lanes, TileId tile, int count) {
    random_shuffle(puzzle->random, puzzle->loose.items, puzzle->loose.count);
    VEC_EACH (const int, cell, &puzzle->loose) {
        if (count <= 0 || lanes[*cell] || !puzzle_is_vacant(puzzle, *cell))
            continue;
        if (tile != TILE_WALL)
            puzzle->map.cells[*cell] = tile;
        count -=
            tile != TILE_WALL ? 1 : puzzle_shape(puzzle, *cell, tile) * (puzzle->symmetry ? 2 : 1);
    }
}

static void draw_once(Puzzle *puzzle, int rock_percent) {
    VEC_EACH (const int, cell, &puzzle->loose)
        puzzle_shape(puzzle, *cell, puzzle->ground);
    int rim = grid_count(&puzzle->map, TILE_WALL);
    Unsliding unsliding = {puzzle, NEW(bool, grid_area(&puzzle->map)), place_exit(puzzle),
                           DIRECTIONS};
    for (int left = sliding_route_wanted(puzzle); unsliding.at >= 0 && left > 0; left--)
        if (!unslide_somehow(&unsliding))
            break;
    int start = puzzle_find(puzzle, puzzle->traits.starts) < 0
                    ? puzzle_piece(puzzle, puzzle->traits.starts)
                    : -1;
    if (start >= 0 && puzzle_takes(puzzle, unsliding.at, (TileId)start))
        puzzle->map.cells[unsliding.at] = (TileId)start;
    Range walls = puzzle_allowance(puzzle, TILE_WALL);
    int rocks = int_clamp(rim + puzzle->loose.count * rock_percent / 100, walls.min, walls.max);
    strew(puzzle, unsliding.lanes, TILE_WALL, rocks - grid_count(&puzzle->map, TILE_WALL));
    puzzle_scatter(puzzle);
    strew(puzzle, unsliding.lanes, TILE_FLOOR,
          grid_count(&puzzle->map, puzzle->ground) - puzzle_allowance(puzzle, puzzle->ground).max);
    puzzle->problem->steps += 4 * grid_area(&puzzle->map);
    free(unsliding.lanes);
}

static void move_exit_away(Puzzle *puzzle) {
    int from = puzzle_find(puzzle, puzzle->traits.exits);
    if (from < 0 || puzzle->freedom[from] == CELL_HELD)
        return;
    TileId exit = puzzle->map.cells[from];
    puzzle_lift(puzzle, from);
    int to = sliding_far_cell(puzzle);
    puzzle->map.cells[puzzle_takes(puzzle, to, exit) ? to : from] = exit;
}

/* Slides that were never meant to meet make short cuts, so the best of a few drawings is kept.
 * While it is far too short, the next gets more rocks, and its exit goes where the slides take
 * longest. */
static void draw(Puzzle *puzzle) {
    enum { FAR_TOO_SHORT = 10 };
    Grid blank = grid_copy(&puzzle->map), best = grid_copy(&blank);
    int least = INT32_MAX;
    puzzle->ends_on_rim = true;
    for (int i = 0; i < DRAWINGS && !job_expired(puzzle->problem->job); i++) {
        bool pressed = i >= DRAWINGS / 2 && least >= FAR_TOO_SHORT;
        grid_overlay(&puzzle->map, &blank);
        draw_once(puzzle, ROCK_PERCENT + (pressed ? i : 0));
        if (pressed)
            move_exit_away(puzzle);
        int shortfall = appraise_sliding(puzzle).shortfall;
        if (shortfall < least)
            grid_overlay(&best, &puzzle->map);
        least = int_min(least, shortfall);
    }
    grid_overlay(&puzzle->map, &best);
    grid_free(&best);
    grid_free(&blank);
}

static Effort effort(const Puzzle *puzzle) {
    enum { POLISH_PER_CELL = 1700, POLISH_MAX = 20000000, PATIENCE = 8 };
    int64_t polish = POLISH_PER_CELL * (int64_t)grid_area(&puzzle->map);
    polish = polish < POLISH_MAX ? polish : POLISH_MAX;
    return (Effort){polish, polish << int_min(1 + puzzle->attempt, PATIENCE)};
}

const PuzzleSort SLIDING_PUZZLE = {suits, draw, appraise_sliding, effort};
