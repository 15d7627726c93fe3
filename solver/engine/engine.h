/* The machinery that every kind with a solver of our own shares: sketch, solve, verify.
 *
 * A kind describes its levels in one constant DesignSpace, and fills its Kind with one-line calls
 * of the functions at the end. Three rule names mean something to the engine: `count` rules stay
 * in the background of a conflict, and `maximize` and `minimize` are objectives, taken in order. */
#ifndef SOLVER_ENGINE_ENGINE_H
#define SOLVER_ENGINE_ENGINE_H

#include "solver/engine/encoding.h"
#include "solver/engine/verdict.h"
#include "solver/kind.h"
#include "src/base/random.h"

struct DesignSpace {
    /* Optional. Makes and frees Problem.state. In open(), only the level and job are set. */
    void *(*open)(const Problem *problem);
    void (*close)(void *state);

    /* The tiles that may be placed in a cell under the full request. The engine adds the cell's
     * pin and, in a fix or outside a region, the tile that is there. What a rule excludes is for
     * encode() to say, since a conflict may drop the rule. */
    TileMask (*allowed)(const Problem *problem, int cell);

    /* Fills the free cells of `map` with a plausible level, and keeps the others. It is only a
     * hint, and may leave cells free; but one that passes verify() is the answer, with nothing
     * encoded. `attempt` counts from 0. */
    void (*sketch)(Problem *problem, Random *random, int attempt, Grid *map);

    /* Adds the constraints of a rule, each of them conditional on `guard`. It may say less than
     * the rule does, or nothing, and leave the rest to verify(). Every encoding begins with a call
     * for NO_RULE, for the kind's own laws; literals from earlier encodings are then void. */
    void (*encode)(Encoding *encoding, int rule, Lit guard);

    /* Reports the faults of `verdict->map`, which has no free cell, against the kind's laws and
     * the rules in force. A map with none is valid. The more faults at once, the fewer rounds.
     * Returns OUTCOME_OK, or OUTCOME_GAVE_UP if it can't tell. */
    Outcome (*verify)(Problem *problem, Verdict *verdict);

    /* Optional. Looks at a partial assignment, each time that propagation is done in a search of
     * the whole map. A lemma that is false cuts the search short; one with a single term left
     * open sets that cell. */
    void (*foresee)(Encoding *encoding, Verdict *verdict);

    /* Optional. Hears that a search of the whole map has stalled for the `stalls`th time, from 1.
     * It may add constraints that are too dear for an easy request, under Encoding.guards. */
    void (*reinforce)(Encoding *encoding, int stalls);

    /* For kinds with objectives. What the rule measures on a valid map, or -1 if nothing; and,
     * optionally, a range that no valid map's measure is outside: to reach its end is a proof. */
    int (*measure)(Problem *problem, int rule, const Grid *map);
    Range (*limits)(const Problem *problem, int rule);

    /* Optional. Words a conflict for a designer. If it adds nothing, the engine does. */
    void (*advise)(const Level *level, const Conflict *conflict, Text *advice);

    /* For tests, in a copy of the table: sees every lemma that verify() or foresee() gives. */
    void (*spy)(void *listener, const Problem *problem, const Lemma *lemma);
    void *listener;
};

/* Each keeps the promise of the member of Kind that has its name. */
Outcome engine_generate(const DesignSpace *space, const Level *level, const Request *request,
                        Solution *solution, Job *job);
Outcome engine_fix(const DesignSpace *space, const Level *level, Solution *solution, Job *job);
Outcome engine_count(const DesignSpace *space, const Level *level, mpz_t total, Job *job);
Outcome engine_enumerate(const DesignSpace *space, const Level *level, Visitor *visit,
                         void *context, Job *job);
Outcome engine_force(const DesignSpace *space, const Level *level, Grid *forced, Job *job);

#endif
