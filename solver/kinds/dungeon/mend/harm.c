/* What a repair can spoil, though the level be sound after it. */
#include "solver/kinds/dungeon/mend/mend.h"

enum {
    HARM_OF_SPARE = 5,
    HARM_OF_LOST_FLOOR = 20,
    HARM_OF_REMOVAL = 40,
    HARM_OF_BREAKING_OUT = 50,
    HARM_OF_SEALING = 60,
    HARM_OF_BYPASS = 80,
    HARM_OF_NEW_END = 90,
};

/* A region is what the player could walk if every lock were open. The locks cut it into zones. */
typedef struct {
    const Tileset *tiles;
    const Grid *old, *fixed;
    Traits traits;
    TileMask locks;
    int *old_regions, *new_regions;
    int start; /* a cell that is in the start's region in both maps, or -1 */
    IntList changed;
} Comparison;

static void add_at(const Comparison *comparison, int weight, const char *deed, int cell,
                   Harm *harm) {
    harm_add(harm, weight, "%s the %s at " POINT_FORMAT, deed,
             tileset_name(comparison->tiles, comparison->old->cells[cell]),
             POINT_ARGS(grid_point(comparison->old, cell)));
}

static bool is_opened(const Comparison *comparison, int cell) {
    return comparison->old_regions[cell] == NO_AREA && comparison->new_regions[cell] != NO_AREA;
}

/* Whether the cell is on a side of the map that is mostly solid. */
static bool is_in_outer_wall(const Comparison *comparison, Point at) {
    const Grid *map = comparison->old;
    for (int upright = 0; upright < 2; upright++) {
        int length = upright ? map->height : map->width, solid = 0;
        bool on_side =
            upright ? at.x == 0 || at.x == map->width - 1 : at.y == 0 || at.y == map->height - 1;
        for (int i = 0; on_side && i < length; i++)
            solid += mask_has(comparison->traits.solid,
                              grid_get(map, upright ? (Point){at.x, i} : (Point){i, at.y}));
        if (length > 2 && 3 * solid >= 2 * length)
            return true;
    }
    return false;
}

static void find_breaking_out(const Comparison *comparison, Harm *harm) {
    VEC_EACH (const int, cell, &comparison->changed) {
        Point at = grid_point(comparison->old, *cell);
        if (is_opened(comparison, *cell) && is_in_outer_wall(comparison, at)) {
            harm_add(harm, HARM_OF_BREAKING_OUT, "opens the outer wall at " POINT_FORMAT,
                     POINT_ARGS(at));
            return;
        }
    }
}

/* The lock that has the most sides on the zone which `cell` is now in. */
static int lock_beside(const Comparison *comparison, const int *zones, int cell) {
    int best = -1, most = 0;
    for (int lock = 0; lock < grid_area(comparison->old); lock++) {
        int sides = 0;
        bool stays = comparison->old->cells[lock] == comparison->fixed->cells[lock];
        for (Direction way = NORTH; stays && zones[lock] == NO_AREA &&
                                    comparison->old_regions[lock] != NO_AREA && way < DIRECTIONS;
             way++) {
            int next = grid_neighbour(comparison->old, lock, way);
            sides += next >= 0 && zones[next] == zones[cell];
        }
        best = sides > most ? lock : best;
        most = int_max(most, sides);
    }
    return best;
}

/* A way round a lock makes one zone of two that lay in the same region. Locks that the repair has
 * taken away are put back first, since that is another harm. */
static void find_bypass(const Comparison *comparison, Harm *harm) {
    Grid locked = grid_copy(comparison->fixed);
    VEC_EACH (const int, cell, &comparison->changed)
        if (mask_has(comparison->locks, comparison->old->cells[*cell]))
            locked.cells[*cell] = comparison->old->cells[*cell];
    TileMask shut = comparison->traits.blocking | comparison->locks;
    int *before = areas_of(comparison->old, shut), *after = areas_of(&locked, shut), lock = -1;
    IntList zones = {0}; /* a cell of each old one */
    for (int cell = 0; cell < grid_area(&locked); cell++)
        if (before[cell] == cell && after[cell] != NO_AREA)
            VEC_PUSH(&zones, cell);
    for (int i = 0; lock < 0 && i < zones.count; i++)
        for (int j = 0; lock < 0 && j < i; j++)
            if (after[zones.items[i]] == after[zones.items[j]] &&
                comparison->old_regions[zones.items[i]] == comparison->old_regions[zones.items[j]])
                lock = lock_beside(comparison, after, zones.items[i]);
    if (lock >= 0)
        add_at(comparison, HARM_OF_BYPASS, "digs round", lock, harm);
    VEC_FREE(&zones);
    free(before);
    free(after);
    grid_free(&locked);
}

static bool is_cut_off(const Comparison *comparison, int cell) {
    return comparison->start >= 0 && comparison->new_regions[cell] != NO_AREA &&
           comparison->old_regions[cell] == comparison->old_regions[comparison->start] &&
           comparison->new_regions[cell] != comparison->new_regions[comparison->start];
}

/* It led somewhere, and has only one side left. */
static bool leads_nowhere(const Comparison *comparison, int cell) {
    TileMask blocking = comparison->traits.blocking;
    return sides_shut(comparison->fixed, cell, blocking) >= 3 &&
           sides_shut(comparison->old, cell, blocking) < 3;
}

static void find_sealing(const Comparison *comparison, Harm *harm) {
    int lock = -1, thing = -1, floor = 0;
    for (int cell = grid_area(comparison->old) - 1; cell >= 0; cell--) {
        TileId tile = comparison->old->cells[cell];
        if (tile == TILE_WALL || tile != comparison->fixed->cells[cell])
            continue;
        bool cut_off = is_cut_off(comparison, cell);
        if (tile == TILE_FLOOR)
            floor += cut_off;
        else if (mask_has(comparison->locks, tile))
            lock = cut_off || leads_nowhere(comparison, cell) ? cell : lock;
        else
            thing = cut_off ? cell : thing;
    }
    if (lock >= 0)
        add_at(comparison, HARM_OF_SEALING, "bricks up", lock, harm);
    if (thing >= 0)
        add_at(comparison, HARM_OF_SEALING, "seals in", thing, harm);
    if (floor > 0 && lock < 0 && thing < 0)
        harm_add(harm, HARM_OF_LOST_FLOOR, "cuts off %d tile%s of floor", floor, plural(floor));
}

static int count_tiles(const Grid *map, TileMask tiles) {
    int count = 0;
    MASK_EACH (tile, tiles)
        count += grid_count(map, tile);
    return count;
}

/* Things that go without coming back elsewhere, and keys that no door is left for. */
static void find_losses(const Comparison *comparison, Harm *harm) {
    TileMask told = mask_of(TILE_WALL) | mask_of(TILE_FLOOR) | comparison->traits.starts;
    VEC_EACH (const int, cell, &comparison->changed) {
        TileId gone = comparison->old->cells[*cell], come = comparison->fixed->cells[*cell];
        if (!mask_has(told, gone) &&
            grid_count(comparison->fixed, gone) < grid_count(comparison->old, gone)) {
            add_at(comparison, HARM_OF_REMOVAL, "removes", *cell, harm);
            told |= mask_of(gone);
        }
        ItemId item = mask_has(told, come) ? ITEM_NONE : comparison->tiles->tiles[come].gives;
        int given = item ? grid_count(comparison->fixed, come) : 0;
        if (item && given > grid_count(comparison->old, come) &&
            given >
                int_max(1, count_tiles(comparison->fixed, tiles_taking(comparison->tiles, item)))) {
            harm_add(harm, HARM_OF_SPARE, "leaves one %s to spare",
                     tileset_name(comparison->tiles, come));
            told |= mask_of(come);
        }
    }
}

/* A level that has a start and an exit is built between them. */
static void find_new_ends(const Comparison *comparison, TileMask movable, Harm *harm) {
    const Grid *old = comparison->old;
    TileMask ends =
        (comparison->traits.starts | comparison->traits.exits) & mask_of_grid(old) & ~movable;
    VEC_EACH (const int, cell, &comparison->changed) {
        TileId tile = comparison->fixed->cells[*cell];
        if (mask_has(ends, tile))
            harm_add(harm, HARM_OF_NEW_END,
                     grid_count(comparison->fixed, tile) > grid_count(old, tile)
                         ? "adds another %s at " POINT_FORMAT
                         : "moves the %s to " POINT_FORMAT,
                     tileset_name(comparison->tiles, tile), POINT_ARGS(grid_point(old, *cell)));
    }
}

void assess_harm(const Level *level, const Grid *fixed, TileMask movable, Harm *harm) {
    Comparison comparison = {.tiles = &level->tiles,
                             .old = &level->map,
                             .fixed = fixed,
                             .traits = traits_of(&level->tiles),
                             .start = -1};
    TileMask present = mask_of_grid(&level->map);
    comparison.locks = locks_of(&comparison.traits) & present;
    comparison.old_regions = areas_of(&level->map, comparison.traits.blocking);
    comparison.new_regions = areas_of(fixed, comparison.traits.blocking);
    bool digs = false;
    for (int cell = 0; cell < grid_area(fixed); cell++)
        if (fixed->cells[cell] != level->map.cells[cell]) {
            VEC_PUSH(&comparison.changed, cell);
            digs |= is_opened(&comparison, cell);
        }
    /* Where portals or diagonals join regions, only the playtester's warnings can tell what is cut
     * off. */
    bool by_sides =
        !mask_any(present & comparison.traits.warping) && level->tiles.moves != MOVES_8_SQUEEZE;
    MASK_EACH (start, mask_if(by_sides, comparison.traits.starts & present)) {
        int cell = grid_find(&level->map, start);
        comparison.start = fixed->cells[cell] == start ? cell : comparison.start;
    }
    if (digs && mask_any(comparison.locks))
        find_bypass(&comparison, harm);
    find_breaking_out(&comparison, harm);
    find_sealing(&comparison, harm);
    find_losses(&comparison, harm);
    find_new_ends(&comparison, movable, harm);
    free(comparison.old_regions);
    free(comparison.new_regions);
    VEC_FREE(&comparison.changed);
}
