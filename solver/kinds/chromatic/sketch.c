/* First the route is drawn, and then a solver finds colours under which nothing cuts it short.
 * Every other cell counts as the route's cell that is nearest to it, and no link may join two cells
 * that are more than a step apart by that count. */
#include "solver/kinds/chromatic/chromatic.h"

typedef struct {
    Problem *problem;
    Random *random;
    const Grid *pins;
    IntList trail;
    int *progress; /* for each cell: how far along the route it counts */
    bool *on_trail;
    bool no_runs, tight; /* `tight`: shortcuts matter */
    Sat *sat;
} Colouring;

static Lit has_hue(int cell, int hue) {
    return 2 * (1 + cell * HUES + (hue + HUES) % HUES) + 1;
}

static int wanted_steps(const Problem *problem, Random *random, int attempt) {
    Range range = problem_range(problem, "route");
    int area = grid_area(&problem->pins),
        taste = random_between(random, area * 2 / 5, area * 3 / 5) >> int_min(attempt / 2, 8);
    return int_clamp(int_clamp(int_min(taste, 4000), range.min, int_max(range.min, range.max)), 1,
                     area - 1);
}

/* Where nothing is pinned, part of a way through every cell; else a way around the pins. */
static IntList draw_trail(const Colouring *colouring, int steps) {
    const Grid *pins = colouring->pins;
    PointList ends = find_tiles(pins, END_TILES);
    int area = grid_area(pins);
    IntList trail = {0};
    if (ends.count == 0 &&
        (10 * steps > 7 * area || (grid_count(pins, TILE_FREE) == area && area < 1000))) {
        /* Without runs, few tangled ways can be coloured; so some are left nearly straight. */
        int calm = colouring->no_runs ? random_below(colouring->random, 20) : 0;
        trail = trail_through_all(pins, 30 * area >> calm, colouring->random);
        trail.count = steps + 1;
        return trail;
    }
    for (int try = 0; ends.count < 2 && try < 200; try++) {
        Point at = grid_point(pins, random_below(colouring->random, area));
        int apart = ends.count ? point_distance(at, ends.items[0]) : steps;
        if (grid_get(pins, at) == TILE_FREE && apart > 0 &&
            ((apart <= steps && (steps - apart) % 2 == 0) || try > 150))
            VEC_PUSH(&ends, at);
    }
    Graph graph = chromatic_graph(colouring->problem->level, pins);
    for (int i = 0; i < DIRECTIONS * area; i++) /* a trail stays on the board */
        if (grid_neighbour(pins, i / DIRECTIONS, (Direction)(i % DIRECTIONS)) < 0)
            graph.cells[i / DIRECTIONS] &= (TileId) ~(1 << i % DIRECTIONS);
    if (ends.count == 2)
        trail = trail_between(&graph, grid_cell(pins, ends.items[0]),
                              grid_cell(pins, ends.items[1]), steps, colouring->random);
    grid_free(&graph);
    VEC_FREE(&ends);
    return trail;
}

static void count_progress(Colouring *colouring) {
    IntList queue;
    VEC_COPY(&queue, &colouring->trail);
    for (int i = 0; i < queue.count; i++) {
        colouring->progress[queue.items[i]] = i + 1;
        colouring->on_trail[queue.items[i]] = true;
    }
    random_shuffle(colouring->random, queue.items, queue.count);
    for (int i = 0; i < queue.count; i++) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(colouring->pins, queue.items[i], way);
            if (next >= 0 && !colouring->progress[next]) {
                colouring->progress[next] = colouring->progress[queue.items[i]];
                VEC_PUSH(&queue, next);
            }
        }
    }
    VEC_FREE(&queue);
}

/* Says which differences of hue two neighbours may have, from either side. */
static void constrain_pair(const Colouring *colouring, int a, int b) {
    int gap = abs(colouring->progress[a] - colouring->progress[b]);
    bool step = gap == 1 && colouring->on_trail[a] && colouring->on_trail[b],
         parted = gap > 1 && colouring->tight;
    if (!step && colouring->pins->cells[a] != TILE_FREE && colouring->pins->cells[b] != TILE_FREE)
        return;
    for (int i = 0; (step || parted || (gap && colouring->no_runs)) && i < 2 * HUES; i++) {
        int from = i < HUES ? a : b, to = a + b - from, count = 1;
        Lit clause[HUES + 1] = {lit_not(has_hue(from, i))};
        for (int change = 0; change < HUES; change++)
            if ((hues_meet(0, change) ? !parted : !step) && (change || !colouring->no_runs))
                clause[count++] = has_hue(to, i + change);
        sat_add_clause(colouring->sat, clause, count);
    }
}

static void constrain(const Colouring *colouring) {
    const Grid *pins = colouring->pins;
    bool wraps = chromatic_wraps(colouring->problem->level);
    for (int i = 0; i < HUES * grid_area(pins); i++)
        sat_new_lit(colouring->sat);
    for (int cell = 0; cell < grid_area(pins) && !sat_halted(colouring->sat); cell++) {
        Lit hues[HUES];
        for (int hue = 0; hue < HUES; hue++)
            hues[hue] = has_hue(cell, hue);
        sat_add_count(colouring->sat, LIT_TRUE, hues, HUES, (Range){1, 1});
        if (pins->cells[cell] != TILE_FREE)
            sat_add_clause(colouring->sat, LITS(has_hue(cell, pins->cells[cell])));
        for (Direction way = EAST; way <= SOUTH; way++)
            if (wraps || grid_neighbour(pins, cell, way) >= 0)
                constrain_pair(colouring, cell, graph_step(pins, cell, way));
    }
    for (int cell = grid_area(pins) - 1; cell >= 0 && !sat_halted(colouring->sat); cell--) {
        int first = random_below(colouring->random, HUES),
            stride = random_percent(colouring->random, 50) ? 1 : HUES - 1;
        for (int i = 0; i < HUES; i++)
            sat_hint_early(colouring->sat, has_hue(cell, first + i * stride));
    }
}

void chromatic_sketch(Problem *problem, Random *random, int attempt, Grid *map) {
    int area = grid_area(map);
    Colouring colouring = {.problem = problem,
                           .random = random,
                           .pins = map,
                           .progress = NEW(int, area),
                           .on_trail = NEW(bool, area),
                           .no_runs = problem_find(problem, &CHROMATIC_NO_RUNS),
                           .sat = sat_new(problem->job)};
    colouring.tight = attempt < 8 || attempt % 2 || problem_range(problem, "route").min > 0;
    colouring.trail =
        area > 1 ? draw_trail(&colouring, wanted_steps(problem, random, attempt)) : (IntList){0};
    count_progress(&colouring);
    constrain(&colouring);
    bool solved = sat_solve(colouring.sat, NULL, 0, 200000 + 3000 * (int64_t)area) == SAT_SATISFIED;
    problem->steps += sat_steps(colouring.sat) + 100 * area;
    const IntList *trail = &colouring.trail;
    for (int cell = 0; cell < area; cell++) {
        int hue = solved ? 0 : random_below(random, HUES);
        while (solved && !sat_holds(colouring.sat, has_hue(cell, hue)))
            hue++;
        bool end =
            trail->count > 1 && (cell == trail->items[0] || cell == trail->items[trail->count - 1]);
        map->cells[cell] =
            map->cells[cell] == TILE_FREE ? (TileId)(hue + end * HUES) : map->cells[cell];
    }
    sat_free(colouring.sat);
    VEC_FREE(&colouring.trail);
    free(colouring.progress);
    free(colouring.on_trail);
}
