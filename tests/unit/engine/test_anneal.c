/* Local search: what it keeps track of against a fresh count, and what it can reach. */
#include "solver/engine/finder.h"
#include "solver/kinds/dungeon/anneal/moves.h"
#include "solver/solver.h"
#include "tests/support/support.h"

static void generate_into(Level *level, uint64_t seed) {
    Job job = {0};
    Solution solution = {0};
    assert_int_equal(solver_generate(level, &(Request){.seed = seed}, &solution, &job), OUTCOME_OK);
    grid_overlay(&level->map, &solution.map);
    solution_free(&solution);
    job_free(&job);
}

static void edit_at_random(Draft *draft, Random *random) {
    static const TileId TILES[] = {TILE_WALL, TILE_FLOOR, TILE_WALL,    TILE_FLOOR,
                                   TILE_GEM,  TILE_ALTAR, TILE_MONSTER, TILE_EXIT};
    int spot = draft_spot_of_cell(draft, random_below(random, grid_area(draft->map)));
    draft_put(draft, spot, TILES[random_below(random, LENGTH(TILES))]);
}

static void meters_agree_with_a_fresh_count(void **state) {
    (void)state;
    Level level = test_level("preset default; size 13x11; rule count monster 2");
    generate_into(&level, 1);
    test_apply(&level, "rule dead-ends 2; rule forbid W./.W; rule contains W?W/.M. 1; rule border; "
                       "rule near monster gem 3; rule apart monster wall 2; rule opposite-edges; "
                       "rule count wall 5 in 2,2..6,7; rule like WWW./W.../W...");
    Job job = {0};
    Problem problem = problem_open(kind_of(&level)->space, &level, true, &job);
    Grid map = grid_copy(&level.map);
    Draft draft = draft_open(&problem, &level.map, &map);
    Meters meters = meters_open(&draft);
    Random random = random_seeded(1);
    for (uint64_t round = 0; round < test_cases(600); round++) {
        int edits = draft.edits.count, readings = meters.readings.count;
        for (int i = random_between(&random, 1, 4); i > 0; i--)
            edit_at_random(&draft, &random);
        meters_update(&meters, edits);
        if (random_percent(&random, 40)) {
            meters_undo(&meters, readings);
            draft_undo(&draft, edits);
        }
        Meters fresh = meters_open(&draft);
        for (int i = 0; i < fresh.all.count; i++)
            assert_int_equal(meters.all.items[i].sum, fresh.all.items[i].sum);
        meters_close(&fresh);
    }
    draft_undo(&draft, 0);
    assert_true(grid_equal(&map, &level.map));
    meters_close(&meters);
    draft_close(&draft);
    grid_free(&map);
    problem_close(&problem);
    level_free(&level);
}

static void compare_survey(Level *level, uint64_t seed) {
    Job job = {0};
    Problem problem = problem_open(kind_of(level)->space, level, true, &job);
    Grid map = grid_copy(&level->map);
    Draft draft = draft_open(&problem, &level->map, &map);
    Meters meters = meters_open(&draft);
    Trial quick = trial_open(&draft, meters.covers), full = trial_open(&draft, meters.covers);
    assert_true(quick.surveyable);
    full.surveyable = false;
    Random random = random_seeded(seed);
    for (int round = 0; round < 30; round++) {
        int spot = draft_spot_of_cell(&draft, random_below(&random, grid_area(&map)));
        draft_shape(&draft, spot, draft_is_open(&draft, spot) ? TILE_WALL : TILE_FLOOR);
        assert_true(trial_run(&quick, (Terms){.bearable = INT32_MAX}));
        assert_true(trial_run(&full, (Terms){.bearable = INT32_MAX}));
        assert_int_equal(quick.findings.cost, full.findings.cost);
    }
    trial_close(&quick);
    trial_close(&full);
    meters_close(&meters);
    draft_close(&draft);
    grid_free(&map);
    problem_close(&problem);
}

static void the_survey_agrees_with_the_playtester(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < test_cases(60); seed++) {
        Level level = test_level(seed % 2 ? "preset default" : "preset bare; rule connected");
        generate_into(&level, seed);
        test_apply(&level, "rule min-leg 30,25,20; rule route 35..40");
        compare_survey(&level, seed);
        level_free(&level);
    }
}

/* From a level that was made without them, and by local search alone. */
static void assert_reaches(const char *header, const char *rules) {
    enum { TRIES = 4, STEPS = 6000000 };
    Level level = test_level(header);
    generate_into(&level, 1);
    for (int cell = 0; cell < grid_area(&level.map); cell += 37)
        if (level.map.cells[cell] <= TILE_FLOOR)
            level.pins.cells[cell] = level.map.cells[cell];
    test_apply(&level, rules);
    Job job = {0};
    Problem problem = problem_open(kind_of(&level)->space, &level, false, &job);
    Finder finder = {.problem = &problem, .random = random_seeded(1)};
    Grid drawn = grid_copy(&level.map), pinned = {0};
    SatResult result = finder_judge(&finder, &drawn, false);
    assert_int_equal(result, SAT_STALLED);
    for (int try = 0; try < TRIES && result == SAT_STALLED; try++)
        result = finder_improve(&finder, &drawn, &level.map, STEPS);
    if (result != SAT_SATISFIED)
        fail_msg("%s: not reached", rules);
    Report report = {0};
    assert_int_equal(solver_check(&level, (CheckOptions){0}, &report, &job), OUTCOME_OK);
    assert_int_equal(report_count(&report, SEVERITY_ERROR), 0);
    pinned = grid_copy(&level.map);
    grid_overlay(&pinned, &level.pins);
    assert_true(grid_equal(&pinned, &level.map));
    report_free(&report);
    grid_free(&pinned);
    grid_free(&drawn);
    finder_free(&finder);
    problem_close(&problem);
    job_free(&job);
    level_free(&level);
}

static void each_kind_of_rule_guides_it(void **state) {
    (void)state;
    const char *plain = "preset default; size 28x24";
    assert_reaches(plain, "rule min-leg 100");
    assert_reaches(plain, "rule walls 75..80; rule dead-ends 9..");
    assert_reaches(plain, "rule count wall ..40 in 9,9..20,20; rule forbid W./.W");
    assert_reaches(plain, "rule contains WWW/W$W/W.W 2");
    assert_reaches(plain, "rule rooms ..2; rule loops 3..");
    assert_reaches(plain, "rule count monster 2; rule count treasure 2; rule aside treasure 8; "
                          "rule guards monster treasure 3");
    assert_reaches("preset default; size 28x24; rule count gem 3; rule count altar 3",
                   "rule min-leg 70");
    assert_reaches("preset keys; size 24x24; rule symmetry x", "rule route 220..230");
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(meters_agree_with_a_fresh_count),
                     cmocka_unit_test(the_survey_agrees_with_the_playtester),
                     cmocka_unit_test(each_kind_of_rule_guides_it));
}
