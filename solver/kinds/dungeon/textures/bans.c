#include "solver/kinds/dungeon/textures/bans.h"

#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/rules/stencil.h"

/* Whatever is left out, for room or for time, is left to the solver's repair. */
enum { FACTS_MAX = 24 << 20, STENCIL_MAX = 36 };

typedef struct {
    const Problem *problem;
    const Grid *fixed;
    IntList facts;
    int begun;    /* where the ban under way begins */
    bool spoiled; /* a fixed cell keeps it from ever holding */
} Drafting;

/* Adds "this cell holds the tile", or with `is` false, that it does not. */
static void add_fact(Drafting *drafting, int cell, TileId tile, bool is) {
    TileId fixed = drafting->fixed->cells[cell];
    if (fixed != TILE_FREE || tile > TILE_FLOOR)
        drafting->spoiled |= (fixed == tile) != is;
    else
        VEC_PUSH(&drafting->facts, fact_of(cell, (tile == TILE_WALL) == is));
}

static void end_ban(Drafting *drafting) {
    IntList *facts = &drafting->facts;
    if (drafting->spoiled || facts->count == drafting->begun || facts->count > FACTS_MAX)
        facts->count = drafting->begun;
    else
        VEC_PUSH(facts, END_OF_BAN);
    drafting->begun = facts->count;
    drafting->spoiled = false;
}

static void ban_pattern(Drafting *drafting, const Rule *rule) {
    const Grid *map = drafting->fixed;
    Stencil *stencil = stencil_of(drafting->problem->level, rule);
    for (int cell = 0; stencil->size <= STENCIL_MAX && cell < grid_area(map); cell++) {
        Point anchor = grid_point(map, cell);
        if (anchor.x == 0 && job_expired(drafting->problem->job))
            break;
        for (const Shape *shape = stencil->shapes; shape < stencil->shapes + stencil->shape_count;
             shape++) {
            if (!stencil_fits(stencil, shape, map, anchor, &(Rect){0}))
                continue;
            for (int i = 0; i < stencil->size; i++)
                add_fact(drafting, grid_cell(map, stencil_point(shape, i, anchor)),
                         shape->cells[i].tile, true);
            end_ban(drafting);
        }
    }
    free(stencil);
}

/* Bans each way for a cell to hold `tile` with `count` of its four sides wall, or with `walls`
 * false, not wall. The outside counts as either. */
static void ban_sides(Drafting *drafting, int cell, TileId tile, bool walls, int count) {
    for (unsigned sides = 0; sides < 1U << DIRECTIONS; sides++) {
        if (__builtin_popcount(sides) != count)
            continue;
        add_fact(drafting, cell, tile, true);
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int beside = grid_neighbour(drafting->fixed, cell, way);
            if (sides >> way & 1 && beside >= 0)
                add_fact(drafting, beside, TILE_WALL, walls);
        }
        end_ban(drafting);
    }
}

static void ban_by_sides(Drafting *drafting) {
    const Problem *problem = drafting->problem;
    const Grid *map = drafting->fixed;
    bool thick = problem_find(problem, &RULE_THICK_WALLS.type), nooks = false;
    MASK_EACH (tile, problem->palette)
        nooks |= rule_about(problem, &RULE_NOOK, tile) != NULL;
    bool through = problem_range(problem, "dead-ends").max == 0 && !nooks;
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        TileId fixed = map->cells[cell];
        if (at.x == 0 && job_expired(problem->job))
            break;
        if (thick && !is_thin_on_purpose(&problem->level->pins, at))
            ban_sides(drafting, cell, TILE_WALL, false, 3);
        if (through)
            ban_sides(drafting, cell, TILE_FLOOR, true, 3);
        if (nooks && fixed != TILE_FREE && rule_about(problem, &RULE_NOOK, fixed))
            ban_sides(drafting, cell, fixed, false, DIRECTIONS - NOOK_WALLS + 1);
    }
}

static void index_uses(Bans *bans, int fact_count) {
    const IntList *facts = &bans->facts;
    bans->first_use = NEW(int, fact_count + 2);
    bans->uses = NEW(int, facts->count);
    int *next = bans->first_use + 1;
    VEC_EACH (const int, fact, facts)
        next[*fact + 1] += *fact != END_OF_BAN;
    for (int fact = 0; fact < fact_count; fact++)
        next[fact + 1] += next[fact];
    for (int i = 0, ban = 0; i < facts->count; i++) {
        if (facts->items[i] == END_OF_BAN)
            ban = i + 1;
        else
            bans->uses[next[facts->items[i]]++] = ban;
    }
}

Bans bans_of(const Problem *problem, const Grid *fixed) {
    Drafting drafting = {.problem = problem, .fixed = fixed};
    VEC_EACH (const Rule, rule, &problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_FORBID) && problem_in_force(problem, rule))
            ban_pattern(&drafting, rule);
    ban_by_sides(&drafting);
    Bans bans = {.facts = drafting.facts};
    index_uses(&bans, 2 * grid_area(fixed));
    return bans;
}

void bans_free(Bans *bans) {
    VEC_FREE(&bans->facts);
    free(bans->first_use);
    free(bans->uses);
}
