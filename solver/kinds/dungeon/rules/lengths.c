/* Rules about how long a play is, and the little that can be said of them without playing. That
 * little refutes a wish that is far out of reach, where witnesses would go on for ever. */
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

int longest_route(const Problem *problem) {
    World world = world_of(problem);
    int changes = most_changes(problem, &world);
    int64_t longest = (int64_t)(longest_run(&world, problem->pins.width, problem->pins.height) -
                                (changes == 0 && world.simple)) *
                      (changes + 1);
    return (int)(longest < NUMBER_MAX ? longest : NUMBER_MAX);
}

int shortest_route(const Problem *problem) {
    const Rule *rule = problem_find(problem, &RULE_MIN_LEG.type);
    int steps = 0, legs = !rule ? 0 : world_least(problem, TILE_ALTAR) ? LEGS_MAX : 1;
    for (int leg = 0; leg < legs; leg++)
        steps = int_min(steps + rule_leg(rule, leg, &problem->pins), NUMBER_MAX);
    return steps;
}

const TileId LEG_ENDS[LEGS_MAX + 1] = {TILE_START, TILE_GEM, TILE_ALTAR, TILE_EXIT};

/* The leg that joins two tiles, or -1. Where there is one of each, it is no shorter than a walk. */
static int leg_between(const Problem *problem, TileMask ends) {
    World world = world_of(problem);
    if (!world_steps_sideways(&world) || mask_any(ends & ~world.single))
        return -1;
    if (!mask_has(world.palette, TILE_ALTAR))
        return mask_equal(ends, mask_of(TILE_START) | mask_of(TILE_EXIT)) ? 0 : -1;
    for (int leg = 0; leg < LEGS_MAX; leg++)
        if (mask_equal(ends, mask_of(LEG_ENDS[leg]) | mask_of(LEG_ENDS[leg + 1])))
            return leg;
    return -1;
}

void legs_to_aim_at(const Problem *problem, int legs[LEGS_MAX]) {
    const Rule *least = problem_find(problem, &RULE_MIN_LEG.type);
    for (int leg = 0; leg < LEGS_MAX; leg++)
        legs[leg] = least ? rule_leg(least, leg, &problem->pins) : 0;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        int leg = dungeon_rule_is(rule, &RULE_SPACING) && problem_in_force(problem, rule)
                      ? leg_between(problem, mask_of(rule->tiles[0]) | mask_of(rule->tiles[1]))
                      : -1;
        if (leg >= 0)
            legs[leg] = int_max(legs[leg], rule->range.min);
    }
}

/* So many steps in so many stretches need room. */
static void encode_room_for(Encoding *encoding, const World *world, Lit guard, int steps,
                            int stretches) {
    int tiles = (steps + stretches - 1) / stretches + (stretches == 1 && world->simple);
    if (tiles > longest_run(world, encoding->map.width, encoding->map.height))
        encoding_refute(encoding, guard);
    else if (8 * tiles > grid_area(&encoding->map) && world->simple)
        encoding_count(encoding, guard, ~world->traits.blocking, grid_rect(&encoding->map),
                       (Range){tiles, RANGE_OPEN});
}

static void encode_min_leg(Encoding *encoding, const Rule *rule, Lit guard) {
    World world = world_of(encoding->problem);
    int sites = most_changes(encoding->problem, &world);
    for (int leg = 0; leg < (world.tame ? LEGS_MAX : 1); leg++)
        encode_room_for(encoding, &world, guard, rule_leg(rule, leg, &encoding->map),
                        world.tame && sites == 2 ? 1 : sites + 1);
}

/* Some exit is within `most` steps of the start, as the rook walks. */
static void encode_exit_in_reach(Encoding *encoding, const World *world, Lit guard, int most) {
    const Grid *map = &encoding->map;
    if (most >= map->width + map->height - 2 || (int64_t)most * most * grid_area(map) > 1 << 23)
        return;
    LitList clause = {0};
    for (int cell = 0; cell < grid_area(map); cell++) {
        if (!mask_any(encoding->domains[cell] & world->traits.starts & ~world->traits.exits))
            continue;
        Lit start = encoding_any(encoding, cell, world->traits.starts & ~world->traits.exits);
        clause.count = 0;
        VEC_PUSH(&clause, lit_not(guard));
        VEC_PUSH(&clause, lit_not(start));
        gather_near(encoding, cell, world->traits.exits, most, &clause);
        sat_add_clause(encoding->sat, clause.items, clause.count);
    }
    VEC_FREE(&clause);
}

/* Whether some cell of that colour, on a chessboard, holds one of the tiles. */
static Lit on_colour(Encoding *encoding, TileMask tiles, int colour) {
    LitList lits = {0};
    for (int cell = 0; cell < grid_area(&encoding->map); cell++) {
        Point at = grid_point(&encoding->map, cell);
        if ((at.x + at.y) % 2 == colour)
            encoding_gather(encoding, tiles, (Rect){at, at}, &lits);
    }
    Lit any = gate_or(encoding->sat, lits.items, lits.count);
    VEC_FREE(&lits);
    return any;
}

/* An objective's target is no rule's range, so no argument by counting sees it. */
static void encode_legs_fit(Encoding *encoding, Lit guard, int most) {
    const Problem *problem = encoding->problem;
    if (shortest_route(problem) <= most)
        return;
    Lit legs = encoding_guard(encoding, problem_find(problem, &RULE_MIN_LEG.type));
    sat_add_clause(encoding->sat, LITS(lit_not(guard), lit_not(legs)));
}

void encode_route(Encoding *encoding, Lit guard, Range range) {
    World world = world_of(encoding->problem);
    encode_legs_fit(encoding, guard, range.max);
    encode_room_for(encoding, &world, guard, range.min,
                    most_changes(encoding->problem, &world) + 1);
    if (world.win != WIN_EXIT || !world.walks)
        return;
    encode_exit_in_reach(encoding, &world, guard,
                         world.moves == MOVES_4 ? range.max : 2 * int_min(range.max, LIMIT_SIDE));
    /* Each step changes colour. */
    for (int colour = 0; world.moves == MOVES_4 && range.min == range.max && colour < 2; colour++) {
        Lit start = on_colour(encoding, world.traits.starts, colour);
        Lit exit = on_colour(encoding, world.traits.exits, (colour + range.min) % 2);
        sat_add_clause(encoding->sat, LITS(lit_not(guard), lit_not(start), exit));
    }
}

static void encode_route_rule(Encoding *encoding, const Rule *rule, Lit guard) {
    encode_route(encoding, guard, rule->range);
}

/* The leg, or for ALL_LEGS the route, is at least that long. */
static void verify_length(Playtest *playtest, const Rule *rule, int leg, int least) {
    int steps = play_shortest(playtest->play, leg, NO_SPOT, NULL, NULL);
    if (steps == NO_PLAY || steps >= least)
        return;
    playtest->verdict->gravity += int_min(least - steps, GRAVITY_OF_PLAY * GRAVITY_OF_PLAY);
    if (playtest->verdict->explain && leg != ALL_LEGS &&
        lemma_short_path(playtest, problem_index(playtest->problem, rule), leg, least))
        return;
    Text moves = {0};
    playtest_fault(playtest, rule, least - steps);
    if (playtest_witness(playtest, &moves) &&
        play_shortest(playtest->play, leg, NO_SPOT, &moves, NULL) != NO_PLAY)
        lemma_spoil_play(playtest, text_string(&moves), (Named){.tiles = mask_of(TILE_GEM)});
    text_free(&moves);
}

static void verify_legs(Playtest *playtest, const Rule *rule) {
    for (int leg = 0; leg < play_leg_count(playtest->play); leg++)
        verify_length(playtest, rule, leg, rule_leg(rule, leg, playtest->map));
}

/* Also for an objective, which then has a target. */
static void verify_route(Playtest *playtest, const Rule *rule) {
    Range range = {0};
    problem_bounds(playtest->problem, rule, "route", &range);
    int steps = play_shortest(playtest->play, ALL_LEGS, NO_SPOT, NULL, NULL);
    verify_length(playtest, rule, ALL_LEGS, range.min);
    playtest->verdict->gravity += int_max(0, steps - range.max);
    if (steps > range.max && playtest_fault(playtest, rule, steps - range.max))
        lemma_add_plays(playtest, playtest->play);
}

static const char *const MEASURES[] = {"route", "walls", "dead-ends", NULL};

const DungeonRule RULE_MIN_LEG = {
    .type = {.name = "min-leg",
             .usage = "N|A,B,C|auto",
             .help = "no play cuts a leg shorter; auto is the map's shorter side",
             .args = {ARG_LEGS},
             .example = "auto"},
    .encode = encode_min_leg,
    .verify = verify_legs,
    .needs_win = true,
};

const DungeonRule RULE_ROUTE = {
    .type = {.name = "route",
             .usage = "RANGE",
             .help = "the shortest winning play is that long",
             .args = {ARG_RANGE},
             .example = "40.."},
    .encode = encode_route_rule,
    .verify = verify_route,
    .needs_win = true,
};

const DungeonRule RULE_MAXIMIZE = {
    .type = {.name = "maximize",
             .usage = "route|walls|dead-ends",
             .help = "seeks the level with the most of it",
             .args = {ARG_CHOICE},
             .choices = MEASURES,
             .example = "route"},
};

const DungeonRule RULE_MINIMIZE = {
    .type = {.name = "minimize",
             .usage = "route|walls|dead-ends",
             .help = "seeks the level with the least of it",
             .args = {ARG_CHOICE},
             .choices = MEASURES,
             .example = "dead-ends"},
};
