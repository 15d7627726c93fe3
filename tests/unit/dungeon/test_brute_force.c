/* The solver against every map there is, on tiny seeded requests with any tiles, rules and pins. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/solver.h"
#include "src/header.h"
#include "tests/support/oracle.h"
#include "tests/support/support.h"

enum { MAPS_MAX = 1200, UNPINNED_MAPS_MAX = 30000 };

static const char *const LOCKS[] = {
    "rule count gem 1; rule count altar 1",
    "rule count gem 1; rule count altar 1",
    "rule count gem 1..2; rule count altar ..1",
    "rule count key 1; rule count door 1..2",
    "rule count key 1; rule count door 1; rule must door",
    "rule count key 1; rule count door 1; rule order key door; rule nook key",
    "rule count boots 1; rule count lava 1..; rule must lava",
    "rule count east ..2; rule count south ..1",
    "rule count treasure 1; rule must treasure 2",
    "rule count trap 1",
    "rule count lever ..1",
    "rule count treasure 1; rule count monster 1; rule before monster treasure",
    "rule count treasure 1; rule count monster 1..2; rule guards monster treasure 2",
    "rule count treasure 1; rule count monster 1; rule order monster treasure",
    "rule count treasure 1..2; rule aside treasure 2",
    "rule count treasure 2; rule spacing treasure treasure 3..",
    "rule count gate 1; rule count key ..1",
    "rule count drain 1; rule count chute 1; rule count lava 1",
    "rule count treasure 1 in 1,1..2,2; rule near treasure wall 1",
    "rule count monster 1..; rule apart monster start 1",
    "rule count exit 1..2",
    "rule count shop 1; rule count gem 1; rule count toll ..1",
    "rule contains W$ 1..2",
    "rule corners; rule connected; rule thick-walls; rule forbid WW/WW",
    "rule corners; rule symmetry x; rule dead-ends 0; rule count gem 1; rule nook gem",
    "rule count treasure 1; rule count monster 1; rule nook monster; rule before monster treasure",
    "rule count key 1; rule count door 1; rule nook door; rule guards door key 3",
};

// NOLINTBEGIN(bugprone-suspicious-missing-comma): long lines are split
static const char *const MECHANICS[] = {
    "moves 8",
    "moves 8; rule count trap ..2",
    "moves 8; rule count key 1; rule count door 1..2",
    "moves 8 squeeze",
    "holding key; rule count door 1..2",
    "holding gem; rule count altar 1",
    "win goals; rule count exit 0; rule count boss 1..2",
    "win none; rule count exit 0",
    "holding health 3; tile x spikes spends health 2; tile + cure gives health 2; "
    "rule count spikes 1..2; rule count cure ..1",
    "tile c coin gives coin 2; tile i idol accepts coin 3 goal; rule count coin 1..2; "
    "rule count idol 1",
    "tile n ward bars key; rule count ward 1; rule count key 1",
    "tile f thief drops key; rule count thief 1; rule count key 1; rule count door 1",
    "tile / switch toggles hum; tile | fence needs hum; tile _ grate bars hum; "
    "rule count switch 1; rule count fence 1; rule count grate ..1",
    "rule count crack 1..3",
    "rule count ice 1..",
    "rule count ice 1..3; rule count trap ..1",
    "rule count belt-east 1..2; rule count belt-north ..1",
    "rule count portal 2..3",
    "rule count portal 2; rule must portal",
    "tile h hole warps treasure; rule count hole 1; rule count treasure 1..2",
    "rule count block 1; rule pushes 1..",
    "rule count block 1; rule nook block",
    "rule count block 1..2; rule count pit 1; rule pushes ..1",
    "win goals; rule count exit 0; rule count block 1; rule count target 1",
    "rule count block 1; rule count plate 1; rule count portcullis 1",
    "tile * weight pushable plate gives load; tile : sluice needs load; "
    "rule count weight 1; rule count sluice 1",
    "tile * stored pushable plate goal; rule count stored 1",
    "tile = portal-door spends key joined; rule count portal-door 2; rule count key 1",
    "tile & dais goal joined; rule count dais 2",
};
// NOLINTEND(bugprone-suspicious-missing-comma)

static const char *const RULES[] = {
    "playable",
    "playable",
    "connected",
    "connected",
    "no-softlock",
    "no-softlock",
    "min-leg 2",
    "min-leg 3,1,2",
    "min-leg 5",
    "route 6..",
    "route ..4",
    "route ..1",
    "route 5",
    "route 2",
    "route 9..",
    "thick-walls",
    "gem-nook",
    "corners",
    "opposite-edges",
    "symmetry x",
    "symmetry turn",
    "dead-ends 1..",
    "dead-ends 0",
    "walls 20..50",
    "walls 0",
    "forbid ../..",
    "forbid W?.",
    "must floor 3",
    "before floor exit",
    "before gem altar",
    "before exit floor",
    "altar-room",
    "nook start",
    "nook monster",
    "clearance start 1",
    "spacing start exit ..3",
    "spacing exit start 4..",
    "aside floor 2",
    "aside start 3",
    "guards floor exit 1",
    "contains W./.? 1",
    "like W../W../... 2",
    "rooms 1",
    "no-idle-rooms",
    "nook door",
    "nook key",
};

typedef VEC(Grid) GridList;

/* Goes through the maps that a problem's domains allow, but for those that break a plain count. */
typedef struct {
    const Level *level;
    const Problem *problem;
    Grid map;
    Range wanted[LIMIT_TILES];
    int placed[LIMIT_TILES], lacking;
    int maps, most;  /* it stops once there are more */
    GridList *valid; /* NULL to count the maps */
} Sweep;

static void sweep_from(Sweep *sweep, int cell) {
    if (sweep->lacking > grid_area(&sweep->map) - cell || sweep->maps > sweep->most)
        return;
    if (cell == grid_area(&sweep->map)) {
        sweep->maps++;
        if (sweep->valid && oracle_accepts(sweep->level, &sweep->map))
            VEC_PUSH(sweep->valid, grid_copy(&sweep->map));
        return;
    }
    TileId pin = sweep->level->pins.cells[cell];
    MASK_EACH (tile, pin == TILE_FREE ? sweep->problem->domains[cell] : mask_of(pin)) {
        bool lacked = sweep->placed[tile]++ < sweep->wanted[tile].min;
        sweep->map.cells[cell] = tile;
        sweep->lacking -= lacked;
        if (sweep->placed[tile] <= sweep->wanted[tile].max)
            sweep_from(sweep, cell + 1);
        sweep->lacking += lacked;
        sweep->placed[tile]--;
    }
}

static int sweep_maps(const Level *level, const Level *full, bool keep, int most, GridList *valid) {
    Problem problem = problem_open(DUNGEON_KIND.space, full, keep, NULL);
    Sweep sweep = {.level = level,
                   .problem = &problem,
                   .map = grid_copy(&level->map),
                   .most = most,
                   .valid = valid};
    for (int tile = 0; tile < LIMIT_TILES; tile++)
        sweep.wanted[tile] = (Range){0, tile == TILE_START ? 1 : RANGE_OPEN};
    VEC_EACH (const Rule, rule, &level->rules) {
        if (rule->on && dungeon_rule_is(rule, &RULE_COUNT) && !rule->has_region) {
            sweep.wanted[rule->tiles[0]] = rule->range;
            sweep.lacking += rule->range.min;
        }
    }
    sweep_from(&sweep, 0);
    grid_free(&sweep.map);
    problem_close(&problem);
    return sweep.maps;
}

/* The maps that `level` accepts, among those that the tiles of `full` allow. */
static GridList valid_maps(const Level *level, const Level *full, bool keep) {
    GridList valid = {0};
    sweep_maps(level, full, keep, NUMBER_MAX, &valid);
    return valid;
}

static TileId tile_to_pin(const Level *level, Random *random) {
    const Rule *rule = &level->rules.items[random_below(random, level->rules.count)];
    TileId tile = rule->tiles[0];
    if (dungeon_rule_is(rule, &RULE_COUNT) && !rule->has_region &&
        grid_count(&level->pins, tile) < rule->range.min)
        return tile;
    return random_percent(random, 35) ? TILE_WALL : TILE_FLOOR;
}

/* Pins are added until there are few enough maps to try them all. */
static Level random_request(uint64_t seed) {
    static const char *const SIZES[] = {"size 3x2", "size 3x3", "size 4x3", "size 4x2", "size 6x1"};
    Random random = random_seeded(seed);
    Level level = test_level(ODD_TILES);
    test_apply(&level, "rule count start 1; rule count exit 1");
    test_apply(&level, SIZES[random_below(&random, LENGTH(SIZES))]);
    int mechanics = seed % 2 ? random_between(&random, 1, 2) : 0;
    for (int i = random_between(&random, 0, 2) - mechanics; i > 0; i--)
        test_apply(&level, LOCKS[random_below(&random, LENGTH(LOCKS))]);
    for (int i = 0; i < mechanics; i++)
        test_apply(&level, MECHANICS[random_below(&random, LENGTH(MECHANICS))]);
    for (int i = random_between(&random, 1, 3); i > 0; i--)
        assert_true(level_add_rule(&level, RULES[random_below(&random, LENGTH(RULES))], &(Job){0}));
    while (sweep_maps(&level, &level, false, MAPS_MAX, NULL) > MAPS_MAX)
        level_pin(&level, grid_point(&level.map, random_below(&random, grid_area(&level.map))),
                  tile_to_pin(&level, &random));
    return level;
}

/* To shrink a conflict may take a proof about every map, with no pin at all. */
static bool is_quick_to_explain(const Level *level) {
    Level unpinned = level_copy(level);
    grid_fill(&unpinned.pins, TILE_FREE);
    bool quick = sweep_maps(&unpinned, level, false, UNPINNED_MAPS_MAX, NULL) <= UNPINNED_MAPS_MAX;
    level_free(&unpinned);
    return quick;
}

/* The next request that has a level, or a conflict that a test can wait for. */
static Level next_request(uint64_t *seed, bool keep, GridList *valid) {
    for (;; ++*seed) {
        Level level = random_request(*seed);
        Random random = random_seeded(*seed);
        for (int cell = 0; keep && cell < grid_area(&level.map); cell++)
            if (level.pins.cells[cell] == TILE_FREE)
                level.map.cells[cell] = (TileId)random_below(&random, TILE_EXIT);
        *valid = valid_maps(&level, &level, keep);
        if (valid->count || is_quick_to_explain(&level))
            return level;
        level_free(&level);
    }
}

/* The request as a file has it, for the message of a failure. */
static char *describe(const Level *level) {
    Text text = {0};
    header_format(level, NULL, &text);
    text_printf(&text, "pins %s", test_rows(level, &level->pins));
    return text_take(&text);
}

static void maps_free(GridList *maps) {
    VEC_EACH (Grid, map, maps)
        grid_free(map);
    VEC_FREE(maps);
}

static void spy(void *listener, const Problem *problem, const Lemma *lemma) {
    VEC_EACH (const Grid, map, (const GridList *)listener)
        if (!lemma_holds(lemma, map))
            fail_msg("a clause for %s excludes %s from\n%s",
                     level_rule_text(problem->level, lemma->rules[0]),
                     test_rows(problem->level, map), describe(problem->level));
}

static void counts_agree_and_no_clause_excludes_a_valid_level(void **state) {
    (void)state;
    uint64_t possible = 0, cases = test_cases(2000);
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
            fail_msg("%ld levels, not %d, for\n%s", mpz_get_si(total), valid.count,
                     describe(&level));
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
        GridList valid;
        Level level = next_request(&seed, false, &valid);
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
        GridList valid;
        Level level = next_request(&seed, true, &valid);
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
        if (level.tiles.win == WIN_NONE) {
            level_free(&level);
            continue;
        }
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
            if (!solution.proved)
                fail_msg("not proved best:\n%s", describe(&level));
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
