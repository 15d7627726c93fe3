#include "solver/kinds/dungeon/sketch/carve/cells.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/stamp.h"

enum { BURIED_MAX = 64 };

/* Around the `anchor`, or anywhere. No other tile of these kinds may show before it. */
static bool wall_in(Canvas *canvas, const TileId *tiles, int count, int anchor) {
    Grid piece = grid_new(count + 2, 3, TILE_WALL);
    for (int i = 0; i < count; i++)
        grid_set(&piece, (Point){1 + i, 1}, tiles[i]);
    if (!stamp_design(canvas, piece, anchor))
        return false;
    for (int i = 0; i < count; i++)
        canvas_screen(canvas, canvas_find(canvas, mask_of(tiles[i]), NOWHERE), FENCE);
    return true;
}

static TileId spare_pair_of_warps(const Canvas *canvas, TileId first) {
    TileMask warps = canvas->traits.warping & canvas->problem->palette & ~canvas->brief.halls &
                     ~canvas->brief.nooks & ~brief_later(canvas->problem, first);
    MASK_EACH (warp, warps)
        if (brief_far_end(canvas->problem, warp) == warp &&
            !canvas_find(canvas, mask_of(warp), NOWHERE) &&
            range_contains(quota_wanted(canvas, mask_of(warp)), 2))
            return warp;
    return TILE_WALL;
}

/* The plan is shown the tile itself in the corridor, as a gate. */
bool build_warp_cell(Canvas *canvas, TileId first) {
    TileId warp = spare_pair_of_warps(canvas, first);
    int anchor = canvas_find(canvas, mask_of(first), NOWHERE);
    if (warp == TILE_WALL ||
        quota_wanted(canvas, mask_of(first)).min + grid_count(&canvas->grid, first) != 1 ||
        !wall_in(canvas, (TileId[]){first, warp}, 2, anchor))
        return false;
    Grid corridor = grid_new(3, 3, TILE_WALL);
    for (int x = 0; x < corridor.width; x++)
        grid_set(&corridor, (Point){x, 1}, x == 1 ? warp : TILE_FLOOR);
    if (stamp_design(canvas, corridor, NOWHERE))
        canvas_screen(canvas, canvas_find(canvas, mask_of(warp), NOWHERE), first);
    canvas->brief.nooks &= ~mask_of(first);
    canvas->brief.gates = (canvas->brief.gates | mask_of(first)) & ~mask_of(warp);
    return true;
}

bool bury_later_tiles(Canvas *canvas, TileId first) {
    const Brief *brief = &canvas->brief;
    const Traits *traits = &canvas->traits;
    TileMask needed = brief->asked | brief->openers | brief->halls | traits->goals |
                      traits->starts | traits->exits | mask_below(TILE_FLOOR + 1);
    TileMask later = brief_later(canvas->problem, first) & canvas->problem->palette & ~needed;
    int buried = 0;
    MASK_EACH (tile, mask_if(!problem_find(canvas->problem, &RULE_CONNECTED.type), later)) {
        for (; buried < BURIED_MAX; buried++) {
            int spot = canvas_find(canvas, mask_of(tile), NOWHERE);
            if ((!spot && !quota_wanted(canvas, mask_of(tile)).min) ||
                !wall_in(canvas, &(TileId){tile}, 1, spot))
                break;
        }
    }
    return buried > 0;
}
