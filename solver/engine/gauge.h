/* A rule as a sum over cells, so that local search can score a change by looking only around it.
 * It steers and never judges: a map that it likes must still pass verify(). */
#ifndef SOLVER_ENGINE_GAUGE_H
#define SOLVER_ENGINE_GAUGE_H

#include "src/level.h"

typedef struct Gauge Gauge;

/* `level` and `rule` are set, and the rest is zero, when the rule's entry is asked to fill it. */
struct Gauge {
    const Level *level;
    const Rule *rule;

    /* What one cell adds to the sum, from 0 to 255: one for a thing that is counted, and for an
     * offender about as many as the tiles that would have to change. Asked only of `subjects`. */
    int (*at)(const Gauge *gauge, const Grid *map, Point at);

    Range wanted;      /* of the sum */
    TileMask subjects; /* a cell that holds any other tile adds nothing */
    TileMask reads;    /* another cell matters only by which of these it holds, if any */
    Rect sight;        /* the cells that at() reads, as offsets from its own; it may be vast */
    void *data;        /* what at() wants made ready; released with free() */
};

/* The sight of a gauge that looks so far every way. */
static inline Rect gauge_sight(int reach) {
    return (Rect){{-reach, -reach}, {reach, reach}};
}

#endif
