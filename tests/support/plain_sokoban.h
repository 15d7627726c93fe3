/* A plain breadth-first search over the player and the blocks, a step at a time. It prunes nothing,
 * and shares no code with the push search: the reference for its tests, and its peer in the
 * benchmark. Maps have at most 255 cells and seven blocks. */
#ifndef TESTS_SUPPORT_PLAIN_SOKOBAN_H
#define TESTS_SUPPORT_PLAIN_SOKOBAN_H

#include "src/tiles.h"

enum { PLAIN_NO_WIN = -1 };

/* The fewest moves that win, or with `count_pushes` the fewest pushes. */
int plain_sokoban_solve(const Tileset *tiles, const Grid *map, bool count_pushes);

/* The pushes in a play, or PLAIN_NO_WIN unless it is allowed and wins with its last move. */
int plain_sokoban_replay(const Tileset *tiles, const Grid *map, const char *moves);

#endif
