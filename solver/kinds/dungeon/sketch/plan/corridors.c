/* The corridors that could be dug. The best way between each two neighbouring sites is kept, if it
 * keeps clear of all else; so the plan may take any of them and leave the rest. */
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/sketch/carve/growth.h"
#include "solver/kinds/dungeon/sketch/plan/chart.h"
#include "src/base/groups.h"

enum { STEM = 3, STUB_BONUS = 40 };

typedef enum {
    FIRST_WAYS,  /* with thick walls on both sides */
    SECOND_WAYS, /* from a room's corner, or beside another round enough rock to make a loop */
    TIGHT_WAYS,  /* to sites that are cut off still, and from dead ends; thin walls will do */
} Round;

typedef struct {
    Chart *chart;
    Growth growth;
    int *groups, apart; /* the sites that links join, and the number of such groups */
    IntList path, image;
    Round round;
} Prospect;

static bool is_taken(const Chart *chart, int spot) {
    return spot >= 0 && spot < chart->canvas->size &&
           (chart->owner[spot] != NO_SITE || is_open(chart->canvas, spot));
}

/* Whether a spot of a corridor has rock on the side that `step` leads to. */
static bool side_is_rock(const Prospect *prospect, int spot, int step) {
    const Chart *chart = prospect->chart;
    const Canvas *canvas = chart->canvas;
    if (is_taken(chart, spot + step) || prospect->round == TIGHT_WAYS ||
        canvas->tiles[spot + step] == FENCE)
        return !is_taken(chart, spot + step);
    /* A wall of one tile along the edge would unravel wherever a room breaks it. */
    if (canvas->tiles[spot + 2 * step] == FENCE)
        return canvas->brief.border || !canvas->thick;
    return !is_taken(chart, spot + 2 * step);
}

static bool keeps_clear(const Prospect *prospect, int from, int to, const IntList *path) {
    const Chart *chart = prospect->chart;
    const Canvas *canvas = chart->canvas;
    for (int i = 0; i < path->count; i++) {
        int spot = path->items[i], back = (i ? path->items[i - 1] : from) - spot;
        int on = (i + 1 < path->count ? path->items[i + 1] : to) - spot;
        if (is_taken(chart, spot) || canvas->holds[spot] >= SHAPED)
            return false;
        for (int way = 0; way < DIRECTIONS; way++) {
            int step = canvas->offsets[way];
            if (step != back && step != on && !side_is_rock(prospect, spot, step))
                return false;
        }
        if (back != -on && is_taken(chart, spot - back - on))
            return false;
    }
    return path->count > 0;
}

static bool is_stub(const Chart *chart, int mouth) {
    return open_around(chart->canvas, mouth) == 1 && chart->canvas->tiles[mouth] == TILE_FLOOR &&
           chart->canvas->holds[mouth] >= SHAPED;
}

static bool reserve(Prospect *prospect, int from, int to, const IntList *path) {
    Chart *chart = prospect->chart;
    if (chart->owner[from] <= NO_SITE || chart->owner[to] <= NO_SITE ||
        chart->owner[from] == chart->owner[to] || !keeps_clear(prospect, from, to, path))
        return false;
    Link *link = chart_add_link(chart, from, to, path);
    link->stub = is_stub(chart, from) || is_stub(chart, to);
    link->second = prospect->round == SECOND_WAYS;
    return true;
}

/* Whether one of the links from `first` on runs between these two spots. */
static bool is_reserved(const Chart *chart, int first, int from, int to) {
    for (int door = 2 * first; door < 2 * chart->links.count; door++)
        if (door_spot(chart, door, 1) == from && door_spot(chart, door_across(door), 1) == to)
            return true;
    return false;
}

/* Reserves the path with all its mirror images, or none of them. */
static void reserve_orbit(Prospect *prospect, int from, int to) {
    Chart *chart = prospect->chart;
    const Canvas *canvas = chart->canvas;
    IntList *image = &prospect->image;
    int first = chart->links.count;
    bool whole = reserve(prospect, from, to, &prospect->path);
    for (int mirror = 0; whole && mirror < canvas->mirrors; mirror++) {
        image->count = 0;
        VEC_EACH (const int, spot, &prospect->path)
            VEC_PUSH(image, canvas_image(canvas, *spot, mirror));
        bool known = image->count > 0 &&
                     is_reserved(chart, first, image->items[0], image->items[image->count - 1]);
        VEC_EACH (const int, spot, image)
            known = known && chart->owner[*spot] == IN_CORRIDOR;
        whole = known || reserve(prospect, canvas_image(canvas, from, mirror),
                                 canvas_image(canvas, to, mirror), image);
    }
    while (!whole && chart->links.count > first)
        chart_drop_last_link(chart);
    for (int i = first; i < chart->links.count; i++) {
        Link *link = &chart->links.items[i];
        link->orbit = first;
        link->images = chart->links.count - first;
        prospect->apart -= groups_join(prospect->groups, link->sites[0], link->sites[1]);
    }
}

/* Whether a second corridor would enclose enough rock between itself and the only one so far. */
static bool makes_loop(const Chart *chart, int site, int other, int from, int to) {
    int count = 0, rock = 0;
    for (int door = NO_LINK; (door = chart_next_door(chart, site, door)) != NO_LINK;) {
        if (door_site(chart, door_across(door)) != other)
            continue;
        int near = spots_apart(chart->canvas, door_spot(chart, door, 0), from);
        int far = spots_apart(chart->canvas, door_spot(chart, door_across(door), 0), to);
        rock = (int_min(near, far) - 1) * door_link(chart, door)->length;
        count++;
    }
    return count == 1 && rock >= LOOP_ROCK;
}

static bool is_room_corner(const Chart *chart, int mouth) {
    return chart->canvas->look == LOOK_ROOMS && open_around(chart->canvas, mouth) == 2 &&
           chart->sites.items[chart->owner[mouth]].area >= ROOM_AREA;
}

static bool is_wanted(Prospect *prospect, int from, int to) {
    const Chart *chart = prospect->chart;
    int site = chart->owner[from], other = chart->owner[to];
    if (prospect->round == TIGHT_WAYS)
        return groups_find(prospect->groups, site) != groups_find(prospect->groups, other) ||
               is_stub(chart, from) || is_stub(chart, to);
    if (chart_door_between(chart, site, other) != NO_LINK)
        return prospect->round == SECOND_WAYS && chart->loops.min > 0 &&
               makes_loop(chart, site, other, from, to);
    return prospect->round == SECOND_WAYS ||
           (!is_room_corner(chart, from) && !is_room_corner(chart, to));
}

static void prospect_round(Prospect *prospect, Round round) {
    const Growth *growth = &prospect->growth;
    prospect->round = round;
    VEC_EACH (const Meeting, meeting, &growth->meetings) {
        int from = growth->reach[meeting->from].source, to = growth->reach[meeting->to].source;
        if (is_wanted(prospect, from, to)) {
            growth_path(growth, meeting, &prospect->path);
            reserve_orbit(prospect, from, to);
        }
    }
}

/* A door looks best in line with the middle of its room, and worst in a corner. */
static int door_cost(const Chart *chart, int mouth) {
    const Canvas *canvas = chart->canvas;
    const Site *site = &chart->sites.items[chart->owner[mouth]];
    Point at = canvas_point(canvas, mouth);
    int off = int_min(abs(at.x - site->heart.x), abs(at.y - site->heart.y));
    if (is_stub(chart, mouth))
        return 0;
    if (site->prize) /* so that a guard in the doorway is near it */
        return STUB_BONUS + 3 * int_max(0, spots_apart(canvas, mouth, site->prize) - 2);
    return STUB_BONUS + (off ? 3 + int_min(off, 4) : 0) +
           (open_around(canvas, mouth) == 2 ? canvas->style->corner_cost : 0);
}

static void seek_meetings(Prospect *prospect) {
    const Chart *chart = prospect->chart;
    Canvas *canvas = chart->canvas;
    Growth *growth = &prospect->growth;
    int *costs = canvas->queue;
    for (int site = 1; site < chart->sites.count; site++) {
        for (int i = 0; i < chart->sites.items[site].area; i++) {
            int spot = site_spots(chart, site)[i];
            growth->owner[spot] = site;
            if (chart->from_wall[spot] > 1)
                continue;
            growth_seed(growth, spot, 0);
            costs[spot] = door_cost(chart, spot);
        }
    }
    growth_run(growth);
    bool thinned = chart->sites.count > LARGE_CHART && chart->links.count == 0 &&
                   !canvas->style->junction_percent;
    /* Where bends cost nothing, the lot is what makes corridors differ. */
    int whim = canvas->style->turn_cost ? 3 : 12, kept = 0;
    VEC_EACH (const Meeting, meeting, &growth->meetings) {
        const Reach *from = &growth->reach[meeting->from], *to = &growth->reach[meeting->to];
        if (thinned && from->way != (to->way ^ 2) && from->depth && to->depth &&
            random_percent(canvas->random, 75))
            continue; /* there are straight ways enough */
        int cost = meeting->cost + costs[from->source] + costs[to->source] +
                   random_below(canvas->random, whim);
        growth->meetings.items[kept++] = (Meeting){cost, meeting->from, meeting->to};
    }
    growth->meetings.count = kept;
    growth_sort(growth);
}

bool chart_add_corridors(Chart *chart) {
    Prospect prospect = {.chart = chart,
                         .growth = growth_new(chart->canvas, STEM),
                         .groups = groups_new(chart->sites.count),
                         .apart = chart->sites.count - 1};
    VEC_EACH (const Link, link, &chart->links)
        prospect.apart -= groups_join(prospect.groups, link->sites[0], link->sites[1]);
    bool pinned = chart->links.count > 0;
    seek_meetings(&prospect);
    prospect_round(&prospect, FIRST_WAYS);
    if (chart->loops.min > 0 || prospect.apart > 1 || mask_any(chart->canvas->brief.gates))
        prospect_round(&prospect, SECOND_WAYS);
    if (prospect.apart > 1 || pinned)
        prospect_round(&prospect, TIGHT_WAYS);
    growth_free(&prospect.growth);
    free(prospect.groups);
    VEC_FREE(&prospect.path);
    VEC_FREE(&prospect.image);
    return prospect.apart == 1;
}
