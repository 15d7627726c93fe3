/* Every question of the playtester against the plain oracle, on seeded random maps that mix all the
 * properties. Each map is put to each search that can take it. */
#include "solver/play/breach.h"
#include "solver/play/method.h"
#include "solver/solver.h"
#include "tests/support/oracle.h"
#include "tests/support/support.h"

static const char TILES[] =
    "stock all; tile 1 ogre spends health 2; tile 2 potion gives health 3; tile 3 ward needs "
    "health 3; "
    "tile 4 cloak gives red drops key; tile 5 bigot bars key; tile 6 vault spends key joined; "
    "tile 7 chute warps landing; tile 8 landing; tile 9 thin-ice slides crumbles; "
    "tile a hoard pushable gives key; tile b done pushable plate goal; tile c coin goal; "
    "tile d shaft pit goal; tile e treadmill carries E toggles power; tile g heavy needs weight 2; "
    "tile h slide-out exit slides; tile i shrine accepts health 2 goal; tile k sprung warps door; "
    "tile l carpet crumbles joined; tile m skid plate slides goal; tile q slush slides gives "
    "health; "
    "tile x stairs warps stairs needs key; tile z hatch warps exit; tile N snare warps trap; tile "
    "Q lift warps lift oneway E; tile 0 hoop joined goal; "
    "tile s slab pushable slides; tile t light bars weight; tile w fuse crumbles goal";

static const char *const MIXES[] = {
    "GA",  "KD",   "BL",   "^>v<",  "T",    "E",    "$$M", "IIII", "IIIIIIII", "n}u{", "}}u",
    "OO",  "OOO",  "CC",   "CCCGA", "!H",   "!=H!", "Xo",  "XXoo", "XU",       "XpP",  "XXppg",
    "112", "1123", "4KDR", "5K",    "666K", "78",   "78X", "99I",  "aD",       "bXo",  "ccc",
    "Xd",  "eeH",  "hI",   "i2q",   "kDK",  "lll",  "Xm",  "sII",  "Xpt",      "www",  "OOC",
    "xxK", "zGA",  "NT",   "QQ",    "OOKD", "78BL", "000", "OOGA", "zz"};

static void scatter(Level *level, Random *random, const char *glyphs) {
    int area = grid_area(&level->map), cell = 0;
    for (const char *glyph = glyphs; *glyph; glyph++) {
        bool beside = glyph > glyphs && *glyph == glyph[-1] && random_percent(random, 50);
        cell = beside ? (cell + 1) % area : random_below(random, area);
        level->map.cells[cell] = (TileId)tileset_by_glyph(&level->tiles, (Glyph)*glyph);
    }
}

static Point draw_level(Level *level, uint64_t seed) {
    static const char *const MOVES[] = {"moves 4", "moves 4", "moves 4", "moves 8",
                                        "moves 8 squeeze"};
    static const char *const HOLDING[] = {"holding health 0", "holding health 2",
                                          "holding health 3"};
    Random random = random_seeded(seed);
    test_apply(level, MOVES[random_below(&random, LENGTH(MOVES))]);
    test_apply(level, HOLDING[random_below(&random, LENGTH(HOLDING))]);
    int width = random_between(&random, 3, 6);
    level_resize(level, width, random_between(&random, 2, 4), &(Job){0});
    int area = grid_area(&level->map);
    for (int cell = 0; cell < area; cell++)
        level->map.cells[cell] = random_percent(&random, 12) ? TILE_WALL : TILE_FLOOR;
    for (int mix = random_between(&random, 1, 3); mix > 0; mix--)
        scatter(level, &random, MIXES[random_below(&random, LENGTH(MIXES))]);
    int start = random_below(&random, area);
    level->map.cells[start] = TILE_START;
    level->map.cells[(start + random_between(&random, 1, area - 1)) % area] = TILE_EXIT;
    bool has_goal = mask_any(mask_of_grid(&level->map) & traits_of(&level->tiles).goals);
    test_apply(level, has_goal && random_percent(&random, 50) ? "win goals" : "win exit");
    return grid_point(&level->map, start);
}

/* The witness of an answer ends as it should, and is then thrown away. */
static void assert_ends(const Oracle *oracle, Text *moves, int steps, bool won) {
    const OracleState *end = oracle_replay(oracle, text_string(moves));
    assert_non_null(end);
    assert_true(!won || end->won);
    if (steps >= 0)
        assert_int_equal(moves->length, steps);
    text_free(moves);
}

static void compare_wins(const Oracle *oracle, Play *play, Random *random) {
    Text moves = {0};
    assert_int_equal(play_shortest(play, ALL_LEGS, NO_SPOT, &moves, NULL), oracle->route);
    assert_ends(oracle, &moves, oracle->route, true);
    for (int leg = 0; leg < oracle->leg_count; leg++) {
        int spent[LEGS_MAX] = {0};
        assert_int_equal(play_shortest(play, leg, NO_SPOT, &moves, spent), oracle->legs[leg]);
        assert_int_equal(spent[leg], oracle->legs[leg]);
        assert_ends(oracle, &moves, spent[0] + spent[1] + spent[2], true);
    }
    assert_int_equal(play_fewest_pushes(play, &moves), oracle_fewest_pushes(oracle));
    assert_ends(oracle, &moves, -1, true);
    assert_int_equal(play_softlock(play, &moves), oracle->softlock);
    assert_true(oracle->softlock < 0 || !oracle_replay(oracle, moves.data)->winnable);
    assert_ends(oracle, &moves, oracle->softlock, false);

    int cell = random_below(random, grid_area(oracle->map));
    TileId tile = oracle->map->cells[cell],
           other = oracle->map->cells[random_below(random, grid_area(oracle->map))];
    int onto = oracle_fewest_onto(oracle, tile), by_way = oracle_by_way_of(oracle, cell);
    assert_int_equal(play_fewest_onto(play, tile, 1, &moves), onto > 0);
    assert_ends(oracle, &moves, -1, onto == 0);
    assert_int_equal(play_fewest_onto(play, tile, 9, &moves), onto);
    assert_ends(oracle, &moves, -1, true);
    Point at = grid_point(oracle->map, cell);
    assert_int_equal(play_by_way_of(play, at, by_way, NULL), NO_PLAY);
    assert_int_equal(play_by_way_of(play, at, by_way < 0 ? NUMBER_MAX : by_way + 1, &moves),
                     by_way);
    assert_ends(oracle, &moves, by_way, by_way >= 0);
    int soon =
        oracle_first_met(oracle, oracle_cells(oracle, tile), oracle_cells(oracle, other), true);
    assert_int_equal(play_out_of_order(play, tile, other, &moves), soon);
    assert_ends(oracle, &moves, -1, soon >= 0);
}

static void compare_distances(const Oracle *oracle, Play *play) {
    int *distances = play_distances(play);
    for (int cell = 0; cell < grid_area(oracle->map) && !play->vast; cell++) {
        int nearest = oracle_first_met(oracle, 0, 1U << cell, false);
        assert_int_equal(distances[cell], nearest);
    }
    free(distances);
}

static void compare_reach(const Oracle *oracle, Play *play, Random *random) {
    PointList lost = {0}, guards = {0};
    uint32_t unreached = 0, guarded = 0;
    play_unreachable(play, &lost);
    VEC_EACH (const Point, at, &lost)
        unreached |= 1U << grid_cell(oracle->map, *at);
    assert_int_equal(unreached, oracle->unreached);
    compare_distances(oracle, play);
    for (int cell = 0; cell < grid_area(oracle->map); cell++) {
        if (random_percent(random, 20)) {
            guarded |= 1U << cell;
            VEC_PUSH(&guards, grid_point(oracle->map, cell));
        }
    }
    Text moves = {0};
    int target = random_below(random, grid_area(oracle->map));
    int met = oracle_first_met(oracle, guarded, 1U << target, false);
    assert_int_equal(play_first_met(play, &guards, grid_point(oracle->map, target), &moves), met);
    assert_ends(oracle, &moves, met, false);
    VEC_FREE(&lost);
    VEC_FREE(&guards);
}

typedef enum { AS_CHOSEN, GENERAL, GUIDED, SEARCHES } Forced;

static void every_search_agrees_with_the_oracle(void **state) {
    (void)state;
    Level level = test_level(TILES);
    int won = 0, softlocks = 0, layered = 0;
    for (uint64_t seed = 0; seed < test_cases(2500); seed++) {
        Point start = draw_level(&level, seed);
        Oracle oracle = oracle_new(&level.tiles, &level.map);
        for (Forced forced = AS_CHOSEN; forced < SEARCHES; forced++) {
            Random random = random_seeded(seed);
            Job job = {0};
            Play *play = play_open(&level.tiles, &level.map, start, NULL, &job);
            layered += forced == AS_CHOSEN && play->method == &LAYERED_METHOD;
            play->method = forced == AS_CHOSEN ? play->method : &GENERAL_METHOD;
            play->vast = forced == AS_CHOSEN ? play->vast : forced == GUIDED;
            assert_int_equal(play_winnable(play), oracle.route != ORACLE_NONE);
            if (oracle.route != ORACLE_NONE)
                compare_wins(&oracle, play, &random);
            compare_reach(&oracle, play, &random);
            assert_false(play->gave_up);
            play_close(play);
        }
        won += oracle.route != ORACLE_NONE;
        softlocks += oracle.softlock != ORACLE_NONE;
        oracle_free(&oracle);
    }
    assert_true(won > 100 && softlocks > 20 && layered > 20);
    level_free(&level);
}

static int longest_with_a_wall(const Level *level) {
    Grid map = grid_copy(&level->map);
    int longest = 0;
    for (int cell = 0; cell < grid_area(&map); cell++) {
        if (map.cells[cell] != TILE_FLOOR)
            continue;
        map.cells[cell] = TILE_WALL;
        Oracle walled = oracle_new(&level->tiles, &map);
        longest = int_max(longest, walled.route);
        oracle_free(&walled);
        map.cells[cell] = TILE_FLOOR;
    }
    grid_free(&map);
    return longest;
}

static void the_breach_is_the_best_wall(void **state) {
    (void)state;
    Level level = test_level(TILES);
    int found = 0;
    for (uint64_t seed = 0; seed < test_cases(600); seed++) {
        Job job = {0};
        Point start = draw_level(&level, seed);
        Play *play = play_open(&level.tiles, &level.map, start, NULL, &job);
        Text moves = {0};
        int steps = play_shortest(play, ALL_LEGS, NO_SPOT, &moves, NULL);
        if (steps != NO_PLAY) {
            Breach breach = breach_find(play, ALL_LEGS, text_string(&moves), steps, steps + 1);
            assert_int_equal(breach.steps, int_max(steps, longest_with_a_wall(&level)));
            found += breach.found;
        }
        text_free(&moves);
        play_close(play);
    }
    assert_true(found > 10);
    level_free(&level);
}

static void every_witness_of_a_check_replays(void **state) {
    (void)state;
    Level level = test_level(TILES);
    test_apply(
        &level,
        "rule playable; rule no-softlock; rule connected; rule min-leg 9; rule order key door");
    for (uint64_t seed = 0; seed < test_cases(2500); seed++) {
        draw_level(&level, seed);
        Oracle oracle = oracle_new(&level.tiles, &level.map);
        Report report = {0};
        Job job = {0};
        assert_int_equal(solver_check(&level, (CheckOptions){.distances = true}, &report, &job),
                         OUTCOME_OK);
        assert_int_equal(report.route.winnable ? report.route.steps : ORACLE_NONE, oracle.route);
        assert_true(!report.has_blocks || report.pushes == oracle_fewest_pushes(&oracle));
        VEC_EACH (const Flaw, flaw, &report.flaws) {
            const OracleState *end = oracle_replay(&oracle, flaw->play ? flaw->play : "");
            assert_non_null(end);
            Footprints trail =
                footprints_of(&flaw->trail, &level.map, report.route.start, flaw->play);
            assert_int_equal(grid_cell(&level.map, trail.items[trail.count - 1].at), end->cell);
            VEC_FREE(&trail);
        }
        report_free(&report);
        job_free(&job);
        oracle_free(&oracle);
    }
    level_free(&level);
}

static void assert_walk_is(const Level *level, const char *moves, const OracleState *end,
                           bool made) {
    Walk walk = {0};
    uint32_t blocks = 0;
    assert_int_equal(solver_walk(level, moves, true, &walk, &(Job){0}), OUTCOME_OK);
    assert_int_equal(walk.status, !made           ? WALK_BLOCKED
                                  : end->won      ? WALK_WON
                                  : end->winnable ? WALK_OPEN
                                                  : WALK_STUCK);
    assert_true(walk.status != WALK_OPEN || walk.remaining == end->to_win);
    assert_int_equal(grid_cell(&level->map, walk.at), end->cell);
    assert_int_equal(walk.used.count, __builtin_popcount(end->position.used));
    VEC_EACH (const Point, at, &walk.blocks)
        blocks |= 1U << grid_cell(&level->map, *at);
    assert_int_equal(blocks, end->position.blocks);
    walk_free(&walk);
}

static void a_walk_ends_where_the_oracle_does(void **state) {
    (void)state;
    Level level = test_level(TILES);
    for (uint64_t seed = 0; seed < test_cases(800); seed++) {
        draw_level(&level, seed);
        Oracle oracle = oracle_new(&level.tiles, &level.map);
        Random random = random_seeded(seed);
        char moves[16] = "";
        const OracleState *end = oracle_replay(&oracle, moves);
        for (int count = 0, tries = 0; tries < LENGTH(moves) - 1 && !end->won; tries++) {
            moves[count] =
                move_letter(random_below(&random, level.tiles.moves ? MOVE_COUNT : DIRECTIONS));
            const OracleState *next = oracle_replay(&oracle, moves);
            end = next ? next : end;
            count += next != NULL;
            assert_walk_is(&level, moves, end, next != NULL);
        }
        oracle_free(&oracle);
    }
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(every_search_agrees_with_the_oracle),
                     cmocka_unit_test(the_breach_is_the_best_wall),
                     cmocka_unit_test(every_witness_of_a_check_replays),
                     cmocka_unit_test(a_walk_ends_where_the_oracle_does));
}
