/* The walls and the open tiles that borders, rooms, loops and set pieces take up. */
#include "solver/kinds/dungeon/refute/census.h"
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/rules/stencil.h"

static int edge_length(const Census *census) {
    return census->area - int_max(0, census->width - 2) * int_max(0, census->height - 2);
}

static Bound edge_walls(const Census *census) {
    Bound border = census_has(census, &RULE_BORDER);
    Bound ends = census_most_of(census, mask_of(TILE_START) | mask_of(TILE_EXIT));
    return border.value ? bound_minus(bound_from(border, edge_length(census)), ends) : border;
}

/* The pins off the edge come on top of the border's. */
static void bound_border(Census *census) {
    const Grid *pins = &census->problem->pins;
    Bound walls = edge_walls(census), pinned = {.pins = true};
    for (int cell = 0; walls.value && census->least[TILE_WALL].pins && cell < census->area; cell++)
        pinned.value +=
            pins->cells[cell] == TILE_WALL && !grid_on_edge(pins, grid_point(pins, cell));
    bound_raise(&census->least[TILE_WALL], pinned.value ? bound_plus(walls, pinned) : walls);
}

/* The first such tile takes a diamond, cut by the edges, and each further one adds a tile. */
static bool refute_clearance(Census *census, const Rule *rule) {
    Bound why = fact_and(census->least[rule->tiles[0]], census_by(census, rule, 1));
    if (!why.value)
        return false;
    int reach = int_min(rule->number, census->width + census->height), tiles = 0;
    for (int y = 0; y < census->height && y <= 1 + reach; y++) {
        int half = reach - abs(y - 1);
        tiles += half < 0 ? 0 : int_min(census->width - 1, 1 + half) - int_max(0, 1 - half) + 1;
    }
    if (census->width < 3 || census->height < 3)
        return census_prove(census, why, "Every tile of a %dx%d map is on the edge.", census->width,
                            census->height);
    bound_raise(&census->open, bound_from(why, tiles));
    Bound border = edge_walls(census);
    int side = int_min(census->width, census->height);
    return border.value && side < 2 * reach + 1 && edge_length(census) - border.value <= 2 &&
           census_prove(
               census, bound_with(why, border),
               "The %s needs %d clear steps around it, and the border is nearer to every tile.",
               census_name(census, rule->tiles[0]), reach);
}

/* With half a tile of margin on each side, a room covers 15 tiles or more, and no two overlap. */
static bool refute_rooms(Census *census, const Rule *rule) {
    enum { SQUARE = ROOM_SIDE * ROOM_SIDE, WITH_MARGIN = 15 };
    Bound rooms = census_by(census, rule, rule->range.min), border = edge_walls(census);
    bool walled = mask_has(census->world.traits.solid, TILE_WALL);
    int inset = walled && border.value && edge_length(census) - border.value < ROOM_SIDE ? 2 : 0;
    int width = census->width - inset, height = census->height - inset;
    int most = int_min((width / ROOM_SIDE) * (height / ROOM_SIDE),
                       ((width + 1) * (height + 1) - 1) / WITH_MARGIN);
    if (walled)
        bound_raise(&census->open, bound_from(rooms, (int64_t)rooms.value * SQUARE));
    return census_clash(census, rooms, inset ? bound_from(border, most) : bound_of(most), "room") ||
           census_clash(census, rooms, rooms_at_most(census), "room");
}

/* With half a tile of margin, a loop's rock covers 16 tiles or more. */
static bool refute_loops(Census *census, const Rule *rule) {
    enum { WITH_MARGIN = 16 };
    const World *world = &census->world;
    Bound loops = census_by(census, rule, rule->range.min), border = edge_walls(census);
    if (loops.value == 0)
        return false;
    Bound others = census_most_of(census, world->traits.solid & ~mask_of(TILE_WALL));
    Bound rock = bound_minus(bound_from(loops, (int64_t)loops.value * LOOP_ROCK), others);
    bound_raise(&census->least[TILE_WALL], border.value ? bound_plus(rock, border) : rock);
    bool walled = mask_has(world->traits.solid, TILE_WALL);
    if (walled)
        bound_raise(&census->open,
                    bound_from(loops, WITH_MARGIN - 4 + 2 * ((int64_t)loops.value - 1)));
    int inset = walled && border.value && edge_length(census) - border.value < 3 ? 2 : 0;
    int most = int_max(0, census->width - inset - 1) * int_max(0, census->height - inset - 1) /
               WITH_MARGIN;
    return census_clash(census, loops, inset ? bound_from(border, most) : bound_of(most), "loop");
}

/* A tile can be part of as many occurrences as the turnings of the pattern have such cells. */
static bool refute_contains(Census *census, const Rule *rule) {
    if (rule->range.min == 0)
        return false;
    Grid pattern = rule_pattern(rule, census->level);
    Turnings turnings = pattern.cells ? turnings_of(&pattern) : (Turnings){0};
    int places = 0, open = 0;
    for (const Grid *form = turnings.forms; form < turnings.forms + turnings.count; form++)
        places += int_max(0, census->width - form->width + 1) *
                  int_max(0, census->height - form->height + 1);
    int anchors = places > 0 ? (rule->range.min + turnings.count - 1) / turnings.count : 0;
    MASK_EACH (tile, mask_if(places > 0, mask_of_grid(&pattern))) {
        int cells = grid_count(&pattern, tile);
        bound_raise(&census->least[tile], census_by(census, rule, int_max(cells, anchors)));
        open += tile == TILE_WALL ? 0 : cells;
    }
    bound_raise(&census->open, census_by(census, rule, open));
    bool refuted =
        places < rule->range.min &&
        census_prove(census, census_by(census, rule, 1),
                     "The pattern %s is %dx%d tiles, and fits on a %dx%d map in %d place%s.",
                     rule->word, pattern.width, pattern.height, census->width, census->height,
                     places, plural(places));
    turnings_free(&turnings);
    grid_free(&pattern);
    return refuted;
}

/* The solver would see this too, but on a large map only once the sketches have had their turn. */
static bool refute_forbidden(Census *census, const Rule *rule) {
    const Grid *pins = &census->problem->pins;
    Stencil *stencil = stencil_of(census->level, rule);
    for (int cell = 0; !census->pins.count && cell < census->area; cell++) {
        for (int i = 0; pins->cells[cell] != TILE_FREE && i < stencil->shape_count; i++) {
            Point anchor = grid_point(pins, cell);
            const Shape *shape = &stencil->shapes[i];
            if (census->pins.count || !stencil_matches(stencil, shape, pins, anchor, &(Rect){0}))
                continue;
            for (int j = 0; j < stencil->size; j++)
                VEC_PUSH(&census->pins, stencil_point(shape, j, anchor));
        }
    }
    free(stencil);
    return census->pins.count && census_prove(census, census_by(census, rule, 1),
                                              "The pins make the pattern %s at " POINT_FORMAT ".",
                                              rule->word, POINT_ARGS(census->pins.items[0]));
}

/* A dead end is floor, with three sides that are solid or off the map. */
static void bound_dead_ends(Census *census, const Rule *rule) {
    Bound ends = census_by(census, rule, rule->range.min);
    if (ends.value == 0)
        return;
    Bound others = census_most_of(census, census->world.traits.solid & ~mask_of(TILE_WALL));
    int64_t sides = 3 * (int64_t)ends.value - 2 * (census->width + census->height);
    bound_raise(&census->least[TILE_FLOOR], ends);
    bound_raise(&census->least[TILE_WALL], bound_minus(bound_from(ends, (sides + 3) / 4), others));
}

bool refute_room(Census *census) {
    bound_border(census);
    VEC_EACH (const Rule *const, each, &census->rules) {
        const Rule *rule = *each;
        if (dungeon_rule_is(rule, &RULE_DEAD_ENDS))
            bound_dead_ends(census, rule);
        if ((dungeon_rule_is(rule, &RULE_CLEARANCE) && refute_clearance(census, rule)) ||
            (dungeon_rule_is(rule, &RULE_ROOMS) && refute_rooms(census, rule)) ||
            (dungeon_rule_is(rule, &RULE_LIKE) && refute_sample(census, rule)) ||
            (dungeon_rule_is(rule, &RULE_FORBID) && refute_forbidden(census, rule)) ||
            (dungeon_rule_is(rule, &RULE_LOOPS) && refute_loops(census, rule)) ||
            (dungeon_rule_is(rule, &RULE_CONTAINS) && refute_contains(census, rule)))
            return true;
    }
    bound_rings(census);
    bound_density(census, grid_rect(&census->problem->pins), census->least);
    return refute_totals(census);
}
