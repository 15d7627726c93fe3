/* Forgetting learnt clauses. It happens with no decision made, so none of them is a live reason. */
#include "solver/sat/internal.h"

enum { GLUE_KEPT = 2, GLUE_CAP = 64 };

static int next_clause(const Sat *sat, int offset) {
    return offset + CLAUSE_HEADER + clause_at(sat, offset)->size;
}

/* Higher is worse; 0 is never forgotten. */
static int badness(const Clause *clause) {
    if (clause->glue <= GLUE_KEPT)
        return 0;
    return (clause->glue < GLUE_CAP ? clause->glue : GLUE_CAP) * (clause->used ? 1 : 3);
}

static int median_badness(const Sat *sat) {
    int counts[3 * GLUE_CAP + 1] = {0}, total = 0, median = 1;
    for (int offset = 0; offset < sat->arena.count; offset = next_clause(sat, offset)) {
        counts[badness(clause_at(sat, offset))]++;
        total += badness(clause_at(sat, offset)) > 0;
    }
    for (int seen = counts[median]; 2 * seen < total; seen += counts[median])
        median++;
    return median;
}

static void unwatch_long_clauses(Sat *sat) {
    for (Lit lit = 0; lit < 2 * sat->variable_count; lit++) {
        WatchList *list = &sat->watches[lit];
        int kept = 0;
        VEC_EACH (Watch, watch, list)
            if (watch->clause == BINARY)
                list->items[kept++] = *watch;
        list->count = kept;
    }
}

/* Attaches the clause again without its false literals, unless it is satisfied. */
static void keep(Sat *sat, const Clause *clause) {
    LitList *open = &sat->scratch;
    open->count = 0;
    for (int i = 0; i < clause->size; i++) {
        if (sat->values[clause->lits[i]] == VALUE_TRUE)
            return;
        if (sat->values[clause->lits[i]] == VALUE_UNSET)
            VEC_PUSH(open, clause->lits[i]);
    }
    Reason stored = sat_attach(sat, open->items, open->count, clause->glue);
    if (stored.kind == BY_CLAUSE)
        clause_at(sat, stored.index)->used = false;
}

void sat_reduce(Sat *sat) {
    int worst = median_badness(sat), end = sat->arena.count;
    unwatch_long_clauses(sat);
    sat->steps += end / 4 + sat->variable_count;
    sat->arena.count = 0;
    for (int offset = 0, next; offset < end; offset = next) {
        next = next_clause(sat, offset);
        if (badness(clause_at(sat, offset)) < worst)
            keep(sat, clause_at(sat, offset)); /* which writes at or before `offset` */
    }
}
