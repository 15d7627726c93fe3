/* The core against brute force, on seeded random formulas. */
#include "solver/sat/gates.h"
#include "src/base/random.h"
#include "tests/support/support.h"

enum { VARIABLES = 11, WIDTH = 9, CONSTRAINTS = 60 };

/* If the guard holds, at least `bound` of the literals do. A clause has a true guard and bound 1.
 */
typedef struct {
    Lit guard, lits[WIDTH];
    int size, bound;
    bool lazy; /* only the checker knows it */
} Constraint;

typedef struct {
    Constraint all[CONSTRAINTS];
    int count;
    Sat *sat;
} Formula;

static Lit random_lit(Random *random, int variables) {
    return 2 + random_below(random, 2 * variables);
}

static bool is_true(unsigned model, Lit lit) {
    return ((model << 1 | 1) >> (lit / 2) & 1) == (unsigned)(lit & 1);
}

static bool satisfies(unsigned model, const Constraint *constraint) {
    int count = 0;
    for (int i = 0; i < constraint->size; i++)
        count += is_true(model, constraint->lits[i]);
    return count >= constraint->bound || !is_true(model, constraint->guard);
}

static bool is_model(const Formula *formula, unsigned model, const Lit *assumed, int count) {
    for (int i = 0; i < count; i++)
        if (!is_true(model, assumed[i]))
            return false;
    for (int i = 0; i < formula->count; i++)
        if (!satisfies(model, &formula->all[i]))
            return false;
    return true;
}

static bool has_model(const Formula *formula, const Lit *assumed, int count) {
    for (unsigned model = 0; model < 1U << VARIABLES; model++)
        if (is_model(formula, model, assumed, count))
            return true;
    return false;
}

static unsigned model_of(const Sat *sat) {
    unsigned model = 0;
    for (int i = 0; i < VARIABLES; i++)
        model |= (unsigned)sat_holds(sat, 2 * i + 3) << i;
    return model;
}

static bool add_lazy_clauses(void *context, bool complete) {
    (void)complete;
    Formula *formula = context;
    for (const Constraint *clause = formula->all; clause < formula->all + formula->count;
         clause++) {
        int open = 0;
        for (int i = 0; i < clause->size; i++)
            open += sat_values(formula->sat)[clause->lits[i]] + 1;
        if (clause->lazy && open <= 1)
            sat_add_lemma(formula->sat, clause->lits, clause->size);
    }
    return true;
}

static void make_formula(Formula *formula, Random *random) {
    *formula =
        (Formula){.sat = sat_new(NULL), .count = random_between(random, 4, CONSTRAINTS * 2 / 3)};
    for (int i = 0; i < VARIABLES; i++)
        sat_new_lit(formula->sat);
    for (Constraint *next = formula->all; next < formula->all + formula->count; next++) {
        bool clause = random_percent(random, 80);
        *next = (Constraint){
            .guard = LIT_TRUE, .size = random_between(random, 2, clause ? 4 : WIDTH), .bound = 1};
        for (int i = 0; i < next->size; i++)
            next->lits[i] = random_lit(random, clause ? VARIABLES : VARIABLES - 2);
        next->lazy = clause && random_percent(random, 30);
        if (!clause)
            next->bound = random_between(random, 0, next->size * 2 / 3);
        if (!clause && random_percent(random, 60))
            next->guard = 2 * (VARIABLES - 1) + random_below(random, 4);
        if (!next->lazy)
            sat_add_at_least(formula->sat, next->guard, next->lits, next->size, next->bound);
    }
    sat_set_checker(formula->sat, add_lazy_clauses, formula, random_percent(random, 50));
}

static void answers_models_and_cores_agree_with_brute_force(void **state) {
    (void)state;
    int refuted = 0, satisfied = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        Random random = random_seeded(seed);
        Formula formula;
        make_formula(&formula, &random);
        Lit assumed[4];
        for (int count = 0; count <= LENGTH(assumed); count++) {
            for (int i = 0; i < count; i++)
                assumed[i] = random_lit(&random, VARIABLES);
            SatResult result = sat_solve(formula.sat, assumed, count, SAT_UNLIMITED);
            assert_int_equal(result,
                             has_model(&formula, assumed, count) ? SAT_SATISFIED : SAT_REFUTED);
            const LitList *core = sat_core(formula.sat);
            if (result == SAT_SATISFIED)
                assert_true(is_model(&formula, model_of(formula.sat), assumed, count));
            else
                assert_false(has_model(&formula, core->items, core->count));
            *(result == SAT_SATISFIED ? &satisfied : &refuted) += 1;
        }
        sat_free(formula.sat);
    }
    assert_true(refuted > 2000 && satisfied > 2000);
}

typedef struct {
    const Sat *sat;
    int visits[1 << 6];
} Census;

static bool visit(void *context) {
    Census *census = context;
    census->visits[model_of(census->sat) % LENGTH(census->visits)]++;
    return true;
}

static void enumeration_visits_each_projection_once(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 1000; seed++) {
        Random random = random_seeded(seed);
        Formula formula;
        make_formula(&formula, &random);
        Census census = {.sat = formula.sat}, expected = {0};
        assert_int_equal(sat_enumerate(formula.sat, LITS(3, 5, 7, 9, 11, 13), visit, &census),
                         SAT_REFUTED);
        for (unsigned model = 0; model < 1U << VARIABLES; model++)
            expected.visits[model % LENGTH(expected.visits)] |= is_model(&formula, model, NULL, 0);
        assert_memory_equal(census.visits, expected.visits, sizeof census.visits);
        sat_free(formula.sat);
    }
}

/* Long enough to restart and to forget clauses many times. */
static void pigeons_stall_and_then_are_refuted(void **state) {
    (void)state;
    enum { HOLES = 7 };
    Sat *sat = sat_new(NULL);
    Lit in_hole[HOLES][HOLES + 1];
    for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
        Lit somewhere[HOLES];
        for (int hole = 0; hole < HOLES; hole++)
            somewhere[hole] = in_hole[hole][pigeon] = sat_new_lit(sat);
        sat_add_clause(sat, somewhere, HOLES);
    }
    for (int hole = 0; hole < HOLES; hole++)
        sat_add_at_most(sat, LIT_TRUE, in_hole[hole], HOLES + 1, 1);
    assert_int_equal(sat_solve(sat, NULL, 0, 1000), SAT_STALLED);
    assert_int_equal(sat_solve(sat, NULL, 0, SAT_UNLIMITED), SAT_REFUTED);
    sat_free(sat);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(answers_models_and_cores_agree_with_brute_force),
                     cmocka_unit_test(enumeration_visits_each_projection_once),
                     cmocka_unit_test(pigeons_stall_and_then_are_refuted));
}
