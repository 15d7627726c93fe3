#include "solver/kinds/dungeon/sketch/plan/plan.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

#include <string.h>

enum {
    FIRST_TRIES = 3,
    TRIES_PER_GATE = 12,
    TRIES_WHILE_FLAWED = 160,
    TRIES_ON_DRAWN_WALLS = 4,
    FRESH_PERCENT = 20,
    HASTE_MAX = 3,
    SITES_PER_VAULT = 5,
    WORK_MAX = 600000, /* sites times stages times tries */
};

static Plan plan_new(const Chart *chart, const Mission *mission) {
    return (Plan){.chart = chart,
                  .mission = mission,
                  .ranking = NEW(int, chart->links.count),
                  .open = NEW(bool, chart->links.count),
                  .places = NEW(Place, chart->sites.count),
                  .walks = NEW(int, chart->sites.count)};
}

void plan_free(Plan *plan) {
    free(plan->ranking);
    free(plan->open);
    free(plan->places);
    free(plan->walks);
    VEC_FREE(&plan->order);
}

static void work_out(Plan *plan, int vaults) {
    plan->cost = plan->vaults = 0;
    grow_tree(plan);
    cut_zones(plan);
    assign_visits(plan);
    choose_vaults(plan, vaults);
    judge_plan(plan, vaults);
}

static void start_afresh(Plan *plan) {
    Canvas *canvas = plan->chart->canvas;
    Range route = canvas->brief.lengths.route;
    plan->haste =
        random_between(canvas->random, -(route.min > 0), route.max < RANGE_OPEN ? HASTE_MAX : 0);
    choose_anchors(plan);
    rank_links(plan);
}

static void vary(Plan *trial, const Plan *best) {
    int links = best->chart->links.count;
    memcpy(trial->ranking, best->ranking, (size_t)links * sizeof(int));
    memcpy(trial->open, best->open, (size_t)links);
    memcpy(trial->sites, best->sites, sizeof best->sites);
    memcpy(trial->spots, best->spots, sizeof best->spots);
    trial->anchored = best->anchored;
    trial->haste = best->haste;
    for (int changes = random_between(best->chart->canvas->random, 1, 3); changes > 0; changes--)
        rerank_a_link(trial);
}

static bool has_choice_of_links(const Chart *chart) {
    return chart->links.count > 0 && !chart->links.items[chart->links.count - 1].exists;
}

static Plan search(const Chart *chart, const Mission *mission, int vaults) {
    Canvas *canvas = chart->canvas;
    int work = chart->sites.count * mission->count;
    int care =
        FIRST_TRIES + TRIES_PER_GATE * int_min(4, stages_count(mission->gates) + (vaults > 0));
    care = chart->sites.count > LARGE_CHART ? care / FIRST_TRIES : care;
    int most = int_min(has_choice_of_links(chart) ? TRIES_WHILE_FLAWED : TRIES_ON_DRAWN_WALLS,
                       1 + WORK_MAX / work);
    Plan best = plan_new(chart, mission), trial = plan_new(chart, mission);
    start_afresh(&best);
    work_out(&best, vaults);
    for (int try = 1; try < most && (try < care || best.doubtful); try++) {
        if (try < care / 4 || random_percent(canvas->random, FRESH_PERCENT))
            start_afresh(&trial);
        else
            vary(&trial, &best);
        work_out(&trial, vaults);
        canvas->problem->steps += 3 * work;
        if (trial.cost <= best.cost) {
            Plan worse = best;
            best = trial;
            trial = worse;
        }
    }
    plan_free(&trial);
    return best;
}

Plan plan_make(const Chart *chart, const Mission *mission) {
    Range rewards = quota_wanted(chart->canvas, chart->canvas->brief.rewards);
    int vaults = int_clamp(chart->sites.count / SITES_PER_VAULT,
                           int_min(rewards.min, 1 + chart->sites.count / 4), rewards.max);
    Plan plan = search(chart, mission, vaults);
    add_loops(&plan);
    choose_vaults(&plan, rewards.max);
    fill_idle_branches(&plan);
    return plan;
}
