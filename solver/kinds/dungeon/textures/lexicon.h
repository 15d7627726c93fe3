/* A sample's windows, indexed so as to say what can become of a window that is partly known. */
#ifndef SOLVER_KINDS_DUNGEON_TEXTURES_LEXICON_H
#define SOLVER_KINDS_DUNGEON_TEXTURES_LEXICON_H

#include "solver/kinds/dungeon/rules/windows.h"

/* Each has a bit for every tile of a window; `solid` only among those that are `known`. */
typedef struct {
    uint64_t known, solid;
} Outline;

enum { NO_WINDOW = -1 };

/* What the windows that fit an outline have to say. */
typedef struct {
    Outline asked;
    Outline agreed; /* the tiles on which they all agree */
    int first;      /* of them, or NO_WINDOW */
    int weights[2]; /* of those whose middle tile is open, and solid */
    bool valid;
} Completion;

typedef struct {
    Windows *windows;
    int side, words;
    int middle;        /* the bit of that tile */
    uint64_t *holders; /* for each tile of a window, a set of the windows in which it is solid */
    uint64_t *fitting;
    Completion *memo; /* the same outlines come up again and again */
    int64_t steps;
} Lexicon;

/* Takes over `windows`. */
Lexicon lexicon_new(Windows *windows);
void lexicon_free(Lexicon *lexicon);

/* It holds until the next question. */
const Completion *lexicon_complete(Lexicon *lexicon, Outline outline);

#endif
