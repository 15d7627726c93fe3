/* Moves that make or unmake a whole room or set piece, which single tiles would be slow to do. */
#include "solver/kinds/dungeon/anneal/moves.h"
#include "solver/kinds/dungeon/rules/stencil.h"

enum { ROOM_REACH = 14, COLLAPSE_PASSES = 4, CHAMBER_MIN = 3, CHAMBER_MAX = 6, PORCH_MAX = 5 };

static bool is_roomy(const Draft *draft, int spot) {
    for (int way = 0; draft_is_open(draft, spot) && way < DIRECTIONS; way++) {
        int one = draft->offsets[way], other = draft->offsets[(way + 1) % DIRECTIONS];
        if (draft_is_open(draft, spot + one) && draft_is_open(draft, spot + other) &&
            draft_is_open(draft, spot + one + other))
            return true;
    }
    return false;
}

/* The rectangle around the roomy ground that a spot is part of, as far as it is near. */
static Rect room_around(Aim *aim, int spot) {
    Draft *draft = aim->draft;
    Point centre = draft_point(draft, spot);
    Rect room = {centre, centre};
    int count = 1;
    aim->marks[draft->queue[0] = spot] = ++aim->ledger->marking;
    for (int i = 0; i < count; i++) {
        Point at = draft_point(draft, draft->queue[i]);
        room = (Rect){{int_min(room.first.x, at.x), int_min(room.first.y, at.y)},
                      {int_max(room.last.x, at.x), int_max(room.last.y, at.y)}};
        for (int way = 0; point_distance(at, centre) < ROOM_REACH && way < DIRECTIONS; way++) {
            int next = draft->queue[i] + draft->offsets[way];
            if (aim->marks[next] != aim->ledger->marking && is_roomy(draft, next))
                aim->marks[draft->queue[count++] = next] = aim->ledger->marking;
        }
    }
    draft->problem->steps += 3 * count;
    return room;
}

/* Row by row from one corner, so that what is left runs straight along the other sides. */
bool move_collapse(Aim *aim) {
    Draft *draft = aim->draft;
    if (!is_roomy(draft, aim->spot))
        return false;
    Rect room = room_around(aim, aim->spot);
    int width = room.last.x - room.first.x + 1, area = width * (room.last.y - room.first.y + 1);
    bool backwards = random_percent(aim->random, 50);
    for (int pass = 0, edits = -1; pass < COLLAPSE_PASSES && edits < draft->edits.count; pass++) {
        edits = draft->edits.count;
        for (int i = 0; i < area; i++) {
            int index = backwards != pass % 2 ? area - 1 - i : i;
            int spot =
                draft_spot(draft, room.first) + index / width * draft->stride + index % width;
            if (aim->marks[spot] == aim->ledger->marking && draft->ground[spot] == GROUND_FLOOR &&
                draft_ways_meeting(draft, spot) == 1)
                draft_shape(draft, spot, TILE_WALL);
        }
        draft->problem->steps += area;
    }
    aim->hope = 1;
    return true;
}

/* Where a short passage from the spot ends; the spot itself if there is no rock that way. */
static int dig_porch(Aim *aim, Direction way) {
    Draft *draft = aim->draft;
    int met = NO_PLACE, spot = aim->spot;
    int length = rock_ahead(draft, spot, way, random_between(aim->random, 3, PORCH_MAX), &met);
    for (int i = 0; i < length && draft_shape(draft, spot + draft->offsets[way], TILE_FLOOR); i++)
        spot += draft->offsets[way];
    return spot;
}

bool move_chamber(Aim *aim) {
    Draft *draft = aim->draft;
    if (!draft_is_open(draft, aim->spot))
        aim->spot = aim_anywhere(aim);
    if (!draft_is_open(draft, aim->spot))
        return false;
    Direction way = (Direction)random_below(aim->random, DIRECTIONS);
    int along = draft->offsets[way], across = draft->offsets[(way + 1) % DIRECTIONS];
    int door = dig_porch(aim, way), depth = random_between(aim->random, CHAMBER_MIN, CHAMBER_MAX);
    int width = random_between(aim->random, CHAMBER_MIN, CHAMBER_MAX);
    int left = random_below(aim->random, width);
    for (int y = 0; y < depth; y++, door += along) {
        if (!draft_is_open(draft, door) && !draft_shape(draft, door, TILE_FLOOR))
            return y >= CHAMBER_MIN;
        for (int side = -1; side <= 1; side += 2)
            for (int x = 1; x <= (side < 0 ? left : width - 1 - left) &&
                            draft_shape(draft, door + side * x * across, TILE_FLOOR);
                 x++)
                continue;
    }
    aim->hope = 1;
    return true;
}

/* Of a few places, the one that is most like the shape already. */
static bool find_likeness(Aim *aim, const Stencil *stencil, const Shape **shape, Point *anchor) {
    const Grid *map = aim->draft->map;
    int least = stencil->size + 1;
    for (int try = 1 << random_between(aim->random, 2, 8); try > 0; try--) {
        const Shape *tried = &stencil->shapes[random_below(aim->random, stencil->shape_count)];
        Point at = draft_point(aim->draft, aim_anywhere(aim));
        Rect frame;
        int wrong = stencil_fits(stencil, tried, map, at, &frame)
                        ? stencil_mismatch(stencil, tried, map, at, least)
                        : 0;
        if (wrong > 0 && wrong < least)
            least = wrong, *shape = tried, *anchor = at;
        aim->draft->problem->steps += 4;
    }
    return *shape != NULL;
}

/* A tile that a `count` rule speaks of may have to be fetched, and not made. */
static bool stamp_cell(Aim *aim, int spot, TileId tile, bool fetch) {
    Draft *draft = aim->draft;
    if (draft_tile(draft, spot) == tile)
        return true;
    int from = fetch && tile > TILE_FLOOR ? any_feature(aim, mask_of(tile)) : NO_PLACE;
    return draft_is_plain(draft, spot) && draft_put(draft, spot, tile) &&
           (!from || draft_put(draft, from, TILE_FLOOR));
}

bool move_stamp(Aim *aim) {
    Stencil *stencil = stencil_of(aim->draft->problem->level, aim->meter->gauge.rule);
    const Shape *shape = NULL;
    Point anchor = {0};
    bool stamped = find_likeness(aim, stencil, &shape, &anchor);
    bool fetch = random_percent(aim->random, 50);
    for (int i = 0; stamped && i < stencil->size; i++)
        stamped = stamp_cell(aim, draft_spot(aim->draft, stencil_point(shape, i, anchor)),
                             shape->cells[i].tile, fetch);
    aim->draft->problem->steps += 20 * stencil->size;
    free(stencil);
    return stamped;
}
