#include "solver/kinds/dungeon/sketch/sketch.h"

#include "solver/kinds/dungeon/puzzles/puzzles.h"
#include "solver/kinds/dungeon/sketch/build/build.h"
#include "solver/kinds/dungeon/sketch/build/guards.h"
#include "solver/kinds/dungeon/sketch/build/quest.h"
#include "solver/kinds/dungeon/sketch/build/scenery.h"
#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/allowance.h"
#include "solver/kinds/dungeon/sketch/carve/halls.h"
#include "solver/kinds/dungeon/sketch/carve/pieces.h"
#include "solver/kinds/dungeon/sketch/carve/pins.h"
#include "solver/kinds/dungeon/sketch/carve/required.h"
#include "solver/kinds/dungeon/sketch/carve/rooms.h"
#include "solver/kinds/dungeon/sketch/carve/tunnels.h"
#include "solver/kinds/dungeon/sketch/carve/walls.h"
#include "solver/kinds/dungeon/textures/textures.h"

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
static bool is_worth_planning(const Canvas *canvas, bool strewn) {
    enum { LEAST_AREA = 256, LEAST_SIDE = 9, FIRST_ATTEMPTS = 3 };
    int area = canvas->width * canvas->height;
    bool gated = mask_any(canvas->brief.gates | canvas->brief.guards);
    bool roomy = mask_any(canvas->brief.rewards) || range_is_bounded(canvas->brief.rooms) ||
                 range_is_bounded(canvas->brief.loops) || scenery_floor(canvas) > 0;
    if (canvas->look == LOOK_TUNNELS && !roomy && !canvas->mirrors && canvas->attempt % 2 == 0)
        return false; /* a maze has chokepoints and dead ends enough for any mission */
    if (area < LEAST_AREA || int_min(canvas->width, canvas->height) < LEAST_SIDE)
        return gated && 2 * area >= LEAST_AREA && canvas->attempt % 2;
    if (strewn)
        return gated && canvas->attempt % 2 == 0;
    return canvas->attempt < FIRST_ATTEMPTS || canvas->attempt % (gated ? 8 : 2) != 1;
}

/* Whether some square of solid rock is so large that the level would seem not to use its map. */
static bool has_void(Canvas *canvas) {
    enum { LARGEST_MINDED = 5000 };
    int *sides = canvas->queue;
    if (canvas->size > LARGEST_MINDED || 4 * canvas->walls.min > 3 * canvas->width * canvas->height)
        return false;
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

/* What a plan can only estimate. To check it here costs far less than a playtest. */
static bool miscounts_rooms(const Canvas *canvas) {
    static const DungeonRule *const ENTRIES[] = {&RULE_LOOPS, &RULE_ROOMS, &RULE_NO_IDLE_ROOMS,
                                                 &RULE_DEAD_ENDS};
    bool broken = false;
    for (int i = 0; i < LENGTH(ENTRIES) && !broken; i++) {
        const Rule *rule = problem_find(canvas->problem, &ENTRIES[i]->type);
        Offence offence = rule ? canvas_check(canvas, rule) : (Offence){0};
        broken = offence.message.length;
        offence_free(&offence);
    }
    return broken;
}

static void finish(Canvas *canvas) {
    balance_dead_ends(canvas);
    place_scenery(canvas);
    post_guards(canvas);
}

/* Whether there can be more to place than the ends, the gems and their altars. */
static bool needs_plan(const Canvas *canvas) {
    TileMask goals = canvas->traits.goals & canvas->problem->palette & ~mask_of(TILE_ALTAR);
    return mask_any(canvas->brief.gates | canvas->brief.rewards | goals);
}

/* For walls that are drawn and joined, with the quest in them. */
static void furnish(Canvas *canvas) {
    if (needs_plan(canvas))
        plan_and_build(canvas, false);
    finish(canvas);
}

/* While `fussy`, it stops at the first sign that the drawing will be thrown away, and is false. */
static bool draw_unplanned(Canvas *canvas, bool fussy) {
    repair_walls(canvas, loop_percent(canvas));
    /* On a small map, another drawing looks better than one that is worn down to fit. */
    bool too_open = canvas->small && grid_count(&canvas->grid, TILE_WALL) < canvas->walls.min;
    if (fussy && (too_open || has_void(canvas)))
        return false;
    balance_walls(canvas);
    bool short_legs = !place_quest(canvas) && canvas->brief.lengths.route.max == RANGE_OPEN;
    if (fussy && canvas->small &&
        (short_legs || thicken_walls(canvas) ||
         grid_count(&canvas->grid, TILE_WALL) < canvas->walls.min))
        return false;
    furnish(canvas);
    return true;
}

static bool draw_planned(Canvas *canvas, bool fussy) {
    thicken_walls(canvas);
    if (!plan_and_build(canvas, true)) {
        if (fussy)
            return false;
        place_halls(canvas);
        return draw_unplanned(canvas, false);
    }
    place_halls(canvas); /* any that no room was large enough for */
    thicken_walls(canvas);
    balance_walls(canvas);
    finish(canvas);
    canvas->blemishes += has_void(canvas) + BROKEN_RULE * miscounts_rooms(canvas);
    return true;
}

/* Where walls may be thin, a small map has few rooms and narrow ways all round them. That makes
 * more of it, and its seeds less alike. */
static void carve_unplanned(Canvas *canvas) {
    int open = open_wanted(canvas);
    bool fine = canvas->small && !canvas->thick && canvas->brief.dead_ends.max > canvas->width &&
                !range_is_bounded(canvas->brief.rooms);
    if (canvas->look != LOOK_TUNNELS)
        carve_rooms(canvas, fine ? open * random_between(canvas->random, 25, 70) / 100 : open,
                    false);
    if (canvas->look == LOOK_TUNNELS || fine)
        carve_tunnels(canvas, fine ? open + canvas->width : open, fine ? 1 : 2);
}

static bool draw(Canvas *canvas, bool fussy) {
    bool strewn = pins_are_strewn(canvas);
    draw_required(canvas);
    if (place_pieces(canvas))
        draw_required(canvas);
    frame_doorways(canvas);
    bool planned = is_worth_planning(canvas, strewn);
    follow_pins(canvas);
    if (!planned)
        place_halls(canvas);
    carve_halls(canvas);
    if (planned)
        carve_rooms(canvas, open_wanted(canvas), true);
    else
        carve_unplanned(canvas);
    return (planned ? draw_planned : draw_unplanned)(canvas, fussy);
}

/* Draws until one has no blemish, and else keeps the best. Taste gives way once sketches have
 * failed for long, on maps too large to draw many times, and where drawing after drawing is no
 * better or worse: such a blemish comes from the pins or the rules. */
static void draw_dungeon(Problem *problem, Random *random, int attempt, Grid *map) {
    enum { DRAWINGS = 16, TIES = 4, FUSSY_ATTEMPTS = 40, FUSSY_AREA = 40000, FUSSY_STEPS = 300000 };
    Canvas blank = canvas_new(problem, random, map, map);
    blank.attempt = attempt;
    /* Gates make a playtest dear, and a faulty sketch hard to repair. */
    int patience = mask_any(blank.brief.gates | blank.brief.guards) && !blank.small ? 5 : 1;
    int64_t last_step = problem->steps + patience * FUSSY_STEPS;
    int left = attempt < FUSSY_ATTEMPTS && grid_area(map) < FUSSY_AREA ? patience * DRAWINGS : 0;
    for (int least = FAR, ties = 0; least == FAR || (least > 0 && left > 0 && ties < TIES);) {
        Canvas canvas = canvas_copy(&blank);
        bool drawn = draw(&canvas, left > 0);
        ties += drawn && canvas.blemishes == least;
        if (drawn && canvas.blemishes < least) {
            least = canvas.blemishes;
            ties = 0;
            canvas_copy_out(&canvas, map);
        }
        canvas_free(&canvas);
        problem->steps += 4 * grid_area(map);
        left = problem->steps < last_step && !job_expired(problem->job) ? left - 1 : 0;
    }
    canvas_free(&blank);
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
static Canvas canvas_over(Problem *problem, Random *random, const Grid *map, const Grid *fixed,
                          bool walls_stay) {
    Canvas canvas = canvas_new(problem, random, map, fixed);
    remove_surplus(&canvas);
    for (int spot = 0; spot < canvas.size; spot++)
        if (canvas.holds[spot] == LOOSE &&
            (is_wall(&canvas, spot) ? walls_stay : canvas.tiles[spot] != TILE_FLOOR))
            canvas.holds[spot] = SHAPED;
    return canvas;
}

static void mend_dungeon(Problem *problem, Random *random, Grid *map) {
    Grid fixed = problem_fixed(problem);
    Canvas canvas = canvas_over(problem, random, map, &fixed, false);
    grid_free(&fixed);
    canvas.mending = true;
    canvas.connected = problem_find(problem, &RULE_CONNECTED.type);
    draw_required(&canvas);
    place_halls(&canvas);
    repair_walls(&canvas, 0);
    balance_walls(&canvas);
    place_quest(&canvas);
    furnish(&canvas);
    if (canvas.brief.loops.min > 0 && loops_wanted(&canvas).min > 0)
        plan_and_build(&canvas, true);
    canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}

/* For walls that a texture has drawn: none comes or goes, but where a rule fixes an end. */
static void furnish_texture(Problem *problem, Random *random, const Grid *fixed, Grid *map) {
    Canvas canvas = canvas_over(problem, random, map, fixed, true);
    draw_required(&canvas);
    frame_doorways(&canvas);
    place_halls(&canvas);
    place_quest(&canvas);
    plan_and_build(&canvas, false);
    place_scenery(&canvas);
    post_guards(&canvas);
    canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}

/* Puts the set pieces on free cells of the map, and nothing else. */
static void fix_pieces(Problem *problem, Random *random, int attempt, Grid *map) {
    Canvas canvas = canvas_new(problem, random, map, map);
    canvas.attempt = attempt;
    draw_required(&canvas);
    bool placed = place_pieces(&canvas);
    for (int spot = 0; placed && spot < canvas.size; spot++)
        canvas.tiles[spot] = canvas.holds[spot] == FIXED ? canvas.tiles[spot] : TILE_FREE;
    if (placed)
        canvas_copy_out(&canvas, map);
    canvas_free(&canvas);
}

/* A piece may break the very patterns that call for a texture, so some go without. */
static void draw_texture(Problem *problem, Random *random, int attempt, Grid *map) {
    bool sampled = problem_find(problem, &RULE_LIKE.type);
    Grid fixed = problem_fixed(problem), bare = grid_copy(map);
    if (attempt % 3 != (sampled ? 0 : 2))
        fix_pieces(problem, random, attempt, map);
    for (int cell = 0; cell < grid_area(map); cell++)
        fixed.cells[cell] =
            map->cells[cell] == bare.cells[cell] ? fixed.cells[cell] : map->cells[cell];
    texture_sketch(problem, random, attempt, map);
    furnish_texture(problem, random, &fixed, map);
    grid_free(&bare);
    grid_free(&fixed);
}

void sketch_draw(Problem *problem, Random *random, int attempt, Grid *map) {
    if (puzzle_sketch(problem, random, attempt, map))
        return;
    if (texture_suits(problem, attempt))
        draw_texture(problem, random, attempt, map);
    else if (labyrinth_sketch(problem, random, attempt, map))
        mend_dungeon(problem, random, map);
    else
        draw_dungeon(problem, random, attempt, map);
}

void sketch_mend(Problem *problem, Random *random, Grid *map) {
    if (puzzle_mend(problem, random, map))
        return;
    if (!texture_suits(problem, 0)) {
        mend_dungeon(problem, random, map);
        return;
    }
    Grid fixed = problem_fixed(problem);
    texture_mend(problem, random, map);
    furnish_texture(problem, random, &fixed, map);
    grid_free(&fixed);
}
