/* Clauses about what is cut off: "one of the walls around this region must open". */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

/* Cells that are joined by their sides, and the shut cells around them. */
typedef struct {
    const Grid *size;
    const bool *shut;
    int *label; /* for each cell, the last region that had it inside or around it */
    int regions;
    IntList inside, around;
} Region;

static void region_grow(Region *region, int seed) {
    int width = region->size->width, area = grid_area(region->size);
    region->inside.count = region->around.count = 0;
    region->label[seed] = ++region->regions;
    VEC_PUSH(&region->inside, seed);
    for (int i = 0; i < region->inside.count; i++) {
        int cell = region->inside.items[i], x = cell % width;
        int beside[] = {cell - width, x + 1 < width ? cell + 1 : -1, cell + width,
                        x > 0 ? cell - 1 : -1};
        for (int way = 0; way < DIRECTIONS; way++) {
            int next = beside[way];
            if (next < 0 || next >= area || region->label[next] == region->regions)
                continue;
            region->label[next] = region->regions;
            IntList *list = region->shut[next] ? &region->around : &region->inside;
            VEC_PUSH(list, next);
        }
    }
}

static void region_free(Region *region) {
    free(region->label);
    VEC_FREE(&region->inside);
    VEC_FREE(&region->around);
}

/* "The target is no such tile, or the start is in its region, or a cell around that opens." */
static void fault_pocket(Verdict *verdict, int rule, const Traits *traits, Region *region,
                         int target, TileMask tiles) {
    region_grow(region, target);
    verdict_fault(verdict, rule);
    verdict_allow(verdict, target, ~tiles);
    VEC_EACH (const int, cell, &region->inside)
        verdict_allow(verdict, *cell, traits->starts);
    VEC_EACH (const int, cell, &region->around)
        verdict_allow(verdict, *cell, ~traits->blocking | traits->starts);
}

static void blame_all(Verdict *verdict, const IntList *cells) {
    VEC_EACH (const int, cell, cells)
        verdict_blame(verdict, *cell);
}

static Region region_of_start(const Playtest *playtest, bool *shut, TileMask shut_tiles) {
    for (int cell = 0; cell < grid_area(playtest->map); cell++)
        shut[cell] = mask_has(shut_tiles, playtest->map->cells[cell]);
    int start = grid_cell(playtest->map, playtest->play->origin);
    shut[start] = false;
    Region region = {
        .size = playtest->map, .shut = shut, .label = NEW(int, grid_area(playtest->map))};
    region_grow(&region, start);
    return region;
}

/* Adds a fault for each pocket that has one of the `targets`, unless the start's has it. */
static bool fault_pockets(Playtest *playtest, int rule, const PointList *targets,
                          bool any_open_tile) {
    const Traits *traits = &playtest->world.traits;
    bool *shut = NEW(bool, grid_area(playtest->map));
    Region region = region_of_start(playtest, shut, traits->blocking);
    VEC_EACH (const Point, at, targets) {
        int cell = grid_cell(playtest->map, *at);
        if (region.label[cell] || shut[cell])
            continue;
        fault_pocket(playtest->verdict, rule, traits, &region, cell,
                     any_open_tile ? ~traits->blocking : mask_of(playtest->map->cells[cell]));
        blame_all(playtest->verdict, &region.inside);
        if (!any_open_tile)
            blame_all(playtest->verdict, &region.around);
    }
    bool found = region.regions > 1;
    region_free(&region);
    free(shut);
    return found;
}

bool lemma_cut_off_tiles(Playtest *playtest, int rule, const PointList *tiles) {
    return fault_pockets(playtest, rule, tiles, true);
}

/* The locks that stay shut because no tile inside gives their item, and the tiles that would. */
static TileMask shut_locks(const Tileset *tiles, TileMask inside, TileMask *givers) {
    TileMask locks = NO_TILES;
    *givers = NO_TILES;
    for (int id = 0; id < tiles->count; id++) {
        ItemId wanted[] = {tiles->tiles[id].needs, tiles->tiles[id].spends};
        for (int i = 0; i < LENGTH(wanted); i++) {
            if (wanted[i] && !mask_any(tiles_giving(tiles, wanted[i]) & inside)) {
                locks |= mask_of(id);
                *givers |= tiles_giving(tiles, wanted[i]);
            }
        }
    }
    return locks;
}

/* Seen from the start: even if no item were ever used up, play would stay in one region. */
static bool fault_confinement(Playtest *playtest, int rule) {
    const Traits *traits = &playtest->world.traits;
    const Grid *map = playtest->map;
    bool *shut = NEW(bool, grid_area(map));
    TileMask inside = NO_TILES, before = ALL_TILES, locks = NO_TILES, givers = NO_TILES;
    Region region = {0};
    while (!mask_equal(inside, before)) {
        before = inside;
        locks = shut_locks(&playtest->problem->level->tiles, inside, &givers);
        region_free(&region);
        region = region_of_start(playtest, shut, traits->blocking | locks);
        VEC_EACH (const int, cell, &region.inside)
            inside |= mask_of(map->cells[*cell]);
    }
    int lost = -1; /* a tile outside that a win needs */
    for (int cell = 0; cell < grid_area(map); cell++)
        if (mask_has(playtest->world.required, map->cells[cell]) &&
            (!region.label[cell] || shut[cell]))
            lost = cell;
    bool no_exit = !mask_any(inside & traits->exits), confined = no_exit || lost >= 0;
    if (confined) {
        TileMask single =
            no_exit ? traits->exits : mask_of(map->cells[lost]) & playtest->world.single;
        verdict_fault(playtest->verdict, rule);
        verdict_allow(playtest->verdict, region.inside.items[0], ~traits->starts);
        if (!mask_any(single))
            verdict_change(playtest->verdict, lost);
        VEC_EACH (const int, cell, &region.inside)
            verdict_allow(playtest->verdict, *cell, givers | single);
        VEC_EACH (const int, cell, &region.around)
            verdict_allow(playtest->verdict, *cell, ~(traits->blocking | locks));
        blame_all(playtest->verdict, &region.around);
    }
    region_free(&region);
    free(shut);
    return confined;
}

bool lemma_cut_off_win(Playtest *playtest, int rule) {
    PointList targets =
        find_tiles(playtest->map, playtest->world.required & playtest->world.palette);
    bool found = fault_pockets(playtest, rule, &targets, false);
    VEC_FREE(&targets);
    return fault_confinement(playtest, rule) || found;
}

/* The same pockets, seen while the walls are still going up. */
void dungeon_foresee(Encoding *encoding, Verdict *verdict) {
    const Problem *problem = encoding->problem;
    const Rule *win = world_needs_win(problem),
               *connected = problem_find(problem, &RULE_CONNECTED.type);
    const int8_t *values = sat_values(encoding->sat);
    int area = grid_area(&encoding->map), start = 0;
    World world = world_of(problem);
    while (start < area && !encoding_surely(encoding, values, start, world.traits.starts))
        start++;
    if (start == area || (!win && !connected))
        return;
    bool shut[FORESEE_AREA];
    for (int cell = 0; cell < area; cell++)
        shut[cell] =
            cell != start && encoding_surely(encoding, values, cell, world.traits.blocking);
    Region region = {.size = &encoding->map, .shut = shut, .label = NEW(int, area)};
    region_grow(&region, start);
    for (int cell = 0; cell < area; cell++) {
        if (region.label[cell] || shut[cell])
            continue;
        if (win && encoding_surely(encoding, values, cell, world.required))
            fault_pocket(verdict, problem_index(problem, win), &world.traits, &region, cell,
                         world.required);
        else if (connected && !problem_excuses(problem, connected, cell) &&
                 encoding_surely(encoding, values, cell, ~world.traits.blocking))
            fault_pocket(verdict, problem_index(problem, connected), &world.traits, &region, cell,
                         ~world.traits.blocking);
    }
    verdict->steps += area;
    region_free(&region);
}
