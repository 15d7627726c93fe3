/* The sketchers for puzzles and textures. The solver would make up for much that they got wrong, so
 * their drafts are judged here without it. */
#include "solver/engine/verdict.h"
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/kinds/dungeon/rules/windows.h"
#include "tests/support/plain_sokoban.h"
#include "tests/support/support.h"

#define HALLS                                                                                      \
    "pattern halls WWWWWWWWWWWWWWWWW/WWWWWWWWWWWWWWWWW/WW.....WWWWWWWWWW/WW............WWW/"       \
    "WW.....WWWWWW.WWW/WW.....WWWWWW.WWW/WWWW.WWWWWWWW.WWW/WWWW.WWWWW.....WW/WWWW.WWWWW......W/"   \
    "WWWW...........WW/WWWWWWWWWW.....WW/WWWWWWWWWW.....WW/WWWWWWWWWWWWWWWWW/WWWWWWWWWWWWWWWWW;"

enum { ATTEMPTS = 4 };

static bool is_valid(Problem *problem, const Grid *map) {
    Verdict verdict = {.map = map};
    bool valid = problem->space->verify(problem, &verdict) && !verdict.faults.count;
    verdict_free(&verdict);
    for (int cell = 0; cell < grid_area(map); cell++)
        assert_true(mask_has(problem_domain(problem, cell), map->cells[cell]));
    return valid;
}

/* One of the first few sketches has to be a level, and becomes the map. */
static void sketch(Level *level, uint64_t seed) {
    Job job = {0};
    Problem problem = problem_open(DUNGEON_KIND.space, level, false, &job);
    Random random = random_seeded(seed);
    for (int attempt = 0; attempt == 0 || !is_valid(&problem, &level->map); attempt++) {
        if (attempt == ATTEMPTS)
            fail_msg("seed %d: %s", (int)seed, test_rows(level, &level->map));
        grid_replace(&level->map, problem_fixed(&problem));
        problem.space->sketch(&problem, &random, attempt, &level->map);
    }
    problem_close(&problem);
    job_free(&job);
}

static void sketch_each(const char *const *headers, int count) {
    for (int i = 0; i < count; i++) {
        Level level = test_level(headers[i]);
        for (uint64_t seed = 0; seed == 0 || seed < test_cases(1); seed++)
            sketch(&level, seed);
        level_free(&level);
    }
}

static void block_puzzles_take_their_pushes(void **state) {
    (void)state;
    Level level = test_level("size 8x7; preset sokoban; rule count block 2; rule count target 2;"
                             "rule pushes 12..14");
    for (uint64_t seed = 0; seed == 0 || seed < test_cases(3); seed++) {
        sketch(&level, seed);
        assert_in_range(plain_sokoban_solve(&level.tiles, &level.map, true), 12, 14);
    }
    level_free(&level);
}

static void block_puzzles_go_by_properties_and_keep_pins(void **state) {
    (void)state;
    static const struct {
        Point at;
        Glyph glyph;
    } PINS[][5] = {
        {{{1, 1}, '%'}, {{2, 1}, '%'}},
        {{{2, 2}, '&'}, {{5, 4}, '&'}, {{1, 5}, 'S'}},
        {{{1, 1}, '%'}, {{4, 2}, '&'}, {{3, 3}, 'W'}, {{2, 4}, '&'}, {{6, 5}, '%'}},
    };
    for (int i = 0; i < LENGTH(PINS); i++) {
        Level level =
            test_level("size 8x7; tile & crate pushable; tile % dock plate goal; win goals;"
                       "rule border; rule count crate 2; rule count dock 2; rule pushes 9..");
        for (int k = 0; k < LENGTH(PINS[i]) && PINS[i][k].glyph; k++)
            level_pin(&level, PINS[i][k].at,
                      (TileId)tileset_by_glyph(&level.tiles, PINS[i][k].glyph));
        sketch(&level, (uint64_t)i);
        assert_true(plain_sokoban_solve(&level.tiles, &level.map, true) >= 9);
        level_free(&level);
    }
}

static void puzzles_meet_other_rules(void **state) {
    (void)state;
    static const char *const HEADERS[] = {
        "preset sokoban; rule symmetry x",
        "preset sokoban; rule count target 4 in 2,2..4,9; rule route 50..90",
        "size 20x16; preset sokoban; rule count block 12; rule count target 12",
        "size 9x9; preset bare; rule count block 2; rule count target 2; rule pushes 10..",
        "size 14x12; preset ice",
        "size 14x12; preset ice; rule route 20..22; rule connected",
        "size 14x12; preset ice; rule count key 1; rule count door 1; rule must door",
        "size 60x40; preset ice; rule route 45..",
        "size 12x12; preset bare; tile ~ oil slides; rule count oil 90..; rule route 9..",
    };
    sketch_each(HEADERS, LENGTH(HEADERS));
}

static void textures_meet_other_rules(void **state) {
    (void)state;
    static const char *const HEADERS[] = {
        HALLS "size 36x24; preset bare; rule like halls; rule connected; rule route 90..",
        HALLS "size 36x24; preset keys; rule like halls",
        HALLS "size 31x20; preset bare; rule like halls; rule connected; rule symmetry x",
        HALLS "size 30x20; preset bare; rule like halls 2; rule walls 30..35; rule border",
        "size 20x20; preset bare; rule dead-ends 0; rule forbid ../..; rule connected;"
        "rule walls 40..55",
        "size 40x31; preset bare; rule forbid ../..; rule forbid WW/WW; rule connected; rule "
        "border",
        "size 31x21; preset bare; rule forbid ../..; rule forbid WW/WW; rule connected;"
        "rule symmetry turn; rule route 100..",
        "size 48x48; preset default; rule forbid ../..; rule altar-room off; rule border",
    };
    sketch_each(HEADERS, LENGTH(HEADERS));
}

/* Half the sum of the differences between the windows' shares in the map and in the sample. */
static double distance_from_sample(const Level *level) {
    Windows *sample = windows_of(level, rules_find(&level->rules, &RULE_LIKE.type));
    const Grid *map = &level->map;
    double places = (map->width - 2) * (map->height - 2), weights = 0, distance = 0;
    for (int i = 0; i < sample->count; i++)
        weights += sample->items[i].weight;
    for (int i = 0; i < sample->count; i++) {
        double share = -sample->items[i].weight / weights;
        for (Point at = {0}; at.y + 2 < map->height; at.y++)
            for (at.x = 0; at.x + 2 < map->width; at.x++)
                share += (windows_read(sample, map, at) == sample->items[i].bits) / places;
        distance += (share < 0 ? -share : share) / 2;
    }
    free(sample);
    return distance;
}

static void windows_come_as_often_as_in_the_sample_also_around_pins(void **state) {
    (void)state;
    Level level = test_level(HALLS "size 40x28; preset bare; rule like halls; rule connected");
    Random random = random_seeded(1);
    for (uint64_t seed = 0; seed < 3; seed++) {
        sketch(&level, seed);
        assert_true(distance_from_sample(&level) < 0.25);
        for (int cell = 0; cell < grid_area(&level.map); cell++)
            level.pins.cells[cell] = random_percent(&random, 3) ? level.map.cells[cell] : TILE_FREE;
    }
    level_free(&level);
}

/* A stroke in live mode: a pin is put in the way, and the level is mended around it. */
static void mending_changes_little(void **state) {
    (void)state;
    static const char *const HEADERS[] = {
        "size 14x12; preset ice",
        "preset sokoban",
        HALLS "size 36x24; preset bare; rule like halls; rule connected",
        "size 21x21; preset bare; rule forbid ../..; rule forbid WW/WW; rule connected",
    };
    for (int i = 0; i < LENGTH(HEADERS); i++) {
        Level level = test_level(HEADERS[i]);
        sketch(&level, 1);
        Grid before = grid_copy(&level.map);
        int cell = grid_area(&before) / 2 + before.width / 2;
        while (before.cells[cell] != TILE_FLOOR && !level.tiles.tiles[before.cells[cell]].slides)
            cell++;
        level_pin(&level, grid_point(&before, cell), TILE_WALL);
        Job job = {0};
        Problem problem = problem_open(DUNGEON_KIND.space, &level, false, &job);
        problem.space->mend(&problem, &(Random){1}, &level.map);
        assert_true(is_valid(&problem, &level.map));
        assert_in_range(grid_difference(&before, &level.map), 1, (unsigned)grid_area(&before) / 8);
        problem_close(&problem);
        grid_free(&before);
        level_free(&level);
    }
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(block_puzzles_take_their_pushes),
                     cmocka_unit_test(block_puzzles_go_by_properties_and_keep_pins),
                     cmocka_unit_test(puzzles_meet_other_rules),
                     cmocka_unit_test(textures_meet_other_rules),
                     cmocka_unit_test(windows_come_as_often_as_in_the_sample_also_around_pins),
                     cmocka_unit_test(mending_changes_little));
}
