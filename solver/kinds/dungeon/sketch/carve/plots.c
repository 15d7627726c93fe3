#include "solver/kinds/dungeon/sketch/carve/plots.h"

enum {
    LARGEST_SEED = 6, /* tiles; what is larger is a room of its own */
    LEAST_SIDE = 3,
    CUTS_TRIED = 6,
    HALL_PLOTS = 2,   /* a hall takes as much ground as that many rooms */
    SEED_COST = 1000, /* of a lone pin that a cut leaves between two plots */
};

typedef enum { FREE, TAKEN, SEED } Use;

static void take_around(const Canvas *canvas, uint8_t *uses, int spot) {
    Point at = canvas_point(canvas, spot);
    Rect near = rects_shared(rect_padded((Rect){at, at}, ROOM_GAP), canvas_rect(canvas));
    for (at.y = near.first.y; at.y <= near.last.y; at.y++)
        for (at.x = near.first.x; at.x <= near.last.x; at.x++)
            uses[canvas_spot(canvas, at)] = TAKEN;
}

/* Sorts the open ground that a spot is part of: a few lone tiles are seeds, and all else keeps
 * rooms at a distance. */
static void sort_region(Canvas *canvas, uint8_t *uses, bool *seen, int first) {
    int count = 1;
    bool gated = false;
    seen[canvas->queue[0] = first] = true;
    for (int i = 0; i < count; i++) {
        gated |= mask_has(canvas->brief.gates & ~canvas->traits.warping,
                          canvas->tiles[canvas->queue[i]]);
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = canvas->queue[i] + canvas->offsets[way];
            if (is_open(canvas, next) && !seen[next])
                seen[canvas->queue[count++] = next] = true;
        }
    }
    for (int i = 0; i < count; i++) {
        int spot = canvas->queue[i];
        bool lone = count <= LARGEST_SEED && !gated, hemmed = count > 1;
        for (int way = 0; lone && way < DIRECTIONS; way++)
            hemmed &= canvas->holds[spot + canvas->offsets[way]] >= SHAPED;
        if (lone && !hemmed && uses[spot] == FREE)
            uses[spot] = SEED;
        else if (!lone && open_around(canvas, spot) < DIRECTIONS)
            take_around(canvas, uses, spot);
        else if (!lone)
            uses[spot] = TAKEN;
    }
}

Estate estate_survey(Canvas *canvas) {
    Estate estate = {.canvas = canvas, .sums = NEW(Ground, canvas->size)};
    uint8_t *uses = NEW(uint8_t, canvas->size);
    bool *seen = NEW(bool, canvas->size);
    for (int spot = 0; spot < canvas->size; spot++)
        if (is_open(canvas, spot) && !seen[spot])
            sort_region(canvas, uses, seen, spot);
    for (int y = 0; y < canvas->height; y++) {
        Ground row = {0};
        for (int spot = canvas_spot(canvas, (Point){0, y}), end = spot + canvas->width; spot < end;
             spot++) {
            const Ground *above = &estate.sums[spot - canvas->stride];
            row.taken += uses[spot] == TAKEN;
            row.walls +=
                uses[spot] == FREE && canvas->holds[spot] >= SHAPED && !is_open(canvas, spot);
            row.seeds += uses[spot] == SEED;
            estate.sums[spot] = (Ground){above->taken + row.taken, above->walls + row.walls,
                                         above->seeds + row.seeds};
        }
    }
    free(uses);
    free(seen);
    return estate;
}

void estate_free(Estate *estate) {
    free(estate->sums);
    VEC_FREE(&estate->plots);
}

Ground estate_ground(const Estate *estate, Rect part) {
    int stride = estate->canvas->stride;
    const Ground *all = &estate->sums[canvas_spot(estate->canvas, part.last)];
    const Ground *left = all - rect_width(part), *above = all - rect_height(part) * stride;
    const Ground *corner = above - rect_width(part);
    return (Ground){all->taken - left->taken - above->taken + corner->taken,
                    all->walls - left->walls - above->walls + corner->walls,
                    all->seeds - left->seeds - above->seeds + corner->seeds};
}

int estate_room(const Estate *estate, Rect part) {
    if (rect_area(part) == 0)
        return 0;
    Ground ground = estate_ground(estate, part);
    return rect_area(part) - ground.taken - ground.walls;
}

/* Without the outer rows and columns that no room could have. */
static Rect trimmed(const Estate *estate, Rect part) {
    while (!estate_room(estate, (Rect){part.first, {part.last.x, part.first.y}}))
        part.first.y++;
    while (!estate_room(estate, (Rect){{part.first.x, part.last.y}, part.last}))
        part.last.y--;
    while (!estate_room(estate, (Rect){part.first, {part.first.x, part.last.y}}))
        part.first.x++;
    while (!estate_room(estate, (Rect){{part.last.x, part.first.y}, part.last}))
        part.last.x--;
    return part;
}

/* The columns, or else the rows, from `first` to `last`, counted from the part's own first. */
static Rect slice(Rect part, bool upright, int first, int last) {
    return upright
               ? (Rect){{part.first.x + first, part.first.y}, {part.first.x + last, part.last.y}}
               : (Rect){{part.first.x, part.first.y + first}, {part.last.x, part.first.y + last}};
}

/* The most plots that fit along a side. */
static int capacity(int side) {
    return (side + ROOM_GAP) / (LEAST_SIDE + ROOM_GAP);
}

/* Where the gap should begin, within `allowed`: about at `aim`, and best along pinned walls. */
static int choose_cut(const Estate *estate, Rect part, bool upright, Range allowed, int aim) {
    Random *random = estate->canvas->random;
    int spread = 1 + (allowed.max - allowed.min) / 8, best = 0, least = FAR;
    for (int try = 0; try < CUTS_TRIED && least > 0; try++) {
        int cut = int_clamp(aim + random_between(random, -spread - try, spread + try), allowed.min,
                            allowed.max);
        Ground gap = estate_ground(estate, slice(part, upright, cut, cut + ROOM_GAP - 1));
        int cost = SEED_COST * gap.seeds + estate_ground(estate, part).walls - gap.walls;
        best = cost < least ? cut : best;
        least = int_min(least, cost);
    }
    return best;
}

static bool split(Estate *estate, Rect part, bool upright, int count, int halls) {
    Random *random = estate->canvas->random;
    int side = upright ? rect_width(part) : rect_height(part);
    int across = upright ? rect_height(part) : rect_width(part);
    int first = count / 2 + (count % 2 && random_percent(random, 50));
    first = count > 4 ? random_between(random, (count + 2) / 3, 2 * count / 3) : first;
    int first_halls = (halls * first + random_below(random, count)) / count;
    Range allowed = {first_halls ? estate->hall_side : LEAST_SIDE,
                     side - ROOM_GAP - (halls > first_halls ? estate->hall_side : LEAST_SIDE)};
    if (allowed.min > allowed.max)
        return false;
    int cut =
        choose_cut(estate, part, upright, allowed, (side + ROOM_GAP) * first / count - ROOM_GAP);
    Rect before = slice(part, upright, 0, cut - 1),
         after = slice(part, upright, cut + ROOM_GAP, side - 1);
    int64_t ground = estate_room(estate, before) + ROOM_GAP * across;
    int64_t whole = ground + estate_room(estate, after) + ROOM_GAP * across;
    first = (int)((2 * ground * count + whole) / (2 * whole));
    first = int_max(first, count - capacity(side - cut - ROOM_GAP) * int_max(1, capacity(across)));
    first = int_clamp(int_min(first, capacity(cut) * int_max(1, capacity(across))), 1, count - 1);
    estate_divide(estate, before, first, first_halls);
    estate_divide(estate, after, count - first, halls - first_halls);
    return true;
}

void estate_divide(Estate *estate, Rect part, int count, int halls) {
    if (!estate_room(estate, part))
        return;
    part = trimmed(estate, part);
    count = int_max(count, halls);
    bool upright = rect_width(part) * random_between(estate->canvas->random, 85, 105) >
                   rect_height(part) * 100;
    if (count <= (halls == 1 ? HALL_PLOTS : 1) || (!split(estate, part, upright, count, halls) &&
                                                   !split(estate, part, !upright, count, halls)))
        VEC_PUSH(&estate->plots, (Plot){part, halls > 0});
}
