/* Fixes of tiny hand-made levels, against every way to change their walls and floors. */
#include "solver/solver.h"
#include "tests/support/oracle.h"
#include "tests/support/support.h"

enum { LOOSE_MAX = 10, WAYS = 1 << LOOSE_MAX, MANY = 500 };

/* A way is a set of loose cells to flip. */
typedef struct {
    Level level;
    IntList loose;
    bool valid[WAYS];
} Trial;

static Grid flipped(const Trial *trial, int way) {
    Grid map = grid_copy(&trial->level.map);
    for (int i = 0; i < trial->loose.count; i++)
        map.cells[trial->loose.items[i]] ^= (TileId)(way >> i & 1);
    return map;
}

static int way_of(const Trial *trial, const Grid *map) {
    int way = 0;
    for (int i = 0; i < trial->loose.count; i++)
        way |= (map->cells[trial->loose.items[i]] != trial->level.map.cells[trial->loose.items[i]])
               << i;
    assert_int_equal(__builtin_popcount((unsigned)way), grid_difference(map, &trial->level.map));
    return way;
}

static Trial random_trial(uint64_t seed) {
    static const char *const THINGS[] = {"SEKD$", "SEKDD",  "SEGA", "SEv$",
                                         "SEBLK", "SEKDGA", "SE$"};
    Random random = random_seeded(seed);
    Trial trial = {.level = test_level(seed % 2 ? "size 5x3" : "size 4x4")};
    Level *level = &trial.level;
    test_apply(level,
               seed % 5 ? "rule playable; rule no-softlock" : "rule playable; rule route 7..");
    int area = grid_area(&level->map), cells[16];
    for (int cell = 0; cell < area; cell++)
        cells[cell] = cell;
    random_shuffle(&random, cells, area);
    const char *thing = THINGS[random_below(&random, LENGTH(THINGS))];
    for (int i = 0; i < area; i++) {
        TileId common = random_percent(&random, 55) ? TILE_WALL : TILE_FLOOR;
        level->map.cells[cells[i]] =
            *thing ? (TileId)tileset_by_glyph(&level->tiles, (Glyph)*thing) : common;
        if (*thing || trial.loose.count == LOOSE_MAX)
            level->pins.cells[cells[i]] = level->map.cells[cells[i]];
        else
            VEC_PUSH(&trial.loose, cells[i]);
        thing += *thing != '\0';
    }
    for (int way = 0; way < 1 << trial.loose.count; way++) {
        Grid map = flipped(&trial, way);
        trial.valid[way] = oracle_accepts(level, &map);
        grid_free(&map);
    }
    return trial;
}

static bool is_minimal(const Trial *trial, int way) {
    for (int part = (way - 1) & way; part; part = (part - 1) & way)
        if (trial->valid[part])
            return false;
    return trial->valid[way];
}

static int flaws_of(const Trial *trial, int way) {
    Level level = trial->level;
    level.map = flipped(trial, way);
    Report report = {0};
    Job job = {0};
    assert_int_equal(solver_check(&level, (CheckOptions){.breaches = true}, &report, &job),
                     OUTCOME_OK);
    int count = report.flaws.count;
    report_free(&report);
    job_free(&job);
    grid_free(&level.map);
    return count;
}

static void assert_best_is_smallest_and_cleanest(const Trial *trial, int fewest) {
    Solution best = {0};
    assert_int_equal(solver_fix(&trial->level, &best, &(Job){0}), OUTCOME_OK);
    assert_int_equal(best.changes.count, fewest);
    assert_true(best.proved);
    bool flawless = false;
    for (int way = 0; way < WAYS; way++)
        flawless |= trial->valid[way] && __builtin_popcount((unsigned)way) == fewest &&
                    flaws_of(trial, way) == 0;
    if (flawless && flaws_of(trial, 0) == 1)
        assert_int_equal(flaws_of(trial, way_of(trial, &best.map)), 0);
    solution_free(&best);
}

static void assert_all_minimal_are_listed(const Trial *trial, int minimal) {
    Fixes fixes = {0};
    bool listed[WAYS] = {0};
    assert_int_equal(solver_fixes(&trial->level, &(FixRequest){.count = MANY}, &fixes, &(Job){0}),
                     OUTCOME_OK);
    VEC_EACH (const Fix, fix, &fixes.list) {
        int way = way_of(trial, &fix->solution.map);
        assert_true(trial->valid[way] && !listed[way]);
        assert_true(fix->padded ? fix->harm == 0 : is_minimal(trial, way));
        assert_true(fix == fixes.list.items || fix->size >= fix[-1].size);
        listed[way] = true;
        minimal -= !fix->padded;
    }
    assert_int_equal(minimal, 0);
    fixes_free(&fixes);
}

static void fixes_are_the_minimal_ones_and_the_best_comes_first(void **state) {
    (void)state;
    int mended = 0;
    for (uint64_t seed = 0; seed < test_cases(150); seed++) {
        Trial trial = random_trial(seed);
        int fewest = NUMBER_MAX, minimal = 0;
        for (int way = 1; !trial.valid[0] && way < WAYS; way++) {
            minimal += is_minimal(&trial, way);
            fewest = trial.valid[way] ? int_min(fewest, __builtin_popcount((unsigned)way)) : fewest;
        }
        if (minimal > 0) {
            assert_best_is_smallest_and_cleanest(&trial, fewest);
            assert_all_minimal_are_listed(&trial, minimal);
            mended++;
        }
        level_free(&trial.level);
        VEC_FREE(&trial.loose);
    }
    assert_true(mended > (int)test_cases(10));
}

static void a_variation_keeps_the_pins_the_rules_and_most_of_the_map(void **state) {
    (void)state;
    Level level = test_level("preset keys; size 30x20");
    Solution first = {0};
    level_pin(&level, (Point){15, 10}, TILE_TREASURE);
    assert_int_equal(solver_generate(&level, &(Request){.seed = 1}, &first, &(Job){0}), OUTCOME_OK);
    for (uint64_t seed = 0; seed < test_cases(10); seed++) {
        Solution varied = {0};
        Report report = {0};
        grid_overlay(&level.map, &first.map);
        assert_int_equal(solver_vary(&level, seed, 25, &varied, &(Job){0}), OUTCOME_OK);
        assert_in_range(grid_difference(&varied.map, &first.map), 1, 30 * 20 * 27 / 100);
        assert_int_equal(grid_get(&varied.map, (Point){15, 10}), TILE_TREASURE);
        grid_overlay(&level.map, &varied.map);
        assert_int_equal(solver_check(&level, (CheckOptions){0}, &report, &(Job){0}), OUTCOME_OK);
        assert_int_equal(report_count(&report, SEVERITY_ERROR), 0);
        report_free(&report);
        solution_free(&varied);
    }
    solution_free(&first);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(fixes_are_the_minimal_ones_and_the_best_comes_first),
                     cmocka_unit_test(a_variation_keeps_the_pins_the_rules_and_most_of_the_map));
}
