#include "solver/kinds/dungeon/sketch/carve/stamp.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"

enum { PLACES_TRIED = 24, RISKY_PLACES_TRIED = 1000, PIECE_MARGIN = 3 };
enum { RISK_OF_BREACH = 100 }; /* what a place costs at which a piece may break a rule */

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

static TileId piece_tile(const Grid *piece, Point at) {
    return grid_get(piece, at) == PIECE_ENTRY ? TILE_FLOOR : grid_get(piece, at);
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
                              ? piece_tile(piece, (Point){at.x - corner.x, at.y - corner.y})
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
            canvas_place(canvas, spot, piece_tile(piece, grid_point(piece, cell)));
        if (piece->cells[cell] == PIECE_ENTRY)
            VEC_PUSH(&canvas->entries, spot);
        canvas->holds[spot] = FIXED;
    }
}

/* The worse the best place so far, the longer the search goes on. */
static int tries_for(const Canvas *canvas, int cost) {
    return cost < RISK_OF_BREACH ? PLACES_TRIED
           : cost < FAR          ? int_min(RISKY_PLACES_TRIED, canvas->size)
                                 : canvas->size;
}

static bool place_anywhere(Canvas *canvas, const Turnings *turnings) {
    const Grid *best = NULL;
    Point best_corner = {0};
    int least = FAR;
    for (int try = 0; try < tries_for(canvas, least) && least > 0; try++) {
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

bool stamp_piece(Canvas *canvas, const Turnings *turnings, int anchor) {
    return anchor ? place_around(canvas, turnings, anchor) : place_anywhere(canvas, turnings);
}

bool stamp_design(Canvas *canvas, Grid piece, int anchor) {
    if (!piece.cells)
        return false;
    Turnings turnings = turnings_of(&piece);
    bool placed = stamp_piece(canvas, &turnings, anchor);
    turnings_free(&turnings);
    grid_free(&piece);
    return placed;
}
