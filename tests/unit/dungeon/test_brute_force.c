/* The solver against every map there is, on tiny seeded requests with any tiles, rules and pins. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/solver.h"
#include "tests/support/oracle.h"
#include "tests/support/support.h"

enum { MAPS_MAX = 20000 };

static const char *const MECHANICS[] = {
    "rule count gem 1; rule count altar 1",
    "rule count gem 1; rule count altar 1",
    "rule count gem 1..2; rule count altar ..1",
    "rule count key 1; rule count door 1..2",
    "rule count key 1; rule count door 1; rule must door",
    "rule count boots 1; rule count lava 1..; rule must lava",
    "rule count east ..2; rule count south ..1",
    "rule count treasure 1; rule must treasure 2",
    "rule count trap 1",
    "rule count lever ..1",
    "rule count treasure 1; rule count monster 1; rule before monster treasure",
    "rule count gate 1; rule count key ..1",
    "rule count drain 1; rule count chute 1; rule count lava 1",
    "rule count treasure 1 in 1,1..2,2; rule near treasure wall 1",
    "rule count monster 1..; rule apart monster start 1",
    "rule count exit 1..2",
    "rule count shop 1; rule count gem 1; rule count toll ..1",
};

static const char *const RULES[] = {
    "playable",    "playable",       "connected",     "connected",     "no-softlock",
    "no-softlock", "min-leg 2",      "min-leg 3,1,2", "min-leg 5",     "route 6..",
    "route ..4",   "route 5",        "route 9..",     "thick-walls",   "gem-nook",
    "corners",     "opposite-edges", "symmetry x",    "symmetry turn", "dead-ends 1..",
    "dead-ends 0", "walls 20..50",   "forbid ../..",  "must floor 3",  "before floor exit",
    "altar-room",
};

typedef VEC(Grid) GridList;

static double maps_in(const Problem *problem) {
    double maps = 1;
    for (int cell = 0; cell < grid_area(&problem->pins); cell++)
        maps *= mask_count(problem_domain(problem, cell));
    return maps;
}

/* Pins are added until there are few enough maps to try them all. */
static Level random_request(uint64_t seed) {
    Random random = random_seeded(seed);
    Level level = test_level(ODD_TILES);
    test_apply(&level, "rule count start 1; rule count exit 1");
    test_apply(&level, (const char *[]){"size 3x2", "size 3x3", "size 4x3", "size 4x2",
                                        "size 6x1"}[random_below(&random, 5)]);
    for (int i = random_between(&random, 0, 2); i > 0; i--)
        test_apply(&level, MECHANICS[random_below(&random, LENGTH(MECHANICS))]);
    for (int i = random_between(&random, 1, 3); i > 0; i--)
        level_add_rule(&level, RULES[random_below(&random, LENGTH(RULES))], &(Job){0});
    for (int pins = 0;; pins++) {
        Problem problem = problem_open(DUNGEON_KIND.space, &level, false, NULL);
        bool few = maps_in(&problem) <= MAPS_MAX;
        TileMask unpinned = problem.palette & ~mask_of_grid(&level.pins) & ~mask_below(2);
        problem_close(&problem);
        if (few)
            return level;
        TileId tile = mask_any(unpinned) && random_percent(&random, 60) ? mask_first(unpinned)
                      : random_percent(&random, 30)                     ? TILE_WALL
                                                                        : TILE_FLOOR;
        level_pin(&level, grid_point(&level.map, random_below(&random, grid_area(&level.map))),
                  tile);
    }
}

static void collect(const Level *level, const Problem *problem, Grid *map, int cell,
                    GridList *valid) {
    if (cell == grid_area(map)) {
        if (oracle_accepts(level, map))
            VEC_PUSH(valid, grid_copy(map));
        return;
    }
    TileMask domain = level->pins.cells[cell] == TILE_FREE ? problem->domains[cell]
                                                           : mask_of(level->pins.cells[cell]);
    MASK_EACH (tile, domain) {
        map->cells[cell] = tile;
        collect(level, problem, map, cell + 1, valid);
    }
}

/* The maps that `level` accepts, among those that the tiles of `full` allow. */
static GridList valid_maps(const Level *level, const Level *full, bool keep) {
    Problem problem = problem_open(DUNGEON_KIND.space, full, keep, NULL);
    Grid map = grid_copy(&level->map);
    GridList valid = {0};
    collect(level, &problem, &map, 0, &valid);
    grid_free(&map);
    problem_close(&problem);
    return valid;
}

static void maps_free(GridList *maps) {
    VEC_EACH (Grid, map, maps)
        grid_free(map);
    VEC_FREE(maps);
}

static void spy(void *listener, const Problem *problem, const Lemma *lemma) {
    VEC_EACH (const Grid, map, (const GridList *)listener)
        if (!lemma_holds(lemma, map))
            fail_msg("a clause for %s excludes %s",
                     level_rule_text(problem->level, lemma->rules[0]),
                     test_rows(problem->level, map));
}

static void counts_agree_and_no_clause_excludes_a_valid_level(void **state) {
    (void)state;
    uint64_t possible = 0, cases = test_cases(1000);
    for (uint64_t seed = 0; seed < cases; seed++) {
        Level level = random_request(seed);
        GridList valid = valid_maps(&level, &level, false);
        DesignSpace watched = *DUNGEON_KIND.space;
        Kind kind = DUNGEON_KIND;
        watched.spy = spy;
        watched.listener = &valid;
        kind.space = &watched;
        level.schema = &kind.schema;
        mpz_t total;
        mpz_init(total);
        assert_int_equal(solver_count(&level, total, &(Job){0}), OUTCOME_OK);
        if (mpz_cmp_si(total, valid.count) != 0)
            fail_msg("seed %d: %ld levels, not %d", (int)seed, mpz_get_si(total), valid.count);
        possible += valid.count > 0;
        mpz_clear(total);
        maps_free(&valid);
        level_free(&level);
    }
    assert_in_range(possible, cases / 5, cases * 4 / 5);
}

/* Whether the conflict's members, less one, can hold. The corners and exemptions would move with
 * the pins, so requests with those rules are not asked about. */
static bool can_hold(const Level *level, const Conflict *conflict, int left_out) {
    Level part = level_copy(level);
    bool counts_listed = false;
    grid_fill(&part.pins, TILE_FREE);
    VEC_EACH (const int, rule, &conflict->rules)
        counts_listed |= dungeon_rule_is(&level->rules.items[*rule], &RULE_COUNT);
    VEC_EACH (Rule, rule, &part.rules)
        rule->on = !counts_listed && conflict->rules.count && dungeon_rule_is(rule, &RULE_COUNT);
    for (int i = 0; i < conflict->pins.count; i++)
        if (i != left_out)
            level_pin(&part, conflict->pins.items[i],
                      grid_get(&level->pins, conflict->pins.items[i]));
    for (int i = 0; i < conflict->rules.count; i++)
        part.rules.items[conflict->rules.items[i]].on = conflict->pins.count + i != left_out;
    GridList valid = valid_maps(&part, level, false);
    bool holds = valid.count > 0;
    maps_free(&valid);
    level_free(&part);
    return holds;
}

static void verdicts_agree_and_conflicts_are_minimal(void **state) {
    (void)state;
    int shrunk = 0;
    for (uint64_t seed = 0; seed < test_cases(300); seed++) {
        Level level = random_request(seed);
        GridList valid = valid_maps(&level, &level, false);
        Solution solution = {0};
        assert_int_equal(solver_generate(&level, &(Request){.seed = seed}, &solution, &(Job){0}),
                         valid.count ? OUTCOME_OK : OUTCOME_IMPOSSIBLE);
        const Conflict *conflict = &solution.conflict;
        assert_true(valid.count ? oracle_accepts(&level, &solution.map) : conflict->minimal);
        if (!valid.count && grid_area(&level.map) == 6 &&
            !rules_find(&level.rules, &RULE_CORNERS.type) &&
            !rules_find(&level.rules, &RULE_THICK_WALLS.type)) {
            for (int member = -1; member < conflict->pins.count + conflict->rules.count; member++)
                assert_int_equal(can_hold(&level, conflict, member), member >= 0);
            shrunk++;
        }
        solution_free(&solution);
        maps_free(&valid);
        level_free(&level);
    }
    assert_true(shrunk > 2);
}

static void a_fix_changes_the_fewest_tiles(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < test_cases(250); seed++) {
        Level level = random_request(seed);
        Random random = random_seeded(seed);
        for (int cell = 0; cell < grid_area(&level.map); cell++)
            if (level.pins.cells[cell] == TILE_FREE)
                level.map.cells[cell] = (TileId)random_below(&random, TILE_EXIT);
        GridList valid = valid_maps(&level, &level, true);
        int fewest = NUMBER_MAX;
        VEC_EACH (const Grid, map, &valid)
            fewest = int_min(fewest, grid_difference(map, &level.map));
        Solution solution = {0};
        assert_int_equal(solver_fix(&level, &solution, &(Job){0}),
                         valid.count ? OUTCOME_OK : OUTCOME_IMPOSSIBLE);
        if (valid.count) {
            assert_int_equal(solution.changes.count, fewest);
            assert_true(solution.proved && oracle_accepts(&level, &solution.map));
        }
        solution_free(&solution);
        maps_free(&valid);
        level_free(&level);
    }
}

static void forced_tiles_and_best_routes_agree(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < test_cases(300); seed++) {
        Level level = random_request(seed);
        test_apply(&level, "rule playable; rule maximize route");
        GridList valid = valid_maps(&level, &level, false);
        Grid forced = {0};
        Solution solution = {0};
        assert_int_equal(solver_force(&level, &forced, &(Job){0}),
                         valid.count ? OUTCOME_OK : OUTCOME_IMPOSSIBLE);
        for (int cell = 0; valid.count && cell < grid_area(&forced); cell++) {
            TileId agreed = valid.items[0].cells[cell];
            VEC_EACH (const Grid, map, &valid)
                agreed = map->cells[cell] == agreed ? agreed : TILE_FREE;
            assert_int_equal(forced.cells[cell], agreed);
        }
        if (valid.count) {
            assert_int_equal(
                solver_generate(&level, &(Request){.seed = seed}, &solution, &(Job){0}),
                OUTCOME_OK);
            assert_true(solution.proved);
        }
        Oracle best = oracle_new(&level.tiles, &solution.map);
        VEC_EACH (const Grid, map, &valid) {
            Oracle other = oracle_new(&level.tiles, map);
            assert_true(other.route <= best.route);
            oracle_free(&other);
        }
        oracle_free(&best);
        solution_free(&solution);
        grid_free(&forced);
        maps_free(&valid);
        level_free(&level);
    }
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(counts_agree_and_no_clause_excludes_a_valid_level),
                     cmocka_unit_test(verdicts_agree_and_conflicts_are_minimal),
                     cmocka_unit_test(a_fix_changes_the_fewest_tiles),
                     cmocka_unit_test(forced_tiles_and_best_routes_agree));
}
