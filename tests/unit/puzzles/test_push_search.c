/* The push search beside a plain one that prunes nothing. */
#include "solver/play/blocks/sokoban.h"
#include "src/base/random.h"
#include "tests/support/plain_sokoban.h"
#include "tests/support/support.h"

#include <string.h>

static const char TILES[] = "tile X block pushable; tile o target plate goal;"
                            "tile * filled pushable plate goal; tile + covered start plate goal";

static Sokoban *open_level(const Level *level, Job *job) {
    int cell = 0;
    while (!level->tiles.tiles[level->map.cells[cell]].start)
        cell++;
    return sokoban_open(&level->tiles, &level->map, grid_point(&level->map, cell),
                        level->tiles.win == WIN_GOALS, job);
}

static Level drawn(const char *rows) {
    Level level = test_level(TILES);
    level.tiles.win = WIN_GOALS;
    test_set_map(&level, rows);
    return level;
}

/* Returns whether the level can be won. */
static bool agrees_with_the_plain_search(const Level *level) {
    Job job = {0};
    Sokoban *sokoban = open_level(level, &job);
    assert_non_null(sokoban);
    int cost = 0;
    for (SokobanMetric metric = FEWEST_MOVES; metric <= FEWEST_PUSHES; metric++) {
        Text moves = {0};
        cost = sokoban_solve(sokoban, metric, &moves);
        if (cost != plain_sokoban_solve(&level->tiles, &level->map, metric == FEWEST_PUSHES))
            fail_msg("metric %d is not %d in %s", metric, cost, test_rows(level, &level->map));
        int pushes = plain_sokoban_replay(&level->tiles, &level->map, text_string(&moves));
        assert_true((pushes == PLAIN_NO_WIN) == (cost == SOKOBAN_NO_WIN));
        if (cost != SOKOBAN_NO_WIN)
            assert_int_equal(metric == FEWEST_PUSHES ? pushes : (int)moves.length, cost);
        text_free(&moves);
    }
    PointList hopeless = {0};
    sokoban_hopeless(sokoban, &hopeless, &hopeless);
    assert_true(cost == SOKOBAN_NO_WIN || !hopeless.count);
    VEC_FREE(&hopeless);
    sokoban_close(sokoban);
    return cost != SOKOBAN_NO_WIN;
}

/* Puts a tile on some floor; a block keeps off the edge, where it would seldom be of use. */
static void scatter(Level *level, Glyph glyph, int count, Random *random) {
    for (int tries = 0; count > 0; tries++) {
        int cell = random_below(random, grid_area(&level->map));
        bool edge = grid_on_edge(&level->map, grid_point(&level->map, cell));
        if (level->map.cells[cell] != TILE_FLOOR || (glyph == 'X' && edge && tries < 12))
            continue;
        level->map.cells[cell] = (TileId)tileset_by_glyph(&level->tiles, glyph);
        count--;
    }
}

static void random_levels_agree(void **state) {
    (void)state;
    Level level = test_level(TILES);
    uint64_t won = 0, cases = test_cases(300);
    for (uint64_t seed = 0; seed < cases; seed++) {
        Random random = random_seeded(seed);
        int width = random_between(&random, 5, 6), height = random_between(&random, 4, 5);
        int blocks = random_between(&random, 1, 3);
        bool covered = random_percent(&random, 20);
        grid_replace(&level.map, grid_new(width, height, TILE_FLOOR));
        level.tiles.win = random_percent(&random, 25) ? WIN_EXIT : WIN_GOALS;
        scatter(&level, 'X', blocks + random_percent(&random, 20), &random);
        scatter(&level, 'o', blocks - covered, &random);
        scatter(&level, covered ? '+' : 'S', 1, &random);
        scatter(&level, '*', random_percent(&random, 30), &random);
        scatter(&level, 'E', level.tiles.win == WIN_EXIT || random_percent(&random, 10), &random);
        scatter(&level, 'W', random_between(&random, 1, 6), &random);
        won += agrees_with_the_plain_search(&level);
    }
    assert_in_range(won, cases / 8, cases - cases / 8);
    level_free(&level);
}

static void odd_levels_agree(void **state) {
    (void)state;
    static const char *const LEVELS[] = {
        "S*",
        "SXo",
        "SXXoo",
        "SXoo",
        "SXoW*",
        "SXoWo",
        "SXoWX",
        "S.../.XX./.XX./oooo",
        "o.X.X.o/...S...",
        "+X./...",
        "S.../.**./.*X./...o",
    };
    for (int i = 0; i < LENGTH(LEVELS); i++) {
        Level level = drawn(LEVELS[i]);
        agrees_with_the_plain_search(&level);
        level_free(&level);
    }
}

static void other_mechanics_are_declined(void **state) {
    (void)state;
    static const char *const LEVELS[] = {"SXoK", "SXo>", "SXoA", "S.o", "SX."};
    for (int i = 0; i < LENGTH(LEVELS); i++) {
        Level level = drawn(LEVELS[i]);
        assert_null(open_level(&level, &(Job){0}));
        level_free(&level);
    }
}

static void names_what_is_hopeless(void **state) {
    (void)state;
    Level level = drawn("X..../..X../.So../WWWWW/o....");
    Sokoban *sokoban = open_level(&level, &(Job){0});
    PointList blocks = {0}, targets = {0};
    sokoban_hopeless(sokoban, &blocks, &targets);
    assert_int_equal(targets.count, 1);
    assert_true(point_equal(targets.items[0], (Point){0, 4}));
    sokoban_close(sokoban);

    test_set_map(&level, "X..../..X../.Soo.");
    sokoban = open_level(&level, &(Job){0});
    sokoban_hopeless(sokoban, &blocks, &targets);
    assert_int_equal(blocks.count, 1);
    assert_true(point_equal(blocks.items[0], (Point){0, 0}));
    sokoban_close(sokoban);
    VEC_FREE(&blocks);
    VEC_FREE(&targets);
    level_free(&level);
}

static void solves_from_another_position(void **state) {
    (void)state;
    Level level = drawn("....../SX..o./......");
    Sokoban *sokoban = open_level(&level, &(Job){0});
    assert_int_equal(sokoban_solve(sokoban, FEWEST_MOVES, NULL), 3);
    sokoban_set_position(sokoban, (Point){2, 0}, &(PointList){&(Point){3, 1}, 1, 1});
    assert_int_equal(sokoban_solve(sokoban, FEWEST_MOVES, NULL), 2);
    sokoban_set_position(sokoban, (Point){2, 1}, &(PointList){&(Point){2, 0}, 1, 1});
    assert_int_equal(sokoban_solve(sokoban, FEWEST_MOVES, NULL), SOKOBAN_NO_WIN);
    sokoban_close(sokoban);
    level_free(&level);
}

static void a_limit_is_no_verdict(void **state) {
    (void)state;
    Level level = drawn("S......./.X.X.X../......../.X....../......../oooo....");
    Job job = {0};
    Sokoban *sokoban = open_level(&level, &job);
    sokoban_limit_work(sokoban, 2000);
    assert_int_equal(sokoban_solve(sokoban, FEWEST_MOVES, NULL), SOKOBAN_GAVE_UP);
    assert_true(job.error.gave_up);
    sokoban_limit_work(sokoban, INT64_MAX);
    assert_int_equal(sokoban_solve(sokoban, FEWEST_PUSHES, NULL), 18);
    sokoban_close(sokoban);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(
        cmocka_unit_test(random_levels_agree), cmocka_unit_test(odd_levels_agree),
        cmocka_unit_test(other_mechanics_are_declined), cmocka_unit_test(names_what_is_hopeless),
        cmocka_unit_test(solves_from_another_position), cmocka_unit_test(a_limit_is_no_verdict));
}
