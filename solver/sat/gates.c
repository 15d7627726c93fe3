#include "solver/sat/gates.h"

Lit gate_at_least(Sat *sat, const Lit *lits, int count, int bound) {
    int open = 0, sure = 0;
    Lit last_open = LIT_FALSE;
    for (int i = 0; i < count; i++) {
        sure += lits[i] == LIT_TRUE;
        open += lits[i] > LIT_TRUE;
        last_open = lits[i] > LIT_TRUE ? lits[i] : last_open;
    }
    if (sure >= bound || sure + open < bound)
        return lit_constant(sure >= bound);
    if (open == 1)
        return last_open;
    Lit output = sat_new_lit(sat);
    sat_add_at_least(sat, output, lits, count, bound);
    sat_add_at_most(sat, lit_not(output), lits, count, bound - 1);
    return output;
}

Lit gate_and(Sat *sat, const Lit *lits, int count) {
    return gate_at_least(sat, lits, count, count);
}

Lit gate_or(Sat *sat, const Lit *lits, int count) {
    return gate_at_least(sat, lits, count, 1);
}

Lit gate_exactly(Sat *sat, const Lit *lits, int count, int number) {
    Lit enough = gate_at_least(sat, lits, count, number);
    Lit too_many = gate_at_least(sat, lits, count, number + 1);
    return gate_and(sat, LITS(enough, lit_not(too_many)));
}

void sat_add_equal(Sat *sat, Lit guard, Lit a, Lit b) {
    sat_add_clause(sat, LITS(lit_not(guard), lit_not(a), b));
    sat_add_clause(sat, LITS(lit_not(guard), a, lit_not(b)));
}

void sat_add_count(Sat *sat, Lit guard, const Lit *lits, int count, Range range) {
    if (range.min > 0)
        sat_add_at_least(sat, guard, lits, count, range.min);
    if (range.max < count)
        sat_add_at_most(sat, guard, lits, count, range.max);
}
