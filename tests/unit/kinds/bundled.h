/* What the tests of the bundled spaces share. */
#ifndef TESTS_UNIT_KINDS_BUNDLED_H
#define TESTS_UNIT_KINDS_BUNDLED_H

#include "src/level.h"

/* A level of the space that the header lines name. */
Level bundled_level(const char *header, uint64_t seed);

/* "" off the map. */
const char *name_in(const Level *level, Point at);

/* Tries every placing of the tray. Requires that some solve it, and that all of those have at
 * least `benders` benders; or for 0, a splitter and a combiner. */
void assert_beams_need(const Level *level, int benders);

#endif
