/* Moves of the tiles that are neither wall nor floor. */
#include "solver/kinds/dungeon/anneal/moves.h"

enum { PICKS = 6, CANDIDATES = 24, SUIT_REACH = 3, NUDGE_REACH = 2, BURROW_MAX = 16 };

static bool is_movable(const Draft *draft, int spot) {
    return !draft_is_plain(draft, spot) && draft->loose[spot];
}

/* A movable feature that is one of `tiles`, or NO_PLACE. */
static int any_feature(const Aim *aim, TileMask tiles) {
    const IntList *features = &aim->draft->features;
    int first = features->count ? random_below(aim->random, features->count) : 0;
    for (int i = 0; i < features->count; i++) {
        int spot = features->items[(first + i) % features->count];
        if (aim->draft->loose[spot] && mask_has(tiles, draft_tile(aim->draft, spot)))
            return spot;
    }
    return NO_PLACE;
}

/* The one that is aimed at, or mostly one that is blamed; or NO_PLACE. */
static int feature_at_fault(const Aim *aim) {
    if (is_movable(aim->draft, aim->spot))
        return aim->spot;
    int picked = NO_PLACE, seen = 0;
    for (int i = 0; aim->snag && i < aim->snag->count; i++)
        if (is_movable(aim->draft, aim->blamed[i]) && random_below(aim->random, ++seen) == 0)
            picked = aim->blamed[i];
    return picked && random_percent(aim->random, 80) ? picked
           : aim->snag                               ? any_feature(aim, ALL_TILES)
                                                     : NO_PLACE;
}

/* Turns each wall or floor nearby into the other, where that makes the tile offend less. */
static void suit(Aim *aim, int spot) {
    enum { SIDE = 2 * SUIT_REACH + 1, STRIDE = 10 /* shares no factor with the area */ };
    Draft *draft = aim->draft;
    Point centre = draft_point(draft, spot);
    TileId tile = draft_tile(draft, spot);
    int offence = meters_offence(aim->meters, spot, tile);
    int first = random_below(aim->random, SIDE * SIDE);
    for (int i = 0; offence > 0 && i < SIDE * SIDE; i++) {
        int index = (first + i * STRIDE) % (SIDE * SIDE), edits = draft->edits.count;
        Point at = {centre.x + index % SIDE - SUIT_REACH, centre.y + index / SIDE - SUIT_REACH};
        int other = draft_spot(draft, at), distance = point_distance(at, centre);
        if (!grid_contains(draft->map, at) || distance == 0 || distance > SUIT_REACH ||
            !draft_shape(draft, other, draft_is_open(draft, other) ? TILE_WALL : TILE_FLOOR))
            continue;
        int after = meters_offence(aim->meters, spot, tile);
        if (after < offence && draft_ways_out(draft, spot) > 0)
            offence = after;
        else
            draft_undo(draft, edits);
    }
}

bool move_suit(Aim *aim) {
    suit(aim, aim->spot);
    return true;
}

static bool carry(Aim *aim, int from, int to) {
    Draft *draft = aim->draft;
    if (!from || !to || !draft_is_plain(draft, to))
        return false;
    TileId tile = draft_tile(draft, from);
    if (!draft_put(draft, to, tile) || !draft_put(draft, from, TILE_FLOOR))
        return false;
    if (random_percent(aim->random, 60))
        prune_from(draft, from);
    suit(aim, to);
    aim->hope = aim->snag ? int_min(aim->snag->gap, 2) : 0;
    return true;
}

bool move_nudge(Aim *aim) {
    int from = feature_at_fault(aim), reach = random_between(aim->random, 1, NUDGE_REACH);
    int to = from ? aim_around(aim, from, gauge_sight(reach)) : NO_PLACE;
    return to && draft_ways_out(aim->draft, to) > 0 && carry(aim, from, to);
}

/* Of a few spots, one where the tile would offend least; and of those, with `distances`, the
 * furthest. */
static int place_for(Aim *aim, TileId tile, Rect region, const int *distances) {
    Draft *draft = aim->draft;
    int best = NO_PLACE, least = INT32_MAX, corner = draft_spot(draft, (Point){0, 0});
    for (int try = 1 << random_below(aim->random, PICKS + (distances ? 3 : 0)); try > 0; try--) {
        int spot = aim_around(aim, corner, region);
        if (!is_movable(draft, spot) && draft->loose[spot] && draft_ways_out(draft, spot) > 0) {
            int cost = (2 * meters_offence(aim->meters, spot, tile) + !draft_is_open(draft, spot)) *
                           CANDIDATES -
                       (distances ? distances[spot] : 0);
            best = cost < least ? spot : best;
            least = int_min(least, cost);
        }
        draft->problem->steps += 3;
    }
    return best;
}

bool move_relocate(Aim *aim) {
    Draft *draft = aim->draft;
    int from = feature_at_fault(aim);
    if (!from)
        return false;
    bool afar = aim->snag && aim->snag->kind == SNAG_SHORT && aim->snag->count > 0 &&
                random_percent(aim->random, 50);
    if (afar) {
        int first = aim->blamed[0], last = aim->blamed[aim->snag->count - 1];
        bool from_last = from == first || (from != last && random_percent(aim->random, 50));
        draft_flood(draft, from_last ? last : first, NO_PLACE, aim->far);
    }
    return carry(
        aim, from,
        place_for(aim, draft_tile(draft, from), grid_rect(draft->map), afar ? aim->far : NULL));
}

bool move_burrow(Aim *aim) {
    Draft *draft = aim->draft;
    int from = feature_at_fault(aim), met = NO_PLACE;
    int to = random_percent(aim->random, 70) ? from : aim_anywhere(aim);
    if (!from || !draft_is_open(draft, to))
        return false;
    Direction way = (Direction)random_below(aim->random, DIRECTIONS);
    int most = random_between(aim->random, 2, BURROW_MAX);
    int length = rock_ahead(draft, to, way, most, &met) - 1;
    for (int i = 0; i < length; i++)
        if (!draft_shape(draft, to += draft->offsets[way], TILE_FLOOR))
            return false;
    if (length < 1 || !carry(aim, from, to))
        return false;
    aim->hope = aim->snag ? int_min(aim->snag->gap, length) : 0;
    return true;
}

/* Of a few of the snag's spots, the one with the fewest ways round it. */
static int narrowest_blamed(const Aim *aim) {
    int best = aim->spot;
    for (int try = 0; try < PICKS && aim->snag->count; try++) {
        int spot = aim->blamed[random_below(aim->random, aim->snag->count)];
        if (draft_ways_out(aim->draft, spot) < draft_ways_out(aim->draft, best))
            best = spot;
    }
    return best;
}

bool move_bring(Aim *aim) {
    const Rule *rule = aim->meter ? aim->meter->gauge.rule : aim->snag->rule;
    TileMask named = rule ? mask_of(rule->tiles[0]) | mask_of(rule->tiles[1]) : ALL_TILES;
    int from = any_feature(aim, named), to = aim->snag ? narrowest_blamed(aim) : aim->spot;
    if (!draft_is_plain(aim->draft, to))
        to = aim_around(aim, to, gauge_sight(random_between(aim->random, 1, SUIT_REACH)));
    return draft_ways_out(aim->draft, to) > 0 && carry(aim, from, to);
}

bool move_swap(Aim *aim) {
    Draft *draft = aim->draft;
    int one = feature_at_fault(aim);
    if (!one)
        return false;
    TileId tile = draft_tile(draft, one);
    int other = any_feature(aim, ~mask_of(tile));
    return other && draft_put(draft, one, draft_tile(draft, other)) &&
           draft_put(draft, other, tile);
}

bool move_add(Aim *aim) {
    Draft *draft = aim->draft;
    const Gauge *gauge = &aim->meter->gauge;
    TileMask tiles = gauge->subjects & draft->problem->palette;
    if (!mask_any(tiles))
        return false;
    TileId tile = mask_first(tiles);
    Rect region = gauge->rule->has_region ? gauge->rule->region : grid_rect(draft->map);
    int to = place_for(aim, tile, region, NULL);
    if (random_percent(aim->random, 50))
        return carry(aim, any_feature(aim, mask_of(tile)), to);
    if (!to || !draft_put(draft, to, tile))
        return false;
    suit(aim, to);
    return true;
}

bool move_remove(Aim *aim) {
    return is_movable(aim->draft, aim->spot) && draft_put(aim->draft, aim->spot, TILE_FLOOR);
}
