#include "solver/kinds/dungeon/sketch/carve/gatehouse.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/stamp.h"

enum { WALL_THICKNESS = 2, DESIGNS_TRIED = 8, NO_HEADING = -1 };

typedef enum { FLANKED, CROSSROADS, FUNNEL } Layout;

typedef struct {
    TileId hall;
    int clearance;
    Layout layout;
    TileId sides[2]; /* the flanks or the locks; the first is the funnel */
    int onward;      /* a Direction, or NO_HEADING while any will do */
    int anchor;      /* the spot of one of its tiles that is there already, or NOWHERE */
} Gatehouse;

/* Where a tile sends the player, or NO_HEADING. */
static int heading_of(const Canvas *canvas, TileId tile) {
    const Tile *kind = &canvas->problem->level->tiles.tiles[tile];
    return kind->oneway ? (int)kind->direction : kind->carries ? (int)kind->carried : NO_HEADING;
}

static int tiles_a_side(const Gatehouse *house) {
    return house->layout == FLANKED ? house->clearance / 2 : house->clearance - 1;
}

/* How many of the tile one side would need, beyond those that may still be placed. */
static int lacking(const Canvas *canvas, const Gatehouse *house, int side, TileId tile) {
    bool twice = side == 1 && house->sides[0] == tile;
    return tiles_a_side(house) * (1 + twice) - quota_wanted(canvas, mask_of(tile)).max -
           (canvas->tiles[house->anchor] == tile);
}

/* One that is there already can serve, if the gatehouse is still free to be built round it. */
static bool can_serve(const Canvas *canvas, const Gatehouse *house, int side, TileId tile) {
    int heading = heading_of(canvas, tile);
    bool can_borrow = !house->anchor && canvas_find(canvas, mask_of(tile), NOWHERE);
    return (heading == NO_HEADING || house->onward == NO_HEADING ||
            heading == (int)direction_opposite((Direction)house->onward)) &&
           lacking(canvas, house, side, tile) <= can_borrow &&
           brief_least_apart(canvas->problem, house->hall, tile) <= house->clearance;
}

/* Two of a kind look best, and a lock that spends a key may waste one. Every second sketch is blind
 * to that. */
static bool choose_tile(Canvas *canvas, Gatehouse *house, int side, TileMask tiles) {
    Lot lot = {0};
    MASK_EACH (tile,
               tiles & canvas->problem->palette & ~canvas->brief.nooks & ~mask_of(house->hall)) {
        int doubt = (lacking(canvas, house, side, tile) > 0) +
                    mask_has(canvas->traits.spending, tile) - (house->sides[0] == tile);
        if (can_serve(canvas, house, side, tile))
            lot_offer(&lot, canvas->random, tile, canvas->attempt % 2 ? 0 : doubt, 1);
    }
    house->sides[side] = (TileId)lot.spot;
    if (lot.spot && lacking(canvas, house, side, house->sides[side]) > 0)
        house->anchor = canvas_find(canvas, mask_of(lot.spot), NOWHERE);
    return lot.spot;
}

static bool choose_flanks(Canvas *canvas, Gatehouse *house) {
    const Traits *traits = &canvas->traits;
    TileMask flanks = (traits->blocking & ~mask_of(TILE_WALL)) | traits->oneways |
                      (traits->carrying & ~brief_later(canvas->problem, house->hall)) |
                      (canvas->brief.locks & ~traits->barring);
    for (int side = 0; side < 2; side++) {
        if (!choose_tile(canvas, house, side, flanks))
            return false;
        int heading = heading_of(canvas, house->sides[side]);
        if (heading != NO_HEADING)
            house->onward = (int)direction_opposite((Direction)heading);
    }
    return true;
}

/* Whether the flanks are all that there is of a lock that a win has to pass. */
static bool flanks_must_lead_on(const Canvas *canvas, const Gatehouse *house) {
    TileMask flanks = mask_of(house->sides[0]) | mask_of(house->sides[1]);
    bool needed = false;
    MASK_EACH (tile, flanks & canvas->brief.asked & canvas->brief.locks)
        needed |= quota_wanted(canvas, mask_of(tile)).max + grid_count(&canvas->grid, tile) <=
                  tiles_a_side(house) * (1 + mask_is_single(flanks));
    return needed && !mask_any(flanks & ~canvas->brief.locks);
}

static bool choose_funnel(Canvas *canvas, Gatehouse *house) {
    const Traits *traits = &canvas->traits;
    TileMask funnels = (traits->sliding | traits->carrying | traits->oneways) &
                       ~brief_later(canvas->problem, house->hall);
    house->layout = FUNNEL;
    if (!choose_tile(canvas, house, 0, funnels))
        return false;
    house->onward = heading_of(canvas, house->sides[0]);
    return true;
}

static bool design(Canvas *canvas, Gatehouse *house) {
    Gatehouse funnel = *house;
    bool flanked = house->clearance < 2 || choose_flanks(canvas, house);
    if (house->clearance >= 2 && (!flanked || random_percent(canvas->random, 25)) &&
        choose_funnel(canvas, &funnel)) {
        *house = funnel;
        return true;
    }
    if (flanked && flanks_must_lead_on(canvas, house))
        house->layout = CROSSROADS;
    return flanked;
}

/* `at` counts from the middle, with the way on downward. */
static TileId tile_at(const Gatehouse *house, Point at) {
    int distance = point_distance(at, (Point){0});
    if (distance == 0)
        return house->hall;
    if (distance > house->clearance)
        return at.x && at.y && distance <= house->clearance + WALL_THICKNESS ? TILE_WALL
                                                                             : TILE_FREE;
    bool inner = distance < house->clearance;
    bool taken = house->layout == FLANKED      ? at.y == abs(at.x)
                 : house->layout == CROSSROADS ? at.y == 0 && inner
                                               : at.x == 0 && at.y < 0 && inner;
    return taken ? house->sides[at.x > 0] : TILE_FLOOR;
}

static Point turned(Point at, Direction onward) {
    Point ahead = point_step((Point){0}, onward);
    return (Point){at.x * ahead.y + at.y * ahead.x, at.y * ahead.y - at.x * ahead.x};
}

static bool put_up(Canvas *canvas, const Gatehouse *house) {
    int reach = house->clearance + 1;
    Turnings one = {.forms = {grid_new(2 * reach + 1, 2 * reach + 1, TILE_FREE)}, .count = 1};
    for (Point at = {0, -reach}; at.y <= reach; at.y++) {
        for (at.x = -reach; at.x <= reach; at.x++) {
            Point to = turned(at, (Direction)house->onward);
            grid_set(one.forms, (Point){to.x + reach, to.y + reach}, tile_at(house, at));
        }
    }
    bool placed = stamp_piece(canvas, &one, house->anchor);
    turnings_free(&one);
    return placed;
}

/* The plan is shown a plain passage through the hall's tile. */
static void screen_off(Canvas *canvas, const Gatehouse *house, Point middle) {
    for (Point at = {0, -house->clearance}; at.y <= house->clearance; at.y++) {
        for (at.x = -house->clearance; at.x <= house->clearance; at.x++) {
            Point to = turned(at, (Direction)house->onward);
            TileId tile = tile_at(house, at);
            bool own = tile > TILE_FLOOR && tile != TILE_FREE && (at.x || at.y);
            bool beside =
                house->layout == FUNNEL && tile == TILE_FLOOR && at.y < 0 && abs(at.x) == 1;
            if (own || beside)
                canvas_screen(canvas,
                              canvas_spot(canvas, (Point){middle.x + to.x, middle.y + to.y}),
                              own && house->layout == FUNNEL ? TILE_FLOOR : FENCE);
        }
    }
}

/* What the later passes have to know of it. */
static void brief_on(Canvas *canvas, const Gatehouse *house) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    int middle = canvas_find(canvas, mask_of(house->hall), NOWHERE);
    for (int side = 0; side < 2; side++) {
        canvas->brief.beyond |= keys_to(tiles, house->sides[side]);
        if (heading_of(canvas, house->sides[side]) == NO_HEADING)
            continue;
        VEC_PUSH(&canvas->entries, middle - canvas->offsets[house->onward]);
        canvas->brief.final |= mask_if(house->layout == FUNNEL, mask_of(house->hall));
    }
    if (house->layout != CROSSROADS)
        screen_off(canvas, house, canvas_point(canvas, middle));
}

static bool raise_at(Canvas *canvas, TileId hall, int anchor) {
    for (int try = 0; try < DESIGNS_TRIED; try++) {
        Gatehouse house = {.hall = hall,
                           .clearance = brief_clearance(canvas->problem, hall),
                           .onward = NO_HEADING,
                           .anchor = anchor};
        if (2 * (house.clearance + 1) >= int_min(canvas->width, canvas->height) ||
            !design(canvas, &house))
            return false;
        if (house.onward == NO_HEADING)
            house.onward = random_below(canvas->random, DIRECTIONS);
        if (put_up(canvas, &house)) {
            brief_on(canvas, &house);
            return true;
        }
        if (!house.anchor)
            return false;
    }
    return false;
}

/* Only where no other tile is needed can there be several: each is a crossing of passages. */
bool raise_gatehouse(Canvas *canvas, TileId hall) {
    const Problem *problem = canvas->problem;
    const Brief *brief = &canvas->brief;
    TileMask barring = brief_earlier(problem, problem->palette) |
                       (brief->asked & ~canvas->traits.goals) | brief->locks;
    int missing = quota_wanted(canvas, mask_of(hall)).min, placed = grid_count(&canvas->grid, hall);
    bool several = brief_clearance(problem, hall) < 2 && mask_has(brief->locks, hall);
    if (!mask_has(barring & ~brief->openers, hall) || (missing + placed != 1 && !several))
        return false;
    bool any = false;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, mask_of(hall), spot));)
        any |= raise_at(canvas, hall, spot);
    while (missing-- > 0 && raise_at(canvas, hall, NOWHERE))
        any = true;
    return any;
}
