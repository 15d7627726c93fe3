/* What other rules call for, and the sample of a `like` rule does not have. */
#include "solver/kinds/dungeon/refute/census.h"
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/rules/windows.h"

static bool is_solid(const Windows *windows, uint64_t bits, Point at) {
    int side = windows->side;
    return at.x >= 0 && at.y >= 0 && at.x < side && at.y < side && bits >> (at.y * side + at.x) & 1;
}

/* Some window of the map holds a tile together with all that is beside it. */
static bool has_nook(const Windows *windows) {
    for (int i = 0; i < windows->count * windows->side * windows->side; i++) {
        uint64_t bits = windows->items[i % windows->count].bits;
        Point at = {i / windows->count % windows->side, i / windows->count / windows->side};
        int walls = 0;
        for (Direction way = NORTH; way < DIRECTIONS; way++)
            walls += is_solid(windows, bits, point_step(at, way));
        if (walls >= NOOK_WALLS && !is_solid(windows, bits, at))
            return true;
    }
    return false;
}

static bool has_room(const Windows *windows) {
    int side = windows->side;
    uint64_t row = (1U << ROOM_SIDE) - 1, square = row | row << side | row << 2 * side;
    for (int i = 0; i < windows->count; i++)
        for (int y = 0; y + ROOM_SIDE <= side; y++)
            for (int x = 0; x + ROOM_SIDE <= side; x++)
                if (!(windows->items[i].bits & square << (y * side + x)))
                    return true;
    return false;
}

static bool refute_wish(Census *census, const Rule *like, const Windows *windows,
                        const Rule *rule) {
    TileId tile = rule->tiles[0];
    Bound both = bound_with(census_by(census, like, 1), census_by(census, rule, 1));
    Bound placed = fact_and(both, census->least[tile]);
    bool open = placed.value && tile != TILE_WALL;
    if (dungeon_rule_is(rule, &RULE_NOOK) && open && !has_nook(windows))
        return census_prove(
            census, placed,
            "The pattern %s has no dead end one tile wide, as the %s needs for its nook.",
            like->word, census_name(census, tile));
    if (dungeon_rule_is(rule, &RULE_CLEARANCE) && open && rule->number >= 2 && !has_room(windows))
        return census_prove(
            census, placed,
            "The pattern %s has no open square of 3x3 tiles, as the %s needs around it.",
            like->word, census_name(census, tile));
    return dungeon_rule_is(rule, &RULE_ROOMS) && rule->range.min > 0 && !has_room(windows) &&
           census_prove(
               census, both,
               "The pattern %s has no open square of 3x3 tiles, so no room can be like it.",
               like->word);
}

bool refute_sample(Census *census, const Rule *like) {
    int side = like->number;
    if (side > census->width || side > census->height)
        return false;
    Windows *windows = windows_of(census->level, like);
    bool refuted =
        windows->count == 0 &&
        census_prove(census, census_by(census, like, 1),
                     "The pattern %s has no whole window of %dx%d tiles.", like->word, side, side);
    bool readable = side >= 3 && mask_equal(census->world.palette & census->world.traits.solid,
                                            mask_of(TILE_WALL));
    VEC_EACH (const Rule *const, rule, &census->rules)
        refuted = refuted || (readable && refute_wish(census, like, windows, *rule));
    free(windows);
    return refuted;
}
