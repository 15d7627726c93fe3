/* How long the walks of a plan are. Within a site the way is taken to be clear, so these are close
 * guesses; the playtester has the last word. */
#include "solver/kinds/dungeon/sketch/plan/plan.h"

/* For each site, the door that it is entered by; for the caller to free. The graph is nearly a
 * tree, so few sites are reached a second time. */
static Point *flood(Plan *plan, int stage) {
    const Chart *chart = plan->chart;
    int *walks = plan->walks, source = plan->sites[stage];
    Point *entries = NEW(Point, chart->sites.count);
    IntList queue = {0};
    VEC_RESERVE(&queue, chart->sites.count);
    for (int site = 0; site < chart->sites.count; site++)
        walks[site] = FAR;
    walks[source] = 0;
    entries[source] = stage_point(plan, stage);
    VEC_PUSH(&queue, source);
    for (int i = 0; i < queue.count; i++) {
        int site = queue.items[i];
        for (int door = NO_LINK; (door = chart_next_door(chart, site, door)) != NO_LINK;) {
            int next = door_site(chart, door_across(door));
            if (!plan->open[door / 2])
                continue;
            int walk = walks[site] + point_distance(entries[site], door_mouth(chart, door)) +
                       door_link(chart, door)->length + 1;
            if (walk >= walks[next])
                continue;
            walks[next] = walk;
            entries[next] = door_mouth(chart, door_across(door));
            VEC_PUSH(&queue, next);
        }
    }
    chart->canvas->problem->steps += 2 * queue.count;
    VEC_FREE(&queue);
    return entries;
}

void measure_walks(Plan *plan, int stage) {
    Point *entries = flood(plan, stage);
    VEC_EACH (const int, site, &plan->order)
        plan->walks[*site] += point_distance(entries[*site], plan_site(plan, *site)->heart);
    free(entries);
}

/* The next stage that the player has to walk to: gates are passed on the way. */
static int next_visit(const Mission *mission, int stage) {
    while (++stage < mission->count && mission_is_gate(mission, stage))
        continue;
    return stage;
}

static int walk_to(const Plan *plan, const Point *entries, int stage) {
    int site = plan->sites[stage];
    return plan->walks[site] < FAR
               ? plan->walks[site] + point_distance(entries[site], stage_point(plan, stage))
               : 0;
}

int lengths_missed(Plan *plan) {
    const Mission *mission = plan->mission;
    const Canvas *canvas = plan->chart->canvas;
    Range route = canvas->brief.lengths.route;
    int missed = 0, tour = 0;
    for (int from = 0; from < mission->count; from++) {
        Point *entries = NULL;
        for (int to = from + 1; plan->sites[from] && to < mission->count; to++) {
            int least = mission_least_walk(mission, canvas, from, to);
            bool toured = range_is_bounded(route) && !mission_is_gate(mission, from) &&
                          to == next_visit(mission, from);
            if (!least && !toured)
                continue;
            entries = entries ? entries : flood(plan, from);
            missed += int_max(0, least - walk_to(plan, entries, to));
            tour += toured ? walk_to(plan, entries, to) : 0;
        }
        free(entries);
    }
    return missed + range_distance(route, tour);
}

/* A walk stays as long as it has to be if no loop takes it further out than the loop is long. */
void mark_shortcuts(Plan *plan, bool *shortcuts) {
    const Chart *chart = plan->chart;
    for (int from = 0; from < plan->mission->count; from++) {
        int least = 0;
        for (int to = from + 1; to < plan->mission->count; to++)
            least = int_max(least, mission_least_walk(plan->mission, chart->canvas, from, to));
        if (least == 0 || !plan->sites[from])
            continue;
        measure_walks(plan, from);
        VEC_EACH (const Link, link, &chart->links) {
            int gain = abs(int_min(least, plan->walks[link->sites[0]]) -
                           int_min(least, plan->walks[link->sites[1]]));
            shortcuts[link->orbit] |= gain > point_distance(plan_site(plan, link->sites[0])->heart,
                                                            plan_site(plan, link->sites[1])->heart);
        }
    }
}
