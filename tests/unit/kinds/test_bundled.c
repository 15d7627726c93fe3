/* Each bundled space's result, verified without clingo. */
#include "solver/solver.h"
#include "tests/support/support.h"
#include "tests/unit/kinds/bundled.h"

#include <ctype.h>

/* The built-in kind knows nothing of the program. */
static void assert_passes_as(const Level *made, const char *header) {
    Level level = test_level(header);
    Report report = {0};
    char *rows = test_rows(made, &made->map);
    test_set_map(&level, rows);
    assert_int_equal(solver_check(&level, (CheckOptions){0}, &report, &(Job){0}), OUTCOME_OK);
    assert_int_equal(report_count(&report, SEVERITY_ERROR), 0);
    report_free(&report);
    level_free(&level);
    free(rows);
}

static void dungeon_and_maze(void **state) {
    (void)state;
    Level dungeon = bundled_level("space dungeon", 1), maze = bundled_level("space maze", 1);
    assert_passes_as(&dungeon, "preset default");
    assert_passes_as(&maze, "kind maze; rule perfect; rule corners");
    int vertical = 0;
    for (int cell = 0; cell < grid_area(&maze.map); cell++)
        vertical += cell / maze.map.width % 2 == 0 && maze.map.cells[cell] != TILE_WALL;
    assert_int_equal(vertical, 5);
    level_free(&dungeon);
    level_free(&maze);
}

static bool is_piece(const Level *level, Point at) {
    return grid_get(&level->map, at) >= TILES_BUILT_IN;
}

static bool attacks(const Level *level, const char *piece, Point from, Point to) {
    int dx = to.x - from.x, dy = to.y - from.y, length = int_max(abs(dx), abs(dy));
    bool straight = !dx != !dy, diagonal = dx && abs(dx) == abs(dy);
    if (string_is(piece, "knight") || string_is(piece, "king"))
        return string_is(piece, "king") ? length == 1 : abs(dx * dy) == 2;
    bool clear =
        (straight && !string_is(piece, "bishop")) || (diagonal && !string_is(piece, "rook"));
    for (int i = 1; clear && i < length; i++)
        clear = !is_piece(level, (Point){from.x + dx / length * i, from.y + dy / length * i});
    return clear;
}

static int chess_moves(const Level *level, const char *piece) {
    enum { SQUARES = 64 };
    int moves[SQUARES] = {1}, queue[SQUARES] = {0}, count = 1;
    bool unsafe[SQUARES] = {0};
    for (int i = 0; i < SQUARES * SQUARES; i++) {
        Point from = grid_point(&level->map, i / SQUARES),
              to = grid_point(&level->map, i % SQUARES);
        unsafe[i % SQUARES] |=
            is_piece(level, from) &&
            (point_equal(from, to) || attacks(level, name_in(level, from), from, to));
    }
    for (int i = 0; i < count; i++)
        for (int to = 0; to < SQUARES; to++)
            if (!moves[to] && !unsafe[to] &&
                attacks(level, piece, grid_point(&level->map, queue[i]),
                        grid_point(&level->map, to)))
                moves[queue[count++] = to] = moves[queue[i]] + 1;
    return moves[SQUARES - 1] - 1;
}

static void chess(void **state) {
    (void)state;
    Level knight = bundled_level("space chess", 1),
          rook = bundled_level("space chess; const piece=rook; const least=4; const most=5", 1);
    assert_in_range(chess_moves(&knight, "knight"), 7, 12);
    assert_in_range(chess_moves(&rook, "rook"), 4, 5);
    level_free(&knight);
    level_free(&rook);
}

static void assert_sound_puzzle(const char *constants, const char *need) {
    char *header = string_printf("space beams; const need=%s%s", need, constants);
    Level level = bundled_level(header, 1);
    BeamsVerdict verdict = beams_solve(&level, need);
    assert_true(verdict.solvable && !verdict.shortcut);
    level_free(&level);
    free(header);
}

static void beams_are_made_without_shortcuts(void **state) {
    (void)state;
    assert_sound_puzzle("; const w=4; const pieces=5", "3");
    assert_sound_puzzle("; const w=4", "mix");
    assert_sound_puzzle("", "mix");
}

static BeamsVerdict checked(const Level *level) {
    Report report = {0};
    Job job = job_start(200);
    assert_int_equal(solver_check(level, (CheckOptions){0}, &report, &job), OUTCOME_OK);
    BeamsVerdict verdict = {.solvable = report.account.given};
    VEC_EACH (const Flaw, flaw, &report.flaws)
        verdict.shortcut |= string_is(flaw->code, "shortcut");
    report_free(&report);
    job_free(&job);
    return verdict;
}

static void beams_are_judged_alike(void **state) {
    (void)state;
    static const struct {
        const char *need, *rows;
        bool shortcut;
    } CASES[] = {
        {"mix2",
         "..o....R.W/.W.W..W.../.......W.W/WW...W..W./.z...W.W../......W.WW/"
         "WW....W.../y........./.W.W.W..W./.W......W./WWWWWWWWWW/mpcqHhHmkd",
         false},
        {"network",
         "y...NW...W/.W..W..WW./.W......../.....W..W./.W.....W../.W.W...W../"
         "...t....../WW.WzW..../....W...WU/W.W.P..W.W/WWWWWWWWWW/CfbjqHlciq",
         false},
        {"3",
         "..o....R.W/.W.W..W.../.......W.W/WW...W..W./.z...W.W../......W.WW/"
         "WW....W.../y........./.W.W.W..W./.W......W./WWWWWWWWWW/mpcqHhHmkd",
         true},
    };
    for (int i = 0; i < LENGTH(CASES); i++) {
        char *header = string_printf("space beams; const need=%s", CASES[i].need);
        Level level = test_level(header);
        assert_true(level_derive(&level, &(Job){0}));
        test_set_map(&level, CASES[i].rows);
        BeamsVerdict ours = checked(&level), plain = beams_solve(&level, CASES[i].need);
        assert_true(ours.solvable && plain.solvable);
        assert_int_equal(ours.shortcut, CASES[i].shortcut);
        assert_int_equal(plain.shortcut, CASES[i].shortcut);
        level_free(&level);
        free(header);
    }
}

static int height_at(const Level *level, Point at) {
    const char *name = name_in(level, at);
    return isdigit(name[0]) ? name[0] - '0' : string_is(name, "base") ? 2 : string_is(name, "well");
}

/* Marks what can be walked to. */
static void roam(const Level *level, Point at, bool *reached) {
    reached[grid_cell(&level->map, at)] = true;
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Point next = point_step(at, way);
        if (height_at(level, next) > 0 && abs(height_at(level, next) - height_at(level, at)) <= 1 &&
            !reached[grid_cell(&level->map, next)])
            roam(level, next, reached);
    }
}

static void terrain(void **state) {
    (void)state;
    Level level = bundled_level("space terrain", 1);
    PointList bases = find_tiles(&level.map, mask_of(tileset_by_name(&level.tiles, "base")));
    bool reached[64] = {0};
    int heights[5] = {0}, wells = 0;
    assert_int_equal(bases.count, 2);
    assert_true(point_distance(bases.items[0], bases.items[1]) >= 12);
    roam(&level, bases.items[0], reached);
    for (int cell = 0; cell < LENGTH(reached); cell++) {
        Point at = grid_point(&level.map, cell);
        int cliffs = 0;
        for (Direction way = NORTH; way < DIRECTIONS; way++)
            cliffs += height_at(&level, point_step(at, way)) == 4;
        heights[height_at(&level, at)]++;
        wells += string_is(name_in(&level, at), "well") && reached[cell];
        assert_false(height_at(&level, at) == 4 && reached[cell]);
        assert_true(!string_is(name_in(&level, at), "base") ||
                    (reached[cell] && cliffs >= 1 && cliffs <= 2));
    }
    assert_true(wells == 3 && heights[0] >= 8 && heights[4] >= 2);
    VEC_FREE(&bases);
    level_free(&level);
}

int main(void) {
    return RUN_TESTS(cmocka_unit_test(dungeon_and_maze), cmocka_unit_test(chess),
                     cmocka_unit_test(beams_are_made_without_shortcuts),
                     cmocka_unit_test(beams_are_judged_alike), cmocka_unit_test(terrain));
}
