#include "solver/kinds/dungeon/sketch/carve/walls.h"

#include "solver/kinds/dungeon/sketch/carve/join.h"

enum { ROUNDS = 4 };

static inline bool is_thin(const Canvas *canvas, int spot) {
    return is_wall(canvas, spot) && walls_around(canvas, spot) < 2;
}

static bool needs_prop(const Canvas *canvas, int spot) {
    return is_thin(canvas, spot) && canvas->holds[spot] != LOOSE &&
           !is_thin_on_purpose(&canvas->problem->level->pins, canvas_point(canvas, spot));
}

/* Removes loose thin walls, and those that this leaves thin in turn. Says whether any that is held
 * is thin. */
static bool erode(Canvas *canvas) {
    bool held = false;
    IntList doubtful = {0};
    for (int first = canvas->stride; first < canvas->size - canvas->stride; first++) {
        if (is_thin(canvas, first))
            VEC_PUSH(&doubtful, first);
        while (doubtful.count > 0) {
            int spot = doubtful.items[--doubtful.count];
            held |= is_thin(canvas, spot) && canvas->holds[spot] != LOOSE;
            if (!is_thin(canvas, spot) || canvas->holds[spot] != LOOSE)
                continue;
            canvas_carve(canvas, spot);
            for (int way = 0; way < DIRECTIONS; way++)
                VEC_PUSH(&doubtful, spot + canvas->offsets[way]);
        }
    }
    VEC_FREE(&doubtful);
    return held;
}

static int cost_to_fill(const Canvas *canvas, int spot) {
    if (is_wall(canvas, spot))
        return 0;
    if (canvas->holds[spot] >= SHAPED || canvas->tiles[spot] != TILE_FLOOR)
        return FAR;
    return canvas_can_close(canvas, spot) ? 1 : 4;
}

/* Makes a thin wall part of a 2x2 block; failing that, gives it the neighbours that it can have. */
static void prop(Canvas *canvas, int spot) {
    Lot lot = {0};
    for (int way = 0; way < DIRECTIONS; way++) {
        int a = canvas->offsets[way], b = canvas->offsets[(way + 1) % DIRECTIONS];
        int cost = cost_to_fill(canvas, spot + a) + cost_to_fill(canvas, spot + b) +
                   cost_to_fill(canvas, spot + a + b);
        if (cost < FAR)
            lot_offer(&lot, canvas->random, way + 1, cost, 1);
    }
    if (lot.spot) {
        int a = canvas->offsets[lot.spot - 1], b = canvas->offsets[lot.spot % DIRECTIONS];
        int block[] = {spot + a, spot + b, spot + a + b};
        for (int i = 0; i < LENGTH(block); i++)
            canvas_shape(canvas, block[i], TILE_WALL, PROPPING);
    }
    for (int way = 0; way < DIRECTIONS && is_thin(canvas, spot); way++)
        if (cost_to_fill(canvas, spot + canvas->offsets[way]) < FAR)
            canvas_shape(canvas, spot + canvas->offsets[way], TILE_WALL, PROPPING);
}

static bool prop_all(Canvas *canvas) {
    bool any = false;
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        if (needs_prop(canvas, spot)) {
            prop(canvas, spot);
            any = true;
        }
    }
    return any;
}

/* A speck of floor that nobody asked for is better filled than joined up. */
static void fill_specks(Canvas *canvas) {
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
        if (canvas->tiles[spot] == TILE_FLOOR && canvas->holds[spot] == LOOSE &&
            open_around(canvas, spot) == 0)
            canvas_shape(canvas, spot, TILE_WALL, LOOSE);
}

bool thicken_walls(Canvas *canvas) {
    return canvas->thick && erode(canvas) && prop_all(canvas);
}

void repair_walls(Canvas *canvas, int loop_percent) {
    if (canvas->thick && canvas->mending)
        prop_all(canvas);
    for (int round = 0; round < ROUNDS; round++) {
        if (canvas->connected)
            fill_specks(canvas);
        join_regions(canvas, round ? 0 : loop_percent);
        if (!canvas->thick || !erode(canvas) || round == ROUNDS - 1 || !prop_all(canvas))
            break;
    }
}

static bool can_fill(const Canvas *canvas, int spot) {
    return canvas->tiles[spot] == TILE_FLOOR && canvas->holds[spot] == LOOSE &&
           walls_around(canvas, spot) >= (canvas->thick ? 2 : 1) && canvas_can_close(canvas, spot);
}

static int count_walls(const Canvas *canvas, Rect part) {
    int walls = 0;
    for (int y = part.first.y; y <= part.last.y; y++) {
        const TileId *row = canvas->tiles + canvas_spot(canvas, (Point){0, y});
        for (int x = part.first.x; x <= part.last.x; x++)
            walls += row[x] == TILE_WALL;
    }
    return walls;
}

/* Whether opening a spot would carry a corridor on into a dead end. */
static bool makes_stub(const Canvas *canvas, int spot) {
    for (int way = 0; open_around(canvas, spot) == 1 && way < DIRECTIONS; way++)
        if (is_open(canvas, spot + canvas->offsets[way]))
            return open_around(canvas, spot + canvas->offsets[way]) == 1;
    return false;
}

static bool faces_a_room(const Canvas *canvas, int spot) {
    for (int way = 0; way < DIRECTIONS; way++) {
        int step = canvas->offsets[way];
        if (is_open(canvas, spot + step) && is_open(canvas, spot + 2 * step) &&
            open_around(canvas, spot + 2 * step) == DIRECTIONS)
            return true;
    }
    return false;
}

/* Which walls may go. Each is tried when the one before it does not do. */
typedef enum {
    WIDEN_ROOMS, /* for a corridor that is widened becomes one room more */
    WIDEN_ANY,
    BREAK_THROUGH,
} Force;

static bool may_open(const Canvas *canvas, int spot, Force force) {
    if (force == BREAK_THROUGH)
        return canvas_can_open(canvas, spot);
    return canvas_can_wear(canvas, spot, TILE_FLOOR) && !makes_stub(canvas, spot) &&
           (force == WIDEN_ANY || faces_a_room(canvas, spot));
}

/* A rectangle, and the walls that it should have. */
typedef struct {
    Rect rect;
    Range walls;
    const bool *spared; /* for each spot; or NULL */
} Part;

/* One round of wearing rooms away, or out, from their edges. Whole rows go at a time, so that rooms
 * stay square. Returns the walls that there then are. */
static int wear(Canvas *canvas, const Part *within, int walls, Force force) {
    Rect part = within->rect;
    Range wanted = within->walls;
    int columns = rect_width(part), area = columns * rect_height(part);
    int first = random_below(canvas->random, area), chance = canvas->look == LOOK_CAVES ? 60 : 100;
    bool fill = walls < wanted.min, *touched = NEW(bool, canvas->size);
    for (int i = 0; i < area && (fill ? walls < wanted.min : walls > wanted.max); i++) {
        int cell = (first + i) % area;
        Point at = {part.first.x + cell % columns, part.first.y + cell / columns};
        int spot = canvas_spot(canvas, at);
        if (touched[spot - canvas->stride] || (within->spared && within->spared[spot]) ||
            !(fill ? can_fill(canvas, spot) : may_open(canvas, spot, force)) ||
            !random_percent(canvas->random, chance))
            continue;
        canvas_shape(canvas, spot, fill ? TILE_WALL : TILE_FLOOR, LOOSE);
        touched[spot] = true;
        walls += (fill ? 1 : -1) * (1 + canvas->mirrors);
    }
    free(touched);
    canvas->problem->steps += area;
    return canvas->mirrors ? count_walls(canvas, part) : walls;
}

static void balance_part(Canvas *canvas, const Part *part) {
    Range wanted = part->walls;
    int walls = count_walls(canvas, part->rect);
    bool too_few = walls < wanted.min;
    Force first = canvas->brief.rooms.max < RANGE_OPEN ? WIDEN_ROOMS : WIDEN_ANY;
    for (Force force = first; force <= BREAK_THROUGH; force++) {
        for (int before = -1; walls != before &&
                              (too_few ? walls < wanted.min : walls > wanted.max) &&
                              !job_expired(canvas->problem->job);) {
            before = walls;
            walls = wear(canvas, part, walls, force);
        }
    }
}

/* Returns which spots they cover, for the caller to free; or NULL if no rule counts walls. */
static bool *balance_regions(Canvas *canvas) {
    bool *counted = NULL;
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules) {
        if (!dungeon_rule_is(rule, &RULE_COUNT) || rule->tiles[0] > TILE_FLOOR ||
            !problem_in_force(canvas->problem, rule))
            continue;
        Rect part = rects_shared(count_region(rule, &canvas->problem->pins), canvas_rect(canvas));
        if (!rects_overlap(part, part))
            continue;
        balance_part(canvas, &(Part){part, walls_counted(rule, part), NULL});
        counted = counted ? counted : NEW(bool, canvas->size);
        for (Point at = part.first; at.y <= part.last.y; at.y++)
            for (at.x = part.first.x; at.x <= part.last.x; at.x++)
                counted[canvas_spot(canvas, at)] = true;
    }
    return counted;
}

/* Where a hall takes half of the floor, seeds differ mostly in where the rest of it goes. */
static bool should_spend_floor(const Canvas *canvas) {
    int area = canvas->width * canvas->height;
    return area < CRAMPED_AREA && 2 * canvas->walls.min >= area && canvas->thick &&
           !canvas->mending && canvas->look != LOOK_TUNNELS;
}

void balance_walls(Canvas *canvas) {
    Range wanted = canvas->walls;
    wanted.min += wanted.min > 0 && wanted.min < wanted.max; /* a nook may still be dug */
    if (canvas->brief.dead_ends.max < RANGE_OPEN &&
        wanted.max < canvas->size) /* and dead ends filled */
        wanted.max -= int_clamp((wanted.max - wanted.min) / 2, 0, canvas->size / 50);
    if (should_spend_floor(canvas))
        wanted.max = int_min(wanted.max, wanted.min + random_between(canvas->random, 1, 9));
    bool *counted = balance_regions(canvas);
    /* What the whole map lacks is made up outside those, as far as it can be. */
    if (counted && range_is_bounded(wanted))
        balance_part(canvas, &(Part){canvas_rect(canvas), wanted, counted});
    if (range_is_bounded(wanted))
        balance_part(canvas, &(Part){canvas_rect(canvas), wanted, NULL});
    free(counted);
}

static bool is_dead_end(const Canvas *canvas, int spot) {
    return canvas->tiles[spot] == TILE_FLOOR && open_around(canvas, spot) == 1;
}

/* Fills a dead end back to where it branched off, and returns the spot at which it stopped. */
static int fill_branch(Canvas *canvas, int spot) {
    while (can_fill(canvas, spot) && open_around(canvas, spot) == 1) {
        canvas_shape(canvas, spot, TILE_WALL, LOOSE);
        int way = 0;
        while (way < DIRECTIONS - 1 && !is_open(canvas, spot + canvas->offsets[way]))
            way++;
        spot += canvas->offsets[way];
    }
    return spot;
}

/* Whether a spot is open, or is a loose wall with at most that many open spots beside it. */
static bool opens_onto(const Canvas *canvas, int spot, int most) {
    return is_open(canvas, spot) || (is_wall(canvas, spot) && canvas->holds[spot] == LOOSE &&
                                     open_around(canvas, spot) <= most);
}

/* Makes it part of an open square of four: on a side where that uncovers nothing, if there is one.
 */
static void widen_dead_end(Canvas *canvas, int spot) {
    int way = 0;
    while (way < DIRECTIONS - 1 && !is_open(canvas, spot + canvas->offsets[way]))
        way++;
    int back = spot + canvas->offsets[way];
    for (int try = 0; try < 4 && is_dead_end(canvas, spot); try++) {
        int step = canvas->offsets[(way + 1 + 2 * try) % DIRECTIONS], most = 1 + try / 2;
        if (!is_open(canvas, back + step) && canvas->tiles[back] != TILE_FLOOR)
            continue;
        if (opens_onto(canvas, back + step, most) &&
            opens_onto(canvas, spot + step, most + is_open(canvas, back + step))) {
            canvas_carve(canvas, back + step);
            canvas_carve(canvas, spot + step);
        }
    }
}

/* Where it can't be widened, it may lead on to a square of four. */
static void end_in_a_cell(Canvas *canvas, int spot) {
    for (int way = 0; way < DIRECTIONS; way++) {
        int step = canvas->offsets[way], last = spot + 2 * step;
        if (!is_open(canvas, spot - step) || !is_wall(canvas, spot + step) ||
            !opens_onto(canvas, spot + step, 1) || !is_wall(canvas, last) ||
            !opens_onto(canvas, last, 0))
            continue;
        canvas_carve(canvas, spot + step);
        canvas_carve(canvas, last);
        widen_dead_end(canvas, last);
        return;
    }
}

/* The dead ends, or else the walls that would make one, in no order. */
static IntList list_ends(Canvas *canvas, bool dug) {
    IntList ends = {0};
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++)
        if (dug ? is_dead_end(canvas, spot) : is_wall(canvas, spot) && is_nook(canvas, spot))
            VEC_PUSH(&ends, spot);
    random_shuffle(canvas->random, ends.items, ends.count);
    return ends;
}

void balance_dead_ends(Canvas *canvas) {
    Range wanted = canvas->brief.dead_ends;
    if (!range_is_bounded(wanted))
        return;
    IntList ends = list_ends(canvas, true);
    int count = ends.count;
    for (int i = 0; i < ends.count && count > wanted.max; i++) {
        if (!is_dead_end(canvas, ends.items[i]))
            continue;
        int end = fill_branch(canvas, ends.items[i]);
        if (is_dead_end(canvas, end))
            widen_dead_end(canvas, end);
        if (is_dead_end(canvas, end))
            end_in_a_cell(canvas, end);
        count -= is_dead_end(canvas, end) ? 0 : 1 + canvas->mirrors;
    }
    VEC_FREE(&ends);
    ends = count < wanted.min ? list_ends(canvas, false) : ends;
    for (int i = 0; i < ends.count && count < wanted.min; i++) {
        int spot = ends.items[i], beside_end = 0;
        for (int way = 0; way < DIRECTIONS; way++)
            beside_end |= canvas->tiles[spot + canvas->offsets[way]] > TILE_FLOOR ||
                          is_dead_end(canvas, spot + canvas->offsets[way]);
        if (beside_end || !is_wall(canvas, spot) || !is_nook(canvas, spot))
            continue;
        canvas_carve(canvas, spot);
        count += 1 + canvas->mirrors;
    }
    VEC_FREE(&ends);
}
