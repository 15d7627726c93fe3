#include "solver/kinds/dungeon/sketch/carve/growth.h"

enum { PROP_COST = 24, SORTED_COSTS = 512 };

Growth growth_new(Canvas *canvas, int stem) {
    return (Growth){.canvas = canvas,
                    .owner = NEW(int, canvas->size),
                    .stem = stem,
                    .reach = mem_resize(NULL, (size_t)canvas->size, sizeof(Reach))};
}

void growth_free(Growth *growth) {
    free(growth->owner);
    free(growth->reach);
    VEC_FREE(&growth->meetings);
}

static void enqueue(Growth *growth, int spot, Reach reach) {
    int bucket = reach.cost % GROWTH_BUCKETS;
    growth->reach[spot] = reach;
    *(growth->first[bucket] ? &growth->reach[growth->last[bucket]].behind
                            : &growth->first[bucket]) = spot;
    growth->last[bucket] = spot;
    growth->waiting++;
}

void growth_seed(Growth *growth, int spot, int handicap) {
    enqueue(growth, spot, (Reach){.cost = handicap, .source = spot});
}

static int cost_to_dig(const Canvas *canvas, int spot) {
    if (is_open(canvas, spot))
        return 0;
    int cost = canvas->holds[spot] == PROPPING ? PROP_COST : DIG_COST;
    /* A corridor one tile from the edge leaves a thin wall, which a small map can't spare. */
    if (canvas->small && canvas->thick && !canvas->brief.border) {
        Point at = canvas_point(canvas, spot);
        cost +=
            canvas_contains(canvas, at, 1) && !canvas_contains(canvas, at, 2) ? 2 * DIG_COST : 0;
    }
    if (canvas->style->rock_noise && !canvas->mending)
        cost += random_percent(canvas->random, 25) ? canvas->style->rock_noise - 1 : -1;
    return cost;
}

static void grow_from(Growth *growth, int spot) {
    Canvas *canvas = growth->canvas;
    Reach here = growth->reach[spot];
    int region = growth->owner[spot], turn_cost = growth->stem ? canvas->style->turn_cost : 0;
    for (int way = 0; way < DIRECTIONS; way++) {
        int next = spot + canvas->offsets[way], owner = growth->owner[next];
        bool bends = here.depth && way != here.way;
        if (owner == region)
            continue;
        if (owner > UNOWNED) {
            const Reach *there = &growth->reach[next];
            if (is_open(canvas, next) && open_around(canvas, next) == DIRECTIONS)
                continue;
            int bend_count = bends + (there->depth && (way ^ 2) != there->way);
            if (there->cost < here.cost || (there->cost == here.cost && next < spot))
                VEC_PUSH(&growth->meetings,
                         (Meeting){here.cost + there->cost + bend_count * turn_cost, spot, next});
        } else if ((!bends || here.depth >= growth->stem) &&
                   (owner < UNOWNED || (is_wall(canvas, next) && canvas->holds[next] < SHAPED))) {
            growth->owner[next] = region;
            enqueue(growth, next,
                    (Reach){.cost = here.cost + cost_to_dig(canvas, next) + bends * turn_cost,
                            .source = here.source,
                            .way = (uint8_t)way,
                            .depth = (uint8_t)int_min(here.depth + 1, UINT8_MAX)});
        }
    }
}

void growth_run(Growth *growth) {
    for (int bucket = 0; growth->waiting > 0; bucket = (bucket + 1) % GROWTH_BUCKETS) {
        for (int spot; (spot = growth->first[bucket]); growth->waiting--) {
            growth->first[bucket] =
                spot == growth->last[bucket] ? NOWHERE : growth->reach[spot].behind;
            grow_from(growth, spot);
        }
    }
}

void growth_sort(Growth *growth) {
    int places[SORTED_COSTS + 1] = {0}, dearest = 0;
    MeetingList sorted = {0};
    VEC_COPY(&sorted, &growth->meetings);
    VEC_EACH (Meeting, meeting, &growth->meetings) {
        meeting->cost = int_clamp(meeting->cost, 0, SORTED_COSTS - 1);
        places[meeting->cost + 1]++;
        dearest = int_max(dearest, meeting->cost);
    }
    for (int cost = 1; cost <= dearest; cost++)
        places[cost] += places[cost - 1];
    VEC_EACH (const Meeting, meeting, &growth->meetings)
        sorted.items[places[meeting->cost]++] = *meeting;
    VEC_FREE(&growth->meetings);
    growth->meetings = sorted;
}

static void trace(const Growth *growth, int spot, IntList *path) {
    for (; growth->reach[spot].depth; spot -= growth->canvas->offsets[growth->reach[spot].way])
        VEC_PUSH(path, spot);
}

void growth_path(const Growth *growth, const Meeting *meeting, IntList *path) {
    path->count = 0;
    trace(growth, meeting->from, path);
    for (int first = 0, last = path->count - 1; first < last; first++, last--) {
        int spot = path->items[first];
        path->items[first] = path->items[last];
        path->items[last] = spot;
    }
    trace(growth, meeting->to, path);
}
