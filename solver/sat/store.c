/* Making variables and taking in constraints. */
#include "solver/sat/internal.h"

#include <string.h>

enum {
    VARIABLES_MAX = 1 << 23,
    ARENA_MAX = 1 << 27,
    STEPS_PER_CLOCK = 20000,
    SMALL_LIMIT = 5, /* a limit on so few literals is quicker as clauses */
};

Sat *sat_new(const Job *job) {
    Sat *sat = NEW(Sat, 1);
    sat->job = job;
    sat->next_clock = STEPS_PER_CLOCK;
    VEC_PUSH(&sat->occurrences, (Occurrence){0});
    sat_assign(sat, sat_new_lit(sat), (Reason){BY_DECISION, 0});
    return sat;
}

void sat_free(Sat *sat) {
    if (!sat)
        return;
    for (Lit lit = 0; lit < 2 * sat->variable_count; lit++)
        VEC_FREE(&sat->watches[lit]);
    VEC_EACH (Limit, limit, &sat->limits)
        free(limit->lits);
    VEC_EACH (Needles, needles, &sat->needles)
        VEC_FREE(&needles->lits);
    void *blocks[] = {sat->needles.items,
                      sat->stirred.items,
                      sat->variables,
                      sat->places,
                      sat->values,
                      sat->watches,
                      sat->first_occurrence,
                      sat->arena.items,
                      sat->limits.items,
                      sat->occurrences.items,
                      sat->trail.items,
                      sat->level_starts.items,
                      sat->assumed.items,
                      sat->core.items,
                      sat->learnt.items,
                      sat->scratch.items,
                      sat->marked.items,
                      sat->bumped.items,
                      sat};
    for (int i = 0; i < LENGTH(blocks); i++)
        free(blocks[i]);
}

bool sat_halted(const Sat *sat) {
    return sat->halted;
}

bool sat_may_continue(Sat *sat) {
    if (sat->steps >= sat->next_clock) {
        sat->next_clock = sat->steps + STEPS_PER_CLOCK;
        sat->halted |= sat->arena.count > ARENA_MAX || (sat->job && job_expired(sat->job));
    }
    return !sat->halted;
}

static void grow(Sat *sat) {
    sat->capacity = sat->capacity ? 2 * sat->capacity : 256;
    size_t count = (size_t)sat->capacity;
    sat->variables = mem_resize(sat->variables, count, sizeof *sat->variables);
    sat->places = mem_resize(sat->places, count, sizeof *sat->places);
    sat->values = mem_resize(sat->values, 2 * count, sizeof *sat->values);
    sat->watches = mem_resize(sat->watches, 2 * count, sizeof *sat->watches);
    sat->first_occurrence = mem_resize(sat->first_occurrence, 2 * count, sizeof(int));
    sat->trail.items = mem_resize(sat->trail.items, count, sizeof(Lit));
}

Lit sat_new_lit(Sat *sat) {
    sat->halted |= sat->variable_count == VARIABLES_MAX;
    if (sat->halted)
        return LIT_TRUE;
    if (sat->variable_count == sat->capacity)
        grow(sat);
    int variable = sat->variable_count++;
    sat->variables[variable] = (Variable){0};
    for (Lit lit = 2 * variable; lit <= 2 * variable + 1; lit++) {
        sat->values[lit] = VALUE_UNSET;
        sat->watches[lit] = (WatchList){0};
        sat->first_occurrence[lit] = 0;
    }
    queue_add(sat, variable);
    return 2 * variable + 1;
}

const int8_t *sat_values(const Sat *sat) {
    return sat->values;
}

Lit sat_simplify(const Sat *sat, Lit lit) {
    bool settled = sat->values[lit] != VALUE_UNSET && level_of(sat, lit) == 0;
    return settled ? lit_constant(sat->values[lit] == VALUE_TRUE) : lit;
}

Reason sat_attach(Sat *sat, const Lit *lits, int count, int glue) {
    int offset = count == 2 ? BINARY : sat->arena.count;
    VEC_PUSH(&sat->watches[lits[0]], (Watch){lits[1], offset});
    VEC_PUSH(&sat->watches[lits[1]], (Watch){lits[0], offset});
    if (count == 2)
        return (Reason){BY_BINARY, lits[1]};
    VEC_RESERVE(&sat->arena, offset + CLAUSE_HEADER + count);
    sat->arena.count += CLAUSE_HEADER + count;
    *clause_at(sat, offset) = (Clause){.size = count, .glue = glue, .used = true};
    memcpy(clause_at(sat, offset)->lits, lits, (size_t)count * sizeof *lits);
    return (Reason){BY_CLAUSE, offset};
}

/* Leaves in `learnt` the clause without settled and repeated literals. False if it always holds. */
static bool tidy_clause(Sat *sat, const Lit *lits, int count) {
    bool needed = true;
    sat->learnt.count = 0;
    for (int i = 0; needed && i < count; i++) {
        Lit lit = sat_simplify(sat, lits[i]);
        uint8_t *mark = &sat->variables[variable_of(lit)].mark, sign = 1 + (lit & 1);
        needed = lit != LIT_TRUE && (!*mark || *mark == sign);
        if (needed && lit != LIT_FALSE && !*mark) {
            *mark = sign;
            VEC_PUSH(&sat->learnt, lit);
        }
    }
    VEC_EACH (Lit, lit, &sat->learnt)
        sat->variables[variable_of(*lit)].mark = 0;
    return needed;
}

/* The best literal to watch is one that is not false, or else the one that became so last. */
static int watch_merit(const Sat *sat, Lit lit) {
    return sat->values[lit] == VALUE_FALSE ? level_of(sat, lit) : INT32_MAX;
}

static void choose_watches(const Sat *sat, Lit *lits, int count) {
    for (int watch = 0; watch < 2; watch++) {
        for (int i = watch + 1; i < count; i++) {
            if (watch_merit(sat, lits[i]) > watch_merit(sat, lits[watch])) {
                Lit better = lits[i];
                lits[i] = lits[watch];
                lits[watch] = better;
            }
        }
    }
}

/* Attaches a clause in the middle of a search, going back to where it would have acted. */
static void attach_late(Sat *sat, Lit *lits, int count, int glue) {
    choose_watches(sat, lits, count);
    int first = watch_merit(sat, lits[0]), second = watch_merit(sat, lits[1]);
    bool in_time = sat->values[lits[0]] == VALUE_TRUE && level_of(sat, lits[0]) <= second;
    Reason reason = sat_attach(sat, lits, count, glue);
    if (second == INT32_MAX || in_time)
        return;
    sat->objected = true;
    sat_backtrack(sat, first == second ? second - 1 : second);
    if (first != second)
        sat_assign(sat, lits[0], reason);
}

static void add_clause(Sat *sat, const Lit *lits, int count, bool forgettable) {
    sat->steps += count;
    if (!sat_may_continue(sat) || !tidy_clause(sat, lits, count))
        return;
    count = sat->learnt.count;
    if (!sat->checking || count < 2)
        sat_backtrack(sat, 0);
    sat->objected |= count < 2;
    if (count == 0)
        sat->refuted = true;
    else if (count == 1)
        sat_assign(sat, sat->learnt.items[0], (Reason){BY_DECISION, 0});
    else if (sat->checking)
        attach_late(sat, sat->learnt.items, count, forgettable ? count / 2 + 1 : 0);
    else
        sat_attach(sat, sat->learnt.items, count, forgettable ? count / 2 + 1 : 0);
}

void sat_add_clause(Sat *sat, const Lit *lits, int count) {
    add_clause(sat, lits, count, false);
}

void sat_add_lemma(Sat *sat, const Lit *lits, int count) {
    add_clause(sat, lits, count, true);
}

static void link_occurrence(Sat *sat, Lit lit, bool as_guard) {
    VEC_PUSH(&sat->occurrences,
             (Occurrence){sat->limits.count, sat->first_occurrence[lit], as_guard});
    sat->first_occurrence[lit] = sat->occurrences.count - 1;
}

static void store_limit(Sat *sat, Lit guard, const Lit *lits, int size, int bound) {
    sat_backtrack(sat, 0);
    Limit limit = {.guard = guard, .bound = bound, .size = size, .lits = NEW(Lit, 2 * size)};
    limit.spent = limit.lits + size;
    for (int i = 0; i < size; i++) {
        limit.lits[i] = lits[i];
        link_occurrence(sat, lits[i], false);
    }
    if (guard != LIT_TRUE)
        link_occurrence(sat, guard, true);
    VEC_PUSH(&sat->limits, limit);
}

/* One clause against each set of `bound` + 1 literals. */
static void expand_limit(Sat *sat, Lit guard, const Lit *lits, int size, int bound) {
    for (unsigned chosen = 1; chosen < 1U << size; chosen++) {
        if (__builtin_popcount(chosen) != bound + 1)
            continue;
        Lit clause[SMALL_LIMIT + 1] = {lit_not(guard)};
        int count = 1;
        for (int i = 0; i < size; i++)
            if (chosen >> i & 1)
                clause[count++] = lit_not(lits[i]);
        sat_add_clause(sat, clause, count);
    }
}

/* At most `bound` of the literals, each of them negated if `flip` is 1. */
static void add_limit(Sat *sat, Lit guard, const Lit *lits, int count, int flip, int bound) {
    LitList *open = &sat->scratch;
    open->count = 0;
    guard = sat_simplify(sat, guard);
    for (int i = 0; guard != LIT_FALSE && i < count; i++) {
        Lit lit = sat_simplify(sat, lits[i] ^ flip);
        bound -= lit == LIT_TRUE;
        if (lit > LIT_TRUE)
            VEC_PUSH(open, lit);
    }
    sat->steps += count;
    if (bound >= open->count || guard == LIT_FALSE || !sat_may_continue(sat))
        return;
    if (bound < 0) {
        sat_add_clause(sat, LITS(lit_not(guard)));
    } else if (bound == 0) {
        VEC_EACH (Lit, lit, open)
            sat_add_clause(sat, LITS(lit_not(guard), lit_not(*lit)));
    } else if (bound == open->count - 1) {
        VEC_PUSH(open, guard);
        VEC_EACH (Lit, lit, open)
            *lit = lit_not(*lit);
        sat_add_clause(sat, open->items, open->count);
    } else {
        (open->count <= SMALL_LIMIT ? expand_limit : store_limit)(sat, guard, open->items,
                                                                  open->count, bound);
    }
}

void sat_add_at_most(Sat *sat, Lit guard, const Lit *lits, int count, int bound) {
    add_limit(sat, guard, lits, count, 0, bound);
}

void sat_add_at_least(Sat *sat, Lit guard, const Lit *lits, int count, int bound) {
    add_limit(sat, guard, lits, count, 1, count - bound);
    if (bound < 1 || count < MANY_LITERALS || guard == LIT_FALSE)
        return;
    Needles needles = {guard, bound, {0}};
    for (int i = 0; i < count; i++)
        if (lits[i] != LIT_FALSE)
            VEC_PUSH(&needles.lits, lits[i]);
    VEC_PUSH(&sat->needles, needles);
}
