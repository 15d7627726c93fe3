/* The playtester against the plain oracle, on seeded random maps with every mechanic. */
#include "solver/solver.h"
#include "tests/support/oracle.h"
#include "tests/support/support.h"

#include <string.h>

static Level random_level(uint64_t seed) {
    static const char *const MIXES[] = {"GA", "GAGA", "KD", "KKDD", "BL", "BLL", "^>v<", "T",
                                        "E",  "$",    "1K", "2GD",  "3",  "4BL", "5KD",  "6L"};
    Random random = random_seeded(seed);
    Level level = test_level(ODD_TILES);
    test_apply(&level, "rule playable; rule must treasure 2; rule before key gem; rule before "
                       "treasure lava; rule min-leg 99");
    int width = random_between(&random, 3, 6);
    level_resize(&level, width, random_between(&random, 2, 5), &(Job){0});
    int area = grid_area(&level.map);
    for (int cell = 0; cell < area; cell++)
        level.map.cells[cell] = random_percent(&random, 20) ? TILE_WALL : TILE_FLOOR;
    for (int mix = random_between(&random, 1, 3); mix > 0; mix--)
        for (const char *glyph = MIXES[random_below(&random, LENGTH(MIXES))]; *glyph; glyph++)
            level.map.cells[random_below(&random, area)] =
                (TileId)tileset_by_glyph(&level.tiles, (Glyph)*glyph);
    int start = random_below(&random, area);
    level.map.cells[start] = TILE_START;
    level.map.cells[(start + random_between(&random, 1, area - 1)) % area] = TILE_EXIT;
    return level;
}

static int count_flaws(const Report *report, const char *code) {
    int count = 0;
    VEC_EACH (const Flaw, flaw, &report->flaws)
        count += string_is(flaw->code, code);
    return count;
}

static int longest_with_a_wall(const Level *level, int leg) {
    Grid map = grid_copy(&level->map);
    int longest = 0;
    for (int cell = 0; cell < grid_area(&map); cell++) {
        if (map.cells[cell] != TILE_FLOOR)
            continue;
        map.cells[cell] = TILE_WALL;
        Oracle walled = oracle_new(&level->tiles, &map);
        longest = int_max(longest, walled.legs[leg]);
        oracle_free(&walled);
        map.cells[cell] = TILE_FLOOR;
    }
    grid_free(&map);
    return longest;
}

static void check_breach(const Level *level, const Oracle *oracle, const Flaw *flaw, int leg) {
    int longest = longest_with_a_wall(level, leg);
    assert_int_equal(flaw->tiles.count, oracle->legs[leg] + 1);
    assert_int_equal(flaw->has_breach, longest > oracle->legs[leg]);
    if (!flaw->has_breach)
        return;
    Grid map = grid_copy(&level->map);
    grid_set(&map, flaw->breach, TILE_WALL);
    Oracle walled = oracle_new(&level->tiles, &map);
    assert_int_equal(walled.legs[leg], longest);
    oracle_free(&walled);
    grid_free(&map);
}

static void check_witnesses(const Level *level, const Oracle *oracle, const Report *report) {
    int leg = 0;
    VEC_EACH (const Flaw, flaw, &report->flaws) {
        const char *play = flaw->play ? flaw->play : "";
        const OracleState *end = oracle_replay(oracle, play);
        assert_non_null(end);
        if (string_is(flaw->code, "softlock"))
            assert_true(!end->winnable && (int)strlen(play) == oracle->softlock);
        else if (string_is(flaw->code, "unreachable"))
            assert_int_equal(flaw->tiles.count, __builtin_popcount(oracle->unreached));
        else if (!string_is(flaw->code, "unwinnable"))
            assert_true(end->won);
        if (string_is(flaw->code, "shortcut"))
            check_breach(level, oracle, flaw, leg++);
    }
}

static int skippable_kinds(const Level *level, const Oracle *oracle) {
    int kinds = oracle_fewest_onto(oracle, TILE_TREASURE) < 2;
    for (int id = 0; id < level->tiles.count; id++) {
        const Tile *tile = &level->tiles.tiles[id];
        kinds += (tile->gives || tile->needs || tile->spends || tile->accepts) &&
                 grid_count(&level->map, (TileId)id) && oracle_fewest_onto(oracle, (TileId)id) == 0;
    }
    return kinds;
}

static void check_distances(const Oracle *oracle, const Report *report) {
    for (int cell = 0; cell < grid_area(oracle->map); cell++) {
        int nearest = UNREACHED;
        VEC_EACH (const OracleState, state, &oracle->states)
            nearest = nearest == UNREACHED && state->cell == cell ? state->depth : nearest;
        assert_int_equal(report->distance[cell], nearest);
    }
}

static void every_finding_agrees_with_the_oracle(void **state) {
    (void)state;
    int softlocks = 0, out_of_order = 0;
    for (uint64_t seed = 0; seed < test_cases(3000); seed++) {
        Level level = random_level(seed);
        Oracle oracle = oracle_new(&level.tiles, &level.map);
        Report report = {0};
        assert_int_equal(solver_check(&level, (CheckOptions){true, true}, &report, &(Job){0}),
                         OUTCOME_OK);
        assert_int_equal(report.route.winnable ? report.route.steps : ORACLE_NONE, oracle.route);
        assert_int_equal(count_flaws(&report, "unwinnable"), oracle.route == ORACLE_NONE);
        if (report.route.winnable) {
            assert_memory_equal(report.route.legs, oracle.legs, sizeof oracle.legs);
            assert_true(oracle_replay(&oracle, report.route.moves)->won);
            assert_int_equal(count_flaws(&report, "softlock"), oracle.softlock != ORACLE_NONE);
            assert_int_equal(count_flaws(&report, "unreachable"), oracle.unreached != 0);
            assert_int_equal(count_flaws(&report, "skippable"), skippable_kinds(&level, &oracle));
            assert_int_equal(count_flaws(&report, "out-of-order"),
                             oracle_out_of_order(&oracle, TILE_KEY, TILE_GEM) +
                                 oracle_out_of_order(&oracle, TILE_TREASURE, TILE_LAVA));
        }
        check_witnesses(&level, &oracle, &report);
        check_distances(&oracle, &report);
        softlocks += count_flaws(&report, "softlock");
        out_of_order += count_flaws(&report, "out-of-order");
        report_free(&report);
        oracle_free(&oracle);
        level_free(&level);
    }
    assert_true(softlocks > 5 && out_of_order > 5);
}

static void a_walk_ends_where_the_oracle_does(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < test_cases(3000); seed++) {
        Level level = random_level(seed);
        Oracle oracle = oracle_new(&level.tiles, &level.map);
        Random random = random_seeded(seed);
        char moves[16] = "";
        const OracleState *end = oracle_replay(&oracle, moves);
        for (int count = 0, tries = 0; tries < LENGTH(moves) - 1 && !end->won; tries++) {
            moves[count] = "NESW"[random_below(&random, DIRECTIONS)];
            const OracleState *next = oracle_replay(&oracle, moves);
            Walk walk = {0};
            assert_int_equal(solver_walk(&level, moves, true, &walk, &(Job){0}), OUTCOME_OK);
            assert_int_equal(walk.status, !next            ? WALK_BLOCKED
                                          : next->won      ? WALK_WON
                                          : next->winnable ? WALK_OPEN
                                                           : WALK_STUCK);
            end = next ? next : end;
            count += next != NULL;
            assert_int_equal(grid_cell(&level.map, walk.at), end->cell);
            walk_free(&walk);
        }
        oracle_free(&oracle);
        level_free(&level);
    }
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(every_finding_agrees_with_the_oracle),
                     cmocka_unit_test(a_walk_ends_where_the_oracle_does));
}
