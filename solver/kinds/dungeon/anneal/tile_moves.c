/* Moves of the tiles that are neither wall nor floor. */
#include "solver/kinds/dungeon/anneal/moves.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

enum { PICKS = 6, CANDIDATES = 24, SUIT_REACH = 3, NUDGE_REACH = 2, BURROW_MAX = 16 };

static bool is_movable(const Draft *draft, int spot) {
    return !draft_is_plain(draft, spot) && draft->loose[spot];
}

int any_feature(const Aim *aim, TileMask tiles) {
    const IntList *features = &aim->draft->features;
    int first = features->count ? random_below(aim->random, features->count) : 0;
    for (int i = 0; i < features->count; i++) {
        int spot = features->items[(first + i) % features->count];
        if (aim->draft->loose[spot] && mask_has(tiles, draft_tile(aim->draft, spot)))
            return spot;
    }
    return NO_PLACE;
}

static const Rule *rule_at_fault(const Aim *aim) {
    return aim->meter ? aim->meter->gauge.rule : aim->snag ? aim->snag->rule : NULL;
}

/* The tiles that the broken rule speaks of; all, if it names none. */
static TileMask named_tiles(const Aim *aim) {
    const Rule *rule = rule_at_fault(aim);
    TileMask named = NO_TILES;
    for (int i = 0; rule && i < rule->tile_count; i++)
        named |= mask_of(rule->tiles[i]);
    if (rule && dungeon_rule_is(rule, &RULE_PUSHES))
        named = traits_of(&aim->draft->problem->level->tiles).pushable;
    return mask_any(named) ? named : ALL_TILES;
}

/* The last of the blamed features that is one of `tiles`, or with `any` one by lot. */
static int blamed_feature(const Aim *aim, TileMask tiles, bool any) {
    int picked = NO_PLACE, seen = 0;
    for (int i = 0; aim->snag && i < aim->snag->count; i++)
        if (is_movable(aim->draft, aim->blamed[i]) &&
            mask_has(tiles, draft_tile(aim->draft, aim->blamed[i])) &&
            (!any || random_below(aim->random, ++seen) == 0))
            picked = aim->blamed[i];
    aim->draft->problem->steps += aim->snag ? aim->snag->count / 8 : 0;
    return picked;
}

/* The one that is aimed at, or mostly one that is named and blamed; or NO_PLACE. */
static int feature_at_fault(const Aim *aim) {
    if (!aim->snag)
        return is_movable(aim->draft, aim->spot) ? aim->spot : NO_PLACE;
    TileMask tiles = random_percent(aim->random, 75) ? named_tiles(aim) : ALL_TILES;
    int picked = random_percent(aim->random, 80) ? blamed_feature(aim, tiles, true) : NO_PLACE;
    return picked ? picked : any_feature(aim, tiles);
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

/* Digs a dead end from open ground, and returns its length; `spot` is left at its end. */
static int dig_dead_end(Aim *aim, int *spot, Direction way) {
    Draft *draft = aim->draft;
    int met = NO_PLACE, most = random_between(aim->random, 3, BURROW_MAX), length = 0;
    int rock = draft_is_open(draft, *spot) ? rock_ahead(draft, *spot, way, most, &met) : 0;
    for (; length < rock - 1 && draft_shape(draft, *spot + draft->offsets[way], TILE_FLOOR);
         length++)
        *spot += draft->offsets[way];
    return length;
}

bool move_burrow(Aim *aim) {
    int from = feature_at_fault(aim);
    int to = random_percent(aim->random, 70) ? from : aim_anywhere(aim);
    Direction way = (Direction)random_below(aim->random, DIRECTIONS);
    int length = from ? dig_dead_end(aim, &to, way) : 0;
    if (length < 1 || !carry(aim, from, to))
        return false;
    aim->hope = aim->snag ? int_min(aim->snag->gap, length) : 0;
    return true;
}

bool move_hide(Aim *aim) {
    const Rule *rule = rule_at_fault(aim);
    if (!rule || rule->tile_count < 2)
        return false;
    int later = random_between(aim->random, 1, rule->tile_count - 1);
    TileMask hidden = mask_of(rule->tiles[later]);
    int ward = blamed_feature(aim, hidden, false), length = 0, end = NO_PLACE;
    ward = ward ? ward : any_feature(aim, hidden);
    Direction way = NORTH;
    for (int try = 0; ward && try < CANDIDATES && length == 0; try++) {
        end = try == 0 ? ward : aim_anywhere(aim);
        way = (Direction)random_below(aim->random, DIRECTIONS);
        length = dig_dead_end(aim, &end, way);
    }
    int back = random_between(aim->random, 1, int_clamp(rule->number, 1, int_max(1, length - 1)));
    return length > 0 && carry(aim, ward, end) &&
           carry(aim, any_feature(aim, mask_of(rule->tiles[later - 1])),
                 end - back * aim->draft->offsets[way]);
}

/* Whether the first of the blamed spots is cut off from some other without this one. */
static bool is_chokepoint(Aim *aim, int spot) {
    draft_flood(aim->draft, aim->blamed[0], spot, aim->near);
    for (int i = 0; i < aim->snag->count; i++)
        if (aim->near[aim->blamed[i]] == UNSEEN)
            return true;
    return false;
}

/* One of the snag's spots in a passage, and if it can be had one that there is no way round. */
static int narrow_blamed(Aim *aim) {
    int best = aim->spot, floods = random_below(aim->random, PICKS);
    for (int try = 0; try < 4 * CANDIDATES && aim->snag->count; try++) {
        int spot = aim->blamed[random_below(aim->random, aim->snag->count)];
        if (!aim->draft->loose[spot] || draft_ways_meeting(aim->draft, spot) < 2)
            continue;
        best = spot;
        if (floods-- == 0 || is_chokepoint(aim, spot))
            break;
    }
    return best;
}

bool move_bring(Aim *aim) {
    int from = any_feature(aim, named_tiles(aim));
    int to = from && aim->snag ? narrow_blamed(aim) : aim->spot;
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
