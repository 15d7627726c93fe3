/* Probing against plain search, on formulas with one long at-least constraint. */
#include "solver/sat/gates.h"
#include "src/base/random.h"
#include "tests/support/support.h"

enum { NEEDLES = 20, OTHERS = 10, VARIABLES = NEEDLES + OTHERS + 1, GUARD = 2 * VARIABLES + 1 };

static Lit any_other(Random *random) {
    return 2 * (NEEDLES + 1) + random_below(random, 2 * OTHERS);
}

static Sat *formula(uint64_t seed) {
    Random random = random_seeded(seed);
    Sat *sat = sat_new(NULL);
    Lit lits[VARIABLES];
    for (int i = 0; i < VARIABLES; i++)
        lits[i] = sat_new_lit(sat);
    int least = random_between(&random, 1, 3);
    sat_add_count(sat, GUARD, lits, NEEDLES, (Range){least, least});
    for (int i = random_between(&random, 150, 420); i > 0; i--) {
        Lit needle = lits[random_below(&random, NEEDLES)], one = any_other(&random);
        Lit other = any_other(&random);
        sat_add_clause(sat, LITS(lit_not(needle), one, other));
    }
    return sat;
}

static void probing_changes_no_answer(void **state) {
    (void)state;
    int answers[2] = {0};
    for (uint64_t seed = 0; seed < test_cases(1000); seed++) {
        Sat *plain = formula(seed), *probed = formula(seed);
        Lit assumed[] = {GUARD, 2 * (NEEDLES + 1) + (int)(seed % 2)};
        sat_probe(probed, assumed, LENGTH(assumed), SAT_UNLIMITED);
        for (int count = LENGTH(assumed); count >= 0; count--) {
            SatResult result = sat_solve(plain, assumed, count, SAT_UNLIMITED);
            assert_int_equal(sat_solve(probed, assumed, count, SAT_UNLIMITED), result);
            answers[result == SAT_REFUTED] += count == LENGTH(assumed);
        }
        sat_free(plain);
        sat_free(probed);
    }
    assert_true(answers[0] > 10 && answers[1] > 10);
}

enum { MANY = 3000, LINEAR_STEPS = 100 * MANY };

/* Each needle fails only after a decision, and there is exactly one, so that to assume any sets all
 * the others. */
static Sat *haystack(void) {
    Sat *sat = sat_new(NULL);
    Lit needles[MANY];
    for (int i = 0; i < MANY; i++) {
        Lit a = sat_new_lit(sat), b = sat_new_lit(sat);
        needles[i] = sat_new_lit(sat);
        for (int signs = 0; signs < 4; signs++)
            sat_add_clause(sat, LITS(lit_not(needles[i]), a ^ (signs & 1), b ^ (signs >> 1)));
    }
    sat_add_count(sat, LIT_TRUE, needles, MANY, (Range){1, 1});
    return sat;
}

static void needles_fall_in_linear_time(void **state) {
    (void)state;
    Sat *plain = haystack(), *probed = haystack();
    assert_int_equal(sat_solve(plain, NULL, 0, 2 * LINEAR_STEPS), SAT_STALLED);
    sat_probe(probed, NULL, 0, LINEAR_STEPS);
    assert_int_equal(sat_solve(probed, NULL, 0, LINEAR_STEPS), SAT_REFUTED);
    sat_free(plain);
    sat_free(probed);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(probing_changes_no_answer),
                     cmocka_unit_test(needles_fall_in_linear_time));
}
