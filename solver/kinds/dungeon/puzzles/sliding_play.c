/* How a sliding puzzle plays: as a graph of the places where the player comes to rest. A good one
 * has one shortest way of long slides, many stops that lead astray, and no rock that is never met.
 */
#include "solver/kinds/dungeon/puzzles/sliding_puzzle.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/game.h"

enum {
    MERIT_OF_STEP = 5,
    MERIT_OF_ONE_WAY = 8,
    MERIT_OF_DECOY = 1, /* a stop off the route, up to DECOYS_PER_STEP */
    DECOYS_PER_STEP = 2,
    BLEMISH_OF_SHUFFLE = 3, /* a step of the route that goes only one tile */
    BLEMISH_OF_ROCK = 1,
    BLEMISH_OF_IDLE_ROCK = 2,
    BLEMISH_OF_TRAP = 2, /* a stop with no way to win, where that is allowed */
    SHORTFALL_NO_WIN = 20,
};

enum { PASSED = 1, BUMPED = 2, NO_STOP = -1 };

typedef struct {
    int cell, depth;
    int ways;         /* how many shortest plays lead here, up to two */
    int parent;       /* on the first of them */
    Move move;        /* from there */
    int last_arrival; /* the latest slide that ends here, or NO_STOP */
    bool hopeful;
} Stop;

typedef struct {
    int from, earlier; /* a stop; and the slide before this one to end at the same place */
} Slide;

typedef struct {
    Puzzle *puzzle;
    Grid map; /* with floor for whatever has a state, since a stop is only a place */
    Game game;
    State state;
    Step step;
    VEC(Stop) stops;
    VEC(Slide) slides;
    int *numbers;   /* for each cell, one more than its stop */
    uint8_t *marks; /* PASSED and BUMPED */
    IntList wins;
} Rink;

static TileMask stateful_tiles(const Puzzle *puzzle) {
    const Traits *traits = &puzzle->traits;
    return puzzle->problem->palette &
           (traits->goals | traits->needing | traits->spending | traits->accepting |
            traits->giving | traits->barring | traits->dropping | traits->toggling |
            traits->crumbling | traits->pushable | traits->pits);
}

static void rink_open(Rink *rink, Puzzle *puzzle, int start) {
    int area = grid_area(&puzzle->map);
    *rink = (Rink){puzzle, grid_copy(&puzzle->map), .numbers = NEW(int, area),
                   .marks = NEW(uint8_t, area)};
    TileMask stateful = stateful_tiles(puzzle);
    for (int cell = 0; mask_any(stateful) && cell < area; cell++)
        if (mask_has(stateful, rink->map.cells[cell]))
            rink->map.cells[cell] = TILE_FLOOR;
    rink->game = game_new(&puzzle->problem->level->tiles, &rink->map, false);
    rink->state = state_new(&rink->game, grid_point(&rink->map, start));
    VEC_RESERVE(&rink->stops, 64);
    VEC_RESERVE(&rink->slides, 256);
    VEC_PUSH(&rink->stops, (Stop){start, .ways = 1, .parent = NO_STOP, .last_arrival = NO_STOP});
    rink->numbers[start] = 1;
    rink->marks[start] = PASSED;
}

static void rink_close(Rink *rink) {
    step_free(&rink->step);
    state_free(&rink->state);
    game_free(&rink->game);
    grid_free(&rink->map);
    VEC_FREE(&rink->stops);
    VEC_FREE(&rink->slides);
    VEC_FREE(&rink->wins);
    free(rink->numbers);
    free(rink->marks);
}

static bool slide(Rink *rink, int from, Move move) {
    rink->state.at = grid_point(&rink->map, rink->stops.items[from].cell);
    bool made = game_step(&rink->game, &rink->state, move, &rink->step);
    rink->puzzle->problem->steps += 2 + rink->step.entered.count;
    return made;
}

static void arrive(Rink *rink, int from, Move move) {
    const Step *step = &rink->step;
    VEC_EACH (const Footprint, footprint, &step->entered)
        rink->marks[grid_cell(&rink->map, footprint->at)] |= PASSED;
    if (step->hindrance == HINDERED_BY_SOLID)
        rink->marks[grid_cell(&rink->map, step->hindered_at)] |= BUMPED;
    Stop before = rink->stops.items[from];
    int cell = grid_cell(&rink->map, rink->state.at);
    if (!rink->numbers[cell]) {
        VEC_PUSH(&rink->stops, (Stop){cell, before.depth + 1, 0, from, move, NO_STOP, false});
        rink->numbers[cell] = rink->stops.count;
    }
    Stop *stop = &rink->stops.items[rink->numbers[cell] - 1];
    if (stop->depth == before.depth + 1)
        stop->ways = int_min(2, stop->ways + before.ways);
    VEC_PUSH(&rink->slides, (Slide){from, stop->last_arrival});
    stop->last_arrival = rink->slides.count - 1;
}

static void explore(Rink *rink) {
    for (int from = 0; from < rink->stops.count; from++) {
        if (mask_has(rink->puzzle->traits.exits, rink->map.cells[rink->stops.items[from].cell])) {
            VEC_PUSH(&rink->wins, from);
            continue;
        }
        for (int move = 0; move < rink->game.move_count; move++)
            if (slide(rink, from, (Move)move))
                arrive(rink, from, (Move)move);
    }
}

/* The stops from which no win is left. */
static int count_traps(Rink *rink) {
    IntList hopeful;
    VEC_COPY(&hopeful, &rink->wins);
    VEC_EACH (const int, win, &hopeful)
        rink->stops.items[*win].hopeful = true;
    for (int i = 0; i < hopeful.count; i++)
        for (int arrival = rink->stops.items[hopeful.items[i]].last_arrival; arrival != NO_STOP;
             arrival = rink->slides.items[arrival].earlier) {
            int from = rink->slides.items[arrival].from;
            if (!rink->stops.items[from].hopeful)
                VEC_PUSH(&hopeful, from);
            rink->stops.items[from].hopeful = true;
        }
    int traps = rink->stops.count - hopeful.count;
    VEC_FREE(&hopeful);
    return traps;
}

/* Sets the trail, and returns how many of the route's steps go only one tile. */
static int follow_route(Rink *rink) {
    int shuffles = 0;
    for (const Stop *stop = &rink->stops.items[rink->wins.items[0]]; stop->parent != NO_STOP;
         stop = &rink->stops.items[stop->parent]) {
        slide(rink, stop->parent, stop->move);
        shuffles += rink->step.entered.count == 1;
        VEC_EACH (const Footprint, footprint, &rink->step.entered)
            VEC_PUSH(&rink->puzzle->trail, grid_cell(&rink->map, footprint->at));
    }
    return shuffles;
}

static int count_unreached(const Rink *rink) {
    int count = 0;
    for (int cell = 0; cell < grid_area(&rink->map); cell++)
        count += !rink->marks[cell] && puzzle_is_open(rink->puzzle, cell);
    return count;
}

static int rock_blemishes(const Rink *rink) {
    int sum = 0;
    VEC_EACH (const int, cell, &rink->puzzle->loose)
        if (rink->map.cells[*cell] == TILE_WALL)
            sum += rink->marks[*cell] & BUMPED ? BLEMISH_OF_ROCK : BLEMISH_OF_IDLE_ROCK;
    return sum;
}

int sliding_route_wanted(const Puzzle *puzzle) {
    Range route = problem_range(puzzle->problem, "route");
    int least = int_min(route.min, grid_area(&puzzle->map));
    return int_min(route.max, int_max(least + 4, (puzzle->map.width + puzzle->map.height) * 3 / 5));
}

static void appraise_win(Rink *rink, bool stateless, Appraisal *appraisal) {
    const Problem *problem = rink->puzzle->problem;
    Stop win = rink->stops.items[rink->wins.items[0]];
    int traps = count_traps(rink), steps = int_min(win.depth, sliding_route_wanted(rink->puzzle));
    int decoys = int_min(rink->stops.count - traps - win.depth, DECOYS_PER_STEP * steps);
    appraisal->merit += MERIT_OF_STEP * steps + MERIT_OF_ONE_WAY * (win.ways == 1) +
                        MERIT_OF_DECOY * decoys - BLEMISH_OF_SHUFFLE * follow_route(rink) -
                        BLEMISH_OF_TRAP * int_min(traps, SHORTFALL_NO_WIN);
    if (stateless)
        appraisal->shortfall += range_distance(problem_range(problem, "route"), win.depth);
    if (traps && problem_find(problem, &RULE_NO_SOFTLOCK.type))
        appraisal->shortfall += 2 + int_min(traps / 4, SHORTFALL_NO_WIN / 2);
}

Appraisal appraise_sliding(Puzzle *puzzle) {
    static const char *const KNOWN[] = {"playable", "route", "no-softlock", "connected", NULL};
    const Problem *problem = puzzle->problem;
    bool stateless = !mask_any(stateful_tiles(puzzle));
    int start = puzzle_find(puzzle, puzzle->traits.starts);
    int no_win = SHORTFALL_NO_WIN + sliding_route_wanted(puzzle);
    puzzle->trail.count = 0;
    if (start < 0)
        return (Appraisal){.shortfall = 2 * no_win};
    Rink rink;
    rink_open(&rink, puzzle, start);
    explore(&rink);
    Appraisal appraisal = {.merit = -rock_blemishes(&rink),
                           .complete = stateless && only_rules_of_play(problem, KNOWN)};
    if (rink.wins.count) {
        appraise_win(&rink, stateless, &appraisal);
    } else if (problem->level->tiles.win == WIN_EXIT) {
        appraisal.shortfall = no_win;
        appraisal.merit += int_min(rink.stops.count, no_win); /* the more stops, the nearer a win */
    } else {
        VEC_EACH (const Stop, stop, &rink.stops)
            VEC_PUSH(&puzzle->trail, stop->cell);
    }
    if (problem_find(problem, &RULE_CONNECTED.type))
        appraisal.shortfall += (count_unreached(&rink) + 1) / 2;
    puzzle->problem->steps += 150 + grid_area(&puzzle->map) / 2;
    rink_close(&rink);
    return appraisal;
}

int sliding_far_cell(Puzzle *puzzle) {
    int start = puzzle_find(puzzle, puzzle->traits.starts), far = -1;
    if (start < 0)
        return far;
    Rink rink;
    rink_open(&rink, puzzle, start);
    int wanted = sliding_route_wanted(puzzle);
    for (int from = 0; from < rink.stops.count && rink.stops.items[from].depth < wanted; from++)
        for (int move = 0; move < rink.game.move_count; move++) {
            if (!slide(&rink, from, (Move)move))
                continue;
            VEC_EACH (const Footprint, footprint, &rink.step.entered) {
                int cell = grid_cell(&rink.map, footprint->at);
                far = !rink.marks[cell] && puzzle_is_vacant(puzzle, cell) ? cell : far;
            }
            arrive(&rink, from, (Move)move);
        }
    rink_close(&rink);
    return far;
}
