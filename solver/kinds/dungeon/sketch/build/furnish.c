#include "solver/kinds/dungeon/sketch/build/furnish.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/required.h"

enum { WISH_COST = 2, CROWDING_COST = 3, DOORWAY_COST = 1, LONGEST_PUSH = 3 };

/* How much else is right beside a spot, so that a tile there would look crowded. */
static int crowding(const Chart *chart, int spot) {
    const Canvas *canvas = chart->canvas;
    int cost = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int next = spot + canvas->offsets[way];
        if (is_open(canvas, next))
            cost += canvas->tiles[next] != TILE_FLOOR   ? CROWDING_COST
                    : chart->owner[next] == IN_CORRIDOR ? DOORWAY_COST
                                                        : 0;
    }
    return cost;
}

static bool suits(const Chart *chart, const Placing *placing, int spot) {
    const Canvas *canvas = chart->canvas;
    TileId tile = placing->tile;
    if (is_wall(canvas, spot) || mask_has(canvas->brief.nooks, tile)
            ? !is_nook(canvas, spot)
            : canvas->tiles[spot] != TILE_FLOOR)
        return false;
    if (mask_has(canvas->brief.halls, tile) &&
        has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), TILE_WALL,
                      brief_clearance(canvas->problem, tile)))
        return false;
    for (int mirror = 0; is_wall(canvas, spot) && mirror < canvas->mirrors; mirror++) {
        int apart = spots_apart(canvas, spot, canvas_image(canvas, spot, mirror));
        if (apart > 0 && apart <= 2) /* its mirror image would spoil the niche */
            return false;
    }
    /* What stops the player, ends the play or is switched in passing must be off the way. */
    TileMask harmless = canvas->traits.free & ~canvas->traits.exits & ~canvas->traits.intricate;
    return (mask_has(harmless, tile) || canvas_can_close(canvas, spot)) &&
           quota_permits(canvas, placing->rule, tile, spot);
}

static void offer(const Chart *chart, const Placing *placing, int spot, Lot *lot) {
    const Canvas *canvas = chart->canvas;
    Point at = canvas_point(canvas, spot);
    int cost = WISH_COST * point_distance(at, placing->wish);
    if (lot->spot && cost > lot->shortfall)
        return;
    cost += crowding(chart, spot);
    cost += placing->leash && point_distance(at, placing->post) > placing->leash ? FLAW : 0;
    if ((!lot->spot || cost <= lot->shortfall) && suits(chart, placing, spot))
        lot_offer(lot, canvas->random, spot, cost, 1);
}

int furnish_site(const Chart *chart, int site, const Placing *placing) {
    Canvas *canvas = chart->canvas;
    const Site *room = &chart->sites.items[site];
    bool niche =
        mask_has(canvas->brief.nooks, placing->tile) ||
        (!rect_contains(room->bounds, placing->wish) && !canvas->mirrors && room->area > 1);
    Lot lot = {0};
    for (int i = 0; i < room->area; i++) {
        int spot = site_spots(chart, site)[i];
        offer(chart, placing, spot, &lot);
        for (int way = 0; niche && canvas->tiles[spot] == TILE_FLOOR && way < DIRECTIONS; way++)
            if (is_wall(canvas, spot + canvas->offsets[way]))
                offer(chart, placing, spot + canvas->offsets[way], &lot);
    }
    if (lot.spot) {
        canvas_place(canvas, lot.spot, placing->tile);
        require_surroundings(canvas, lot.spot);
    }
    return lot.spot;
}

Point plan_facing(const Plan *plan, int site) {
    const Canvas *canvas = plan->chart->canvas;
    int door = plan->places[site].door;
    if (door == NO_LINK || door_link(plan->chart, door)->warp)
        return (Point){0, -1};
    Point in = door_mouth(plan->chart, door),
          out = canvas_point(canvas, door_spot(plan->chart, door, 1));
    return (Point){in.x - out.x, in.y - out.y};
}

/* In the middle of the wall across from the way in. */
static Point far_wall(const Plan *plan, int site) {
    const Site *room = plan_site(plan, site);
    Point ahead = plan_facing(plan, site), at = room->heart;
    while (rect_contains(room->bounds, at))
        at = (Point){at.x + ahead.x, at.y + ahead.y};
    return at;
}

/* How many spots in a row from here on are plain floor, up to `most`. */
static int clear_run(const Canvas *canvas, int spot, int step, int most) {
    int run = 0;
    while (run < most && canvas->tiles[spot + run * step] == TILE_FLOOR &&
           canvas->holds[spot + run * step] != FIXED)
        run++;
    return run;
}

/* Digs a slot two deep, in which a block can go nowhere but onto the plate. Returns its end. */
static int dig_slot(Canvas *canvas, int from, int step) {
    if (canvas->tiles[from] != TILE_FLOOR || !is_wall(canvas, from + step) ||
        !is_nook(canvas, from + step))
        return NOWHERE;
    canvas_carve(canvas, from + step);
    if (is_wall(canvas, from + 2 * step) && is_nook(canvas, from + 2 * step))
        return from + 2 * step;
    canvas_shape(canvas, from + step, TILE_WALL, LOOSE);
    return NOWHERE;
}

/* A plate lies against a wall, and its block a push or two away in line with it. */
static void place_plate(const Plan *plan, int site, const Stage *stage) {
    const Chart *chart = plan->chart;
    Canvas *canvas = chart->canvas;
    const Rule *blocks = quota_rule_for(canvas, canvas->traits.pushable);
    int area = plan_site(plan, site)->area, first = random_below(canvas->random, area * DIRECTIONS);
    for (int i = 0; blocks && i < 2 * area * DIRECTIONS; i++) {
        int turn = (first + i) % (area * DIRECTIONS), step = canvas->offsets[turn % DIRECTIONS];
        int plate = site_spots(chart, site)[turn / DIRECTIONS], pushes = 1;
        if (i >= area * DIRECTIONS)
            pushes = is_open(canvas, plate + step)
                         ? 0
                         : clear_run(canvas, plate, -step, LONGEST_PUSH + 2) - 2;
        else if (!canvas->brief.no_softlock || !(plate = dig_slot(canvas, plate, step)))
            continue;
        int block = plate - pushes * step;
        if (pushes < 1 || !quota_permits(canvas, stage->rule, stage->tile, plate) ||
            !quota_allows(canvas, blocks, block) || !canvas_can_close(canvas, plate) ||
            (area > 1 && i >= area * DIRECTIONS && !canvas_can_close(canvas, block)))
            continue;
        canvas_place(canvas, plate, stage->tile);
        canvas_place(canvas, block, blocks->tiles[0]);
        for (int spot = plate; spot != block - 2 * step; spot -= step)
            canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
        return;
    }
}

void furnish_visits(const Plan *plan) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    for (int i = 0; i < mission->count; i++) {
        const Stage *stage = &mission->stages[i];
        int site = plan->sites[i];
        if (stage->spot || stage->returns_to || mission_is_gate(mission, i) || site == NO_SITE)
            continue;
        TileMask in_wall = canvas->traits.exits | canvas->traits.toggling | canvas->brief.nooks;
        if (mask_has(canvas->traits.plates, stage->tile))
            place_plate(plan, site, stage);
        else
            furnish_site(plan->chart, site,
                         &(Placing){.rule = stage->rule,
                                    .tile = stage->tile,
                                    .wish = mask_has(in_wall & ~canvas->brief.halls, stage->tile)
                                                ? far_wall(plan, site)
                                                : plan_site(plan, site)->heart});
    }
}
