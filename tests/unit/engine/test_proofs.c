/* The short cuts that proofs and conflicts take, against going the long way. */
#include "solver/engine/finder.h"
#include "solver/solver.h"
#include "tests/support/support.h"

static SatResult solve_whole(const Level *level, bool any, bool *oriented) {
    Job job = {0};
    Problem problem = problem_open(kind_of(level)->space, level, false, &job);
    Encoding *encoding = encoding_new(&problem, NULL);
    encoding_reinforce(encoding);
    SatResult result = (any ? encoding_solve_any : encoding_solve)(encoding, SAT_UNLIMITED);
    *oriented = encoding->flipped;
    encoding_free(encoding);
    problem_close(&problem);
    job_free(&job);
    return result;
}

static void one_orientation_stands_for_all(void **state) {
    (void)state;
    static const char *const RULES[] = {"rule corners",
                                        "rule thick-walls",
                                        "rule dead-ends 3..",
                                        "rule walls 45..",
                                        "rule connected",
                                        "rule min-leg 5",
                                        "rule route 9..",
                                        "rule forbid W.",
                                        "rule symmetry x",
                                        "rule gem-nook",
                                        "rule apart start exit 4",
                                        "rule count start 1 in 3,3..3,3",
                                        "rule count gem 1; rule count altar 1",
                                        "rule count west 1; rule must west"};
    int oriented_answers[2] = {0};
    for (uint64_t seed = 0; seed < test_cases(150); seed++) {
        Random random = random_seeded(seed);
        Level level = test_level(seed % 2 ? "preset bare; size 3x3" : "preset bare; size 4x3");
        for (int i = 0; i < 4; i++)
            test_apply(&level, RULES[random_below(&random, LENGTH(RULES))]);
        bool oriented = false;
        SatResult result = solve_whole(&level, false, &oriented);
        assert_int_equal(solve_whole(&level, true, &oriented), result);
        oriented_answers[result == SAT_REFUTED] += oriented;
        level_free(&level);
    }
    assert_true(oriented_answers[0] > 0 && oriented_answers[1] > 0);
}

static Outcome generate(const Level *level, Solution *solution) {
    Job job = {0};
    Outcome outcome = solver_generate(level, &(Request){.seed = 1}, solution, &job);
    job_free(&job);
    return outcome;
}

/* Four more tiles have to be open: the start, the exit, the gem and the altar. */
static void too_much_pinned_floor_is_counted_and_shrunk(void **state) {
    (void)state;
    Level level = test_level("preset default; size 32x20");
    for (Point at = {5, 2}; at.y < 18; at.y++)
        for (at.x = 5; at.x < 27; at.x++)
            level_pin(&level, at, TILE_FLOOR);
    Solution solution = {0};
    assert_int_equal(generate(&level, &solution), OUTCOME_IMPOSSIBLE);
    assert_true(solution.conflict.minimal);
    assert_int_equal(solution.conflict.pins.count, 320 - 4 + 1);
    assert_int_equal(solution.conflict.rules.count, 1);
    assert_contains(solution.conflict.advice, "leaves room for 320");
    solution_free(&solution);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(one_orientation_stands_for_all),
                     cmocka_unit_test(too_much_pinned_floor_is_counted_and_shrunk));
}
