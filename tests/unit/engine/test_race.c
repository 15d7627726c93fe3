/* A hard request gives one answer on one core or two, and with other work going on. */
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier): for sched_setaffinity()
#include "solver/solver.h"
#include "tests/support/support.h"

#include <pthread.h>
#include <sched.h>

typedef struct {
    const Level *level;
    uint64_t seed;
    Job job;
    int rounds;
    Outcome outcome;
    Solution solution;
} Run;

static void count_round(void *listener, const char *message) {
    Run *run = listener;
    run->rounds += string_starts(message, "solving: round");
    run->job.next_progress = 0;
}

static void *solve(void *context) {
    Run *run = context;
    run->job = (Job){.on_progress = count_round, .listener = run};
    run->outcome =
        solver_generate(run->level, &(Request){.seed = run->seed}, &run->solution, &run->job);
    job_free(&run->job);
    return NULL;
}

static void *solve_on_one_core(void *context) {
#ifdef __linux__
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
#endif
    return solve(context);
}

/* Returns the rounds that were raced. */
static int assert_repeats(const Level *level, uint64_t seed, Outcome outcome) {
    Run alone = {.level = level, .seed = seed}, raced = alone;
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, solve_on_one_core, &alone), 0);
    solve(&raced);
    pthread_join(thread, NULL);
    assert_int_equal(alone.outcome, outcome);
    assert_int_equal(raced.outcome, outcome);
    assert_int_equal(alone.rounds, raced.rounds);
    if (outcome == OUTCOME_OK)
        assert_true(grid_equal(&alone.solution.map, &raced.solution.map));
    else
        assert_string_equal(alone.solution.conflict.advice, raced.solution.conflict.advice);
    solution_free(&alone.solution);
    solution_free(&raced.solution);
    return raced.rounds;
}

static void a_seed_gives_one_level(void **state) {
    (void)state;
    enum { SEEDS = 40 };
    const char *const requests[] = {
        "preset classic; rule min-leg 26",
        "preset default; size 20x20; rule thick-walls off; rule forbid WW/WW"};
    for (int i = 0; i < LENGTH(requests); i++) {
        Level level = test_level(requests[i]);
        int raced = 0, wanted = int_max(1, (int)test_cases(3));
        for (uint64_t seed = 1; seed <= SEEDS && raced < wanted; seed++)
            raced += assert_repeats(&level, seed, OUTCOME_OK) > 0;
        assert_int_equal(raced, wanted);
        level_free(&level);
    }
}

static void and_one_conflict(void **state) {
    (void)state;
    Level level = test_level("preset classic; size 7x7; rule min-leg 13");
    assert_repeats(&level, 1, OUTCOME_IMPOSSIBLE);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(a_seed_gives_one_level), cmocka_unit_test(and_one_conflict));
}
