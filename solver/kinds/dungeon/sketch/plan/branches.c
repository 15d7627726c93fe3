/* Giving a purpose to the branches that a win does not need: each leads to a reward, or round in a
 * loop, or is filled in. A loop stays within one zone, so it is never a way round a gate. */
#include "solver/kinds/dungeon/sketch/plan/plan.h"

enum {
    SHORT_CYCLE = 14, /* steps; so small a loop spares no walk */
    LONG_CYCLE = 60,
    CYCLE_SITES_MAX = 40,
    CURE_WORTH = 80, /* of a loop that gives an idle branch, or a dead end, a way on */
    FINE_WORTH = 40,
    RETURN_WORTH = 20,
    KEY_ROOM_WORTH = -100,
    LAST_RESORT = -2 * SHORT_CYCLE, /* for the sake of a rule alone */
};

static int aside_wanted(const Canvas *canvas) {
    int aside = 0;
    MASK_EACH (tile, canvas->brief.rewards)
        aside = int_max(aside, brief_aside(canvas->problem, tile));
    return aside;
}

/* The way there and back is the detour, so as much of the branch as that takes has to stay shut. */
static void make_vault(Plan *plan, int site, int aside) {
    int end = plan->places[site].aside;
    plan->places[site].vault = true;
    plan->vaults++;
    for (; !plan->places[site].needed && 2 * (end - plan->places[site].aside) < int_max(1, aside);
         site = plan->places[site].parent)
        plan->places[site].sealed = true;
}

void choose_vaults(Plan *plan, int wanted) {
    Canvas *canvas = plan->chart->canvas;
    if (plan->vaults >= wanted)
        return;
    int aside = aside_wanted(canvas), count = plan->order.count;
    StageMask behind = plan->mission->before_rewards;
    /* A room that has to stay comes first, since it can't be filled in. */
    for (int i = 0, first = random_below(canvas->random, count); i < 2 * count; i++) {
        int site = plan->order.items[(first + i) % count];
        const Place *place = &plan->places[site];
        const Site *room = plan_site(plan, site);
        if (plan->vaults < wanted && (room->held || i >= count) && is_idle_leaf(plan, site) &&
            room->spare && !room->barrier && !place->on_cycle && !(behind & ~place->behind) &&
            2 * (place->aside + room->clearance) >= aside)
            make_vault(plan, site, aside);
    }
}

bool may_loop(const Plan *plan, const Link *link) {
    if (plan->open[link->orbit])
        return false;
    for (int image = link->orbit; image < link->orbit + link->images; image++) {
        const int *sites = plan->chart->links.items[image].sites;
        const Place *a = &plan->places[sites[0]], *b = &plan->places[sites[1]];
        if (a->behind != b->behind || a->sealed || b->sealed || a->filled || b->filled ||
            a->distance == FAR || b->distance == FAR || plan_site(plan, sites[0])->barrier ||
            plan_site(plan, sites[1])->barrier)
            return false;
    }
    return true;
}

/* About the steps round the cycle that the link would close. */
static int cycle_length(const Plan *plan, const Link *link) {
    int a = link->sites[0], b = link->sites[1], length = link->length;
    for (int left = CYCLE_SITES_MAX; a != b && left > 0; left--) {
        int *deeper = plan->places[a].depth > plan->places[b].depth ? &a : &b;
        int parent = plan->places[*deeper].parent;
        length += point_distance(plan_site(plan, *deeper)->heart, plan_site(plan, parent)->heart);
        *deeper = parent;
    }
    return length;
}

/* The best loops are long, and join two ways that a win takes: those spare the walk back. */
static int loop_worth(const Plan *plan, const Link *link) {
    if (link->second)
        return LAST_RESORT;
    int worth = int_min(cycle_length(plan, link), LONG_CYCLE) - SHORT_CYCLE;
    worth += link->stub ? CURE_WORTH : 0;
    for (int end = 0; end < 2; end++) {
        const Place *place = &plan->places[link->sites[end]];
        worth += is_idle_leaf(plan, link->sites[end])                 ? CURE_WORTH
                 : place->guests && !place->children && place->parent ? KEY_ROOM_WORTH
                 : place->loops                                       ? -RETURN_WORTH
                 : place->needed                                      ? RETURN_WORTH / 2
                                                                      : 0;
    }
    return worth;
}

static void set_loop(Plan *plan, int orbit, bool open) {
    const Link *links = plan->chart->links.items;
    for (int image = orbit; image < orbit + links[orbit].images; image++) {
        plan->open[image] = open;
        for (int end = 0; end < 2; end++)
            plan->places[links[image].sites[end]].loops += open ? 1 : -1;
    }
}

/* Opens those of the loops that add nothing to `missed`, if that is given; all at once if it can.
 * Returns how many. */
static int open_loops(Plan *plan, const int *loops, int count, int *missed) {
    if (count == 0 || job_expired(plan->chart->canvas->problem->job))
        return 0;
    for (int i = 0; i < count; i++)
        set_loop(plan, loops[i], true);
    if (!missed)
        return count;
    int now = lengths_missed(plan);
    if (now <= *missed) {
        *missed = now;
        return count;
    }
    for (int i = 0; i < count; i++)
        set_loop(plan, loops[i], false);
    if (count == 1)
        return 0;
    int first_half = open_loops(plan, loops, count / 2, missed);
    return first_half + open_loops(plan, loops + count / 2, count - count / 2, missed);
}

/* Lists up to `most` loops that are worth that much and not yet tried, as if each were then open.
 */
static IntList list_loops(Plan *plan, int worth, int most, bool *tried) {
    IntList loops = {0};
    for (int i = 0; i < plan->chart->links.count && loops.count < most; i++) {
        const Link *link = &plan->chart->links.items[plan->ranking[i]];
        if (!tried[link->orbit] && may_loop(plan, link) && loop_worth(plan, link) >= worth) {
            tried[link->orbit] = true;
            set_loop(plan, link->orbit, true);
            VEC_PUSH(&loops, link->orbit);
        }
    }
    VEC_EACH (const int, loop, &loops)
        set_loop(plan, *loop, false);
    return loops;
}

void add_loops(Plan *plan) {
    enum { CURES = 2, TASTEFUL = 5 }; /* the rounds after which less is wanted */
    static const int WORTHS[] = {2 * CURE_WORTH - SHORT_CYCLE,
                                 CURE_WORTH - SHORT_CYCLE,
                                 FINE_WORTH,
                                 FINE_WORTH / 2,
                                 0,
                                 LAST_RESORT,
                                 3 * KEY_ROOM_WORTH};
    const Canvas *canvas = plan->chart->canvas;
    Range rule = plan->chart->loops, route = canvas->brief.lengths.route;
    bool *tried = NEW(bool, plan->chart->links.count);
    bool measured = plan->order.count <= LARGE_CHART || range_is_bounded(route);
    int made = 0, missed = measured ? lengths_missed(plan) : 0, copies = 1 + canvas->mirrors;
    int taste = (plan->order.count * canvas->style->loop_percent + 50) / 100;
    if (!measured)
        mark_shortcuts(plan, tried);
    for (int round = 0; round < LENGTH(WORTHS); round++) {
        bool too_long = missed > 0 && route.max < RANGE_OPEN;
        int wanted = round < CURES || too_long ? rule.max
                     : round < TASTEFUL ? int_clamp(taste, rule.min + (rule.min > 0), rule.max)
                                        : rule.min;
        IntList loops = list_loops(plan, WORTHS[round], (wanted - made) / copies, tried);
        made += copies * open_loops(plan, loops.items, loops.count, measured ? &missed : NULL);
        VEC_FREE(&loops);
    }
    free(tried);
}

void fill_idle_branches(Plan *plan) {
    const Chart *chart = plan->chart;
    const Canvas *canvas = chart->canvas;
    int rooms = 0, walls = canvas->width * canvas->height;
    VEC_EACH (const int, site, &plan->order) {
        int door = plan->places[*site].door;
        rooms += plan_site(plan, *site)->area >= ROOM_AREA;
        walls -=
            plan_site(plan, *site)->area + (door == NO_LINK ? 0 : door_link(chart, door)->length);
    }
    if (canvas->mirrors || canvas->brief.dead_ends.min > 0)
        return;
    for (int i = plan->order.count - 1; i > 0; i--) {
        Place *place = &plan->places[plan->order.items[i]];
        const Site *site = plan_site(plan, plan->order.items[i]);
        const Link *link = door_link(chart, place->door);
        bool room = site->area >= ROOM_AREA;
        if (!is_idle_leaf(plan, plan->order.items[i]) || site->held || link->exists || link->stub ||
            place->on_cycle || (room && rooms <= canvas->brief.rooms.min) ||
            (room && walls + site->area + link->length > canvas->walls.max))
            continue;
        place->filled = true;
        plan->open[place->door / 2] = false;
        plan->places[place->parent].children--;
        rooms -= room;
        walls += site->area + link->length;
    }
}
