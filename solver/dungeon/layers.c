/* Distance layers: for each cell and each k, a variable for "within k steps of the source". They
 * say at once what witnesses would say one path at a time, but there are many of them, so they are
 * added only when a search has stalled. */
#include "solver/dungeon/dungeon.h"
#include "solver/dungeon/rules/rules.h"
#include "solver/dungeon/world.h"

enum { LAYER_VARIABLES_MAX = 100000 };

static Lit next_layer(Encoding *encoding, const Lit *near, int cell, TileMask open) {
    Lit passable = encoding_any(encoding, cell, open), from[DIRECTIONS];
    bool touched = near[cell] != LIT_FALSE;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(&encoding->map, cell, way);
        from[way] = next < 0 || passable == LIT_FALSE ? LIT_FALSE : near[next];
        touched |= from[way] != LIT_FALSE;
    }
    if (!touched || near[cell] == LIT_TRUE)
        return near[cell];
    Lit nearer = sat_new_lit(encoding->sat);
    sat_add_clause(encoding->sat, LITS(lit_not(near[cell]), nearer));
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        sat_add_clause(encoding->sat, LITS(lit_not(from[way]), lit_not(passable), nearer));
    return nearer;
}

/* No path of fewer than `least` steps over `open` tiles joins a `source` to a `target`. */
static void keep_apart(Encoding *encoding, Lit guard, TileMask source, TileMask target,
                       TileMask open, int least) {
    int area = grid_area(&encoding->map);
    if (least < 1 || (int64_t)area * least > LAYER_VARIABLES_MAX)
        return;
    Lit *layers = NEW(Lit, area * least), *last = layers + area * (least - 1);
    for (int cell = 0; cell < area; cell++)
        layers[cell] = sat_simplify(encoding->sat, encoding_any(encoding, cell, source & open));
    for (Lit *near = layers; near < last; near += area)
        for (int cell = 0; cell < area; cell++)
            near[area + cell] = next_layer(encoding, near, cell, open);
    for (int cell = 0; cell < area; cell++) {
        Lit there = encoding_any(encoding, cell, target & open);
        sat_add_clause(encoding->sat, LITS(lit_not(guard), lit_not(there), lit_not(last[cell])));
    }
    free(layers);
}

void dungeon_reinforce(Encoding *encoding) {
    const Problem *problem = encoding->problem;
    const Traits traits = traits_of(&problem->level->tiles);
    bool one_leg = !(problem->palette & (traits.goals | mask_of(TILE_ALTAR)));
    for (int index = 0; index < problem->level->rules.count; index++) {
        const Rule *rule = &problem->level->rules.items[index];
        Lit guard = encoding->guards[index];
        Range route = {0};
        bool legs = dungeon_rule_is(rule, &RULE_MIN_LEG) && guard != LIT_FALSE;
        if (one_leg && (legs || problem_bounds(problem, rule, "route", &route)))
            keep_apart(encoding, guard, traits.starts, traits.exits, traits.free,
                       legs ? rule_leg(rule, 0, &encoding->map) : route.min);
        if (!legs || !world_of(problem).tame)
            continue;
        keep_apart(encoding, guard, traits.starts, mask_of(TILE_GEM), traits.free,
                   rule_leg(rule, 0, &encoding->map));
        keep_apart(encoding, guard, mask_of(TILE_ALTAR), mask_of(TILE_GEM), traits.free,
                   rule_leg(rule, 1, &encoding->map));
        keep_apart(encoding, guard, traits.exits, mask_of(TILE_ALTAR), traits.free,
                   rule_leg(rule, 2, &encoding->map));
    }
}
