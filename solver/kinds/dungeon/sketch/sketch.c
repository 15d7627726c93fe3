#include "solver/kinds/dungeon/sketch/sketch.h"

#include "solver/kinds/dungeon/sketch/canvas.h"

/* The share of the map that the look would open, within the rules; corridors come on top. */
static int open_wanted(Canvas *canvas) {
    int area = canvas->width * canvas->height;
    int most = area - canvas->walls.min, least = area - int_min(area, canvas->walls.max);
    int corridors = canvas->small ? canvas->width + canvas->height - 6 : area / 16;
    int taste = area * (canvas->look == LOOK_TUNNELS ? 40 : 50) / 100;
    return int_clamp(taste, least, int_max(least, most)) -
           (canvas->look == LOOK_TUNNELS ? corridors / 2 : corridors);
}

/* Loops make ways round locks and cut legs short, so they go once sketches have begun to fail. */
static int loop_percent(const Canvas *canvas) {
    if (problem_range(canvas->problem, "route").max < RANGE_OPEN && canvas->attempt % 2)
        return 60;
    if (canvas->attempt > 3 && canvas->attempt % 4)
        return 0;
    bool locks =
        mask_any(canvas->problem->palette & (canvas->traits.needing | canvas->traits.spending));
    return canvas->look == LOOK_TUNNELS || locks ? 8 : 20;
}

/* Amid pinned floor, and with no pinned wall near, the designer most likely meant floor. */
static void follow_pins(Canvas *canvas) {
    for (int spot = canvas->stride + 1; spot < canvas->size - canvas->stride - 1; spot++) {
        int open = 0, shut = 0;
        for (int i = 0; canvas->holds[spot] == LOOSE && i < 9; i++) {
            int near = spot + (i / 3 - 1) * canvas->stride + i % 3 - 1;
            open += canvas->holds[near] == FIXED && is_open(canvas, near);
            shut += canvas->holds[near] == FIXED && is_wall(canvas, near);
        }
        bool between =
            (is_open(canvas, spot - 1) && is_open(canvas, spot + 1)) ||
            (is_open(canvas, spot - canvas->stride) && is_open(canvas, spot + canvas->stride));
        if (open >= 2 && !shut && between)
            canvas_carve(canvas, spot);
    }
}

static void furnish(Canvas *canvas) {
    place_quest(canvas);
    place_locks(canvas);
    balance_dead_ends(canvas);
    place_scenery(canvas);
}

/* Whether some square of solid rock is so large that the level would seem not to use its map. */
static bool has_void(Canvas *canvas) {
    int *sides = canvas->queue, least = canvas->small ? (canvas->width + canvas->height) / 4 : 11;
    for (int spot = 0; spot < canvas->size; spot++) {
        sides[spot] = 0;
        if (is_wall(canvas, spot) && canvas->holds[spot] == LOOSE)
            sides[spot] = 1 + int_min(sides[spot - 1], int_min(sides[spot - canvas->stride],
                                                               sides[spot - canvas->stride - 1]));
        if (sides[spot] >= int_max(least, 5))
            return true;
    }
    return false;
}

/* While `fussy`, it stops at the first sign that the drawing will have to be thrown away. */
static void draw(Canvas *canvas, bool fussy) {
    bool pinned = canvas_find(canvas, mask_of(TILE_FLOOR), NOWHERE);
    draw_required(canvas);
    if (pinned)
        follow_pins(canvas);
    if (canvas->look == LOOK_TUNNELS)
        carve_tunnels(canvas, open_wanted(canvas));
    else
        carve_chambers(canvas, open_wanted(canvas));
    repair_walls(canvas, loop_percent(canvas));
    /* On a small map, another drawing looks better than one that is worn down to fit. */
    bool too_open = grid_count(&canvas->grid, TILE_WALL) < canvas->walls.min;
    canvas->blemishes += fussy && ((canvas->small && too_open) || has_void(canvas));
    if (fussy && canvas->blemishes)
        return;
    balance_walls(canvas);
    furnish(canvas);
}

/* Taste gives way once sketches have failed for long, and on maps too large to draw many times. */
void sketch_draw(Problem *problem, Random *random, int attempt, Grid *map) {
    enum { DRAWINGS = 8, FUSSY_ATTEMPTS = 40, FUSSY_AREA = 5000 };
    bool fussy = attempt < FUSSY_ATTEMPTS && grid_area(map) < FUSSY_AREA;
    for (int left = fussy ? DRAWINGS : 1; left > 0; left--) {
        Canvas canvas = canvas_new(problem, random, map, map);
        canvas.attempt = attempt;
        draw(&canvas, left > 1);
        problem->steps += 4 * grid_area(map);
        left = canvas.blemishes ? left : 1;
        if (left == 1)
            canvas_copy_out(&canvas, map);
        canvas_free(&canvas);
    }
}

static void remove_surplus(Canvas *canvas) {
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));)
        for (int spot = NOWHERE;
             canvas->tally[problem_index(canvas->problem, rule)] > rule->range.max &&
             (spot = canvas_find(canvas, mask_of(rule->tiles[0]), spot));)
            if (rect_contains(count_region(rule, &canvas->problem->pins),
                              canvas_point(canvas, spot)))
                canvas_remove(canvas, spot);
}

void sketch_mend(Problem *problem, Random *random, Grid *map) {
    Grid fixed = problem_fixed(problem);
    Canvas canvas = canvas_new(problem, random, map, &fixed);
    grid_free(&fixed);
    canvas.mending = true;
    canvas.connected = problem_find(problem, &RULE_CONNECTED.type);
    remove_surplus(&canvas);
    for (int spot = 0; spot < canvas.size; spot++)
        if (canvas.tiles[spot] > TILE_FLOOR && canvas.holds[spot] == LOOSE)
            canvas.holds[spot] = SHAPED;
    draw_required(&canvas);
    repair_walls(&canvas, 0);
    balance_walls(&canvas);
    furnish(&canvas);
    canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}

void sketch_furnish(Problem *problem, Random *random, Grid *map) {
    Grid fixed = problem_fixed(problem);
    Canvas canvas = canvas_new(problem, random, map, &fixed);
    grid_free(&fixed);
    for (int spot = 0; spot < canvas.size; spot++)
        if (canvas.tiles[spot] != TILE_FLOOR && canvas.holds[spot] == LOOSE)
            canvas.holds[spot] = SHAPED;
    draw_required(&canvas);
    place_quest(&canvas);
    place_locks(&canvas);
    place_scenery(&canvas);
    canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}
