/* Chromatic mazes: no walls, but a step is allowed only to the same colour or to one beside it on
 * the wheel. Tiles 0 to 5 are the colours, and 6 to 11 the same colours as ends. */
#ifndef SOLVER_KINDS_CHROMATIC_CHROMATIC_H
#define SOLVER_KINDS_CHROMATIC_CHROMATIC_H

#include "solver/engine/engine.h"
#include "solver/graph/graph.h"

enum { HUES = 6, PLAIN_BITS = (1 << HUES) - 1 };
#define PLAIN_TILES ((TileMask){PLAIN_BITS})
#define END_TILES ((TileMask){PLAIN_BITS << HUES})

extern const Kind CHROMATIC_KIND;
extern const RuleType CHROMATIC_PLAYABLE, CHROMATIC_NO_RUNS;
extern const DesignSpace CHROMATIC_SPACE;

static inline bool hues_meet(int a, int b) {
    return (a - b + 2 * HUES + 1) % HUES <= 2;
}

/* The plain tile and the end of a tile's colour. */
static inline TileMask hue_of(int tile) {
    return mask_of(tile % HUES) | mask_of(tile % HUES + HUES);
}

bool chromatic_wraps(const Level *level);

/* A free tile is linked to everything around it. */
Graph chromatic_graph(const Level *level, const Grid *map);

/* With no ends unless there are exactly two. */
Course chromatic_course(const Level *level, const Grid *map);

/* The cells of a shortest play with a step between two tiles of one colour, the first of which is
 * number `run`; empty if there is no such play. */
IntList chromatic_find_run(const Course *course, const Grid *map, int *run);

void chromatic_sketch(Problem *problem, Random *random, int attempt, Grid *map);

#endif
