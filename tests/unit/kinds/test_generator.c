/* Every kind's generator against its playtester, on seeded sizes, rules and pins. */
#include "solver/solver.h"
#include "src/base/keyset.h"
#include "src/base/random.h"
#include "tests/support/support.h"

static void fill(Level *level, uint64_t seed) {
    Job job = job_start(100);
    Solution solution = {0};
    Report report = {0};
    if (solver_generate(level, &(Request){.seed = seed}, &solution, &job) != OUTCOME_OK)
        fail_msg("seed %d: %s", (int)seed,
                 solution.conflict.advice ? solution.conflict.advice : "gave up");
    grid_replace(&level->map, grid_copy(&solution.map));
    grid_overlay(&solution.map, &level->pins);
    assert_true(grid_equal(&solution.map, &level->map));
    assert_int_equal(solver_check(level, (CheckOptions){0}, &report, &job), OUTCOME_OK);
    assert_int_equal(report_count(&report, SEVERITY_ERROR), 0);
    report_free(&report);
    solution_free(&solution);
    job_free(&job);
}

/* Fills the level, and then again around some of its own tiles. */
static void fill_twice(const char *header, int width, int height, uint64_t seed) {
    Random random = random_seeded(seed);
    char *lines = string_printf("%s; size %dx%d", header, width, height);
    Level level = test_level(lines);
    level_adopt(&level, PURPOSE_FILL, false, &(Job){0});
    level.look = level.schema->looks ? random_below(&random, 3) : 0;
    fill(&level, seed);
    int percent = (const int[]){2, 10, 30, 80}[random_below(&random, 4)];
    for (int cell = 0; cell < grid_area(&level.map); cell++)
        level.pins.cells[cell] =
            random_percent(&random, percent) ? level.map.cells[cell] : TILE_FREE;
    fill(&level, seed + 1);
    level_free(&level);
    free(lines);
}

static void pins_from_a_valid_dungeon_are_never_impossible(void **state) {
    (void)state;
    static const char *const PRESETS[] = {"bare", "classic", "default", "lava", "keys"};
    static const char *const RULES[] = {"thick-walls off", "corners off",
                                        "walls 55..65",    "border",
                                        "dead-ends ..4",   "forbid W./.W",
                                        "route 44..",      "count trap 3",
                                        "count west 2",    "count treasure 2 in 2,2..9,9",
                                        "min-leg 5,12,8",  "altar-room off"};
    for (uint64_t seed = 0; seed < test_cases(400); seed++) {
        Random random = random_seeded(~seed);
        char *header = string_printf("preset %s; rule %s", PRESETS[seed % LENGTH(PRESETS)],
                                     RULES[random_below(&random, LENGTH(RULES))]);
        int width = random_between(&random, 14, 28);
        fill_twice(header, width, random_between(&random, 13, 22), seed);
        free(header);
    }
}

static void nor_are_those_of_the_other_kinds(void **state) {
    (void)state;
    static const char *const HEADERS[] = {"kind maze",
                                          "kind maze; rule route 30..",
                                          "kind maze; rule corners off; rule dead-ends ..9",
                                          "kind chromatic",
                                          "kind chromatic; rule route 12..; rule wrap",
                                          "kind chromatic; rule no-runs",
                                          "kind rooms",
                                          "kind rooms; rule route 7..; rule count treasure 1"};
    for (uint64_t seed = 0; seed < test_cases(200); seed++)
        fill_twice(HEADERS[seed % LENGTH(HEADERS)], 5 + (int)(seed % 3), 5 + (int)(seed % 5), seed);
}

static void every_perfect_maze_can_come_out(void **state) {
    (void)state;
    Level level = test_level("kind maze; size 3x3; rule perfect; rule corners");
    KeySet mazes = {.words = 1};
    for (uint64_t seed = 0; mazes.count < 192 && seed < 300000; seed++) {
        fill(&level, seed);
        keyset_add(&mazes, &(uint64_t){grid_hash(&level.map)});
    }
    assert_int_equal(mazes.count, 192);
    keyset_free(&mazes);
    level_free(&level);
}

/* Tries every tile in every free cell, and asks the playtester, which learns no clauses. */
static long count_by_checking(Level *level, int cell) {
    if (cell == grid_area(&level->map)) {
        Report report = {0};
        assert_int_equal(solver_check(level, (CheckOptions){0}, &report, &(Job){0}), OUTCOME_OK);
        long valid = report_count(&report, SEVERITY_ERROR) == 0;
        report_free(&report);
        return valid;
    }
    long count = 0;
    for (int tile = 0; tile < level->tiles.count; tile++) {
        level->map.cells[cell] = (TileId)tile;
        if (level->pins.cells[cell] == TILE_FREE || level->pins.cells[cell] == tile)
            count += count_by_checking(level, cell + 1);
    }
    return count;
}

static void counts_with_pins_agree_with_brute_force(void **state) {
    (void)state;
    static const char *const HEADERS[] = {"kind chromatic",
                                          "kind chromatic; rule route 4..",
                                          "kind chromatic; rule route ..2; rule wrap",
                                          "kind chromatic; rule no-runs; rule route 3",
                                          "kind rooms; rule rooms 4..",
                                          "kind rooms; rule rooms 5..8; rule route 3..4"};
    for (uint64_t seed = 0; seed < test_cases(60); seed++) {
        Random random = random_seeded(seed);
        Level level = test_level(HEADERS[seed % LENGTH(HEADERS)]);
        test_apply(&level, "size 3x3");
        level_adopt(&level, PURPOSE_FILL, false, &(Job){0});
        fill(&level, seed);
        grid_replace(&level.pins, grid_copy(&level.map));
        for (int i = 0; i < 3; i++)
            level.pins.cells[random_below(&random, 9)] = TILE_FREE;
        mpz_t total;
        mpz_init(total);
        assert_int_equal(solver_count(&level, total, &(Job){0}), OUTCOME_OK);
        assert_int_equal(mpz_get_si(total), count_by_checking(&level, 0));
        mpz_clear(total);
        level_free(&level);
    }
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(pins_from_a_valid_dungeon_are_never_impossible),
                     cmocka_unit_test(nor_are_those_of_the_other_kinds),
                     cmocka_unit_test(every_perfect_maze_can_come_out),
                     cmocka_unit_test(counts_with_pins_agree_with_brute_force));
}
