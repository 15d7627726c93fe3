#include "solver/kinds/dungeon/textures/textures.h"

#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/rules/stencil.h"
#include "solver/kinds/dungeon/textures/passes.h"

enum { ROUNDS = 8, STUBBORN_ROUNDS = 60 };
enum { FIRST_BLENDING = 900, SECOND_BLENDING = 600 }; /* before and after the pieces are joined */

/* Whether a pattern is forbidden that is in all solid rock, for TILE_WALL, or in every room. */
static bool forbids_plain(const Problem *problem, TileId tile) {
    enum { ROOM_AREA = 9 };
    bool plain = false;
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!dungeon_rule_is(rule, &RULE_FORBID) || !problem_in_force(problem, rule))
            continue;
        Stencil *stencil = stencil_of(problem->level, rule);
        plain |= mask_equal(stencil->tiles, mask_of(tile)) &&
                 (tile == TILE_WALL || stencil->size <= ROOM_AREA);
        free(stencil);
    }
    return plain;
}

/* Other patterns get every second attempt, once rooms have often broken them. */
bool texture_suits(const Problem *problem, int attempt) {
    enum { MISSES = 12 };
    VEC_EACH (const Rule, rule, &problem->level->rules) {
        if (!problem_in_force(problem, rule))
            continue;
        bool missed = problem->demands[problem_index(problem, rule)].misses >= MISSES;
        if (dungeon_rule_is(rule, &RULE_LIKE) ||
            (dungeon_rule_is(rule, &RULE_FORBID) && missed && attempt % 2))
            return true;
    }
    return forbids_plain(problem, TILE_WALL) || forbids_plain(problem, TILE_FLOOR);
}

static void fix_tile(Grid *fixed, Point at, TileId tile) {
    if (grid_contains(fixed, at) && grid_get(fixed, at) == TILE_FREE)
        grid_set(fixed, at, tile);
}

static void fix_ends(const Problem *problem, Random *random, Grid *fixed) {
    Point corner;
    bool corners = problem_find(problem, &RULE_CORNERS.type);
    for (int end = TILE_START; corners && end <= TILE_EXIT; end++)
        if (corner_of(problem->level, (TileId)end, &corner) && grid_find(fixed, (TileId)end) < 0)
            fix_tile(fixed, corner, (TileId)end);
    if (!problem_find(problem, &RULE_OPPOSITE_EDGES.type) || grid_find(fixed, TILE_START) >= 0 ||
        grid_find(fixed, TILE_EXIT) >= 0)
        return;
    bool across = random_percent(random, 50), swapped = random_percent(random, 50);
    int side = across ? fixed->height : fixed->width;
    int along = side > 2 ? random_between(random, 1, side - 2) : 0;
    Point first = across ? (Point){0, along} : (Point){along, 0};
    fix_tile(fixed, first, swapped ? TILE_EXIT : TILE_START);
    fix_tile(fixed, (Point){fixed->width - 1 - first.x, fixed->height - 1 - first.y},
             swapped ? TILE_START : TILE_EXIT);
}

/* The pins, and what the rules make of them before any choice. For the caller to free. */
static Grid find_fixed(const Problem *problem, Random *random, const Grid *given) {
    Grid fixed = grid_copy(given);
    const Rule *symmetry = problem_find(problem, &RULE_SYMMETRY.type);
    bool border = problem_find(problem, &RULE_BORDER.type);
    fix_ends(problem, random, &fixed);
    if (forbids_plain(problem, TILE_FLOOR))
        fix_halls(problem, random, &fixed);
    clear_around_pins(problem, &fixed);
    for (int cell = 0; cell < grid_area(&fixed); cell++) {
        Point at = grid_point(&fixed, cell), images[3];
        if (border && grid_on_edge(&fixed, at))
            fix_tile(&fixed, at, TILE_WALL);
        if (!symmetry || fixed.cells[cell] == TILE_FREE)
            continue;
        for (int i = mirror_images(symmetry, &fixed, at, images); i-- > 0;)
            fix_tile(&fixed, images[i], fixed.cells[cell] == TILE_WALL ? TILE_WALL : TILE_FLOOR);
    }
    return fixed;
}

/* What stands on a cell that stays open stays there. */
static void copy_out(const Weave *weave, Grid *map) {
    const Tile *tiles = weave->problem->level->tiles.tiles;
    for (int cell = 0; cell < grid_area(map); cell++) {
        TileId fixed = weave->fixed->cells[cell], old = map->cells[cell];
        bool solid = weave->cells.cells[cell] == SOLID;
        if (fixed != TILE_FREE && fixed != TILE_FLOOR)
            map->cells[cell] = fixed;
        else if (old == TILE_FREE || tiles[old].solid != solid)
            map->cells[cell] = solid ? TILE_WALL : TILE_FLOOR;
    }
}

/* Each of these may upset the counts a little, so those come last. */
static void meet_the_rest(Weave *weave, int blending, int attempt) {
    bool needed = problem_find(weave->problem, &RULE_CONNECTED.type);
    bool whole = connect_weave(weave, needed ? STUBBORN_ROUNDS : ROUNDS);
    if (needed && !whole)
        return;
    balance_weave(weave, blending, false);
    fit_route(weave, whole, attempt);
    balance_weave(weave, 0, false);
    connect_weave(weave, whole ? STUBBORN_ROUNDS : 0);
}

void texture_sketch(Problem *problem, Random *random, int attempt, Grid *map) {
    Grid fixed = find_fixed(problem, random, map);
    Weave weave = weave_new(problem, random, &fixed);
    bool sampled = weave.likenesses.count;
    if (!sampled)
        weave.liked = draw_lattice_maze(&weave, attempt);
    fill_weave(&weave, sampled ? 0 : 100);
    if (sampled)
        balance_weave(&weave, FIRST_BLENDING, true);
    add_features(&weave);
    meet_the_rest(&weave, SECOND_BLENDING, attempt);
    copy_out(&weave, map);
    weave_free(&weave);
    grid_free(&fixed);
}

void texture_mend(Problem *problem, Random *random, Grid *map) {
    Grid given = problem_fixed(problem);
    for (int cell = 0; cell < grid_area(map); cell++) /* all but terrain stays where it is */
        if (given.cells[cell] == TILE_FREE && map->cells[cell] > TILE_FLOOR)
            given.cells[cell] = map->cells[cell];
    Grid fixed = find_fixed(problem, random, &given);
    Weave weave = weave_new(problem, random, &fixed);
    for (int cell = 0; cell < grid_area(map); cell++)
        if (!weave.held[cell])
            weave_force(&weave, cell, map->cells[cell] == TILE_WALL ? SOLID : OPEN);
    weave_keep(&weave);
    fill_weave(&weave, 100);
    add_features(&weave);
    meet_the_rest(&weave, 0, 0);
    copy_out(&weave, map);
    weave_free(&weave);
    grid_free(&fixed);
    grid_free(&given);
}
