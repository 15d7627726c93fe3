/* A lower bound on the changes that make a level winnable, which spares the solver its proof.
 *
 * It is the h-max bound of Bonet and Geffner's planners. Keys are never used up and one-way tiles
 * are ignored. A cell costs the fewest changes on a way to it, and a lock no less than its item. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/mend/mend.h"
#include "solver/kinds/dungeon/rules/rules.h"

typedef struct {
    const Level *level;
    Traits traits;
    bool *entered;
    bool held[ITEMS_MAX + 1];
    IntList frontier; /* cells beside those entered, or among them, that are still to be used */
    bool *listed;
} Relaxation;

/* The bound takes for granted that a change can only make a wall or a floor, and that those are
 * what they seem. */
static bool applies(const Level *level, const Traits *traits) {
    bool needs_win = false;
    VEC_EACH (const Rule, rule, &level->rules)
        needs_win |= rule->on && dungeon_rule(rule)->needs_win;
    TileMask common = mask_of(TILE_WALL) | mask_of(TILE_FLOOR), placed = NO_TILES;
    TileMask *domains = NEW(TileMask, grid_area(&level->map));
    dungeon_allow(level, domains);
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        placed |= domains[cell] | mask_if(level->pins.cells[cell] != TILE_FREE &&
                                              level->pins.cells[cell] != level->map.cells[cell],
                                          mask_of(level->pins.cells[cell]));
    free(domains);
    return needs_win && !mask_any(placed & ~common) && mask_has(traits->inert, TILE_FLOOR) &&
           mask_has(traits->solid, TILE_WALL) &&
           plays_simply(&level->tiles, mask_of_grid(&level->map));
}

static void list(Relaxation *relaxation, int cell) {
    if (cell >= 0 && !relaxation->listed[cell])
        VEC_PUSH(&relaxation->frontier, cell);
    if (cell >= 0)
        relaxation->listed[cell] = true;
}

static void enter(Relaxation *relaxation, int cell) {
    relaxation->entered[cell] = true;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        list(relaxation, grid_neighbour(&relaxation->level->map, cell, way));
}

/* Enters and uses all that it can for nothing. Each pass may bring an item for the next. */
static void spread(Relaxation *relaxation) {
    const Level *level = relaxation->level;
    for (bool gained = true; gained;) {
        int kept = 0;
        gained = false;
        for (int i = 0; i < relaxation->frontier.count; i++) {
            int cell = relaxation->frontier.items[i];
            const Tile *tile = &level->tiles.tiles[level->map.cells[cell]];
            bool open =
                tile->start || (!tile->solid && !tile->deadly && relaxation->held[tile->needs] &&
                                relaxation->held[tile->spends]);
            if (open && !relaxation->entered[cell])
                enter(relaxation, cell);
            if (open && relaxation->held[tile->accepts]) {
                gained |= !relaxation->held[tile->gives];
                relaxation->held[tile->gives] = true;
            } else {
                relaxation->frontier.items[kept++] = cell;
            }
        }
        relaxation->frontier.count = kept;
    }
}

/* A goal that is not pinned could be taken away. */
static bool is_won(const Relaxation *relaxation) {
    const Level *level = relaxation->level;
    bool out = false;
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        const Tile *tile = &level->tiles.tiles[level->map.cells[cell]];
        if (tile->goal && level->pins.cells[cell] != TILE_FREE &&
            !(relaxation->entered[cell] && relaxation->held[tile->accepts]))
            return false;
        out |= tile->exit && relaxation->entered[cell];
    }
    return out;
}

/* Changes every cell that is in the way, at once. False if there is none. */
static bool break_through(Relaxation *relaxation) {
    bool broke = false;
    for (int i = 0, count = relaxation->frontier.count; i < count; i++) {
        int cell = relaxation->frontier.items[i];
        if (!relaxation->entered[cell] && relaxation->level->pins.cells[cell] == TILE_FREE) {
            enter(relaxation, cell);
            broke = true;
        }
    }
    return broke;
}

int least_changes(const Level *level, int enough) {
    Relaxation relaxation = {
        .level = level, .traits = traits_of(&level->tiles), .held = {[ITEM_NONE] = true}};
    if (!applies(level, &relaxation.traits))
        return 0;
    int area = grid_area(&level->map), changes = 0;
    relaxation.entered = NEW(bool, area);
    relaxation.listed = NEW(bool, area);
    for (int cell = 0; cell < area; cell++)
        if (mask_has(relaxation.traits.starts, level->map.cells[cell]))
            list(&relaxation, cell);
    for (spread(&relaxation);
         changes < enough && !is_won(&relaxation) && break_through(&relaxation); changes++)
        spread(&relaxation);
    free(relaxation.entered);
    free(relaxation.listed);
    VEC_FREE(&relaxation.frontier);
    return changes;
}
