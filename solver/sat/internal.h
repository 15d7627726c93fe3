/* The solver's state, shared by the files of this folder. */
#ifndef SOLVER_SAT_INTERNAL_H
#define SOLVER_SAT_INTERNAL_H

#include "solver/sat/sat.h"

/* Clauses lie one after another in an arena of ints, and are known by their offsets. The first two
 * literals are the watched ones; while the clause is a reason, the first is the one that it set. */
typedef struct {
    int size;
    int glue; /* 0 for a clause that must be kept; else its decision levels when it was learnt */
    int used; /* it has been in a conflict since the last reduction */
    Lit lits[];
} Clause;

enum { MANY_LITERALS = 16 };
enum { CLAUSE_HEADER = sizeof(Clause) / sizeof(int), BINARY = -1 };

/* While `blocker` is true the clause needs no visit. A BINARY clause is nothing but its watches. */
typedef struct {
    Lit blocker;
    int clause;
} Watch;

typedef VEC(Watch) WatchList;

/* If `guard` holds, at most `bound` of the literals do. */
typedef struct {
    Lit guard;
    int bound, size;
    Lit *lits;
    Lit *spent; /* the negations of those that are true so far, in order: a ready explanation */
    int count;
} Limit;

/* A link in the list of the limits that one literal takes part in. */
typedef struct {
    int limit, next;
    bool as_guard;
} Occurrence;

/* If `guard` holds, so do `bound` or more of these many literals: see probe.c. */
typedef struct {
    Lit guard;
    int bound;
    LitList lits;
} Needles;

typedef enum { BY_DECISION, BY_BINARY, BY_CLAUSE, BY_LIMIT } ReasonKind;

typedef struct {
    ReasonKind kind;
    int index; /* the other literal, the clause or the limit */
} Reason;

/* Literals, all false, that together forced something: `count` of them and one more. */
typedef struct {
    const Lit *lits;
    int count;
    Lit extra;
} Cause;

typedef struct {
    int level;
    Reason reason;
    bool phase, hint;
    uint8_t mark; /* conflict analysis's scratch */
} Variable;

/* Variables wait in a queue, and one that is in a conflict moves to the front. */
typedef struct {
    int ahead, behind;
    int64_t stamp; /* greater nearer the front */
} Place;

typedef struct {
    int64_t stamp;
    int variable;
} Stamped;

struct Sat {
    const Job *job;
    bool refuted, halted, loyal;

    int variable_count, capacity;
    Variable *variables;
    Place *places;
    int8_t *values;     /* this and the next two go by literal */
    WatchList *watches; /* of the clauses to visit when it becomes false */
    int *first_occurrence;

    IntList arena;
    VEC(Limit) limits;
    VEC(Occurrence) occurrences; /* entry 0 ends every list */

    LitList trail;
    int propagated;       /* how much of the trail */
    IntList level_starts; /* on the trail */
    Cause conflict;
    LitList assumed, core;

    int front, back, cursor; /* of the queue; all ahead of the cursor are assigned */
    int64_t stamp;

    VEC(Needles) needles;
    bool probing;    /* so long limits only object, and force nothing */
    LitList stirred; /* literals of the short clauses that a probe has made shorter */

    SatChecker *checker;
    void *context;
    bool partial, checking, objected;

    int64_t steps, next_clock, conflicts, next_restart, next_reduction, reductions;
    int64_t recent_glue, usual_glue; /* moving averages, in 65536ths */
    LitList learnt, scratch;
    IntList marked;
    VEC(Stamped) bumped;
};

static inline int variable_of(Lit lit) {
    return lit >> 1;
}

static inline int level_of(const Sat *sat, Lit lit) {
    return sat->variables[variable_of(lit)].level;
}

static inline int current_level(const Sat *sat) {
    return sat->level_starts.count;
}

static inline Clause *clause_at(const Sat *sat, int offset) {
    return (Clause *)(sat->arena.items + offset);
}

static inline void sat_assign(Sat *sat, Lit lit, Reason reason) {
    sat->values[lit] = VALUE_TRUE;
    sat->values[lit_not(lit)] = VALUE_FALSE;
    Variable *variable = &sat->variables[variable_of(lit)];
    variable->level = current_level(sat);
    variable->reason = reason;
    sat->trail.items[sat->trail.count++] = lit;
}

/* store.c. Halts the solver if it is time to, and says whether it may go on. */
bool sat_may_continue(Sat *sat);

/* Stores a clause of two or more literals and watches the first two. Returns it as a reason. */
Reason sat_attach(Sat *sat, const Lit *lits, int count, int glue);

/* propagate.c. False on a conflict, which is left in the solver. */
bool sat_propagate(Sat *sat);
void sat_backtrack(Sat *sat, int level);

/* learn.c. Learns a clause from the conflict, and jumps back to where it sets a literal. */
void sat_learn(Sat *sat);
void sat_find_core(Sat *sat, Lit failed);

/* queue.c */
void queue_add(Sat *sat, int variable);
void queue_bump(Sat *sat, const int *variables, int count);
Lit queue_pick(Sat *sat); /* LIT_FALSE if all are assigned */

/* reduce.c. Forgets the less useful half of the learnt clauses. */
void sat_reduce(Sat *sat);

/* search.c. Goes back to the top, and makes these the assumptions. */
void sat_assume(Sat *sat, const Lit *assumptions, int count);

/* Opens a level, with `lit` unless that holds already. */
void sat_decide(Sat *sat, Lit lit);

/* Learns from the conflict, or finds that there is no model at all. */
void sat_resolve_conflict(Sat *sat);

/* Solves under `assumed`, of which the first `level` are on the trail already. */
SatResult sat_search(Sat *sat, int64_t budget);

#endif
