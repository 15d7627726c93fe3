/* Drawing the consequences of the trail, and taking them back. */
#include "solver/sat/internal.h"

static bool enforce_limit(Sat *sat, int index) {
    const Limit *limit = &sat->limits.items[index];
    int8_t guard = sat->values[limit->guard];
    if (limit->count > limit->bound && guard == VALUE_TRUE) {
        sat->conflict = (Cause){limit->spent, limit->bound + 1, lit_not(limit->guard)};
        return false;
    }
    if (limit->count > limit->bound && guard == VALUE_UNSET)
        sat_assign(sat, lit_not(limit->guard), (Reason){BY_LIMIT, index});
    if (limit->count == limit->bound && guard == VALUE_TRUE &&
        !(sat->probing && limit->size > MANY_LITERALS)) {
        sat->steps += limit->size / 4;
        for (int i = 0; i < limit->size; i++)
            if (sat->values[limit->lits[i]] == VALUE_UNSET)
                sat_assign(sat, lit_not(limit->lits[i]), (Reason){BY_LIMIT, index});
    }
    return true;
}

/* Every count is kept up even after a conflict, so that backtracking can simply undo them all. */
static bool visit_limits(Sat *sat, Lit lit) {
    bool consistent = true;
    for (int at = sat->first_occurrence[lit]; at; at = sat->occurrences.items[at].next) {
        const Occurrence *occurrence = &sat->occurrences.items[at];
        Limit *limit = &sat->limits.items[occurrence->limit];
        if (!occurrence->as_guard)
            limit->spent[limit->count++] = lit_not(lit);
        if (consistent && limit->count >= limit->bound)
            consistent = enforce_limit(sat, occurrence->limit);
    }
    return consistent;
}

static void stir(Sat *sat, const Clause *clause) {
    enum { STIRRED_MAX = 200 };
    if (clause->size >= MANY_LITERALS || sat->stirred.count >= STIRRED_MAX)
        return;
    for (int i = 0; i < clause->size; i++)
        if (sat->values[clause->lits[i]] == VALUE_UNSET)
            VEC_PUSH(&sat->stirred, clause->lits[i]);
}

/* Looks for a literal to watch in place of the second. */
static bool rewatch(Sat *sat, Clause *clause, int offset) {
    for (int i = 2; i < clause->size; i++) {
        Lit lit = clause->lits[i];
        if (sat->values[lit] != VALUE_FALSE) {
            clause->lits[i] = clause->lits[1];
            clause->lits[1] = lit;
            VEC_PUSH(&sat->watches[lit], (Watch){clause->lits[0], offset});
            return true;
        }
    }
    return false;
}

static bool visit_clauses(Sat *sat, Lit falsified) {
    WatchList *list = &sat->watches[falsified];
    const int8_t *values = sat->values;
    int kept = 0, at = 0, count = list->count;
    bool consistent = true;
    while (at < count && consistent) {
        Watch watch = list->items[kept++] = list->items[at++];
        if (values[watch.blocker] == VALUE_TRUE)
            continue;
        Reason reason = {BY_BINARY, falsified};
        Cause conflict = {&list->items[kept - 1].blocker, 1, falsified};
        if (watch.clause != BINARY) {
            Clause *clause = clause_at(sat, watch.clause);
            sat->steps++;
            watch.blocker = clause->lits[0] ^ clause->lits[1] ^ falsified;
            clause->lits[0] = list->items[kept - 1].blocker = watch.blocker;
            clause->lits[1] = falsified;
            if (values[watch.blocker] == VALUE_TRUE)
                continue;
            if (rewatch(sat, clause, watch.clause)) {
                if (sat->probing)
                    stir(sat, clause);
                kept--;
                continue;
            }
            reason = (Reason){BY_CLAUSE, watch.clause};
            conflict = (Cause){clause->lits, clause->size, LIT_FALSE};
        }
        consistent = values[watch.blocker] == VALUE_UNSET;
        if (consistent)
            sat_assign(sat, watch.blocker, reason);
        else
            sat->conflict = conflict;
    }
    while (at < count)
        list->items[kept++] = list->items[at++];
    list->count = kept;
    sat->steps += 2 + count / 4;
    return consistent;
}

bool sat_propagate(Sat *sat) {
    while (sat->propagated < sat->trail.count) {
        Lit lit = sat->trail.items[sat->propagated++];
        if (!visit_limits(sat, lit) || !visit_clauses(sat, lit_not(lit)))
            return false;
    }
    return true;
}

static void uncount(Sat *sat, Lit lit) {
    for (int at = sat->first_occurrence[lit]; at; at = sat->occurrences.items[at].next) {
        const Occurrence *occurrence = &sat->occurrences.items[at];
        sat->limits.items[occurrence->limit].count -= !occurrence->as_guard;
    }
}

void sat_backtrack(Sat *sat, int level) {
    if (level >= current_level(sat))
        return;
    int start = sat->level_starts.items[level];
    for (int at = sat->trail.count - 1; at >= start; at--) {
        Lit lit = sat->trail.items[at];
        int variable = variable_of(lit);
        if (at < sat->propagated)
            uncount(sat, lit);
        sat->values[lit] = sat->values[lit_not(lit)] = VALUE_UNSET;
        sat->variables[variable].phase = lit & 1;
        if (sat->places[variable].stamp > sat->places[sat->cursor].stamp)
            sat->cursor = variable;
    }
    sat->trail.count = start;
    sat->propagated = sat->propagated < start ? sat->propagated : start;
    sat->level_starts.count = level;
}
