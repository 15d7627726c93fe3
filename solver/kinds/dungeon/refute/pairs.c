/* Rules that want two tiles close together, against those that want them apart. */
#include "solver/kinds/dungeon/refute/census.h"

/* The greatest distance within which no `a` has another tile that is a `b`. */
static Bound kept_apart(const Census *census, TileId a, TileId b) {
    Bound apart = bound_of(0);
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
        TileId other = dungeon_rule_is(rule, &RULE_CLEARANCE) ? TILE_WALL : rule->tiles[1];
        if (!(rule->tiles[0] == a && other == b) && !(rule->tiles[0] == b && other == a))
            continue;
        if (dungeon_rule_is(rule, &RULE_APART) || dungeon_rule_is(rule, &RULE_CLEARANCE))
            bound_raise(&apart, census_by(census, rule, rule->number));
        if (dungeon_rule_is(rule, &RULE_SPACING) && !mask_has(census->world.traits.blocking, other))
            bound_raise(&apart, census_by(census, rule, rule->range.min > 1));
    }
    return apart;
}

Bound walk_at_least(const Census *census, TileId a, TileId b) {
    Bound apart = kept_apart(census, a, b), walk = bound_from(apart, apart.value + 1);
    bool open = !mask_any(census->world.traits.blocking & (mask_of(a) | mask_of(b)));
    CENSUS_EACH(rule, census, &RULE_SPACING)
    if (open && rule_is_about_pair(rule, a, b))
        bound_raise(&walk, census_by(census, rule, rule->range.min));
    return walk;
}

/* Where the pins or `corners` put the only such tile. */
static Bound place_of(const Census *census, TileId tile, Point *at) {
    Bound corners = census_has(census, &RULE_CORNERS);
    if (census->most[tile].value != 1)
        return bound_of(0);
    if (corners.value && (tile == TILE_START || tile == TILE_EXIT) &&
        corner_of(census->level, tile, at))
        return bound_with(corners, census->most[tile]);
    int cell = grid_find(&census->problem->pins, tile);
    *at = grid_point(&census->problem->pins, int_max(cell, 0));
    return bound_with((Bound){.value = cell >= 0, .pins = true}, census->most[tile]);
}

Bound distance_at_least(const Census *census, TileId a, TileId b) {
    Point here = {0}, there = {0};
    Bound placed =
        a == b ? bound_of(0) : fact_and(place_of(census, a, &here), place_of(census, b, &there));
    Bound apart = kept_apart(census, a, b), distance = bound_from(apart, apart.value + 1);
    if (placed.value)
        bound_raise(&distance, bound_from(placed, point_distance(here, there)));
    Bound opposite = census_has(census, &RULE_OPPOSITE_EDGES);
    if (opposite.value && a + b == TILE_START + TILE_EXIT && (a == TILE_START || a == TILE_EXIT))
        bound_raise(&distance,
                    bound_with(bound_from(opposite, int_min(census->width, census->height) - 1),
                               census->most[TILE_START]));
    return distance;
}

Bound distance_at_most(const Census *census, TileId a, TileId b) {
    Bound most = bound_of(RANGE_OPEN);
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
        Bound holds = dungeon_rule_is(rule, &RULE_GUARDS)
                          ? census_reached(census, rule->tiles[1])
                          : bound_of(dungeon_rule_is(rule, &RULE_NEAR));
        if (holds.value && rule_is_about_pair(rule, a, b))
            bound_lower(&most, bound_with(census_by(census, rule, rule->number), holds));
    }
    return most;
}

/* Some `a` has another tile that is a `b` within a distance, or a walk, of `reach`; `why` says so.
 */
static bool refute_closeness(Census *census, TileId a, TileId b, Bound why, int reach,
                             bool walked) {
    if (!why.value)
        return false;
    bound_raise(&census->least[b], bound_from(why, 1 + (a == b)));
    Bound apart = distance_at_least(census, a, b);
    if (walked)
        bound_raise(&apart, walk_at_least(census, a, b));
    return apart.value > reach &&
           census_prove(
               census, bound_with(why, apart),
               "From the %s, the nearest %s has to be within %d step%s, and also %d or more away.",
               census_name(census, a), census_name(census, b), reach, plural(reach), apart.value);
}

static bool refute_close_pair(Census *census, const Rule *rule) {
    TileId a = rule->tiles[0], b = rule->tiles[1];
    Bound holds = census_by(census, rule, 1), why = fact_and(holds, census->least[a]);
    if (dungeon_rule_is(rule, &RULE_NEAR))
        return refute_closeness(census, a, b, why, rule->number, false);
    if (dungeon_rule_is(rule, &RULE_NOOK))
        return refute_closeness(census, a, TILE_WALL, why, 1, false);
    if (dungeon_rule_is(rule, &RULE_GUARDS))
        return refute_closeness(census, b, a, fact_and(holds, census_reached(census, b)),
                                rule->number, false);
    if (!dungeon_rule_is(rule, &RULE_SPACING) || rule->range.max == RANGE_OPEN)
        return false;
    if (why.value && mask_has(census->world.traits.blocking, b))
        return census_prove(census, why, "No walk can end on the %s.", census_name(census, b));
    return refute_closeness(census, a, b, why, rule->range.max, true);
}

/* Tiles that are kept apart need room. Each has a diamond to itself, and at most one fits in a
 * square whose corners are too near. */
static bool refute_apart(Census *census, const Rule *rule) {
    TileId a = rule->tiles[0], b = rule->tiles[1];
    int64_t width = census->width, height = census->height, span = width + height - 2;
    int64_t gap = rule->number < span ? rule->number : span, side = gap / 2 + 1;
    if (a == b) {
        bound_lower(
            &census->most[a],
            census_by(census, rule, ((width + side - 1) / side) * ((height + side - 1) / side)));
        bound_lower(&census->most[a], census_by(census, rule,
                                                gap == span ? 1
                                                            : 2 * (width + gap) * (height + gap) /
                                                                  ((gap + 1) * (gap + 1))));
        return false;
    }
    Bound both = fact_and(fact_and(census->least[a], census->least[b]), census_by(census, rule, 1));
    return both.value && gap == span &&
           census_prove(census, both, "No two tiles of a %dx%d map are more than %d apart.",
                        census->width, census->height, (int)span);
}

/* A nook that a play gets into is a dead end, and so are its mirror images, unless they hold
 * something too. A corner of the map has too few sides to be one. */
static bool refute_mirrored_nook(Census *census, const Rule *nook, const Rule *symmetry,
                                 const Rule *dead_ends) {
    const World *world = &census->world;
    Point images[3], middle = {census->width / 2, census->height / 2};
    int count = mirror_images(symmetry, &census->problem->pins, middle, images), fixed = 1;
    for (int i = 0; i < count; i++)
        fixed += point_equal(images[i], middle);
    int places = (count + 1) / fixed;
    Bound fillers = census_by(census, dead_ends, dead_ends->range.max);
    MASK_EACH (tile, world->palette & ~mask_of(TILE_WALL) & ~mask_of(TILE_FLOOR)) {
        Bound apart = kept_apart(census, tile, TILE_WALL);
        fillers = apart.value ? bound_with(fillers, apart)
                              : bound_plus(fillers, bound_minus(census->most[tile],
                                                                census_in_corner(census, tile)));
    }
    Bound reached = census_reached(census, nook->tiles[0]);
    if (!reached.value || places <= fillers.value || !world->simple ||
        !mask_equal(world->palette & world->traits.solid, mask_of(TILE_WALL)))
        return false;
    Bound why = bound_with(bound_with(reached, fillers),
                           bound_with(census_by(census, nook, 1), census_by(census, symmetry, 1)));
    return census_prove(census, why,
                        "The %s's nook is mirrored into %d, and each that stays empty is a dead "
                        "end: only %d can be filled or spared.",
                        census_name(census, nook->tiles[0]), places, fillers.value);
}

bool refute_pairs(Census *census) {
    /* Twice, since one rule may call for the tile that an earlier one speaks of. */
    for (int i = 0; i < 2 * census->rules.count; i++)
        if (refute_close_pair(census, census->rules.items[i % census->rules.count]))
            return true;
    CENSUS_EACH(rule, census, &RULE_APART)
    if (refute_apart(census, rule))
        return true;
    CENSUS_EACH(symmetry, census, &RULE_SYMMETRY)
    CENSUS_EACH(dead_ends, census, &RULE_DEAD_ENDS)
    CENSUS_EACH(nook, census, &RULE_NOOK)
    if (refute_mirrored_nook(census, nook, symmetry, dead_ends))
        return true;
    return false;
}
