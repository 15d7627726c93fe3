/* The keys of a play: the four directions, and then the four diagonals. */
#ifndef SRC_MOVE_H
#define SRC_MOVE_H

#include "src/base/geometry.h"

/* A Direction is a Move too. */
typedef int Move;
enum { NORTH_EAST = DIRECTIONS, SOUTH_EAST, SOUTH_WEST, NORTH_WEST, MOVE_COUNT };

/* Diagonals are written as on a keypad. */
static inline char move_letter(Move move) {
    return "NESW9317"[move];
}

/* MOVE_COUNT for a letter that is no move. */
static inline Move move_of_letter(char letter) {
    Move move = 0;
    while (move < MOVE_COUNT && move_letter(move) != letter)
        move++;
    return move;
}

static inline bool move_is_diagonal(Move move) {
    return move >= DIRECTIONS;
}

static inline Point point_move(Point from, Move move) {
    static const Point OFFSETS[MOVE_COUNT] = {{0, -1}, {1, 0}, {0, 1},  {-1, 0},
                                              {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    return (Point){from.x + OFFSETS[move].x, from.y + OFFSETS[move].y};
}

static inline const char *move_name(Move move) {
    static const char *const NAMES[MOVE_COUNT] = {
        "north", "east", "south", "west", "north-east", "south-east", "south-west", "north-west"};
    return NAMES[move];
}

#endif
