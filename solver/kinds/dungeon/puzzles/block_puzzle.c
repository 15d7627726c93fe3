/* A first draft of a block puzzle: a floor, targets on it, and blocks pulled away from those. */
#include "solver/kinds/dungeon/puzzles/block_puzzle.h"

#include "solver/kinds/dungeon/puzzles/pulls.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/blocks/sokoban.h"

enum {
    FLOORS = 3, /* are drawn, and the best is kept */
    BEAM = 150,
    GROUPED_PERCENT = 65, /* of targets are put beside another, so that the order matters */
};

/* Under `win exit`, targets amid other mechanisms are locks in a dungeon. */
static bool suits(const Problem *problem, const Traits *traits, TileId *ground) {
    const Tileset *tiles = &problem->level->tiles;
    *ground = TILE_FLOOR;
    if (!mask_any(problem->palette & traits->pushable) ||
        !mask_any(problem->palette & block_targets(traits)) || tiles->win == WIN_NONE)
        return false;
    MASK_EACH (tile, mask_if(tiles->win == WIN_EXIT, problem->palette))
        if (sokoban_plan_of(&tiles->tiles[tile], false) == NOT_SOKOBAN)
            return false;
    return true;
}

static int least_of(const Puzzle *puzzle, TileMask tiles) {
    int count = 0;
    MASK_EACH (tile, tiles & puzzle->problem->palette)
        count += int_max(puzzle_allowance(puzzle, tile).min, grid_count(&puzzle->map, tile));
    return count;
}

/* The more blocks there are, the less room each can be given before the search for a solution
 * gets out of hand. Past many, they need room to keep out of each other's way instead. */
static int floor_wanted(Puzzle *puzzle) {
    int blocks = int_max(1, int_max(least_of(puzzle, puzzle->traits.pushable),
                                    least_of(puzzle, block_targets(&puzzle->traits))));
    int area = grid_area(&puzzle->map), open = puzzle_count(puzzle, ~puzzle->traits.blocking);
    int room = (puzzle->loose.count + open) * random_between(puzzle->random, 58, 72) / 100;
    int pushes = int_max(problem_range(puzzle->problem, "pushes").min,
                         problem_range(puzzle->problem, "route").min / 4);
    int least = 7 * blocks / 2 + 12;
    pushes = int_min(pushes, area);
    int most = blocks <= FEW_BLOCKS    ? 56 + pushes
               : blocks <= MANY_BLOCKS ? least + 12 + pushes / blocks
                                       : 12 * blocks + pushes;
    Range walls = puzzle_allowance(puzzle, TILE_WALL);
    return int_clamp(int_max(least, int_min(room, most)), area - walls.max, area - walls.min);
}

/* Counts such as `count target 2..5` leave the two numbers to be made to fit. */
static void balance_pieces(Puzzle *puzzle) {
    TileMask blocks = puzzle->traits.pushable, targets = block_targets(&puzzle->traits);
    for (int piece = 0; piece >= 0;) {
        int spare = puzzle_count(puzzle, blocks) - puzzle_count(puzzle, targets);
        bool more = spare > 0 || (spare == 0 && puzzle_count(puzzle, targets) == 0);
        piece = more        ? puzzle_piece(puzzle, targets & ~blocks & ~puzzle->traits.starts)
                : spare < 0 ? puzzle_piece(puzzle, blocks & ~targets)
                            : -1;
        if (piece >= 0 && puzzle_drop(puzzle, (TileId)piece, grid_rect(&puzzle->map)) < 0)
            return;
    }
}

static bool can_be_pulled_from(const Puzzle *puzzle, int cell) {
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(&puzzle->map, cell, way);
        if (puzzle_is_open(puzzle, next) &&
            puzzle_is_open(puzzle, grid_neighbour(&puzzle->map, next, way)))
            return true;
    }
    return false;
}

static void move_target(Puzzle *puzzle, int *cell, int to) {
    if (!puzzle_takes(puzzle, to, puzzle->map.cells[*cell]) || !can_be_pulled_from(puzzle, to))
        return;
    puzzle->map.cells[to] = puzzle->map.cells[*cell];
    puzzle_lift(puzzle, *cell);
    *cell = to;
}

static void group_targets(Puzzle *puzzle) {
    enum { TRIES = 20 };
    Random *random = puzzle->random;
    IntList targets = {0};
    VEC_EACH (const int, cell, &puzzle->loose)
        if (mask_has(block_targets(&puzzle->traits), puzzle->map.cells[*cell]))
            VEC_PUSH(&targets, *cell);
    random_shuffle(puzzle->random, targets.items, targets.count);
    int percent = targets.count > MANY_BLOCKS ? GROUPED_PERCENT / 3 : GROUPED_PERCENT;
    for (int i = 0; i < targets.count; i++) {
        int *target = &targets.items[i];
        if (i > 0 && random_percent(random, percent)) {
            int other = targets.items[random_below(random, i)];
            Direction way = (Direction)random_below(random, DIRECTIONS);
            move_target(puzzle, target, grid_neighbour(&puzzle->map, other, way));
        }
        for (int tries = 0; tries < TRIES && !can_be_pulled_from(puzzle, *target); tries++)
            move_target(puzzle, target,
                        puzzle->loose.items[random_below(random, puzzle->loose.count)]);
    }
    VEC_FREE(&targets);
}

/* The pieces that pulling finds places for, lifted off the map. */
typedef struct {
    IntList blocks; /* their tiles */
    int start;      /* its tile, or -1 if it is held */
} Hand;

/* Lifts the blocks and the start, and returns the floor as it is when the play is won. */
static Grid solved_plan(Puzzle *puzzle, Hand *hand) {
    Grid plan = block_plan(puzzle, &(bool){true});
    int spare = puzzle_count(puzzle, puzzle->traits.pushable) -
                puzzle_count(puzzle, block_targets(&puzzle->traits));
    *hand = (Hand){.start = -1};
    for (int cell = 0; cell < grid_area(&plan); cell++) {
        uint8_t *square = &plan.cells[cell];
        TileId tile = puzzle->map.cells[cell];
        bool movable = puzzle->freedom[cell] == CELL_LOOSE && !(*square & PLAN_TARGET);
        if (movable && *square & PLAN_BLOCK) {
            VEC_PUSH(&hand->blocks, tile);
            puzzle_lift(puzzle, cell);
            *square = spare-- > 0 ? *square : PLAN_FLOOR;
        } else if (movable && mask_has(puzzle->traits.starts, tile)) {
            hand->start = tile;
            puzzle_lift(puzzle, cell);
        } else if (*square & PLAN_BLOCK) {
            *square = 0;
        } else if (*square & PLAN_TARGET) {
            *square |= PLAN_BLOCK;
        }
    }
    return plan;
}

static OpeningList find_openings(Puzzle *puzzle, Warehouse *house, const Hand *hand) {
    uint8_t *may_hold = NEW(uint8_t, house->size);
    for (int square = 0; square < house->size; square++) {
        int cell = house->cells[square];
        bool player = hand->start >= 0 ? puzzle_takes(puzzle, cell, (TileId)hand->start)
                                       : mask_has(puzzle->traits.starts, puzzle->map.cells[cell]);
        may_hold[square] =
            (player ? MAY_HOLD_PLAYER : 0) |
            (puzzle_takes(puzzle, cell, (TileId)hand->blocks.items[0]) ? MAY_HOLD_BLOCK : 0);
    }
    Range pushes = problem_range(puzzle->problem, "pushes");
    int blocks = house->block_count, least = int_min(pushes.min, 20 * house->size);
    int deepest = int_min(pushes.max, blocks <= FEW_BLOCKS ? least * 3 / 2 + 8 * blocks
                                                           : int_max(least * 5 / 4, 4 * blocks));
    bool many = blocks > MANY_BLOCKS;
    int beam = many ? int_max(2, BEAM * FEW_BLOCKS / blocks / 2) : BEAM;
    OpeningList openings = pull_blocks(
        house, (PullOrder){may_hold, beam, deepest, many, puzzle->random, puzzle->problem->job});
    free(may_hold);
    return openings;
}

static void set_out(Puzzle *puzzle, const Warehouse *house, const Hand *hand,
                    const Opening *opening) {
    for (int i = 0; i < house->block_count; i++)
        puzzle->map.cells[house->cells[opening->blocks[i]]] = (TileId)hand->blocks.items[i];
    if (hand->start >= 0)
        puzzle->map.cells[house->cells[opening->player]] = (TileId)hand->start;
}

/* Walls in the floor that the solution has no use for, which leaves far fewer positions. */
static void tighten(Puzzle *puzzle) {
    bool *used = NEW(bool, grid_area(&puzzle->map));
    VEC_EACH (const int, cell, &puzzle->trail)
        used[*cell] = true;
    VEC_EACH (const int, cell, &puzzle->loose)
        if (!used[*cell] && !puzzle->symmetry)
            puzzle_shape(puzzle, *cell, TILE_WALL);
    free(used);
}

static bool is_tractable(Appraisal appraisal) {
    return appraisal.shortfall < SHORTFALL_TOO_HARD && appraisal.merit > -BLEMISH_OF_NO_ROUTE / 2;
}

/* The best draft so far. */
typedef struct {
    Grid map;
    Appraisal appraisal;
} Leader;

static Appraisal compete(Puzzle *puzzle, Leader *leader) {
    Appraisal new = appraise_blocks(puzzle), old = leader->appraisal;
    if (new.shortfall < old.shortfall || (new.shortfall == old.shortfall &&new.merit > old.merit)) {
        leader->appraisal = new;
        grid_overlay(&leader->map, &puzzle->map);
    }
    return new;
}

/* Goes from the deepest opening towards the shallowest, until the exact search can solve one. */
static void try_openings(Puzzle *puzzle, const Warehouse *house, const Hand *hand,
                         const OpeningList *openings, Leader *leader) {
    Grid bare = grid_copy(&puzzle->map);
    for (int left = openings->count; left > 0; left = left * 3 / 5) {
        grid_overlay(&puzzle->map, &bare);
        set_out(puzzle, house, hand, &openings->items[left - 1]);
        Appraisal appraisal = compete(puzzle, leader);
        if (!is_tractable(appraisal) && puzzle->trail.count) {
            tighten(puzzle);
            appraisal = compete(puzzle, leader);
        }
        if (is_tractable(appraisal) || (appraisal.shortfall && !leader->appraisal.shortfall))
            break;
    }
    grid_free(&bare);
}

/* Pinned blocks can't be pulled to where they are. Then the pieces stay as they were scattered,
 * and it is for local search to make a puzzle of it. */
static void pull_apart(Puzzle *puzzle, Leader *leader) {
    Grid scattered = grid_copy(&puzzle->map);
    int start = puzzle_find(puzzle, puzzle->traits.starts);
    Hand hand;
    Grid plan = solved_plan(puzzle, &hand);
    Warehouse house;
    OpeningList openings = {0};
    if (start >= 0 && hand.blocks.count && warehouse_build(&house, &plan, start)) {
        if (!house.short_of_blocks && house.block_count == hand.blocks.count)
            openings = find_openings(puzzle, &house, &hand);
        try_openings(puzzle, &house, &hand, &openings, leader);
        puzzle->problem->steps += house.work;
        warehouse_free(&house);
    }
    if (!openings.count) {
        grid_overlay(&puzzle->map, &scattered);
        compete(puzzle, leader);
    }
    VEC_FREE(&openings);
    VEC_FREE(&hand.blocks);
    grid_free(&plan);
    grid_free(&scattered);
}

static void draw(Puzzle *puzzle) {
    Problem *problem = puzzle->problem;
    Grid blank = grid_copy(&puzzle->map);
    Leader leader = {grid_copy(&blank), {.shortfall = INT32_MAX}};
    int64_t began = problem->steps;
    for (int i = 0; puzzle->loose.count && !job_expired(problem->job); i++) {
        grid_overlay(&puzzle->map, &blank);
        draw_block_floor(puzzle, floor_wanted(puzzle));
        puzzle_scatter(puzzle);
        balance_pieces(puzzle);
        group_targets(puzzle);
        int64_t limit = block_search_limit(puzzle), spent = problem->steps - began;
        pull_apart(puzzle, &leader);
        bool good = is_tractable(leader.appraisal) && !leader.appraisal.shortfall;
        if (good ? i + 1 >= FLOORS || spent > 4 * limit : spent > puzzle_worth(puzzle, 12 * limit))
            break;
    }
    grid_overlay(&puzzle->map, &leader.map);
    grid_free(&leader.map);
    grid_free(&blank);
}

static Effort effort(const Puzzle *puzzle) {
    enum { POLISH = 6000000, PATIENCE = 30000000, SEARCHES = 6 };
    return (Effort){POLISH, PATIENCE + SEARCHES * block_search_limit(puzzle)};
}

const PuzzleSort BLOCK_PUZZLE = {suits, draw, appraise_blocks, effort};
