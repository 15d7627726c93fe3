/* What a kind tells the engine about its levels: one constant table. */
#ifndef SOLVER_ENGINE_DESIGN_SPACE_H
#define SOLVER_ENGINE_DESIGN_SPACE_H

#include "solver/report/solution.h"
#include "solver/sat/sat.h"
#include "src/base/random.h"

typedef struct DesignSpace DesignSpace;
typedef struct Encoding Encoding;
typedef struct Lemma Lemma;
typedef struct Problem Problem;
typedef struct Verdict Verdict;

/* The largest map on which a look at partial assignments pays. */
enum { FORESEE_AREA = 256 };

/* Changes of the whole map that turn each valid level into another. */
typedef struct {
    bool flips;      /* left to right, and top to bottom */
    bool transposes; /* across the diagonal from the top left */
    TileId anchor;   /* a tile of which every valid level has exactly one */
} Orientations;

struct DesignSpace {
    /* The tiles that there are many of. A repair first tries to change only these. */
    TileMask common;

    /* Sets the tiles that may be placed in each cell; at least one. The engine adds the cell's pin.
     * What a rule excludes is for encode() to say, since a conflict may drop the rule. */
    void (*allow)(const Level *level, TileMask *domains);

    /* Fills the free cells of `map` with a plausible level, and keeps the others. It is only a
     * hint; but one that passes verify() is the answer, with nothing encoded. `attempt` counts
     * from 0. */
    void (*sketch)(Problem *problem, Random *random, int attempt, Grid *map);

    /* Optional. Brings a map with no free cell nearer to valid, changing as little as it can. */
    void (*mend)(Problem *problem, Random *random, Grid *map);

    /* Optional. Local search: brings `map`, which has no free cell, nearer to valid, and keeps it
     * looking like `drawn`. Says whether it was still getting nearer when `budget` ran out. */
    bool (*improve)(Problem *problem, Random *random, const Grid *drawn, Grid *map, int64_t budget);

    /* Optional. Arguments by counting, tried before any search; they cost a few passes over the map
     * at most. If one proves that the pins and rules in force can't hold, it adds those that it
     * rests on to `conflict` (too many do no harm), and a sentence to `cause`. */
    bool (*refute)(const Problem *problem, Conflict *conflict, Text *cause);

    /* Adds the constraints of a rule, each of them conditional on `guard`; for NULL, those of the
     * kind's own laws. It may say less than the rule does, and leave the rest to verify(). */
    void (*encode)(Encoding *encoding, const Rule *rule, Lit guard);

    /* Reports the faults of `verdict->map`, which has no free cell, against the kind's laws and
     * the rules in force. A map with none is valid. False if it gave up. */
    bool (*verify)(Problem *problem, Verdict *verdict);

    /* Optional, for when a search of the whole map has stalled. The first adds constraints that are
     * too dear for an easy request, under Encoding.guards. The second then looks at the partial
     * assignment now and then, when propagation is done. */
    void (*reinforce)(Encoding *encoding);
    void (*foresee)(Encoding *encoding, Verdict *verdict);

    /* Optional. Whether the rules in force plainly say all that this other one does. */
    bool (*implies)(const Problem *problem, const Rule *rule);

    /* Optional, for the pins and rules in force. */
    Orientations (*orientations)(const Problem *problem);

    /* For kinds with objectives. What the rule measures on a valid map, or -1 if nothing; and a
     * range that no valid map's measure is outside, so that to reach its end is a proof. */
    int (*measure)(Problem *problem, const Rule *rule, const Grid *map);
    Range (*limits)(const Problem *problem, const Rule *rule);

    /* Optional. Says why a conflict can't be met. If it adds nothing, the engine lists it. */
    void (*advise)(const Level *level, const Conflict *conflict, Text *advice);

    /* For tests, in a copy of the table: sees every lemma that the solver is given. */
    void (*spy)(void *listener, const Problem *problem, const Lemma *lemma);
    void *listener;
};

#endif
