/* Rooms, loops, patterns and the arguments by counting need larger maps than can all be tried. So a
 * map is drawn first, and given rules that it only just keeps: nothing may then rule it out. */
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/dungeon/rules/rules.h"
#include "solver/solver.h"
#include "src/header.h"
#include "tests/support/support.h"

#include <string.h>

static void paint(Grid *map, Point corner, int width, int height, TileId tile) {
    for (int y = corner.y; y < int_min(map->height, corner.y + height); y++)
        for (int x = corner.x; x < int_min(map->width, corner.x + width); x++)
            grid_set(map, (Point){x, y}, tile);
}

static Point any_point(const Grid *map, Random *random) {
    return grid_point(map, random_below(random, grid_area(map)));
}

/* Blots, or a lattice as dense as rooms and loops can be. */
static void draw_walls(Grid *map, Random *random) {
    TileId ground = (TileId)random_below(random, 2),
           figure = ground == TILE_WALL ? TILE_FLOOR : TILE_WALL;
    int inset = random_below(random, 3), side = random_between(random, 1, 3);
    grid_fill(map, ground);
    bool lattice = random_percent(random, 40);
    for (int y = inset; lattice && y < map->height; y += side + 1)
        for (int x = inset; x < map->width; x += side + 1)
            paint(map, (Point){x, y}, side, side, figure);
    for (int blots = lattice ? 0 : random_below(random, 12); blots > 0; blots--)
        paint(map, any_point(map, random), random_between(random, 1, 5),
              random_between(random, 1, 5), figure);
    for (int cell = 0, border = random_percent(random, 40); border && cell < grid_area(map); cell++)
        if (grid_on_edge(map, grid_point(map, cell)))
            map->cells[cell] = TILE_WALL;
}

static Level random_level(Random *random) {
    static const TileId THINGS[] = {TILE_START,    TILE_EXIT,     TILE_GEM, TILE_ALTAR,
                                    TILE_MONSTER,  TILE_TREASURE, TILE_KEY, TILE_DOOR,
                                    TILE_TREASURE, TILE_TRAP};
    Level level = test_level("pattern sample WWW.../W...../W..W../....../WWWW..");
    level_resize(&level, random_between(random, 4, 13), random_between(random, 4, 9), &(Job){0});
    draw_walls(&level.map, random);
    for (int i = 0, things = random_between(random, 2, LENGTH(THINGS)); i < things;) {
        Point at = any_point(&level.map, random);
        TileId old = grid_get(&level.map, at);
        if (old == TILE_FLOOR || (old == TILE_WALL && random_percent(random, 5)))
            grid_set(&level.map, at, THINGS[i++]);
    }
    MASK_EACH (tile, mask_of_grid(&level.map) & ~mask_below(TILE_START)) {
        char *count = string_printf("count %s %d", tileset_name(&level.tiles, tile),
                                    grid_count(&level.map, tile));
        level_add_rule(&level, count, &(Job){0});
        free(count);
    }
    return level;
}

static bool is_valid(const Level *level) {
    Problem problem = problem_open(DUNGEON_KIND.space, level, true, &(Job){0});
    Verdict verdict = {.map = &level->map};
    assert_true(dungeon_verify(&problem, &verdict));
    bool valid = verdict.faults.count == 0;
    verdict_free(&verdict);
    problem_close(&problem);
    return valid;
}

static bool keeps_shapes(const Level *level, const Grid *map) {
    bool keeps = true;
    VEC_EACH (const Rule, rule, &level->rules) {
        Offence offence = {0};
        if (keeps)
            dungeon_rule(rule)->check(level, map, rule, &offence);
        keeps &= offence.message.length == 0;
        offence_free(&offence);
    }
    return keeps;
}

/* `form` has @ for a tile and # for a number. The numbers are tried from one end, and the rule is
 * added with the first that the map keeps. */
static void add_tight_rule(Level *level, const char *form, bool downward, Random *random) {
    enum { NUMBERS = 24 };
    static const char *const NAMES[] = {"start",    "exit", "gem",  "altar", "monster",
                                        "treasure", "key",  "door", "wall",  "floor"};
    const char *names[] = {NAMES[random_below(random, LENGTH(NAMES))],
                           NAMES[random_below(random, LENGTH(NAMES))]};
    RuleList old = level->rules;
    bool kept = false;
    for (int i = 0; !kept && i <= (strchr(form, '#') ? NUMBERS : 0); i++) {
        Text line = {0};
        for (int at = 0, named = 0; form[at]; at++) {
            if (form[at] == '#')
                text_printf(&line, "%d", downward ? NUMBERS - i : i);
            else if (form[at] == '@')
                text_add(&line, names[named++]);
            else
                text_add_char(&line, form[at]);
        }
        level->rules = (RuleList){0};
        assert_true(level_add_rule(level, line.data, &(Job){0}));
        kept = dungeon_rule(level->rules.items)->check ? keeps_shapes(level, &level->map)
                                                       : is_valid(level);
        if (kept)
            rules_put(&old, &level->rules.items[0]);
        VEC_FREE(&level->rules);
        text_free(&line);
    }
    level->rules = old;
}

static const char *const SHAPES[] = {
    "rooms #",       "rooms #",       "loops #",     "loops #",       "no-idle-rooms",
    "no-idle-rooms", "spacing @ @ #", "dead-ends #", "contains .W #", "contains W?W/... #",
    "forbid ../..",  "forbid WW/WW",  "forbid WW",   "forbid ...",    "like sample 2",
    "like sample",   "clearance @ #", "nook @",      "apart @ @ #",   "near @ @ #",
};

static const char *const OTHERS[] = {
    "playable",
    "connected",
    "no-softlock",
    "route #",
    "min-leg #",
    "must @ #",
    "before @ @",
    "before @ @",
    "order @ @",
    "guards @ @ #",
    "aside @ #",
    "nook @",
    "clearance @ #",
    "symmetry x",
    "thick-walls",
    "opposite-edges",
    "count wall # in 2,2..5,6",
    "count floor # in 1,1..4,4",
    "count wall # in 6,1..9,20",
};

static void add_tight_rules(Level *level, const char *const *forms, int count, int tries,
                            Random *random) {
    for (; tries > 0; tries--) {
        const char *form = forms[random_below(random, count)];
        bool least_is_tightest = string_starts(form, "near") || string_starts(form, "guards");
        add_tight_rule(level, form, !least_is_tightest, random);
    }
}

static void no_argument_refutes_rules_that_a_map_keeps(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < test_cases(1200); seed++) {
        Random random = random_seeded(seed);
        Level level = random_level(&random);
        char *walls = string_printf("count wall %d", grid_count(&level.map, TILE_WALL));
        level_add_rule(&level, walls, &(Job){0});
        add_tight_rule(&level, "border", false, &random);
        add_tight_rules(&level, SHAPES, LENGTH(SHAPES), 8, &random);
        add_tight_rules(&level, OTHERS, LENGTH(OTHERS), 8, &random);
        for (int cell = 0, share = random_below(&random, 3) * 20; cell < grid_area(&level.map);
             cell++)
            level.pins.cells[cell] =
                random_percent(&random, share) ? level.map.cells[cell] : TILE_FREE;
        assert_not_refuted(&level);
        free(walls);
        level_free(&level);
    }
}

/* Pillars of 2x2 are the fewest thick walls that leave no open square. */
static void the_bound_on_thick_walls_lets_the_sparsest_pillars_pass(void **state) {
    (void)state;
    for (int side = 4; side <= 40; side += 3) {
        Level level = test_level("rule count start 1; rule count exit 1; rule thick-walls; rule "
                                 "forbid ../..");
        level_resize(&level, side, side, &(Job){0});
        grid_fill(&level.map, TILE_FLOOR);
        for (int y = 1; y < side; y += 3)
            for (int x = 1; x < side; x += 3)
                paint(&level.map, (Point){x, y}, 2, 2, TILE_WALL);
        level.map.cells[0] = TILE_START;
        level.map.cells[1] = TILE_EXIT;
        char *walls = string_printf("count wall %d", grid_count(&level.map, TILE_WALL));
        level_add_rule(&level, walls, &(Job){0});
        assert_true(keeps_shapes(&level, &level.map));
        assert_not_refuted(&level);
        free(walls);
        level_free(&level);
    }
}

/* Frees a few walls and floor tiles, most of them near each other. */
static IntList free_some(Level *level, Random *random) {
    enum { FREED = 8 };
    IntList freed = {0};
    Point centre = any_point(&level->map, random);
    grid_overlay(&level->pins, &level->map);
    for (int tries = 0; freed.count < FREED && tries < 100; tries++) {
        Point at = any_point(&level->map, random);
        if (grid_get(&level->pins, at) <= TILE_FLOOR && point_distance(at, centre) <= 3) {
            grid_set(&level->pins, at, TILE_FREE);
            VEC_PUSH(&freed, grid_cell(&level->map, at));
        }
    }
    return freed;
}

static void counts_agree_with_the_checkers(void **state) {
    (void)state;
    uint64_t telling = 0, cases = test_cases(500);
    for (uint64_t seed = 0; seed < cases; seed++) {
        Random random = random_seeded(seed);
        Level level = random_level(&random);
        IntList freed = free_some(&level, &random);
        VEC_EACH (const int, cell, &freed)
            level.map.cells[*cell] = (TileId)random_below(&random, 2);
        add_tight_rules(&level, SHAPES, LENGTH(SHAPES), 3, &random);
        Grid trial = grid_copy(&level.map);
        long valid = 0;
        for (int walls = 0; walls < 1 << freed.count; walls++) {
            for (int i = 0; i < freed.count; i++)
                trial.cells[freed.items[i]] = walls >> i & 1 ? TILE_WALL : TILE_FLOOR;
            valid += keeps_shapes(&level, &trial);
        }
        mpz_t total;
        mpz_init(total);
        assert_int_equal(solver_count(&level, total, &(Job){0}), OUTCOME_OK);
        if (mpz_cmp_si(total, valid) != 0)
            fail_for(&level, string_printf("%ld levels, not %ld", mpz_get_si(total), valid));
        telling += valid < 1 << freed.count;
        mpz_clear(total);
        VEC_FREE(&freed);
        grid_free(&trial);
        level_free(&level);
    }
    assert_true(telling > cases / 3);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(no_argument_refutes_rules_that_a_map_keeps),
                     cmocka_unit_test(the_bound_on_thick_walls_lets_the_sparsest_pillars_pass),
                     cmocka_unit_test(counts_agree_with_the_checkers));
}
