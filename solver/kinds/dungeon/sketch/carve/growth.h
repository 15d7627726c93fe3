/* Finding where corridors could go. Every region grows into the rock at once, by Dijkstra's method,
 * and where two meet there is a way to dig. Nothing is drawn. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CARVE_GROWTH_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CARVE_GROWTH_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

enum { UNOWNED = 0, DIG_COST = 2, GROWTH_BUCKETS = 64 };

/* Two spots side by side, that different regions have reached. */
typedef struct {
    int cost, from, to;
} Meeting;

typedef VEC(Meeting) MeetingList;

typedef struct {
    int cost;
    int source;         /* the spot of its region that it was reached from */
    int behind;         /* the next spot in its bucket */
    uint8_t way, depth; /* the direction of the step onto it; the steps so far, up to 255 */
} Reach;

typedef struct {
    Canvas *canvas;
    int *owner; /* for each spot: its nearest region, from 1; below 0 for floor to grow through */
    int stem;   /* the steps that a corridor goes straight before it may bend */
    Reach *reach;
    int first[GROWTH_BUCKETS], last[GROWTH_BUCKETS], waiting;
    MeetingList meetings;
} Growth;

Growth growth_new(Canvas *canvas, int stem);
void growth_free(Growth *growth);

/* Lets the owner of an open spot grow from there, with a handicap below GROWTH_BUCKETS. */
void growth_seed(Growth *growth, int spot, int handicap);
void growth_run(Growth *growth);

/* Puts the cheapest first. All that are very dear count as equal. */
void growth_sort(Growth *growth);

/* Sets `path` to the spots to dig, from the region of `from` to that of `to`. */
void growth_path(const Growth *growth, const Meeting *meeting, IntList *path);

#endif
