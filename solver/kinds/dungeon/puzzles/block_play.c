/* How a block puzzle plays. Length alone is tedium; what makes one hard is to turn blocks, to take
 * them in turns, and to push them further than they seem to have to go. Taylor and Parberry (2011)
 * call the first two box lines and box changes. */
#include "solver/kinds/dungeon/puzzles/block_puzzle.h"
#include "solver/play/blocks/frozen.h"
#include "solver/play/blocks/matching.h"
#include "solver/play/blocks/sokoban.h"

enum {
    MERIT_OF_LINE = 3,
    MERIT_OF_CHANGE = 3,
    MERIT_OF_DETOUR = 3,     /* a push more than the matching */
    BLEMISH_OF_NUB = 5,      /* a dead end that the solution has no use for */
    BLEMISH_OF_HALL = 2,     /* a tile with nothing but floor around it */
    BLEMISH_OF_CORRIDOR = 2, /* a tile that is in no square of four */
    BLEMISH_OF_POCKET = 10,
};

enum { FEW_SQUARES = 72 };

Grid block_plan(const Puzzle *puzzle, bool *exact) {
    const Tileset *tiles = &puzzle->problem->level->tiles;
    uint8_t plans[LIMIT_TILES];
    MASK_EACH (tile, puzzle->problem->palette) {
        int plan = sokoban_plan_of(&tiles->tiles[tile], tiles->win == WIN_GOALS);
        *exact &= plan != NOT_SOKOBAN;
        plans[tile] = (uint8_t)(plan != NOT_SOKOBAN      ? plan
                                : tiles->tiles[tile].pit ? 0
                                                         : PLAN_OPEN);
    }
    Grid plan = grid_copy(&puzzle->map);
    for (int cell = 0; cell < grid_area(&plan); cell++)
        plan.cells[cell] = plans[plan.cells[cell]];
    return plan;
}

int64_t block_search_limit(const Puzzle *puzzle) {
    enum { LIMIT_PER_BLOCK_SQUARED = 30000, LIMIT_MAX = 6000000, DOUBLINGS_MAX = 4 };
    int64_t blocks = int_max(FEW_BLOCKS, puzzle_count(puzzle, puzzle->traits.pushable));
    int64_t limit = LIMIT_PER_BLOCK_SQUARED * blocks * blocks;
    return (limit < LIMIT_MAX ? limit : LIMIT_MAX) << int_min(puzzle->attempt / 2, DOUBLINGS_MAX);
}

static int solve(const Puzzle *puzzle, Warehouse *house, SokobanMetric metric, Text *moves) {
    Job job = job_within(puzzle->problem->job);
    int64_t limit = block_search_limit(puzzle) * (metric == FEWEST_MOVES ? 6 : 1);
    bool to_exit = puzzle->problem->level->tiles.win == WIN_EXIT;
    return push_search(house, (PushQuestion){metric, to_exit, house->work + limit, &job}, moves);
}

/* Follows a play over the plan, whose blocks it moves, and returns the merit of its pushes. */
static int follow(Puzzle *puzzle, Grid *plan, int cell, const char *moves) {
    int merit = 0, last_block = -1;
    Direction last_way = DIRECTIONS;
    for (; *moves; moves++) {
        Direction way = direction_of_letter(*moves);
        cell = grid_neighbour(plan, cell, way);
        VEC_PUSH(&puzzle->trail, cell);
        if (!(plan->cells[cell] & PLAN_BLOCK))
            continue;
        merit += MERIT_OF_LINE * (cell != last_block || way != last_way) +
                 MERIT_OF_CHANGE * (cell != last_block);
        last_block = grid_neighbour(plan, cell, way);
        last_way = way;
        plan->cells[cell] ^= PLAN_BLOCK;
        plan->cells[last_block] ^= PLAN_BLOCK;
        VEC_PUSH(&puzzle->trail, last_block);
    }
    return merit;
}

static int blemishes(const Puzzle *puzzle, const Warehouse *house) {
    bool *used = NEW(bool, grid_area(&puzzle->map));
    VEC_EACH (const int, cell, &puzzle->trail)
        used[*cell] = true;
    int sum = BLEMISH_OF_POCKET * (puzzle_count(puzzle, ~puzzle->traits.blocking) - house->size);
    for (int square = 0; square < house->size; square++) {
        int sides = 0, squares = 0;
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            Square beside = house->next[square][way];
            sides += beside != house->size;
            Direction turn = (way + 1) % DIRECTIONS;
            squares += house->next[beside][turn] != house->size &&
                       house->next[square][turn] != house->size;
        }
        sum += BLEMISH_OF_NUB * (sides == 1 && !used[house->cells[square]]) +
               BLEMISH_OF_HALL * (squares == DIRECTIONS) + BLEMISH_OF_CORRIDOR * (squares == 0);
    }
    free(used);
    return sum;
}

/* What is plainly in the way of a win, and the targets that the best play leaves empty. */
static int distance_from_a_win(const Puzzle *puzzle, const Warehouse *house, const Grid *played) {
    IntList lost = {0};
    TileMask pieces = puzzle->traits.pushable | block_targets(&puzzle->traits);
    int cut_off = puzzle_count(puzzle, pieces), dead = 0;
    for (int square = 0; square < house->size; square++)
        cut_off -= (house->flags[square] & (PLAN_BLOCK | PLAN_TARGET)) != 0;
    for (int i = 0; i < house->block_count; i++)
        dead += !house->live[house->blocks[i]];
    frozen_at_start(house, &lost);
    int distance =
        8 * cut_off + 2 * (dead + lost.count) + grid_count(played, PLAN_FLOOR | PLAN_TARGET);
    VEC_FREE(&lost);
    return distance;
}

static int detour(Warehouse *house, int pushes) {
    Matching matching = matching_new(house);
    int least = matching_pushes(&matching, house->blocks);
    matching_free(&matching);
    return pushes - least;
}

/* The fewest moves are far dearer to find than the fewest pushes. A puzzle in which `check` would
 * not find them keeps the rules, but is a last resort. */
static void weigh_route(const Puzzle *puzzle, Warehouse *house, Appraisal *appraisal) {
    enum { STEPS_PER_PUSH = 3 };
    Range route = problem_range(puzzle->problem, "route");
    bool small = house->block_count <= FEW_BLOCKS && house->size <= FEW_SQUARES;
    if (!range_is_bounded(route) &&
        (small || appraisal->shortfall || house->block_count > MANY_BLOCKS))
        return;
    Text moves = {0};
    int steps = solve(puzzle, house, FEWEST_MOVES, &moves);
    text_free(&moves);
    if (steps >= 0)
        appraisal->shortfall +=
            int_min(range_distance(route, steps) + STEPS_PER_PUSH - 1, SHORTFALL_TOO_HARD) /
            STEPS_PER_PUSH;
    else if (range_is_bounded(route))
        appraisal->shortfall = SHORTFALL_TOO_HARD;
    else
        appraisal->merit -= BLEMISH_OF_NO_ROUTE;
}

static void play(Puzzle *puzzle, Warehouse *house, Grid *plan, Appraisal *appraisal) {
    Text moves = {0};
    int pushes = solve(puzzle, house, FEWEST_PUSHES, &moves);
    int merit = follow(puzzle, plan, house->cells[house->start], text_string(&moves));
    text_free(&moves);
    if (pushes == SOKOBAN_GAVE_UP) {
        appraisal->shortfall = SHORTFALL_TOO_HARD;
    } else if (pushes == SOKOBAN_NO_WIN) {
        appraisal->shortfall = SHORTFALL_NO_WIN + distance_from_a_win(puzzle, house, plan);
        puzzle->trail.count = 0;
    } else {
        Range wanted = problem_range(puzzle->problem, "pushes");
        appraisal->merit =
            merit + MERIT_OF_DETOUR * detour(house, pushes) - blemishes(puzzle, house);
        appraisal->shortfall = int_min(range_distance(wanted, pushes), SHORTFALL_TOO_HARD / 2);
        weigh_route(puzzle, house, appraisal);
    }
}

Appraisal appraise_blocks(Puzzle *puzzle) {
    static const char *const KNOWN[] = {"playable", "pushes", "route", NULL};
    Appraisal appraisal = {.shortfall = 2 * SHORTFALL_NO_WIN,
                           .complete = only_rules_of_play(puzzle->problem, KNOWN) &&
                                       puzzle->problem->level->tiles.moves == MOVES_4};
    Grid plan = block_plan(puzzle, &appraisal.complete);
    int start = puzzle_find(puzzle, puzzle->traits.starts);
    Warehouse house;
    puzzle->trail.count = 0;
    if (start >= 0 && warehouse_build(&house, &plan, start)) {
        play(puzzle, &house, &plan, &appraisal);
        puzzle->problem->steps += house.work;
        warehouse_free(&house);
    }
    puzzle->problem->steps += 200 + grid_area(&plan);
    grid_free(&plan);
    return appraisal;
}
