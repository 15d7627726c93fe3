/* The arguments that a tile can be walked round or wasted, against small maps that come as near to
 * defying them as chance allows. Each map is given all the rules of order that the oracle says it
 * keeps, so any proof against them is wrong. */
#include "solver/kinds/dungeon/dungeon.h"
#include "tests/support/oracle.h"
#include "tests/support/support.h"

enum { SIDE = 5, MIDDLE = 2 };

/* The walls, the rules of every map with them, and the rule that few of those maps keep. */
typedef struct {
    const char *rows, *header, *rare;
} Scene;

/* The tiles for one. The `narrow` ones go near the middle, where they are most in the way. */
typedef struct {
    const char *header, *narrow, *loose;
} Cast;

/* On floor that is at most `reach` columns or rows from the middle. */
static void strew(Level *level, const char *glyphs, int reach, Random *random) {
    while (*glyphs) {
        int cell = random_below(random, SIDE * SIDE);
        Point at = grid_point(&level->map, cell);
        int ring = int_max(abs(at.x - MIDDLE), abs(at.y - MIDDLE));
        if (level->map.cells[cell] == TILE_FLOOR && ring <= reach)
            level->map.cells[cell] = (TileId)tileset_by_glyph(&level->tiles, (Glyph)*glyphs++);
    }
}

static bool add_if_kept(Level *level, const char *form, const char *first, const char *second) {
    char *line =
        string_printf("%s %s %s %s", form, first, second, string_is(form, "guards") ? "9" : "");
    int count = level->rules.count;
    assert_true(level_add_rule(level, line, &(Job){0}));
    bool kept = oracle_accepts(level, &level->map);
    level->rules.count = kept ? level->rules.count : count;
    free(line);
    return kept;
}

static void add_what_it_keeps(Level *level) {
    TileMask tiles = mask_of_grid(&level->map) & ~mask_below(TILE_EXIT + 1);
    add_if_kept(level, "connected", "", "");
    add_if_kept(level, "no-softlock", "", "");
    MASK_EACH (tile, tiles) {
        const char *name = tileset_name(&level->tiles, tile);
        add_if_kept(level, "must", name, "");
        add_if_kept(level, "nook", name, "");
        MASK_EACH (later, tiles & ~mask_of(tile)) {
            add_if_kept(level, "before", name, tileset_name(&level->tiles, later));
            add_if_kept(level, "guards", name, tileset_name(&level->tiles, later));
        }
    }
}

static void try_maps(const Scene *scene, const Cast *cast, uint64_t wanted) {
    enum { SEEDS_MAX = 1000000 };
    Level bare = test_level("rule count start 1; rule count exit 1; rule playable");
    test_apply(&bare, scene->header);
    test_apply(&bare, cast->header);
    test_apply(&bare, scene->rare);
    test_set_map(&bare, scene->rows);
    for (uint64_t seed = 0; wanted > 0; seed++) {
        if (seed == SEEDS_MAX)
            fail_msg("too few maps of %s keep %s", cast->header, scene->rare);
        Random random = random_seeded(seed);
        Level level = level_copy(&bare);
        strew(&level, cast->narrow, 1, &random);
        strew(&level, cast->loose, MIDDLE, &random);
        strew(&level, "SE", MIDDLE, &random);
        if (oracle_accepts(&level, &level.map)) {
            add_what_it_keeps(&level);
            assert_not_refuted(&level);
            wanted--;
        }
        level_free(&level);
    }
    level_free(&bare);
}

static void locks_that_may_be_shut_keep_a_hall_from_being_walked_round(void **state) {
    (void)state;
    static const Cast CASTS[] = {
        {"rule count key 1; rule count door 2", "DD", "GK"},
        {"rule count key 2; rule count door 2", "DD", "GKK"},
        {"rule count key 1; rule count door 3", "DD", "GKD"},
        {"rule count key 1; rule count door 1; rule count trap 1", "DT", "GK"},
        {"rule count key 1; rule count door 1; rule count trap 2", "TT", "GKD"},
        {"rule count boots 1; rule count lava 2", "LL", "GB"},
        {"rule count boots 1; rule count lava 1; rule count trap 2", "TT", "GBL"},
        {"tile t toll spends key; rule count key 1; rule count door 2; rule count toll 1", "DD",
         "GKt"}};
    static const Scene HALL = {"WW.WW/W...W/..A../W...W/WW.WW",
                               "rule count gem 1; rule count altar 1; rule altar-room",
                               "rule before altar gem"};
    for (int i = 0; i < LENGTH(CASTS); i++)
        try_maps(&HALL, &CASTS[i], test_cases(40));
}

static void levers_rides_and_blocks_are_not_taken_for_less_than_they_are(void **state) {
    (void)state;
    static const Cast CASTS[] = {
        {"rule count lever 1; rule count gate 2", "!HH", ""},
        {"rule count lever 1; rule count gate 1; rule count trap 1", "!HT", ""},
        {"rule count lever 2; rule count gate 2", "!HH", "!"},
        {"rule count lever 1; rule count shutter 2", "!==", ""},
        {"rule count ice 3", "II", "I"},
        {"rule count ice 2; rule count crack 1", "IC", "I"},
        {"rule count ice 1; rule count boots 1; rule count lava 1", "IL", "B"},
        {"rule count ice 1; rule count east 1", "I", ">"},
        {"rule count belt-east 1; rule count trap 1", "T", "}"},
        {"rule count block 1; rule count key 1", "XK", ""},
        {"rule count block 1; rule count trap 1", "XT", ""},
        {"rule count portal 2; rule count trap 1", "OT", "O"},
        {"rule count portal 2", "OO", ""},
        {"rule count portal 2", "O", "O"}};
    static const Scene SCENES[] = {
        {"WWWWW/WWGWW/...../.W.W./..A..", "rule count gem 1; rule count altar 1", "rule gem-nook"},
        {"WWWWW/WWMWW/...../.W.WW/...$.", "rule count monster 1; rule count treasure 1",
         "rule nook monster"},
        {"WW.WW/W...W/$.M../W...W/WWAG.",
         "rule count monster 1; rule count treasure 1; rule count gem 1; rule count altar 1",
         "rule clearance monster 2"},
        {"WW.WW/W...W/G.A../W...W/WW...", "rule count gem 1; rule count altar 1",
         "rule altar-room"}};
    for (int i = 0; i < LENGTH(CASTS) * LENGTH(SCENES); i++)
        try_maps(&SCENES[i % LENGTH(SCENES)], &CASTS[i / LENGTH(SCENES)], test_cases(40));
}

/* Each has a tile that would be no guard but for one thing about the map. */
static void a_nook_or_a_hall_can_bar_the_way_by_a_trick(void **state) {
    (void)state;
    static const char *const MAPS[][2] = {
        {"rule count ice 1; rule count crack 1; rule before gem altar", "WWAEW/WW.WW/SCIGW/WWWWW"},
        {"rule count portal 2; rule before gem altar", "SO.AE/WWWWW/WOGWW/WWWWW"},
        {"rule count lever 2; rule count gate 2; rule must monster", "WWWWWW/WWWMWW/S!H!HE"},
        {"rule count lever 1; rule count shutter 2; rule must monster", "WWWWW/WWMWW/S=!=E"},
        {"tile b chief goal; rule count lever 1; rule count gate 2; rule before monster treasure",
         "WWWWWW/WWMWWW/SE!HbK/WWHWWW/WWD$WW"},
        {"rule count ice 1; rule altar-room; rule before altar gem",
         "WWSWW/W.I.W/G.A.E/W...W/WW.WW"},
        {"rule count block 1; rule altar-room; rule before altar gem",
         "W...W/S.A.E/W.XTW/WW.WW/WG.WW/WW.WW"},
        {"rule count block 1; rule altar-room; rule before altar gem",
         "W...W/S.A../WKXEW/WW.WW/WG.WW/WW.WW"},
        {"rule count ice 1; rule clearance gem 2; rule connected; rule guards gem ice 9",
         "WWSWW/W...W/A.G.E/W.ITW/WW.WW"},
        {"tile b bigot bars key; rule count belt-east 1; rule must key", "E}bWWW/W.WWKW/W.S..W"},
        {"rule count belt-east 1; rule must door", "E}DWWW/W.WWDW/WKS..W"},
        {"rule count south 1; rule altar-room; rule before altar gem",
         "WWSWW/W.v.W/G.A.E/W...W/WW.WW"}};
    for (int i = 0; i < LENGTH(MAPS); i++) {
        Level level = test_level("preset bare");
        test_apply(&level, MAPS[i][0]);
        test_set_map(&level, MAPS[i][1]);
        MASK_EACH (tile, mask_of_grid(&level.map) & ~mask_below(TILE_EXIT + 1)) {
            char *count = string_printf("%d", grid_count(&level.map, tile));
            assert_true(add_if_kept(&level, "count", tileset_name(&level.tiles, tile), count));
            free(count);
        }
        add_what_it_keeps(&level);
        assert_not_refuted(&level);
        level_free(&level);
    }
}

/* The one key goes on the lock at the way in, so the two beside the altar stay shut. */
static void a_key_that_is_spent_elsewhere_opens_no_way_round(void **state) {
    (void)state;
    static const char *const MAPS[][2] = {
        {"rule count door 3", "KWW.WW/.W.DEW/.D.A.G/SW.D.W/.WW.WW"},
        {"tile t toll spends key; rule count toll 1; rule count door 2",
         "KWW.WW/.W.DEW/.t.A.G/SW.D.W/.WW.WW"}};
    for (int i = 0; i < LENGTH(MAPS); i++) {
        Level level = test_level("preset bare; rule count gem 1; rule count altar 1; rule "
                                 "altar-room; rule count key 1; rule order key altar gem");
        test_apply(&level, MAPS[i][0]);
        test_set_map(&level, MAPS[i][1]);
        assert_true(oracle_accepts(&level, &level.map));
        add_what_it_keeps(&level);
        assert_not_refuted(&level);
        level_free(&level);
    }
}

static void a_crack_can_be_the_only_way_if_there_is_no_stepping_back(void **state) {
    (void)state;
    static const Scene PASSAGE = {"WWWWW/WWWWW/...../WWWWW/WWWWW", "rule no-softlock",
                                  "rule must crack"};
    try_maps(&PASSAGE, &(Cast){"rule count crack 1; rule count east 1", "C>", ""}, test_cases(10));
}

static void a_nook_two_steps_from_its_guard_leaves_no_room_for_a_leg(void **state) {
    (void)state;
    Level level = test_level("preset lava; size 16x16; rule guards altar gem 2");
    Problem problem = problem_open(DUNGEON_KIND.space, &level, false, NULL);
    Conflict conflict = {0};
    Text cause = {0};
    assert_true(dungeon_refute(&problem, &conflict, &cause));
    assert_true(string_starts(cause.data, "`min-leg auto` needs 16 steps"));
    text_free(&cause);
    conflict_free(&conflict);
    problem_close(&problem);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(locks_that_may_be_shut_keep_a_hall_from_being_walked_round),
                     cmocka_unit_test(levers_rides_and_blocks_are_not_taken_for_less_than_they_are),
                     cmocka_unit_test(a_nook_or_a_hall_can_bar_the_way_by_a_trick),
                     cmocka_unit_test(a_nook_two_steps_from_its_guard_leaves_no_room_for_a_leg),
                     cmocka_unit_test(a_key_that_is_spent_elsewhere_opens_no_way_round),
                     cmocka_unit_test(a_crack_can_be_the_only_way_if_there_is_no_stepping_back));
}
