/* A map as a formula. Each cell holds exactly one tile of its domain.
 *
 * The engine encodes a request in several ways: whole or only a window of it, with pins and rules
 * as constants or as assumptions. A design space need not know which. It asks for literals, and
 * where a cell is settled they are constants, which cost next to nothing. */
#ifndef SOLVER_ENGINE_ENCODING_H
#define SOLVER_ENGINE_ENCODING_H

#include "solver/engine/verdict.h"
#include "solver/sat/gates.h"
#include "src/base/keyset.h"

struct Encoding {
    Problem *problem;
    Sat *sat;
    Grid map;          /* the last candidate or model; at all times, the size */
    TileMask *domains; /* for each cell, the tiles that it may hold in this encoding */
    Lit *first;        /* for each cell, the literal of the lowest of them */
    uint8_t *choices;  /* and how many there are */
    Lit *guards;       /* for each rule: true while it is in force */
    LitList assumptions;
    int stalls;
    Lit flipped, transposed; /* see encoding_solve_any(); made when they are first needed */
    TileId anchor;
    int64_t decisions; /* the partial assignments that there have been to look at */

    int64_t charged; /* the solver's steps that the problem has been told of */
    KeySet unions;   /* the cells and masks that have a literal of their own */
    LitList union_lits, clause;
    Verdict verdict;
};

/* ---- For design spaces ---- */

/* "This cell holds this tile." */
static inline Lit encoding_is(const Encoding *encoding, int cell, int tile) {
    const TileMask *domain = &encoding->domains[cell];
    if (!mask_has_at(domain, tile))
        return LIT_FALSE;
    int rank = mask_rank(domain, tile), choices = encoding->choices[cell];
    return choices == 2 ? encoding->first[cell] ^ rank /* two tiles share one variable */
                        : encoding->first[cell] + 2 * rank;
}

/* "This cell holds one of these tiles." Asking again gives the same literal. */
Lit encoding_any(Encoding *encoding, int cell, TileMask tiles);

/* Adds that literal for each cell of `region` that is on the map and can hold such a tile. */
void encoding_gather(Encoding *encoding, TileMask tiles, Rect region, LitList *lits);

/* If `guard` holds, the number of cells in `region` that hold one of `tiles` is within `range`. */
void encoding_count(Encoding *encoding, Lit guard, TileMask tiles, Rect region, Range range);

/* The guard of another rule, which must be in force, for a clause that rests on both. */
static inline Lit encoding_guard(const Encoding *encoding, const Rule *rule) {
    return encoding->guards[problem_index(encoding->problem, rule)];
}

/* Says that `guard` can't hold. */
static inline void encoding_refute(Encoding *encoding, Lit guard) {
    sat_add_clause(encoding->sat, LITS(lit_not(guard)));
}

/* For the partial check: whether the cell is known to hold one of these tiles. */
static inline bool encoding_surely(const Encoding *encoding, const int8_t *values, int cell,
                                   TileMask tiles) {
    MASK_EACH (tile, tiles & encoding->domains[cell])
        if (values[encoding_is(encoding, cell, tile)] == VALUE_TRUE)
            return true;
    return false;
}

/* ---- For the engine ---- */

/* Pins and rules are constants. `domains`, which it takes over, narrows the problem's; or NULL. */
Encoding *encoding_new(Problem *problem, TileMask *domains);

/* Each rule in force has a guard of its own, and no pin is applied: the caller assumes them. */
Encoding *encoding_new_assumable(Problem *problem);
void encoding_free(Encoding *encoding);

/* Makes `map` the solver's first guess. */
void encoding_hint(Encoding *encoding, const Grid *map);

/* Solves under `assumptions`. A model, which has passed verify(), is left in `map`. */
SatResult encoding_solve(Encoding *encoding, int64_t budget);

/* The same, where any model will do: of those that are turns and flips of each other, it may look
 * at only one. */
SatResult encoding_solve_any(Encoding *encoding, int64_t budget);

/* Rules out the places where a tile that must be somewhere can't be: see sat_probe(). */
void encoding_probe(Encoding *encoding, int64_t budget);

/* Tells the design space that the search has stalled. */
void encoding_reinforce(Encoding *encoding);

/* A literal that, assumed, lets at most `most` cells differ from those of `map` that are not free.
 */
Lit encoding_within(Encoding *encoding, const Grid *map, int most);

#endif
