/* A tileset's properties as sets of tiles. */
#ifndef SOLVER_PLAY_TRAITS_H
#define SOLVER_PLAY_TRAITS_H

#include "src/tiles.h"

typedef struct {
    TileMask solid;
    TileMask blocking; /* solid or deadly: no play enters it */
    TileMask starts, exits, goals, oneways;
    TileMask needing, spending, accepting, giving;
    TileMask free;  /* can always be entered and left on every side */
    TileMask inert; /* and does nothing, like floor */
} Traits;

Traits traits_of(const Tileset *tiles);

/* The tiles that give `item`; those that need, spend or accept it; those that use it up. */
TileMask tiles_giving(const Tileset *tiles, ItemId item);
TileMask tiles_wanting(const Tileset *tiles, ItemId item);
TileMask tiles_taking(const Tileset *tiles, ItemId item);

#endif
