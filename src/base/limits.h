/* The limits that the manual promises. Each is refused by name before memory is taken. */
#ifndef SRC_BASE_LIMITS_H
#define SRC_BASE_LIMITS_H

enum {
    LIMIT_SIDE = 4096,         /* tiles along a side, to check or convert */
    LIMIT_GENERATE_SIDE = 512, /* and to generate */
    LIMIT_TILES = 250,         /* kinds of tile */
    LIMIT_INPUT_BYTES = 64 << 20,
    LIMIT_UNPACKED_BYTES = 256 << 20,
    LIMIT_NESTING = 64,
    LIMIT_LEVELS = 50000, /* in one file */
};

#endif
