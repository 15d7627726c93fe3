#include "solver/kinds/dungeon/sketch/build/terrain.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

enum {
    COURSES_TRIED = 16,
    LEAST_COURSE = 3,
    FURTHEST_FROM_DOOR = 3,
    BEND_PERCENT = 60,
    LONE_TONGUE_PERCENT = 55, /* of spreading to a spot that only one other borders */
    INTO_ROCK_PERCENT = 70,
    TRIES_PER_TILE = 24,
};

/* Adds the spots from `spot` to the wall. It bends by going sideways a step, so that it has no gap
 * for a diagonal move either. */
static void meander(Canvas *canvas, int spot, int along, int aside, IntList *course) {
    for (bool bent = true; is_open(canvas, spot) && course->count < canvas->size;) {
        VEC_PUSH(course, spot);
        int side = random_percent(canvas->random, 50) ? aside : -aside;
        bent = !bent && random_percent(canvas->random, BEND_PERCENT) &&
               is_open(canvas, spot + side) && is_open(canvas, spot + along);
        spot += bent ? side : along;
    }
}

/* Adds to `bank` all of the room that its first spot is joined to, on dry ground. */
static void flood_bank(const Chart *chart, int site, bool *wet, IntList *bank) {
    const Canvas *canvas = chart->canvas;
    wet[bank->items[0]] = true;
    for (int i = 0; i < bank->count; i++) {
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = bank->items[i] + canvas->offsets[way];
            if (chart->owner[next] == site && !wet[next]) {
                wet[next] = true;
                VEC_PUSH(bank, next);
            }
        }
    }
}

/* Whether a spot holds a tile, or leads to one or out of its room by another way than `outside`. */
static bool matters(const Chart *chart, int spot, int outside) {
    const Canvas *canvas = chart->canvas;
    bool leads_on = false;
    for (int way = 0; way < DIRECTIONS; way++) {
        int next = spot + canvas->offsets[way];
        leads_on |=
            next != outside && is_open(canvas, next) && chart->owner[next] != chart->owner[spot];
    }
    return leads_on || canvas->tiles[spot] != TILE_FLOOR;
}

/* Whether the river leaves the door on one bank, and all else that matters on the other. */
static bool parts_room(const Chart *chart, int door, const IntList *course) {
    int site = door_site(chart, door), outside = door_spot(chart, door, 1), banks = 0;
    bool *wet = NEW(bool, chart->canvas->size), parted = true;
    VEC_EACH (const int, spot, course)
        wet[*spot] = true;
    IntList bank = {0};
    VEC_PUSH(&bank, door_spot(chart, door, 0));
    flood_bank(chart, site, wet, &bank);
    VEC_EACH (const int, spot, &bank)
        parted &= !matters(chart, *spot, outside);
    for (int i = 0; parted && i < chart->sites.items[site].area; i++) {
        bank.count = 1;
        bank.items[0] = site_spots(chart, site)[i];
        if (wet[bank.items[0]] || !matters(chart, bank.items[0], outside))
            continue;
        flood_bank(chart, site, wet, &bank);
        banks++;
    }
    VEC_FREE(&bank);
    free(wet);
    return parted && banks == 1;
}

/* Whether it keeps to the room's bare floor, and lies before no other door. */
static bool may_flow(const Chart *chart, int site, const Rule *rule, const IntList *course) {
    const Canvas *canvas = chart->canvas;
    VEC_EACH (const int, spot, course) {
        if (chart->owner[*spot] != site ||
            quota_room(canvas, rule->tiles[0], *spot) < course->count)
            return false;
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = *spot + canvas->offsets[way];
            if (is_open(canvas, next) &&
                (chart->owner[next] != site ||
                 (canvas->tiles[next] != TILE_FLOOR && open_around(canvas, next) == 1)))
                return false;
        }
    }
    return quota_allows(canvas, rule, course->items[0]);
}

/* Whether dry ground would stay joined, with a bank left around whatever stands on it. */
static bool may_flood(Canvas *canvas, int spot, TileId tile) {
    if (is_wall(canvas, spot))
        return !canvas->mirrors && !canvas->mending && canvas_can_wear(canvas, spot, tile) &&
               random_percent(canvas->random, INTO_ROCK_PERCENT);
    for (int way = 0; way < DIRECTIONS; way++) {
        TileId beside = canvas->tiles[spot + canvas->offsets[way]];
        if (beside > TILE_FLOOR && beside != tile && beside != FENCE && !canvas->small)
            return false;
    }
    bool passable = canvas->passable[tile];
    canvas->passable[tile] = false;
    bool stays_joined = canvas->tiles[spot] == TILE_FLOOR && canvas_can_close(canvas, spot);
    canvas->passable[tile] = passable;
    return stays_joined;
}

static void flood(Canvas *canvas, const Rule *rule, int spot, IntList *pool) {
    if (quota_allows(canvas, rule, spot)) {
        canvas_place(canvas, spot, rule->tiles[0]);
        VEC_PUSH(pool, spot);
    }
}

static bool is_ruled(const Canvas *canvas, const IntList *course, int along) {
    Point first = canvas_point(canvas, course->items[0]);
    VEC_EACH (const int, spot, course)
        if (along == 1 ? canvas_point(canvas, *spot).y != first.y
                       : canvas_point(canvas, *spot).x != first.x)
            return false;
    return true;
}

bool lay_river(const Chart *chart, int door, const Rule *rule, int most, IntList *pool) {
    Canvas *canvas = chart->canvas;
    int site = door_site(chart, door), mouth = door_spot(chart, door, 0);
    int inward = mouth - door_spot(chart, door, 1), along = abs(inward) == 1 ? canvas->stride : 1;
    for (int try = 0; chart->sites.items[site].area > ROOM_AREA && try < COURSES_TRIED; try++) {
        int source = mouth;
        for (int steps = random_between(canvas->random, 1, FURTHEST_FROM_DOOR);
             steps > 0 && chart->owner[source + inward] == site; steps--)
            source += inward;
        pool->count = 0;
        meander(canvas, source, along, inward, pool);
        int ends[] = {pool->items[pool->count - 1] + along, 0};
        meander(canvas, source - along, -along, inward, pool);
        if ((is_ruled(canvas, pool, along) && try < COURSES_TRIED - 2) || pool->count > most ||
            pool->count < LEAST_COURSE || !may_flow(chart, site, rule, pool) ||
            !parts_room(chart, door, pool))
            continue;
        VEC_EACH (const int, spot, pool)
            canvas_place(canvas, *spot, rule->tiles[0]);
        ends[1] = pool->items[pool->count - 1] - along;
        for (int end = 0; end < 2 && pool->count < most; end++) /* it comes out of the rock */
            if (is_wall(canvas, ends[end]) && may_flood(canvas, ends[end], rule->tiles[0]))
                flood(canvas, rule, ends[end], pool);
        return true;
    }
    pool->count = 0;
    return false;
}

void spread_pool(Canvas *canvas, const Rule *rule, IntList *pool, int size) {
    TileId tile = rule->tiles[0];
    for (int tries = TRIES_PER_TILE * size; tries > 0 && pool->count < size; tries--) {
        int spot = pool->items[random_below(canvas->random, pool->count)], borders = 0;
        spot += canvas->offsets[random_below(canvas->random, DIRECTIONS)];
        if (canvas->tiles[spot] > TILE_FLOOR)
            continue;
        for (int way = 0; way < DIRECTIONS; way++)
            borders += canvas->tiles[spot + canvas->offsets[way]] == tile;
        if ((borders > 1 || random_percent(canvas->random, LONE_TONGUE_PERCENT)) &&
            may_flood(canvas, spot, tile))
            flood(canvas, rule, spot, pool);
    }
}
