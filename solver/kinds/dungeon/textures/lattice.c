/* A maze of straight passages on a lattice. Patterns alone would give a random tangle; this is what
 * a designer who forbids open squares has in mind. It need not keep the rules, only come near. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/textures/passes.h"

typedef struct {
    int passage, wall; /* how wide each is */
    bool hollow;       /* the walls are a honeycomb */
} Pitch;

static const Pitch PITCHES[] = {{1, 1, false}, {1, 2, false}, {2, 1, false},
                                {2, 2, false}, {1, 3, false}, {3, 1, false},
                                {3, 2, false}, {1, 5, false}, {1, 5, true}};

typedef struct {
    Grid cells;
    Pitch pitch;
    int inset;
    Grid seen; /* the junctions */
} Lattice;

static int junctions_along(int side, Pitch pitch, int inset) {
    return int_max(1, (side - 2 * inset + pitch.wall) / (pitch.passage + pitch.wall));
}

/* What is left over goes into the walls, alike from both ends. */
static int junction_at(const Lattice *lattice, int side, int count, int index) {
    int span = int_max(0, side - 2 * lattice->inset - lattice->pitch.passage);
    int from_end = int_min(index, count - 1 - index),
        offset = from_end * span / int_max(1, count - 1);
    int grain = 1 + lattice->pitch.hollow;
    span -= span % grain;
    offset -= offset % grain;
    return lattice->inset + (from_end == index ? offset : span - offset);
}

static Point place_of(const Lattice *lattice, Point junction) {
    return (Point){junction_at(lattice, lattice->cells.width, lattice->seen.width, junction.x),
                   junction_at(lattice, lattice->cells.height, lattice->seen.height, junction.y)};
}

static void carve(Lattice *lattice, Point from, Point to) {
    Rect rect = rect_between(place_of(lattice, from), place_of(lattice, to));
    for (Point at = rect.first; at.y < rect.last.y + lattice->pitch.passage; at.y++)
        for (at.x = rect.first.x; at.x < rect.last.x + lattice->pitch.passage; at.x++)
            if (grid_contains(&lattice->cells, at))
                grid_set(&lattice->cells, at, OPEN);
    grid_set(&lattice->seen, to, true);
}

/* Depth first, which winds; now and then from an older junction, which branches. */
static void grow(Lattice *lattice, Random *random, int branch_percent) {
    PointList stack = {0};
    VEC_PUSH(&stack, grid_point(&lattice->seen, random_below(random, grid_area(&lattice->seen))));
    carve(lattice, stack.items[0], stack.items[0]);
    while (stack.count) {
        int index = random_percent(random, branch_percent) ? random_below(random, stack.count)
                                                           : stack.count - 1;
        Point from = stack.items[index], to = from;
        for (int way = 0, found = 0; way < DIRECTIONS; way++) {
            Point next = point_step(from, (Direction)way);
            if (grid_contains(&lattice->seen, next) && !grid_get(&lattice->seen, next) &&
                random_below(random, ++found) == 0)
                to = next;
        }
        if (point_equal(from, to)) {
            stack.items[index] = stack.items[--stack.count];
        } else {
            carve(lattice, from, to);
            VEC_PUSH(&stack, to);
        }
    }
    VEC_FREE(&stack);
}

static bool hangs_loose(const Grid *cells, int cell) {
    return cells->cells[cell] == SOLID &&
           count_near(cells, grid_point(cells, cell), SOLID, 1, 2) < 2;
}

/* Takes away the walls that hang loose, as far back as the rings that they hang from. */
static void unravel(Grid *cells) {
    for (int first = 0; first < grid_area(cells); first++) {
        for (int cell = first; hangs_loose(cells, cell);) {
            int from = cell;
            cells->cells[from] = OPEN;
            for (Direction way = NORTH; way < DIRECTIONS; way++) {
                int next = grid_neighbour(cells, from, way);
                cell = next >= 0 && cells->cells[next] == SOLID ? next : cell;
            }
        }
    }
}

/* Walls that are thick and yet have no solid square have to be rings. Without a border, the maze is
 * opened to the two corners where its ends may have to be. */
static void hollow_out(Lattice *lattice, bool border) {
    Grid *cells = &lattice->cells;
    Point last = place_of(lattice, (Point){lattice->seen.width - 1, lattice->seen.height - 1});
    for (int cell = 0; cell < grid_area(cells); cell++) {
        Point at = grid_point(cells, cell);
        bool left_over = at.x > last.x + !border || at.y > last.y + !border;
        bool corner = (at.x <= 1 && at.y <= 1) || (at.x >= last.x && at.y >= last.y);
        if ((at.x % 2 && at.y % 2) || left_over || corner)
            cells->cells[cell] = border && grid_on_edge(cells, at) ? SOLID : OPEN;
    }
    unravel(cells);
}

static Grid draw_maze(Weave *weave, Pitch pitch) {
    enum { BRANCH_PERCENT = 8 };
    const Grid *size = &weave->cells;
    bool border = problem_find(weave->problem, &RULE_BORDER.type);
    int inset = border || pitch.hollow;
    Lattice lattice = {grid_new(size->width, size->height, SOLID), pitch, inset,
                       grid_new(junctions_along(size->width, pitch, inset),
                                junctions_along(size->height, pitch, inset), false)};
    bool winding = problem_range(weave->problem, "route").min > size->width + size->height;
    grow(&lattice, weave->random, winding ? 0 : BRANCH_PERCENT);
    if (pitch.hollow)
        hollow_out(&lattice, border);
    grid_free(&lattice.seen);
    weave->problem->steps += 3 * grid_area(size);
    return lattice.cells;
}

/* Carves through every junction between two opposite corners, whose sides are odd: in three
 * strips, each from corner to corner in turn. It is Peano's curve, cut at random. */
static void meander(Lattice *lattice, Random *random, Point from, Point to) {
    int across = abs(to.x - from.x), down = abs(to.y - from.y);
    if (across == 0 || down == 0) {
        carve(lattice, from, to);
        return;
    }
    bool upright = across == down ? random_percent(random, 50) : across > down;
    int pairs = (upright ? across : down) / 2 - 1;
    int first = (pairs + random_below(random, pairs + 2)) / 4;
    int second = (pairs - first + random_below(random, pairs - first + 2)) / 3;
    int widths[] = {2 * first, 2 * second, 2 * (pairs - first - second)};
    Point way = upright ? (Point){to.x > from.x ? 1 : -1, 0} : (Point){0, to.y > from.y ? 1 : -1};
    Point at = from;
    for (int strip = 0; strip < LENGTH(widths); strip++) {
        Point side = strip % 2 ? from : to;
        Point end = upright ? (Point){at.x + way.x * widths[strip], side.y}
                            : (Point){side.x, at.y + way.y * widths[strip]};
        meander(lattice, random, at, end);
        at = (Point){end.x + way.x, end.y + way.y};
        if (strip + 1 < LENGTH(widths))
            carve(lattice, end, at);
    }
}

Grid draw_meander(Random *random, const Grid *size, int wall, int inset) {
    Pitch pitch = {1, wall, false};
    Point last = {(junctions_along(size->width, pitch, inset) - 1) / 2 * 2,
                  (junctions_along(size->height, pitch, inset) - 1) / 2 * 2};
    Lattice lattice = {grid_new(size->width, size->height, SOLID), pitch, inset,
                       grid_new(last.x + 1, last.y + 1, false)};
    meander(&lattice, random, (Point){0}, last);
    grid_free(&lattice.seen);
    return lattice.cells;
}

/* Roughly, how many tiles would have to change. */
static int misfit(const Weave *weave, const Grid *maze) {
    const Rule *walls = problem_find(weave->problem, &RULE_WALLS.type);
    int count = walls ? range_distance(walls_in_tiles(walls, maze), grid_count(maze, SOLID)) : 0;
    bool holds = true;
    VEC_EACH (const int, fact, &weave->bans.facts) {
        count += *fact == END_OF_BAN && holds;
        holds =
            *fact == END_OF_BAN || (holds && maze->cells[fact_cell(*fact)] == fact_is_solid(*fact));
    }
    weave->problem->steps += weave->bans.facts.count / 4;
    return count;
}

Grid draw_lattice_maze(Weave *weave, int attempt) {
    Grid best = {0};
    bool may_hollow = problem_find(weave->problem, &RULE_THICK_WALLS.type) &&
                      !problem_find(weave->problem, &RULE_CONNECTED.type);
    int least = INT32_MAX, area = grid_area(&weave->cells);
    for (int i = 0; i < LENGTH(PITCHES) && least && (!i || !job_expired(weave->problem->job));
         i++) {
        if (PITCHES[i].hollow && !may_hollow)
            continue;
        Grid maze = draw_maze(weave, PITCHES[i]);
        /* Later attempts try other pitches, but a honeycomb that fits has no rival. */
        int whim = PITCHES[i].hollow && attempt % 4 != 3 ? 0 : area / 100 * int_min(attempt, 16);
        int cost = misfit(weave, &maze) + random_below(weave->random, 1 + whim);
        if (cost < least) {
            least = cost;
            weave->hollow = PITCHES[i].hollow;
            grid_replace(&best, maze);
        } else {
            grid_free(&maze);
        }
    }
    return best;
}
