#include "src/colour.h"

#include "src/base/words.h"

#include <string.h>

static const char *const NAMES[] = {"grey", "white", "red",    "orange",  "yellow", "green",
                                    "cyan", "blue",  "purple", "magenta", "brown",  NULL};
static const Colour NAMED[] = {COLOUR_GREY,   COLOUR_WHITE,   COLOUR_RED,  COLOUR_ORANGE,
                               COLOUR_YELLOW, COLOUR_GREEN,   COLOUR_CYAN, COLOUR_BLUE,
                               COLOUR_PURPLE, COLOUR_MAGENTA, COLOUR_BROWN};

bool colour_parse(const char *word, Colour *colour, Job *job) {
    if (word && word[0] == '#' && strspn(word + 1, "0123456789abcdefABCDEF") == 6 && !word[7]) {
        *colour = (Colour)strtoul(word + 1, NULL, 16);
        return true;
    }
    int index = 0;
    if (!parse_choice(string_is(word, "gray") ? "grey" : word, NAMES, "colour", &index, job))
        return job_fail(job, "%s, or #RRGGBB", job->error.message);
    *colour = NAMED[index];
    return true;
}

void colour_format(Colour colour, Text *out) {
    for (int i = 0; i < LENGTH(NAMED); i++) {
        if (NAMED[i] == colour) {
            text_add(out, NAMES[i]);
            return;
        }
    }
    text_printf(out, "#%06X", colour);
}

/* 0 is red, 1 green and 2 blue. */
static int channel(Colour colour, int index) {
    return (int)(colour >> (16 - 8 * index) & 0xFF);
}

Colour colour_blend(Colour from, Colour to, int percent) {
    Colour blend = 0;
    for (int i = 0; i < 3; i++)
        blend = blend << 8 |
                (Colour)((channel(from, i) * (100 - percent) + channel(to, i) * percent) / 100);
    return blend;
}

int colour_to_256(Colour colour) {
    int red = channel(colour, 0);
    if (red == channel(colour, 1) && red == channel(colour, 2))
        return 232 + int_clamp((red - 3) / 10, 0, 23);
    int index = 0;
    for (int i = 0; i < 3; i++) {
        int value = channel(colour, i);
        index = index * 6 + (value < 48 ? 0 : value < 115 ? 1 : (value - 35) / 40);
    }
    return 16 + index;
}

int colour_to_8(Colour colour) {
    int brightest = int_max(channel(colour, 0), int_max(channel(colour, 1), channel(colour, 2)));
    int darkest = int_min(channel(colour, 0), int_min(channel(colour, 1), channel(colour, 2)));
    int index = 0;
    for (int i = 0; i < 3; i++)
        index |= (2 * channel(colour, i) >= brightest + darkest) << i;
    return index;
}
