/* The search loop. */
#include "solver/sat/internal.h"

enum { RESTART_GAP = 30, REDUCTION_GAP = 2000, REDUCTION_GROWTH = 300 };

void sat_set_checker(Sat *sat, SatChecker *checker, void *context, bool partial) {
    sat->checker = checker;
    sat->context = context;
    sat->partial = partial;
}

int64_t sat_steps(const Sat *sat) {
    return sat->steps;
}

void sat_charge(Sat *sat, int64_t steps) {
    sat->steps += steps;
}

const LitList *sat_core(const Sat *sat) {
    return &sat->core;
}

static bool checker_objects(Sat *sat, bool complete) {
    if (!sat->checker || (!complete && !sat->partial))
        return false;
    sat->objected = false;
    sat->checking = true;
    sat->halted |= !sat->checker(sat->context, complete);
    sat->checking = false;
    sat->next_reduction -= sat->objected; /* lemmas pile up as learnt clauses do */
    return sat->objected || sat->halted;
}

void sat_decide(Sat *sat, Lit lit) {
    VEC_PUSH(&sat->level_starts, sat->trail.count);
    if (sat->values[lit] == VALUE_UNSET)
        sat_assign(sat, lit, (Reason){BY_DECISION, 0});
}

void sat_resolve_conflict(Sat *sat) {
    sat->refuted = current_level(sat) == 0;
    if (!sat->refuted)
        sat_learn(sat);
}

/* Restarts when the latest clauses are worse than usual. Says whether it did anything. */
static bool keep_house(Sat *sat) {
    int64_t due = sat->next_reduction + REDUCTION_GAP;
    if (sat->conflicts >= due && current_level(sat) == 0) {
        sat_reduce(sat);
        sat->next_reduction = sat->conflicts + REDUCTION_GROWTH * ++sat->reductions;
    } else if (sat->conflicts >= due) {
        sat_backtrack(sat, 0);
    } else if (sat->conflicts >= sat->next_restart + RESTART_GAP &&
               10 * sat->recent_glue > 11 * sat->usual_glue) {
        sat_backtrack(sat, sat->assumed.count);
        sat->next_restart = sat->conflicts;
    } else {
        return false;
    }
    return true;
}

SatResult sat_search(Sat *sat, int64_t budget) {
    int64_t last_step = sat->steps + budget;
    sat->core.count = 0;
    while (sat_may_continue(sat) && !sat->refuted) {
        if (!sat_propagate(sat)) {
            sat_resolve_conflict(sat);
        } else if (sat->steps > last_step) {
            return SAT_STALLED;
        } else if (keep_house(sat)) {
            continue;
        } else if (current_level(sat) < sat->assumed.count) {
            Lit assumption = sat->assumed.items[current_level(sat)];
            if (sat->values[assumption] == VALUE_FALSE) {
                sat_find_core(sat, assumption);
                return SAT_REFUTED;
            }
            sat_decide(sat, assumption);
        } else {
            Lit lit = queue_pick(sat);
            if (checker_objects(sat, lit == LIT_FALSE))
                continue;
            if (lit == LIT_FALSE)
                return SAT_SATISFIED;
            sat_decide(sat, lit);
        }
    }
    return sat->halted ? SAT_HALTED : SAT_REFUTED;
}

void sat_assume(Sat *sat, const Lit *assumptions, int count) {
    sat_backtrack(sat, 0);
    sat->assumed.count = 0;
    for (int i = 0; i < count; i++)
        VEC_PUSH(&sat->assumed, assumptions[i]);
}

SatResult sat_solve(Sat *sat, const Lit *assumptions, int count, int64_t budget) {
    sat_assume(sat, assumptions, count);
    return sat_search(sat, budget);
}
