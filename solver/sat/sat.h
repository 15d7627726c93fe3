/* A conflict-driven solver for clauses and cardinality constraints. It knows nothing of levels.
 *
 * Variables and constraints may be added before a solve or between two, and clauses also by the
 * checker in the middle of one. Constants may stand wherever a literal may, and fold away.
 *
 * Once the formula grows too large or the job expires the solver halts: from then on it adds
 * nothing, and every solve gives up. So nothing that builds a formula has an error to check. */
#ifndef SOLVER_SAT_SAT_H
#define SOLVER_SAT_SAT_H

#include "src/base/job.h"

/* Twice a variable's number, plus one for its positive literal. A zeroed literal is false. */
typedef int Lit;
typedef VEC(Lit) LitList;
enum { LIT_FALSE, LIT_TRUE };

static inline Lit lit_not(Lit lit) {
    return lit ^ 1;
}

static inline Lit lit_constant(bool value) {
    return value ? LIT_TRUE : LIT_FALSE;
}

typedef struct Sat Sat;

/* The job is only asked whether it has expired; it may be NULL. */
Sat *sat_new(const Job *job);
void sat_free(Sat *sat);
bool sat_halted(const Sat *sat);

/* The positive literal of a new variable. */
Lit sat_new_lit(Sat *sat);

/* ---- Constraints ---- */

/* One of the literals holds. */
void sat_add_clause(Sat *sat, const Lit *lits, int count);

/* Spreads literals into the two arguments `lits, count`: sat_add_clause(sat, LITS(a, b)). */
#define LITS(...) (const Lit[]){__VA_ARGS__}, LENGTH(((const Lit[]){__VA_ARGS__}))

/* A clause that may be forgotten, because the checker would give it again. */
void sat_add_lemma(Sat *sat, const Lit *lits, int count);

/* If `guard` holds, so do at least (at most) `bound` of the literals. Any bound will do. A literal
 * that is listed twice counts twice. The guard's variable must not be among them. */
void sat_add_at_least(Sat *sat, Lit guard, const Lit *lits, int count, int bound);
void sat_add_at_most(Sat *sat, Lit guard, const Lit *lits, int count, int bound);

/* ---- Hints, which change the model that is found and never the answer ---- */

/* Tries `lit` before its negation. Without a hint, a variable is first tried false. */
void sat_hint_phase(Sat *sat, Lit lit);

/* Decides this variable next. Without such hints or conflicts, the oldest comes first. */
void sat_hint_early(Sat *sat, Lit lit);

/* Normally a variable is tried with the value that it last had. A loyal solver goes back to the
 * hint every time, and so ends nearer to it. */
void sat_set_loyal(Sat *sat, bool loyal);

/* ---- Solving ---- */

typedef enum {
    SAT_SATISFIED,
    SAT_REFUTED,
    SAT_STALLED, /* the budget is spent; another solve carries on with all that was learnt */
    SAT_HALTED,
} SatResult;

/* Looks at the assignment whenever propagation is done, and objects by adding clauses. A
 * `complete` assignment is a model unless one of those is false. Returns false to halt. */
typedef bool SatChecker(void *context, bool complete);

/* Without `partial`, it sees complete assignments only. */
void sat_set_checker(Sat *sat, SatChecker *checker, void *context, bool partial);

/* Work is counted in steps, each about one visit to a clause, so that results repeat. */
#define SAT_UNLIMITED (INT64_MAX / 2)
int64_t sat_steps(const Sat *sat);

/* Counts the checker's own work against the budget. */
void sat_charge(Sat *sat, int64_t steps);

/* Seeks a model in which all the assumptions hold, for at most about `budget` more steps. */
SatResult sat_solve(Sat *sat, const Lit *assumptions, int count, int64_t budget);

/* Rules out, one by one, the literals of long at-least constraints that fail on their own under the
 * assumptions. It is cheap where they don't, and changes no answer. */
void sat_probe(Sat *sat, const Lit *assumptions, int count, int64_t budget);

/* After SAT_REFUTED: assumptions that can't hold together. None if there is no model at all. */
const LitList *sat_core(const Sat *sat);

/* Sees a model, and says whether to go on. It must add nothing. */
typedef bool SatVisitor(void *context);

/* Visits one model for each way to set the variables of `shown`, in memory that does not grow with
 * their number. SAT_REFUTED means that none is left, SAT_SATISFIED that the visitor stopped. */
SatResult sat_enumerate(Sat *sat, const Lit *shown, int count, SatVisitor *visit, void *context);

/* ---- The assignment: the checker's, the visitor's, or the model until something is added ---- */

enum { VALUE_FALSE = -1, VALUE_UNSET = 0, VALUE_TRUE = 1 };

/* The value of each literal. The pointer holds until a variable is added. */
const int8_t *sat_values(const Sat *sat);

static inline bool sat_holds(const Sat *sat, Lit lit) {
    return sat_values(sat)[lit] == VALUE_TRUE;
}

/* LIT_TRUE or LIT_FALSE if the literal is known to be so in every model, else itself. */
Lit sat_simplify(const Sat *sat, Lit lit);

#endif
