/* What a plan costs: FLAW for each rule that it breaks, and less for each lapse of taste. */
#include "solver/kinds/dungeon/sketch/plan/plan.h"

#include <string.h>

enum {
    POINTLESS_GATE_COST = 40,
    LOOP_LACKING_COST = 100, /* one that a rule asks for */
    FEW_LOOPS_COST = 9,
    SECOND_BEST_COST = 5,
    NO_VAULT_COST = 50,
    VAULT_LACKING_COST = 7,
    CRAMPED_HALL_COST = 14,
    IDLE_ROOM_COST = 6,
    DEAD_END_COST = 30,
    SHALLOW_END_COST = 12,
    THROUGH_ROOM_COST = 40, /* for what should be the end of a branch */
    DOUBT = 80,             /* the cost, visits aside, at which a plan may well break a rule */
    DOUBT_PER_SITE = 2,
    MISSED_STEP_COST = 8,
};

static bool is_one_side(const Chart *chart, int spot, int other) {
    return spot == other ||
           (chart->owner[spot] > NO_SITE && chart->owner[spot] == chart->owner[other]);
}

/* Whether the tree comes from the wrong side to a one-way tile or a set piece that is there. */
static bool is_entered_backwards(const Plan *plan, int stage) {
    const Chart *chart = plan->chart;
    int door = plan->places[plan->sites[stage]].door;
    if (!plan->spots[stage] || !plan_site(plan, plan->sites[stage])->barrier || door == NO_LINK)
        return false;
    int before = door_spot(chart, door, 1);
    VEC_EACH (const int, entry, &chart->canvas->entries)
        if (spots_apart(chart->canvas, *entry, plan->spots[stage]) == 1)
            return !is_one_side(chart, before, *entry);
    return !has_heading(chart->canvas, plan->mission->stages[stage].tile,
                        door_spot(chart, door, 0) - before);
}

/* The rules of order that the plan breaks, and the stages that it has no place for. */
static int count_disorder(const Plan *plan, const StageMask *needs) {
    const Mission *mission = plan->mission;
    int flaws = 0;
    for (int i = 0; i < mission->count; i++) {
        const Stage *stage = &mission->stages[i];
        const Place *place = &plan->places[plan->sites[i]];
        StageMask behind = place->behind & ~stage_bit(i);
        if (is_moat(plan, i))
            continue;
        flaws += 4 * (place->distance == FAR) + stages_count((behind & ~stages_before(i)) |
                                                             (stage->after & ~needs[i]) |
                                                             (stage->within & ~behind));
        flaws += 2 * is_entered_backwards(plan, i);
        flaws += stage->fungible && (behind & ~plan->places[plan->sites[stage->opens]].behind);
    }
    return flaws;
}

/* A gate has a point if a win has to pass it. Passing it out and back makes two times. */
static int gates_cost(const Plan *plan, const StageMask *needs) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    StageMask passed = 0, last = plan->places[plan->sites[mission->count - 1]].behind;
    TileMask tiles = NO_TILES;
    int cost = 0;
    for (int i = 0; i < mission->count; i++)
        passed |= mission->ends & stage_bit(i) ? needs[i] | stage_bit(i) : 0;
    for (int i = 0; i < mission->count; i++) {
        if (!mission_is_gate(mission, i))
            continue;
        passed &= plan->places[plan->sites[i]].on_cycle ? ~stage_bit(i) : ~(StageMask)0;
        cost += passed & stage_bit(i) ? 0 : POINTLESS_GATE_COST;
        tiles |= mask_of(mission->stages[i].tile);
    }
    MASK_EACH (tile, tiles & canvas->brief.asked) {
        int times = 0;
        for (int i = 0; i < mission->count; i++)
            if (mission->stages[i].tile == tile && (passed & stage_bit(i)))
                times += last & stage_bit(i) ? 1 : 2;
            else if (mission->stages[i].tile == tile)
                times += is_moat(plan, i);
        cost += times < int_max(1, brief_must(canvas->problem, tile)) ? FLAW : 0;
    }
    return cost;
}

static int branches_cost(const Plan *plan, int vaults_wanted) {
    const Chart *chart = plan->chart;
    const Canvas *canvas = chart->canvas;
    int cost = 0, loops = 0, true_loops = 0, deepest = 0, *may_go_on = plan->walks;
    memset(may_go_on, 0, (size_t)chart->sites.count * sizeof(int));
    VEC_EACH (const Link, link, &chart->links) {
        bool loop = may_loop(plan, link);
        loops += loop;
        cost += link->second && plan->open[link->orbit] ? SECOND_BEST_COST : 0;
        true_loops += loop && !link->second;
        may_go_on[link->sites[0]] |= loop && !link->second;
        may_go_on[link->sites[1]] |= loop && !link->second;
        cost += link->stub && !loop && !plan->open[link->orbit] ? DEAD_END_COST : 0;
    }
    VEC_EACH (const int, site, &plan->order) {
        const Place *place = &plan->places[*site];
        loops += place->on_cycle && !place->children && canvas->mirrors;
        deepest = int_max(deepest, place->distance);
        if (is_idle_leaf(plan, *site) && !may_go_on[*site])
            cost += plan_site(plan, *site)->held ? DEAD_END_COST : IDLE_ROOM_COST;
        if (plan_site(plan, *site)->prize && place->needed)
            cost += brief_aside(canvas->problem, canvas->tiles[plan_site(plan, *site)->prize])
                        ? FLAW / 4
                        : THROUGH_ROOM_COST;
        if (place->sealed && (place->guests || plan_site(plan, *site)->prize) && place->children)
            cost += THROUGH_ROOM_COST;
    }
    int end = int_min(deepest, plan->places[plan->sites[plan->mission->count - 1]].distance);
    return cost + SHALLOW_END_COST * (deepest - end) / (deepest + 1) +
           LOOP_LACKING_COST * int_clamp(chart->loops.min - loops, 0, 4) +
           FEW_LOOPS_COST * int_clamp(chart->loops.min + 1 - true_loops, 0, 3) +
           (vaults_wanted && !plan->vaults ? NO_VAULT_COST : 0) +
           VAULT_LACKING_COST * int_min(8, vaults_wanted - plan->vaults);
}

/* A tile that needs clear ground deserves more than it needs. */
static int halls_cost(const Plan *plan) {
    const Canvas *canvas = plan->chart->canvas;
    int cost = 0;
    for (int i = 0; i < plan->mission->count; i++) {
        TileId tile = plan->mission->stages[i].tile;
        if (plan->spots[i] || !mask_has(canvas->brief.halls, tile))
            continue;
        int spare =
            plan_site(plan, plan->sites[i])->clearance - brief_clearance(canvas->problem, tile);
        cost += spare < 0 ? FLAW : spare == 0 ? CRAMPED_HALL_COST : 0;
    }
    return cost;
}

void judge_plan(Plan *plan, int vaults_wanted) {
    StageMask needs[STAGES_MAX];
    trace_needs(plan, plan->mission->count, needs);
    int missed = lengths_missed(plan), gates = gates_cost(plan, needs), halls = halls_cost(plan);
    int disorder = count_disorder(plan, needs);
    int cost = FLAW * (disorder + (missed > 0)) + MISSED_STEP_COST * int_min(missed, FLAW) + gates +
               halls + branches_cost(plan, vaults_wanted);
    plan->flaws =
        disorder + gates / FLAW + halls / FLAW + (missed > 0 && !plan->chart->canvas->small);
    plan->doubtful = plan->flaws || missed || cost >= DOUBT + DOUBT_PER_SITE * plan->order.count;
    plan->cost += cost;
}
