#include "solver/kinds/dungeon/sketch/carve/gatehouse.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

enum { WALL_THICKNESS = 2 };

typedef struct {
    TileId hall, flank;
    int clearance;
    bool diagonal;
} Gatehouse;

static int flanks_needed(int clearance, bool diagonal) {
    return 2 * (diagonal ? clearance / 2 : clearance - 1);
}

static bool choose_flank(Canvas *canvas, Gatehouse *house) {
    Lot lot = {0};
    TileMask shut = canvas->traits.blocking & canvas->problem->palette & ~mask_of(TILE_WALL);
    MASK_EACH (tile, shut | canvas->brief.locks) {
        bool diagonal = mask_has(shut, tile);
        if (quota_wanted(canvas, mask_of(tile)).max >= flanks_needed(house->clearance, diagonal))
            lot_offer(&lot, canvas->random, tile, !diagonal, 1);
    }
    house->flank = (TileId)lot.spot;
    house->diagonal = house->clearance < 2 || mask_has(shut, lot.spot);
    return house->clearance < 2 || lot.spot;
}

/* `at` counts from the middle. */
static TileId tile_at(const Gatehouse *house, Point at) {
    int distance = point_distance(at, (Point){0});
    if (distance == 0)
        return house->hall;
    if (distance > house->clearance)
        return at.x && at.y && distance <= house->clearance + WALL_THICKNESS ? TILE_WALL
                                                                             : TILE_FREE;
    bool flanks = house->diagonal ? at.x == at.y : at.y == 0 && distance < house->clearance;
    return flanks ? house->flank : TILE_FLOOR;
}

Grid gatehouse_design(Canvas *canvas, TileId hall) {
    const Problem *problem = canvas->problem;
    Gatehouse house = {.hall = hall, .clearance = brief_clearance(problem, hall)};
    int reach = house.clearance + 1;
    int count = quota_wanted(canvas, mask_of(hall)).min + grid_count(&canvas->grid, hall);
    if (!mask_has(brief_earlier(problem, problem->palette) | canvas->brief.guards, hall) ||
        mask_has(canvas->brief.openers, hall) || count != 1 ||
        2 * reach >= int_min(canvas->width, canvas->height) || !choose_flank(canvas, &house))
        return (Grid){0};
    Grid piece = grid_new(2 * reach + 1, 2 * reach + 1, TILE_FREE);
    for (int cell = 0; cell < grid_area(&piece); cell++) {
        Point at = grid_point(&piece, cell);
        piece.cells[cell] = tile_at(&house, (Point){at.x - reach, at.y - reach});
    }
    return piece;
}
