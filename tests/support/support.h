/* What every unit test includes: cmocka, and levels written in a line or two. */
#ifndef TESTS_SUPPORT_SUPPORT_H
#define TESTS_SUPPORT_SUPPORT_H

#include "src/level.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define RUN_TESTS(...)                                                                             \
    run_all((const struct CMUnitTest[]){__VA_ARGS__},                                              \
            LENGTH(((const struct CMUnitTest[]){__VA_ARGS__})))
int run_all(const struct CMUnitTest *tests, int count);

/* How many cases a seeded test tries: `usual`, an eighth under a sanitizer, times $WARREN_EFFORT.
 */
uint64_t test_cases(int usual);

/* A level from header lines split by semicolons, "kind maze; size 3x3; rule route 8". It has only
 * the rules that they give. */
Level test_level(const char *header);

/* Applies more header lines. */
void test_apply(Level *level, const char *header);

/* Sets the size and the map from rows of glyphs split by slashes, "S.W/..E". Nothing is pinned. */
void test_set_map(Level *level, const char *rows);

/* The same, with every tile that is not free pinned. */
void test_set_pins(Level *level, const char *rows);

/* A grid as rows split by slashes, for the caller to free. */
char *test_rows(const Level *level, const Grid *grid);

void assert_contains(const char *text, const char *part);

/* Fails the test, and shows the level's header, pins and map. */
void fail_for(const Level *level, const char *what);

/* For a dungeon whose map keeps its rules: no argument may say that they can't be met. */
void assert_not_refuted(const Level *level);

#endif
