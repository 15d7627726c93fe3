/* Cutting the tree into zones. The last gate is placed first, and takes a branch for its own; each
 * earlier one takes a branch of what is left. So no key can lie behind its own door, and a door may
 * stand in any earlier zone, to be seen long before it opens. */
#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/plan/plan.h"

/* What a zone is worth in rooms, against the others. */
enum { LAIR_SHARE = 2, ZONE_SHARE = 6, VISIT_SHARE = 2, TREASURY_SHARE = 16 };

enum { NO_LEAF_COST = 12, POINTLESS_COST = 200, SIZE_COST = 3, CROWDED_COST = 6 };

/* What is in the branch that begins at a site. The counts leave out the zones that are cut off. */
typedef struct {
    int size, leaves;
    StageMask stages;
    bool cut_off, gated;
} Branch;

bool has_heading(const Canvas *canvas, TileId tile, int step) {
    const Tile *kind = &canvas->problem->level->tiles.tiles[tile];
    return (!kind->oneway || canvas->offsets[kind->direction] == step) &&
           (!kind->carries || canvas->offsets[kind->carried] == step);
}

/* As near to the room before it as may be, where it is seen. A pit leaves room for its block. */
int gate_position(const Chart *chart, const Stage *stage, int door) {
    const Canvas *canvas = chart->canvas;
    const Link *link = door_link(chart, door);
    bool pit = mask_has(canvas->traits.pits, stage->tile);
    if (mask_has(canvas->traits.warping, stage->tile) && link->images > 1)
        return -1;
    for (int steps = 1; steps <= link->length; steps++) {
        int spot = door_spot(chart, door, steps), step = door_spot(chart, door, steps + 1) - spot;
        bool straight = spot - door_spot(chart, door, steps - 1) == step;
        if (pit && (!straight || canvas->holds[spot] == FIXED))
            return -1;
        if (straight && has_heading(canvas, stage->tile, step) && (!pit || steps > 1) &&
            quota_permits(canvas, stage->rule, stage->tile, spot))
            return steps;
    }
    /* What bars nobody may stand just inside the room, at either end. */
    for (int steps = 0; mask_has(canvas->traits.free, stage->tile) && steps <= link->length + 1;
         steps += link->length + 1)
        if (quota_permits(canvas, stage->rule, stage->tile, door_spot(chart, door, steps)))
            return steps;
    return -1;
}

static int site_size(const Site *site) {
    return site->area >= ROOM_AREA ? 2 : 1;
}

static void size_up_branches(const Plan *plan, Branch *branches) {
    VEC_EACH (const int, site, &plan->order) {
        Branch *branch = &branches[*site];
        branch->cut_off |= branches[plan->places[*site].parent].cut_off;
        branch->size = branch->cut_off ? 0 : site_size(plan_site(plan, *site));
        branch->leaves = !branch->cut_off && !plan->places[*site].children &&
                         !plan->places[*site].sealed && plan_site(plan, *site)->spare;
        branch->stages = 0;
    }
    for (int stage = 0; stage < plan->mission->count; stage++)
        branches[plan->sites[stage]].stages |= stage_bit(stage);
    for (int i = plan->order.count - 1; i > 0; i--) {
        const Branch *branch = &branches[plan->order.items[i]];
        Branch *parent = &branches[plan->places[plan->order.items[i]].parent];
        parent->size += branch->size;
        parent->leaves += branch->leaves;
        parent->stages |= branch->stages;
    }
}

/* The visits between a gate, or the start, and the next gate. */
static StageMask visits_after(const Mission *mission, int gate) {
    StageMask visits = 0;
    for (int i = gate + 1; i < mission->count && !mission_is_gate(mission, i); i++)
        visits |= stage_bit(i);
    return visits;
}

static int zone_share(const Mission *mission, int gate) {
    if (mission->before_rewards & stage_bit(gate))
        return TREASURY_SHARE;
    if (gate > 0 && gate + 3 == mission->count && mission->stages[gate + 2].with_last)
        return LAIR_SHARE;
    return ZONE_SHARE + VISIT_SHARE * stages_count(visits_after(mission, gate));
}

/* What the branch behind a gate should be like. */
typedef struct {
    StageMask required; /* these have to be in it */
    StageMask wished;   /* and these had better be */
    int size, leaves;
    int leaves_left; /* for the zones before it */
    bool has_point;  /* a visit that is still to be assigned will give it one */
} Wish;

static Wish wish_for(const Plan *plan, int gate, int size_left) {
    const Mission *mission = plan->mission;
    StageMask visits = visits_after(mission, gate) & ~plan->anchored;
    Wish wish = {.leaves_left =
                     stages_count(stages_before(gate) & ~mission->gates & ~plan->anchored)};
    for (int i = gate + 1; i < mission->count; i++) {
        const Stage *stage = &mission->stages[i];
        if (plan->sites[i] && ((stage->after | stage->within) & stage_bit(gate)))
            wish.required |= stage_bit(i);
        if (!(visits & stage_bit(i)) || stage->with_last)
            continue;
        wish.leaves++;
        wish.has_point |= !stage->fungible;
        wish.wished |= stage->fungible ? stage_bit(stage->opens) : 0;
    }
    int shares = zone_share(mission, 0);
    for (int i = 1; i <= gate; i++)
        shares += mission_is_gate(mission, i) ? zone_share(mission, i) : 0;
    int whim = random_between(plan->chart->canvas->random, 70, 130);
    wish.size = size_left * zone_share(mission, gate) / shares * whim / 100;
    return wish;
}

static int branch_cost(const Wish *wish, const Branch *branch, const Branch *whole, int gate) {
    bool pointless = !wish->has_point && !(branch->stages & ~stages_before(gate));
    return FLAW * stages_count((branch->stages & stages_before(gate)) |
                               (wish->required & ~branch->stages)) +
           POINTLESS_COST * pointless +
           NO_LEAF_COST * (int_max(0, wish->leaves - branch->leaves) +
                           int_max(0, wish->leaves_left - (whole->leaves - branch->leaves)) +
                           stages_count(wish->wished & ~branch->stages)) +
           SIZE_COST * 32 * abs(branch->size - wish->size) / int_max(32, whole->size);
}

static int choose_gate(const Plan *plan, const Branch *branches, int gate) {
    const Chart *chart = plan->chart;
    const Branch *whole = &branches[plan->sites[0]];
    Wish wish = wish_for(plan, gate, whole->size);
    Lot lot = {0};
    for (int i = 1; i < plan->order.count; i++) {
        int site = plan->order.items[i];
        const Place *place = &plan->places[site];
        if (place->on_cycle || branches[site].cut_off || branches[site].gated)
            continue;
        int cost = branch_cost(&wish, &branches[site], whole, gate) +
                   CROWDED_COST * (plan_site(plan, place->parent)->area < ROOM_AREA);
        cost += int_max(0, plan->haste) * place->distance / 2;
        if (mask_has(chart->canvas->brief.terrain, plan->mission->stages[gate].tile))
            cost += CROWDED_COST * (int_max(plan_site(plan, site)->clearance,
                                            plan_site(plan, place->parent)->clearance) < 2);
        if ((!lot.spot || cost <= lot.shortfall) &&
            gate_position(chart, &plan->mission->stages[gate], door_across(place->door)) >= 0)
            lot_offer(&lot, chart->canvas->random, site, cost, 1);
    }
    bool moat = mask_has(chart->canvas->brief.terrain, plan->mission->stages[gate].tile);
    return moat && lot.shortfall >= POINTLESS_COST ? NO_SITE : lot.spot;
}

void cut_zones(Plan *plan) {
    const Mission *mission = plan->mission;
    if (!mission->gates)
        return;
    Branch *branches = NEW(Branch, plan->chart->sites.count);
    for (int gate = 1; gate < mission->count; gate++)
        branches[plan->sites[gate]].gated |= mission_is_gate(mission, gate);
    for (int gate = mission->count - 1; gate > 0; gate--) {
        if (!mission_is_gate(mission, gate))
            continue;
        if (!plan->spots[gate]) {
            size_up_branches(plan, branches);
            plan->sites[gate] = choose_gate(plan, branches, gate);
        }
        if (plan->sites[gate] == NO_SITE || plan->sites[gate] == plan->sites[0])
            continue;
        branches[plan->sites[gate]].cut_off = true;
        plan->places[plan->sites[gate]].behind |= stage_bit(gate);
    }
    VEC_EACH (const int, site, &plan->order)
        plan->places[*site].behind |= plan->places[plan->places[*site].parent].behind;
    free(branches);
}
