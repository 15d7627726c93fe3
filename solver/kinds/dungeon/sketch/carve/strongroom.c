#include "solver/kinds/dungeon/sketch/carve/strongroom.h"

#include "solver/kinds/dungeon/sketch/canvas/quota.h"
#include "solver/kinds/dungeon/sketch/carve/stamp.h"

enum { FIRST_ATTEMPTS = 2, LONGEST_REACH = 12, USUAL_HOARD = 3, ROOMS_MAX = 64 };

/* The floor behind the doorway: so many tiles to either side of it, and so many deep. */
typedef struct {
    int half, depth;
} Chamber;

static int area_of(Chamber chamber) {
    return (2 * chamber.half + 1) * chamber.depth;
}

/* As near to square as may be, and with floor between the wards if the guard's reach allows. */
static Chamber chamber_for(const Canvas *canvas, const Rule *rule, int wards) {
    int reach = int_min(rule->number, LONGEST_REACH);
    Chamber chamber = {0, int_min(reach, 2)};
    if (mask_has(canvas->brief.nooks, rule->tiles[1]))
        return chamber;
    while (chamber.half + chamber.depth < reach &&
           area_of(chamber) < int_max(2 * wards, canvas->small ? 0 : 9))
        if (2 * chamber.half < chamber.depth)
            chamber.half++;
        else
            chamber.depth++;
    return chamber;
}

/* From the back, on every other tile, and then on those between. */
static void lay_wards(Grid *piece, Chamber chamber, TileId ward, int wards) {
    int width = 2 * chamber.half + 1;
    for (int i = 0; i < area_of(chamber); i++) {
        int place = 2 * i < area_of(chamber) ? 2 * i : 2 * (i - (area_of(chamber) + 1) / 2) + 1;
        grid_set(piece, (Point){1 + place % width, 1 + place / width},
                 i < wards ? ward : TILE_FLOOR);
    }
}

/* Around the ward at `anchor`, or anywhere if that is NOWHERE. */
static bool build(Canvas *canvas, const Rule *rule, int wards, int anchor) {
    TileId ward = rule->tiles[1];
    int clearance = brief_clearance(canvas->problem, ward);
    Chamber chamber =
        clearance ? (Chamber){clearance, 2 * clearance + 1} : chamber_for(canvas, rule, wards);
    Grid piece = grid_new(2 * chamber.half + 3, chamber.depth + 3, TILE_WALL);
    int middle = 1 + chamber.half;
    for (int x = 0; x < piece.width; x++)
        grid_set(&piece, (Point){x, piece.height - 1}, x == middle ? TILE_FLOOR : TILE_FREE);
    grid_set(&piece, (Point){middle, 1 + chamber.depth}, rule->tiles[0]);
    wards = mask_has(canvas->brief.nooks, ward) ? 1 : wards;
    lay_wards(&piece, chamber, ward, clearance ? 0 : wards);
    if (clearance)
        grid_set(&piece, (Point){middle, middle}, ward);
    return stamp_design(canvas, piece, anchor);
}

static bool is_called_for(const Canvas *canvas, const Rule *rule) {
    const Brief *brief = &canvas->brief;
    const Traits *traits = &canvas->traits;
    TileMask guard = mask_of(rule->tiles[0]), ward = mask_of(rule->tiles[1]);
    TileMask unfit = ~canvas->problem->palette | mask_below(TILE_FLOOR + 1) | traits->blocking |
                     traits->starts | traits->pushable | traits->warping;
    int clearance = brief_clearance(canvas->problem, rule->tiles[1]);
    if (rule->number <= clearance || 2 * clearance >= int_min(canvas->width, canvas->height) ||
        mask_equal(guard, ward) || mask_any((guard | ward) & unfit) ||
        mask_any(guard & (brief->nooks | brief->halls | brief->final | traits->exits)) ||
        mask_any(ward & brief->gates))
        return false;
    if (canvas->attempt >= FIRST_ATTEMPTS)
        return canvas->attempt % 2 == 0;
    return mask_any(guard & (~traits->inert | brief->rewards)) ||
           quota_wanted(canvas, guard).max < quota_wanted(canvas, ward).min;
}

bool build_strongrooms(Canvas *canvas, const Rule *guards) {
    if (!is_called_for(canvas, guards))
        return false;
    TileMask guard = mask_of(guards->tiles[0]), ward = mask_of(guards->tiles[1]);
    IntList pinned = {0};
    for (int spot = NOWHERE; (spot = canvas_find(canvas, ward, spot));)
        VEC_PUSH(&pinned, spot);
    int built = 0;
    for (int posts; built < ROOMS_MAX && (posts = quota_wanted(canvas, guard).max) > 0; built++) {
        int anchor = built < pinned.count ? pinned.items[built] : NOWHERE;
        int missing = quota_wanted(canvas, ward).min;
        int share = int_max((missing + posts - 1) / posts, int_min(missing, USUAL_HOARD));
        if ((!anchor && !missing) || !build(canvas, guards, share + !!anchor, anchor))
            break;
    }
    VEC_FREE(&pinned);
    return built > 0;
}
