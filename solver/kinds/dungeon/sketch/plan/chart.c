#include "solver/kinds/dungeon/sketch/plan/chart.h"

#include "solver/kinds/dungeon/sketch/plan/mission.h"

static void measure_from_walls(Chart *chart) {
    const Canvas *canvas = chart->canvas;
    uint8_t *far = chart->from_wall;
    int stride = canvas->stride;
    for (int spot = stride; spot < canvas->size - stride; spot++)
        if (is_open(canvas, spot))
            far[spot] = (uint8_t)int_min(UINT8_MAX, 1 + int_min(far[spot - 1], far[spot - stride]));
    for (int spot = canvas->size - stride - 1; spot >= stride; spot--)
        if (far[spot] > 1)
            far[spot] = (uint8_t)int_min(far[spot], 1 + int_min(far[spot + 1], far[spot + stride]));
}

/* A small map has so few sites that every other spot along a corridor has to be one. */
static bool is_corridor(const Canvas *canvas, int spot) {
    if (canvas->tiles[spot] != TILE_FLOOR || !is_neck(canvas, spot))
        return false;
    int step = is_open(canvas, spot - 1) ? 1 : canvas->stride;
    return !canvas->small || spot / step % 2 || !is_neck(canvas, spot - step) ||
           !is_neck(canvas, spot + step);
}

/* Barriers of one tile make one site, and so does all else that lies between corridors. */
static void flood_site(Chart *chart, int seed, bool barrier) {
    const Canvas *canvas = chart->canvas;
    int site = chart->sites.count, first = chart->spots.count;
    chart->owner[seed] = site;
    VEC_PUSH(&chart->spots, seed);
    for (int i = first; i < chart->spots.count; i++) {
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = chart->spots.items[i] + canvas->offsets[way];
            if (chart->owner[next] != NO_SITE || !is_open(canvas, next))
                continue;
            if (barrier                             ? canvas->tiles[next] == canvas->tiles[seed]
                : canvas->tiles[next] == TILE_FLOOR ? !is_corridor(canvas, next)
                                                    : !is_barrier(canvas, next)) {
                chart->owner[next] = site;
                VEC_PUSH(&chart->spots, next);
            }
        }
    }
}

static void describe_site(const Chart *chart, Site *site) {
    const Canvas *canvas = chart->canvas;
    const int *spots = chart->spots.items + site->first;
    int left = canvas->stride, right = 0, last = 0, deepest = 0;
    for (int i = 0; i < site->area; i++) {
        int spot = spots[i];
        if (chart->from_wall[spot] == 1) {
            left = int_min(left, spot % canvas->stride - 1);
            right = int_max(right, spot % canvas->stride - 1);
            last = int_max(last, spot);
        }
        deepest = int_max(deepest, chart->from_wall[spot]);
        site->held |= canvas->holds[spot] >= SHAPED;
        if (canvas->tiles[spot] == TILE_FLOOR)
            site->spare += canvas->holds[spot] != FIXED;
        else if (mask_has(canvas->brief.rewards, canvas->tiles[spot]))
            site->prize = spot;
    }
    site->bounds =
        (Rect){{left, canvas_point(canvas, spots[0]).y}, {right, canvas_point(canvas, last).y}};
    site->clearance = deepest - 1;
    for (int i = 0, nearest = FAR; i < site->area; i++) {
        if (chart->from_wall[spots[i]] < deepest)
            continue;
        Point at = canvas_point(canvas, spots[i]);
        int off = point_distance(at, rect_middle(site->bounds));
        site->heart = off < nearest ? at : site->heart;
        nearest = int_min(nearest, off);
    }
}

Link *chart_add_link(Chart *chart, int from, int to, const IntList *path) {
    int number = chart->links.count;
    Link link = {.sites = {chart->owner[from], chart->owner[to]},
                 .mouths = {canvas_point(chart->canvas, from), canvas_point(chart->canvas, to)},
                 .first = chart->spots.count,
                 .length = path->count,
                 .orbit = number,
                 .images = 1};
    for (int end = 0; end < 2; end++) {
        link.door_before[end] = chart->sites.items[link.sites[end]].last_door;
        chart->sites.items[link.sites[end]].last_door = 2 * number + end;
    }
    VEC_EACH (const int, spot, path) {
        VEC_PUSH(&chart->spots, *spot);
        chart->owner[*spot] = IN_CORRIDOR;
    }
    VEC_PUSH(&chart->links, link);
    return &chart->links.items[number];
}

void chart_drop_last_link(Chart *chart) {
    const Link *link = &chart->links.items[--chart->links.count];
    for (int end = 1; end >= 0; end--)
        chart->sites.items[link->sites[end]].last_door = link->door_before[end];
    while (chart->spots.count > link->first)
        chart->owner[chart->spots.items[--chart->spots.count]] = NO_SITE;
}

int chart_door_between(const Chart *chart, int site, int other) {
    int door = NO_LINK;
    while ((door = chart_next_door(chart, site, door)) != NO_LINK &&
           door_site(chart, door_across(door)) != other)
        continue;
    return door;
}

/* Corridors are straight, since a bend is a site; so each is found once by looking east and south.
 * A barrier that touches a site has a link of no length with it. */
static void follow_corridor(Chart *chart, int from, int step, IntList *path) {
    int to = from + step;
    for (path->count = 0; is_corridor(chart->canvas, to); to += step)
        VEC_PUSH(path, to);
    int site = chart->owner[from], other = chart->owner[to];
    if (other > NO_SITE && other != site &&
        (path->count || chart_door_between(chart, site, other) == NO_LINK))
        chart_add_link(chart, from, to, path)->exists = true;
}

/* The locks of a gatehouse can be entered from its corners, but their keys lie beyond it. So the
 * plan may take it for a plain crossroads. */
static bool cuts_a_corner(const Canvas *canvas, int gatehouse, int from, int to) {
    Point middle = canvas_point(canvas, gatehouse);
    int clearance = brief_clearance(canvas->problem, canvas->tiles[gatehouse]);
    for (int end = 0; end < 2; end++) {
        Point at = canvas_point(canvas, end ? from : to);
        if (mask_has(canvas->brief.locks, canvas->tiles[end ? to : from]) && at.x != middle.x &&
            at.y != middle.y && point_distance(at, middle) <= clearance)
            return true;
    }
    return false;
}

static void find_links(Chart *chart) {
    const Canvas *canvas = chart->canvas;
    int gatehouse = find_gatehouse(canvas);
    IntList path = {0};
    for (int i = 0, in_sites = chart->spots.count; i < in_sites; i++) {
        int spot = chart->spots.items[i];
        for (int way = EAST; way <= SOUTH; way++) {
            int next = spot + canvas->offsets[way];
            if (chart->owner[next] != chart->owner[spot] && is_open(canvas, next) &&
                !(gatehouse && cuts_a_corner(canvas, gatehouse, spot, next)))
                follow_corridor(chart, spot, canvas->offsets[way], &path);
        }
    }
    path.count = 0;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, canvas->traits.warping, spot));) {
        int partner = canvas_warp_partner(canvas, spot);
        int site = chart->owner[spot], other = chart->owner[partner];
        if (site > NO_SITE && other > NO_SITE && site != other &&
            chart_door_between(chart, site, other) == NO_LINK) {
            Link *link = chart_add_link(chart, spot, partner, &path);
            link->exists = link->warp = true;
        }
    }
    VEC_FREE(&path);
}

Chart chart_survey(Canvas *canvas) {
    Chart chart = {
        .canvas = canvas, .owner = NEW(int, canvas->size), .from_wall = NEW(uint8_t, canvas->size)};
    measure_from_walls(&chart);
    VEC_PUSH(&chart.sites, (Site){.last_door = NO_LINK});
    for (int spot = 0; spot < canvas->size; spot++) {
        if (!chart.from_wall[spot] || chart.owner[spot] != NO_SITE || is_corridor(canvas, spot))
            continue;
        Site site = {
            .first = chart.spots.count, .barrier = is_barrier(canvas, spot), .last_door = NO_LINK};
        flood_site(&chart, spot, site.barrier);
        site.area = chart.spots.count - site.first;
        describe_site(&chart, &site);
        VEC_PUSH(&chart.sites, site);
    }
    find_links(&chart);
    return chart;
}

void chart_free(Chart *chart) {
    VEC_FREE(&chart->sites);
    VEC_FREE(&chart->links);
    VEC_FREE(&chart->spots);
    free(chart->owner);
    free(chart->from_wall);
}
