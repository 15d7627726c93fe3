/* The pieces that encodings are made of. A gate's output is true exactly when its inputs say so.
 * Constant inputs fold away, so a gate may return a constant or one of its inputs. */
#ifndef SOLVER_SAT_GATES_H
#define SOLVER_SAT_GATES_H

#include "solver/sat/sat.h"
#include "src/base/words.h"

/* gate_and(sat, LITS(a, lit_not(b))) */
Lit gate_and(Sat *sat, const Lit *lits, int count);
Lit gate_or(Sat *sat, const Lit *lits, int count);
Lit gate_at_least(Sat *sat, const Lit *lits, int count, int bound);
Lit gate_exactly(Sat *sat, const Lit *lits, int count, int number);

/* Constraints that apply if `guard` holds; LIT_TRUE for always. */
void sat_add_equal(Sat *sat, Lit guard, Lit a, Lit b);
void sat_add_count(Sat *sat, Lit guard, const Lit *lits, int count, Range range);

#endif
