#include "solver/kinds/dungeon/sketch/build/rewards.h"

#include "solver/kinds/dungeon/sketch/build/furnish.h"
#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/required.h"
#include "solver/kinds/dungeon/sketch/carve/tunnels.h"

enum { HOARD_MAX = 8, TILES_PER_REWARD = 3, LEAST_ALCOVE = 2, ALCOVES_TRIED = 150 };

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
    Point heart = plan_site(plan, site)->heart, ahead = plan_facing(plan, site);
    bool deep = plan_site(plan, site)->clearance >= 1;
    return furnish_site(
        chart, site,
        &(Placing){.rule = rule,
                   .tile = rule->tiles[0],
                   .wish = deep ? heart : (Point){heart.x + ahead.x, heart.y + ahead.y},
                   .post =
                       canvas_point(chart->canvas, door_spot(chart, plan->places[site].door, 1)),
                   .leash = leash_of(chart->canvas->problem, rule->tiles[0])});
}

/* Gives each vault that has room for it one more reward; after the first, only as the rules need.
 */
static void stock_vaults(const Plan *plan, int held) {
    Canvas *canvas = plan->chart->canvas;
    VEC_EACH (const int, site, &plan->order) {
        if (!plan->places[*site].vault || held * TILES_PER_REWARD >= plan_site(plan, *site)->area)
            continue;
        const Rule *rule = quota_rule_for(canvas, canvas->brief.rewards);
        if (rule && ((held == 0 && !canvas->mending) || quota_missing(canvas, rule)))
            place_reward(plan, *site, rule);
    }
}

/* Where the plan has too few branches to spare, one is dug into the rock. */
static bool dig_side_branch(const Plan *plan, const Rule *rule) {
    Canvas *canvas = plan->chart->canvas;
    TileId tile = rule->tiles[0];
    StageMask gates = mission_gates_before(plan->mission, canvas, tile);
    int length = int_max(LEAST_ALCOVE, (brief_aside(canvas->problem, tile) + 1) / 2);
    for (int try = 0; try < ALCOVES_TRIED; try++) {
        int site = plan->order.items[random_below(canvas->random, plan->order.count)];
        int from = site_spots(plan->chart,
                              site)[random_below(canvas->random, plan_site(plan, site)->area)];
        Direction way = (Direction)random_below(canvas->random, DIRECTIONS);
        int end = from + length * canvas->offsets[way];
        if (canvas->tiles[from] != TILE_FLOOR || !is_wall(canvas, from + canvas->offsets[way]) ||
            plan->places[site].sealed || (gates & ~plan->places[site].behind) || end < 0 ||
            end >= canvas->size || !quota_allows(canvas, rule, end) ||
            !carve_alcove(canvas, from, way, length))
            continue;
        canvas_place(canvas, end, tile);
        require_surroundings(canvas, end);
        return true;
    }
    return false;
}

void place_rewards(const Plan *plan) {
    Canvas *canvas = plan->chart->canvas;
    if (!mask_any(canvas->brief.rewards))
        return;
    stock_vaults(plan, 0);
    for (const Rule *rule = NULL; !canvas->mirrors && (rule = quota_next(canvas, rule));)
        while (mask_has(canvas->brief.rewards, rule->tiles[0]) && quota_missing(canvas, rule) &&
               dig_side_branch(plan, rule))
            continue;
    for (int held = 1; held < HOARD_MAX; held++)
        stock_vaults(plan, held);
    MASK_EACH (tile, canvas->brief.rewards)
        if (brief_aside(canvas->problem, tile))
            canvas->blemishes += BROKEN_RULE * quota_wanted(canvas, mask_of(tile)).min;
}

/* What a room is worth as a monster's post, from 1 for the best; 0 if it should have none. */
static int post_rank(const Plan *plan, int site) {
    const Place *place = &plan->places[site];
    if (place->filled || place->vault || !place->parent || plan_site(plan, site)->barrier ||
        plan_site(plan, site)->prize || (place->sealed && place->guests))
        return 0;
    if (plan_site(plan, site)->area < ROOM_AREA)
        return place->children > 1 && place->needed ? 4 : 0;
    return is_idle_leaf(plan, site) ? 1 : place->guests ? 2 : place->needed ? 3 : 4;
}

/* Before what the room holds, or in its doorway if it is too small for that. */
static void post_in(const Plan *plan, int site, const Rule *rule) {
    Canvas *canvas = plan->chart->canvas;
    int doorway = door_spot(plan->chart, plan->places[site].door, 1);
    if (plan->places[site].guests && plan_site(plan, site)->clearance < 2 &&
        is_neck(canvas, doorway) && quota_allows(canvas, rule, doorway)) {
        canvas_place(canvas, doorway, rule->tiles[0]);
        return;
    }
    Point post = plan_site(plan, site)->heart, ahead = plan_facing(plan, site);
    int back = plan->places[site].guests ? int_min(2, plan_site(plan, site)->clearance) : 0;
    post = (Point){post.x - back * ahead.x, post.y - back * ahead.y};
    furnish_site(plan->chart, site, &(Placing){.rule = rule, .tile = rule->tiles[0], .wish = post});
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
