#include "solver/kinds/dungeon/sketch/carve/rails.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/stamp.h"

enum { BACK, TRACK, SIDE, BEYOND }; /* the rows */

/* A track from wall to wall, with floor beside it. */
static Grid lay_track(int width, int rows) {
    Grid piece = grid_new(width, rows, TILE_FREE);
    for (int x = 0; x < width; x++) {
        bool end = x == 0 || x == width - 1;
        grid_set(&piece, (Point){x, BACK}, TILE_WALL);
        grid_set(&piece, (Point){x, TRACK}, end ? TILE_WALL : TILE_FLOOR);
        grid_set(&piece, (Point){x, SIDE}, end ? TILE_FREE : TILE_FLOOR);
    }
    return piece;
}

static int pushes_wanted(const Canvas *canvas, int usual) {
    Range pushes = problem_range(canvas->problem, "pushes");
    return int_clamp(int_clamp(usual, pushes.min, pushes.max), 1, canvas->size);
}

Grid rail_as_gate(const Canvas *canvas, TileId block) {
    enum { LANDING = 4, THICKNESS = 2 };
    int pushes = pushes_wanted(canvas, 1), placed = grid_count(&canvas->grid, block);
    int passage = int_max(THICKNESS, pushes - 1), width = passage + 2 * LANDING;
    if (placed > 1 || placed + quota_wanted(canvas, mask_of(block)).max == 0 ||
        width > int_max(canvas->width, canvas->height))
        return (Grid){0};
    Grid piece = lay_track(width, BEYOND + 1);
    for (int x = LANDING; x < LANDING + passage; x++) {
        grid_set(&piece, (Point){x, SIDE}, TILE_WALL);
        grid_set(&piece, (Point){x, BEYOND}, TILE_WALL);
    }
    grid_set(&piece, (Point){LANDING + passage + 1 - pushes, TRACK}, block);
    if (range_is_bounded(problem_range(canvas->problem, "pushes")))
        grid_set(&piece, (Point){LANDING + passage - pushes, TRACK}, PIECE_ENTRY);
    return piece;
}

Grid rail_as_alcove(TileId block) {
    enum { WIDTH = 5 };
    Grid piece = lay_track(WIDTH, BEYOND);
    grid_set(&piece, (Point){WIDTH / 2, TRACK}, block);
    return piece;
}

Grid rail_to_plate(const Canvas *canvas, TileId buffer, TileId block, TileId plate) {
    enum { USUAL_PUSHES = 2 };
    int pushes = pushes_wanted(canvas, USUAL_PUSHES), width = pushes + 3;
    if (width > int_max(canvas->width, canvas->height))
        return (Grid){0};
    Grid piece = lay_track(width, BEYOND);
    grid_set(&piece, (Point){0, TRACK}, buffer);
    grid_set(&piece, (Point){0, SIDE}, TILE_FLOOR);
    grid_set(&piece, (Point){1, TRACK}, block);
    grid_set(&piece, (Point){1 + pushes, TRACK}, plate);
    return piece;
}
