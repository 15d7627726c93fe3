/* The arguments about order against a search that knows none of them. Each seeded request puts a
 * tile in a nook or a hall, among a few mechanics, and asks that it come first. Where an argument
 * says that it can't, the search must find no level. Raise WARREN_EFFORT after changing one. */
#include "solver/engine/finder.h"
#include "solver/kinds/dungeon/dungeon.h"
#include "tests/support/support.h"

#include <string.h>

static const char TILES[] = "stock all; tile 1 bigot bars key; tile 2 slush slides gives key; "
                            "tile 3 snare warps trap; tile 4 shop accepts key gives gem";

/* Each is one tile, or two that go together. */
static const char *const MECHANICS[][2] = {
    {"gem", "altar"}, {"key", "door"},  {"boots", "lava"}, {"lever", "gate"}, {"lever", "shutter"},
    {"block", "pit"}, {"key", "bigot"}, {"slush", "door"}, {"snare", "trap"}, {"key", "shop"},
    {"ice", "trap"},  {"ice"},          {"belt-east"},     {"east"},          {"crack"},
    {"portal"},       {"block"},        {"trap"},          {"boss"},          {"monster"}};

/* Counts the tiles of a mechanic, and returns one of them. */
static const char *add_mechanic(Text *header, Random *random) {
    const char *const *tiles = MECHANICS[random_below(random, LENGTH(MECHANICS))];
    int count = tiles[1] ? 2 : 1;
    for (int i = 0; i < count; i++)
        text_printf(header, "; rule count %s %d", tiles[i], 1 + random_percent(random, 30));
    return tiles[random_below(random, count)];
}

static void write_request(Text *header, Random *random) {
    int width = random_between(random, 5, 7);
    text_printf(header, "preset bare; size %dx%d; %s", width, random_between(random, 4, 5), TILES);
    const char *first = add_mechanic(header, random), *later = add_mechanic(header, random);
    add_mechanic(header, random);
    if (random_percent(random, 50))
        text_printf(header, "; rule nook %s", first);
    else
        text_printf(header, "; rule clearance %s 2", first);
    int wish = random_below(random, 3);
    if (wish == 0)
        text_printf(header, "; rule must %s", first);
    else if (wish == 1)
        text_printf(header, "; rule before %s %s; rule must %s", first, later, later);
    else
        text_printf(header, "; rule guards %s %s 9; rule connected", first, later);
    text_add(header, random_percent(random, 30) ? "; rule no-softlock" : "");
}

static void no_search_finds_what_an_argument_rules_out(void **state) {
    (void)state;
    enum { STEPS = 600000 };
    DesignSpace unaided = *DUNGEON_KIND.space;
    unaided.refute = NULL;
    uint64_t seed = 0;
    for (uint64_t proofs = 0; proofs < test_cases(200); seed++) {
        Random random = random_seeded(seed);
        Text header = {0}, cause = {0};
        write_request(&header, &random);
        Level level = test_level(header.data);
        Job job = {0};
        Conflict conflict = {0};
        Problem problem = problem_open(&unaided, &level, false, &job);
        Finder finder = {.problem = &problem, .random = random};
        bool refuted = dungeon_refute(&problem, &conflict, &cause) &&
                       (strstr(cause.data, "walked round") || strstr(cause.data, "dead end"));
        if (refuted && finder_find(&finder, STEPS) == SAT_SATISFIED)
            fail_msg("%s\n%s\n%s", header.data, cause.data, test_rows(&level, &finder.map));
        proofs += refuted;
        assert_true(seed < 20 * (proofs + 10));
        finder_free(&finder);
        problem_close(&problem);
        conflict_free(&conflict);
        job_free(&job);
        level_free(&level);
        text_free(&cause);
        text_free(&header);
    }
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(no_search_finds_what_an_argument_rules_out));
}
