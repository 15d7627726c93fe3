/* The spanning tree, and the few stages that are settled before it. */
#include "solver/kinds/dungeon/sketch/plan/plan.h"
#include "src/base/groups.h"

#include <string.h>

static bool is_anchor(const Plan *plan, int site) {
    for (int stage = 0; stage < plan->mission->count; stage++)
        if ((plan->anchored & stage_bit(stage)) && plan->sites[stage] == site)
            return true;
    return false;
}

static bool is_by_edge(const Canvas *canvas, Rect bounds) {
    enum { NEAR = 4 };
    return !canvas_contains(canvas, bounds.first, NEAR) ||
           !canvas_contains(canvas, bounds.last, NEAR);
}

/* The start is a way in from outside, well away from the end. */
static int start_shortfall(const Plan *plan, const Site *site) {
    const Canvas *canvas = plan->chart->canvas;
    const Mission *mission = plan->mission;
    int end = plan->sites[mission->count - 1 - mission->stages[mission->count - 1].with_last];
    int apart = end ? point_distance(site->heart, plan_site(plan, end)->heart) : FAR;
    if (plan->haste > 0 && end)
        return 2 * apart * plan->haste / (canvas->width + canvas->height);
    return 2 * (apart < (canvas->width + canvas->height) / 4) + !is_by_edge(canvas, site->bounds) +
           (site->area < ROOM_AREA);
}

static void anchor(Plan *plan, int index) {
    const Canvas *canvas = plan->chart->canvas;
    const Stage *stage = &plan->mission->stages[index];
    int clearance = brief_clearance(canvas->problem, stage->tile);
    Lot lot = {0};
    for (int number = 1; number < plan->chart->sites.count; number++) {
        const Site *site = plan_site(plan, number);
        if (site->barrier || !site->spare)
            continue;
        int shortfall = 32 * int_max(0, clearance - site->clearance) + 4 * !!site->prize;
        if (stage->rule && stage->rule->has_region &&
            !rect_contains(stage->rule->region, site->heart))
            shortfall += rects_overlap(stage->rule->region, site->bounds) ? 6 : 64;
        shortfall += index == 0 ? start_shortfall(plan, site) : 0;
        if (!lot.spot || shortfall <= lot.shortfall)
            lot_offer(&lot, canvas->random, number, shortfall + 8 * is_anchor(plan, number),
                      clearance ? site->clearance * site->clearance + 1 : 1);
    }
    plan->sites[index] = lot.spot;
    plan->anchored |= stage_bit(index);
}

void choose_anchors(Plan *plan) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    plan->anchored = 0;
    for (int i = 0; i < mission->count; i++) {
        plan->spots[i] = mission->stages[i].spot;
        plan->sites[i] = int_max(NO_SITE, plan->chart->owner[plan->spots[i]]);
        plan->anchored |= plan->spots[i] ? stage_bit(i) : 0;
    }
    for (int i = mission->count - 1; i >= 0; i--) {
        const Stage *stage = &mission->stages[i];
        bool lair = i + 1 < mission->count && stage[1].with_last;
        if (!stage->spot && !stage->returns_to && !mission_is_gate(mission, i) &&
            (i == 0 || lair || mask_has(canvas->brief.halls, stage->tile) ||
             (stage->rule && stage->rule->has_region)))
            anchor(plan, i);
    }
}

/* A door of the site that leads to one not yet seen, or NO_LINK. */
static int door_onward(const Plan *plan, int site, const int *seen) {
    Lot lot = {0};
    for (int door = NO_LINK; (door = chart_next_door(plan->chart, site, door)) != NO_LINK;)
        if (!seen[door_site(plan->chart, door_across(door))])
            lot_offer(&lot, plan->chart->canvas->random, door + 1,
                      door_link(plan->chart, door)->second - door_link(plan->chart, door)->exists,
                      1);
    return lot.spot - 1;
}

/* The links that a random walk from the start takes come first, so that the tree is the walk. One
 * that seldom goes back to branch makes long ways, and few ends. */
void rank_links(Plan *plan) {
    const Chart *chart = plan->chart;
    Canvas *canvas = chart->canvas;
    int *seen = memset(plan->walks, 0, (size_t)chart->sites.count * sizeof(int)), ranked = 0;
    int winding = canvas->style->winding_percent + random_between(canvas->random, -30, 30);
    winding -= 25 * plan->haste;
    bool *taken = memset(plan->open, 0, (size_t)chart->links.count);
    for (int link = 0; link < chart->links.count; link++)
        if ((taken[link] = chart->links.items[link].stub))
            plan->ranking[ranked++] = link;
    IntList *trail = &plan->order;
    trail->count = 0;
    VEC_PUSH(trail, plan->sites[0]);
    seen[plan->sites[0]] = true;
    while (trail->count > 0) {
        int at = random_percent(canvas->random, winding)
                     ? trail->count - 1
                     : random_below(canvas->random, trail->count);
        int door = door_onward(plan, trail->items[at], seen);
        if (door == NO_LINK) {
            trail->items[at] = trail->items[--trail->count];
            continue;
        }
        VEC_PUSH(trail, door_site(chart, door_across(door)));
        seen[door_site(chart, door_across(door))] = true;
        if (!taken[door / 2])
            plan->ranking[ranked++] = door / 2;
        taken[door / 2] = true;
    }
    int walked = ranked;
    for (int link = 0; link < chart->links.count; link++)
        if (!taken[link])
            plan->ranking[ranked++] = link;
    random_shuffle(canvas->random, plan->ranking + walked, ranked - walked);
}

/* Moves a link to the front of the ranking or to its back, which changes one edge of the tree. */
void rerank_a_link(Plan *plan) {
    int count = plan->chart->links.count, *ranking = plan->ranking;
    if (count == 0)
        return;
    int at = random_below(plan->chart->canvas->random, count), link = ranking[at];
    if (plan->open[link]) {
        memmove(ranking + at, ranking + at + 1, (size_t)(count - 1 - at) * sizeof(int));
        ranking[count - 1] = link;
    } else {
        memmove(ranking + 1, ranking, (size_t)at * sizeof(int));
        ranking[0] = link;
    }
}

static void clear_places(Plan *plan) {
    const Mission *mission = plan->mission;
    for (int site = 0; site < plan->chart->sites.count; site++)
        plan->places[site] =
            (Place){.door = NO_LINK, .distance = FAR, .sealed = plan_site(plan, site)->prize};
    for (int i = 0; i < mission->count; i++) {
        if (!(plan->anchored & stage_bit(i)))
            plan->sites[i] = NO_SITE;
        else if (plan->spots[i])
            plan->sites[i] = int_max(NO_SITE, plan->chart->owner[plan->spots[i]]);
    }
    int last = mission->count - 1 - mission->stages[mission->count - 1].with_last;
    plan->places[plan->sites[last]].sealed = true;
}

/* Kruskal's method. A sealed site is joined last, so nothing has to go through it. */
static void open_links(Plan *plan) {
    const Chart *chart = plan->chart;
    const Link *links = chart->links.items;
    int *groups = plan->walks;
    for (int site = 0; site < chart->sites.count; site++)
        groups[site] = site;
    for (int link = 0; link < chart->links.count; link++)
        if ((plan->open[link] = links[link].exists))
            groups_join(groups, links[link].sites[0], links[link].sites[1]);
    for (int sealed = 0; sealed <= 2; sealed++) {
        for (int i = 0; i < chart->links.count; i++) {
            const Link *link = &links[plan->ranking[i]];
            if (plan->places[link->sites[0]].sealed + plan->places[link->sites[1]].sealed !=
                    sealed ||
                groups_find(groups, link->sites[0]) == groups_find(groups, link->sites[1]))
                continue;
            for (int image = link->orbit; image < link->orbit + link->images; image++) {
                plan->open[image] = true;
                groups_join(groups, links[image].sites[0], links[image].sites[1]);
            }
        }
    }
}

static void mark_cycle(Place *places, int a, int b) {
    while (a != b) {
        int *deeper = places[a].depth > places[b].depth ? &a : &b;
        places[*deeper].on_cycle = true;
        *deeper = places[*deeper].parent;
    }
}

static void branch_from(Plan *plan, int site) {
    const Chart *chart = plan->chart;
    Place *place = &plan->places[site];
    Point entry = place->parent ? door_mouth(chart, place->door) : plan_site(plan, site)->heart;
    for (int door = NO_LINK; (door = chart_next_door(chart, site, door)) != NO_LINK;) {
        int next = door_site(chart, door_across(door));
        if (!plan->open[door / 2] || door == place->door)
            continue;
        if (plan->places[next].distance < FAR) {
            mark_cycle(plan->places, site, next);
            continue;
        }
        Place *child = &plan->places[next];
        child->parent = site;
        child->door = door_across(door);
        child->depth = place->depth + 1;
        child->distance = place->distance + point_distance(entry, door_mouth(chart, door)) +
                          door_link(chart, door)->length + 1;
        place->children++;
        VEC_PUSH(&plan->order, next);
    }
}

/* Tiles of one kind that are there already take their stages in the order in which they are met.
 * A warp that is there is a gate before the further of its ends. */
static void sort_placed_stages(Plan *plan) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    for (int i = 1; i < mission->count; i++) {
        for (int j = i + 1; plan->spots[i] && j < mission->count; j++) {
            int site = plan->sites[i], spot = plan->spots[i];
            if (!plan->spots[j] || mission->stages[j].tile != mission->stages[i].tile ||
                plan->places[plan->sites[j]].distance >= plan->places[site].distance)
                continue;
            plan->sites[i] = plan->sites[j];
            plan->spots[i] = plan->spots[j];
            plan->sites[j] = site;
            plan->spots[j] = spot;
        }
        if (!plan->spots[i] || !mask_has(canvas->traits.warping, mission->stages[i].tile))
            continue;
        int far = plan->chart->owner[canvas_warp_partner(canvas, plan->spots[i])];
        if (far > NO_SITE && plan->places[far].depth > plan->places[plan->sites[i]].depth)
            plan->sites[i] = far;
    }
}

void grow_tree(Plan *plan) {
    clear_places(plan);
    open_links(plan);
    plan->order.count = 0;
    VEC_PUSH(&plan->order, plan->sites[0]);
    plan->places[plan->sites[0]].distance = 0;
    for (int i = 0; i < plan->order.count; i++)
        branch_from(plan, plan->order.items[i]);
    sort_placed_stages(plan);
}
