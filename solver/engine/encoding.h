/* A map as a formula. Each cell holds exactly one tile of its domain.
 *
 * The engine encodes a request in several ways: whole or only a window of it, with pins and rules
 * as constants or as assumptions. A design space need not know which. It asks for literals, and
 * where a cell is settled they are constants, which cost next to nothing. */
#ifndef SOLVER_ENGINE_ENCODING_H
#define SOLVER_ENGINE_ENCODING_H

#include "solver/engine/problem.h"
#include "solver/sat/gates.h"

typedef struct {
    Problem *problem;
    Sat *sat;

    /* All cells outside are settled. A constraint that touches none inside may be left out. */
    Rect window;

    TileMask *domains; /* for each cell, the tiles that it may hold in this encoding */
    Lit *first;        /* for each cell, the literal of the lowest of them */
    Lit *guards;       /* for each rule: true while it is in force, LIT_FALSE if it never is */
    struct Internals *internals;
} Encoding;

/* "This cell holds this tile." */
static inline Lit encoding_is(const Encoding *encoding, int cell, TileId tile) {
    TileMask domain = encoding->domains[cell];
    if (!mask_has(domain, tile))
        return LIT_FALSE;
    Lit lit = encoding->first[cell];
    TileMask lower = domain & (mask_of(tile) - 1);
    if (lower && mask_is_single(domain & (domain - 1)))
        return lit_not(lit); /* two tiles share one variable */
    for (; lower; lower &= lower - 1)
        lit += 2;
    return lit;
}

/* "This cell holds one of these tiles." Asking again gives the same literal. */
Lit encoding_any(Encoding *encoding, int cell, TileMask tiles);

/* If `guard` holds, the number of cells in `region` that hold one of `tiles` is within `range`. */
void encoding_count(Encoding *encoding, Lit guard, TileMask tiles, Rect region, Range range);

/* For the partial check: the tiles that the cell may still turn out to hold. */
TileMask encoding_possible(const Encoding *encoding, int cell);

#endif
