/* The dungeon's sketch by itself: what it draws, before any search could put it right. The verifier
 * judges the rules, and plain loops over the map judge the taste. */
#include "solver/engine/verdict.h"
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/sketch/sketch.h"
#include "tests/support/support.h"

static const char *const LOOKS[] = {"look rooms", "look caves", "look tunnels"};

static Level level_of(const char *header) {
    Level level = test_level(header);
    Job job = {0};
    assert_int_equal(dungeon_prepare(&level, PURPOSE_FILL, &job), OUTCOME_OK);
    job_free(&job);
    return level;
}

static bool is_valid(const Level *level) {
    Job job = {0};
    Problem problem = problem_open(DUNGEON_KIND.space, level, false, &job);
    Verdict verdict = {.map = &level->map};
    bool valid = dungeon_verify(&problem, &verdict) && verdict.faults.count == 0;
    verdict_free(&verdict);
    problem_close(&problem);
    job_free(&job);
    return valid;
}

/* Puts a sketch in the level's map, or with `attempt` below 0 mends the map. No pin may change. */
static void draw_until(double deadline, Level *level, uint64_t seed, int attempt) {
    Job job = {.deadline = deadline};
    Random random = random_seeded(seed);
    Problem problem = problem_open(DUNGEON_KIND.space, level, false, &job);
    if (attempt < 0) {
        sketch_mend(&problem, &random, &level->map);
    } else {
        grid_replace(&level->map, problem_fixed(&problem));
        sketch_draw(&problem, &random, attempt, &level->map);
    }
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        assert_true(level->map.cells[cell] < level->tiles.count);
        if (level->pins.cells[cell] != TILE_FREE)
            assert_int_equal(level->map.cells[cell], level->pins.cells[cell]);
    }
    problem_close(&problem);
    job_free(&job);
}

static void draw(Level *level, uint64_t seed, int attempt) {
    draw_until(0, level, seed, attempt);
}

/* Of the first `seeds` sketches of that attempt. It frees the level. */
static uint64_t count_valid(Level *level, uint64_t seeds, int attempt) {
    uint64_t valid = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        draw(level, seed, attempt);
        valid += is_valid(level);
    }
    level_free(level);
    return valid;
}

/* With each of the `extras` after the header, three first sketches in four have to be levels. */
static void assert_mostly_valid(const char *header, const char *const *extras, int count,
                                uint64_t seeds) {
    for (int i = 0; i < count; i++) {
        char *whole = string_printf("%s; %s", header, extras[i]);
        Level level = level_of(whole);
        uint64_t valid = count_valid(&level, seeds, 0);
        if (4 * valid < 3 * seeds)
            fail_msg("%s: %d of %d sketches are valid", whole, (int)valid, (int)seeds);
        free(whole);
    }
}

static void temples_hold_by_construction(void **state) {
    (void)state;
    static const char *const SIZES[] = {"32x20", "48x28", "80x50", "64x14"};
    for (int i = 0; i < LENGTH(SIZES); i++) {
        char *header = string_printf("preset temple; size %s", SIZES[i]);
        assert_mostly_valid(header, LOOKS, LENGTH(LOOKS), 4 + test_cases(4));
        free(header);
    }
}

static void and_so_do_other_rules_of_purpose(void **state) {
    (void)state;
    static const char *const RULES[] = {"rule symmetry x",
                                        "rule symmetry turn",
                                        "rule before blue-door monster",
                                        "rule count lever 1; rule count gate 1; rule aside lever 6",
                                        "rule thick-walls",
                                        "rule nook treasure",
                                        "rule aside treasure 20",
                                        "rule guards monster boss 6",
                                        "rule spacing treasure treasure 20..",
                                        "rule rooms 9",
                                        "rule rooms 3",
                                        "rule count crack 10",
                                        "rule loops 0",
                                        "rule loops 6..",
                                        "rule clearance boss 4",
                                        "rule route ..90",
                                        "rule route 250..",
                                        "rule walls 30..40",
                                        "rule order green-key green-door red-key",
                                        "win goals",
                                        "rule contains WWWWW/W$.$W/W...W/WWMWW 1",
                                        "rule count red-key 1 in 1,1..16,14"};
    assert_mostly_valid("preset temple; size 48x28", RULES, LENGTH(RULES), 4 + test_cases(4));
}

static void every_mechanic_bars_the_way(void **state) {
    (void)state;
    static const char *const MECHANICS[] = {
        "rule count portal 2; rule must portal",
        "tile 1 down warps up; tile 2 up warps down; rule count down 1; rule count up 1; rule must "
        "down",
        "rule count lever 1; rule count gate 2; rule count shutter 1; rule must gate; rule must "
        "shutter",
        "rule count belt-west 3..8; rule must belt-west",
        "rule count north 1; rule must north",
        "rule count crack 3; rule must crack; rule no-softlock off",
        "rule count crack 16",
        "rule count ice 10..30; rule must ice",
        "rule count block 1; rule count pit 1; rule must pit",
        "rule count block 1; rule count plate 1; rule count portcullis 1; rule must portcullis; "
        "rule connected off",
        "rule count block 1; rule count plate 1; rule count portcullis 1; rule must portcullis",
        "rule count block 1; rule count target 1",
        "rule count key 2; rule count door 2; rule count block 2; rule count target 2",
        "rule count block 1; look tunnels",
        "rule count block 1; rule pushes 3",
        "tile c coin gives coin; tile t toll spends coin 3; rule count coin 3; rule count toll 1; "
        "rule must toll",
        "holding life 5; tile x spike spends life 4; tile h heart gives life 4; rule count spike "
        "2; rule count heart 1; rule must spike 2",
        "moves 8 squeeze; rule count boots 1; rule count lava 6..20; rule must lava",
        "rule count monster 1; rule count treasure 1; rule before monster treasure; rule must "
        "treasure",
        "rule count block 1"};
    assert_mostly_valid("preset default; size 32x20", MECHANICS, LENGTH(MECHANICS),
                        6 + test_cases(10));
}

static void a_hall_bars_the_way_by_whatever_there_is_to_flank_it(void **state) {
    (void)state;
    static const char *const FLANKS[] = {
        "rule count trap 2",
        "rule count ice 1",
        "rule count ice 12",
        "rule count east 1",
        "rule count belt-north 1",
        "rule count west 2",
        "rule count trap 1; rule count south 1",
        "rule count lever 1; rule count gate 2",
        "rule count boots 1; rule count lava 3..12; rule must lava",
        "rule count trap 2; rule clearance altar 3"};
    assert_mostly_valid("preset default; size 40x24; rule before altar gem", FLANKS, LENGTH(FLANKS),
                        12 + test_cases(10));
}

static void few_guards_and_busy_ones_keep_their_wards_in_a_strongroom(void **state) {
    (void)state;
    static const char *const GUARDS[] = {
        "rule count monster 1; rule count treasure 3; rule guards monster treasure 6",
        "rule count monster 2; rule count treasure 6; rule guards monster treasure 3",
        "rule count monster 2; rule count treasure 2; rule guards treasure monster 5",
        "rule count ice 10; rule count key 1; rule count door 1; rule guards key ice 6",
        "rule count boots 1; rule count lava 6; rule guards boots altar 8"};
    assert_mostly_valid("preset default; size 48x32", GUARDS, LENGTH(GUARDS), 12 + test_cases(10));
}

static void a_gem_in_its_nook_comes_first_by_a_warp_or_by_default(void **state) {
    (void)state;
    static const char *const RULES[] = {
        "preset default; rule count portal 2; rule before gem altar",
        "preset keys; rule count portal 2; rule before gem door",
        "preset classic; rule count monster 2; rule before gem monster"};
    assert_mostly_valid("size 40x24", RULES, LENGTH(RULES), 12 + test_cases(10));
}

static void a_maze_has_its_altar_and_a_region_its_count(void **state) {
    (void)state;
    static const char *const RULES[] = {"rule forbid ../..",
                                        "rule forbid ../..; rule count block 1",
                                        "look tunnels; rule count trap 80",
                                        "rule forbid WW/WW; rule connected off; rule min-leg off",
                                        "rule count wall 190.. in 15,1..24,20",
                                        "look tunnels; rule count wall ..30 in 5,5..24,19",
                                        "look caves; rule count wall ..30 in 5,5..24,19"};
    assert_mostly_valid("preset default; size 48x32", RULES, LENGTH(RULES), 6 + test_cases(10));
}

static Point place_of(const Level *level, const char *name) {
    int cell = grid_find(&level->map, (TileId)tileset_by_name(&level->tiles, name));
    assert_true(cell >= 0);
    return grid_point(&level->map, cell);
}

static bool is_wall_beside(const Grid *map, Point at, Direction way) {
    return grid_get(map, point_step(at, way)) == TILE_WALL;
}

static void doors_have_frames_and_keys_lie_apart(void **state) {
    (void)state;
    static const char *const DOORS[] = {"red-door", "yellow-door", "blue-door"};
    static const char *const KEYS[] = {"red-key", "yellow-key", "blue-key"};
    Level level = level_of("preset temple; size 48x28");
    int quarters = 0;
    for (uint64_t seed = 0; seed < 24; seed++) {
        draw(&level, seed, 0);
        for (int i = 0; i < LENGTH(DOORS); i++) {
            Point door = place_of(&level, DOORS[i]);
            Direction side = is_wall_beside(&level.map, door, NORTH) ? NORTH : EAST;
            assert_true(is_wall_beside(&level.map, door, side) &&
                        is_wall_beside(&level.map, door, direction_opposite(side)));
            assert_true(point_distance(place_of(&level, KEYS[i]),
                                       place_of(&level, KEYS[(i + 1) % 3])) >= 5);
        }
        Point start = place_of(&level, "start");
        quarters |= 1 << (start.x / 24 + 2 * (start.y / 14));
    }
    assert_int_equal(quarters, 15);
    level_free(&level);
}

static void unasked_no_room_is_idle_and_lava_is_ragged(void **state) {
    (void)state;
    Level level = level_of("preset lava; size 48x28");
    Level strict = level_of("preset lava; size 48x28; rule no-idle-rooms; rule loops 1..");
    int fine = 0, ragged = 0, seeds = 40;
    for (int seed = 0; seed < seeds; seed++) {
        draw(&level, (uint64_t)seed, 0);
        grid_replace(&strict.map, grid_copy(&level.map));
        fine += is_valid(&strict);
        PointList lava = find_tiles(&level.map, mask_of(TILE_LAVA));
        Rect box = {lava.items[0], lava.items[0]};
        VEC_EACH (const Point, at, &lava)
            box = (Rect){rect_between(box.first, *at).first, rect_between(box.last, *at).last};
        ragged += lava.count < (box.last.x - box.first.x + 1) * (box.last.y - box.first.y + 1);
        VEC_FREE(&lava);
    }
    assert_true(10 * fine >= 8 * seeds && 10 * ragged >= 9 * seeds);
    level_free(&level);
    level_free(&strict);
}

static void pin_rows(Level *level, Point corner, const char *rows) {
    for (Point at = corner; *rows; rows++) {
        if (*rows != '/' && *rows != ' ')
            level_pin(level, at, (TileId)tileset_by_glyph(&level->tiles, (Glyph)*rows));
        at = *rows == '/' ? (Point){corner.x, at.y + 1} : (Point){at.x + 1, at.y};
    }
}

static void an_outline_is_a_room_to_build_around(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 9; seed++) {
        Level level = level_of("preset temple; size 48x28");
        test_apply(&level, LOOKS[seed % 3]);
        pin_rows(&level, (Point){19, 21},
                 "WWWW WWWW/W       W/W       W/         /W   S   W/W       W/WWWWWWWWW");
        draw(&level, seed, 0);
        assert_true(is_valid(&level));
        for (Point at = {20, 22}; at.y <= 26; at.y++)
            for (at.x = 20; at.x <= 26; at.x++)
                assert_int_not_equal(grid_get(&level.map, at), TILE_WALL);
        level_free(&level);
    }
}

static void a_pinned_pool_need_not_bar_the_way_and_a_pinned_block_can(void **state) {
    (void)state;
    Level pool = level_of("preset lava; size 32x20; rule count lava 3..30");
    pin_rows(&pool, (Point){12, 7}, "WWWW/WLLW/WLLW/WLLW");
    assert_true(count_valid(&pool, 12, 1) >= 8);
    static const char *const BLOCKS[] = {"rule pushes 1..", "rule pushes 0"};
    for (int i = 0; i < LENGTH(BLOCKS); i++) {
        Level block = level_of("preset default; size 32x20; rule count block 1");
        test_apply(&block, BLOCKS[i]);
        pin_rows(&block, (Point){14, 9}, "X");
        assert_true(count_valid(&block, 12, 0) >= 8);
    }
}

static void each_image_of_a_nook_is_filled(void **state) {
    (void)state;
    Level level = level_of("preset bare; size 32x32; rule count gem 1; rule count treasure 1; rule "
                           "gem-nook; rule dead-ends 0; rule symmetry xy");
    assert_true(count_valid(&level, 12, 1) >= 6);
}

static void half_a_temple_is_redrawn_and_a_stroke_mended(void **state) {
    (void)state;
    Level level = level_of("preset temple; size 48x28");
    int halves = 0, strokes = 0, changes = 0, seeds = 12 + (int)test_cases(20);
    for (int seed = 0; seed < seeds; seed++) {
        Random random = random_seeded((uint64_t)seed);
        grid_fill(&level.pins, TILE_FREE);
        draw(&level, (uint64_t)seed, 0);
        Grid first = grid_copy(&level.map);
        Point at = grid_point(&first, random_between(&random, 48, 26 * 48));
        at.x = int_clamp(at.x, 1, 46);
        level_pin(&level, at, grid_get(&first, at) == TILE_WALL ? TILE_FLOOR : TILE_WALL);
        draw(&level, (uint64_t)seed, -1);
        strokes += is_valid(&level);
        changes += grid_difference(&first, &level.map);
        for (int cell = 0; cell < grid_area(&first); cell++)
            level.pins.cells[cell] =
                (seed % 2 ? cell % 48 < 24 : cell / 48 >= 14) ? first.cells[cell] : TILE_FREE;
        draw(&level, (uint64_t)seed + 1000, 0);
        halves += is_valid(&level) && !grid_equal(&first, &level.map);
        grid_free(&first);
    }
    assert_true(10 * halves >= 8 * seeds && 10 * strokes >= 8 * seeds && changes <= 6 * seeds);
    level_free(&level);
}

static void seeds_spread_where_the_rules_leave_room(void **state) {
    (void)state;
    enum { SEEDS = 200 };
    Level level = level_of("preset bare; size 14x14; rule connected");
    int walls[14 * 14] = {0};
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        draw(&level, seed, 0);
        for (int cell = 0; cell < LENGTH(walls); cell++)
            walls[cell] += level.map.cells[cell] == TILE_WALL;
    }
    for (int cell = 0; cell < LENGTH(walls); cell++)
        assert_in_range(walls[cell], SEEDS / 5, SEEDS * 4 / 5);
    level_free(&level);
}

static const char *const EXTREMES[] = {
    "rule border",
    "rule symmetry x",
    "rule symmetry y",
    "rule symmetry xy",
    "rule symmetry turn",
    "rule opposite-edges",
    "rule walls 0..5",
    "rule walls 90..100",
    "rule rooms 0",
    "rule rooms 900..",
    "rule loops 900..",
    "rule dead-ends 0",
    "rule dead-ends 50..",
    "rule route ..3",
    "rule route 900000..",
    "rule min-leg 900000",
    "rule count wall 0 in 1,1..3,3",
    "rule count floor 2 in 2,2..300,300",
    "rule count treasure 900; rule aside treasure 900000",
    "rule count trap 5; rule nook trap",
    "rule count boss 3; rule clearance boss 900000",
    "rule count portal 3",
    "rule count key 90; rule count door 90",
    "rule count pit 2; rule count block 1",
    "rule count target 1; rule count block 1; rule count gem 1",
    "rule count gate 1",
    "rule count ice 4; rule must ice 3",
    "rule order exit start",
    "rule order door key door",
    "rule count belt-north 2; rule must belt-north",
    "rule guards exit start 2",
    "rule guards wall floor 0",
    "rule count monster 3; rule spacing monster monster 900000..",
    "rule contains W.W/?S? 2",
    "win goals",
    "tile 1 a spends x gives y; tile 2 b spends y gives x; rule order a b; rule count a 2",
    "tile 3 pad warps nowhere; rule count pad 1",
    "rule nook start",
    "rule clearance exit 1"};

/* Most of these can't be met, and a sketch that runs out of time owes a map all the same. Under the
 * sanitizers this is the test of the passes' edges. */
static void any_request_gets_a_map_that_keeps_its_pins(void **state) {
    (void)state;
    static const char *const PRESETS[] = {"bare", "default", "keys", "lava", "temple"};
    for (uint64_t seed = 0; seed < test_cases(900); seed++) {
        Random random = random_seeded(~seed);
        int width = random_between(&random, 1, seed % 3 ? 36 : 8),
            height = random_between(&random, 2, 24);
        char *header = string_printf("preset %s; size %dx%d; %s", PRESETS[seed % 5], width, height,
                                     LOOKS[seed / 5 % 3]);
        Level level = test_level(header);
        for (int i = 0, first = random_below(&random, LENGTH(EXTREMES)); i < 3; i++)
            test_apply(&level, EXTREMES[(first + i * (1 + (int)(seed % 11))) % LENGTH(EXTREMES)]);
        for (int pins = random_below(&random, 1 + width * height / (seed % 4 ? 40 : 2)); pins > 0;
             pins--) {
            Point at = grid_point(&level.map, random_below(&random, width * height));
            level_pin(&level, at, (TileId)random_below(&random, pins % 4 ? 2 : level.tiles.count));
        }
        draw_until(job_clock() + 0.05, &level, seed, 40 + (int)(seed % 7));
        draw_until(job_clock() + 0.05, &level, seed, -1);
        level_free(&level);
        free(header);
    }
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(temples_hold_by_construction),
                     cmocka_unit_test(and_so_do_other_rules_of_purpose),
                     cmocka_unit_test(every_mechanic_bars_the_way),
                     cmocka_unit_test(doors_have_frames_and_keys_lie_apart),
                     cmocka_unit_test(unasked_no_room_is_idle_and_lava_is_ragged),
                     cmocka_unit_test(an_outline_is_a_room_to_build_around),
                     cmocka_unit_test(each_image_of_a_nook_is_filled),
                     cmocka_unit_test(a_hall_bars_the_way_by_whatever_there_is_to_flank_it),
                     cmocka_unit_test(few_guards_and_busy_ones_keep_their_wards_in_a_strongroom),
                     cmocka_unit_test(a_gem_in_its_nook_comes_first_by_a_warp_or_by_default),
                     cmocka_unit_test(a_maze_has_its_altar_and_a_region_its_count),
                     cmocka_unit_test(a_pinned_pool_need_not_bar_the_way_and_a_pinned_block_can),
                     cmocka_unit_test(half_a_temple_is_redrawn_and_a_stroke_mended),
                     cmocka_unit_test(seeds_spread_where_the_rules_leave_room),
                     cmocka_unit_test(any_request_gets_a_map_that_keeps_its_pins));
}
