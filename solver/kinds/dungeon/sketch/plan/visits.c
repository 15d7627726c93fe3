/* Which room each visit is to. A key goes to the end of a branch in the newest zone, past the door
 * that it opens, and away from the other keys. */
#include "solver/kinds/dungeon/sketch/plan/plan.h"

enum {
    SHARED_COST = 24,     /* for each other visit to the same room */
    ON_THE_WAY_COST = 12, /* it is no end of a branch */
    OLD_ZONE_COST = 16,   /* it gives no reason to go through a gate that has none yet */
    UNSEEN_DOOR_COST = 3, /* the way to it does not pass its door */
    BESIDE_DOOR_COST = 4, /* it is next to the room that its door is in */
    NEIGHBOUR_COST = 4,   /* for each other visit nearby */
    NO_ROOM_COST = 3,     /* it is a mere dead end */
    SHALLOW_COST = 8,     /* at most, for being near the start */
    SHORT_STEP_COST = 10, /* for each step that a leg would lack */
};

typedef struct {
    Plan *plan;
    int index;
    StageMask needs[STAGES_MAX];
    StageMask pointless; /* the gates behind which nothing is yet */
    int *costs;          /* for each site, what is known so far */
    int deepest;
} Visit;

static StageMask needs_of(const Plan *plan, StageMask stages, const StageMask *needs) {
    StageMask all = stages;
    for (int i = 0; i < plan->mission->count && stages >> i; i++)
        all |= stages & stage_bit(i) ? needs[i] : 0;
    return all;
}

void trace_needs(const Plan *plan, int stages, StageMask *needs) {
    for (int i = 0; i < stages; i++) {
        StageMask first = plan->places[plan->sites[i]].behind | plan->mission->stages[i].openers;
        needs[i] = needs_of(plan, first & stages_before(i), needs);
    }
}

/* Marks the sites between this one and the start as being on the way of a win. */
static void need_way_to(Plan *plan, int site) {
    for (; site && !plan->places[site].needed; site = plan->places[site].parent)
        plan->places[site].needed = true;
}

static void add_leg_costs(Visit *visit) {
    Plan *plan = visit->plan;
    for (int other = 0; other < plan->mission->count; other++) {
        int least =
            !plan->sites[other] || other == visit->index
                ? 0
                : mission_least_walk(plan->mission, plan->chart->canvas,
                                     int_min(other, visit->index), int_max(other, visit->index));
        if (least == 0)
            continue;
        measure_walks(plan, other);
        VEC_EACH (const int, site, &plan->order)
            visit->costs[*site] += SHORT_STEP_COST * int_clamp(least - plan->walks[*site], 0, FLAW);
    }
}

/* A tile may stand anywhere in its room, so it is the nearest side that counts. */
static void add_leash_costs(Visit *visit) {
    Plan *plan = visit->plan;
    const Canvas *canvas = plan->chart->canvas;
    const Stage *stages = plan->mission->stages;
    for (int other = 0; canvas->brief.leashed && other < plan->mission->count; other++) {
        int most = brief_most_apart(canvas->problem, stages[visit->index].tile, stages[other].tile);
        if (most == RANGE_OPEN || !plan->sites[other] || other == visit->index)
            continue;
        Point there = stage_point(plan, other);
        VEC_EACH (const int, site, &plan->order) {
            Rect room = plan_site(plan, *site)->bounds;
            Point nearest = {int_clamp(there.x, room.first.x, room.last.x),
                             int_clamp(there.y, room.first.y, room.last.y)};
            visit->costs[*site] +=
                SHORT_STEP_COST * int_max(0, point_distance(nearest, there) - most);
        }
    }
}

static void add_door_costs(Visit *visit) {
    Plan *plan = visit->plan;
    int gate = plan->mission->stages[visit->index].opens, *past_door = plan->walks;
    if (!mission_is_gate(plan->mission, gate) || !plan->sites[gate])
        return;
    int before_door = plan->places[plan->sites[gate]].parent;
    past_door[NO_SITE] = false;
    VEC_EACH (const int, site, &plan->order) {
        int parent = plan->places[*site].parent;
        past_door[*site] = *site == before_door || past_door[parent];
        visit->costs[*site] += UNSEEN_DOOR_COST * !past_door[*site] +
                               BESIDE_DOOR_COST * (parent == before_door) +
                               SHARED_COST * (*site == before_door);
    }
}

/* The walk from the visit before, and on to the next stage. */
static void add_haste_costs(Visit *visit) {
    Plan *plan = visit->plan;
    for (int other = visit->index - 1; plan->haste && other <= visit->index + 1; other += 2) {
        if (other >= plan->mission->count || !plan->sites[other])
            continue;
        measure_walks(plan, other);
        VEC_EACH (const int, site, &plan->order) {
            int walk = int_min(plan->walks[*site], FLAW / 4);
            visit->costs[*site] += plan->haste > 0 ? plan->haste * walk / 2 : (FLAW / 4 - walk) / 2;
        }
    }
}

static int zone_cost(const Visit *visit, StageMask behind) {
    const Plan *plan = visit->plan;
    const Stage *stage = &plan->mission->stages[visit->index];
    StageMask allowed = stages_before(visit->index);
    if (stage->fungible && plan->sites[stage->opens])
        allowed &= plan->places[plan->sites[stage->opens]].behind;
    StageMask passed = needs_of(plan, behind & allowed, visit->needs);
    return FLAW * stages_count((behind & ~allowed) | (stage->within & ~behind) |
                               (stage->after & ~passed)) +
           OLD_ZONE_COST * stages_count(visit->pointless & ~passed);
}

static int site_cost(const Visit *visit, int site) {
    const Plan *plan = visit->plan;
    const Canvas *canvas = plan->chart->canvas;
    const Place *place = &plan->places[site];
    int cost = SHARED_COST * (place->guests + 4 * !!plan_site(plan, site)->prize) +
               ON_THE_WAY_COST * (place->children > 0 || place->needed) +
               NO_ROOM_COST * (plan_site(plan, site)->area < ROOM_AREA) +
               SHALLOW_COST * (visit->deepest - place->distance) / (visit->deepest + 1);
    for (int other = 0; other < visit->index; other++)
        if (!mission_is_gate(plan->mission, other) &&
            point_distance(plan_site(plan, plan->sites[other])->heart,
                           plan_site(plan, site)->heart) < (canvas->width + canvas->height) / 5)
            cost += NEIGHBOUR_COST;
    return cost;
}

static int choose_site(Visit *visit) {
    Plan *plan = visit->plan;
    visit->pointless = plan->mission->gates & stages_before(visit->index);
    for (int i = 0; i < plan->mission->count; i++)
        visit->pointless &= ~(plan->places[plan->sites[i]].behind & ~stage_bit(i));
    trace_needs(plan, visit->index, visit->needs);
    VEC_EACH (const int, site, &plan->order)
        visit->costs[*site] = 0;
    add_leg_costs(visit);
    add_leash_costs(visit);
    add_door_costs(visit);
    add_haste_costs(visit);
    Lot lot = {0};
    StageMask zone = 0;
    int cost_of_zone = zone_cost(visit, zone);
    VEC_EACH (const int, site, &plan->order) {
        const Place *place = &plan->places[*site];
        if (plan_site(plan, *site)->barrier || !plan_site(plan, *site)->spare)
            continue;
        if (place->behind != zone)
            cost_of_zone = zone_cost(visit, zone = place->behind);
        int cost = visit->costs[*site] + cost_of_zone +
                   (plan_site(plan, *site)->spare <= place->guests ? FLAW / 2 : 0);
        if (!lot.spot || cost <= lot.shortfall)
            lot_offer(&lot, plan->chart->canvas->random, *site, cost + site_cost(visit, *site), 1);
    }
    if (lot.spot) /* the flaws are counted when the plan is whole */
        plan->cost += site_cost(visit, lot.spot) + (plan->haste ? 0 : visit->costs[lot.spot]);
    return lot.spot;
}

void assign_visits(Plan *plan) {
    const Mission *mission = plan->mission;
    Visit visit = {.plan = plan, .costs = NEW(int, plan->chart->sites.count)};
    VEC_EACH (const int, site, &plan->order)
        visit.deepest = int_max(visit.deepest, plan->places[*site].distance);
    for (int i = 0; i < mission->count; i++) {
        plan->places[plan->sites[i]].guests += !mission_is_gate(mission, i);
        need_way_to(plan, plan->sites[i]);
    }
    for (visit.index = 1; visit.index < mission->count; visit.index++) {
        int i = visit.index;
        if ((plan->anchored | mission->gates) & stage_bit(i))
            continue;
        const Stage *stage = &mission->stages[i];
        plan->sites[i] = stage->returns_to  ? plan->sites[stage->returns_to]
                         : stage->with_last ? plan->sites[i - 1]
                                            : choose_site(&visit);
        plan->places[plan->sites[i]].guests++;
        need_way_to(plan, plan->sites[i]);
    }
    VEC_EACH (const int, site, &plan->order) {
        Place *place = &plan->places[*site];
        const Place *parent = &plan->places[place->parent];
        if (!place->needed)
            place->aside = parent->needed ? door_link(plan->chart, place->door)->length + 1
                                          : parent->aside + place->distance - parent->distance;
    }
    free(visit.costs);
}
