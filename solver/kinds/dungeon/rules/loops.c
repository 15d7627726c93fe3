/* `loops RANGE`: the masses of rock that can be walked round. */
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/play/traits.h"

static bool is_island(const Grid *map, const Areas *rock, int mass) {
    for (int i = 0; i < area_size(rock, mass); i++)
        if (grid_on_edge(map, grid_point(map, area_cells(rock, mass)[i])))
            return false;
    return true;
}

/* The gap is in tiles: a loop that lacks is nearer for each tile of the largest pillar. */
static void check_loops(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    Areas rock = areas_of_rock(&level->tiles, map);
    int pillar = 0;
    for (int mass = 0; mass < rock.count; mass++) {
        if (!is_island(map, &rock, mass))
            continue;
        if (area_size(&rock, mass) >= LOOP_ROCK)
            VEC_PUSH(&offence->tiles, grid_point(map, area_cells(&rock, mass)[0]));
        else
            pillar = int_max(pillar, area_size(&rock, mass));
    }
    int count = offence->tiles.count;
    offence_of_count(offence, count, "loop", rule->range);
    offence->gap = int_min(offence->gap, NUMBER_MAX / LOOP_ROCK) * LOOP_ROCK -
                   (count < rule->range.min ? pillar : 0);
    if (count <= rule->range.max)
        offence->tiles.count = 0;
    areas_free(&rock);
}

/* For each cell, a literal that holds at least where rock joins the cell to the edge. A mass that
 * is settled has one for all its cells. */
static Lit *encode_anchors(Encoding *encoding, const Areas *settled, const Lit *solid) {
    const Grid *map = &encoding->map;
    Lit *anchored = NEW(Lit, grid_area(map));
    for (int cell = 0; cell < grid_area(map); cell++) {
        int mass = settled->of_cell[cell],
            first = mass == NO_AREA ? cell : area_cells(settled, mass)[0];
        anchored[cell] = first < cell                                        ? anchored[first]
                         : mass != NO_AREA && !is_island(map, settled, mass) ? LIT_TRUE
                         : solid[cell] == LIT_FALSE || grid_on_edge(map, grid_point(map, cell))
                             ? solid[cell]
                             : sat_new_lit(encoding->sat);
    }
    for (int cell = 0; cell < grid_area(map) && !sat_halted(encoding->sat); cell++) {
        if (anchored[cell] == solid[cell])
            continue;
        for (int way = 0; way < LENGTH(AROUND); way++) {
            Lit next = anchored[cell + AROUND[way].y * map->width + AROUND[way].x];
            sat_add_clause(encoding->sat,
                           LITS(lit_not(solid[cell]), lit_not(next), anchored[cell]));
        }
        sat_add_clause(encoding->sat, LITS(lit_not(anchored[cell]), solid[cell]));
    }
    return anchored;
}

/* Each loop has nine tiles that are free of the edge, and a first one with no rock before it. That
 * pillars may pass for loops is left to the lemmas. */
static void encode_loops(Encoding *encoding, const Rule *rule, Lit guard) {
    if (rule->range.min == 0)
        return;
    const Grid *map = &encoding->map;
    const Tileset *tiles = &encoding->problem->level->tiles;
    TileMask solid_tiles = traits_of(tiles).solid;
    Grid outline = outline_at_most(encoding, false);
    Areas settled = areas_of_rock(tiles, &outline);
    Lit *solid = NEW(Lit, grid_area(map));
    for (int cell = 0; cell < grid_area(map); cell++)
        solid[cell] = encoding_any(encoding, cell, solid_tiles);
    Lit *anchored = encode_anchors(encoding, &settled, solid);
    LitList islands = {0}, firsts = {0};
    for (int cell = 0, width = map->width; cell < grid_area(map); cell++) {
        if (anchored[cell] == solid[cell])
            continue;
        Lit island = gate_and(encoding->sat, LITS(solid[cell], lit_not(anchored[cell])));
        VEC_PUSH(&islands, island);
        if (settled.of_cell[cell] != NO_AREA &&
            area_cells(&settled, settled.of_cell[cell])[0] < cell)
            continue;
        Lit first = gate_and(
            encoding->sat, LITS(island, lit_not(solid[cell - 1]), lit_not(solid[cell - width - 1]),
                                lit_not(solid[cell - width]), lit_not(solid[cell - width + 1])));
        VEC_PUSH(&firsts, first);
    }
    sat_add_at_least(encoding->sat, guard, firsts.items, firsts.count, rule->range.min);
    sat_add_at_least(encoding->sat, guard, islands.items, islands.count,
                     LOOP_ROCK * int_min(rule->range.min, grid_area(map)));
    VEC_FREE(&islands);
    VEC_FREE(&firsts);
    free(anchored);
    free(solid);
    areas_free(&settled);
    grid_free(&outline);
}

/* "One of the first nine tiles of the mass opens, or one of those around it closes." */
static void allow_loss(Verdict *verdict, TileMask solid, const Areas *rock, int mass) {
    for (int i = 0; i < area_size(rock, mass); i++) {
        int cell = area_cells(rock, mass)[i];
        if (i < LOOP_ROCK)
            verdict_allow(verdict, cell, ~solid);
        for (int way = 0; way < LENGTH(AROUND); way++) {
            int next = cell + AROUND[way].y * verdict->map->width + AROUND[way].x;
            if (rock->of_cell[next] == NO_AREA)
                verdict_allow(verdict, next, solid);
        }
    }
}

/* For one more, some rock has to open, or a tile to close that no rock joins to the edge. */
static void allow_gain(Verdict *verdict, TileMask solid, const Areas *rock) {
    const Grid *map = verdict->map;
    bool *islands = NEW(bool, rock->count);
    for (int mass = 0; mass < rock->count; mass++)
        islands[mass] = is_island(map, rock, mass);
    for (int cell = 0; cell < grid_area(map); cell++) {
        bool anchored = grid_on_edge(map, grid_point(map, cell));
        for (int way = 0; !anchored && way < LENGTH(AROUND); way++) {
            int mass = rock->of_cell[cell + AROUND[way].y * map->width + AROUND[way].x];
            anchored = mass != NO_AREA && !islands[mass];
        }
        if (rock->of_cell[cell] != NO_AREA || !anchored)
            verdict_allow(verdict, cell, rock->of_cell[cell] == NO_AREA ? solid : ~solid);
    }
    free(islands);
}

static void explain_loops(const Level *level, const Rule *rule, const Offence *offence,
                          Verdict *verdict) {
    TileMask solid = traits_of(&level->tiles).solid;
    Areas rock = areas_of_rock(&level->tiles, verdict->map);
    for (int i = 0; i < offence->tiles.count && i <= rule->range.max; i++)
        allow_loss(verdict, solid, &rock,
                   rock.of_cell[grid_cell(verdict->map, offence->tiles.items[i])]);
    if (offence->tiles.count == 0)
        allow_gain(verdict, solid, &rock);
    areas_free(&rock);
}

const DungeonRule RULE_LOOPS = {
    .type = {.name = "loops",
             .usage = "RANGE",
             .help = "that many masses of nine or more solid tiles stand free of the edge",
             .args = {ARG_RANGE},
             .example = "1.."},
    .check = check_loops,
    .encode = encode_loops,
    .explain = explain_loops,
};
