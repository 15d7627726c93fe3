/* The library as a game uses it. */
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <warren.h>

#define REQUIRE(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))

static _Noreturn void fail(int line, const char *condition) {
    fprintf(stderr, "line %d: %s\n", line, condition);
    exit(1);
}

static void step_through_a_play(warren_level *level) {
    const char *design = "warren 1\nmap\nSK..D.E\n";
    int steps = 0;
    REQUIRE(warren_read(level, design, strlen(design)) == WARREN_OK && !warren_play_state(level));
    REQUIRE(warren_pin(level, 3, 1, "ice") == WARREN_OK);
    REQUIRE(warren_step(level, 'E') == WARREN_OK && warren_held(level, "key") == 1);
    REQUIRE(warren_step(level, 'N') == WARREN_NO && *warren_message(level));
    REQUIRE(warren_step(level, 'x') == WARREN_BAD_INPUT);
    REQUIRE(warren_step(level, 'E') == WARREN_OK);
    const warren_state *state = warren_play_state(level);
    REQUIRE(state->at.x == 4 && state->entered_count == 2 && state->entered[0].x == 3);
    REQUIRE(state->used_count == 1 && state->used[0].x == 2 && !strcmp(state->moves, "EE"));
    REQUIRE(warren_outlook(level, 0, &steps) == WARREN_OK && steps == 3);
    REQUIRE(warren_play(level, "EEEEE") == WARREN_OK && warren_play_state(level)->won);
    REQUIRE(warren_held(level, "key") == 0);
    REQUIRE(warren_pin(level, 2, 1, "floor") == WARREN_OK && !warren_play_state(level));
    REQUIRE(warren_outlook(level, 0, &steps) == WARREN_NO);
}

static void read_with_a_legend(warren_level *level) {
    const char *two = "wA.+gw\n\nwA+..gw\n";
    REQUIRE(warren_read(level, two, 6) == WARREN_BAD_INPUT);
    REQUIRE(warren_legend(level, "no such legend") == WARREN_BAD_INPUT);
    REQUIRE(warren_legend(level, "gvgai-zelda") == WARREN_OK);
    REQUIRE(warren_read(level, two, strlen(two)) == WARREN_BAD_INPUT);
    REQUIRE(warren_pick(level, "2") == WARREN_OK);
    REQUIRE(warren_read(level, two, strlen(two)) == WARREN_OK && warren_width(level) == 7);
    REQUIRE(warren_legend(level, NULL) == WARREN_OK && warren_pick(level, NULL) == WARREN_OK);
}

static void *cancel(void *level) {
    warren_cancel(level, 1);
    return NULL;
}

/* Left alone, this request would take far longer than the test may. */
static void cancel_from_another_thread(void) {
    warren_level *level = warren_new();
    pthread_t thread;
    warren_set(level, "size 13x13");
    warren_set(level, "rule min-leg 78");
    pthread_create(&thread, NULL, cancel, level);
    REQUIRE(warren_generate(level, 1, 0) == WARREN_GAVE_UP);
    REQUIRE(!strcmp(warren_message(level), "cancelled") &&
            !strcmp(warren_tile(level, 1, 1), "free"));
    pthread_join(thread, NULL);
    warren_cancel(level, 0);
    warren_set(level, "rule min-leg 5");
    REQUIRE(warren_generate(level, 1, 0) == WARREN_OK);
    warren_free(level);
}

static void read_fractions_in_any_locale(warren_level *level) {
    const char *map =
        "<map width='3' height='1' tilewidth='1' tileheight='1'><objectgroup>"
        "<object type='start' x='0.1' y='0.1' width='0.8' height='0.8'/>"
        "<object type='wall' x='0.9' y='0.1' width='0.9' height='0.8'/>"
        "<object type='exit' x='1.9' y='0.1' width='0.9' height='0.8'/></objectgroup></map>";
    REQUIRE(setlocale(LC_ALL, "") && *localeconv()->decimal_point == ',');
    REQUIRE(warren_read(level, map, strlen(map)) == WARREN_OK);
    REQUIRE(!strcmp(warren_write(level, "grid"), "SWE\n"));
    REQUIRE(warren_write(level, "svg"));
    char in_this_locale[1 << 15];
    snprintf(in_this_locale, sizeof in_this_locale, "%s", warren_write(level, "svg"));
    setlocale(LC_ALL, "C");
    REQUIRE(!strcmp(in_this_locale, warren_write(level, "svg")));
}

int main(int argc, char **argv) {
    warren_level *level = warren_new();
    const char *part = argc > 1 ? argv[1] : "";
    if (!strcmp(part, "play"))
        step_through_a_play(level);
    else if (!strcmp(part, "legend"))
        read_with_a_legend(level);
    else if (!strcmp(part, "cancel"))
        cancel_from_another_thread();
    else
        read_fractions_in_any_locale(level);
    warren_free(level);
    return 0;
}
