#include "solver/kinds/dungeon/sketch/sketch.h"

#include "solver/kinds/dungeon/puzzles/puzzles.h"
#include "solver/kinds/dungeon/sketch/build.h"
#include "solver/kinds/dungeon/sketch/guards.h"
#include "solver/kinds/dungeon/sketch/pieces.h"
#include "solver/kinds/dungeon/sketch/pins.h"
#include "solver/kinds/dungeon/sketch/quest.h"
#include "solver/kinds/dungeon/sketch/quota.h"
#include "solver/kinds/dungeon/sketch/required.h"
#include "solver/kinds/dungeon/sketch/rooms.h"
#include "solver/kinds/dungeon/sketch/scenery.h"
#include "solver/kinds/dungeon/sketch/tunnels.h"
#include "solver/kinds/dungeon/sketch/walls.h"

/* Loops make ways round locks and cut legs short, so they go once sketches have begun to fail. */
static int loop_percent(const Canvas *canvas) {
    if ((canvas->brief.lengths.route.max < RANGE_OPEN && canvas->attempt % 2) ||
        canvas->brief.loops.min)
        return 60;
    if (canvas->attempt > 3 && canvas->attempt % 4)
        return 0;
    return mask_any(canvas->brief.gates) ? canvas->style->loop_percent / 2
                                         : canvas->style->loop_percent;
}

/* A plan needs room for rooms. Where plans keep failing, some sketches go without, for that makes
 * other mistakes. */
static bool is_worth_planning(const Canvas *canvas) {
    enum { LEAST_AREA = 256, LEAST_SIDE = 9, FIRST_ATTEMPTS = 3, DENSE_PERCENT = 5 };
    int area = canvas->width * canvas->height, scattered = 0;
    bool gated = mask_any(canvas->brief.gates | canvas->brief.guards);
    if (area < LEAST_AREA || int_min(canvas->width, canvas->height) < LEAST_SIDE)
        return gated && 2 * area >= LEAST_AREA && canvas->attempt % 2;
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
        scattered += canvas->holds[spot] == FIXED && canvas->tiles[spot] != FENCE &&
                     canvas->holds[spot - 1] != FIXED && canvas->holds[spot + 1] != FIXED;
    if (100 * scattered > DENSE_PERCENT * area)
        return gated && canvas->attempt % 2 == 0;
    return canvas->attempt < FIRST_ATTEMPTS || canvas->attempt % (gated ? 8 : 2) != 1;
}

/* Whether some square of solid rock is so large that the level would seem not to use its map. */
static bool has_void(Canvas *canvas) {
    int *sides = canvas->queue;
    int least = canvas->small ? (canvas->width + canvas->height) / 4
                              : 8 + (canvas->width + canvas->height) / 16;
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

static void finish(Canvas *canvas) {
    balance_dead_ends(canvas);
    place_scenery(canvas);
    post_guards(canvas);
}

/* For walls that are drawn and joined. */
static void furnish(Canvas *canvas) {
    place_quest(canvas);
    plan_and_build(canvas, false);
    finish(canvas);
}

/* While `fussy`, these two stop at the first sign that the drawing will be thrown away. */
static void draw_unplanned(Canvas *canvas, bool fussy) {
    repair_walls(canvas, loop_percent(canvas));
    /* On a small map, another drawing looks better than one that is worn down to fit. */
    bool too_open = grid_count(&canvas->grid, TILE_WALL) < canvas->walls.min;
    canvas->blemishes += fussy && ((canvas->small && too_open) || has_void(canvas));
    if (fussy && canvas->blemishes)
        return;
    balance_walls(canvas);
    furnish(canvas);
}

static void draw_planned(Canvas *canvas, bool fussy) {
    thicken_walls(canvas);
    if (!plan_and_build(canvas, true)) {
        canvas->blemishes++;
        place_halls(canvas);
        draw_unplanned(canvas, fussy);
        return;
    }
    canvas->blemishes += fussy && has_void(canvas);
    if (fussy && canvas->blemishes)
        return;
    thicken_walls(canvas);
    balance_walls(canvas);
    finish(canvas);
}

static void draw(Canvas *canvas, bool fussy) {
    bool planned = is_worth_planning(canvas);
    draw_required(canvas);
    if (place_pieces(canvas))
        draw_required(canvas);
    follow_pins(canvas);
    if (!planned)
        place_halls(canvas);
    carve_halls(canvas);
    if (!planned && canvas->look == LOOK_TUNNELS)
        carve_tunnels(canvas, open_wanted(canvas));
    else
        carve_rooms(canvas, planned);
    (planned ? draw_planned : draw_unplanned)(canvas, fussy);
}

/* Taste gives way once sketches have failed for long, and on maps too large to draw many times. */
void sketch_draw(Problem *problem, Random *random, int attempt, Grid *map) {
    enum { DRAWINGS = 6, FUSSY_ATTEMPTS = 40, FUSSY_AREA = 5000 };
    if (puzzle_sketch(problem, random, attempt, map))
        return;
    bool fussy = attempt < FUSSY_ATTEMPTS && grid_area(map) < FUSSY_AREA;
    for (int left = fussy ? DRAWINGS : 1; left > 0; left--) {
        Canvas canvas = canvas_new(problem, random, map, map);
        canvas.attempt = attempt;
        draw(&canvas, left > 1);
        problem->steps += 4 * grid_area(map);
        left = canvas.blemishes && !job_expired(problem->job) ? left : 1;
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

/* A canvas on which the map is there already, and all but its floor, or its floor and walls, is
 * held. */
static Canvas canvas_over(Problem *problem, Random *random, const Grid *map, bool walls_stay) {
    Grid fixed = problem_fixed(problem);
    Canvas canvas = canvas_new(problem, random, map, &fixed);
    grid_free(&fixed);
    remove_surplus(&canvas);
    for (int spot = 0; spot < canvas.size; spot++)
        if (canvas.holds[spot] == LOOSE &&
            (is_wall(&canvas, spot) ? walls_stay : canvas.tiles[spot] != TILE_FLOOR))
            canvas.holds[spot] = SHAPED;
    return canvas;
}

void sketch_mend(Problem *problem, Random *random, Grid *map) {
    if (puzzle_mend(problem, random, map))
        return;
    Canvas canvas = canvas_over(problem, random, map, false);
    canvas.mending = true;
    canvas.connected = problem_find(problem, &RULE_CONNECTED.type);
    draw_required(&canvas);
    place_halls(&canvas);
    repair_walls(&canvas, 0);
    balance_walls(&canvas);
    furnish(&canvas);
    canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}

void sketch_furnish(Problem *problem, Random *random, Grid *map) {
    Canvas canvas = canvas_over(problem, random, map, true);
    draw_required(&canvas);
    place_halls(&canvas);
    place_quest(&canvas);
    plan_and_build(&canvas, false);
    place_scenery(&canvas);
    post_guards(&canvas);
    canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}
