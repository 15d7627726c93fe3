/* Walls that make a walk longer without barring it, the most telling first.
 *
 * The cells of all shortest ways between two places fall into layers, by their distance from the
 * first. A wall across a layer forces a detour, and two floods estimate every layer's at once: each
 * other way leaves the shortest ones at some layer and rejoins them at a later one, and so gets
 * round those between. */
#include "solver/kinds/dungeon/mend/mend.h"

enum {
    DETOURS_MAX = 8,
    RUN_MAX = 6, /* layers with one gain, of which only the best is taken */
    NO_WAY = NUMBER_MAX,
};

/* From one end of a stretch. */
typedef struct {
    IntList order; /* the cells, nearest first */
    int *steps;
    int *parting; /* the earliest that a shortest way to the cell can leave the layers */
} Flood;

typedef struct {
    IntList cells;
    int gain;  /* steps */
    int snug;  /* how many sides of its cells are shut */
    bool bars; /* no way round is open without a key */
    int rank;  /* keeps the sort stable */
} Detour;

typedef VEC(Detour) DetourList;

typedef struct {
    const Level *level;
    TileMask shut;
    int length;
    Flood out, back;
} Stretch;

static Flood flood_from(const Stretch *stretch, int source, int goal) {
    const Grid *map = &stretch->level->map;
    int area = grid_area(map);
    Flood flood = {.steps = NEW(int, area), .parting = NEW(int, area)};
    for (int cell = 0; cell < area; cell++)
        flood.steps[cell] = UNREACHED;
    flood.steps[source] = 0;
    VEC_PUSH(&flood.order, source);
    for (int i = 0; i < flood.order.count; i++) {
        int cell = flood.order.items[i];
        for (Direction way = NORTH; cell != goal && way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            if (next < 0 || flood.steps[next] != UNREACHED ||
                (next != goal && mask_has(stretch->shut, map->cells[next])))
                continue;
            flood.steps[next] = flood.steps[cell] + 1;
            VEC_PUSH(&flood.order, next);
        }
    }
    return flood;
}

static void flood_free(Flood *flood) {
    VEC_FREE(&flood->order);
    free(flood->steps);
    free(flood->parting);
}

static bool is_in_layer(const Stretch *stretch, int cell) {
    int out = stretch->out.steps[cell], back = stretch->back.steps[cell];
    return out != UNREACHED && back != UNREACHED && out + back == stretch->length;
}

static void find_partings(const Stretch *stretch, Flood *flood) {
    VEC_EACH (const int, cell, &flood->order) {
        int steps = flood->steps[*cell], parting = steps;
        for (Direction way = NORTH; !is_in_layer(stretch, *cell) && way < DIRECTIONS; way++) {
            int before = grid_neighbour(&stretch->level->map, *cell, way);
            if (before >= 0 && flood->steps[before] == steps - 1)
                parting = int_min(parting, flood->parting[before]);
        }
        flood->parting[*cell] = parting;
    }
}

/* For each layer, the length of the shortest way that is known to get round it. */
static int *ways_round(const Stretch *stretch) {
    int *ways = NEW(int, stretch->length + 1);
    for (int layer = 0; layer <= stretch->length; layer++)
        ways[layer] = NO_WAY;
    VEC_EACH (const int, cell, &stretch->out.order) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(&stretch->level->map, *cell, way);
            if (next < 0 || stretch->back.steps[next] == UNREACHED)
                continue;
            int length = stretch->out.steps[*cell] + 1 + stretch->back.steps[next];
            for (int layer = stretch->out.parting[*cell] + 1;
                 layer < stretch->length - stretch->back.parting[next]; layer++)
                ways[layer] = int_min(ways[layer], length);
        }
    }
    return ways;
}

/* A layer that can't be walled gains nothing. */
static Detour *layers_of(const Stretch *stretch) {
    Detour *layers = NEW(Detour, stretch->length + 1);
    int *ways = ways_round(stretch);
    for (int i = 0; i <= stretch->length; i++) {
        layers[i].bars = ways[i] == NO_WAY;
        layers[i].gain = layers[i].bars ? stretch->length : ways[i] - stretch->length;
    }
    VEC_EACH (const int, cell, &stretch->out.order) {
        if (!is_in_layer(stretch, *cell))
            continue;
        Detour *layer = &layers[stretch->out.steps[*cell]];
        VEC_PUSH(&layer->cells, *cell);
        layer->snug += sides_shut(&stretch->level->map, *cell, stretch->shut);
        if (layer->cells.count > PLUG_MAX || !is_loose(stretch->level, *cell, TILE_FLOOR))
            layer->gain = 0;
    }
    free(ways);
    return layers;
}

static int by_merit(const void *left, const void *right) {
    const Detour *a = left, *b = right;
    int worth = b->gain * a->cells.count - a->gain * b->cells.count;
    return worth ? worth : a->snug != b->snug ? b->snug - a->snug : a->rank - b->rank;
}

/* Then the wall sends the player for a key, which is likely to be what was meant. */
static bool leaves_a_locked_way(const Stretch *stretch, const Detour *wall) {
    Grid map = grid_copy(&stretch->level->map);
    VEC_EACH (const int, cell, &wall->cells)
        map.cells[*cell] = TILE_WALL;
    int *areas = areas_of(&map, traits_of(&stretch->level->tiles).blocking);
    bool joined = areas[stretch->out.order.items[0]] == areas[stretch->back.order.items[0]];
    free(areas);
    grid_free(&map);
    return joined;
}

static void add_best_layers(const Stretch *stretch, DetourList *detours) {
    Detour *layers = layers_of(stretch);
    for (int first = 0, end = 0; first <= stretch->length; first = end) {
        Detour *best = &layers[first];
        for (; end <= stretch->length && end < first + RUN_MAX && layers[end].gain == best->gain;
             end++)
            best = by_merit(&layers[end], best) < 0 ? &layers[end] : best;
        if (best->gain > 0 && (!best->bars || leaves_a_locked_way(stretch, best))) {
            best->rank = detours->count;
            VEC_PUSH(detours, *best);
            best->cells = (IntList){0};
        }
    }
    for (int i = 0; i <= stretch->length; i++)
        VEC_FREE(&layers[i].cells);
    free(layers);
}

/* A stretch that is not a shortest plain walk, such as one with diagonal steps, has no layers. */
static void add_detours(Stretch stretch, int from, int to, DetourList *detours) {
    Flood out = flood_from(&stretch, from, to);
    stretch.out = out;
    if (out.steps[to] == stretch.length) {
        stretch.back = flood_from(&stretch, to, from);
        find_partings(&stretch, &stretch.out);
        find_partings(&stretch, &stretch.back);
        add_best_layers(&stretch, detours);
    }
    flood_free(&stretch.out);
    flood_free(&stretch.back);
}

/* The walk is cut into stretches at each tile that does something. */
bool suggest_detours(const Ailment *ailment, PatchList *patches) {
    const Grid *map = &ailment->level->map;
    const PointList *walk = &ailment->flaw->tiles;
    Traits traits = traits_of(&ailment->level->tiles);
    Stretch stretch = {.level = ailment->level,
                       .shut = traits.blocking | locks_of(&traits) | traits.oneways};
    DetourList detours = {0};
    for (int first = 0, last = 1; last < walk->count; last++) {
        if (last + 1 < walk->count && mask_has(traits.inert, grid_get(map, walk->items[last])))
            continue;
        stretch.length = last - first;
        if (stretch.length > 1)
            add_detours(stretch, grid_cell(map, walk->items[first]),
                        grid_cell(map, walk->items[last]), &detours);
        first = last;
    }
    if (detours.count)
        qsort(detours.items, (size_t)detours.count, sizeof(Detour), by_merit);
    int taken[2] = {0}; /* of each sort, as the gains of one are guesses */
    VEC_EACH (Detour, detour, &detours) {
        if (taken[detour->bars]++ < DETOURS_MAX)
            patches_add(patches, &detour->cells, TILE_WALL);
        VEC_FREE(&detour->cells);
    }
    VEC_FREE(&detours);
    return taken[false] > 0;
}
