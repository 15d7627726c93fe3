#include "tests/support/oracle.h"

#include <string.h>

static const int DX[ORACLE_MOVES] = {0, 1, 0, -1, 1, 1, -1, -1};
static const int DY[ORACLE_MOVES] = {-1, 0, 1, 0, -1, 1, 1, -1};

/* A ride that is longer has been everywhere in every way, on maps this small. */
enum { LONGEST_RIDE = 600 };

static const Tile *tile_at(const Oracle *oracle, int cell) {
    return &oracle->tiles->tiles[oracle->map->cells[cell]];
}

static bool has(uint32_t cells, int cell) {
    return cells >> cell & 1;
}

bool oracle_is_won(const Oracle *oracle, const OraclePosition *position) {
    int goals = 0, used = 0;
    for (int cell = 0; cell < grid_area(oracle->map); cell++) {
        const Tile *tile = tile_at(oracle, cell);
        goals += tile->goal;
        used += tile->goal && has(tile->plate ? position->blocks : position->used, cell);
    }
    if (oracle->tiles->win == WIN_GOALS)
        return goals > 0 && used == goals;
    return oracle->tiles->win == WIN_EXIT && used == goals && tile_at(oracle, position->cell)->exit;
}

static int count_held(const Oracle *oracle, const OraclePosition *position, ItemId item) {
    int count = (uint8_t)position->held[item];
    for (int cell = 0; position->blocks && cell < grid_area(oracle->map); cell++)
        if (has(position->blocks, cell) && tile_at(oracle, cell)->plate &&
            tile_at(oracle, cell)->gives == item)
            count += tile_at(oracle, cell)->amount.gives;
    return count;
}

static void use_joined(const Oracle *oracle, OraclePosition *position, int cell) {
    position->used |= 1U << cell;
    for (Direction way = NORTH; tile_at(oracle, cell)->joined && way < DIRECTIONS; way++) {
        int next = grid_neighbour(oracle->map, cell, way);
        if (next >= 0 && !has(position->used, next) &&
            tile_at(oracle, next) == tile_at(oracle, cell))
            use_joined(oracle, position, next);
    }
}

static void add_held(OraclePosition *position, ItemId item, int amount) {
    if (item)
        position->held[item] = (int8_t)(position->held[item] + amount);
}

static bool enter(Oracle *oracle, OraclePosition *position, int cell) {
    if (cell < 0)
        return false;
    const Tile *tile = tile_at(oracle, cell);
    bool fresh = !has(position->used, cell);
    if (tile->solid || has(position->blocks, cell) || (fresh ? tile->pit : tile->crumbles) ||
        (tile->needs && count_held(oracle, position, tile->needs) < tile->amount.needs) ||
        (tile->bars && count_held(oracle, position, tile->bars) > 0) ||
        (tile->spends && fresh && position->held[tile->spends] < tile->amount.spends))
        return false;
    bool uses = tile->accepts
                    ? position->held[tile->accepts] >= tile->amount.accepts
                    : tile->gives || tile->spends || tile->goal || tile->drops || tile->crumbles;
    if (fresh && uses && !tile->plate) {
        use_joined(oracle, position, cell);
        add_held(position, tile->spends, -tile->amount.spends);
        add_held(position, tile->accepts, -tile->amount.accepts);
        add_held(position, tile->drops, -position->held[tile->drops]);
        add_held(position, tile->gives, tile->amount.gives);
    }
    add_held(position, tile->toggles, position->held[tile->toggles] ? -1 : 1);
    position->cell = cell;
    VEC_PUSH(&oracle->entered, cell);
    return true;
}

static int ahead(const Oracle *oracle, int cell, int move) {
    const Grid *map = oracle->map;
    Point from = grid_point(map, cell), to = {from.x + DX[move], from.y + DY[move]};
    if (!grid_contains(map, to))
        return -1;
    const Tile *here = tile_at(oracle, cell), *there = tile_at(oracle, grid_cell(map, to));
    bool corner = DX[move] && DY[move] &&
                  (tile_at(oracle, grid_cell(map, (Point){from.x, to.y}))->solid ||
                   tile_at(oracle, grid_cell(map, (Point){to.x, from.y}))->solid);
    if ((here->oneway && (int)here->direction != move) ||
        (there->oneway && DX[there->direction] * DX[move] + DY[there->direction] * DY[move] < 0) ||
        (corner && oracle->tiles->moves != MOVES_8_SQUEEZE))
        return -1;
    return grid_cell(map, to);
}

static bool has_no_property(const Oracle *oracle, Tile tile) {
    Text words = {0};
    tile.start = tile.pushable = false;
    tile_format_properties(oracle->tiles, &tile, &words);
    bool none = words.length == 0;
    text_free(&words);
    return none;
}

static bool push(const Oracle *oracle, OraclePosition *position, int block, int move) {
    int beyond = move < DIRECTIONS ? ahead(oracle, block, move) : -1;
    if (beyond < 0 || has(position->blocks, beyond))
        return false;
    const Tile *tile = tile_at(oracle, beyond);
    position->blocks &= ~(1U << block);
    if (tile->pit && !has(position->used, beyond))
        position->used |= 1U << beyond;
    else
        position->blocks |= 1U << beyond;
    return tile->plate || tile->pit || has_no_property(oracle, *tile);
}

static int partner(const Oracle *oracle, int cell) {
    int area = grid_area(oracle->map);
    for (int other = (cell + 1) % area; other != cell; other = (other + 1) % area)
        if (strcmp(tile_at(oracle, other)->name, tile_at(oracle, cell)->warps) == 0)
            return other;
    return -1;
}

bool oracle_step(Oracle *oracle, OraclePosition *position, int move) {
    int next = ahead(oracle, position->cell, move);
    if (next < 0 || (has(position->blocks, next) && !push(oracle, position, next, move)) ||
        !enter(oracle, position, next))
        return false;
    for (int length = 0; length < LONGEST_RIDE; length++) {
        const Tile *tile = tile_at(oracle, position->cell);
        bool warps = tile->warps[0],
             goes_on = (warps || tile->slides || tile->carries) && !oracle_is_won(oracle, position);
        move = tile->carries ? (int)tile->carried : move;
        if (!goes_on ||
            !enter(oracle, position,
                   warps ? partner(oracle, position->cell) : ahead(oracle, position->cell, move)) ||
            warps)
            return !tile_at(oracle, position->cell)->deadly;
    }
    return false;
}
