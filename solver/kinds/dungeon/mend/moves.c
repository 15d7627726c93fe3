/* Other places for movable tiles: a lock goes in a corridor, and anything else at the far end of a
 * zone, in a dead end if there is one. */
#include "solver/kinds/dungeon/mend/mend.h"

enum { PLACES_MAX = 8, SOURCES_MAX = 4 };

static bool is_reached(const Report *report, int cell) {
    return !report->distance || report->distance[cell] != UNREACHED;
}

/* The best cell of each zone that is reached, the start's zone first. */
static IntList hiding_places(const Ailment *ailment, const Traits *traits) {
    const Level *level = ailment->level;
    const int *distance = ailment->report->distance;
    int area = grid_area(&level->map), *best = NEW(int, area), *merits = NEW(int, area);
    int *zones = areas_of(&level->map, traits->blocking | locks_of(traits) | traits->oneways);
    for (int cell = 0; cell < area; cell++) {
        if (!is_loose(level, cell, TILE_FLOOR) || zones[cell] == NO_AREA ||
            !is_reached(ailment->report, cell))
            continue;
        int sides = sides_shut(&level->map, cell, traits->blocking);
        int merit = 1 + (distance ? distance[cell] : cell) + (sides >= 3 ? area : 0);
        best[zones[cell]] = merit > merits[zones[cell]] ? cell : best[zones[cell]];
        merits[zones[cell]] = int_max(merits[zones[cell]], merit);
    }
    IntList places = {0};
    int home = zones[grid_cell(&level->map, ailment->report->route.start)];
    if (home != NO_AREA && merits[home])
        VEC_PUSH(&places, best[home]);
    for (int zone = 0; zone < area && places.count < PLACES_MAX; zone++)
        if (merits[zone] && zone != home)
            VEC_PUSH(&places, best[zone]);
    free(zones);
    free(best);
    free(merits);
    return places;
}

/* The first few cells that hold the tile, those out of reach first. */
static IntList sources_of(const Ailment *ailment, TileId tile) {
    const Grid *map = &ailment->level->map;
    IntList cells = {0};
    for (int reached = 0; reached < 2; reached++)
        for (int cell = 0; cell < grid_area(map) && cells.count < SOURCES_MAX; cell++)
            if (map->cells[cell] == tile && is_reached(ailment->report, cell) == reached)
                VEC_PUSH(&cells, cell);
    return cells;
}

/* Either cell may be -1, to add the tile or to remove it. */
static void add_move(TileId tile, int from, int to, PatchList *patches) {
    Patch patch = {.size = 1};
    if (from >= 0)
        VEC_PUSH(&patch.edits, (Edit){from, TILE_FLOOR});
    if (to >= 0)
        VEC_PUSH(&patch.edits, (Edit){to, tile});
    VEC_PUSH(patches, patch);
}

void suggest_moves(const Ailment *ailment, PatchList *patches) {
    Traits traits = traits_of(&ailment->level->tiles);
    MASK_EACH (tile, ailment->movable & ~mask_of(TILE_FLOOR)) {
        IntList sources = sources_of(ailment, tile);
        IntList places = mask_has(locks_of(&traits) | traits.oneways | traits.blocking, tile)
                             ? chokepoints_of(ailment)
                             : hiding_places(ailment, &traits);
        for (int i = 0; i < places.count && i < PLACES_MAX; i++) {
            VEC_EACH (const int, source, &sources)
                add_move(tile, *source, places.items[i], patches);
            add_move(tile, -1, places.items[i], patches);
        }
        VEC_EACH (const int, source, &sources)
            add_move(tile, *source, -1, patches);
        VEC_FREE(&sources);
        VEC_FREE(&places);
    }
}

/* Whether too few tiles that give the item are reached for those that want it. */
static bool is_scarce(const Level *level, const Report *report, ItemId item) {
    TileMask givers = tiles_giving(&level->tiles, item), takers = tiles_taking(&level->tiles, item);
    int given = level->tiles.holding[item], taken = 0;
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        given += mask_has(givers, level->map.cells[cell]) && is_reached(report, cell);
        taken += mask_has(takers, level->map.cells[cell]);
    }
    return given < int_max(1, taken);
}

TileMask tiles_worth_moving(const Level *level, const Report *report) {
    TileMask present = mask_of_grid(&level->map), movable = NO_TILES;
    TileMask wasting = NO_TILES; /* the doors on which a play may have wasted a key */
    VEC_EACH (const Flaw, flaw, &report->flaws)
        if (string_is(flaw->code, "softlock"))
            wasting = traits_of(&level->tiles).spending & present;
    for (int id = 1; id <= level->tiles.item_count; id++) {
        ItemId item = (ItemId)id;
        TileMask givers = tiles_giving(&level->tiles, item);
        if (mask_any(givers) && mask_any(tiles_wanting(&level->tiles, item) & present) &&
            (is_scarce(level, report, item) ||
             mask_any(tiles_taking(&level->tiles, item) & wasting)))
            movable |= mask_any(givers & present) ? givers & present : mask_of(mask_first(givers));
    }
    return movable;
}
