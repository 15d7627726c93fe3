/* Room for the tiles that rules give surroundings of their own. The tiles come later. */
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/textures/passes.h"
#include "solver/play/traits.h"

enum { TRIES = 30, SPARE = 3 /* so that whoever places the tiles has a choice */ };

/* How many of the tile the `count` rules ask for, beyond those in `given`. */
static int lacking(const Problem *problem, const Grid *given, TileId tile) {
    int least = 0;
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_COUNT) && rule->tiles[0] == tile &&
            problem_in_force(problem, rule))
            least = int_max(least, int_min(rule->range.min, grid_area(given)));
    return int_max(0, least - grid_count(given, tile));
}

int nooks_needed(const Problem *problem) {
    int count = 0;
    MASK_EACH (tile, problem->palette)
        count += rule_about(problem, &RULE_NOOK, tile) ? lacking(problem, &problem->pins, tile) : 0;
    return count;
}

/* Both are false if the feature would not lie on the map. */
static bool nook_facts(const Grid *map, int cell, Direction mouth, IntList *facts) {
    VEC_PUSH(facts, fact_of(cell, false));
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        int beside = grid_neighbour(map, cell, way);
        if (beside < 0 && way != mouth)
            return false;
        if (beside >= 0)
            VEC_PUSH(facts, fact_of(beside, way != mouth));
    }
    return facts->count == 1 + DIRECTIONS;
}

static bool clearing_facts(const Grid *map, int cell, int radius, IntList *facts) {
    Point middle = grid_point(map, cell);
    for (int y = int_max(0, middle.y - radius); y <= int_min(map->height - 1, middle.y + radius);
         y++) {
        int reach = radius - abs(y - middle.y);
        for (int x = int_max(0, middle.x - reach); x <= int_min(map->width - 1, middle.x + reach);
             x++)
            VEC_PUSH(facts, fact_of(grid_cell(map, (Point){x, y}), false));
    }
    return !grid_on_edge(map, middle);
}

static int count_untrue(const Weave *weave, const IntList *facts) {
    int count = 0;
    VEC_EACH (const int, fact, facts) {
        int cell = fact_cell(*fact);
        bool untrue = weave->cells.cells[cell] != fact_is_solid(*fact);
        count += untrue * (weave->held[cell] ? facts->count : 1);
    }
    weave->problem->steps += facts->count;
    return count;
}

/* Of a few places by lot, takes the one that is nearest to being the feature already. `radius` is
 * that of a clearing, or -1 for a nook. */
static void choose_place(Weave *weave, TileId tile, int radius, IntList *best) {
    enum { PLACES = 60 };
    IntList facts = {0};
    int least = INT32_MAX;
    best->count = 0;
    for (int i = 0; i < PLACES && least; i++) {
        int cell = random_below(weave->random, grid_area(&weave->cells));
        Direction mouth = (Direction)random_below(weave->random, DIRECTIONS);
        facts.count = 0;
        if (weave->held[cell] || !mask_has(weave->problem->domains[cell], tile) ||
            !(radius < 0 ? nook_facts(&weave->cells, cell, mouth, &facts)
                         : clearing_facts(&weave->cells, cell, radius, &facts)))
            continue;
        int untrue = count_untrue(weave, &facts);
        if (untrue < least) {
            least = untrue;
            VEC_FREE(best);
            VEC_COPY(best, &facts);
        }
    }
    VEC_FREE(&facts);
}

static void make_features(Weave *weave, TileId tile, int radius, int count) {
    IntList facts = {0};
    for (int tries = TRIES * count; count > 0 && tries > 0 && !job_expired(weave->problem->job);
         tries--) {
        choose_place(weave, tile, radius, &facts);
        if (!try_facts(weave, &facts, 0, &(Rect){0}))
            continue;
        weave_keep(weave);
        VEC_EACH (const int, fact, &facts)
            weave->held[fact_cell(*fact)] = true;
        count--;
    }
    VEC_FREE(&facts);
}

void add_features(Weave *weave) {
    enum { CELLS_PER_SPARE = 300 };
    const Problem *problem = weave->problem;
    int spare = int_min(SPARE, grid_area(weave->fixed) / CELLS_PER_SPARE);
    bool few_dead_ends = problem_range(problem, "dead-ends").max < RANGE_OPEN;
    MASK_EACH (tile, problem->palette) {
        const Rule *clearance = rule_about(problem, &RULE_CLEARANCE, tile);
        int count = lacking(problem, weave->fixed, tile);
        if (count && clearance)
            make_features(weave, tile, int_min(clearance->number, LIMIT_SIDE), count + spare / 2);
        else if (count && rule_about(problem, &RULE_NOOK, tile))
            make_features(weave, tile, -1, count + (few_dead_ends ? 0 : spare));
    }
}

/* Onto the axes of symmetry, where the map has a middle column or row. */
static Point onto_axes(const Rule *symmetry, const Grid *map, Point at) {
    Point images[3];
    for (int i = mirror_images(symmetry, map, at, images); i-- > 0;) {
        at.x = images[i].x != at.x && map->width % 2 ? map->width / 2 : at.x;
        at.y = images[i].y != at.y && map->height % 2 ? map->height / 2 : at.y;
    }
    return at;
}

/* The mirror image of a clearing needs a tile in its middle too: any that can lie anywhere. */
static void fill_images(const Problem *problem, const Rule *symmetry, Point at, Grid *fixed) {
    Traits traits = traits_of(&problem->level->tiles);
    TileMask fillers =
        problem->palette & traits.free & ~traits.starts & ~traits.exits & ~mask_of(TILE_FLOOR);
    Point images[3];
    for (int i = mirror_images(symmetry, fixed, at, images); i-- > 0;)
        MASK_EACH (tile, fillers & problem->domains[grid_cell(fixed, images[i])])
            if (grid_get(fixed, images[i]) == TILE_FREE && lacking(problem, fixed, tile) &&
                !rule_about(problem, &RULE_NOOK, tile))
                grid_set(fixed, images[i], tile);
}

/* Not so near to the edge that a border, or the thickness of a wall, would be in the way. */
static bool fix_hall(const Problem *problem, Random *random, TileId tile, int radius, Grid *fixed) {
    int margin = int_min(radius + 1, (int_min(fixed->width, fixed->height) - 1) / 2);
    const Rule *symmetry = problem_find(problem, &RULE_SYMMETRY.type);
    for (int try = 0; try < TRIES; try++) {
        Point at = {random_between(random, margin, fixed->width - 1 - margin), 0};
        at.y = random_between(random, margin, fixed->height - 1 - margin);
        at = symmetry && try == 0 ? onto_axes(symmetry, fixed, at) : at;
        if (grid_get(fixed, at) == TILE_FREE &&
            mask_has(problem->domains[grid_cell(fixed, at)], tile) &&
            !has_tile_near(fixed, at, TILE_WALL, radius)) {
            grid_set(fixed, at, tile);
            if (symmetry)
                fill_images(problem, symmetry, at, fixed);
            return true;
        }
    }
    return false;
}

void fix_halls(const Problem *problem, Random *random, Grid *fixed) {
    MASK_EACH (tile, problem->palette & ~mask_below(TILE_FLOOR + 1)) {
        const Rule *clearance = rule_about(problem, &RULE_CLEARANCE, tile);
        for (int left = clearance ? lacking(problem, fixed, tile) : 0;
             left > 0 && !job_expired(problem->job) &&
             fix_hall(problem, random, tile, int_min(clearance->number, LIMIT_SIDE), fixed);)
            left--;
    }
}

void clear_around_pins(const Problem *problem, Grid *fixed) {
    IntList facts = {0};
    MASK_EACH (tile, problem->palette) {
        const Rule *clearance = rule_about(problem, &RULE_CLEARANCE, tile);
        for (int cell = 0; clearance && cell < grid_area(fixed); cell++)
            if (fixed->cells[cell] == tile && tile != TILE_FLOOR) {
                facts.count = 0;
                clearing_facts(fixed, cell, int_min(clearance->number, LIMIT_SIDE), &facts);
                VEC_EACH (const int, fact, &facts)
                    if (fixed->cells[fact_cell(*fact)] == TILE_FREE)
                        fixed->cells[fact_cell(*fact)] = TILE_FLOOR;
            }
    }
    VEC_FREE(&facts);
}
