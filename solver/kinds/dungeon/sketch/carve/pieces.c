#include "solver/kinds/dungeon/sketch/carve/pieces.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/gatehouse.h"
#include "solver/kinds/dungeon/sketch/carve/rails.h"

enum { PLACES_TRIED = 24, PIECE_MARGIN = 3, PIECES_MAX = 256 };
enum { RISK_OF_BREACH = 100 }; /* what a place costs at which a piece may break a rule */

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

static bool overlaps_its_image(const Canvas *canvas, Rect rect) {
    rect = rects_shared(rect, canvas_rect(canvas));
    for (int mirror = 0; mirror < canvas->mirrors; mirror++) {
        int first = canvas_image(canvas, canvas_spot(canvas, rect.first), mirror),
            last = canvas_image(canvas, canvas_spot(canvas, rect.last), mirror);
        if (rects_overlap(rect,
                          rect_between(canvas_point(canvas, first), canvas_point(canvas, last))))
            return true;
    }
    return false;
}

/* What is in the way of a piece there, or FAR if it can't be. One that pins have begun is best. */
static int misfit(const Canvas *canvas, const Grid *piece, Point corner) {
    Rect rect = {corner, {corner.x + piece->width - 1, corner.y + piece->height - 1}};
    Rect around = rects_shared(rect_padded(rect, PIECE_MARGIN), canvas_rect(canvas));
    int cost = 2 * (!canvas_contains(canvas, rect.first, PIECE_MARGIN + 1) ||
                    !canvas_contains(canvas, rect.last, PIECE_MARGIN + 1));
    cost += overlaps_its_image(canvas, rect) ? RISK_OF_BREACH : 0;
    for (Point at = around.first; at.y <= around.last.y; at.y++) {
        for (at.x = around.first.x; at.x <= around.last.x; at.x++) {
            int spot = canvas_spot(canvas, at);
            TileId tile = rect_contains(rect, at)
                              ? grid_get(piece, (Point){at.x - corner.x, at.y - corner.y})
                              : TILE_FREE;
            if (tile == TILE_FREE)
                cost += canvas->holds[spot] >= SHAPED && is_open(canvas, spot);
            else if (canvas->holds[spot] < SHAPED ||
                     (canvas->holds[spot] == SHAPED && canvas->tiles[spot] == TILE_FLOOR &&
                      tile != TILE_WALL))
                cost += tile > TILE_FLOOR && !quota_permits(canvas, NULL, tile, spot)
                            ? RISK_OF_BREACH
                            : 0;
            else if (canvas->tiles[spot] != tile)
                return FAR;
            else
                cost -= canvas->holds[spot] == FIXED && tile > TILE_FLOOR ? 4 * PIECE_MARGIN : 0;
        }
    }
    return cost;
}

static void stamp(Canvas *canvas, const Grid *piece, Point corner) {
    for (int cell = 0; cell < grid_area(piece); cell++) {
        Point at = grid_point(piece, cell);
        at = (Point){corner.x + at.x, corner.y + at.y};
        if (piece->cells[cell] == TILE_FREE || !canvas_contains(canvas, at, 0))
            continue;
        int spot = canvas_spot(canvas, at);
        if (piece->cells[cell] == TILE_WALL)
            canvas_shape(canvas, spot, TILE_WALL, SHAPED);
        else
            canvas_place(canvas, spot, piece->cells[cell]);
        canvas->holds[spot] = FIXED;
    }
}

static bool place_piece(Canvas *canvas, const Turnings *turnings) {
    const Grid *best = NULL;
    Point best_corner = {0};
    int least = FAR;
    for (int try = 0; try < (best ? PLACES_TRIED : canvas->size) && least > 0; try++) {
        const Grid *piece = &turnings->forms[random_below(canvas->random, turnings->count)];
        if (piece->width > canvas->width || piece->height > canvas->height)
            continue;
        Point corner = {random_below(canvas->random, canvas->width - piece->width + 1), 0};
        corner.y = random_below(canvas->random, canvas->height - piece->height + 1);
        int cost = misfit(canvas, piece, corner);
        if (cost < least) {
            best = piece;
            best_corner = corner;
            least = cost;
        }
        if (try % PLACES_TRIED == 0 && job_expired(canvas->problem->job))
            break;
    }
    if (best)
        stamp(canvas, best, best_corner);
    return best;
}

/* The edge of the map will do for a wall. */
static bool lies_on_map(const Canvas *canvas, const Grid *piece, Point corner) {
    for (int cell = 0; cell < grid_area(piece); cell++) {
        Point at = grid_point(piece, cell);
        if (piece->cells[cell] != TILE_WALL && piece->cells[cell] != TILE_FREE &&
            !canvas_contains(canvas, (Point){corner.x + at.x, corner.y + at.y}, 0))
            return false;
    }
    return true;
}

/* Around a tile of the piece that is on the map already. */
static bool place_around(Canvas *canvas, const Turnings *turnings, int spot) {
    for (int i = 0, first = random_below(canvas->random, turnings->count); i < turnings->count;
         i++) {
        const Grid *piece = &turnings->forms[(first + i) % turnings->count];
        Point at = canvas_point(canvas, spot),
              own = grid_point(piece, grid_find(piece, canvas->tiles[spot]));
        Point corner = {at.x - own.x, at.y - own.y};
        if (lies_on_map(canvas, piece, corner) && misfit(canvas, piece, corner) < FAR) {
            stamp(canvas, piece, corner);
            return true;
        }
    }
    return false;
}

/* Around the `anchor`, or anywhere if that is NOWHERE. It frees the piece. */
static bool place_design(Canvas *canvas, Grid piece, int anchor) {
    if (!piece.cells)
        return false;
    Turnings turnings = turnings_of(&piece);
    bool placed = anchor ? place_around(canvas, &turnings, anchor) : place_piece(canvas, &turnings);
    turnings_free(&turnings);
    grid_free(&piece);
    return placed;
}

/* From then on its tile is a gate, for the plan to lead the way through. Some sketches go
 * without, for a lock elsewhere may keep the order as well. */
static bool place_gatehouse(Canvas *canvas, TileId tile) {
    if (canvas->attempt % 4 == 3)
        return false;
    Grid piece = mask_has(canvas->traits.pushable, tile) ? rail_as_gate(canvas, tile)
                                                         : gatehouse_design(canvas, tile);
    bool placed = place_design(canvas, piece, canvas_find(canvas, mask_of(tile), NOWHERE));
    canvas->brief.gates |= mask_if(placed, mask_of(tile));
    return placed;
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
           place_design(canvas, rail_to_plate(canvas, buffer, block, plates->tiles[0]), anchor);
}

/* Some sketches go without, and leave the blocks to any wall that will do. */
static bool place_alcove(Canvas *canvas, TileId block, int anchor) {
    return canvas->attempt % 4 != 2 && place_design(canvas, rail_as_alcove(block), anchor);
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

bool place_pieces(Canvas *canvas) {
    bool any = false;
    MASK_EACH (tile, canvas->brief.halls | (canvas->brief.gates & canvas->traits.pushable))
        any |= place_gatehouse(canvas, tile);
    TileMask blocks = canvas->traits.pushable & canvas->problem->palette & ~canvas->brief.gates;
    MASK_EACH (block, mask_if(problem_find(canvas->problem, &RULE_CONNECTED.type), blocks))
        any |= place_rails(canvas, block);
    VEC_EACH (const Rule, rule, &canvas->problem->level->rules) {
        if (!dungeon_rule_is(rule, &RULE_CONTAINS) || !problem_in_force(canvas->problem, rule))
            continue;
        Grid pattern = rule_pattern(rule, canvas->problem->level);
        Turnings turnings = turnings_of(&pattern);
        /* A piece of nothing but wall and floor is mirrored with the rest of the map. */
        bool mirrored = !mask_any(mask_of_grid(&pattern) & ~mask_below(TILE_FLOOR + 1));
        for (int left = pieces_missing(canvas, rule); left > 0 && place_piece(canvas, &turnings);
             left -= 1 + (mirrored ? canvas->mirrors : 0))
            any = true;
        turnings_free(&turnings);
        grid_free(&pattern);
    }
    return any;
}
