/* A sketch in the making. Spots count the cells of a grid with a
 * fence all round it. Only integers are used, so that every machine draws the same. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_CANVAS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_CANVAS_H

#include "solver/kinds/dungeon/sketch/canvas/brief.h"
#include "solver/kinds/dungeon/sketch/canvas/style.h"

enum { FENCE = LIMIT_TILES, NOWHERE = 0, FAR = 1 << 28, BROKEN_RULE = 4 };

/* Below this, a hall takes half of the floor. */
enum { CRAMPED_AREA = 140 };

typedef enum {
    LOOSE,
    PROPPING, /* a wall that keeps another thick: dig it only if there is no other way */
    SHAPED,   /* stays wall, or stays open, though a tile may be put on it */
    FIXED,
} Hold;

/* What a spot really holds, while the later passes are shown something simpler. */
typedef struct {
    int spot;
    TileId tile;
} Screen;

typedef struct {
    Problem *problem;
    Random *random;
    Look look;
    const Style *style;
    int attempt;
    Traits traits;
    Brief brief;
    const Rule *symmetry;
    int mirrors; /* the images that each spot has under it */
    bool thick, connected;
    bool mending;  /* the map is there already, and should change little */
    bool small;    /* there is no room for margins */
    int blemishes; /* 1 for what a designer would not have drawn, and more for a BROKEN_RULE */
    Range walls;   /* in tiles */

    Grid grid; /* with the fence */
    int width, height, stride, size, offsets[DIRECTIONS];
    TileId *tiles;  /* the grid's cells */
    uint8_t *holds; /* a Hold for each spot */
    bool passable[FENCE + 1];
    int *queue; /* scratch, with room for every spot */
    int *tally; /* for each `count` rule, the tiles that it has so far */
    VEC(Screen) screens;
    IntList entries; /* the gate of a set piece that has one beside it works only from that side */
} Canvas;

/* Free cells begin as wall. The cells of `fixed` that are not free never change. */
Canvas canvas_new(Problem *problem, Random *random, const Grid *map, const Grid *fixed);

Canvas canvas_copy(const Canvas *canvas);
void canvas_copy_out(const Canvas *canvas, Grid *map);
void canvas_free(Canvas *canvas);

/* How the canvas breaks a rule of shape; for the caller to free. */
Offence canvas_check(const Canvas *canvas, const Rule *rule);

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

static inline int spots_apart(const Canvas *canvas, int a, int b) {
    return point_distance(canvas_point(canvas, a), canvas_point(canvas, b));
}

/* Whether a spot is open on two opposite sides, and on no other. */
static inline bool is_neck(const Canvas *canvas, int spot) {
    bool across = is_open(canvas, spot - 1);
    return across != is_open(canvas, spot - canvas->stride) &&
           across == is_open(canvas, spot + 1) && across != is_open(canvas, spot + canvas->stride);
}

static inline bool is_loose_floor(const Canvas *canvas, int spot) {
    return canvas->tiles[spot] == TILE_FLOOR && canvas->holds[spot] == LOOSE;
}

/* Whether a rule is a `count` in force that would count such a tile there. */
static inline bool canvas_counts(const Canvas *canvas, const Rule *rule, TileId tile, int spot) {
    return rule->tiles[0] == tile && dungeon_rule_is(rule, &RULE_COUNT) &&
           problem_in_force(canvas->problem, rule) &&
           (!rule->has_region || rect_contains(rule->region, canvas_point(canvas, spot)));
}

/* Counts the tile at a spot in (1) or out (-1). */
void canvas_tally(Canvas *canvas, int spot, int change);

/* Shows a fixed spot as another tile, or as FENCE, until the canvas is copied out. */
void canvas_screen(Canvas *canvas, int spot, TileId shown);

/* The mirror image of a spot; `mirror` is below the canvas's `mirrors`. */
int canvas_image(const Canvas *canvas, int spot, int mirror);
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

/* Carves a corridor. One that goes through a prop is not propped shut again. */
static inline void canvas_dig(Canvas *canvas, int spot) {
    canvas_shape(canvas, spot, TILE_FLOOR, canvas->holds[spot] == PROPPING ? SHAPED : LOOSE);
}

/* Returns the tiles that it opened. */
int canvas_carve_rect(Canvas *canvas, Rect rect, Hold hold);

/* Whether the open spots around this one would still be joined, nearby, if it were closed. */
bool canvas_can_close(const Canvas *canvas, int spot);

/* Whether it is a loose wall beside an open spot, that no other wall needs to stay thick. */
bool canvas_can_open(const Canvas *canvas, int spot);

/* Whether that is so, and to open it would make no new way and no thin wall, and uncover nothing
 * but floor and `beside`. */
bool canvas_can_wear(const Canvas *canvas, int spot, TileId beside);

/* Whether a spot is a dead end, or a wall that would be one if it were opened. */
bool is_nook(const Canvas *canvas, int spot);

/* The steps from `source` to each spot, or FAR; for the caller to free. The canvas's queue is left
 * with the spots reached, nearest first, and then NOWHERE. */
int *canvas_distances(Canvas *canvas, int source, TileMask blocked);

/* The first spot with such a tile after `after`, or NOWHERE. */
int canvas_find(const Canvas *canvas, TileMask tiles, int after);

/* Where the warp at a spot leads, or NOWHERE. */
int canvas_warp_partner(const Canvas *canvas, int spot);
Point canvas_random_point(Canvas *canvas, int margin);

/* Picks one of many spots: one of those that fall least short, by lot. Start from (Lot){0}. */
typedef struct {
    int spot, shortfall, tickets;
} Lot;

void lot_offer(Lot *lot, Random *random, int spot, int shortfall, int tickets);

static inline Rect canvas_rect(const Canvas *canvas) {
    return (Rect){{0, 0}, {canvas->width - 1, canvas->height - 1}};
}

#endif
