/* Cuts the map into small blocks, and tries every way to fill one with walls and floor. The fewest
 * and the most walls that the patterns allow in a block then bound those of the map. */
#include "solver/kinds/dungeon/refute/census.h"
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/rules/stencil.h"
#include "solver/kinds/dungeon/rules/windows.h"

enum { BLOCK_SIDE = 4, BLOCK_CELLS = BLOCK_SIDE * BLOCK_SIDE };

/* Cells of a block, as bits, that may not be walls and floor in just this way. */
typedef struct {
    unsigned cells, walls;
} Ban;

typedef struct {
    Grid size;
    VEC(Ban) bans[BLOCK_CELLS]; /* by their last cell */
    Windows *windows;           /* or NULL */
    bool wall_sought;           /* else floor is */
    int best;                   /* the most of that so far */
} Block;

static void add_ban(Block *block, Ban ban) {
    int last = 0;
    while (ban.cells >> (last + 1))
        last++;
    VEC_PUSH(&block->bans[last], ban);
}

static void ban_pattern(Block *block, const Stencil *stencil) {
    for (int i = 0; i < stencil->shape_count * grid_area(&block->size); i++) {
        const Shape *shape = &stencil->shapes[i % stencil->shape_count];
        Point anchor = grid_point(&block->size, i / stencil->shape_count);
        if (!stencil_fits(stencil, shape, &block->size, anchor, &(Rect){0}))
            continue;
        Ban ban = {0};
        for (int j = 0; j < stencil->size; j++) {
            unsigned bit = 1U << grid_cell(&block->size, stencil_point(shape, j, anchor));
            ban.cells |= bit;
            ban.walls |= shape->cells[j].tile == TILE_WALL ? bit : 0;
        }
        add_ban(block, ban);
    }
}

static void ban_rooms(Block *block) {
    int width = block->size.width;
    unsigned row = (1U << ROOM_SIDE) - 1, square = row | row << width | row << 2 * width;
    for (int y = 0; y + ROOM_SIDE <= block->size.height; y++)
        for (int x = 0; x + ROOM_SIDE <= width; x++)
            add_ban(block, (Ban){square << (y * width + x), 0});
}

static bool is_allowed(const Block *block, int cell, unsigned walls) {
    VEC_EACH (const Ban, ban, &block->bans[cell])
        if ((walls & ban->cells) == ban->walls)
            return false;
    Point at = grid_point(&block->size, cell);
    int side = block->windows ? block->windows->side : 0;
    if (!side || at.x + 1 < side || at.y + 1 < side)
        return true;
    uint64_t bits = 0;
    for (int y = 0; y < side; y++)
        bits |= (uint64_t)(walls >> (cell - (side - 1 - y) * block->size.width - (side - 1)) &
                           ((1U << side) - 1))
                << y * side;
    return windows_have(block->windows, bits);
}

static void fill(Block *block, int cell, unsigned walls, int found) {
    if (found + grid_area(&block->size) - cell <= block->best)
        return;
    if (cell == grid_area(&block->size)) {
        block->best = found;
        return;
    }
    for (int sought = 1; sought >= 0; sought--) {
        unsigned next = walls | (unsigned)(sought == block->wall_sought) << cell;
        if (is_allowed(block, cell, next))
            fill(block, cell + 1, next, found + sought);
    }
}

/* Adds the rules to the reasons of `why`. */
static Block block_of(const Census *census, int width, int height, Bound *why) {
    const TileMask plain = mask_of(TILE_WALL) | mask_of(TILE_FLOOR);
    bool as_named = mask_equal(census->world.traits.solid & plain, mask_of(TILE_WALL));
    Block block = {.size = {width, height, NULL}};
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
        if (dungeon_rule_is(rule, &RULE_FORBID) ||
            (dungeon_rule_is(rule, &RULE_CONTAINS) && rule->range.max == 0)) {
            Stencil *stencil = stencil_of(census->level, rule);
            if (!mask_any(stencil->tiles & ~plain))
                ban_pattern(&block, stencil);
            free(stencil);
        } else if (as_named && dungeon_rule_is(rule, &RULE_ROOMS) && rule->range.max == 0) {
            ban_rooms(&block);
        } else if (as_named && dungeon_rule_is(rule, &RULE_LIKE) && !block.windows &&
                   rule->number <= BLOCK_SIDE) {
            block.windows = windows_of(census->level, rule);
        } else {
            continue;
        }
        *why = bound_with(*why, census_by(census, rule, 0));
    }
    return block;
}

/* The most walls, and the most floor, in a block that has nothing else; -1 if there is none. */
static void fill_block(Block *block, int *walls, int *floor) {
    for (int sought = 0; sought < 2; sought++) {
        block->wall_sought = sought;
        block->best = -1;
        fill(block, 0, 0, 0);
        *(sought ? walls : floor) = block->best;
    }
    for (int cell = 0; cell < BLOCK_CELLS; cell++)
        VEC_FREE(&block->bans[cell]);
    free(block->windows);
}

static int count_thin_pins(const Census *census, Rect part) {
    int count = 0;
    for (Point at = part.first; at.y <= part.last.y; at.y++)
        for (at.x = part.first.x; at.x <= part.last.x; at.x++)
            count += is_thin_on_purpose(&census->level->pins, at);
    return count;
}

/* Whether the patterns allow no square of that side to be all of the tile, wall or floor. It adds
 * them to `why`. */
static bool bans_square(const Census *census, int side, TileId tile, Bound *why) {
    Block square = block_of(census, side, side, why);
    int walls = 0, floor = 0;
    fill_block(&square, &walls, &floor);
    return (tile == TILE_WALL ? walls : floor) < side * side;
}

/* Walls that each touch two more make a ring. Unless that has a solid square in it, it shuts in a
 * tile, which a start on the edge can't reach. */
void bound_rings(Census *census) {
    const Traits *traits = &census->world.traits;
    const Grid *pins = &census->level->pins;
    Bound why =
        fact_and(census_has(census, &RULE_THICK_WALLS), census_has(census, &RULE_CONNECTED));
    why = fact_and(why, census_in_corner(census, TILE_START));
    Bound odd = census_most_of(
        census, (traits->blocking | traits->pits | traits->warping | traits->starts) &
                    ~(mask_of(TILE_WALL) | mask_of(TILE_START)));
    if (!why.value || odd.value || !mask_has(traits->blocking, TILE_WALL) ||
        census->most[TILE_START].value > 1 || count_thin_pins(census, grid_rect(pins)) > 0)
        return;
    why = bound_with(bound_with(why, odd), census->most[TILE_START]);
    if (bans_square(census, 2, TILE_WALL, &why))
        bound_lower(&census->most[TILE_WALL], bound_from(why, 0));
}

/* Where every square of four tiles needs a wall, let each share itself out among its walls. One
 * that touches two more gets at most 7/3 of a square, at a corner, and any other tile 4. */
static Bound thick_walls_needed(const Census *census, Rect part, Bound others) {
    Bound why = census_has(census, &RULE_THICK_WALLS);
    if (!why.value || !bans_square(census, 2, TILE_FLOOR, &why))
        return bound_of(0);
    int64_t squares = (int64_t)(rect_width(part) - 1) * (rect_height(part) - 1);
    squares -= 4 * (int64_t)count_thin_pins(census, part);
    return bound_from(bound_with(why, others), (3 * (squares - 4 * (int64_t)others.value) + 6) / 7);
}

Bound rooms_at_most(const Census *census) {
    Bound why = census_most_of(census, ~(census->world.traits.solid | mask_of(TILE_FLOOR)));
    bool as_named = mask_has(census->world.traits.solid, TILE_WALL);
    return as_named && bans_square(census, ROOM_SIDE, TILE_FLOOR, &why) ? why
                                                                        : bound_of(RANGE_OPEN);
}

void bound_density(const Census *census, Rect part, Bound *least) {
    int columns = rect_width(part), rows = rect_height(part);
    Bound others = census_most_of(census, ~(mask_of(TILE_WALL) | mask_of(TILE_FLOOR))), why = {0};
    int64_t least_floor = 0, least_walls = 0, floor_in_one = 0, walls_in_one = 0;
    /* The whole blocks, those along the right and the bottom, and the one in the corner. */
    for (int kind = 0; kind < 4 && (kind == 0 || why.rules); kind++) {
        int width = kind & 1 ? columns % BLOCK_SIDE : BLOCK_SIDE,
            height = kind & 2 ? rows % BLOCK_SIDE : BLOCK_SIDE;
        int count = (kind & 1 ? 1 : columns / BLOCK_SIDE) * (kind & 2 ? 1 : rows / BLOCK_SIDE);
        Block block = block_of(census, width, height, &why);
        int walls = 0, floor = 0;
        fill_block(&block, &walls, &floor);
        least_floor += (int64_t)count * (width * height - walls);
        least_walls += (int64_t)count * (width * height - floor);
        floor_in_one = int_max((int)floor_in_one, width * height - walls);
        walls_in_one = int_max((int)walls_in_one, width * height - floor);
    }
    /* A tile of another kind may let its block off. */
    why = bound_with(why, others);
    bound_raise(&least[TILE_FLOOR], bound_from(why, least_floor - floor_in_one * others.value));
    bound_raise(&least[TILE_WALL], bound_from(why, least_walls - walls_in_one * others.value));
    bound_raise(&least[TILE_WALL], thick_walls_needed(census, part, others));
}
