/* Conflict analysis: from a conflict to the clause at its first unique implication point. */
#include "solver/sat/internal.h"

enum { UNMARKED, SEEN, REMOVABLE, NEEDED };
enum { MINIMISE_DEPTH = 32 };

static Cause cause_of(const Sat *sat, int variable) {
    Reason reason = sat->variables[variable].reason;
    if (reason.kind == BY_CLAUSE) {
        const Clause *clause = clause_at(sat, reason.index);
        return (Cause){clause->lits + 1, clause->size - 1, LIT_FALSE};
    }
    if (reason.kind != BY_LIMIT)
        return (Cause){NULL, 0, reason.index};
    const Limit *limit = &sat->limits.items[reason.index];
    if (variable == variable_of(limit->guard))
        return (Cause){limit->spent, limit->bound + 1, LIT_FALSE};
    return (Cause){limit->spent, limit->bound, lit_not(limit->guard)};
}

/* For `index` from 0 to `count`, both included. */
static Lit cause_lit(Cause cause, int index) {
    return index < cause.count ? cause.lits[index] : cause.extra;
}

static void mark(Sat *sat, int variable, uint8_t how) {
    sat->variables[variable].mark = how;
    VEC_PUSH(&sat->marked, variable);
}

static void clear_marks(Sat *sat) {
    VEC_EACH (int, variable, &sat->marked)
        sat->variables[*variable].mark = UNMARKED;
    sat->marked.count = 0;
}

/* Marks a cause's literals, keeps those of earlier levels, and counts those of this one. */
static int absorb(Sat *sat, Cause cause) {
    int open = 0;
    sat->steps += cause.count / 2;
    for (int i = 0; i <= cause.count; i++) {
        Lit lit = cause_lit(cause, i);
        const Variable *variable = &sat->variables[variable_of(lit)];
        if (variable->mark || variable->level == 0)
            continue;
        mark(sat, variable_of(lit), SEEN);
        if (variable->level == current_level(sat))
            open++;
        else
            VEC_PUSH(&sat->learnt, lit);
    }
    return open;
}

static void resolve(Sat *sat) {
    sat->learnt.count = 0;
    VEC_PUSH(&sat->learnt, LIT_FALSE);
    int open = absorb(sat, sat->conflict);
    for (int at = sat->trail.count - 1;; at--) {
        Lit lit = sat->trail.items[at];
        const Variable *variable = &sat->variables[variable_of(lit)];
        if (!variable->mark)
            continue;
        if (--open == 0) {
            sat->learnt.items[0] = lit_not(lit);
            return;
        }
        if (variable->reason.kind == BY_CLAUSE)
            clause_at(sat, variable->reason.index)->used = true;
        open += absorb(sat, cause_of(sat, variable_of(lit)));
    }
}

/* Whether the variable's value follows from other literals of the learnt clause. */
static bool is_implied(Sat *sat, int index, int depth) {
    const Variable *variable = &sat->variables[index];
    if (variable->level == 0 || (depth > 0 && variable->mark))
        return variable->mark != NEEDED;
    if (variable->reason.kind == BY_DECISION || depth == MINIMISE_DEPTH)
        return false;
    Cause cause = cause_of(sat, index);
    bool implied = true;
    for (int i = 0; implied && i <= cause.count; i++)
        implied = is_implied(sat, variable_of(cause_lit(cause, i)), depth + 1);
    if (depth > 0)
        mark(sat, index, implied ? REMOVABLE : NEEDED);
    return implied;
}

static void minimise(Sat *sat) {
    int kept = 1;
    for (int i = 1; i < sat->learnt.count; i++)
        if (!is_implied(sat, variable_of(sat->learnt.items[i]), 0))
            sat->learnt.items[kept++] = sat->learnt.items[i];
    sat->learnt.count = kept;
}

/* Counts the levels of the learnt clause, those of assumptions as one, and puts a literal of the
 * latest level but this one second. */
static int measure_glue(Sat *sat) {
    Lit *lits = sat->learnt.items;
    uint64_t levels[4] = {0}; /* a hash, which is near enough */
    for (int i = 1; i < sat->learnt.count; i++) {
        Lit lit = lits[i];
        int level = level_of(sat, lit);
        int bit = level > sat->assumed.count ? level & 255 : 0;
        levels[bit / 64] |= (uint64_t)1 << bit % 64;
        if (level > level_of(sat, lits[1])) {
            lits[i] = lits[1];
            lits[1] = lit;
        }
    }
    int glue = 1;
    for (int i = 0; i < LENGTH(levels); i++)
        glue += __builtin_popcountll(levels[i]);
    return glue;
}

void sat_learn(Sat *sat) {
    resolve(sat);
    int involved = sat->marked.count;
    minimise(sat);
    queue_bump(sat, sat->marked.items, involved);
    clear_marks(sat);
    int glue = measure_glue(sat);
    sat->recent_glue += (glue * 65536 - sat->recent_glue) / 32;
    sat->usual_glue +=
        (glue * 65536 - sat->usual_glue) / (sat->conflicts < 4096 ? sat->conflicts + 1 : 4096);
    sat->conflicts++;
    const Lit *lits = sat->learnt.items;
    bool unit = sat->learnt.count == 1;
    sat_backtrack(sat, unit ? 0 : level_of(sat, lits[1]));
    sat_assign(sat, lits[0],
               unit ? (Reason){BY_DECISION, 0} : sat_attach(sat, lits, sat->learnt.count, glue));
}

void sat_find_core(Sat *sat, Lit failed) {
    VEC_PUSH(&sat->core, failed);
    if (level_of(sat, failed) == 0)
        return;
    mark(sat, variable_of(failed), SEEN);
    for (int at = sat->trail.count - 1; at >= sat->level_starts.items[0]; at--) {
        Lit lit = sat->trail.items[at];
        const Variable *variable = &sat->variables[variable_of(lit)];
        if (variable->mark && variable->reason.kind == BY_DECISION)
            VEC_PUSH(&sat->core, lit);
        else if (variable->mark)
            absorb(sat, cause_of(sat, variable_of(lit)));
    }
    clear_marks(sat);
}
