#include "tests/support/support.h"

#include "solver/engine/kind.h"
#include "solver/kinds/dungeon/dungeon.h"
#include "solver/kinds/kinds.h"
#include "src/header.h"

#include <string.h>

Level test_level(const char *header) {
    Level level = level_new(KINDS);
    test_apply(&level, header);
    return level;
}

void test_apply(Level *level, const char *header) {
    Job job = {0};
    char *lines = mem_string(header);
    char *rest = NULL;
    for (char *line = strtok_r(lines, ";", &rest); line; line = strtok_r(NULL, ";", &rest))
        if (!header_apply(level, line, &job))
            fail_msg("%s: %s", line, job.error.message);
    free(lines);
    job_free(&job);
}

void test_set_map(Level *level, const char *rows) {
    Job job = {0};
    int width = (int)strcspn(rows, "/");
    int height = ((int)strlen(rows) + 1) / (width + 1);
    assert_true(level_resize(level, width, height, &job));
    grid_fill(&level->pins, TILE_FREE);
    for (int cell = 0; cell < width * height; cell++) {
        int tile = tileset_by_glyph(&level->tiles, (Glyph)rows[cell + cell / width]);
        assert_true(tile >= 0);
        level->map.cells[cell] = (TileId)tile;
    }
}

void test_set_pins(Level *level, const char *rows) {
    test_set_map(level, rows);
    grid_free(&level->pins);
    level->pins = grid_copy(&level->map);
}

char *test_rows(const Level *level, const Grid *grid) {
    Text rows = {0};
    for (int cell = 0; cell < grid_area(grid); cell++) {
        if (cell > 0 && cell % grid->width == 0)
            text_add_char(&rows, '/');
        text_add_glyph(&rows, tileset_glyph(&level->tiles, grid->cells[cell]));
    }
    return text_take(&rows);
}

void assert_contains(const char *text, const char *part) {
    if (!text || !strstr(text, part))
        fail_msg("\"%s\" is not in \"%s\"", part, text ? text : "(null)");
}

int run_all(const struct CMUnitTest *tests, int count) {
    return _cmocka_run_group_tests("warren", tests, (size_t)count, NULL, NULL);
}

uint64_t test_cases(int usual) {
    const char *effort = getenv("WARREN_EFFORT");
#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
    usual = (usual + 7) / 8;
#endif
    return (uint64_t)usual * (effort ? (uint64_t)strtoull(effort, NULL, 10) : 1U);
}

void fail_for(const Level *level, const char *what) {
    Text header = {0};
    header_format(level, NULL, &header);
    fail_msg("%s\n%spins %s\nmap %s", what, header.data, test_rows(level, &level->pins),
             test_rows(level, &level->map));
}

void assert_not_refuted(const Level *level) {
    Problem problem = problem_open(DUNGEON_KIND.space, level, false, NULL);
    Text cause = {0};
    if (dungeon_refute(&problem, &(Conflict){0}, &cause))
        fail_for(level, cause.data);
    problem_close(&problem);
}
