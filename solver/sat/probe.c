/* Probing needles. Where one of many literals must hold and each fails for reasons of its own, a
 * search would go down through the whole formula again for each. A probe assumes one and decides
 * only the variables that this stirs, so they all fall at a small cost each. */
#include "solver/sat/internal.h"

enum { PROBE_CONFLICTS = 200, SPARE_SURVIVORS = 6, SURVIVORS_MAX = 24 };

static Lit pick_stirred(const Sat *sat, int *next) {
    for (; *next < sat->stirred.count; ++*next)
        if (sat->values[sat->stirred.items[*next]] == VALUE_UNSET)
            return sat->stirred.items[*next];
    return LIT_FALSE;
}

/* Goes on until `lit` is false under the assumptions, or nothing near it is left to decide. */
static void probe(Sat *sat, Lit lit) {
    int base = sat->assumed.count, next = 0;
    sat->stirred.count = 0;
    for (int conflicts = 0; sat_may_continue(sat) && !sat->refuted;) {
        int level = current_level(sat);
        sat->probing = level > base;
        if (!sat_propagate(sat)) {
            sat_resolve_conflict(sat);
            conflicts++;
            next = 0;
            continue;
        }
        Lit decision = level < base    ? sat->assumed.items[level]
                       : level == base ? lit
                                       : pick_stirred(sat, &next);
        if (sat->values[decision] == VALUE_FALSE || conflicts >= PROBE_CONFLICTS)
            break;
        sat_decide(sat, decision);
    }
    sat->probing = false;
    sat_backtrack(sat, base);
}

static bool is_assumed(const Sat *sat) {
    return current_level(sat) == sat->assumed.count && !sat->refuted && !sat->halted;
}

void sat_probe(Sat *sat, const Lit *assumptions, int count, int64_t budget) {
    int64_t last_step = sat->steps + budget;
    sat_assume(sat, assumptions, count);
    probe(sat, LIT_FALSE);
    VEC_EACH (const Needles, needles, &sat->needles) {
        int wanted = needles->bound + SPARE_SURVIVORS;
        for (int i = 0, survivors = 0;
             i < needles->lits.count && survivors < wanted && survivors < SURVIVORS_MAX &&
             sat->steps < last_step && is_assumed(sat) && sat_holds(sat, needles->guard);
             i++) {
            Lit lit = needles->lits.items[i];
            if (sat->values[lit] == VALUE_UNSET)
                probe(sat, lit);
            survivors += sat->values[lit] == VALUE_UNSET ? 1 : sat_holds(sat, lit) * wanted;
        }
    }
    sat_backtrack(sat, 0);
}
