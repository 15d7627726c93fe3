/* Perfect mazes. A maze is a dungeon of walls and floor with rules of its own: its cells are the
 * tiles at odd places, counted from 0, and a link is the tile between two cells. */
#ifndef SOLVER_KINDS_MAZE_MAZE_H
#define SOLVER_KINDS_MAZE_MAZE_H

#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"

extern const Kind MAZE_KIND;
extern const DungeonRule RULE_PERFECT;

static inline bool maze_is_cell(const Grid *map, Point at) {
    return at.x % 2 && at.y % 2 && !grid_on_edge(map, at);
}

static inline bool maze_is_link(const Grid *map, Point at) {
    return (at.x + at.y) % 2 && !grid_on_edge(map, at);
}

/* The cells across and down, as a grid with no tiles. */
static inline Grid maze_lattice(const Grid *map) {
    return (Grid){(map->width - 1) / 2, (map->height - 1) / 2, NULL};
}

static inline bool maze_has_shape(const Grid *map) {
    return map->width % 2 && map->height % 2 && map->width > 1 && map->height > 1;
}

/* The lattice's cell on the near (0) or far (1) side of a link. */
static inline int maze_end_of(const Grid *map, Point link, int side) {
    Grid lattice = maze_lattice(map);
    return grid_cell(&lattice, (Point){(link.x - 1 + side) / 2, (link.y - 1 + side) / 2});
}

/* maze.c. The number of open links that way. */
int maze_links(const Grid *map, bool vertical);

/* perfect.c. Adds a fault for a loop, and one for each part that is cut off. */
void maze_verify_tree(const Grid *map, int rule, Verdict *verdict);

/* sketch.c */
void maze_sketch(Problem *problem, Random *random, int attempt, Grid *map);
void maze_mend(Problem *problem, Random *random, Grid *map);

/* The fewest and the most links that way in a perfect maze that keeps the pins. */
Range maze_links_possible(const Problem *problem, bool vertical);

/* count.c */
Outcome maze_count(const Level *level, mpz_t total, Job *job);

#endif
