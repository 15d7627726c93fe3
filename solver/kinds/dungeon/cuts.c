/* Clauses about what is cut off: "one of the walls around this region must open". */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/lemmas.h"
#include "solver/kinds/dungeon/rules/rules.h"

/* A diagonal step may pass a tile that is merely shut, but not a solid one. */
typedef enum { PASSAGE_OPEN, PASSAGE_SHUT, PASSAGE_SOLID } Passage;

/* Cells that steps and slides may join, and the shut cells around them. */
typedef struct {
    const Grid *size;
    const World *world;
    const uint8_t *passage; /* for each cell */
    int *label;             /* for each cell, the last region that had it inside or around it */
    int regions;
    IntList inside, around;
} Region;

static inline void region_meet(Region *region, int cell) {
    if (region->label[cell] == region->regions)
        return;
    region->label[cell] = region->regions;
    IntList *list = region->passage[cell] == PASSAGE_OPEN ? &region->inside : &region->around;
    VEC_PUSH(list, cell);
}

static void region_grow(Region *region, int seed) {
    int width = region->size->width, area = grid_area(region->size);
    Moves moves = region->world->moves;
    region->inside.count = region->around.count = 0;
    region->label[seed] = ++region->regions;
    VEC_PUSH(&region->inside, seed);
    for (int i = 0; i < region->inside.count; i++) {
        int cell = region->inside.items[i], x = cell % width;
        int beside[] = {cell - width, x + 1 < width ? cell + 1 : -1,
                        cell + width < area ? cell + width : -1, x > 0 ? cell - 1 : -1};
        for (int way = 0; way < DIRECTIONS; way++)
            if (beside[way] >= 0)
                region_meet(region, beside[way]);
        for (int way = 0; moves != MOVES_4 && way < DIRECTIONS; way++) {
            int left = beside[way], right = beside[(way + 1) % DIRECTIONS];
            if (left >= 0 && right >= 0 &&
                (moves == MOVES_8_SQUEEZE || (region->passage[left] != PASSAGE_SOLID &&
                                              region->passage[right] != PASSAGE_SOLID)))
                region_meet(region, left + right - cell);
        }
    }
}

static void region_free(Region *region) {
    free(region->label);
    VEC_FREE(&region->inside);
    VEC_FREE(&region->around);
}

/* "A cell around the region is no longer one of these `shut` tiles, or lets a diagonal past." */
static void allow_opening(Verdict *verdict, const Region *region, TileMask shut, TileMask besides) {
    bool corners = region->world->moves == MOVES_8;
    TileMask not_solid = ~region->world->traits.solid | besides, not_shut = ~shut | besides;
    VEC_EACH (const int, cell, &region->around)
        verdict_allow(verdict, *cell,
                      corners && region->passage[*cell] == PASSAGE_SOLID ? not_solid : not_shut);
}

/* "The target is no such tile, or a play can begin or arrive in its region, or that opens." */
static void fault_pocket(Verdict *verdict, int rule, const Region *region, int target,
                         TileMask tiles) {
    const World *world = region->world;
    verdict_fault(verdict, rule);
    verdict_gap(verdict, region->inside.count);
    verdict_allow(verdict, target, ~tiles);
    VEC_EACH (const int, cell, &region->inside)
        verdict_allow(verdict, *cell, world->traits.starts | world->arrivals);
    allow_opening(verdict, region, world->traits.blocking, world->traits.starts);
}

static bool region_has(const Region *region, const Grid *map, TileMask tiles) {
    for (int i = 0; mask_any(tiles) && i < region->inside.count; i++)
        if (mask_has(tiles, map->cells[region->inside.items[i]]))
            return true;
    return false;
}

static void blame_all(Verdict *verdict, const IntList *cells) {
    VEC_EACH (const int, cell, cells)
        verdict_blame(verdict, *cell);
}

static Region region_of_start(const Playtest *playtest, uint8_t *passage, TileMask shut) {
    uint8_t of_tile[LIMIT_TILES] = {0};
    MASK_EACH (tile, shut & playtest->world.palette)
        of_tile[tile] = mask_has(playtest->world.traits.solid, tile) ? PASSAGE_SOLID : PASSAGE_SHUT;
    for (int cell = 0; cell < grid_area(playtest->map); cell++)
        passage[cell] = of_tile[playtest->map->cells[cell]];
    int start = grid_cell(playtest->map, playtest->play->origin);
    passage[start] = PASSAGE_OPEN;
    Region region = {.size = playtest->map,
                     .world = &playtest->world,
                     .passage = passage,
                     .label = NEW(int, grid_area(playtest->map))};
    region_grow(&region, start);
    return region;
}

/* Adds a fault for each pocket that has one of the `targets`, unless a play may get there. */
static bool fault_pockets(Playtest *playtest, int rule, const PointList *targets,
                          bool any_open_tile) {
    const World *world = &playtest->world;
    uint8_t *passage = NEW(uint8_t, grid_area(playtest->map));
    Region region = region_of_start(playtest, passage, world->traits.blocking);
    bool found = false;
    VEC_EACH (const Point, at, targets) {
        int cell = grid_cell(playtest->map, *at);
        if (region.label[cell] || passage[cell] != PASSAGE_OPEN)
            continue;
        region_grow(&region, cell);
        if (region_has(&region, playtest->map, world->arrivals))
            continue;
        found = true;
        fault_pocket(playtest->verdict, rule, &region, cell,
                     any_open_tile ? ~(world->traits.blocking | world->traits.pits)
                                   : mask_of(playtest->map->cells[cell]));
        blame_all(playtest->verdict, &region.inside);
        if (!any_open_tile)
            blame_all(playtest->verdict, &region.around);
    }
    region_free(&region);
    free(passage);
    return found;
}

bool lemma_cut_off_tiles(Playtest *playtest, int rule, const PointList *tiles) {
    return fault_pockets(playtest, rule, tiles, true);
}

/* Whether the item can be had without a tile that gives it being reached: it is held from the
 * start, or comes from a plate that a block is on, or can be pushed onto, unvisited. */
static bool comes_from_afar(const Tileset *tiles, const World *world, ItemId item) {
    return tiles->holding[item] ||
           world_has(world, tiles_giving(tiles, item) & world->traits.plates & ~world->traits.free);
}

/* The locks that stay shut because no tile inside gives their item, and the tiles that would. */
static TileMask shut_locks(const Tileset *tiles, const World *world, TileMask inside,
                           TileMask *givers) {
    TileMask locks = NO_TILES;
    *givers = NO_TILES;
    MASK_EACH (id, world->palette & (world->traits.needing | world->traits.spending)) {
        ItemId wanted[] = {tiles->tiles[id].needs, tiles->tiles[id].spends};
        for (int i = 0; i < LENGTH(wanted); i++) {
            if (wanted[i] && !mask_any(tiles_giving(tiles, wanted[i]) & inside) &&
                !comes_from_afar(tiles, world, wanted[i])) {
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
    uint8_t *passage = NEW(uint8_t, grid_area(map));
    TileMask inside = NO_TILES, before, locks, givers = NO_TILES;
    Region region = {0};
    do {
        before = inside;
        locks = shut_locks(&playtest->problem->level->tiles, &playtest->world, inside, &givers);
        region_free(&region);
        region = region_of_start(playtest, passage, traits->blocking | locks);
        VEC_EACH (const int, cell, &region.inside)
            inside |= mask_of(map->cells[*cell]);
    } while (!mask_equal(inside, before));
    int lost = -1; /* a tile outside that a win needs */
    for (int cell = 0; cell < grid_area(map); cell++)
        if (mask_has(playtest->world.required, map->cells[cell]) &&
            (!region.label[cell] || passage[cell] != PASSAGE_OPEN))
            lost = cell;
    bool no_exit = playtest->world.win == WIN_EXIT && !mask_any(inside & traits->exits);
    bool confined = (no_exit || lost >= 0) && !mask_any(inside & traits->warping);
    if (confined) {
        TileMask single =
            no_exit ? traits->exits : mask_of(map->cells[lost]) & playtest->world.single;
        verdict_fault(playtest->verdict, rule);
        verdict_allow(playtest->verdict, region.inside.items[0], ~traits->starts);
        if (!mask_any(single))
            verdict_change(playtest->verdict, lost);
        VEC_EACH (const int, cell, &region.inside)
            verdict_allow(playtest->verdict, *cell, givers | single | traits->warping);
        allow_opening(playtest->verdict, &region, traits->blocking | locks, NO_TILES);
        blame_all(playtest->verdict, &region.around);
    }
    region_free(&region);
    free(passage);
    return confined;
}

bool lemma_cut_off_win(Playtest *playtest, int rule) {
    PointList targets = find_tiles(playtest->map, playtest->world.vital & playtest->world.palette);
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
    if (start == area || (!win && !connected) || mask_any(world.arrivals))
        return;
    uint8_t passage[FORESEE_AREA];
    for (int cell = 0; cell < area; cell++) {
        bool shut = cell != start && encoding_surely(encoding, values, cell, world.traits.blocking);
        bool solid = shut && world.moves == MOVES_8 &&
                     encoding_surely(encoding, values, cell, world.traits.solid);
        passage[cell] = solid ? PASSAGE_SOLID : shut ? PASSAGE_SHUT : PASSAGE_OPEN;
    }
    Region region = {
        .size = &encoding->map, .world = &world, .passage = passage, .label = NEW(int, area)};
    TileMask open = ~(world.traits.blocking | world.traits.pits);
    region_grow(&region, start);
    for (int cell = 0; cell < area; cell++) {
        if (region.label[cell] || passage[cell] != PASSAGE_OPEN)
            continue;
        bool vital = win && encoding_surely(encoding, values, cell, world.vital);
        if (!vital && (!connected || problem_excuses(problem, connected, cell) ||
                       !encoding_surely(encoding, values, cell, open)))
            continue;
        region_grow(&region, cell);
        fault_pocket(verdict, problem_index(problem, vital ? win : connected), &region, cell,
                     vital ? world.vital : open);
    }
    verdict->steps += area;
    region_free(&region);
}
