/* Finding one valid map: by sketches, by local search and repairs of the best, and by a search of
 * everything. All budgets are in steps, so the same seed takes the same course at any load. */
#ifndef SOLVER_ENGINE_FINDER_H
#define SOLVER_ENGINE_FINDER_H

#include "solver/engine/engine.h"

/* Below this a search soon settles what the first sketches miss. */
enum { TINY_AREA = 64 };

/* A map with faults, and their gravity. A zeroed one is none. */
typedef struct {
    Grid map;
    int gravity;
} Candidate;

/* A sketch that local search is at work on. */
typedef struct {
    Grid drawn; /* as it was at first */
    Candidate draft;
    bool promising; /* it was still getting better when its turn ended */
} Work;

/* Start from (Finder){.problem = ..., .random = ...}. */
typedef struct {
    Problem *problem;
    Random random;
    Grid map;        /* for SAT_SATISFIED */
    Encoding *whole; /* made when it is first needed, unless the caller has put one here */
    int attempts;
    bool drawing; /* so a map that is dear to judge may be passed over for the next */
    bool quiet;   /* the caller reports progress */
    Verdict verdict;
    Work work;
    Candidate nearest; /* the least faulty map so far */
    int hinted;        /* the gravity of the one that `whole` last had as a hint */
    bool probed;       /* `whole` has been, to the end */
} Finder;

void finder_free(Finder *finder);

/* Forgets the search of everything, which no longer fits once the demands have changed. */
void finder_reset(Finder *finder);

/* Forgets the faulty maps so far, as when other pins or rules come into force. */
void finder_forget(Finder *finder);

/* Keeps a copy of a faulty map if it is the nearest yet. */
void finder_offer(Finder *finder, const Grid *map, int gravity);

/* race.c. SAT_REFUTED is a proof that there is no valid map. It may use a second thread. */
SatResult finder_find(Finder *finder, int64_t budget);

/* Draws sketches, and improves and repairs the best. It never refutes. */
SatResult finder_draw(Finder *finder, int64_t budget);

/* Local search from `map`, where the design space has that; `map` is left as near as it got. */
SatResult finder_improve(Finder *finder, const Grid *drawn, Grid *map, int64_t budget);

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

/* miss.c. Leaves the miss empty unless it has been checked. It takes a moment of its own, since the
 * job has `expired`. */
void miss_find(const Level *level, const Grid *map, const Job *expired, Miss *miss);

/* optimise.c. Improves the finder's map by each objective in turn. */
void optimise(Finder *finder, Solution *solution);

/* region.c. Holds the level's map outside a region, and finds a map under that. */
SatResult region_find(Finder *finder, const Request *request);

#endif
