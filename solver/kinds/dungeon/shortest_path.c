/* The shortest path of a leg: a variable for each cell, "it is on the shortest way between the
 * leg's ends".
 *
 * Layers forbid short ways, but nothing in them says that a long way takes up room, and a solver
 * finds that out one shape at a time. With a path it is a sum: the tiles that may be open, less
 * those of the way, are all that is left for the rest of the level.
 *
 * Of several shortest ways the northernmost is meant. The constraints also let stray rings pass as
 * path, which only makes them weaker. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"

typedef struct {
    Encoding *encoding;
    Lit guard;
    Lit *on;
    TileMask open;
} Path;

static Lit on_at(const Path *path, Point at) {
    const Grid *map = &path->encoding->map;
    return grid_contains(map, at) ? path->on[grid_cell(map, at)] : LIT_FALSE;
}

/* An end is on it, with one neighbour that is too; any other cell of it has two. */
static void encode_chain(const Path *path, Point at, TileMask ends) {
    Sat *sat = path->encoding->sat;
    Lit end = encoding_any(path->encoding, grid_cell(&path->encoding->map, at), ends);
    Lit on = on_at(path, at), beside[DIRECTIONS];
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        beside[way] = on_at(path, point_step(at, way));
    sat_add_clause(sat, LITS(lit_not(path->guard), lit_not(end), on));
    sat_add_count(sat, gate_and(sat, LITS(on, end)), beside, DIRECTIONS, (Range){1, 1});
    sat_add_count(sat, gate_and(sat, LITS(on, lit_not(end))), beside, DIRECTIONS, (Range){2, 2});
}

/* An open cell between two of the path's is a way of two steps, and so has to be the way taken;
 * unless it is the southern of two. */
static void encode_no_bypass(const Path *path, Point at) {
    static const Direction PAIRS[][2] = {
        {WEST, EAST}, {NORTH, SOUTH}, {WEST, SOUTH}, {EAST, SOUTH}};
    Sat *sat = path->encoding->sat;
    Lit open = encoding_any(path->encoding, grid_cell(&path->encoding->map, at), path->open);
    Lit on = on_at(path, at), north = on_at(path, point_step(at, NORTH));
    sat_add_clause(sat, LITS(lit_not(on), open));
    for (int i = 0; i < LENGTH(PAIRS); i++)
        sat_add_clause(sat,
                       LITS(lit_not(open), on, lit_not(on_at(path, point_step(at, PAIRS[i][0]))),
                            lit_not(on_at(path, point_step(at, PAIRS[i][1])))));
    for (Direction side = EAST; side <= WEST; side += 2) {
        Point beside = point_step(at, side);
        sat_add_clause(sat, LITS(lit_not(open), on, lit_not(north), lit_not(on_at(path, beside)),
                                 on_at(path, point_step(beside, NORTH))));
    }
}

static void encode_room_left(const Path *path, const Rule *walls, int tiles) {
    Encoding *encoding = path->encoding;
    int area = grid_area(&encoding->map);
    Lit *spare = NEW(Lit, area);
    for (int cell = 0; cell < area; cell++)
        spare[cell] = gate_and(encoding->sat, LITS(lit_not(encoding_is(encoding, cell, TILE_WALL)),
                                                   lit_not(path->on[cell])));
    Lit both = gate_and(encoding->sat, LITS(path->guard, encoding_guard(encoding, walls)));
    sat_add_at_most(encoding->sat, both, spare, area,
                    area - walls_in_tiles(walls, &encoding->map).min - tiles);
    free(spare);
}

void encode_shortest_path(Encoding *encoding, Lit guard, TileMask ends, TileMask open, int least) {
    const Grid *map = &encoding->map;
    int area = grid_area(map);
    Path path = {encoding, guard, NEW(Lit, area), open};
    for (int cell = 0; cell < area; cell++) {
        path.on[cell] = sat_new_lit(encoding->sat);
        sat_add_clause(encoding->sat, LITS(lit_not(path.on[cell]), guard));
    }
    for (int cell = 0; cell < area; cell++) {
        encode_chain(&path, grid_point(map, cell), ends);
        encode_no_bypass(&path, grid_point(map, cell));
    }
    sat_add_at_least(encoding->sat, guard, path.on, area, least + 1);
    VEC_EACH (const Rule, rule, &encoding->problem->level->rules)
        if (dungeon_rule_is(rule, &RULE_WALLS))
            encode_room_left(&path, rule, least + 1);
    free(path.on);
}
