#include "solver/kinds/dungeon/sketch/plan.h"

#include "solver/kinds/dungeon/sketch/quota.h"

#include <string.h>

/* What a designer would mind, against FLAW for a broken rule. */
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
};

enum {
    FIRST_TRIES = 3,
    TRIES_PER_GATE = 12,
    TRIES_WHILE_FLAWED = 160,
    TRIES_ON_DRAWN_WALLS = 4,
    DOUBT = 80, /* the cost, visits aside, at which a plan may well break a rule */
    DOUBT_PER_SITE = 2,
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

/* The rules of order that the plan breaks, and the stages that it has no place for. */
static int count_disorder(const Plan *plan, const StageMask *needs) {
    const Mission *mission = plan->mission;
    int flaws = 0;
    for (int i = 0; i < mission->count; i++) {
        const Stage *stage = &mission->stages[i];
        const Place *place = &plan->places[plan->sites[i]];
        StageMask behind = place->behind & ~stage_bit(i);
        flaws += 4 * (place->distance == FAR) + stages_count((behind & ~stages_before(i)) |
                                                             (stage->after & ~needs[i]) |
                                                             (stage->within & ~behind));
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

static void work_out(Plan *plan, int vaults) {
    StageMask needs[STAGES_MAX];
    plan->cost = plan->vaults = 0;
    grow_tree(plan);
    cut_zones(plan);
    assign_visits(plan);
    choose_vaults(plan, vaults);
    trace_needs(plan, plan->mission->count, needs);
    int missed = lengths_missed(plan);
    int taste = plan->cost;
    plan->cost += FLAW * count_disorder(plan, needs) + gates_cost(plan, needs) +
                  branches_cost(plan, vaults) + halls_cost(plan) +
                  (missed ? FLAW + 8 * int_min(missed, FLAW) : 0);
    plan->doubtful =
        plan->cost - taste >= int_min(FLAW, DOUBT + DOUBT_PER_SITE * plan->order.count);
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
