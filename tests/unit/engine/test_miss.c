/* The nearest miss: its lines make the map valid, and are no looser than they must be. */
#include "solver/engine/finder.h"
#include "solver/solver.h"
#include "tests/support/support.h"

static void assert_lines(const char *header, const char *rows, const char *expected) {
    Level level = test_level(header);
    test_set_map(&level, rows);
    Miss miss = {0};
    miss_find(&level, &level.map, &(Job){0}, &miss);
    Text lines = {0};
    VEC_EACH (const Loosening, loosening, &miss.loosenings)
        text_printf(&lines, "%s%s", lines.length ? "; " : "", loosening->line);
    assert_string_equal(text_string(&lines), expected);
    assert_int_equal(miss.map.cells != NULL, *expected != '\0');
    text_free(&lines);
    miss_free(&miss);
    level_free(&level);
}

static void each_value_moves_just_far_enough(void **state) {
    (void)state;
    const char *hall = "S.G...A.E/WWWW.WWW.";
    assert_lines("preset bare; rule route 30..40", hall, "route 8..40");
    assert_lines("preset bare; rule route 2..5", hall, "route 2..8");
    assert_lines("preset bare; rule min-leg 3", hall, "min-leg 2,3,2");
    assert_lines("preset bare; rule min-leg 12", "S....E", "min-leg 5");
    assert_lines("preset bare; rule walls 60..70; rule dead-ends 0", hall,
                 "walls 38..70; dead-ends 0..2");
    assert_lines("preset bare; rule near gem altar 1; rule apart start exit 20", hall,
                 "near gem altar 4; apart start exit 7");
    assert_lines("preset bare; rule must gem 4", hall, "must gem");
}

static void a_rule_with_no_value_to_ease_is_turned_off(void **state) {
    (void)state;
    assert_lines("preset bare; rule thick-walls; rule must gem; rule connected", "S.E/.WG/...",
                 "thick-walls off; must gem off");
    assert_lines("preset bare; rule corners; rule border", "WWWW/WS.W/W.EW/WW.W",
                 "corners off; border off");
}

static void a_map_that_no_rule_can_excuse_is_no_miss(void **state) {
    (void)state;
    assert_lines("preset bare; rule route 9..", "...E", "");
}

static void run_out_of_time(void *listener, const char *message) {
    (void)message;
    ((Job *)listener)->deadline = 1e-9;
}

static void giving_up_leaves_a_miss_that_keeps_the_pins(void **state) {
    (void)state;
    Level level = test_level("preset default; size 20x20; rule min-leg 185");
    level_pin(&level, (Point){9, 9}, TILE_TREASURE);
    Job job = {.on_progress = run_out_of_time, .listener = &job}, after = {0};
    Solution solution = {0};
    assert_int_equal(solver_generate(&level, &(Request){.seed = 1}, &solution, &job),
                     OUTCOME_GAVE_UP);
    assert_true(solution.miss.loosenings.count > 0);
    assert_int_equal(grid_get(&solution.miss.map, (Point){9, 9}), TILE_TREASURE);
    grid_overlay(&level.map, &solution.miss.map);
    VEC_EACH (const Loosening, loosening, &solution.miss.loosenings)
        assert_true(level_add_rule(&level, loosening->line, &after));
    Report report = {0};
    assert_int_equal(solver_check(&level, (CheckOptions){0}, &report, &after), OUTCOME_OK);
    assert_int_equal(report_count(&report, SEVERITY_ERROR), 0);
    report_free(&report);
    solution_free(&solution);
    job_free(&job);
    job_free(&after);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(each_value_moves_just_far_enough),
                     cmocka_unit_test(a_rule_with_no_value_to_ease_is_turned_off),
                     cmocka_unit_test(a_map_that_no_rule_can_excuse_is_no_miss),
                     cmocka_unit_test(giving_up_leaves_a_miss_that_keeps_the_pins));
}
