#include "solver/kinds/dungeon/sketch/carve/pieces.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/cells.h"
#include "solver/kinds/dungeon/sketch/carve/gatehouse.h"
#include "solver/kinds/dungeon/sketch/carve/rails.h"
#include "solver/kinds/dungeon/sketch/carve/stamp.h"
#include "solver/kinds/dungeon/sketch/carve/strongroom.h"

enum { PIECES_MAX = 256 };

/* How many more the rule wants. A piece that is pinned counts; plain rock does not. */
static int pieces_missing(const Canvas *canvas, const Rule *rule) {
    const Problem *problem = canvas->problem;
    Rule unmet = *rule;
    unmet.range = (Range){int_min(rule->range.min, PIECES_MAX), RANGE_OPEN};
    Grid fixed = problem_fixed(problem);
    Offence offence = {0};
    RULE_CONTAINS.check(problem->level, &fixed, &unmet, &offence);
    int missing = offence.gap;
    offence_free(&offence);
    grid_free(&fixed);
    return missing;
}

/* From then on its tile is a gate, for the plan to lead the way through. Some sketches go
 * without, for a lock elsewhere may keep the order as well. */
static bool place_gatehouse(Canvas *canvas, TileId tile) {
    if (canvas->attempt % 4 == 3)
        return false;
    bool placed = mask_has(canvas->traits.pushable, tile)
                      ? stamp_design(canvas, rail_as_gate(canvas, tile),
                                     canvas_find(canvas, mask_of(tile), NOWHERE))
                      : raise_gatehouse(canvas, tile);
    canvas->brief.gates |= mask_if(placed, mask_of(tile));
    return placed;
}

/* For a tile that has to come first, and that neither bars the way nor opens it. */
static bool place_cells(Canvas *canvas, TileId first) {
    const Tileset *tiles = &canvas->problem->level->tiles;
    TileMask opened = opened_by(tiles, first) & canvas->brief.locks;
    if (canvas->attempt % 4 == 3 || mask_any(opened) ||
        !mask_any(brief_later(canvas->problem, first)))
        return false;
    return (mask_has(canvas->brief.nooks, first) && build_warp_cell(canvas, first)) ||
           bury_later_tiles(canvas, first);
}

/* A tile that can stop a block, and has no place of its own to be. The exit is the last resort. */
static int choose_buffer(Canvas *canvas) {
    const Traits *traits = &canvas->traits;
    const Brief *brief = &canvas->brief;
    TileMask bound =
        traits->starts | traits->intricate | brief->nooks | brief->halls | brief->gates;
    Lot lot = {0};
    MASK_EACH (tile, canvas->problem->palette & traits->free & ~traits->bearing & ~bound) {
        bool unplaced = quota_wanted(canvas, mask_of(tile)).min > 0;
        if (unplaced || canvas_find(canvas, mask_of(tile), NOWHERE))
            lot_offer(&lot, canvas->random, tile, 2 * !unplaced + mask_has(traits->exits, tile), 1);
    }
    return lot.spot;
}

static bool place_plate_rail(Canvas *canvas, TileId block) {
    const Rule *plates = quota_rule_for(canvas, canvas->traits.plates & ~canvas->traits.pushable);
    if (!plates || !quota_missing(canvas, plates) || !canvas->brief.no_softlock)
        return false;
    TileId buffer = (TileId)choose_buffer(canvas);
    int anchor = quota_wanted(canvas, mask_of(buffer)).min > 0
                     ? NOWHERE
                     : canvas_find(canvas, mask_of(buffer), NOWHERE);
    return buffer &&
           stamp_design(canvas, rail_to_plate(canvas, buffer, block, plates->tiles[0]), anchor);
}

/* Some sketches go without, and leave the blocks to any wall that will do. */
static bool place_alcove(Canvas *canvas, TileId block, int anchor) {
    return canvas->attempt % 4 != 2 && stamp_design(canvas, rail_as_alcove(block), anchor);
}

/* Under `connected` every block has to be pushed by some play, so none can be left where it is safe
 * for being stuck. */
static bool place_rails(Canvas *canvas, TileId block) {
    bool any = false,
         idle = !mask_any(canvas->problem->palette & (canvas->traits.plates | canvas->traits.pits));
    for (int spot = NOWHERE; idle && (spot = canvas_find(canvas, mask_of(block), spot));)
        any |= place_alcove(canvas, block, spot);
    for (int left = int_min(quota_wanted(canvas, mask_of(block)).min, PIECES_MAX);
         left > 0 &&
         (idle ? place_alcove(canvas, block, NOWHERE) : place_plate_rail(canvas, block));
         left--)
        any = true;
    return any;
}

static bool place_patterns(Canvas *canvas, const Rule *rule) {
    Grid pattern = rule_pattern(rule, canvas->problem->level);
    Turnings turnings = turnings_of(&pattern);
    /* A piece of nothing but wall and floor is mirrored with the rest of the map. */
    bool any = false, mirrored = !mask_any(mask_of_grid(&pattern) & ~mask_below(TILE_FLOOR + 1));
    for (int left = pieces_missing(canvas, rule);
         left > 0 && stamp_piece(canvas, &turnings, NOWHERE);
         left -= 1 + (mirrored ? canvas->mirrors : 0))
        any = true;
    turnings_free(&turnings);
    grid_free(&pattern);
    return any;
}

bool place_pieces(Canvas *canvas) {
    bool any = false;
    MASK_EACH (tile, canvas->brief.halls | (canvas->brief.gates & canvas->traits.pushable))
        any |= place_gatehouse(canvas, tile);
    MASK_EACH (tile, (canvas->brief.nooks | canvas->brief.halls) & ~canvas->brief.gates)
        any |= place_cells(canvas, tile);
    TileMask blocks = canvas->traits.pushable & canvas->problem->palette & ~canvas->brief.gates;
    MASK_EACH (block, mask_if(problem_find(canvas->problem, &RULE_CONNECTED.type), blocks))
        any |= place_rails(canvas, block);
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules) {
        if (dungeon_rule_is(rule, &RULE_CONTAINS) && problem_in_force(canvas->problem, rule))
            any |= place_patterns(canvas, rule);
        if (dungeon_rule_is(rule, &RULE_GUARDS) && problem_in_force(canvas->problem, rule))
            any |= build_strongrooms(canvas, rule);
    }
    return any;
}
