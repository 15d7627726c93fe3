#include "solver/kinds/dungeon/sketch/build/scenery.h"

#include "solver/kinds/dungeon/sketch/build/terrain.h"
#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/required.h"

enum { LARGEST_POOL = 24, SHORT_RAIL = 4 };

/* Best first: a pick-up likes dead ends and corners, and anything else the open. */
typedef enum { FINE_PLACE, FAIR_PLACE, ANY_PLACE, PLACE_GRADES } Grade;

static bool is_harmless(const Canvas *canvas, TileId tile, int spot) {
    const Traits *traits = &canvas->traits;
    if (mask_has(canvas->brief.nooks, tile))
        return is_nook(canvas, spot);
    if (mask_has(canvas->brief.halls, tile) &&
        has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), TILE_WALL,
                      brief_clearance(canvas->problem, tile)))
        return false;
    if (mask_has(traits->free & ~traits->exits, tile))
        return true;
    if (canvas->holds[spot] != LOOSE || !canvas_can_close(canvas, spot))
        return false;
    /* Two tiles that can each be walked round may not be, together. */
    for (int dy = -1; dy <= 1; dy++) {
        for (int dx = -1; dx <= 1; dx++) {
            TileId near = canvas->tiles[spot + dy * canvas->stride + dx];
            if (near != FENCE && !mask_has(traits->free | traits->blocking, near))
                return false;
        }
    }
    const Tile *kind = &canvas->problem->level->tiles.tiles[tile];
    int onward = spot + canvas->offsets[kind->oneway ? kind->direction : kind->carried];
    return !(kind->oneway || kind->carries) ||
           (open_around(canvas, spot) > 1 && is_open(canvas, onward));
}

/* The length of the wall that a block there would be held against, with no doorway or tile along it
 * and floor to walk round it by; or FAR. Such a block can be pushed, but never into the way. */
static int rail_length(const Canvas *canvas, int spot) {
    for (int way = 0; open_around(canvas, spot) == 3 && way < DIRECTIONS; way++) {
        int wall = canvas->offsets[way], along = canvas->offsets[(way + 1) % DIRECTIONS],
            length = 0;
        int first = spot;
        while (is_open(canvas, first - along))
            first -= along;
        while (canvas->tiles[first] == TILE_FLOOR && !is_open(canvas, first + wall) &&
               canvas->tiles[first - wall] == TILE_FLOOR) {
            first += along;
            length++;
        }
        if (length >= 3 && !is_open(canvas, first) && !is_open(canvas, spot + wall))
            return length;
    }
    return FAR;
}

static Grade grade_of(const Canvas *canvas, TileId tile, int spot) {
    if (mask_has(canvas->traits.pushable, tile)) {
        int rail = rail_length(canvas, spot);
        return rail <= SHORT_RAIL ? FINE_PLACE : rail < FAR ? FAIR_PLACE : ANY_PLACE;
    }
    int open = open_around(canvas, spot);
    if (has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), tile, 3) ||
        has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), TILE_START, 3))
        return ANY_PLACE;
    if (mask_has(canvas->brief.rewards | canvas->traits.giving | canvas->traits.toggling, tile))
        return open == 1                                     ? FINE_PLACE
               : open == 2 && canvas_can_close(canvas, spot) ? FAIR_PLACE
                                                             : ANY_PLACE;
    return open >= 3 ? FINE_PLACE : FAIR_PLACE;
}

/* The distances with every tile shut that has to come before this one. NULL if none has, or if that
 * shuts nothing off: then it is `before` that the sketch breaks, and not `count`. */
static int *too_soon(Canvas *canvas, TileId tile) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    TileMask earlier = brief_earlier(canvas->problem, mask_of(tile));
    MASK_EACH (key, earlier & canvas->brief.openers)
        earlier |= opened_by(tiles, key) & canvas->brief.locks;
    earlier |=
        mask_if(mask_has(canvas->brief.beyond, tile), canvas->brief.halls & canvas->brief.gates);
    int start = canvas_find(canvas, canvas->traits.starts, NOWHERE);
    int *distances = mask_any(earlier) ? canvas_distances(canvas, start, earlier) : NULL;
    for (int spot = 0; distances && spot < canvas->size; spot++)
        if (canvas->tiles[spot] == TILE_FLOOR && distances[spot] == FAR)
            return distances;
    free(distances);
    return NULL;
}

/* Where a rule gives a choice, a level should have some, but no crowd. */
static int extras_for(Canvas *canvas, const Rule *rule) {
    TileId tile = rule->tiles[0];
    if (canvas->mending || canvas->attempt > 8 ||
        canvas->tally[problem_index(canvas->problem, rule)] > 0 ||
        brief_aside(canvas->problem, tile) ||
        mask_has(canvas->brief.guards | canvas->brief.gates, tile) ||
        !mask_has(canvas->traits.inert | canvas->traits.blocking | canvas->brief.terrain, tile))
        return 0;
    int spare = int_min(rule->range.max - rule->range.min, 1 + canvas->size / 200);
    return random_between(canvas->random, rule->range.min == 0 && spare > 0, spare);
}

static bool is_candidate(const Canvas *canvas, TileId tile, const int *early, int spot) {
    bool niche =
        mask_has(canvas->brief.nooks, tile) && is_wall(canvas, spot) && is_nook(canvas, spot);
    for (int way = 0; niche && early && way < DIRECTIONS; way++)
        niche = early[spot + canvas->offsets[way]] == FAR;
    return niche || (canvas->tiles[spot] == TILE_FLOOR && (!early || early[spot] == FAR));
}

/* Terrain spreads from where it is put. Returns the tiles placed. */
static int put(Canvas *canvas, const Rule *rule, int spot, int wanted) {
    canvas_place(canvas, spot, rule->tiles[0]);
    require_surroundings(canvas, spot);
    if (!mask_has(canvas->brief.terrain, rule->tiles[0]))
        return 1;
    IntList pool = {0};
    VEC_PUSH(&pool, spot);
    int size = random_between(canvas->random, LARGEST_POOL / 3, LARGEST_POOL);
    spread_pool(canvas, rule, &pool, int_min(wanted, size));
    size = pool.count;
    VEC_FREE(&pool);
    return size;
}

static void scatter(Canvas *canvas, const Rule *rule, int wanted) {
    TileId tile = rule->tiles[0];
    int *early = too_soon(canvas, tile), count = 0;
    for (int spot = 0; spot < canvas->size; spot++)
        if (is_candidate(canvas, tile, early, spot))
            canvas->queue[count++] = spot;
    free(early);
    random_shuffle(canvas->random, canvas->queue, count);
    for (Grade grade = FINE_PLACE; grade < PLACE_GRADES; grade++) {
        for (int i = 0; i < count && wanted > 0; i++) {
            int spot = canvas->queue[i];
            if (grade_of(canvas, tile, spot) <= grade && is_harmless(canvas, tile, spot) &&
                quota_allows(canvas, rule, spot))
                wanted -= put(canvas, rule, spot, wanted);
        }
    }
}

/* Tiles that have to be near others wait for those. */
static bool waits(const Canvas *canvas, TileId tile) {
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules)
        if ((dungeon_rule_is(rule, &RULE_NEAR) || dungeon_rule_is(rule, &RULE_SPACING)) &&
            rule->tiles[0] == tile)
            return true;
    return false;
}

void place_scenery(Canvas *canvas) {
    for (int late = 0; late < 2; late++) {
        for (const Rule *rule = NULL; (rule = quota_next(canvas, rule));) {
            int wanted = waits(canvas, rule->tiles[0]) == late
                             ? quota_missing(canvas, rule) + extras_for(canvas, rule)
                             : 0;
            if (wanted > 0)
                scatter(canvas, rule, wanted);
        }
    }
}
