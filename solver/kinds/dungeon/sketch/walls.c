/* Bringing the walls into line with the rules about them. */
#include "solver/kinds/dungeon/sketch/canvas.h"

enum { ROUNDS = 4 };

static bool is_thin(const Canvas *canvas, int spot) {
    return is_wall(canvas, spot) && walls_around(canvas, spot) < 2;
}

static bool needs_prop(const Canvas *canvas, int spot) {
    return is_thin(canvas, spot) && canvas->holds[spot] != LOOSE &&
           !is_thin_on_purpose(&canvas->problem->level->pins, canvas_point(canvas, spot));
}

/* Removes loose thin walls, and those that this leaves thin in turn. */
static void erode(Canvas *canvas) {
    IntList doubtful = {0};
    for (int first = canvas->stride; first < canvas->size - canvas->stride; first++) {
        if (is_thin(canvas, first))
            VEC_PUSH(&doubtful, first);
        while (doubtful.count > 0) {
            int spot = doubtful.items[--doubtful.count];
            if (!is_thin(canvas, spot) || canvas->holds[spot] != LOOSE)
                continue;
            canvas_carve(canvas, spot);
            for (int way = 0; way < DIRECTIONS; way++)
                VEC_PUSH(&doubtful, spot + canvas->offsets[way]);
        }
    }
    VEC_FREE(&doubtful);
}

static int cost_to_fill(const Canvas *canvas, int spot) {
    if (is_wall(canvas, spot))
        return 0;
    if (canvas->holds[spot] >= SHAPED || canvas->tiles[spot] != TILE_FLOOR)
        return FAR;
    return canvas_can_close(canvas, spot) ? 1 : 4;
}

/* Makes a thin wall part of a 2x2 block; failing that, gives it the neighbours that it can have. */
static void prop(Canvas *canvas, int spot) {
    Lot lot = {0};
    for (int way = 0; way < DIRECTIONS; way++) {
        int a = canvas->offsets[way], b = canvas->offsets[(way + 1) % DIRECTIONS];
        int cost = cost_to_fill(canvas, spot + a) + cost_to_fill(canvas, spot + b) +
                   cost_to_fill(canvas, spot + a + b);
        if (cost < FAR)
            lot_offer(&lot, canvas->random, way + 1, cost, 1);
    }
    if (lot.spot) {
        int a = canvas->offsets[lot.spot - 1], b = canvas->offsets[lot.spot % DIRECTIONS];
        int block[] = {spot + a, spot + b, spot + a + b};
        for (int i = 0; i < LENGTH(block); i++)
            canvas_shape(canvas, block[i], TILE_WALL, PROPPING);
    }
    for (int way = 0; way < DIRECTIONS && is_thin(canvas, spot); way++)
        if (cost_to_fill(canvas, spot + canvas->offsets[way]) < FAR)
            canvas_shape(canvas, spot + canvas->offsets[way], TILE_WALL, PROPPING);
}

static bool prop_all(Canvas *canvas) {
    bool any = false;
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        if (needs_prop(canvas, spot)) {
            prop(canvas, spot);
            any = true;
        }
    }
    return any;
}

/* A speck of floor that nobody asked for is better filled than joined up. */
static void fill_specks(Canvas *canvas) {
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
        if (canvas->tiles[spot] == TILE_FLOOR && canvas->holds[spot] == LOOSE &&
            open_around(canvas, spot) == 0)
            canvas_shape(canvas, spot, TILE_WALL, LOOSE);
}

void repair_walls(Canvas *canvas, int loop_percent) {
    if (canvas->thick && canvas->mending)
        prop_all(canvas);
    for (int round = 0; round < ROUNDS; round++) {
        if (canvas->connected)
            fill_specks(canvas);
        join_regions(canvas, round ? 0 : loop_percent);
        if (!canvas->thick)
            break;
        erode(canvas);
        if (round == ROUNDS - 1 || !prop_all(canvas))
            break;
    }
}

static bool can_fill(const Canvas *canvas, int spot) {
    return canvas->tiles[spot] == TILE_FLOOR && canvas->holds[spot] == LOOSE &&
           walls_around(canvas, spot) >= (canvas->thick ? 2 : 1) && canvas_can_close(canvas, spot);
}

/* Wears chambers away, or out, from their edges. Whole rows go at a time, so that rooms stay
 * square. */
void balance_walls(Canvas *canvas) {
    int walls = grid_count(&canvas->grid, TILE_WALL), area = canvas->size - 2 * canvas->stride;
    Range wanted = canvas->walls;
    wanted.min += wanted.min > 0 && wanted.min < wanted.max; /* the gem's nook is still to be dug */
    for (int before = -1; !range_contains(wanted, walls) && walls != before;) {
        int first = random_below(canvas->random, area),
            chance = canvas->look == LOOK_ROOMS ? 100 : 60;
        bool *touched = NEW(bool, canvas->size);
        before = walls;
        for (int i = 0; i < area && !range_contains(wanted, walls); i++) {
            int spot = canvas->stride + (first + i) % area;
            bool fill = walls < wanted.min;
            if (touched[spot - canvas->stride] ||
                !(fill ? can_fill(canvas, spot) : canvas_can_open(canvas, spot)) ||
                !random_percent(canvas->random, chance))
                continue;
            canvas_shape(canvas, spot, fill ? TILE_WALL : TILE_FLOOR, LOOSE);
            touched[spot] = true;
            walls =
                canvas->symmetry ? grid_count(&canvas->grid, TILE_WALL) : walls + (fill ? 1 : -1);
        }
        free(touched);
        if (canvas->symmetry && (before < wanted.min) != (walls < wanted.min))
            break;
    }
}

int count_dead_ends(const Canvas *canvas) {
    int count = 0;
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
        count += canvas->tiles[spot] == TILE_FLOOR && open_around(canvas, spot) == 1;
    return count;
}

/* Fills a dead end back to where it branched off. */
static void fill_branch(Canvas *canvas, int spot) {
    while (can_fill(canvas, spot) && open_around(canvas, spot) == 1) {
        canvas_shape(canvas, spot, TILE_WALL, LOOSE);
        int way = 0;
        while (way < DIRECTIONS - 1 && !is_open(canvas, spot + canvas->offsets[way]))
            way++;
        spot += canvas->offsets[way];
    }
}

void balance_dead_ends(Canvas *canvas) {
    Range wanted = problem_range(canvas->problem, "dead-ends");
    if (!range_is_bounded(wanted))
        return;
    int count = count_dead_ends(canvas), area = canvas->size - 2 * canvas->stride;
    for (int i = 0; i < area; i++)
        canvas->queue[i] = canvas->stride + i;
    random_shuffle(canvas->random, canvas->queue, area);
    for (int i = 0; i < area && !range_contains(wanted, count); i++) {
        int spot = canvas->queue[i];
        if (count > wanted.max && canvas->tiles[spot] == TILE_FLOOR &&
            open_around(canvas, spot) == 1)
            fill_branch(canvas, spot);
        else if (count < wanted.min && is_wall(canvas, spot) && is_nook(canvas, spot))
            canvas_carve(canvas, spot);
        else
            continue;
        count = canvas->symmetry || i % 64 == 0 || area < 4096
                    ? count_dead_ends(canvas)
                    : count + (count < wanted.min ? 1 : -1);
    }
}
