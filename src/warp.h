/* Where a warp leads. */
#ifndef SRC_WARP_H
#define SRC_WARP_H

#include "src/tiles.h"

/* The next other tile of the name that the tile at `at` warps to, in reading order and wrapping
 * round. False if there is none, or that tile is no warp. */
bool warp_partner(const Tileset *tiles, const Grid *map, Point at, Point *partner);

#endif
