/* A sketch in the making, and the passes that draw on it. Spots count the cells of a grid with a
 * fence all round it. Only integers are used, so that every machine draws the same. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_H

#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

/* A level's `look`. */
typedef enum { LOOK_ROOMS, LOOK_CAVES, LOOK_TUNNELS } Look;

enum { FENCE = LIMIT_TILES, NOWHERE = 0, FAR = 1 << 28 };

typedef enum {
    LOOSE,
    PROPPING, /* a wall that keeps another thick: dig it only if there is no other way */
    SHAPED,   /* stays wall, or stays open, though a tile may be put on it */
    FIXED,
} Hold;

typedef struct {
    Problem *problem;
    Random *random;
    Look look;
    int attempt;
    Traits traits;
    const Rule *symmetry;
    bool thick, nook, hall, connected;
    bool mending;  /* the map is there already, and should change little */
    bool small;    /* there is no room for margins */
    int blemishes; /* what is allowed, but a designer would not have drawn */
    Range walls;   /* in tiles */

    Grid grid; /* with the fence */
    int width, height, stride, size, offsets[DIRECTIONS];
    TileId *tiles;  /* the grid's cells */
    uint8_t *holds; /* a Hold for each spot */
    bool passable[FENCE + 1];
    int *queue; /* scratch, with room for every spot */
    int *tally; /* for each `count` rule, the tiles that it has so far */
} Canvas;

/* ---- canvas.c ---- */

/* Free cells begin as wall. The cells of `fixed` that are not free never change. */
Canvas canvas_new(Problem *problem, Random *random, const Grid *map, const Grid *fixed);

void canvas_copy_out(const Canvas *canvas, Grid *map);
void canvas_free(Canvas *canvas);

static inline int canvas_spot(const Canvas *canvas, Point at) {
    return (at.y + 1) * canvas->stride + at.x + 1;
}

static inline Point canvas_point(const Canvas *canvas, int spot) {
    return (Point){spot % canvas->stride - 1, spot / canvas->stride - 1};
}

static inline bool canvas_contains(const Canvas *canvas, Point at, int margin) {
    return at.x >= margin && at.y >= margin && at.x < canvas->width - margin &&
           at.y < canvas->height - margin;
}

static inline bool is_open(const Canvas *canvas, int spot) {
    return canvas->passable[canvas->tiles[spot]];
}

static inline bool is_wall(const Canvas *canvas, int spot) {
    return canvas->tiles[spot] == TILE_WALL;
}

static inline int open_around(const Canvas *canvas, int spot) {
    return is_open(canvas, spot - 1) + is_open(canvas, spot + 1) +
           is_open(canvas, spot - canvas->stride) + is_open(canvas, spot + canvas->stride);
}

static inline int walls_around(const Canvas *canvas, int spot) {
    return is_wall(canvas, spot - 1) + is_wall(canvas, spot + 1) +
           is_wall(canvas, spot - canvas->stride) + is_wall(canvas, spot + canvas->stride);
}

void canvas_shape_images(Canvas *canvas, int spot, TileId tile, Hold hold);

/* Makes a spot and its mirror images wall or floor, where they are not held, and holds them so. */
static inline void canvas_shape(Canvas *canvas, int spot, TileId tile, Hold hold) {
    if (canvas->holds[spot] >= SHAPED)
        return;
    if (tile == TILE_WALL || is_wall(canvas, spot))
        canvas->tiles[spot] = tile;
    canvas->holds[spot] = (uint8_t)hold;
    if (canvas->symmetry)
        canvas_shape_images(canvas, spot, tile, hold);
}

static inline void canvas_carve(Canvas *canvas, int spot) {
    canvas_shape(canvas, spot, TILE_FLOOR, LOOSE);
}

/* Whether the open spots around this one would still be joined, nearby, if it were closed. */
bool canvas_can_close(const Canvas *canvas, int spot);

/* Whether it is a loose wall beside an open spot, that no other wall needs to stay thick. */
bool canvas_can_open(const Canvas *canvas, int spot);

/* The steps from `source` to each spot, or FAR; for the caller to free. The canvas's queue is left
 * with the spots reached, nearest first, and then NOWHERE. */
int *canvas_distances(Canvas *canvas, int source, TileMask blocked);

/* The first spot with such a tile after `after`, or NOWHERE. */
int canvas_find(const Canvas *canvas, TileMask tiles, int after);
Point canvas_random_point(Canvas *canvas, int margin);

/* Picks one of many spots: one of those that fall least short, by lot. Start from (Lot){0}. */
typedef struct {
    int spot, shortfall, tickets;
} Lot;

void lot_offer(Lot *lot, Random *random, int spot, int shortfall, int tickets);

/* ---- quota.c: how many of each tile the rules want, and where ---- */

/* The next `count` rule in force for a tile that is neither wall nor floor; from NULL to NULL.
 * Those with a region come first, so that what they place counts for the others too. */
const Rule *quota_next(const Canvas *canvas, const Rule *rule);

/* How many more of its tile a `count` rule needs. */
int quota_missing(const Canvas *canvas, const Rule *rule);

/* How many more of the tile could be put at a spot. */
int quota_room(const Canvas *canvas, TileId tile, int spot);

/* Whether the tile may go there for this rule's sake, and would keep `near` and `apart`. */
bool quota_allows(const Canvas *canvas, const Rule *rule, int spot);
void canvas_place(Canvas *canvas, int spot, TileId tile);

/* Turns a tile that is not fixed back into floor. */
void canvas_remove(Canvas *canvas, int spot);
void quota_count(Canvas *canvas);

/* ---- The passes, in their usual order ---- */

void draw_required(
    Canvas *canvas); /* required.c: what the rules and pins dictate, and the altars */
void carve_chambers(Canvas *canvas, int open_wanted); /* chambers.c: rooms and caves */
void carve_hall(Canvas *canvas, Point altar);
void carve_tunnels(Canvas *canvas, int open_wanted); /* tunnels.c */
void carve_passage(Canvas *canvas, int from, int length);
void join_regions(Canvas *canvas, int loop_percent); /* join.c */
void repair_walls(Canvas *canvas, int loop_percent); /* walls.c: joins and thickens */
void balance_walls(Canvas *canvas);
void balance_dead_ends(Canvas *canvas);
int count_dead_ends(const Canvas *canvas);
void place_quest(Canvas *canvas);   /* quest.c: the start, the exit and the gems */
void anneal_sketch(Canvas *canvas); /* anneal.c: where legs, dead ends or patterns are amiss */
void place_locks(Canvas *canvas);   /* locks.c: what must be passed, and what opens it */
void place_scenery(Canvas *canvas); /* scenery.c: all that is still missing */

/* required.c. Lets go of all that taste has held, and holds only what the rules need. */
void hold_only_required(Canvas *canvas);

/* quest.c. What the legs and the route should come to. */
typedef struct {
    int legs[LEGS_MAX];
    Range route;
} Lengths;

Lengths lengths_wanted(const Canvas *canvas);

/* The steps by which the two legs that meet at the gem, and the route, miss that. */
static inline int lengths_shortfall(const Lengths *wanted, int first, int second, int last) {
    return int_max(0, wanted->legs[0] - first) + int_max(0, wanted->legs[1] - second) +
           range_distance(wanted->route, first + second + last);
}

/* Whether a spot is a dead end, or a wall that would be one if it were opened. */
bool is_nook(const Canvas *canvas, int spot);

/* The distance to a spot that is open, or would be if it were carved. */
int distance_into(const Canvas *canvas, const int *distances, int spot);

#endif
