/* What the tests of the bundled spaces share. */
#ifndef TESTS_UNIT_KINDS_BUNDLED_H
#define TESTS_UNIT_KINDS_BUNDLED_H

#include "src/level.h"

/* A level of the space that the header lines name. */
Level bundled_level(const char *header, uint64_t seed);

/* "" off the map. */
const char *name_in(const Level *level, Point at);

typedef struct {
    bool solvable;
    bool shortcut; /* some solution does not do what is needed */
} BeamsVerdict;

/* Solves a beam puzzle with a square board. `need` is as the space's constant. */
BeamsVerdict beams_solve(const Level *level, const char *need);

#endif
