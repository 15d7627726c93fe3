#include "solver/kinds/dungeon/sketch/terrain.h"

#include "solver/kinds/dungeon/sketch/quota.h"

enum {
    COURSES_TRIED = 10,
    FURTHEST_FROM_DOOR = 3,
    BEND_PERCENT = 45,
    LONE_TONGUE_PERCENT = 35, /* of spreading to a spot that only one other borders */
    INTO_ROCK_PERCENT = 50,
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

static bool is_in(const IntList *spots, int spot) {
    VEC_EACH (const int, other, spots)
        if (*other == spot)
            return true;
    return false;
}

/* Whether the ground between the door and the river is bare, and has no other way out. */
static bool cuts_off_door(const Chart *chart, int door, const IntList *course) {
    enum { LARGEST_BANK = 40 };
    const Canvas *canvas = chart->canvas;
    int outside = door_spot(chart, door, 1);
    IntList bank = {0};
    VEC_PUSH(&bank, door_spot(chart, door, 0));
    bool bare = !is_in(course, bank.items[0]);
    for (int i = 0; bare && i < bank.count; i++) {
        bare = chart->owner[bank.items[i]] == door_site(chart, door) &&
               canvas->tiles[bank.items[i]] == TILE_FLOOR && bank.count < LARGEST_BANK;
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = bank.items[i] + canvas->offsets[way];
            if (is_open(canvas, next) && next != outside && !is_in(course, next) &&
                !is_in(&bank, next))
                VEC_PUSH(&bank, next);
        }
    }
    VEC_FREE(&bank);
    return bare;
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
        meander(canvas, source - along, -along, inward, pool);
        if (pool->count > most || !may_flow(chart, site, rule, pool) ||
            !cuts_off_door(chart, door, pool))
            continue;
        VEC_EACH (const int, spot, pool)
            canvas_place(canvas, *spot, rule->tiles[0]);
        return true;
    }
    pool->count = 0;
    return false;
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
            may_flood(canvas, spot, tile) && quota_allows(canvas, rule, spot)) {
            canvas_place(canvas, spot, tile);
            VEC_PUSH(pool, spot);
        }
    }
}
