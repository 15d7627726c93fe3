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

static bool has_plain_ends(const World *world) {
    return mask_equal(world->palette & world->traits.starts, mask_of(TILE_START)) &&
           mask_equal(world->palette & world->traits.exits, mask_of(TILE_EXIT));
}

static bool has_leg_ends(const World *world) {
    return world->tame && has_plain_ends(world);
}

static Bound leg_at_least(const Census *census, int leg) {
    Bound steps = bound_of(0);
    CENSUS_EACH(rule, census, &RULE_MIN_LEG)
    steps = census_by(census, rule, rule_leg(rule, leg, &census->problem->pins));
    if (has_leg_ends(&census->world)) {
        bound_raise(&steps, distance_at_least(census, LEG_ENDS[leg], LEG_ENDS[leg + 1]));
        bound_raise(&steps, walk_at_least(census, LEG_ENDS[leg], LEG_ENDS[leg + 1]));
    }
    return steps;
}

static Bound route_at_least(const Census *census) {
    Bound route = leg_at_least(census, 0), altar = census->least[TILE_ALTAR];
    for (int leg = 1; altar.value && leg < LEGS_MAX; leg++)
        route = bound_plus(route, leg_at_least(census, leg));
    if (altar.value && world_least(census->problem, TILE_ALTAR) == 0)
        route = bound_with(route, altar);
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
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

/* Two tiles that are near are a straight walk apart if all between is in the clear space of one. */
static Bound straight_walk(const Census *census, TileId a, TileId b) {
    Bound walk = distance_at_most(census, a, b);
    if (walk.value <= 1)
        return walk;
    for (int i = 0;
         i < 2 && !world_has(&census->world, census->world.traits.blocking & ~mask_of(TILE_WALL));
         i++) {
        const Rule *clear = census_about(census, &RULE_CLEARANCE, i ? b : a);
        if (clear && clear->number >= walk.value - 1)
            return bound_with(walk, census_by(census, clear, 1));
    }
    return bound_of(RANGE_OPEN);
}

/* Where nothing but walls and traps is in the way, a leg is no longer than the walk. */
static Bound walk_at_most(const Census *census, TileId a, TileId b) {
    const World *world = &census->world;
    Bound walk = bound_of(RANGE_OPEN);
    if (!world->simple || world_has(world, ~(world->traits.free | world->traits.blocking)) ||
        !mask_has(world->single, a) || !mask_has(world->single, b))
        return walk;
    CENSUS_EACH(rule, census, &RULE_SPACING)
    if (rule_is_about_pair(rule, a, b))
        bound_lower(&walk, census_by(census, rule, rule->range.max));
    bound_lower(&walk, straight_walk(census, a, b));
    return walk;
}

/* The play leaves a gem's nook by the one tile that it came by. Two steps from an altar with clear
 * space, that tile is beside the altar. */
static Bound leg_out_of_nook(const Census *census) {
    const Rule *nook = census_about(census, &RULE_NOOK, TILE_GEM),
               *clear = census_about(census, &RULE_CLEARANCE, TILE_ALTAR);
    const World *world = &census->world;
    bool walled = mask_has(world->traits.blocking, TILE_WALL);
    Bound apart = distance_at_most(census, TILE_GEM, TILE_ALTAR);
    if (!walled || !nook || !clear || clear->number < 1 || apart.value > 2 ||
        !plays_can_go_back(census))
        return bound_of(RANGE_OPEN);
    return bound_with(bound_from(apart, 2),
                      bound_with(census_by(census, nook, 1), census_by(census, clear, 1)));
}

static bool refute_legs(Census *census, Bound run) {
    for (int leg = 0; has_leg_ends(&census->world) && leg < LEGS_MAX; leg++) {
        Bound most =
            most_changes(census->problem, &census->world) == 2 ? run : bound_of(RANGE_OPEN);
        bound_lower(&most, walk_at_most(census, LEG_ENDS[leg], LEG_ENDS[leg + 1]));
        if (leg == 1)
            bound_lower(&most, leg_out_of_nook(census));
        if (census_clash(census, leg_at_least(census, leg), most, "step"))
            return true;
    }
    return false;
}

/* The commonest clash of lengths has words of its own. */
static bool refute_sum_of_legs(Census *census) {
    const Rule *legs = problem_find(census->problem, &RULE_MIN_LEG.type);
    int steps = shortest_route(census->problem);
    CENSUS_EACH(route, census, &RULE_ROUTE)
    if (steps > route->range.max && rule_leg(legs, 0, &census->problem->pins) <= route->range.max)
        return census_prove(
            census, bound_with(census_by(census, legs, 1), census_by(census, route, 1)),
            "The three legs add up to %d steps or more, but the route may have %d at most.", steps,
            route->range.max);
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
    return refute_legs(census, run) || refute_sum_of_legs(census) || refute_repeats(census, runs) ||
           census_clash(census, route_at_least(census), most, "step");
}
