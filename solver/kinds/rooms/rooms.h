/* Grids of whole rooms that meet door to door. Tile 0 is no room. */
#ifndef SOLVER_KINDS_ROOMS_ROOMS_H
#define SOLVER_KINDS_ROOMS_ROOMS_H

#include "solver/engine/engine.h"
#include "solver/graph/graph.h"

enum { NO_ROOM = 0 };
typedef enum {
    FEATURE_INITIAL,
    FEATURE_BOSS,
    FEATURE_TREASURE,
    FEATURES,
    NO_FEATURE = FEATURES
} Feature;

extern const Kind ROOMS_KIND;
extern const DesignSpace ROOMS_SPACE;
extern const RuleType ROOMS_TOTAL, ROOMS_COUNT, ROOMS_ROUTE;
extern const char *const FEATURE_NAMES[];

static inline Feature feature_of(const Tile *room) {
    return room->start  ? FEATURE_INITIAL
           : room->exit ? FEATURE_BOSS
           : room->goal ? FEATURE_TREASURE
                        : NO_FEATURE;
}

/* ---- set.c: the room set, its header lines, and how rooms are shown ---- */

extern const Directive ROOMS_DIRECTIVES[];
void rooms_add_tiles(Tileset *tiles);
TileMask rooms_with_feature(const Tileset *tiles, Feature feature);
TileMask rooms_with_door(const Tileset *tiles, Direction way);
void rooms_draw(const Level *level, const Grid *grid, Point at, bool ascii, Art *art);
void rooms_describe(const Level *level, struct json_t *object);

/* ---- rooms.c ---- */

/* Links where door faces door; from the initial rooms to the bosses. */
Course rooms_course(const Tileset *tiles, const Grid *map);

/* The rooms with a door that faces no door. */
PointList rooms_mismatched(const Tileset *tiles, const Grid *map, const Graph *graph);

/* The tiles that a `rooms` or `count` rule counts, and their number in a map. */
TileMask rooms_counted(const Tileset *tiles, const Rule *rule);
int rooms_tally(const Grid *map, TileMask tiles);

void rooms_sketch(Problem *problem, Random *random, int attempt, Grid *map);
Outcome rooms_count(const Level *level, mpz_t total, Job *job);

#endif
