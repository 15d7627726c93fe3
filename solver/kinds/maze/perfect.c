/* The `perfect` rule: a solid frame, and exactly one way between any two cells. */
#include "solver/graph/graph.h"
#include "solver/kinds/maze/maze.h"
#include "src/base/groups.h"

static bool breaks_frame(const Grid *map, Point at) {
    return !maze_is_link(map, at) && maze_is_cell(map, at) == (grid_get(map, at) == TILE_WALL);
}

/* The tiles of the loop that `link` closes in a forest. */
static PointList loop_through(const Grid *map, const Graph *forest, Point link) {
    Point far = grid_point(forest, maze_end_of(map, link, 1));
    int *distances = graph_distances(forest, &(PointList){&far, 1, 1});
    IntList cells = graph_descend(forest, distances, maze_end_of(map, link, 0));
    PointList loop = {0};
    for (int i = 0; i < cells.count; i++) {
        Point here = grid_point(forest, cells.items[i]),
              next = grid_point(forest, cells.items[(i + 1) % cells.count]);
        VEC_PUSH(&loop, (Point){2 * here.x + 1, 2 * here.y + 1});
        VEC_PUSH(&loop, (Point){here.x + next.x + 1, here.y + next.y + 1});
    }
    free(distances);
    VEC_FREE(&cells);
    return loop;
}

/* Returns the groups of cells that are joined, and finds the first loop if there is one. */
static int *survey(const Grid *map, PointList *loop) {
    Grid lattice = maze_lattice(map);
    Graph forest = grid_new(lattice.width, lattice.height, 0);
    int *groups = groups_new(grid_area(&lattice));
    for (Point at = {0}; at.y < map->height; at.y++) {
        for (at.x = 0; at.x < map->width; at.x++) {
            if (!maze_is_link(map, at) || grid_get(map, at) == TILE_WALL)
                continue;
            if (groups_join(groups, maze_end_of(map, at, 0), maze_end_of(map, at, 1)))
                graph_link(&forest, maze_end_of(map, at, 0), at.x % 2 ? SOUTH : EAST);
            else if (loop->count == 0)
                *loop = loop_through(map, &forest, at);
        }
    }
    grid_free(&forest);
    return groups;
}

static void check_tree(const Grid *map, Offence *offence) {
    Grid lattice = maze_lattice(map);
    int *groups = survey(map, &offence->tiles);
    if (offence->tiles.count)
        text_printf(&offence->message, "there is a loop of %d tiles through " POINT_FORMAT,
                    offence->tiles.count, POINT_ARGS(offence->tiles.items[0]));
    for (int cell = 0; !offence->message.length && cell < grid_area(&lattice); cell++)
        if (groups_find(groups, cell) != groups_find(groups, 0))
            VEC_PUSH(&offence->tiles,
                     (Point){2 * (cell % lattice.width) + 1, 2 * (cell / lattice.width) + 1});
    if (!offence->message.length)
        offence_word(offence, "cell", "is cut off", "are cut off");
    free(groups);
}

static void check_perfect(const Level *level, const Grid *map, const Rule *rule, Offence *offence) {
    (void)level, (void)rule;
    if (!maze_has_shape(map)) {
        text_printf(&offence->message,
                    "a maze has an odd number of tiles each way, and 3 or more; this is %dx%d",
                    map->width, map->height);
        return;
    }
    for (Point at = {0}; at.y < map->height; at.y++)
        for (at.x = 0; at.x < map->width; at.x++)
            if (breaks_frame(map, at))
                VEC_PUSH(&offence->tiles, at);
    offence_word(offence, "frame", "is wrong: border and posts are wall, and cells are open",
                 "are wrong: border and posts are wall, and cells are open");
    if (offence->tiles.count == 0)
        check_tree(map, offence);
}

/* A tree has one link fewer than cells, touches each cell, and runs round no post. */
static void encode_perfect(Encoding *encoding, const Rule *rule, Lit guard) {
    (void)rule;
    const Grid *map = &encoding->map;
    Grid lattice = maze_lattice(map);
    LitList links = {0};
    for (int cell = 0; maze_has_shape(map) && cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        Lit wall = encoding_is(encoding, cell, TILE_WALL),
            around[DIRECTIONS + 1] = {lit_not(guard)};
        if (maze_is_link(map, at)) {
            VEC_PUSH(&links, lit_not(wall));
            continue;
        }
        bool open = maze_is_cell(map, at);
        sat_add_clause(encoding->sat, LITS(lit_not(guard), open ? lit_not(wall) : wall));
        if (grid_on_edge(map, at) || grid_area(&lattice) == 1)
            continue;
        for (Direction way = NORTH; way < DIRECTIONS; way++)
            around[way + 1] =
                encoding_is(encoding, grid_neighbour(map, cell, way), TILE_WALL) ^ open;
        sat_add_clause(encoding->sat, around, LENGTH(around));
    }
    int wanted = maze_has_shape(map) ? grid_area(&lattice) - 1 : 1;
    sat_add_count(encoding->sat, guard, links.items, links.count, (Range){wanted, wanted});
    VEC_FREE(&links);
}

const DungeonRule RULE_PERFECT = {
    .type = {.name = "perfect",
             .usage = "",
             .help = "a solid frame, and exactly one way between any two cells"},
    .check = check_perfect,
    .encode = encode_perfect,
};

static void fault_cut(const Grid *map, int *groups, int group, int rule, Verdict *verdict) {
    verdict_fault(verdict, rule);
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        if (maze_is_link(map, at) && (groups_find(groups, maze_end_of(map, at, 0)) == group) !=
                                         (groups_find(groups, maze_end_of(map, at, 1)) == group))
            verdict_allow(verdict, cell, ~mask_of(TILE_WALL));
    }
}

void maze_verify_tree(const Grid *map, int rule, Verdict *verdict) {
    enum { CUTS_MAX = 8 };
    Grid lattice = maze_lattice(map);
    PointList loop = {0};
    int *groups = survey(map, &loop), parts = 0;
    if (loop.count)
        verdict_fault(verdict, rule);
    for (int i = 1; i < loop.count; i += 2)
        verdict_allow(verdict, grid_cell(map, loop.items[i]), mask_of(TILE_WALL));
    for (int cell = 0; cell < grid_area(&lattice); cell++)
        parts += groups_find(groups, cell) == cell;
    for (int cell = 0, cuts = 0; parts > 1 && cuts < CUTS_MAX && cell < grid_area(&lattice);
         cell++) {
        if (groups_find(groups, cell) == cell) {
            fault_cut(map, groups, cell, rule, verdict);
            cuts++;
        }
    }
    free(groups);
    VEC_FREE(&loop);
}
