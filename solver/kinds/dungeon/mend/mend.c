#include "solver/kinds/dungeon/mend/mend.h"

#include "src/base/groups.h"

int *areas_of(const Grid *map, TileMask shut) {
    bool is_shut[LIMIT_TILES];
    for (int tile = 0; tile < LIMIT_TILES; tile++)
        is_shut[tile] = mask_has(shut, tile);
    int area = grid_area(map), *groups = groups_new(area), *areas = NEW(int, area);
    for (int y = 0, cell = 0; y < map->height; y++) {
        for (int x = 0; x < map->width; x++, cell++) {
            if (is_shut[map->cells[cell]])
                continue;
            if (x > 0 && !is_shut[map->cells[cell - 1]])
                groups_join(groups, cell - 1, cell);
            if (y > 0 && !is_shut[map->cells[cell - map->width]])
                groups_join(groups, cell - map->width, cell);
        }
    }
    for (int cell = 0; cell < area; cell++)
        areas[cell] = is_shut[map->cells[cell]] ? NO_AREA : groups_find(groups, cell);
    free(groups);
    return areas;
}

TileMask locks_of(const Traits *traits) {
    return (traits->needing | traits->spending | traits->barring) & ~traits->blocking;
}

int sides_shut(const Grid *map, int cell, TileMask shut) {
    int sides = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int next = grid_neighbour(map, cell, way);
        sides += next < 0 || mask_has(shut, map->cells[next]);
    }
    return sides;
}

void patches_add(PatchList *patches, const IntList *cells, TileId tile) {
    Patch patch = {.size = cells->count};
    VEC_EACH (const int, cell, cells)
        VEC_PUSH(&patch.edits, (Edit){*cell, tile});
    if (patch.size > 0)
        VEC_PUSH(patches, patch);
}

/* A pocket of bare floor can as well be filled in as joined up. */
static void suggest_filling(const Ailment *ailment, PatchList *patches) {
    IntList cells = {0};
    VEC_EACH (const Point, at, &ailment->flaw->tiles)
        if (is_loose(ailment->level, grid_cell(&ailment->level->map, *at), TILE_FLOOR))
            VEC_PUSH(&cells, grid_cell(&ailment->level->map, *at));
    if (cells.count == ailment->flaw->tiles.count)
        patches_add(patches, &cells, TILE_WALL);
    VEC_FREE(&cells);
}

/* A rule of shape is often kept by a change at the first offender, or beside it. */
static void suggest_flips(const Ailment *ailment, PatchList *patches) {
    const Level *level = ailment->level;
    int offender = grid_cell(&level->map, ailment->flaw->tiles.items[0]);
    for (int side = -1; side < DIRECTIONS; side++) {
        int cell = side < 0 ? offender : grid_neighbour(&level->map, offender, (Direction)side);
        IntList one = {&cell, 1, 1};
        if (cell >= 0 && is_loose(level, cell, TILE_WALL))
            patches_add(patches, &one, TILE_FLOOR);
        else if (cell >= 0 && is_loose(level, cell, TILE_FLOOR))
            patches_add(patches, &one, TILE_WALL);
    }
}

static void suggest(const Ailment *ailment, PatchList *patches) {
    const Flaw *flaw = ailment->flaw;
    bool lost = string_is(flaw->code, "unreachable"),
         unwinnable = string_is(flaw->code, "unwinnable");
    suggest_moves(ailment, patches);
    if (lost || unwinnable || string_is(flaw->code, "softlock"))
        suggest_tunnels(ailment, patches);
    bool enough = string_is(flaw->code, "shortcut") && suggest_detours(ailment, patches) &&
                  grid_area(&ailment->level->map) > FIX_LARGE_AREA;
    if (flaw->play && !unwinnable && !enough)
        suggest_plugs(ailment, patches);
    if (lost)
        suggest_filling(ailment, patches);
    if (string_is(flaw->code, "rule") && flaw->tiles.count)
        suggest_flips(ailment, patches);
}

const Mender DUNGEON_MENDER = {suggest, assess_harm, tiles_worth_moving, least_changes};
