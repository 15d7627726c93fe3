/* Finding one valid map: sketches first, then repairs of the best, then a search of everything.
 * All budgets are in steps, so the same seed takes the same course at any load. */
#ifndef SOLVER_ENGINE_FINDER_H
#define SOLVER_ENGINE_FINDER_H

#include "solver/engine/engine.h"

/* Start from (Finder){.problem = ..., .random = ...}. */
typedef struct {
    Problem *problem;
    Random random;
    Grid map;        /* for SAT_SATISFIED */
    Encoding *whole; /* made when it is first needed, unless the caller has put one here */
    int attempts;
    bool quiet; /* the caller reports progress */
    Verdict verdict;
} Finder;

void finder_free(Finder *finder);

/* Forgets the search of everything, which no longer fits once the demands have changed. */
void finder_reset(Finder *finder);

/* SAT_REFUTED is a proof that there is no valid map. */
SatResult finder_find(Finder *finder, int64_t budget);

/* Seeks a valid map that differs little from `old`, which may have free cells. It never refutes. */
SatResult finder_repair(Finder *finder, const Grid *old, int64_t budget);

/* Verifies a map, and leaves the faults in the finder's verdict: SAT_STALLED if there are any. */
SatResult finder_judge(Finder *finder, const Grid *map, bool explain);

/* `map` with the pins in force, and a sketch's tiles for those that are free or not allowed. */
Grid finder_complete(Finder *finder, const Grid *map);

/* generate.c. Puts the map or the conflict in the solution, and frees the finder and its problem.
 */
Outcome finder_conclude(Finder *finder, SatResult result, Solution *solution);

/* repair.c. Solves ever larger windows around the faults of `draft`. With `old`, it then goes on to
 * bring the result nearer to that. */
SatResult repair_draft(Finder *finder, const Grid *draft, const Grid *old, int64_t budget);

/* The cells of `old` that are not free and hold another tile in `map`. */
int changes_from(const Grid *old, const Grid *map);

/* conflict.c. For a problem that is proved impossible. */
void conflict_find(Problem *problem, Conflict *conflict);

/* optimise.c. Improves the finder's map by each objective in turn. */
void optimise(Finder *finder, Solution *solution);

/* region.c. Holds the level's map outside a region, and finds a map under that. */
SatResult region_find(Finder *finder, const Request *request);

#endif
