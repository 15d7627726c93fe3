/* The first pass: what the rules and the pins dictate, before any taste comes into it. */
#include "solver/kinds/dungeon/sketch/canvas.h"

enum { ALTAR_TRIES = 40 };

static void mirror_fixed(Canvas *canvas) {
    for (int spot = 0; canvas->symmetry && spot < canvas->size; spot++)
        if (canvas->holds[spot] == FIXED && canvas->tiles[spot] != FENCE)
            canvas_shape_images(canvas, spot, is_wall(canvas, spot) ? TILE_WALL : TILE_FLOOR,
                                SHAPED);
}

/* A spot on one side of the map, away from the corners if there is room. */
static int on_side(Canvas *canvas, Direction side) {
    Point at = canvas_random_point(canvas, 1);
    at.x = side == WEST ? 0 : side == EAST ? canvas->width - 1 : at.x;
    at.y = side == NORTH ? 0 : side == SOUTH ? canvas->height - 1 : at.y;
    return canvas_spot(canvas, at);
}

/* The side across from a spot on the edge; any side for one that is not. */
static Direction side_across(Canvas *canvas, int spot) {
    int first = random_below(canvas->random, DIRECTIONS);
    for (int way = first; spot != NOWHERE && way < first + DIRECTIONS; way++)
        if (canvas->tiles[spot + canvas->offsets[way % DIRECTIONS]] == FENCE)
            return direction_opposite((Direction)(way % DIRECTIONS));
    return (Direction)first;
}

static void require_ends(Canvas *canvas) {
    const Problem *problem = canvas->problem;
    for (int end = TILE_START; end <= TILE_EXIT; end++) {
        Point corner = {0};
        if (problem_find(problem, &RULE_CORNERS.type) &&
            corner_of(problem->level, (TileId)end, &corner) && canvas_contains(canvas, corner, 0))
            canvas_place(canvas, canvas_spot(canvas, corner), (TileId)end);
    }
    for (int end = TILE_START; end <= TILE_EXIT && problem_find(problem, &RULE_OPPOSITE_EDGES.type);
         end++) {
        int other = canvas_find(canvas, mask_of(TILE_START + TILE_EXIT - end), NOWHERE);
        if (!canvas_find(canvas, mask_of(end), NOWHERE))
            canvas_place(canvas, on_side(canvas, side_across(canvas, other)), (TileId)end);
    }
}

static void require_border(Canvas *canvas) {
    for (Point at = {0}; at.y < canvas->height; at.y++)
        for (at.x = 0; at.x < canvas->width; at.x++)
            if (!canvas_contains(canvas, at, 1))
                canvas_shape(canvas, canvas_spot(canvas, at), TILE_WALL, SHAPED);
}

/* With `clear`, holds the ground around an altar open; else says whether that could be done. */
static bool altar_ground(Canvas *canvas, Point altar, bool clear) {
    for (int dy = -ALTAR_CLEARANCE; dy <= ALTAR_CLEARANCE; dy++) {
        for (int dx = abs(dy) - ALTAR_CLEARANCE; dx <= ALTAR_CLEARANCE - abs(dy); dx++) {
            Point at = {altar.x + dx, altar.y + dy};
            int spot = canvas_spot(canvas, at);
            if (!canvas_contains(canvas, at, 0))
                continue;
            if (clear)
                canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
            else if (is_wall(canvas, spot) && canvas->holds[spot] >= SHAPED)
                return false;
        }
    }
    return canvas_contains(canvas, altar, 1);
}

/* How well a side would serve as a nook's one way out. */
static int merit_as_mouth(const Canvas *canvas, int spot) {
    if (canvas->holds[spot] >= SHAPED)
        return is_open(canvas, spot) ? 3 : 0;
    return 1 + is_open(canvas, spot);
}

/* False if more than one side is held open. */
static bool require_nook(Canvas *canvas, int gem) {
    Lot mouth = {0};
    int held_open = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int side = gem + canvas->offsets[way];
        held_open += canvas->holds[side] >= SHAPED && !is_wall(canvas, side);
        lot_offer(&mouth, canvas->random, side, -merit_as_mouth(canvas, side), 1);
    }
    for (int way = 0; held_open <= 1 && way < DIRECTIONS; way++) {
        int side = gem + canvas->offsets[way];
        canvas_shape(canvas, side, side == mouth.spot ? TILE_FLOOR : TILE_WALL, SHAPED);
    }
    return held_open <= 1;
}

/* A pinned door gets its frame, and floor before and behind it. */
static void require_doorway(Canvas *canvas, int door) {
    int first = random_below(canvas->random, 2);
    for (int axis = first; axis < first + 2; axis++) {
        int along = canvas->offsets[axis % 2], across = canvas->offsets[(axis + 1) % 2];
        if (!merit_as_mouth(canvas, door + along) || !merit_as_mouth(canvas, door - along) ||
            merit_as_mouth(canvas, door + across) > 1 || merit_as_mouth(canvas, door - across) > 1)
            continue;
        for (int sign = -1; sign <= 1; sign += 2) {
            canvas_shape(canvas, door + sign * along, TILE_FLOOR, SHAPED);
            canvas_shape(canvas, door + sign * across, TILE_WALL, SHAPED);
        }
        return;
    }
}

/* A tile that is not fixed, and can't be given what it needs, is taken up to be placed afresh. */
static void require_tiles(Canvas *canvas) {
    TileMask fussy =
        mask_if(canvas->hall, mask_of(TILE_ALTAR)) | mask_if(canvas->nook, mask_of(TILE_GEM));
    for (int spot = NOWHERE; (spot = canvas_find(canvas, fussy, spot));) {
        bool altar = canvas->tiles[spot] == TILE_ALTAR;
        if (altar ? !altar_ground(canvas, canvas_point(canvas, spot), false)
                  : !require_nook(canvas, spot))
            canvas_remove(canvas, spot);
        else if (altar)
            altar_ground(canvas, canvas_point(canvas, spot), true);
    }
    for (int spot = NOWHERE;
         !canvas->mending && (spot = canvas_find(canvas, canvas->traits.spending, spot));)
        require_doorway(canvas, spot);
}

/* In a sketch, it should be as far from the exit as the last leg wants; in a mend, where there is
 * least to dig. */
static int altar_shortfall(Canvas *canvas, Point at, int try) {
    const Rule *legs = problem_find(canvas->problem, &RULE_MIN_LEG.type);
    int exit = canvas_find(canvas, canvas->traits.exits, NOWHERE), spot = canvas_spot(canvas, at);
    int wanted = legs && exit ? rule_leg(legs, 2, &canvas->problem->pins) : 0;
    if (!canvas->mending) /* walls will add to the distance, by more or less */
        wanted = int_min(wanted, canvas->width + canvas->height - 4) * (1 + try % 2) / 3;
    int shortfall = exit ? int_max(0, wanted - point_distance(at, canvas_point(canvas, exit))) : 0;
    return shortfall + (canvas->mending
                            ? walls_around(canvas, spot) +
                                  has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot),
                                                TILE_WALL, ALTAR_CLEARANCE)
                            : 0);
}

static bool place_altar(Canvas *canvas, const Rule *rule) {
    Lot lot = {0};
    Rect region = count_region(rule, &canvas->problem->pins);
    int margin = canvas->small ? 1 : 3;
    for (int try = 0;
         try < ALTAR_TRIES + (lot.spot ? 0 : canvas->size) && (!lot.spot || lot.shortfall); try++) {
        Point at = canvas_random_point(canvas, try < ALTAR_TRIES ? margin : 1);
        if (rect_contains(region, at) && (!canvas->hall || altar_ground(canvas, at, false)) &&
            quota_allows(canvas, rule, canvas_spot(canvas, at)))
            lot_offer(&lot, canvas->random, canvas_spot(canvas, at),
                      altar_shortfall(canvas, at, canvas->attempt), 1);
    }
    if (lot.spot == NOWHERE)
        return false;
    canvas_place(canvas, lot.spot, TILE_ALTAR);
    if (canvas->hall)
        altar_ground(canvas, canvas_point(canvas, lot.spot), true);
    return true;
}

void hold_only_required(Canvas *canvas) {
    for (int spot = 0; spot < canvas->size; spot++)
        canvas->holds[spot] = canvas->holds[spot] == FIXED ? FIXED : LOOSE;
    mirror_fixed(canvas);
    for (int spot = 0; spot < canvas->size; spot++)
        if (canvas->tiles[spot] > TILE_FLOOR)
            canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
    if (problem_find(canvas->problem, &RULE_BORDER.type))
        require_border(canvas);
    require_tiles(canvas);
}

void draw_required(Canvas *canvas) {
    mirror_fixed(canvas);
    require_ends(canvas);
    if (problem_find(canvas->problem, &RULE_BORDER.type))
        require_border(canvas);
    require_tiles(canvas);
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));)
        while (rule->tiles[0] == TILE_ALTAR && quota_missing(canvas, rule) &&
               place_altar(canvas, rule))
            continue;
    for (int spot = NOWHERE;
         !canvas->mending && (spot = canvas_find(canvas, mask_of(TILE_ALTAR), spot));)
        if (canvas->hall || !canvas->small)
            carve_hall(canvas, canvas_point(canvas, spot));
}
