/* Visiting every model without a blocking clause for each. The assumptions are a path down a
 * binary tree over the shown variables. After a model the path is extended to all of them, and
 * then its last step that has an untried side is flipped. */
#include "solver/sat/internal.h"

typedef enum { HIDDEN, OFF_PATH, FIRST_SIDE, LAST_SIDE } Standing;

/* In the trail's order, so that most steps follow from those before and have no other side. */
static void extend_path(Sat *sat, uint8_t *standing) {
    int old = sat->assumed.count;
    VEC_EACH (Lit, lit, &sat->trail) {
        if (standing[variable_of(*lit)] == OFF_PATH) {
            standing[variable_of(*lit)] = FIRST_SIDE;
            VEC_PUSH(&sat->assumed, *lit);
        }
    }
    sat_backtrack(sat, old);
}

static bool next_branch(Sat *sat, uint8_t *standing) {
    for (; sat->assumed.count > 0; sat->assumed.count--) {
        Lit *last = &sat->assumed.items[sat->assumed.count - 1];
        sat_backtrack(sat, sat->assumed.count - 1);
        if (standing[variable_of(*last)] == FIRST_SIDE && sat->values[*last] != VALUE_TRUE) {
            standing[variable_of(*last)] = LAST_SIDE;
            *last = lit_not(*last);
            return true;
        }
        standing[variable_of(*last)] = OFF_PATH;
    }
    return false;
}

SatResult sat_enumerate(Sat *sat, const Lit *shown, int count, SatVisitor *visit, void *context) {
    uint8_t *standing = NEW(uint8_t, sat->variable_count);
    for (int i = 0; i < count; i++)
        standing[variable_of(shown[i])] = OFF_PATH;
    SatResult result = sat_solve(sat, NULL, 0, SAT_UNLIMITED);
    while (result != SAT_HALTED && (result == SAT_REFUTED || visit(context))) {
        if (result == SAT_SATISFIED)
            extend_path(sat, standing);
        if (sat->refuted || !next_branch(sat, standing)) {
            result = SAT_REFUTED;
            break;
        }
        result = sat_search(sat, SAT_UNLIMITED);
    }
    free(standing);
    return result;
}
