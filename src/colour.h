/* Colours of tiles, for pictures and for terminals of any depth. */
#ifndef SRC_COLOUR_H
#define SRC_COLOUR_H

#include "src/base/job.h"

/* 0xRRGGBB. */
typedef uint32_t Colour;

enum {
    COLOUR_GREY = 0x808080,
    COLOUR_WHITE = 0xE4E4E4,
    COLOUR_RED = 0xFF5F5F,
    COLOUR_ORANGE = 0xFF8700,
    COLOUR_YELLOW = 0xFFD700,
    COLOUR_GREEN = 0x00D75F,
    COLOUR_CYAN = 0x00D7D7,
    COLOUR_BLUE = 0x5F87FF,
    COLOUR_PURPLE = 0xAF87FF,
    COLOUR_MAGENTA = 0xFF5FD7,
    COLOUR_BROWN = 0xAF875F,
};

/* A name from the list above in lower case, or #RRGGBB. */
bool colour_parse(const char *word, Colour *colour, Job *job);
void colour_format(Colour colour, Text *out);

/* The colour that is `percent` of the way from one to the other. */
Colour colour_blend(Colour from, Colour to, int percent);

/* The nearest of xterm's 256 colours; and of the 8 ANSI ones, never black. */
int colour_to_256(Colour colour);
int colour_to_8(Colour colour);

#endif
