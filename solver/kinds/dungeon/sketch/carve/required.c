#include "solver/kinds/dungeon/sketch/carve/required.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

enum { LONGEST_SHIFT = 4, HALL_PERCENT = 25, MASSIF_PERCENT = 80 };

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

/* Puts one of the tiles that a rule still needs on a spot that holds none. */
static void fill_with(Canvas *canvas, TileMask tiles, int spot) {
    const Rule *rule = quota_rule_for(canvas, tiles);
    if (rule && quota_missing(canvas, rule) && canvas->tiles[spot] <= TILE_FLOOR)
        canvas_place(canvas, spot, rule->tiles[0]);
}

/* A nook's mirror images are dead ends, unless something is in each: an end that is there already,
 * or whatever can lie anywhere. */
static void fill_mirrored_nooks(Canvas *canvas) {
    const Brief *brief = &canvas->brief;
    if (!canvas->mirrors || brief->dead_ends.max > 0 || canvas->mending ||
        canvas->attempt % 2 == 0 || !quota_wanted(canvas, brief->nooks).min)
        return;
    int spot = canvas_find(
        canvas, random_percent(canvas->random, 50) ? canvas->traits.starts : canvas->traits.exits,
        NOWHERE);
    spot = spot ? spot : canvas_spot(canvas, canvas_random_point(canvas, 2));
    TileMask fillers = canvas->traits.free & ~brief->halls & ~brief->gates;
    for (int mirror = 0; mirror <= canvas->mirrors; mirror++)
        fill_with(canvas, mirror ? fillers : brief->nooks,
                  mirror < canvas->mirrors ? canvas_image(canvas, spot, mirror) : spot);
}

static void require_border(Canvas *canvas) {
    for (Point at = {0}; at.y < canvas->height; at.y++) {
        int step = at.y == 0 || at.y == canvas->height - 1 ? 1 : int_max(1, canvas->width - 1);
        for (at.x = 0; at.x < canvas->width; at.x += step)
            canvas_shape(canvas, canvas_spot(canvas, at), TILE_WALL, SHAPED);
    }
}

/* Holds a region as rock, but for as much of its rim as can be spared. */
static void require_massif(Canvas *canvas, Rect region, int walls) {
    Rect rock = region;
    for (int side = random_below(canvas->random, DIRECTIONS), left = DIRECTIONS; left > 0;
         side++, left--) {
        Rect less = rock;
        int *edges[] = {&less.first.y, &less.first.x, &less.last.y, &less.last.x};
        *edges[side % DIRECTIONS] += side % DIRECTIONS < 2 ? 1 : -1;
        rock = rect_area(less) >= walls ? less : rock;
    }
    for (Point at = rock.first; at.y <= rock.last.y; at.y++)
        for (at.x = rock.first.x; at.x <= rock.last.x; at.x++)
            canvas_shape(canvas, canvas_spot(canvas, at), TILE_WALL, SHAPED);
}

/* A part of the map that may have no wall, or no floor, is drawn so. One that may have few begins
 * as a hall, since rooms and tunnels that are worn down to that leave a rubble of pillars. One that
 * needs many is kept clear of by every second sketch; the others can find a way through it. */
static void require_regions(Canvas *canvas) {
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules) {
        if (!rule->has_region || rule->tiles[0] > TILE_FLOOR ||
            !problem_in_force(canvas->problem, rule))
            continue;
        Rect region = rects_shared(rule->region, canvas_rect(canvas));
        int area = rect_area(region);
        bool none = rule->range.max == 0, all = rule->range.min >= area;
        TileId tile = (rule->tiles[0] == TILE_WALL) == all ? TILE_WALL : TILE_FLOOR;
        for (Point at = region.first; (none || all) && at.y <= region.last.y; at.y++)
            for (at.x = region.first.x; at.x <= region.last.x; at.x++)
                canvas_shape(canvas, canvas_spot(canvas, at), tile, SHAPED);
        if (canvas->mending || area == 0)
            continue;
        Range walls = walls_counted(rule, region);
        if (100 * (int64_t)walls.max < HALL_PERCENT * area)
            canvas_carve_rect(canvas, region, LOOSE);
        else if (100 * (int64_t)walls.min >= MASSIF_PERCENT * area && canvas->attempt % 2 == 0)
            require_massif(canvas, region, walls.min);
    }
}

int walls_within(Canvas *canvas, Point middle, int reach, bool clear) {
    int walls = 0;
    Rect around = rects_shared(rect_padded((Rect){middle, middle}, reach), canvas_rect(canvas));
    for (Point at = around.first; at.y <= around.last.y; at.y++) {
        for (at.x = around.first.x; at.x <= around.last.x; at.x++) {
            int spot = canvas_spot(canvas, at);
            if (point_distance(at, middle) > reach)
                continue;
            if (clear)
                canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
            else if (is_wall(canvas, spot) && canvas->holds[spot] >= SHAPED)
                return FAR;
            walls += is_wall(canvas, spot);
        }
    }
    return canvas_contains(canvas, middle, 1) ? walls : FAR;
}

/* How well a side would serve as a nook's one way out. */
static int merit_as_mouth(const Canvas *canvas, int spot) {
    if (canvas->holds[spot] >= SHAPED)
        return is_open(canvas, spot) ? 3 : 0;
    return 1 + is_open(canvas, spot);
}

/* False if more than one side is held open. */
static bool require_nook(Canvas *canvas, int spot) {
    Lot mouth = {0};
    int held_open = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int side = spot + canvas->offsets[way];
        held_open += canvas->holds[side] >= SHAPED && !is_wall(canvas, side);
        lot_offer(&mouth, canvas->random, side, -merit_as_mouth(canvas, side), 1);
    }
    for (int way = 0; held_open <= 1 && way < DIRECTIONS; way++) {
        int side = spot + canvas->offsets[way];
        canvas_shape(canvas, side, side == mouth.spot ? TILE_FLOOR : TILE_WALL, SHAPED);
    }
    return held_open <= 1;
}

/* A gate that stands alone gets its frame, and floor before and behind it. */
static void require_doorway(Canvas *canvas, int door) {
    const Tile *kind = &canvas->problem->level->tiles.tiles[canvas->tiles[door]];
    int first = kind->oneway    ? (int)kind->direction
                : kind->carries ? (int)kind->carried
                                : random_below(canvas->random, 2);
    for (int axis = first; axis < first + (kind->oneway || kind->carries ? 1 : 2); axis++) {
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

bool require_surroundings(Canvas *canvas, int spot) {
    TileId tile = canvas->tiles[spot];
    Point at = canvas_point(canvas, spot);
    if (!mask_has(canvas->brief.halls, tile))
        return !mask_has(canvas->brief.nooks, tile) || require_nook(canvas, spot);
    int reach = brief_clearance(canvas->problem, tile);
    return walls_within(canvas, at, reach, false) < FAR &&
           walls_within(canvas, at, reach, true) < FAR;
}

/* Puts a tile that has lost its clear ground close by, so that it stays in its zone. */
static void shift_to_clear_ground(Canvas *canvas, Point from, TileId tile) {
    Rect near = rects_shared(rect_padded((Rect){from, from}, LONGEST_SHIFT), canvas_rect(canvas));
    int reach = brief_clearance(canvas->problem, tile);
    Lot lot = {0};
    for (Point at = near.first; at.y <= near.last.y; at.y++) {
        for (at.x = near.first.x; at.x <= near.last.x; at.x++) {
            int spot = canvas_spot(canvas, at);
            int walls = is_open(canvas, spot) ? walls_within(canvas, at, reach, false) : FAR;
            if (walls < FAR && quota_permits(canvas, NULL, tile, spot))
                lot_offer(&lot, canvas->random, spot, 2 * walls + point_distance(at, from), 1);
        }
    }
    if (lot.spot) {
        canvas_place(canvas, lot.spot, tile);
        require_surroundings(canvas, lot.spot);
    }
}

static bool stands_alone(const Canvas *canvas, int spot) {
    return !has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), canvas->tiles[spot], 1);
}

/* A tile that is not fixed, and can't be given what it needs, is taken up to be placed afresh. */
static void require_tiles(Canvas *canvas) {
    const Brief *brief = &canvas->brief;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, brief->halls | brief->nooks, spot));) {
        TileId tile = canvas->tiles[spot];
        if (require_surroundings(canvas, spot) || canvas->holds[spot] == FIXED)
            continue;
        canvas_remove(canvas, spot);
        if (mask_has(brief->halls, tile))
            shift_to_clear_ground(canvas, canvas_point(canvas, spot), tile);
    }
}

void frame_doorways(Canvas *canvas) {
    const Brief *brief = &canvas->brief;
    TileMask framed = brief->gates & ~canvas->traits.warping & ~canvas->traits.pushable;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, framed, spot));)
        if (stands_alone(canvas, spot) || !mask_has(brief->terrain, canvas->tiles[spot]))
            require_doorway(canvas, spot);
}

void draw_required(Canvas *canvas) {
    mirror_fixed(canvas);
    require_ends(canvas);
    fill_mirrored_nooks(canvas);
    if (canvas->brief.border)
        require_border(canvas);
    require_regions(canvas);
    require_tiles(canvas);
}
