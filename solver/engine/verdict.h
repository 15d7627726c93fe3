/* What a design space finds wrong with a map, and what the solver should learn from it.
 *
 *     verdict_fault(verdict, rule);                   a play is too short:
 *     for each cell of the play
 *         verdict_change(verdict, cell);              one of its tiles must change
 *
 * A fault's terms make a clause about tiles. It must be sound: true of every map within the
 * problem's domains, whatever the pins, that keeps the fault's rules and the kind's own laws. */
#ifndef SOLVER_ENGINE_VERDICT_H
#define SOLVER_ENGINE_VERDICT_H

#include "solver/engine/problem.h"

/* What a fault of the level as a whole adds to a verdict's gravity, against one for a local one. */
enum { GRAVITY_OF_PLAY = 1000 };

/* "This cell holds one of these tiles." */
typedef struct {
    int cell;
    TileMask tiles;
} Term;

/* Where all of `rules` hold, so does one of `terms`. The lists are part of a verdict's. */
struct Lemma {
    const int *rules, *blamed;
    const Term *terms;
    int rule_count, blamed_count, term_count;
};

/* A fault's parts begin at these places in the verdict's lists, and end where the next one's do. */
typedef struct {
    int first_rule, first_term, first_blamed;
    int gap; /* see verdict_gap() */
} Fault;

struct Verdict {
    const Grid *map;  /* the candidate; NULL in a partial check */
    bool encoded;     /* it keeps all that encode() has said, which needs no second look */
    bool explain;     /* without this, the terms of a fault will not be read */
    bool locate;      /* without this or `explain`, nor will the cells that are blamed */
    int64_t patience; /* unless 0, the steps after which the map may be called faulty unjudged */
    int gravity; /* how hard the faults look to repair; each adds one, and the space may add more */
    int64_t steps; /* the space may add unusual work here; a pass over the map is counted anyway */

    VEC(Fault) faults;
    IntList rules;
    VEC(Term) terms;
    IntList blamed;
};

/* Begins a fault; the calls below add to it. NO_RULE is for a law of the kind, as "one start".
 * A fault may be left with no terms: then all that is learnt is that this very map won't do. */
void verdict_fault(Verdict *verdict, int rule);

/* Says where the fault lies, so that a repair starts there. By default it lies at its terms. */
void verdict_blame(Verdict *verdict, int cell);

/* Says how far off the fault is, in the rule's own unit: steps, rooms, tiles. By default it is 1.
 * Local search goes by it, so the finer it is the better. */
static inline void verdict_gap(Verdict *verdict, int gap) {
    verdict->faults.items[verdict->faults.count - 1].gap = gap;
}

/* Adds a way out: "or this cell holds one of these tiles". */
static inline void verdict_allow(Verdict *verdict, int cell, TileMask tiles) {
    VEC_PUSH(&verdict->terms, (Term){cell, tiles});
}

/* "Or this cell holds another tile than it does in the candidate." */
static inline void verdict_change(Verdict *verdict, int cell) {
    verdict_allow(verdict, cell, ~mask_of(verdict->map->cells[cell]));
}

/* The clause is sound only while this other rule holds too. It must be in force. */
void verdict_rely_on(Verdict *verdict, int rule);

Lemma verdict_lemma(const Verdict *verdict, int fault);
void verdict_clear(Verdict *verdict);
void verdict_free(Verdict *verdict);

/* Whether one of the lemma's terms is true of `map`. */
bool lemma_holds(const Lemma *lemma, const Grid *map);

#endif
