/* How a designer would repair a dungeon: dig a short tunnel, wall a gap up, or move a key; and what
 * no repair should do to it. */
#ifndef SOLVER_KINDS_DUNGEON_MEND_MEND_H
#define SOLVER_KINDS_DUNGEON_MEND_MEND_H

#include "solver/engine/fix_mender.h"
#include "solver/play/traits.h"

extern const Mender DUNGEON_MENDER;

/* ---- mend.c: what the others share ---- */

enum { NO_AREA = -1, PLUG_MAX = 9 /* tiles in one wall across a play */ };

/* For each cell, one cell that stands for all those that it is joined to by their sides without
 * crossing `shut`; or NO_AREA for a shut one. For the caller to free. */
int *areas_of(const Grid *map, TileMask shut);

/* Doors, lava and the like: tiles that only some plays may enter. */
TileMask locks_of(const Traits *traits);

/* How many of the four sides of a cell are such tiles, or the edge. */
int sides_shut(const Grid *map, int cell, TileMask shut);

/* Whether the cell holds that tile and is not pinned. */
static inline bool is_loose(const Level *level, int cell, TileId tile) {
    return level->map.cells[cell] == tile && level->pins.cells[cell] == TILE_FREE;
}

/* Adds the patch that makes each of the cells that tile. */
void patches_add(PatchList *patches, const IntList *cells, TileId tile);

/* ---- Each adds patches of one sort ---- */

void suggest_tunnels(const Ailment *ailment, PatchList *patches); /* tunnels.c */
void suggest_plugs(const Ailment *ailment, PatchList *patches);   /* plugs.c */
void suggest_moves(const Ailment *ailment, PatchList *patches);   /* moves.c */

/* detours.c. Says whether any of them is sure to make the walk longer. */
bool suggest_detours(const Ailment *ailment, PatchList *patches);

/* plugs.c. The cells where one tile would stop the flaw's play, one for each corridor. */
IntList chokepoints_of(const Ailment *ailment);

/* The Mender's other members. */
void assess_harm(const Level *level, const Grid *fixed, TileMask movable, Harm *harm); /* harm.c */
TileMask tiles_worth_moving(const Level *level, const Report *report);                 /* moves.c */
int least_changes(const Level *level, int enough);                                     /* least.c */

#endif
