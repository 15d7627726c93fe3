/* The brief: what the rules in force ask of a sketch, and the part that each tile plays in it. It
 * goes by rules and properties alone, so a designer's own tiles are treated as the stock ones are.
 */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_BRIEF_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_BRIEF_H

#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

/* What the legs and the route should come to. */
typedef struct {
    int legs[LEGS_MAX];
    Range route;
} Lengths;

/* The masks hold only tiles that may be placed, or are pinned. */
typedef struct {
    TileMask nooks, halls; /* have a `nook` rule; a `clearance` rule */
    TileMask asked;        /* a win has to step on them, or to do so before something else */
    TileMask locks;        /* can't be passed without an item or a block */
    TileMask openers;      /* give an item that something wants */
    TileMask gates;        /* belong across the way: locks, warps, and what is asked for */
    TileMask final;        /* gates with no way back */
    TileMask terrain;      /* comes in rivers and pools */
    TileMask rewards;      /* belong at the ends of side branches */
    TileMask guards;
    TileMask beyond; /* open the flanks of a gatehouse, and so have to lie past it */
    Lengths lengths;
    Range rooms, loops, dead_ends;
    bool spaced, leashed; /* some rule keeps tiles apart; together */
    bool border, no_softlock;
} Brief;

Brief brief_read(const Problem *problem, const Traits *traits);

/* Each is 0 without such a rule. */
int brief_clearance(const Problem *problem, TileId tile);
int brief_aside(const Problem *problem, TileId tile);
int brief_must(const Problem *problem, TileId tile);

/* The tiles that have to come just before one of `tiles`, or before its guard. */
TileMask brief_earlier(const Problem *problem, TileMask tiles);

/* The tiles that a rule has come after this one, or be guarded by it. */
TileMask brief_later(const Problem *problem, TileId tile);

/* The fewest steps that `spacing` and `apart` want between two tiles. */
int brief_least_apart(const Problem *problem, TileId a, TileId b);

/* The greatest distance that `near` and `guards` allow between two tiles, where there is no other
 * to serve instead; or RANGE_OPEN. */
int brief_most_apart(const Problem *problem, TileId a, TileId b);

/* The tile that a warp leads to; itself, if the level has none of that name. */
TileId brief_far_end(const Problem *problem, TileId warp);

/* The walls that a `count` of wall or floor allows in its part of the map. */
static inline Range walls_counted(const Rule *count, Rect part) {
    int area = rect_area(part);
    return count->tiles[0] == TILE_WALL
               ? count->range
               : (Range){int_max(0, area - count->range.max), area - count->range.min};
}

static inline ItemId tile_yield(const Tile *tile) {
    return tile->gives ? tile->gives : tile->toggles;
}

/* The tiles that give what a lock needs or spends. */
static inline TileMask keys_to(const Tileset *tiles, TileId lock) {
    return tiles_giving(tiles, tiles->tiles[lock].needs) |
           tiles_giving(tiles, tiles->tiles[lock].spends);
}

/* The tiles that want what this one yields. */
static inline TileMask opened_by(const Tileset *tiles, TileId key) {
    return tiles_wanting(tiles, tile_yield(&tiles->tiles[key]));
}

/* The steps by which the two legs that meet at the gem, and the route, miss what is wanted. */
static inline int lengths_shortfall(const Lengths *wanted, int first, int second, int last) {
    return int_max(0, wanted->legs[0] - first) + int_max(0, wanted->legs[1] - second) +
           range_distance(wanted->route, first + second + last);
}

#endif
