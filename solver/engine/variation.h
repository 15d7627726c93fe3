/* More like this: a level that keeps most of another. */
#ifndef SOLVER_ENGINE_VARIATION_H
#define SOLVER_ENGINE_VARIATION_H

#include "solver/engine/kind.h"

/* Fills a part of the level's map anew, of about `percent` of its area, and holds the rest. The
 * seed chooses the part. If no part that it tries can be different, the map is the level's own. */
Outcome solver_vary(const Level *level, uint64_t seed, int percent, Solution *solution, Job *job);

#endif
