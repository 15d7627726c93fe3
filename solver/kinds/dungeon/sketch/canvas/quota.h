/* How many of each tile the rules want, and where one may go. Every tile but wall and floor comes
 * and goes through here, so that the counts stay true. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_QUOTA_H
#define SOLVER_KINDS_DUNGEON_SKETCH_CANVAS_QUOTA_H

#include "solver/kinds/dungeon/sketch/canvas/canvas.h"

/* The next `count` rule in force for a tile that is neither wall nor floor; from NULL to NULL.
 * Those with a region come first, so that what they place counts for the others too. */
const Rule *quota_next(const Canvas *canvas, const Rule *rule);

/* A rule for one of the tiles that needs more, or else one that has room for more; or NULL. */
const Rule *quota_rule_for(const Canvas *canvas, TileMask tiles);

/* How many more of its tile a `count` rule needs; how many more it has room for. */
int quota_missing(const Canvas *canvas, const Rule *rule);
int quota_spare(const Canvas *canvas, const Rule *rule);

/* The same two, for all of these tiles together. */
Range quota_wanted(const Canvas *canvas, TileMask tiles);

/* How many more of the tile could be put at a spot. */
int quota_room(const Canvas *canvas, TileId tile, int spot);

/* Whether the tile may go there for the sake of `rule`, which may be NULL, and would keep `near`,
 * `apart` and `spacing`. */
bool quota_permits(const Canvas *canvas, const Rule *rule, TileId tile, int spot);

static inline bool quota_allows(const Canvas *canvas, const Rule *rule, int spot) {
    return quota_permits(canvas, rule, rule->tiles[0], spot);
}

void canvas_place(Canvas *canvas, int spot, TileId tile);

/* Turns a tile that is not fixed back into floor. */
void canvas_remove(Canvas *canvas, int spot);

#endif
