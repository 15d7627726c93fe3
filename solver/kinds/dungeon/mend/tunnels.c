/* The shortest ways to dig from where the player is to each zone where the player is not. */
#include "solver/kinds/dungeon/mend/mend.h"

enum { TUNNELS_PER_ZONE = 4, TUNNELS_MAX = 40, SLACK = 2 /* walls more than the fewest */ };

/* Where a tunnel comes out. */
typedef struct {
    int last, mouth; /* its last wall, and the open cell beyond */
    int walls;
    int hidden; /* how many sides of its two ends are shut: the most for two dead ends that meet */
} Breakthrough;

/* A search in which a wall costs one and an open tile nothing. */
typedef struct {
    const Level *level;
    TileMask blocking;
    const int *zones;
    bool *is_source;
    bool spares_edge;
    int *walls, *came; /* for each cell: the fewest on the way there, plus one; the cell before */
    VEC(Breakthrough) found;
} Digging;

static bool is_open(const Digging *digging, int cell) {
    return !mask_has(digging->blocking, digging->level->map.cells[cell]);
}

static void note_breakthrough(Digging *digging, int last, int mouth) {
    int entrance = last;
    while (!is_open(digging, entrance))
        entrance = digging->came[entrance];
    const Grid *map = &digging->level->map;
    if (digging->zones[mouth] != NO_AREA && digging->zones[mouth] != digging->zones[entrance])
        VEC_PUSH(&digging->found, (Breakthrough){last, mouth, digging->walls[last] - 1,
                                                 sides_shut(map, entrance, digging->blocking) +
                                                     sides_shut(map, mouth, digging->blocking)});
}

static void dig_on(Digging *digging, int cell, IntList *now, IntList *later) {
    const Grid *map = &digging->level->map;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(map, cell, way);
        if (next < 0 || digging->is_source[next])
            continue;
        bool open = is_open(digging, next);
        if (open && !is_open(digging, cell))
            note_breakthrough(digging, cell, next);
        /* The lock or the one-way tile that stops the player stops the search. */
        bool passable =
            open ? !digging->is_source[cell]
                 : is_loose(digging->level, next, TILE_WALL) &&
                       !(digging->spares_edge && grid_on_edge(map, grid_point(map, next)));
        if (passable && !digging->walls[next]) {
            digging->walls[next] = digging->walls[cell] + !open;
            digging->came[next] = cell;
            VEC_PUSH(open ? now : later, next);
        }
    }
}

static void dig(Digging *digging) {
    IntList now = {0}, later = {0};
    for (int cell = 0; cell < grid_area(&digging->level->map); cell++) {
        digging->walls[cell] = digging->is_source[cell];
        if (digging->is_source[cell])
            VEC_PUSH(&now, cell);
    }
    digging->found.count = 0;
    while (now.count > 0) {
        for (int i = 0; i < now.count; i++)
            dig_on(digging, now.items[i], &now, &later);
        VEC_FREE(&now);
        now = later;
        later = (IntList){0};
    }
}

static int by_merit(const void *left, const void *right) {
    const Breakthrough *a = left, *b = right;
    return a->walls != b->walls     ? a->walls - b->walls
           : a->hidden != b->hidden ? b->hidden - a->hidden
           : a->last != b->last     ? a->last - b->last
                                    : a->mouth - b->mouth;
}

/* Adds the walls of a tunnel that are not `dug` already. */
static void add_walls(const Digging *digging, int cell, bool *dug, IntList *walls) {
    for (; !digging->is_source[cell]; cell = digging->came[cell]) {
        if (is_open(digging, cell) || (dug && dug[cell]))
            continue;
        VEC_PUSH(walls, cell);
        if (dug)
            dug[cell] = true;
    }
}

/* The best few to each zone that is `wanted`, and one patch with the best to them all. */
static void add_tunnels(Digging *digging, const bool *wanted, PatchList *patches) {
    int area = grid_area(&digging->level->map), *taken = NEW(int, area), *fewest = NEW(int, area);
    int last_patch = patches->count + TUNNELS_MAX;
    bool *dug = NEW(bool, area);
    IntList walls = {0}, all = {0};
    if (digging->found.count)
        qsort(digging->found.items, (size_t)digging->found.count, sizeof(Breakthrough), by_merit);
    VEC_EACH (const Breakthrough, end, &digging->found) {
        int zone = digging->zones[end->mouth];
        if (wanted[zone] && taken[zone] == 0) {
            fewest[zone] = end->walls;
            add_walls(digging, end->last, dug, &all);
        }
        if (!wanted[zone] || taken[zone]++ >= TUNNELS_PER_ZONE ||
            end->walls > fewest[zone] + SLACK || patches->count >= last_patch)
            continue;
        walls.count = 0;
        add_walls(digging, end->last, NULL, &walls);
        patches_add(patches, &walls, TILE_FLOOR);
    }
    patches_add(patches, &all, TILE_FLOOR);
    VEC_FREE(&walls);
    VEC_FREE(&all);
    free(dug);
    free(taken);
    free(fewest);
}

/* For each zone, whether it is worth digging to: it holds what the flaw names, or lies in a region
 * with more than floor in it. */
static bool *zones_wanted(const Ailment *ailment, const Digging *digging) {
    const Grid *map = &ailment->level->map;
    int area = grid_area(map), *regions = areas_of(map, digging->blocking);
    bool *has_purpose = NEW(bool, area), *wanted = NEW(bool, area);
    for (int cell = 0; cell < area; cell++)
        if (regions[cell] != NO_AREA && map->cells[cell] != TILE_FLOOR)
            has_purpose[regions[cell]] = true;
    VEC_EACH (const Point, at, &ailment->flaw->tiles)
        if (regions[grid_cell(map, *at)] != NO_AREA)
            has_purpose[regions[grid_cell(map, *at)]] = true;
    for (int cell = 0; cell < area; cell++)
        wanted[cell] = regions[cell] != NO_AREA && has_purpose[regions[cell]];
    free(has_purpose);
    free(regions);
    return wanted;
}

static void dig_from_sources(Digging *digging, const bool *wanted, PatchList *patches) {
    for (int pass = 0; pass < 2; pass++) {
        digging->spares_edge = pass == 0;
        dig(digging);
        add_tunnels(digging, wanted, patches);
    }
}

static void dig_from_zone(Digging *digging, int cell, const bool *wanted, PatchList *patches) {
    if (cell < 0 || digging->zones[cell] == NO_AREA)
        return;
    for (int other = 0; other < grid_area(&digging->level->map); other++)
        digging->is_source[other] = digging->zones[other] == digging->zones[cell];
    dig_from_sources(digging, wanted, patches);
}

/* Out of a softlock, the way is from the zones where the play gets stuck, or else to another key
 * from the start. */
static void dig_out_of_softlock(const Ailment *ailment, Digging *digging, const bool *wanted,
                                PatchList *patches) {
    const Grid *map = &ailment->level->map;
    int start = grid_cell(map, ailment->report->route.start);
    int stuck = ailment->flaw->tiles.count ? grid_cell(map, ailment->flaw->tiles.items[0]) : start;
    dig_from_zone(digging, stuck, wanted, patches);
    for (Direction way = NORTH; digging->zones[stuck] == NO_AREA && way < DIRECTIONS; way++)
        dig_from_zone(digging, grid_neighbour(map, stuck, way), wanted, patches);
    dig_from_zone(digging, start, wanted, patches);
}

void suggest_tunnels(const Ailment *ailment, PatchList *patches) {
    const Level *level = ailment->level;
    const int *distance = ailment->report->distance;
    Traits traits = traits_of(&level->tiles);
    if (!distance || mask_has(traits.blocking, TILE_FLOOR) || !mask_has(traits.blocking, TILE_WALL))
        return;
    int area = grid_area(&level->map);
    int *zones = areas_of(&level->map, traits.blocking | locks_of(&traits) | traits.oneways);
    Digging digging = {.level = level,
                       .blocking = traits.blocking,
                       .zones = zones,
                       .is_source = NEW(bool, area),
                       .walls = NEW(int, area),
                       .came = NEW(int, area)};
    bool *wanted = zones_wanted(ailment, &digging);
    if (string_is(ailment->flaw->code, "softlock")) {
        dig_out_of_softlock(ailment, &digging, wanted, patches);
    } else {
        for (int cell = 0; cell < area; cell++)
            digging.is_source[cell] = distance[cell] != UNREACHED && is_open(&digging, cell);
        dig_from_sources(&digging, wanted, patches);
    }
    free(wanted);
    free(zones);
    free(digging.is_source);
    free(digging.walls);
    free(digging.came);
    VEC_FREE(&digging.found);
}
