/* How short the route and the legs can be, against how long. */
#include "solver/kinds/dungeon/refute/census.h"

/* The fewest steps in a play that steps on such a tile. */
static Bound steps_to(const Census *census, TileId tile) {
    const World *world = &census->world;
    if (!world->walks || !mask_equal(world->traits.starts & world->palette, mask_of(TILE_START)) ||
        tile == TILE_START)
        return bound_of(0);
    Bound steps = distance_at_least(census, TILE_START, tile);
    if (world->moves != MOVES_4)
        return bound_from(steps, (steps.value + 1) / 2);
    bound_raise(&steps, walk_at_least(census, TILE_START, tile));
    return steps;
}

static Bound route_at_least(const Census *census) {
    Bound route = bound_of(0), altar = census->least[TILE_ALTAR];
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
        int64_t legs = 0;
        for (int leg = 0;
             dungeon_rule_is(rule, &RULE_MIN_LEG) && leg < (altar.value ? LEGS_MAX : 1); leg++)
            legs += rule_leg(rule, leg, &census->problem->pins);
        bound_raise(&route, census_by(census, rule, legs));
        route = legs && altar.value && route.value == legs
                    ? bound_with(route, (Bound){.pins = altar.pins})
                    : route;
        if (dungeon_rule_is(rule, &RULE_ROUTE) || dungeon_rule_is(rule, &RULE_PUSHES))
            bound_raise(&route, census_by(census, rule, rule->range.min));
        if (dungeon_rule_is(rule, &RULE_MUST) && census->world.walks)
            bound_raise(&route, census_by(census, rule, rule->number));
    }
    MASK_EACH (tile, census->world.palette)
        if (census->stepped[tile].value)
            bound_raise(&route, bound_with(steps_to(census, tile), census->stepped[tile]));
    return route;
}

/* The most steps between one change in the state of play and the next. Such a walk keeps to the
 * open tiles, and strays from a straight line only around those that are in its way. */
static Bound run_at_most(const Census *census) {
    enum { AROUND_ONE = 8 };
    const World *world = &census->world;
    Bound run = bound_of(longest_run(world, census->width, census->height));
    if (!mask_has(world->traits.blocking, TILE_WALL))
        return run;
    bound_lower(&run, bound_minus(bound_of(census->area), census->least[TILE_WALL]));
    Bound ends = census_most_of(census, mask_of(TILE_START) | mask_of(TILE_EXIT)),
          border = census_has(census, &RULE_BORDER);
    if (border.value)
        bound_lower(&run,
                    bound_plus(bound_from(border, longest_run(world, int_max(0, census->width - 2),
                                                              int_max(0, census->height - 2))),
                               ends));
    Bound obstacles = census_most_of(census, ~world->traits.inert);
    if (world->simple && !world_has(world, world->traits.oneways))
        bound_lower(&run, bound_from(obstacles, census->width + census->height +
                                                    (int64_t)AROUND_ONE * obstacles.value));
    return run;
}

/* Where nothing but walls and traps is in the way, a leg is no longer than the walk. */
static Bound walk_at_most(const Census *census, TileId a, TileId b) {
    const World *world = &census->world;
    Bound walk = bound_of(RANGE_OPEN);
    if (!world->simple || world_has(world, ~(world->traits.free | world->traits.blocking)) ||
        !mask_has(world->single, a) || !mask_has(world->single, b))
        return walk;
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
        if (!(rule->tiles[0] == a && rule->tiles[1] == b) &&
            !(rule->tiles[0] == b && rule->tiles[1] == a))
            continue;
        if (dungeon_rule_is(rule, &RULE_SPACING))
            bound_lower(&walk, census_by(census, rule, rule->range.max));
        if (dungeon_rule_is(rule, &RULE_NEAR) && rule->number == 1)
            bound_lower(&walk, census_by(census, rule, 1));
    }
    return walk;
}

static bool has_plain_ends(const World *world) {
    return mask_equal(world->palette & world->traits.starts, mask_of(TILE_START)) &&
           mask_equal(world->palette & world->traits.exits, mask_of(TILE_EXIT));
}

static bool refute_legs(Census *census, const Rule *rule, Bound run) {
    static const TileId ENDS[] = {TILE_START, TILE_GEM, TILE_ALTAR, TILE_EXIT};
    for (int leg = 0; census->world.tame && has_plain_ends(&census->world) && leg < LEGS_MAX;
         leg++) {
        Bound most =
            most_changes(census->problem, &census->world) == 2 ? run : bound_of(RANGE_OPEN);
        bound_lower(&most, walk_at_most(census, ENDS[leg], ENDS[leg + 1]));
        if (census_clash(census,
                         census_by(census, rule, rule_leg(rule, leg, &census->problem->pins)), most,
                         "step"))
            return true;
    }
    return false;
}

/* A shortest play steps on a tile once in each run at most, and pushes only if there are blocks. */
static bool refute_repeats(Census *census, int64_t runs) {
    const World *world = &census->world;
    CENSUS_EACH(rule, census, &RULE_MUST) {
        Bound tiles = census->most[rule->tiles[0]];
        if (world->walks && world->growing &&
            census_clash(census, census_by(census, rule, rule->number),
                         bound_from(tiles, tiles.value * runs), "visit"))
            return true;
    }
    CENSUS_EACH(rule, census, &RULE_PUSHES)
    if (rule->range.min > 0 && !world_has(world, world->traits.pushable))
        return census_prove(census, census_by(census, rule, 1),
                            "There is no block to push: pin one, or add `count block 1`.");
    return false;
}

bool refute_lengths(Census *census) {
    const World *world = &census->world;
    if (!census->wins.value)
        return false;
    int64_t runs = most_changes(census->problem, world) + (int64_t)1;
    Bound run = run_at_most(census),
          most = world->growing ? bound_from(run, run.value * runs) : bound_of(RANGE_OPEN);
    CENSUS_EACH(rule, census, &RULE_ROUTE)
    bound_lower(&most, census_by(census, rule, rule->range.max));
    if (!world_has(world, world->traits.goals) && has_plain_ends(world))
        bound_lower(&most, walk_at_most(census, TILE_START, TILE_EXIT));
    CENSUS_EACH(rule, census, &RULE_MIN_LEG)
    if (refute_legs(census, rule, run))
        return true;
    return refute_repeats(census, runs) ||
           census_clash(census, route_at_least(census), most, "step");
}
