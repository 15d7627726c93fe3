/* All that uses a second thread: the editor's worker and the lookahead. It also runs under
 * ThreadSanitizer. */
#include "solver/engine/lookahead.h"
#include "src/base/random.h"
#include "tests/support/support.h"
#include "ui/editor/worker.h"

static const Loader LOADER = {.catalog = KINDS, .purpose = PURPOSE_EDIT};

static void serve(Worker *worker, Editor *editor, double patience) {
    Text activity = {0};
    worker_serve(worker, editor, patience);
    worker_describe(worker, &activity);
    text_free(&activity);
}

static void wait_until_idle(Worker *worker, Editor *editor) {
    do
        serve(worker, editor, 0.01);
    while (worker->busy);
}

static void edits_overtake_solves_and_the_last_one_counts(void **state) {
    (void)state;
    static const char KEYS[] = "hjklggzoixpuW.\033";
    Editor editor;
    Worker worker;
    Random random = random_seeded(1);
    assert_true(worker_init(&worker, &(Job){0}));
    editor_init(&editor, &LOADER, test_level("preset default; size 24x24"), 600);
    for (int i = 0; i < 400; i++) {
        editor_key(&editor, (Glyph)KEYS[random_below(&random, LENGTH(KEYS) - 1)]);
        serve(&worker, &editor, random_below(&random, 3) / 1000.0);
    }
    for (const char *key = "\033\033X"; *key; key++)
        editor_key(&editor, (Glyph)*key);
    solve_with_seed(&editor, 7);
    wait_until_idle(&worker, &editor);
    Solution alone = {0};
    assert_int_equal(solver_generate(&editor.level, &(Request){.seed = 7}, &alone, &(Job){0}),
                     OUTCOME_OK);
    assert_true(grid_equal(&alone.map, &editor.level.map));
    solution_free(&alone);
    worker_free(&worker);
    editor_free(&editor);
}

static void escape_ends_a_solve_that_would_not_end(void **state) {
    (void)state;
    Editor editor;
    Worker worker;
    assert_true(worker_init(&worker, &(Job){0}));
    editor_init(&editor, &LOADER, test_level("preset classic; size 16x16; rule min-leg 120"), 3600);
    solve_with_seed(&editor, 1);
    for (double until = job_clock() + 0.3; job_clock() < until;)
        serve(&worker, &editor, 0.01);
    assert_true(worker.busy);
    editor_key(&editor, '\033');
    wait_until_idle(&worker, &editor);
    assert_contains(editor.message.data, "cancelled");
    worker_free(&worker);
    editor_free(&editor);
}

static void seeds_solved_ahead_give_the_same_levels(void **state) {
    (void)state;
    enum { WANTED = 80, TAKEN = 50 }; /* it is freed with work under way */
    Level level = test_level("preset keys; size 12x12");
    Lookahead *ahead = lookahead_new(&level, 7, 600, 3);
    for (int i = 0; i < TAKEN; i++) {
        Solution alone = {0}, early = {0};
        uint64_t seed = 0;
        assert_int_equal(lookahead_next(ahead, WANTED - i, &seed, &early, &(Job){0}), OUTCOME_OK);
        assert_int_equal(seed, 7 + i);
        solver_generate(&level, &(Request){.seed = seed}, &alone, &(Job){0});
        assert_true(grid_equal(&alone.map, &early.map));
        solution_free(&alone);
        solution_free(&early);
    }
    lookahead_free(ahead);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(seeds_solved_ahead_give_the_same_levels),
                     cmocka_unit_test(edits_overtake_solves_and_the_last_one_counts),
                     cmocka_unit_test(escape_ends_a_solve_that_would_not_end));
}
