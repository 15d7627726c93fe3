#include "solver/kinds/dungeon/sketch/build/ornament.h"

#include "solver/kinds/dungeon/sketch/carve/allowance.h"

enum { WEATHER_ROUNDS = 3, LEAST_PILLARED = 7, PILLARS_MAX = 16, CLOISTER_SIDE = 3 };

typedef struct {
    Rect pillars[PILLARS_MAX];
    int count;
} Colonnade;

/* Whether a pillar there could be walked round, and would stand on nothing that matters. */
static bool stands_free(const Canvas *canvas, Rect pillar) {
    Rect around = rect_padded(pillar, 1);
    for (Point at = around.first; at.y <= around.last.y; at.y++) {
        for (at.x = around.first.x; at.x <= around.last.x; at.x++) {
            int spot = canvas_spot(canvas, at);
            if (rect_contains(pillar, at)
                    ? !is_loose_floor(canvas, spot)
                    : !mask_has(canvas->traits.free & ~canvas->traits.exits, canvas->tiles[spot]))
                return false;
        }
    }
    return true;
}

/* Adds a pillar that far in from the room's first corner, and its three mirror images. */
static void add_four(Colonnade *colonnade, Rect room, Point in, int side) {
    for (int corner = 0; corner < 4 && colonnade->count < PILLARS_MAX; corner++) {
        Point first = {corner & 1 ? room.last.x - in.x - side + 1 : room.first.x + in.x,
                       corner & 2 ? room.last.y - in.y - side + 1 : room.first.y + in.y};
        colonnade->pillars[colonnade->count++] =
            (Rect){first, {first.x + side - 1, first.y + side - 1}};
    }
}

/* Two rows along the longer sides, or one pillar by each corner. */
static Colonnade rows_of_pillars(Canvas *canvas, Rect room, int inset) {
    Colonnade colonnade = {0};
    int side = 1 + canvas->thick, pace = 2 * side;
    bool wide = rect_width(room) >= rect_height(room);
    int length = wide ? rect_width(room) : rect_height(room),
        breadth = wide ? rect_height(room) : rect_width(room);
    bool rows = length > breadth && random_percent(canvas->random, 70);
    int first = inset + rows;
    for (int at = first;
         2 * (at + side) < length && 2 * (inset + side) + 3 <= breadth && (rows || at == first);
         at += pace)
        add_four(&colonnade, room, wide ? (Point){at, inset} : (Point){inset, at}, side);
    return colonnade;
}

/* One block in the middle, to be walked round. */
static Colonnade middle_block(Rect room, int aisle) {
    Rect block = rect_padded(room, -aisle);
    return (Colonnade){{block}, int_min(rect_width(block), rect_height(block)) >= 2};
}

static int put_up(Canvas *canvas, Colonnade colonnade, int most) {
    int area = 0;
    for (int i = 0; i < colonnade.count; i++) {
        area += rect_area(colonnade.pillars[i]);
        if (!stands_free(canvas, colonnade.pillars[i]) || area > most)
            return 0;
    }
    for (const Rect *pillar = colonnade.pillars; pillar < colonnade.pillars + colonnade.count;
         pillar++)
        for (Point at = pillar->first; at.y <= pillar->last.y; at.y++)
            for (at.x = pillar->first.x; at.x <= pillar->last.x; at.x++)
                canvas_shape(canvas, canvas_spot(canvas, at), TILE_WALL, LOOSE);
    return area;
}

/* Whether a rule counts what pillars would add to, or could see its pattern in them. */
static bool rules_mind_pillars(const Canvas *canvas) {
    return canvas->brief.rooms.max < RANGE_OPEN || canvas->brief.loops.max < RANGE_OPEN ||
           canvas->mirrors || canvas->attempt >= 16 ||
           problem_find(canvas->problem, &RULE_FORBID.type);
}

void raise_pillars(const Plan *plan) {
    Canvas *canvas = plan->chart->canvas;
    if (!canvas->style->pillar_percent || rules_mind_pillars(canvas))
        return;
    int spare = canvas->walls.max - grid_count(&canvas->grid, TILE_WALL);
    VEC_EACH (const int, site, &plan->order) {
        Rect room = plan_site(plan, *site)->bounds;
        int shorter = int_min(rect_width(room), rect_height(room)), raised = 0;
        if (shorter < LEAST_PILLARED - 1 || plan->places[*site].filled ||
            !(plan->places[*site].guests ||
              random_percent(canvas->random, canvas->style->pillar_percent)))
            continue;
        if (!plan->places[*site].guests && random_percent(canvas->random, 35))
            raised = put_up(canvas, middle_block(room, int_min(CLOISTER_SIDE, (shorter - 2) / 2)),
                            spare);
        for (int inset = 1; !raised && inset <= 2; inset++)
            raised = put_up(canvas, rows_of_pillars(canvas, room, inset), spare);
        spare -= raised;
    }
}

void raise_cloisters(const Plan *plan) {
    Canvas *canvas = plan->chart->canvas;
    int lacking = canvas->brief.loops.min > 0 ? loops_wanted(canvas).min : 0;
    for (int i = 0; i < plan->order.count && lacking > 0; i++) {
        const Site *site = plan_site(plan, plan->order.items[i]);
        Colonnade block = {{rect_padded((Rect){site->heart, site->heart}, CLOISTER_SIDE / 2)}, 1};
        if (site->clearance >= CLOISTER_SIDE - (canvas->attempt > 0) && !canvas->mirrors)
            lacking -= put_up(canvas, block, CLOISTER_SIDE * CLOISTER_SIDE) > 0;
    }
}

/* A corridor keeps one narrow place, so that the rooms at its ends stay two. */
static void hold_necks(const Plan *plan) {
    const Chart *chart = plan->chart;
    Canvas *canvas = chart->canvas;
    for (int link = 0; link < chart->links.count; link++) {
        int spot = door_spot(chart, 2 * link, (chart->links.items[link].length + 1) / 2);
        for (int way = 0; plan->open[link] && way < DIRECTIONS; way++)
            if (is_wall(canvas, spot + canvas->offsets[way]))
                canvas_shape(canvas, spot + canvas->offsets[way], TILE_WALL, SHAPED);
    }
}

void weather_rock(const Plan *plan) {
    Canvas *canvas = plan->chart->canvas;
    if (!canvas->style->weather_percent)
        return;
    if (range_is_bounded(canvas->brief.rooms))
        hold_necks(plan);
    int spare = grid_count(&canvas->grid, TILE_WALL) - canvas->walls.min - canvas->size / 100;
    IntList face = {0};
    for (int round = 0; round < WEATHER_ROUNDS; round++) {
        face.count = 0;
        for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
            if (is_wall(canvas, spot) && open_around(canvas, spot) &&
                random_percent(canvas->random, canvas->style->weather_percent))
                VEC_PUSH(&face, spot);
        random_shuffle(canvas->random, face.items, face.count);
        /* Rock comes away two tiles at a time, or it would leave a dead end. */
        for (int i = 0; i < face.count && spare > 0; i++) {
            int spot = face.items[i],
                next = spot + canvas->offsets[random_below(canvas->random, DIRECTIONS)];
            if (!canvas_can_wear(canvas, spot, TILE_FLOOR))
                continue;
            canvas_carve(canvas, spot);
            if (canvas_can_wear(canvas, next, TILE_FLOOR) && open_around(canvas, next) > 1)
                canvas_carve(canvas, next);
            if (open_around(canvas, spot) == 1)
                canvas_shape(canvas, spot, TILE_WALL, LOOSE);
            else
                spare -= 2 * (1 + canvas->mirrors);
        }
    }
    VEC_FREE(&face);
}
