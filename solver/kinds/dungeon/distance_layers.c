/* Distance layers: for each cell and each k, a variable for "within k steps of the source". They
 * say at once what witnesses would say one path at a time, but there are many of them, so they are
 * added only when a search has stalled. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/world.h"

enum { LAYER_VARIABLES_MAX = 100000 };

/* A cell comes nearer only where a neighbour just did; from a pinned source, in every other layer.
 */
static Lit next_layer(Encoding *encoding, const Lit *before, const Lit *near, int cell,
                      TileMask open) {
    Lit passable = encoding_any(encoding, cell, open), from[DIRECTIONS];
    bool touched = false;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(&encoding->map, cell, way);
        bool fresh = next >= 0 && (!before || before[next] != near[next]);
        from[way] = fresh && passable != LIT_FALSE ? near[next] : LIT_FALSE;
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
            near[area + cell] =
                next_layer(encoding, near > layers ? near - area : NULL, near, cell, open);
    for (int cell = 0; cell < area; cell++) {
        Lit there = encoding_any(encoding, cell, target & open);
        sat_add_clause(encoding->sat, LITS(lit_not(guard), lit_not(there), lit_not(last[cell])));
    }
    free(layers);
}

/* Two tiles that a rule wants far apart. */
typedef struct {
    TileMask source, target;
    int least;
} Span;

/* A path must be there in every valid level, so a shortest play has to be a shortest path. */
static bool path_fits(const Encoding *encoding, const World *world, Span span) {
    enum { AREA_PER_STEP = 5 }; /* with more room than this, counting it proves nothing */
    int area = grid_area(&encoding->map);
    TileMask ends = (span.source | span.target) & world->palette;
    return world->simple && area <= FORESEE_AREA && span.least * AREA_PER_STEP >= area &&
           !mask_any(world->palette & ~(world->traits.free | world->traits.blocking)) &&
           mask_count(ends) == 2 && !mask_any(ends & ~(world->single & world->traits.free));
}

static void encode_spans(Encoding *encoding, const World *world, Lit guard, const Span *spans,
                         int count) {
    Span longest = spans[0];
    for (int i = 0; i < count; i++) {
        keep_apart(encoding, guard, spans[i].source, spans[i].target, world->traits.free,
                   spans[i].least);
        longest = spans[i].least >= longest.least ? spans[i] : longest;
    }
    if (path_fits(encoding, world, longest))
        encode_shortest_path(encoding, guard, longest.source | longest.target, world->traits.free,
                             longest.least);
}

void dungeon_reinforce(Encoding *encoding) {
    const Problem *problem = encoding->problem;
    const World world = world_of(problem);
    const TileMask start = world.traits.starts, exit = world.traits.exits, gem = mask_of(TILE_GEM),
                   altar = mask_of(TILE_ALTAR);
    bool one_leg = !mask_any(problem->palette & (world.traits.goals | altar));
    for (int index = 0; world.win == WIN_EXIT && index < problem->level->rules.count; index++) {
        const Rule *rule = &problem->level->rules.items[index];
        const Grid *map = &encoding->map;
        Lit guard = encoding->guards[index];
        Range route = {0};
        bool legs = dungeon_rule_is(rule, &RULE_MIN_LEG) && guard != LIT_FALSE;
        if (one_leg && (legs || problem_bounds(problem, rule, "route", &route)))
            encode_spans(encoding, &world, guard,
                         &(Span){start, exit, legs ? rule_leg(rule, 0, map) : route.min}, 1);
        else if (legs && world.tame)
            encode_spans(encoding, &world, guard,
                         (Span[]){{start, gem, rule_leg(rule, 0, map)},
                                  {altar, gem, rule_leg(rule, 1, map)},
                                  {exit, altar, rule_leg(rule, 2, map)}},
                         LEGS_MAX);
    }
}
