/* One board of a Sokoban collection, as a Grid of the characters that spell it. */
#ifndef SRC_FORMATS_XSB_BOARD_H
#define SRC_FORMATS_XSB_BOARD_H

#include "src/formats/xsb/collection.h"
#include "src/level.h"

/* The cells past the end of a short row. */
enum { PAST_THE_ROW = 1 };

typedef struct {
    Grid spelt;
    int indent;    /* that all rows share, and `spelt` leaves out */
    IntList lines; /* for each row, the index of its line */
    bool encoded;  /* it has run lengths */
} SpeltBoard;

/* On failure the error has a line and a column, and there is nothing to free. */
bool spelt_board_read(const Collection *collection, const Entry *entry, SpeltBoard *board,
                      Job *job);
void spelt_board_free(SpeltBoard *board);

/* The usual one of "#-@+$*.?" for any character of a board. */
char board_meaning(int spelt);

/* Turns a board into its meanings, with wall for the floor that lies outside the walls. Returns a
 * cell by which the player can walk out, or -1. */
int board_interpret(Grid *board);

#endif
