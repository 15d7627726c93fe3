/* The sketch: a quick constructive pass that draws a plausible dungeon. It is the solver's hint and
 * promises nothing. It aims at every rule, so that most sketches are levels already. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_SKETCH_H
#define SOLVER_KINDS_DUNGEON_SKETCH_SKETCH_H

#include "solver/engine/engine.h"

/* The members of DesignSpace that are called sketch and mend. */
void sketch_draw(Problem *problem, Random *random, int attempt, Grid *map);
void sketch_mend(Problem *problem, Random *random, Grid *map);

#endif
