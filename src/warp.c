#include "src/warp.h"

#include <string.h>

bool warp_partner(const Tileset *tiles, const Grid *map, Point at, Point *partner) {
    size_t cell = (size_t)grid_cell(map, at), area = (size_t)grid_area(map);
    TileId warp = map->cells[cell];
    int wanted = warp == TILE_FREE ? -1 : tileset_by_name(tiles, tiles->tiles[warp].warps);
    if (wanted < 0)
        return false;
    const TileId *found = memchr(map->cells + cell + 1, wanted, area - cell - 1);
    found = found ? found : memchr(map->cells, wanted, cell);
    if (found)
        *partner = grid_point(map, (int)(found - map->cells));
    return found != NULL;
}
