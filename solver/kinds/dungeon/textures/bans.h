/* The rules that speak of a few tiles at a time, as ways in which those may not be open and solid:
 * `forbid`, `thick-walls`, `dead-ends 0`, and `nook` around a pin. */
#ifndef SOLVER_KINDS_DUNGEON_TEXTURES_BANS_H
#define SOLVER_KINDS_DUNGEON_TEXTURES_BANS_H

#include "solver/engine/problem.h"

/* A fact is that a cell is open, or that it is solid. */
static inline int fact_of(int cell, bool solid) {
    return 2 * cell + solid;
}

static inline int fact_cell(int fact) {
    return fact / 2;
}

static inline bool fact_is_solid(int fact) {
    return fact & 1;
}

enum { END_OF_BAN = -1 };

/* A ban is facts that may not all hold, and is known by the index of its first. */
typedef struct {
    IntList facts;  /* of all bans, each with END_OF_BAN after it */
    int *first_use; /* for each fact and one more, where its bans begin in `uses` */
    int *uses;
} Bans;

/* Only the free cells of `fixed` occur in them. */
Bans bans_of(const Problem *problem, const Grid *fixed);
void bans_free(Bans *bans);

#endif
