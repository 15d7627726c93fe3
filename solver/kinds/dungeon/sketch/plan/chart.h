/* The chart: the map as a graph, for the plan to be made on. Its sites are rooms, junctions, dead
 * ends and barriers. Its links are the corridors between them: those that are there, and those that
 * could be dug.
 *
 * Takes for granted: the rooms are drawn.
 * Leaves true: the canvas is as it was. No two links touch, and none touches a site but at its
 * ends, so whichever of them are dug, the map is joined exactly as they say. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_PLAN_CHART_H
#define SOLVER_KINDS_DUNGEON_SKETCH_PLAN_CHART_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

enum { NO_SITE = 0, IN_CORRIDOR = -1, NO_LINK = -1, ROOM_AREA = 9 };

/* With more sites, only what takes one pass over them is affordable. */
enum { LARGE_CHART = 400 };

typedef struct {
    int first, area; /* its part of the chart's spots */
    Rect bounds;
    Point heart;   /* the spot that is furthest from any wall */
    int clearance; /* around the heart, as the rule of that name counts it */
    int spare;     /* the spots that can still take a tile */
    bool barrier;
    bool held;     /* something in it has to stay, so it can't be filled in */
    int prize;     /* the spot of a reward that it holds, or NOWHERE */
    int last_door; /* see chart_next_door() */
} Site;

typedef struct {
    int sites[2];
    Point mouths[2];   /* the spots of those sites that it opens onto */
    int first, length; /* its part of the chart's spots, from the first site to the second */
    int orbit, images; /* under symmetry, links come and go together: the first, and how many */
    bool exists;
    bool warp;   /* it is two tiles that lead to each other */
    bool stub;   /* it carries on what would else be a dead end */
    bool second; /* it is second best: it leaves a room by its corner, or doubles another */
    int door_before[2];
} Link;

typedef struct {
    Canvas *canvas;
    VEC(Site) sites; /* from 1 */
    VEC(Link) links;
    IntList spots;
    Range loops;        /* that are still to be made */
    int *owner;         /* for each spot: its site, IN_CORRIDOR, or NO_SITE */
    uint8_t *from_wall; /* for each spot: the distance to the nearest that is not open */
} Chart;

/* chart.c. Has only the links that are there. */
Chart chart_survey(Canvas *canvas);
void chart_free(Chart *chart);

/* Adds a link along `path`, between the sites of two spots. */
Link *chart_add_link(Chart *chart, int from, int to, const IntList *path);
void chart_drop_last_link(Chart *chart);

/* The door of `site` that leads to `other`, or NO_LINK. */
int chart_door_between(const Chart *chart, int site, int other);

/* corridors.c. Adds the links that could be dug. False if some site is still cut off. */
bool chart_add_corridors(Chart *chart);

/* A door is one end of a link: twice the link's number, and 0 or 1 for the end. This goes through
 * those of a site, from NO_LINK to NO_LINK. */
static inline int chart_next_door(const Chart *chart, int site, int door) {
    return door == NO_LINK ? chart->sites.items[site].last_door
                           : chart->links.items[door / 2].door_before[door % 2];
}

static inline const Link *door_link(const Chart *chart, int door) {
    return &chart->links.items[door / 2];
}

static inline int door_site(const Chart *chart, int door) {
    return door_link(chart, door)->sites[door % 2];
}

static inline Point door_mouth(const Chart *chart, int door) {
    return door_link(chart, door)->mouths[door % 2];
}

/* The other end of the same link. */
static inline int door_across(int door) {
    return door ^ 1;
}

/* The spot that many steps out through a door: 0 is its mouth, and one more than the link's length
 * the mouth across. */
static inline int door_spot(const Chart *chart, int door, int steps) {
    const Link *link = door_link(chart, door);
    if (steps == 0 || steps > link->length)
        return canvas_spot(chart->canvas, door_mouth(chart, steps ? door_across(door) : door));
    return chart->spots.items[link->first + (door % 2 ? link->length - steps : steps - 1)];
}

static inline const int *site_spots(const Chart *chart, int site) {
    return chart->spots.items + chart->sites.items[site].first;
}

#endif
