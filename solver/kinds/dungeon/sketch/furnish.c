#include "solver/kinds/dungeon/sketch/furnish.h"

#include "solver/kinds/dungeon/sketch/quota.h"
#include "solver/kinds/dungeon/sketch/required.h"

enum { CROWDING_COST = 3, DOORWAY_COST = 2, LONGEST_PUSH = 3, HOARD_MAX = 8 };

/* Where in a site a tile should go. */
typedef struct {
    const Rule *rule;
    TileId tile;
    Point wish;
    Point post; /* with a `leash`, it has to be within that distance of here */
    int leash;
} Placing;

/* How much else is right beside a spot, so that a tile there would look crowded. */
static int crowding(const Chart *chart, int spot) {
    const Canvas *canvas = chart->canvas;
    int cost = 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int next = spot + canvas->offsets[way];
        if (is_open(canvas, next))
            cost += canvas->tiles[next] != TILE_FLOOR   ? CROWDING_COST
                    : chart->owner[next] == IN_CORRIDOR ? DOORWAY_COST
                                                        : 0;
    }
    return cost;
}

static bool suits(const Chart *chart, const Placing *placing, int spot) {
    const Canvas *canvas = chart->canvas;
    TileId tile = placing->tile;
    if (is_wall(canvas, spot) || mask_has(canvas->brief.nooks, tile)
            ? !is_nook(canvas, spot)
            : canvas->tiles[spot] != TILE_FLOOR)
        return false;
    if (mask_has(canvas->brief.halls, tile) &&
        has_tile_near(&canvas->grid, grid_point(&canvas->grid, spot), TILE_WALL,
                      brief_clearance(canvas->problem, tile)))
        return false;
    /* What stops the player, ends the play or is switched in passing must be off the way. */
    TileMask harmless = canvas->traits.free & ~canvas->traits.exits & ~canvas->traits.intricate;
    return (mask_has(harmless, tile) || canvas_can_close(canvas, spot)) &&
           quota_permits(canvas, placing->rule, tile, spot);
}

static void offer(const Chart *chart, const Placing *placing, int spot, Lot *lot) {
    const Canvas *canvas = chart->canvas;
    Point at = canvas_point(canvas, spot);
    int cost = 2 * point_distance(at, placing->wish);
    if (lot->spot && cost > lot->shortfall)
        return;
    cost += crowding(chart, spot);
    cost += placing->leash && point_distance(at, placing->post) > placing->leash ? FLAW : 0;
    if ((!lot->spot || cost <= lot->shortfall) && suits(chart, placing, spot))
        lot_offer(lot, canvas->random, spot, cost, 1);
}

static int place(const Chart *chart, int site, const Placing *placing) {
    Canvas *canvas = chart->canvas;
    const Site *room = &chart->sites.items[site];
    bool niche =
        mask_has(canvas->brief.nooks, placing->tile) ||
        (!rect_contains(room->bounds, placing->wish) && !canvas->mirrors && room->area > 1);
    Lot lot = {0};
    for (int i = 0; i < room->area; i++) {
        int spot = site_spots(chart, site)[i];
        offer(chart, placing, spot, &lot);
        for (int way = 0; niche && canvas->tiles[spot] == TILE_FLOOR && way < DIRECTIONS; way++)
            if (is_wall(canvas, spot + canvas->offsets[way]))
                offer(chart, placing, spot + canvas->offsets[way], &lot);
    }
    if (lot.spot) {
        canvas_place(canvas, lot.spot, placing->tile);
        require_surroundings(canvas, lot.spot);
    }
    return lot.spot;
}

int furnish_site(const Chart *chart, int site, const Rule *rule, TileId tile, Point wish) {
    return place(chart, site, &(Placing){.rule = rule, .tile = tile, .wish = wish});
}

/* The way that a player faces who has just come in. */
static Point facing(const Plan *plan, int site) {
    const Canvas *canvas = plan->chart->canvas;
    int door = plan->places[site].door;
    if (door == NO_LINK || door_link(plan->chart, door)->warp)
        return (Point){0, -1};
    Point in = door_mouth(plan->chart, door),
          out = canvas_point(canvas, door_spot(plan->chart, door, 1));
    return (Point){in.x - out.x, in.y - out.y};
}

/* In the middle of the wall across from the way in. */
static Point far_wall(const Plan *plan, int site) {
    const Site *room = plan_site(plan, site);
    Point ahead = facing(plan, site), at = room->heart;
    while (rect_contains(room->bounds, at))
        at = (Point){at.x + ahead.x, at.y + ahead.y};
    return at;
}

/* How many spots in a row from here on are plain floor, up to `most`. */
static int clear_run(const Canvas *canvas, int spot, int step, int most) {
    int run = 0;
    while (run < most && canvas->tiles[spot + run * step] == TILE_FLOOR &&
           canvas->holds[spot + run * step] != FIXED)
        run++;
    return run;
}

/* Digs a slot two deep, in which a block can go nowhere but onto the plate. Returns its end. */
static int dig_slot(Canvas *canvas, int from, int step) {
    if (canvas->tiles[from] != TILE_FLOOR || !is_wall(canvas, from + step) ||
        !is_nook(canvas, from + step))
        return NOWHERE;
    canvas_carve(canvas, from + step);
    if (is_wall(canvas, from + 2 * step) && is_nook(canvas, from + 2 * step))
        return from + 2 * step;
    canvas_shape(canvas, from + step, TILE_WALL, LOOSE);
    return NOWHERE;
}

/* A plate lies against a wall, and its block a push or two away in line with it. */
static void place_plate(const Plan *plan, int site, const Stage *stage) {
    const Chart *chart = plan->chart;
    Canvas *canvas = chart->canvas;
    const Rule *blocks = quota_rule_for(canvas, canvas->traits.pushable);
    int area = plan_site(plan, site)->area, first = random_below(canvas->random, area * DIRECTIONS);
    for (int i = 0; blocks && i < 2 * area * DIRECTIONS; i++) {
        int turn = (first + i) % (area * DIRECTIONS), step = canvas->offsets[turn % DIRECTIONS];
        int plate = site_spots(chart, site)[turn / DIRECTIONS], pushes = 1;
        if (i >= area * DIRECTIONS)
            pushes = is_open(canvas, plate + step)
                         ? 0
                         : clear_run(canvas, plate, -step, LONGEST_PUSH + 2) - 2;
        else if (!canvas->brief.no_softlock || !(plate = dig_slot(canvas, plate, step)))
            continue;
        int block = plate - pushes * step;
        if (pushes < 1 || !quota_permits(canvas, stage->rule, stage->tile, plate) ||
            !quota_allows(canvas, blocks, block) || !canvas_can_close(canvas, plate) ||
            (area > 1 && i >= area * DIRECTIONS && !canvas_can_close(canvas, block)))
            continue;
        canvas_place(canvas, plate, stage->tile);
        canvas_place(canvas, block, blocks->tiles[0]);
        for (int spot = plate; spot != block - 2 * step; spot -= step)
            canvas_shape(canvas, spot, TILE_FLOOR, SHAPED);
        return;
    }
}

void furnish_visits(const Plan *plan) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    for (int i = 0; i < mission->count; i++) {
        const Stage *stage = &mission->stages[i];
        int site = plan->sites[i];
        if (stage->spot || mission_is_gate(mission, i) || site == NO_SITE)
            continue;
        TileMask in_wall = canvas->traits.exits | canvas->traits.toggling | canvas->brief.nooks;
        if (mask_has(canvas->traits.plates, stage->tile))
            place_plate(plan, site, stage);
        else
            furnish_site(plan->chart, site, stage->rule, stage->tile,
                         mask_has(in_wall & ~canvas->brief.halls, stage->tile)
                             ? far_wall(plan, site)
                             : plan_site(plan, site)->heart);
    }
}

static int leash_of(const Problem *problem, TileId reward) {
    int leash = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_GUARDS) && rule->tiles[1] == reward &&
            problem_in_force(problem, rule))
            leash = leash ? int_min(leash, rule->number) : rule->number;
    return leash;
}

/* A guarded reward stays near enough to the doorway for one guard there to do. */
static bool place_reward(const Plan *plan, int site, const Rule *rule) {
    const Chart *chart = plan->chart;
    Point heart = plan_site(plan, site)->heart, ahead = facing(plan, site);
    bool deep = plan_site(plan, site)->clearance >= 1;
    return place(chart, site,
                 &(Placing){.rule = rule,
                            .tile = rule->tiles[0],
                            .wish = deep ? heart : (Point){heart.x + ahead.x, heart.y + ahead.y},
                            .post = canvas_point(chart->canvas,
                                                 door_spot(chart, plan->places[site].door, 1)),
                            .leash = leash_of(chart->canvas->problem, rule->tiles[0])});
}

/* Each vault gets one reward, and then more only while the rules need them. */
void furnish_vaults(const Plan *plan) {
    Canvas *canvas = plan->chart->canvas;
    for (int round = 0; plan->vaults && round < HOARD_MAX; round++) {
        VEC_EACH (const int, site, &plan->order) {
            const Rule *rule =
                plan->places[*site].vault ? quota_rule_for(canvas, canvas->brief.rewards) : NULL;
            bool roomy = round * 3 < plan_site(plan, *site)->area;
            if (rule && roomy && (round == 0 || quota_missing(canvas, rule)))
                place_reward(plan, *site, rule);
        }
    }
}

/* What a room is worth as a monster's post, from 1 for the best; 0 if it should have none. */
static int post_rank(const Plan *plan, int site) {
    const Place *place = &plan->places[site];
    if (place->filled || place->vault || !place->parent || plan_site(plan, site)->barrier ||
        plan_site(plan, site)->prized || (place->sealed && place->guests))
        return 0;
    if (plan_site(plan, site)->area < ROOM_AREA)
        return place->children > 1 && place->needed ? 4 : 0;
    return is_idle_leaf(plan, site) ? 1 : place->guests ? 2 : place->needed ? 3 : 4;
}

static void post_in(const Plan *plan, int site, const Rule *rule) {
    Point post = plan_site(plan, site)->heart, ahead = facing(plan, site);
    int back = plan->places[site].guests ? int_min(2, plan_site(plan, site)->clearance) : 0;
    furnish_site(plan->chart, site, rule, rule->tiles[0],
                 (Point){post.x - back * ahead.x, post.y - back * ahead.y});
}

void post_monsters(const Plan *plan) {
    enum { RANKS = 4 };
    Canvas *canvas = plan->chart->canvas;
    TileMask monsters = (canvas->brief.guards | mask_of(TILE_MONSTER)) & canvas->traits.inert &
                        ~canvas->brief.gates & ~canvas->brief.rewards;
    Range wanted = quota_wanted(canvas, monsters);
    int left = canvas->mending
                   ? 0
                   : random_between(canvas->random, (wanted.min + wanted.max + 1) / 2, wanted.max);
    for (int rank = 1; rank <= RANKS && left > 0; rank++) {
        for (int i = plan->order.count - 1; i > 0 && left > 0; i--) {
            int site = plan->order.items[i];
            const Rule *rule =
                post_rank(plan, site) == rank ? quota_rule_for(canvas, monsters) : NULL;
            if (!rule || (mission_gates_before(plan->mission, canvas, rule->tiles[0]) &
                          ~plan->places[site].behind))
                continue;
            post_in(plan, site, rule);
            left--;
        }
    }
}
