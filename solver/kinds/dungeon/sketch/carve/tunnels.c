#include "solver/kinds/dungeon/sketch/carve/tunnels.h"

enum { THICK = 2, STUB = 6, CELLS_PER_SEED = 300 };

/* Whether the row across the worm's way, `ahead` steps on, is solid rock. Lone pins don't count. */
static bool row_is_rock(const Canvas *canvas, Point from, Direction way, int ahead, int rock) {
    Point step = point_step((Point){0}, way);
    for (int side = -rock; side <= rock; side++) {
        Point at = {from.x + step.x * ahead + step.y * side,
                    from.y + step.y * ahead + step.x * side};
        int spot = canvas_spot(canvas, at);
        if (canvas_contains(canvas, at, 0) && is_open(canvas, spot) &&
            open_around(canvas, spot) > 0)
            return false;
    }
    return true;
}

/* A wall of one tile along the edge would unravel where the start or the exit breaks it. */
static int margin_of(const Canvas *canvas) {
    return canvas->small ? 0 : canvas->look == LOOK_TUNNELS ? THICK : 1;
}

/* How far, up to `most`, the worm can go that way. */
static int free_run(const Canvas *canvas, int spot, Direction way, int most, int rock) {
    Point from = canvas_point(canvas, spot), at = from;
    int run = 0;
    if (is_open(canvas, spot + canvas->offsets[way]) || !row_is_rock(canvas, from, way, 1, rock) ||
        !row_is_rock(canvas, from, way, rock, rock))
        return 0;
    for (; run < most && row_is_rock(canvas, from, way, run + 1 + rock, rock); run++) {
        at = point_step(at, way);
        spot += canvas->offsets[way];
        if (!canvas_contains(canvas, at, margin_of(canvas)) ||
            (canvas->holds[spot] != LOOSE && !is_open(canvas, spot)))
            break;
    }
    return run;
}

/* Digs one straight run, pushing its spots. Returns its length, or 0 if there is no room. */
static int stride(Canvas *canvas, IntList *stack, Direction *heading, int most, int rock) {
    int spot = stack->items[stack->count - 1];
    int turn = random_percent(canvas->random, 50) ? 1 : 3;
    int turns[] = {turn, 4 - turn, 0, 2};
    int wanted =
        int_min(most, random_between(canvas->random, rock, rock + (canvas->small ? 2 : 3)));
    for (int i = 0; i < DIRECTIONS; i++) {
        Direction way = (Direction)(((int)*heading + turns[i]) % DIRECTIONS);
        int run = free_run(canvas, spot, way, wanted, rock);
        if (run < int_min(rock, most))
            continue;
        for (int step = 0; step < run; step++) {
            canvas_carve(canvas, spot += canvas->offsets[way]);
            VEC_PUSH(stack, spot);
        }
        *heading = way;
        return run;
    }
    return 0;
}

/* With `branch`, goes back and sets out again wherever there is room. Returns the tiles dug. */
static int worm(Canvas *canvas, int from, int most, int rock, bool branch) {
    IntList stack = {0};
    VEC_PUSH(&stack, from);
    Direction heading = (Direction)random_below(canvas->random, DIRECTIONS);
    int dug = 0;
    while (stack.count > 0 && dug < most) {
        int run = stride(canvas, &stack, &heading, most - dug, rock);
        dug += run;
        stack.count = run ? stack.count : branch ? stack.count - 1 : 0;
    }
    VEC_FREE(&stack);
    return dug;
}

int carve_alcove(Canvas *canvas, int from, Direction way, int length) {
    if (free_run(canvas, from, way, length, THICK) < length)
        return NOWHERE;
    for (; length > 0; length--)
        canvas_carve(canvas, from += canvas->offsets[way]);
    return from;
}

void carve_passage(Canvas *canvas, int from, int length) {
    worm(canvas, from, length, THICK, false);
}

static void fill_if_stub(Canvas *canvas, int end) {
    int branch[STUB], length = 0;
    for (int spot = end, previous = end; open_around(canvas, spot) <= 2; length++) {
        if (length == STUB - 2 * canvas->small || canvas->holds[spot] != LOOSE)
            return;
        int next = branch[length] = spot;
        for (int way = 0; way < DIRECTIONS; way++)
            if (is_open(canvas, spot + canvas->offsets[way]) &&
                spot + canvas->offsets[way] != previous)
                next = spot + canvas->offsets[way];
        previous = spot;
        spot = next;
    }
    for (int i = 0; i < length; i++)
        canvas_shape(canvas, branch[i], TILE_WALL, LOOSE);
}

void carve_tunnels(Canvas *canvas, int open_wanted, int rock) {
    int left = open_wanted;
    for (int spot = 0; spot < canvas->size; spot++)
        left -= is_open(canvas, spot);
    int share = int_max(CELLS_PER_SEED / 3, left / (1 + canvas->size / CELLS_PER_SEED));
    int start = canvas_find(canvas, canvas->traits.starts, NOWHERE);
    if (start && canvas->small)
        left -= worm(canvas, start, left, rock, true);
    for (int tries = canvas->size / (rock * rock * rock); tries > 0 && left > STUB * (rock - 1);
         tries--) {
        Point seed = canvas_random_point(canvas, margin_of(canvas));
        int spot = canvas_spot(canvas, seed);
        bool lone =
            canvas->holds[spot] == LOOSE &&
            !has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), TILE_FLOOR, 2 * rock) &&
            !is_open(canvas, spot);
        if (lone)
            canvas_carve(canvas, spot);
        if (lone || (is_open(canvas, spot) && open_around(canvas, spot) <= 4 - rock))
            left -= worm(canvas, spot, int_min(left, 3 * share), rock, true);
    }
    for (int spot = canvas->stride; rock == THICK && spot < canvas->size - canvas->stride; spot++)
        if (is_open(canvas, spot) && open_around(canvas, spot) <= 1)
            fill_if_stub(canvas, spot);
}
