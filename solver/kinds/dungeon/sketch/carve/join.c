#include "solver/kinds/dungeon/sketch/carve/join.h"

#include "solver/kinds/dungeon/sketch/carve/growth.h"
#include "src/base/groups.h"
#include "src/base/keyset.h"

enum { LONGEST_LOOP = 9 * DIG_COST, PASSED_THROUGH = -1 };

/* A room's door should not be in its corner, and a tunnel is best carried on from its end. */
static int cost_to_leave(const Canvas *canvas, int spot) {
    return !canvas->mending && open_around(canvas, spot) == 2 ? canvas->style->corner_cost : 0;
}

/* Unless all must be joined, a region that has nothing but floor is treated as rock is. Says
 * whether this one counts. */
static bool label_region(Growth *growth, int seed, int region) {
    Canvas *canvas = growth->canvas;
    int count = 1;
    bool matters = canvas->connected;
    canvas->queue[0] = seed;
    growth->owner[seed] = region;
    for (int i = 0; i < count; i++) {
        matters = matters || !mask_has(canvas->traits.inert, canvas->tiles[canvas->queue[i]]);
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = canvas->queue[i] + canvas->offsets[way];
            if (is_open(canvas, next) && growth->owner[next] == UNOWNED) {
                growth->owner[next] = region;
                canvas->queue[count++] = next;
            }
        }
    }
    for (int i = 0; i < count; i++) {
        int spot = canvas->queue[i];
        if (!matters)
            growth->owner[spot] = PASSED_THROUGH;
        else if (open_around(canvas, spot) < DIRECTIONS)
            growth_seed(growth, spot, cost_to_leave(canvas, spot));
    }
    return matters;
}

static void join_by_warps(const Growth *growth, int *groups) {
    const Canvas *canvas = growth->canvas;
    for (int spot = NOWHERE; (spot = canvas_find(canvas, canvas->traits.warping, spot));) {
        int partner = canvas_warp_partner(canvas, spot);
        if (partner && growth->owner[spot] > UNOWNED && growth->owner[partner] > UNOWNED)
            groups_join(groups, growth->owner[spot], growth->owner[partner]);
    }
}

/* Whether these two regions meet for the first time. */
static bool is_new_pair(KeySet *pairs, int a, int b) {
    int known = pairs->count;
    int pair =
        keyset_add(pairs, &(uint64_t){(uint64_t)int_min(a, b) << 32 | (uint64_t)int_max(a, b)});
    if (pair < 0)
        mem_exhausted();
    return pair == known;
}

static void dig_corridors(Growth *growth, int regions, int loop_percent) {
    Canvas *canvas = growth->canvas;
    int *groups = groups_new(regions + 1);
    KeySet pairs = {.words = 1};
    IntList path = {0};
    join_by_warps(growth, groups);
    VEC_EACH (const Meeting, meeting, &growth->meetings) {
        int a = growth->owner[meeting->from], b = growth->owner[meeting->to];
        bool may_loop =
            loop_percent && meeting->cost < 4 * LONGEST_LOOP && is_new_pair(&pairs, a, b);
        if (!groups_join(groups, a, b) &&
            !(may_loop && random_percent(canvas->random, loop_percent)))
            continue;
        growth_path(growth, meeting, &path);
        VEC_EACH (const int, spot, &path)
            canvas_dig(canvas, *spot);
    }
    VEC_FREE(&path);
    keyset_free(&pairs);
    free(groups);
}

void join_regions(Canvas *canvas, int loop_percent) {
    Growth growth = growth_new(canvas, 0);
    int regions = 0;
    /* A cramped map has so few layouts that it can't afford to take only the cheapest corridors. */
    int whim = canvas->width * canvas->height < CRAMPED_AREA && !canvas->mending ? 32 : 4;
    for (int spot = 0; spot < canvas->size; spot++)
        if (is_open(canvas, spot) && growth.owner[spot] == UNOWNED)
            regions += label_region(&growth, spot, regions + 1);
    if (regions > 1) {
        growth_run(&growth);
        VEC_EACH (Meeting, meeting, &growth.meetings)
            meeting->cost = 4 * meeting->cost + random_below(canvas->random, whim);
        growth_sort(&growth);
        dig_corridors(&growth, regions, loop_percent);
    }
    growth_free(&growth);
}
