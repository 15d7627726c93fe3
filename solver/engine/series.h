/* Different levels for the same pins and rules, each with a seed that gives it alone.
 *
 * Seeds are taken in turn, and repeats skipped. In a small design space no seed may lead to some
 * levels; so once repeats abound, the series goes on with the seeds from SEED_LISTED up, each of
 * which stands for one level in the kind's own enumeration. */
#ifndef SOLVER_ENGINE_SERIES_H
#define SOLVER_ENGINE_SERIES_H

#include "solver/engine/lookahead.h"
#include "src/base/keyset.h"

typedef struct {
    const Level *level;
    int wanted;   /* how many levels will be asked for */
    int distinct; /* any two differ in at least this percentage of their tiles; may be 0 */
    Lookahead *ahead;
    VEC(Grid) kept; /* with `distinct`: the levels so far */
    int made;
    KeySet seen;    /* hashes of the maps that have come up */
    int repeats;    /* of late */
    VEC(Grid) list; /* the start of the enumeration, once it is needed */
    int listed;     /* how many of those have been looked at */
    bool list_is_whole;
    bool exhausted; /* the last call found that no level is left, and gave none */
} Series;

/* Each level gets `seconds`. `level` must not change until the series is freed. */
Series series_new(const Level *level, int wanted, int distinct, double seconds);

/* With `distinct`, it gives up if no seed within the time gives a level that is unlike the rest. */
Outcome series_next(Series *series, Solution *solution, uint64_t *seed, Job *job);
void series_free(Series *series);

#endif
