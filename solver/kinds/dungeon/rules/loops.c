/* `loops RANGE`: the masses of rock that can be walked round. */
#include "solver/kinds/dungeon/rules/areas.h"
#include "solver/kinds/dungeon/rules/rules.h"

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

const DungeonRule RULE_LOOPS = {
    .type = {.name = "loops",
             .usage = "RANGE",
             .help = "that many masses of nine or more solid tiles stand free of the edge",
             .args = {ARG_RANGE},
             .example = "1.."},
    .check = check_loops,
    .explain = explain_by_outline,
};
