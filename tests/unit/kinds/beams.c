/* The beam puzzle, played by brute force. */
#include "tests/support/support.h"
#include "tests/unit/kinds/bundled.h"

#include <ctype.h>
#include <string.h>

enum { SIDE = 4, CELLS = SIDE * SIDE, TRAY = 7 };

/* By the first two letters of its name, and its arguments. */
typedef struct {
    char kind[3];
    int first, second;
} Piece;

typedef struct {
    Piece board[CELLS], tray[TRAY];
    int entering[CELLS][DIRECTIONS];
    int benders, solutions;
} Puzzle;

static Piece piece_of(const char *name) {
    Piece piece = {{name[0], name[1]}, 0, 0};
    const char *open = strchr(name, '('), *comma = strchr(name, ',');
    if (open)
        piece.first =
            isdigit(open[1]) ? open[1] - '0' : (int)direction_of_letter((char)toupper(open[1]));
    if (comma)
        piece.second = (int)direction_of_letter((char)toupper(comma[1]));
    return piece;
}

static void shine(Puzzle *puzzle, int from, int way, int strength) {
    int cell = grid_neighbour(&(Grid){SIDE, SIDE, NULL}, from, (Direction)(way % DIRECTIONS));
    if (cell < 0 || puzzle->entering[cell][way %= DIRECTIONS])
        return;
    const Piece *piece = &puzzle->board[cell];
    int facing = puzzle->entering[cell][way ^ 2];
    puzzle->entering[cell][way] = strength;
    if (string_is(piece->kind, "fl"))
        shine(puzzle, cell, way, strength);
    if (string_is(piece->kind, "be") && piece->first == way)
        shine(puzzle, cell, piece->second, strength);
    for (int turn = 1; string_is(piece->kind, "sp") && piece->first == way && strength % 2 == 0 &&
                       turn < DIRECTIONS;
         turn += 2)
        shine(puzzle, cell, way + turn, strength / 2);
    if (string_is(piece->kind, "co") && (piece->first + way) % 2 && facing)
        shine(puzzle, cell, piece->first, strength + facing);
}

static int count_kind(const Puzzle *puzzle, const char *kind) {
    int count = 0;
    for (int cell = 0; cell < CELLS; cell++)
        count += string_is(puzzle->board[cell].kind, kind);
    return count;
}

static void judge(Puzzle *puzzle) {
    memset(puzzle->entering, 0, sizeof puzzle->entering);
    for (int cell = 0; cell < CELLS; cell++)
        if (string_is(puzzle->board[cell].kind, "so"))
            shine(puzzle, cell, puzzle->board[cell].first, 4);
    for (int cell = 0; cell < CELLS; cell++) {
        bool fed = !string_is(puzzle->board[cell].kind, "ta");
        for (int way = 0; way < DIRECTIONS; way++)
            fed |= puzzle->entering[cell][way] == puzzle->board[cell].first;
        if (!fed)
            return;
    }
    puzzle->solutions++;
    assert_true(puzzle->benders ? count_kind(puzzle, "be") >= puzzle->benders
                                : count_kind(puzzle, "sp") && count_kind(puzzle, "co"));
}

static void place_from(Puzzle *puzzle, int slot) {
    if (slot < 0) {
        judge(puzzle);
        return;
    }
    place_from(puzzle, slot - 1);
    for (int cell = 0; cell < CELLS; cell++) {
        if (!string_is(puzzle->board[cell].kind, "fl"))
            continue;
        puzzle->board[cell] = puzzle->tray[slot];
        place_from(puzzle, slot - 1);
        puzzle->board[cell] = piece_of("floor");
    }
}

void assert_beams_need(const Level *level, int benders) {
    Puzzle puzzle = {.benders = benders};
    for (int cell = 0; cell < CELLS; cell++)
        puzzle.board[cell] = piece_of(name_in(level, (Point){cell % SIDE, cell / SIDE}));
    for (int slot = 0; slot < level->map.width; slot++)
        puzzle.tray[slot] = piece_of(name_in(level, (Point){slot, SIDE + 1}));
    place_from(&puzzle, level->map.width - 1);
    assert_true(puzzle.solutions > 0);
}
