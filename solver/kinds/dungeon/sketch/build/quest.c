#include "solver/kinds/dungeon/sketch/build/quest.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/required.h"
#include "solver/kinds/dungeon/sketch/carve/tunnels.h"

enum { PASSAGE_TRIES = 3 };

/* The distance to a spot that is open, or would be if it were carved. */
static int distance_into(const Canvas *canvas, const int *distances, int spot) {
    int distance = distances[spot];
    for (int way = 0; is_wall(canvas, spot) && way < DIRECTIONS; way++)
        distance = int_min(distance, distances[spot + canvas->offsets[way]] + 1);
    return distance;
}

/* Whatever the walls, a route is odd or even as the distance between its ends is. */
static bool spoils_parity(const Canvas *canvas, Range route, int spot, int other_end) {
    return route.min == route.max && other_end != NOWHERE &&
           (point_distance(canvas_point(canvas, spot), canvas_point(canvas, other_end)) +
            route.min) %
               2;
}

/* An end goes far from `other`, within `range`; and an exit where it blocks nothing. */
static bool place_end(Canvas *canvas, const Rule *rule, TileId end, int other, Range range) {
    int *distances = canvas_distances(
        canvas, other ? other : canvas_find(canvas, mask_of(TILE_FLOOR), NOWHERE), NO_TILES);
    int farthest = 0;
    for (const int *spot = canvas->queue; *spot; spot++)
        farthest = distances[*spot];
    range.min = int_max(range.min, int_min(farthest, range.max) * (other ? 3 : 0) / 5);
    Range route = canvas->brief.lengths.route;
    int other_end = canvas_find(
        canvas, mask_has(canvas->traits.exits, end) ? canvas->traits.starts : canvas->traits.exits,
        NOWHERE);
    Lot lot = {0};
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        if (canvas->tiles[spot] == FENCE || spoils_parity(canvas, route, spot, other_end) ||
            (canvas->tiles[spot] != TILE_FLOOR && !is_nook(canvas, spot) && farthest > 2))
            continue;
        int shortfall =
            2 * range_distance(range,
                               int_min(distance_into(canvas, distances, spot), canvas->size)) +
            !canvas_can_close(canvas, spot) +
            (mask_has(canvas->brief.nooks, end) && !is_nook(canvas, spot) ? canvas->size : 0);
        if ((!lot.spot || shortfall <= lot.shortfall) && quota_permits(canvas, rule, end, spot))
            lot_offer(&lot, canvas->random, spot, shortfall,
                      is_open(canvas, spot) && open_around(canvas, spot) == 1 ? 30 : 1);
    }
    free(distances);
    if (lot.spot)
        canvas_place(canvas, lot.spot, end);
    return lot.spot;
}

static void place_ends(Canvas *canvas, TileMask ends, TileId usual, const Lengths *wanted) {
    int altar = canvas_find(canvas, mask_of(TILE_ALTAR), NOWHERE);
    int other = altar ? altar
                      : canvas_find(canvas, (canvas->traits.starts | canvas->traits.exits) & ~ends,
                                    NOWHERE);
    Range range = {int_max(wanted->legs[0], wanted->route.min), wanted->route.max};
    if (altar)
        range = (Range){usual == TILE_EXIT ? wanted->legs[2] : 0,
                        int_max(wanted->legs[2], wanted->route.max / 3)};
    if (!other)
        range = (Range){0, RANGE_OPEN};
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));)
        while (mask_has(ends, rule->tiles[0]) && quota_missing(canvas, rule) &&
               place_end(canvas, rule, rule->tiles[0], other, range))
            continue;
    if (mask_any(ends) && !canvas_find(canvas, ends, NOWHERE))
        place_end(canvas, NULL, usual, other, range);
}

/* The distances that decide where a gem may go. */
typedef struct {
    int *from_start, *from_altar;
    int last_leg;
} Survey;

static Survey survey(Canvas *canvas) {
    int altar = canvas_find(canvas, mask_of(TILE_ALTAR), NOWHERE),
        exit = canvas_find(canvas, canvas->traits.exits, NOWHERE);
    Survey found = {.from_start = canvas_distances(
                        canvas, canvas_find(canvas, canvas->traits.starts, NOWHERE), NO_TILES)};
    found.from_altar = canvas_distances(canvas, altar ? altar : exit, NO_TILES);
    found.last_leg = found.from_altar[exit];
    return found;
}

static int gem_shortfall(const Canvas *canvas, const Survey *found, const Lengths *wanted,
                         int spot) {
    int first = distance_into(canvas, found->from_start, spot),
        second = distance_into(canvas, found->from_altar, spot);
    return lengths_shortfall(wanted, first, second, found->last_leg) + (first >= FAR ? FAR : 0);
}

/* With `mouths`, seeks where a new passage should begin, and not the gem's own place. */
static Lot choose_for_gem(Canvas *canvas, const Rule *rule, const Lengths *wanted, bool mouths) {
    Survey found = survey(canvas);
    bool nook = mask_has(canvas->brief.nooks, TILE_GEM);
    Lot lot = {0};
    for (int spot = canvas->stride; spot < canvas->size - canvas->stride; spot++) {
        if (!is_nook(canvas, spot) && (nook || mouths || canvas->tiles[spot] != TILE_FLOOR))
            continue;
        int shortfall = gem_shortfall(canvas, &found, wanted, spot);
        if ((!lot.spot || shortfall <= lot.shortfall || mouths) &&
            (mouths || quota_allows(canvas, rule, spot)))
            lot_offer(&lot, canvas->random, spot, mouths ? shortfall / 4 : shortfall,
                      is_open(canvas, spot) && open_around(canvas, spot) == 1 ? 300 : 1);
    }
    free(found.from_start);
    free(found.from_altar);
    return lot;
}

/* Where no nook is far enough out of the way, or there is only a niche in a wall, a passage is dug.
 */
static Lot place_gem(Canvas *canvas, const Rule *rule, const Lengths *wanted) {
    Lot lot = choose_for_gem(canvas, rule, wanted, false);
    for (int try = 0; try < PASSAGE_TRIES && lot.spot && wanted->route.max == RANGE_OPEN; try++) {
        if (lot.shortfall == 0 &&
            (!is_wall(canvas, lot.spot) || canvas->mending || canvas->small || try > 1))
            break;
        int spare =
            canvas->small ? grid_count(&canvas->grid, TILE_WALL) - canvas->walls.min : canvas->size;
        if (spare <= 0)
            break;
        int mouth = lot.shortfall ? choose_for_gem(canvas, rule, wanted, true).spot : lot.spot,
            way = 0;
        if (mouth == NOWHERE)
            break;
        while (is_wall(canvas, mouth) && !is_open(canvas, mouth + canvas->offsets[way]))
            way++;
        carve_passage(canvas, is_wall(canvas, mouth) ? mouth + canvas->offsets[way] : mouth,
                      int_min(spare, lot.shortfall + (canvas->small ? 3 : 6)));
        lot = choose_for_gem(canvas, rule, wanted, false);
    }
    if (lot.spot) {
        canvas_place(canvas, lot.spot, TILE_GEM);
        require_surroundings(canvas, lot.spot);
    }
    return lot;
}

bool place_quest(Canvas *canvas) {
    const Lengths *wanted = &canvas->brief.lengths;
    bool met = true;
    place_ends(canvas, canvas->traits.starts, TILE_START, wanted);
    place_ends(canvas, canvas->traits.exits, TILE_EXIT, wanted);
    for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));) {
        while (rule->tiles[0] == TILE_GEM && !mask_has(canvas->brief.gates, TILE_GEM) &&
               quota_missing(canvas, rule)) {
            Lot gem = place_gem(canvas, rule, wanted);
            if (!gem.spot)
                return false;
            met &= gem.shortfall == 0;
        }
    }
    return met;
}
