/* Joining all that is open. Every region grows into the rock at once, by Dijkstra's method. Where
 * two meet there is a way to dig; the cheapest of those make a spanning tree, and a few more loops.
 */
#include "solver/kinds/dungeon/sketch/canvas.h"
#include "src/base/groups.h"

enum { DIG = 2, PROP = 24, BUCKETS = 64, UNOWNED = 0 };

typedef struct {
    int cost, from, to;
} Link;

typedef struct {
    Canvas *canvas;
    int regions;
    int *owner, *cost; /* for each spot: its nearest region, from 1 */
    uint8_t *back;     /* the direction of the step onto it, for rock */
    int *behind;       /* the next spot in its bucket */
    int first[BUCKETS], last[BUCKETS], waiting;
    VEC(Link) links;
} Growth;

static void enqueue(Growth *growth, int spot, int cost) {
    int bucket = cost % BUCKETS;
    growth->cost[spot] = cost;
    *(growth->first[bucket] ? &growth->behind[growth->last[bucket]] : &growth->first[bucket]) =
        spot;
    growth->last[bucket] = spot;
    growth->waiting++;
}

/* A room's door should not be in its corner, and a tunnel is best carried on from its end. */
static int cost_to_leave(const Canvas *canvas, int spot) {
    return !canvas->mending && open_around(canvas, spot) == 2
               ? (canvas->look == LOOK_ROOMS ? 5 : 2) * DIG + 1
               : 0;
}

/* Unless all must be joined, a region that has nothing but floor is treated as rock is. */
static void label_region(Growth *growth, int seed) {
    Canvas *canvas = growth->canvas;
    int count = 1;
    bool matters = canvas->connected;
    canvas->queue[0] = seed;
    growth->owner[seed] = growth->regions + 1;
    for (int i = 0; i < count; i++) {
        matters |= !mask_has(canvas->traits.inert, canvas->tiles[canvas->queue[i]]);
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = canvas->queue[i] + canvas->offsets[way];
            if (is_open(canvas, next) && growth->owner[next] == UNOWNED) {
                growth->owner[next] = growth->regions + 1;
                canvas->queue[count++] = next;
            }
        }
    }
    growth->regions += matters;
    for (int i = 0; i < count; i++) {
        int spot = canvas->queue[i];
        if (!matters)
            growth->owner[spot] = -1;
        else if (open_around(canvas, spot) < DIRECTIONS)
            enqueue(growth, spot, cost_to_leave(canvas, spot));
    }
}

/* Even costs make straight corridors, and uneven ones winding necks. */
static int cost_to_dig(Canvas *canvas, int spot) {
    if (is_open(canvas, spot))
        return 0;
    int cost = canvas->holds[spot] == PROPPING ? PROP : DIG;
    if (canvas->look == LOOK_CAVES && !canvas->mending)
        cost += (const int[]){-1, -1, 0, 5}[random_below(canvas->random, 4)];
    return cost;
}

static void grow_from(Growth *growth, int spot) {
    Canvas *canvas = growth->canvas;
    for (int way = 0; way < DIRECTIONS; way++) {
        int next = spot + canvas->offsets[way], owner = growth->owner[next];
        if (owner > UNOWNED && owner != growth->owner[spot] &&
            growth->cost[next] <= growth->cost[spot]) {
            int cost =
                4 * (growth->cost[spot] + growth->cost[next]) + random_below(canvas->random, 4);
            VEC_PUSH(&growth->links, owner < growth->owner[spot] ? (Link){cost, next, spot}
                                                                 : (Link){cost, spot, next});
        } else if (owner <= UNOWNED && (is_open(canvas, next) ||
                                        (is_wall(canvas, next) && canvas->holds[next] < SHAPED))) {
            growth->owner[next] = growth->owner[spot];
            growth->back[next] = (uint8_t)(way + 1);
            enqueue(growth, next, growth->cost[spot] + cost_to_dig(canvas, next));
        }
    }
}

static void grow(Growth *growth) {
    for (int bucket = 0; growth->waiting > 0; bucket = (bucket + 1) % BUCKETS) {
        for (int spot; (spot = growth->first[bucket]); growth->waiting--) {
            growth->first[bucket] = spot == growth->last[bucket] ? NOWHERE : growth->behind[spot];
            grow_from(growth, spot);
        }
    }
}

static void dig_back(const Growth *growth, int spot) {
    Canvas *canvas = growth->canvas;
    for (; growth->back[spot]; spot -= canvas->offsets[growth->back[spot] - 1])
        canvas_shape(canvas, spot, TILE_FLOOR, canvas->holds[spot] == PROPPING ? SHAPED : LOOSE);
}

static int by_cost(const void *a, const void *b) {
    const Link *left = a, *right = b;
    return left->cost != right->cost   ? left->cost - right->cost
           : left->from != right->from ? left->from - right->from
                                       : left->to - right->to;
}

/* Keeps the cheapest link between each two regions, and sorts those. */
static void rank_links(Growth *growth) {
    KeySet pairs = {.words = 1};
    Link *links = growth->links.items;
    VEC_EACH (const Link, link, &growth->links) {
        int known = pairs.count;
        int pair = keyset_add(&pairs, &(uint64_t){(uint64_t)growth->owner[link->from] << 32 |
                                                  (uint64_t)growth->owner[link->to]});
        if (pair < 0)
            mem_exhausted();
        if (pair == known || link->cost < links[pair].cost)
            links[pair] = *link;
    }
    growth->links.count = pairs.count;
    if (links)
        qsort(links, (size_t)pairs.count, sizeof *links, by_cost);
    keyset_free(&pairs);
}

static void dig_links(Growth *growth, int loop_percent) {
    enum { LOOP_COST_MAX = 4 * DIG * 9 };
    int *groups = groups_new(growth->regions + 1);
    VEC_EACH (const Link, link, &growth->links) {
        if (groups_join(groups, growth->owner[link->from], growth->owner[link->to]) ||
            (link->cost < LOOP_COST_MAX && random_percent(growth->canvas->random, loop_percent))) {
            dig_back(growth, link->from);
            dig_back(growth, link->to);
        }
    }
    free(groups);
}

void join_regions(Canvas *canvas, int loop_percent) {
    int *block = NEW(int, 3 * canvas->size);
    Growth growth = {.canvas = canvas,
                     .owner = block,
                     .cost = block + canvas->size,
                     .behind = block + 2 * canvas->size,
                     .back = NEW(uint8_t, canvas->size)};
    for (int spot = 0; spot < canvas->size; spot++)
        if (is_open(canvas, spot) && growth.owner[spot] == UNOWNED)
            label_region(&growth, spot);
    if (growth.regions > 1) {
        grow(&growth);
        rank_links(&growth);
        dig_links(&growth, loop_percent);
    }
    free(block);
    free(growth.back);
    VEC_FREE(&growth.links);
}
