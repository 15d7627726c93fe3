/* A tileset's properties as sets of tiles. */
#ifndef SOLVER_PLAY_TRAITS_H
#define SOLVER_PLAY_TRAITS_H

#include "src/tiles.h"

typedef struct {
    TileMask solid;
    TileMask blocking;                      /* solid or deadly: no play enters it */
    TileMask starts, exits, goals, oneways; /* no tile is an exit unless exits win */
    TileMask needing, spending, accepting, giving;
    TileMask barring, dropping, toggling, crumbling, joined;
    TileMask sliding, carrying, warping;
    TileMask riding; /* any of those three: moves the player on */
    TileMask pushable, pits, plates;
    TileMask bearing;   /* a block can be pushed onto it, or into it */
    TileMask intricate; /* has a property beyond the first three rows, or an amount above 1 */
    TileMask free;      /* can always be entered and left on every side */
    TileMask inert;     /* and does nothing, like floor */
} Traits;

Traits traits_of(const Tileset *tiles);

/* One tile's place in `bearing` and in `intricate`. */
bool tile_bears_block(const Tile *tile);
bool tile_is_intricate(const Tile *tile);

/* Whether a map of these tiles is played by keys and locks alone: four moves, empty hands at the
 * start, an exit to win, and no intricate tile. */
bool plays_simply(const Tileset *tiles, TileMask present);

/* Those of the tiles that have just one property. */
TileMask tiles_of_one_property(const Tileset *tiles, TileMask among);

/* The tiles that give or toggle `item`; those that need, spend or accept it; those that use it up;
 * those that bar it. */
TileMask tiles_giving(const Tileset *tiles, ItemId item);
TileMask tiles_wanting(const Tileset *tiles, ItemId item);
TileMask tiles_taking(const Tileset *tiles, ItemId item);
TileMask tiles_barring(const Tileset *tiles, ItemId item);

#endif
