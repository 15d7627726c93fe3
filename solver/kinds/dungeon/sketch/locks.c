/* Locks with intent. A barrier (a door, a band of lava, a waypoint) goes right across the way to
 * something that a win needs. What opens it goes down a side branch on the near side; so each zone
 * holds the keys to its own doors, and none can be wasted. */
#include "solver/kinds/dungeon/sketch/canvas.h"

enum { BARRIER_TRIES = 12, BARRIERS_MAX = 24, BAND_MAX = 12, SIDE_BRANCH = 12 };

/* A straight line of open spots from wall to wall. */
typedef struct {
    int first, step, length;
} Span;

static TileMask gate_tiles(const Canvas *canvas) {
    return canvas->traits.needing | canvas->traits.spending;
}

static int step_towards(const Canvas *canvas, const int *distances, int spot) {
    int way = 0;
    while (way < DIRECTIONS - 1 && distances[spot + canvas->offsets[way]] >= distances[spot])
        way++;
    return spot + canvas->offsets[way];
}

/* The spots between the source of `distances` and `target`, nearest the target first. */
static IntList way_to(const Canvas *canvas, const int *distances, int target) {
    IntList way = {0};
    for (int spot = target; distances[spot] > 1 && distances[spot] < FAR;) {
        spot = step_towards(canvas, distances, spot);
        VEC_PUSH(&way, spot);
    }
    return way;
}

/* Its length is 0 if some spot of it can't take the rule's tile, or it is longer than `most`. */
static Span span_across(const Canvas *canvas, const Rule *rule, int spot, int step, int most) {
    Span span = {spot, step, 0};
    while (is_open(canvas, span.first - step) && spot - span.first < most * step)
        span.first -= step;
    for (spot = span.first; is_open(canvas, spot); spot += step)
        if (++span.length > most || !quota_allows(canvas, rule, spot))
            return (Span){0};
    return is_open(canvas, span.first - step) ? (Span){0} : span;
}

static bool cuts_off(Canvas *canvas, Span span, int start, int target) {
    for (int i = 0; i < span.length; i++)
        canvas->tiles[span.first + i * span.step] = TILE_WALL;
    int *distances = canvas_distances(canvas, start, NO_TILES);
    bool cut = distances[target] == FAR;
    free(distances);
    for (int i = 0; i < span.length; i++)
        canvas->tiles[span.first + i * span.step] = TILE_FLOOR;
    return cut;
}

static TileMask needed_tiles(const Canvas *canvas) {
    return canvas->traits.exits | canvas->traits.goals |
           (canvas_find(canvas, mask_of(TILE_ALTAR), NOWHERE) ? mask_of(TILE_GEM) : NO_TILES);
}

/* A tile that has to come after this one; else any that a win needs. */
static int choose_target(Canvas *canvas, TileId tile) {
    TileMask targets = needed_tiles(canvas);
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_BEFORE) && rule->tiles[0] == tile &&
            canvas_find(canvas, mask_of(rule->tiles[1]), NOWHERE))
            targets = mask_of(rule->tiles[1]);
    Lot lot = {0};
    for (int spot = NOWHERE; (spot = canvas_find(canvas, targets, spot));)
        lot_offer(&lot, canvas->random, spot, 0, 1);
    return lot.spot;
}

/* Barriers keep clear of each other, and leave room before them for what opens them. */
static int barrier_shortfall(const Canvas *canvas, const IntList *way, int index, Span span,
                             bool band) {
    int room = 0, wanted = int_min(8, way->count / 2);
    while (index + room + 1 < way->count && room < wanted &&
           !mask_has(gate_tiles(canvas), canvas->tiles[way->items[index + room + 1]]))
        room++;
    bool crowds = false;
    for (int i = int_max(0, index - 3); i < index; i++)
        crowds |= mask_has(gate_tiles(canvas), canvas->tiles[way->items[i]]);
    return 2 * (wanted - room) + 6 * crowds + (band && span.length < 3);
}

static Span choose_span(Canvas *canvas, const Rule *rule, const IntList *way, bool band,
                        int *shortfall) {
    Lot lot = {0};
    Span best = {0};
    for (int i = 0; i + 1 < way->count; i++) {
        int spot = way->items[i], step = abs(way->items[i + 1] - spot) == 1 ? canvas->stride : 1;
        Span span =
            span_across(canvas, rule, spot, step,
                        band ? int_min(BAND_MAX, quota_room(canvas, rule->tiles[0], spot)) : 1);
        bool doorway = open_around(canvas, way->items[i + 1]) > 2 ||
                       (i > 0 && open_around(canvas, way->items[i - 1]) > 2);
        if (span.length > 0)
            lot_offer(&lot, canvas->random, spot, barrier_shortfall(canvas, way, i, span, band),
                      doorway ? 4 : 1);
        best = lot.spot == spot ? span : best;
    }
    *shortfall = lot.shortfall;
    return best;
}

/* A band that is too thin for its rule spreads away from the start. */
static void widen_band(Canvas *canvas, const Rule *rule, const int *from_start, Span span) {
    IntList band = {0};
    for (int i = 0; i < span.length; i++)
        VEC_PUSH(&band, span.first + i * span.step);
    for (int i = 0; i < band.count && band.count < 3 * BAND_MAX; i++) {
        for (int way = 0; way < DIRECTIONS && quota_missing(canvas, rule); way++) {
            int next = band.items[i] + canvas->offsets[way];
            if (is_open(canvas, next) && from_start[next] > from_start[band.items[i]] &&
                quota_allows(canvas, rule, next)) {
                canvas_place(canvas, next, rule->tiles[0]);
                VEC_PUSH(&band, next);
            }
        }
    }
    VEC_FREE(&band);
}

static bool place_barrier(Canvas *canvas, const Rule *rule, int start, const int *from_start) {
    TileId tile = rule->tiles[0];
    for (int try = 0; try < BARRIER_TRIES; try++) {
        bool band = mask_has(canvas->traits.needing, tile), broad = band && try < BARRIER_TRIES / 2;
        int target = choose_target(canvas, tile);
        IntList way = way_to(canvas, from_start, target);
        int shortfall = 0;
        Span span = choose_span(canvas, rule, &way, broad, &shortfall);
        VEC_FREE(&way);
        if (span.length == 0 || (shortfall > 1 && try < BARRIER_TRIES - 3) ||
            !cuts_off(canvas, span, start, target))
            continue;
        canvas->blemishes += shortfall > 1;
        for (int i = 0; i < span.length; i++)
            canvas_place(canvas, span.first + i * span.step, tile);
        if (band)
            widen_band(canvas, rule, from_start, span);
        return true;
    }
    canvas->blemishes += 4;
    return false;
}

/* There is no coming back through a one-way tile, so all that a win needs must lie behind it. */
static bool leads_to_all(Canvas *canvas, int spot, int start) {
    canvas->tiles[spot] = TILE_WALL;
    int *distances = canvas_distances(canvas, start, NO_TILES), target = NOWHERE;
    canvas->tiles[spot] = TILE_FLOOR;
    while ((target = canvas_find(canvas, needed_tiles(canvas), target)) && distances[target] == FAR)
        continue;
    free(distances);
    return target == NOWHERE;
}

static bool place_turnstile(Canvas *canvas, const Rule *rule, int start, const int *from_start) {
    int forward = canvas->offsets[canvas->problem->level->tiles.tiles[rule->tiles[0]].direction];
    IntList way = way_to(canvas, from_start, canvas_find(canvas, canvas->traits.exits, NOWHERE));
    Lot lot = {0};
    for (int i = way.count - 1, tries = 0; i > 0 && tries < BARRIER_TRIES; i--) {
        int spot = way.items[i];
        if (way.items[i - 1] != spot + forward || open_around(canvas, spot) != 2 ||
            !quota_allows(canvas, rule, spot))
            continue;
        tries++;
        if (leads_to_all(canvas, spot, start))
            lot_offer(
                &lot, canvas->random, spot,
                has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), rule->tiles[0], 2),
                1 + from_start[spot]);
    }
    VEC_FREE(&way);
    if (lot.spot)
        canvas_place(canvas, lot.spot, rule->tiles[0]);
    canvas->blemishes += !lot.spot || lot.shortfall;
    return lot.spot;
}

/* How many barriers the rule should still make: a lock always is one, and so is a waypoint. */
static int barriers_wanted(Canvas *canvas, const Rule *count) {
    TileId tile = count->tiles[0];
    int asked = 0;
    if (mask_has(canvas->traits.blocking | canvas->traits.giving | canvas->traits.starts |
                     canvas->traits.exits | canvas->traits.goals,
                 tile))
        return 0;
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules)
        if (problem_in_force(canvas->problem, rule) && rule->tiles[0] == tile &&
            (dungeon_rule_is(rule, &RULE_MUST) || dungeon_rule_is(rule, &RULE_BEFORE)))
            asked = int_max(asked, int_max(1, rule->number));
    if (canvas->mending && canvas_find(canvas, mask_of(tile), NOWHERE))
        asked = 0;
    return int_min(BARRIERS_MAX, mask_has(gate_tiles(canvas), tile)
                                     ? int_max(asked > 0, quota_missing(canvas, count))
                                     : asked);
}

/* Marks the open spots by how far they are off the ways that a win takes. */
static int *off_the_way(Canvas *canvas, const int *from_start) {
    int *off = NEW(int, canvas->size), count = 0;
    TileMask targets =
        canvas->traits.exits | canvas->traits.goals | mask_of(TILE_GEM) | gate_tiles(canvas);
    for (int target = NOWHERE; (target = canvas_find(canvas, targets, target));) {
        for (int spot = target; !off[spot] && from_start[spot] < FAR;
             spot = from_start[spot] ? step_towards(canvas, from_start, spot) : spot) {
            off[spot] = 1;
            canvas->queue[count++] = spot;
        }
    }
    for (int i = 0; i < count; i++) {
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = canvas->queue[i] + canvas->offsets[way];
            if (is_open(canvas, next) && !off[next]) {
                off[next] = off[canvas->queue[i]] + 1;
                canvas->queue[count++] = next;
            }
        }
    }
    return off;
}

static void place_giver(Canvas *canvas, const Rule *rule, int near_side, const int *off) {
    int *zone = canvas_distances(
        canvas, near_side,
        gate_tiles(canvas) | canvas->traits.oneways |
            (canvas_find(canvas, canvas->traits.goals, NOWHERE) ? NO_TILES : canvas->traits.exits));
    Lot lot = {0};
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        if ((canvas->tiles[spot] != TILE_FLOOR && !is_nook(canvas, spot)) ||
            distance_into(canvas, zone, spot) >= FAR)
            continue;
        int aside = int_min(is_wall(canvas, spot) ? 2 : off[spot], SIDE_BRANCH) +
                    2 * (is_open(canvas, spot) && open_around(canvas, spot) == 1);
        int shortfall =
            int_max(0, SIDE_BRANCH - aside) / 2 +
            2 * has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), rule->tiles[0], 3);
        if ((!lot.spot || shortfall <= lot.shortfall) && quota_allows(canvas, rule, spot))
            lot_offer(&lot, canvas->random, spot, shortfall, 1 + walls_around(canvas, spot));
    }
    free(zone);
    canvas->blemishes += !lot.spot || lot.shortfall >= SIDE_BRANCH / 2 - !canvas->small;
    if (lot.spot)
        canvas_place(canvas, lot.spot, rule->tiles[0]);
}

/* Takes the gates as a walk from the start meets them. One pair of boots serves all lava. */
static void place_givers(Canvas *canvas, int start) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    int *from_start = canvas_distances(canvas, start, NO_TILES);
    IntList gates = {0};
    TileMask served = NO_TILES;
    for (const int *spot = canvas->queue + 1; *spot; spot++) {
        TileMask tile = mask_of(canvas->tiles[*spot]);
        if (mask_any(tile & gate_tiles(canvas) & ~served) && gates.count < 4 * BARRIERS_MAX)
            VEC_PUSH(&gates, *spot);
        served |= tile & ~canvas->traits.spending;
    }
    int *off = off_the_way(canvas, from_start);
    VEC_EACH (const int, gate, &gates) {
        const Tile *lock = &tiles->tiles[canvas->tiles[*gate]];
        TileMask givers =
            tiles_giving(tiles, lock->spends ? lock->spends : lock->needs) & ~mask_of(TILE_GEM);
        const Rule *rule = NULL;
        while ((rule = quota_next(canvas, rule)) &&
               !(mask_has(givers, rule->tiles[0]) &&
                 (quota_missing(canvas, rule) || (!canvas->mending && !rule->range.min))))
            continue;
        int near_side = step_towards(canvas, from_start, *gate);
        while (near_side != start && mask_has(gate_tiles(canvas), canvas->tiles[near_side]))
            near_side = step_towards(canvas, from_start, near_side);
        if (rule)
            place_giver(canvas, rule, near_side, off);
    }
    VEC_FREE(&gates);
    free(from_start);
    free(off);
}

void place_locks(Canvas *canvas) {
    int start = canvas_find(canvas, canvas->traits.starts, NOWHERE), *from_start = NULL;
    for (const Rule *rule = NULL; start && (rule = quota_next(canvas, rule));) {
        int wanted = barriers_wanted(canvas, rule);
        from_start = from_start || !wanted ? from_start : canvas_distances(canvas, start, NO_TILES);
        bool lock = mask_has(gate_tiles(canvas), rule->tiles[0]);
        bool oneway = mask_has(canvas->traits.oneways, rule->tiles[0]);
        while (wanted-- > 0 &&
               (oneway ? place_turnstile : place_barrier)(canvas, rule, start, from_start) &&
               (!lock || quota_missing(canvas, rule)))
            continue;
    }
    free(from_start);
    if (start && canvas_find(canvas, gate_tiles(canvas), NOWHERE))
        place_givers(canvas, start);
}
