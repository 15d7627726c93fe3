#include "solver/kinds/dungeon/sketch/carve/halls.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/required.h"
#include "solver/kinds/dungeon/sketch/carve/shapes.h"

enum { HALL_TRIES = 40 };

/* The steps by which an altar is nearer to the exit than the last leg wants. */
static int altar_shortfall(Canvas *canvas, Point at) {
    int exit = canvas_find(canvas, canvas->traits.exits, NOWHERE);
    int wanted = canvas->brief.lengths.legs[2];
    if (!canvas->mending) /* walls will add to the distance, by more or less */
        wanted =
            int_min(wanted, canvas->width + canvas->height - 4) * (1 + canvas->attempt % 2) / 3;
    return exit ? int_max(0, wanted - point_distance(at, canvas_point(canvas, exit))) : 0;
}

/* On a map that is there already, it goes where there is least to dig. */
static bool place_hall(Canvas *canvas, const Rule *rule) {
    TileId tile = rule->tiles[0];
    Lot lot = {0};
    int reach = brief_clearance(canvas->problem, tile), margin = canvas->small ? 1 : 1 + reach;
    for (int try = 0;
         try < HALL_TRIES + (lot.spot ? 0 : canvas->size) && (!lot.spot || lot.shortfall); try++) {
        Point at = canvas_random_point(canvas, try < HALL_TRIES ? margin : 1);
        int spot = canvas_spot(canvas, at), walls = walls_within(canvas, at, reach, false);
        if (walls < FAR && quota_allows(canvas, rule, spot))
            lot_offer(&lot, canvas->random, spot,
                      (tile == TILE_ALTAR ? altar_shortfall(canvas, at) : 0) +
                          (canvas->mending ? (walls + 1) / 2 : 0),
                      1);
    }
    if (lot.spot == NOWHERE)
        return false;
    canvas_place(canvas, lot.spot, tile);
    require_surroundings(canvas, lot.spot);
    return true;
}

/* An altar is placed here even without clear ground, since the gem's place depends on it. */
void place_halls(Canvas *canvas) {
    TileMask tiles = (canvas->brief.halls | mask_of(TILE_ALTAR)) & ~canvas->brief.gates;
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));)
        while (mask_has(tiles, rule->tiles[0]) && quota_missing(canvas, rule) &&
               place_hall(canvas, rule))
            continue;
}

/* On a small map the hall takes half of the floor and has few places to go. Cutting some corners
 * gives it more shapes, and leaves floor for the rest. */
static void carve_cramped_hall(Canvas *canvas, Rect hall) {
    enum { CUT_PERCENT = 15 }; /* more, and it would pass for a cave */
    for (Point at = hall.first; at.y <= hall.last.y; at.y++) {
        for (at.x = hall.first.x; at.x <= hall.last.x; at.x++) {
            bool corner = (at.x == hall.first.x || at.x == hall.last.x) &&
                          (at.y == hall.first.y || at.y == hall.last.y);
            if (canvas_contains(canvas, at, 0) && !(corner && canvas_contains(canvas, at, 1) &&
                                                    random_percent(canvas->random, CUT_PERCENT)))
                canvas_carve(canvas, canvas_spot(canvas, at));
        }
    }
}

/* Whether a part lies within the margin, and has no wall that is held. */
static bool is_blank(const Canvas *canvas, Rect part) {
    for (Point at = part.first; at.y <= part.last.y; at.y++)
        for (at.x = part.first.x; at.x <= part.last.x; at.x++)
            if (!canvas_contains(canvas, at, 1) ||
                (is_wall(canvas, canvas_spot(canvas, at)) &&
                 canvas->holds[canvas_spot(canvas, at)] >= SHAPED))
                return false;
    return true;
}

void carve_halls(Canvas *canvas) {
    /* Where sketches keep failing, some do with the least ground that the tile needs. */
    if (canvas->look == LOOK_TUNNELS || canvas->attempt % 64 >= 48)
        return;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, canvas->brief.halls, spot));) {
        Point at = canvas_point(canvas, spot);
        int clearance = brief_clearance(canvas->problem, canvas->tiles[spot]);
        Rect hall = rect_padded((Rect){at, at}, clearance), larger = rect_padded(hall, 1);
        if (canvas->look == LOOK_ROOMS && canvas->width * canvas->height < CRAMPED_AREA)
            carve_cramped_hall(canvas, hall);
        else
            carve_room(canvas, canvas->small || !is_blank(canvas, larger) ? hall : larger,
                       clearance);
    }
}
