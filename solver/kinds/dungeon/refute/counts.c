/* What the pins, `count` and `walls` say of the tiles in the map, and in each counted rectangle. */
#include "solver/kinds/dungeon/refute/census.h"

/* The bounds for one rectangle. */
typedef struct {
    Rect rect;
    Bound *least, *most;
} Frame;

static void add_cells(Frame frame, TileMask domain, int count, bool pinned) {
    MASK_EACH (tile, mask_if(count > 0, domain)) {
        frame.most[tile].value += count;
        frame.least[tile].value += mask_is_single(domain) ? count : 0;
        frame.least[tile].pins |= pinned;
    }
}

/* Cells in a row mostly have one domain, so they are taken in runs. */
static void count_domains(const Census *census, Frame frame) {
    const Problem *problem = census->problem;
    TileMask run = NO_TILES;
    int length = 0;
    bool any_pins = false;
    for (int y = frame.rect.first.y; y <= frame.rect.last.y; y++) {
        for (int x = frame.rect.first.x; x <= frame.rect.last.x; x++) {
            int cell = y * census->width + x;
            if (problem->pins.cells[cell] != TILE_FREE) {
                add_cells(frame, problem_domain(problem, cell), 1, any_pins = true);
            } else if (mask_equal(problem->domains[cell], run)) {
                length++;
            } else {
                add_cells(frame, run, length, false);
                run = problem->domains[cell];
                length = 1;
            }
        }
    }
    add_cells(frame, run, length, false);
    MASK_EACH (tile, census->world.palette)
        frame.most[tile].pins = any_pins;
}

static bool is_tally(const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_COUNT) || dungeon_rule_is(rule, &RULE_WALLS);
}

static Rect region_of(const Census *census, const Rule *rule) {
    return rects_shared(count_region(rule, &census->problem->pins),
                        grid_rect(&census->problem->pins));
}

static Range range_of(const Census *census, const Rule *rule) {
    return dungeon_rule_is(rule, &RULE_WALLS) ? walls_in_tiles(rule, &census->problem->pins)
                                              : rule->range;
}

/* What a rule says of the part of its region that lies in the frame. */
static void count_part(const Census *census, const Rule *rule, Rect frame, Bound *least,
                       Bound *most) {
    Rect region = region_of(census, rule);
    int inside = rect_area(rects_shared(region, frame));
    Range range = range_of(census, rule);
    *least = census_by(census, rule, range.min - (rect_area(region) - inside));
    *most =
        census_by(census, rule, (int64_t)int_min(range.max, inside) + rect_area(frame) - inside);
}

/* Rules whose regions don't overlap add up. They are taken greedily, from the `first`. */
static void count_disjoint(const Census *census, int first, Frame frame) {
    TileId tile = census->rules.items[first]->tiles[0];
    Bound least = bound_of(0), most = bound_of(rect_area(frame.rect));
    VEC(Rect) taken = {0};
    for (int i = first; i < census->rules.count; i++) {
        const Rule *rule = census->rules.items[i];
        bool apart = is_tally(rule) && rule->tiles[0] == tile && (i == first || rule->has_region);
        for (int j = 0; apart && j < taken.count; j++)
            apart = rect_area(rects_shared(taken.items[j], region_of(census, rule))) == 0;
        if (!apart)
            continue;
        VEC_PUSH(&taken, region_of(census, rule));
        Bound own_least, own_most;
        count_part(census, rule, frame.rect, &own_least, &own_most);
        least = own_least.value ? bound_plus(least, own_least) : least;
        if (own_most.value < rect_area(frame.rect))
            most = bound_minus(most, bound_minus(bound_of(rect_area(frame.rect)), own_most));
    }
    bound_raise(&frame.least[tile], least);
    bound_lower(&frame.most[tile], most);
    VEC_FREE(&taken);
}

static bool clash_of_tile(Census *census, Frame frame, TileId tile) {
    if (frame.least[tile].value <= frame.most[tile].value)
        return false;
    const char *name = census_name(census, tile);
    if (!mask_has(census->world.palette, tile))
        return census_prove(census, frame.least[tile],
                            "No %s may be placed, and one is needed: pin it, or add `count %s 1`.",
                            name, name);
    char *noun = string_printf("%s tile", name);
    census_clash(census, frame.least[tile], frame.most[tile], noun);
    free(noun);
    return true;
}

static bool clash_of_open_tiles(Census *census, Frame frame, Bound open) {
    Bound room = bound_minus(bound_of(rect_area(frame.rect)), frame.least[TILE_WALL]);
    int pinned = 0;
    for (int y = frame.rect.first.y; open.value > room.value && y <= frame.rect.last.y; y++) {
        for (int x = frame.rect.first.x; x <= frame.rect.last.x; x++) {
            TileId pin = grid_get(&census->problem->pins, (Point){x, y});
            pinned += pin != TILE_FREE && pin != TILE_WALL;
        }
    }
    if (!open.pins || 2 * pinned < open.value)
        return census_clash(census, open, room, "open tile");
    text_printf(census->cause, "%d tile%s pinned open", pinned, pinned == 1 ? " is" : "s are");
    if (pinned <= room.value)
        text_printf(census->cause, ", and the rules need %d more", open.value - pinned);
    text_add(census->cause, "; ");
    return census_prove_room(census, open, room);
}

static bool clash_in_frame(Census *census, Frame frame, Bound open) {
    Bound area = bound_of(rect_area(frame.rect)), others = bound_of(0), most = bound_of(0);
    MASK_EACH (tile, census->world.palette) {
        others = tile != TILE_WALL && frame.least[tile].value
                     ? bound_plus(others, frame.least[tile])
                     : others;
        most = bound_plus(most, frame.most[tile]);
    }
    bound_raise(&open, others);
    if (frame.least[TILE_WALL].value <= area.value &&
        (frame.least[TILE_WALL].rules || !open.rules) && clash_of_open_tiles(census, frame, open))
        return true;
    for (int tile = 0; tile < census->level->tiles.count; tile++)
        if (clash_of_tile(census, frame, (TileId)tile))
            return true;
    return clash_of_open_tiles(census, frame, open) ||
           (most.value < area.value &&
            census_prove(census, most,
                         "The counts allow %d tile%s in all, and there are %d to fill.", most.value,
                         plural(most.value), area.value));
}

bool refute_totals(Census *census) {
    return clash_in_frame(census,
                          (Frame){grid_rect(&census->problem->pins), census->least, census->most},
                          census->open);
}

static void fill_frame(const Census *census, Frame frame) {
    count_domains(census, frame);
    for (int i = 0; i < census->rules.count; i++)
        if (is_tally(census->rules.items[i]))
            count_disjoint(census, i, frame);
}

/* What the whole map may have bounds a part of it, and the other way round. */
static bool refute_region(Census *census, Rect region) {
    Bound least[LIMIT_TILES] = {0}, most[LIMIT_TILES] = {0};
    Frame frame = {region, least, most};
    fill_frame(census, frame);
    if (rect_area(region) > 0)
        bound_density(census, region, least);
    Bound all = bound_of(0);
    MASK_EACH (tile, census->world.palette) {
        bound_lower(&most[tile], census->most[tile]);
        all = bound_plus(all, most[tile]);
    }
    MASK_EACH (tile, census->world.palette)
        bound_raise(&census->least[tile],
                    bound_from(all, rect_area(region) - (all.value - most[tile].value)));
    return clash_in_frame(census, frame, bound_of(0));
}

/* A level has one start, and what it takes to win. */
static bool refute_ends(Census *census) {
    const World *world = &census->world;
    TileMask starts = world->traits.starts & world->palette;
    TileMask ends = tiles_to_win(&census->level->tiles, &world->traits) & world->palette;
    if (mask_is_single(starts))
        bound_raise(&census->least[mask_first(starts)], bound_of(1));
    MASK_EACH (start, starts)
        bound_lower(&census->most[start], bound_of(1));
    if (mask_is_single(ends) && world->win != WIN_NONE)
        bound_raise(&census->least[mask_first(ends)], bound_of(1));
    return world->win == WIN_GOALS && !mask_any(ends) &&
           census_prove(census, bound_of(0),
                        "`win goals` needs a goal, but none may be placed: pin or count one, as in "
                        "`count boss 1`.");
}

bool refute_counts(Census *census) {
    enum { REGIONS_MAX = 16 }; /* the work grows with their cube */
    fill_frame(census, (Frame){grid_rect(&census->problem->pins), census->least, census->most});
    if (refute_totals(census) || refute_ends(census))
        return true;
    int regions = 0;
    CENSUS_EACH(rule, census, &RULE_COUNT)
    if (rule->has_region && regions++ < REGIONS_MAX &&
        refute_region(census, region_of(census, rule)))
        return true;
    return false;
}
