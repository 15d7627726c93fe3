#include "solver/kinds/dungeon/sketch/build/gates.h"

#include "solver/kinds/dungeon/sketch/build/furnish.h"
#include "solver/kinds/dungeon/sketch/build/terrain.h"
#include "solver/kinds/dungeon/sketch/canvas/quota.h"

enum { LEAST_POOL = 6, LONGEST_RIVER = 24, LONGEST_RUN = 6 };
enum { CRUMBLING_VALVES = 2 }; /* each doubles the work of a playtest */

/* A gate that is being built. */
typedef struct {
    const Plan *plan;
    const Stage *stage;
    int door;  /* of the room before it */
    int steps; /* out through that door, to where it stands */
    int share; /* of the tiles that its rule still needs */
    int spare; /* the most that it may take, and leave one for each later gate */
} Gate;

static bool is_built(const Plan *plan, int stage) {
    return mission_is_gate(plan->mission, stage) && !plan->mission->stages[stage].spot &&
           plan->sites[stage] != NO_SITE;
}

/* Whether there is a warp before this gate already, so that only its far end is lacking. */
static bool follows_warp(const Mission *mission, int stage) {
    return mission->stages[stage - 1].tile == mission->stages[stage].tile;
}

bool gate_replaces_corridor(const Plan *plan, int stage) {
    const Canvas *canvas = plan->chart->canvas;
    TileId tile = plan->mission->stages[stage].tile;
    if (!is_built(plan, stage) || !mask_has(canvas->traits.warping, tile))
        return false;
    TileId far = brief_far_end(canvas->problem, tile);
    return quota_wanted(canvas, mask_of(far)).max >
           (far == tile && !follows_warp(plan->mission, stage));
}

static void put_in_frame(Canvas *canvas, int spot, TileId tile) {
    canvas_place(canvas, spot, tile);
    for (int way = 0; is_neck(canvas, spot) && way < DIRECTIONS; way++)
        if (is_wall(canvas, spot + canvas->offsets[way]))
            canvas_shape(canvas, spot + canvas->offsets[way], TILE_WALL, SHAPED);
}

/* Where the corridor is there already it is walled up, and the warps stand at its two ends. */
static void build_warp(const Gate *gate, bool near_end) {
    const Chart *chart = gate->plan->chart;
    Canvas *canvas = chart->canvas;
    const Link *link = door_link(chart, gate->door);
    TileId ends[] = {gate->stage->tile, brief_far_end(canvas->problem, gate->stage->tile)};
    int middle = (link->length + 1) / 2;
    if (link->exists && link->length)
        canvas_shape(canvas, door_spot(chart, gate->door, middle), TILE_WALL, SHAPED);
    for (int end = !near_end; end < 2; end++) {
        int door = end ? door_across(gate->door) : gate->door;
        int stub = door_spot(chart, gate->door, middle + (end ? 1 : -1));
        const Rule *rule = quota_rule_for(canvas, mask_of(ends[end]));
        if (link->exists && open_around(canvas, stub) == 1 &&
            quota_permits(canvas, rule, ends[end], stub))
            canvas_place(canvas, stub, ends[end]);
        else
            furnish_site(chart, door_site(chart, door),
                         &(Placing){.rule = rule,
                                    .tile = ends[end],
                                    .wish = canvas_point(canvas, door_spot(chart, door, 1))});
    }
}

/* The block waits in the room, in line with the corridor. If a wrong push must not be fatal, it is
 * in the corridor itself. */
static void place_block(const Gate *gate) {
    const Chart *chart = gate->plan->chart;
    Canvas *canvas = chart->canvas;
    const Rule *blocks = quota_rule_for(canvas, canvas->traits.pushable);
    int first = door_spot(chart, gate->door, 1), step = first - door_spot(chart, gate->door, 0);
    int block = first, inside = first - 2 * step;
    if (!canvas->brief.no_softlock && is_loose_floor(canvas, first - step) &&
        is_loose_floor(canvas, inside) && is_loose_floor(canvas, inside - step) &&
        open_around(canvas, inside) == DIRECTIONS)
        block = inside;
    int side = abs(step) == 1 ? canvas->stride : 1;
    side = random_percent(canvas->random, 50) ? side : -side;
    if (block == inside && is_loose_floor(canvas, inside + side) &&
        open_around(canvas, inside + side) == DIRECTIONS &&
        is_loose_floor(canvas, inside + 2 * side) && is_loose_floor(canvas, inside - side))
        block += side;
    if (!blocks || !quota_allows(canvas, blocks, block))
        return;
    canvas_place(canvas, block, blocks->tiles[0]);
    for (int spot = first; block != first && spot != inside - 2 * step; spot -= step)
        canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
}

/* Lays the tile along the straight stretch of corridor that begins at the gate. */
static void lay_run(const Gate *gate, int most, IntList *spots) {
    const Chart *chart = gate->plan->chart;
    Canvas *canvas = chart->canvas;
    int spot = door_spot(chart, gate->door, gate->steps);
    int step = door_spot(chart, gate->door, gate->steps + 1) - spot;
    do {
        put_in_frame(canvas, spot, gate->stage->tile);
        VEC_PUSH(spots, spot);
        spot += step;
    } while (spots->count < most && chart->owner[spot] == IN_CORRIDOR && is_neck(canvas, spot) &&
             quota_permits(canvas, gate->stage->rule, gate->stage->tile, spot));
}

/* A river through either room if one fits, and else a pool that wells out of the corridor. */
static void build_river(const Gate *gate) {
    const Chart *chart = gate->plan->chart;
    Canvas *canvas = chart->canvas;
    const Rule *rule = gate->stage->rule;
    int most =
        int_min(int_max(gate->share, canvas->small ? LEAST_POOL : LONGEST_RIVER), gate->spare);
    int first = gate->door, second = door_across(first);
    if (chart->sites.items[door_site(chart, first)].area <
        chart->sites.items[door_site(chart, second)].area) {
        first = second;
        second = gate->door;
    }
    IntList pool = {0};
    if (canvas->mending || (!lay_river(chart, first, rule, most, &pool) &&
                            !lay_river(chart, second, rule, most, &pool)))
        lay_run(gate, int_min(most, 2), &pool);
    int size = canvas->mending
                   ? 0
                   : int_max(LEAST_POOL,
                             pool.count + random_between(canvas->random, 1, 1 + pool.count / 2));
    size = int_min(int_max(size, gate->share), most);
    spread_pool(canvas, rule, &pool, size);
    VEC_FREE(&pool);
}

static void build_gate(const Plan *plan, int index) {
    const Mission *mission = plan->mission;
    Canvas *canvas = plan->chart->canvas;
    const Stage *stage = &mission->stages[index];
    int later = 0;
    for (int i = index + 1; i < mission->count; i++)
        later += is_built(plan, i) && mission->stages[i].tile == stage->tile;
    Range wanted = quota_wanted(canvas, mask_of(stage->tile));
    Gate gate = {.plan = plan,
                 .stage = stage,
                 .door = door_across(plan->places[plan->sites[index]].door),
                 .share = wanted.min / (later + 1),
                 .spare = int_max(1, wanted.max / (later + 1))};
    if (mask_has(canvas->traits.warping, stage->tile)) {
        if (!plan->open[gate.door / 2])
            build_warp(&gate, !follows_warp(mission, index));
        return;
    }
    if ((gate.steps = gate_position(plan->chart, stage, gate.door)) < 0)
        return;
    if (mask_has(canvas->brief.terrain, stage->tile)) {
        build_river(&gate);
        return;
    }
    IntList spots = {0};
    int taste =
        mask_has(canvas->traits.carrying | canvas->traits.crumbling, stage->tile) ? LONGEST_RUN : 1;
    lay_run(&gate, int_min(taste, gate.spare), &spots);
    VEC_FREE(&spots);
    if (mask_has(canvas->traits.pits, stage->tile))
        place_block(&gate);
}

static void build_moat(Canvas *canvas, const Stage *stage) {
    int exit = canvas_find(canvas, canvas->traits.exits, NOWHERE),
        diagonal = canvas->problem->level->tiles.moves != MOVES_4;
    IntList pool = {0};
    for (int i = 0; exit && !stage->spot && i < DIRECTIONS << diagonal; i++) {
        int spot = exit + canvas->offsets[i % DIRECTIONS] +
                   (i < DIRECTIONS ? 0 : canvas->offsets[(i + 1) % DIRECTIONS]);
        if (is_open(canvas, spot) && quota_allows(canvas, stage->rule, spot)) {
            canvas_place(canvas, spot, stage->tile);
            VEC_PUSH(&pool, spot);
        }
    }
    if (pool.count > 0)
        spread_pool(canvas, stage->rule, &pool, pool.count + quota_missing(canvas, stage->rule));
    VEC_FREE(&pool);
}

void build_gates(const Plan *plan) {
    for (int stage = 1; stage < plan->mission->count; stage++)
        if (is_built(plan, stage))
            build_gate(plan, stage);
        else if (is_moat(plan, stage))
            build_moat(plan->chart->canvas, &plan->mission->stages[stage]);
}

/* Whether the link is open though it is no part of the tree. */
static bool is_loop(const Plan *plan, int link) {
    const int *sites = plan->chart->links.items[link].sites;
    return plan->open[link] && plan->places[sites[0]].door != 2 * link &&
           plan->places[sites[1]].door != 2 * link + 1 &&
           plan->places[sites[0]].behind == plan->places[sites[1]].behind;
}

void build_valves(const Plan *plan) {
    const Chart *chart = plan->chart;
    Canvas *canvas = chart->canvas;
    const Traits *traits = &canvas->traits;
    TileMask valves =
        (traits->oneways | traits->carrying | traits->crumbling) & canvas->problem->palette;
    for (int link = 0, built = 0; mask_any(valves) && link < chart->links.count; link++) {
        valves &= ~mask_if(built >= CRUMBLING_VALVES, traits->crumbling);
        bool done = !is_loop(plan, link);
        for (const Rule *rule = NULL; !done && (rule = quota_next(canvas, rule));) {
            Stage stage = {.tile = rule->tiles[0], .rule = rule};
            for (int door = 2 * link; !done && door <= 2 * link + 1; door++) {
                int steps = mask_has(valves, stage.tile) && quota_missing(canvas, rule)
                                ? gate_position(chart, &stage, door)
                                : -1;
                if ((done = steps > 0))
                    put_in_frame(canvas, door_spot(chart, door, steps), stage.tile);
                built += done;
            }
        }
    }
}
