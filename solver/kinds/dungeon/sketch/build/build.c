#include "solver/kinds/dungeon/sketch/build/build.h"

#include "solver/kinds/dungeon/sketch/build/furnish.h"
#include "solver/kinds/dungeon/sketch/build/gates.h"
#include "solver/kinds/dungeon/sketch/build/guards.h"
#include "solver/kinds/dungeon/sketch/build/ornament.h"
#include "solver/kinds/dungeon/sketch/build/rewards.h"
#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/allowance.h"

static void dig_corridors(Plan *plan) {
    const Chart *chart = plan->chart;
    Canvas *canvas = chart->canvas;
    for (int stage = 0; stage < plan->mission->count; stage++)
        if (gate_replaces_corridor(plan, stage))
            plan->open[plan->places[plan->sites[stage]].door / 2] = false;
    for (int link = 0; link < chart->links.count; link++)
        for (int steps = 1; plan->open[link] && !chart->links.items[link].exists &&
                            steps <= chart->links.items[link].length;
             steps++)
            canvas_dig(canvas, door_spot(chart, 2 * link, steps));
    VEC_EACH (const int, site, &plan->order)
        for (int i = 0; plan->places[*site].filled && i < plan_site(plan, *site)->area; i++)
            canvas_shape(canvas, site_spots(chart, *site)[i], TILE_WALL, LOOSE);
}

static void build(Plan *plan, bool with_corridors) {
    Canvas *canvas = plan->chart->canvas;
    dig_corridors(plan);
    furnish_visits(plan);
    build_gates(plan);
    place_rewards(plan);
    post_guards(canvas);
    build_valves(plan);
    if (with_corridors)
        raise_cloisters(plan);
    post_monsters(plan);
    if (!with_corridors || canvas->mending)
        return;
    weather_rock(plan);
    raise_pillars(plan);
}

bool plan_and_build(Canvas *canvas, bool dig) {
    Mission mission;
    mission_compose(canvas, &mission);
    if (mission.count == 0)
        return false;
    if (!dig && !mission.unplaced && !quota_wanted(canvas, canvas->brief.rewards).min)
        return true;
    Chart chart = chart_survey(canvas);
    chart.loops = dig && chart.links.count > 0 ? loops_wanted(canvas) : canvas->brief.loops;
    if (canvas->mending)
        chart.loops.max = chart.loops.min;
    bool joined = chart.sites.count > 1 && (!dig || chart_add_corridors(&chart));
    canvas->problem->steps += (dig ? 4 : 1) * canvas->size;
    if (joined) {
        Plan plan = plan_make(&chart, &mission);
        canvas->blemishes += BROKEN_RULE * plan.flaws + (dig && plan.doubtful);
        if (plan.sites[0] != NO_SITE)
            build(&plan, dig);
        plan_free(&plan);
    }
    chart_free(&chart);
    return joined;
}
