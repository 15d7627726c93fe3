/* Sketches for requests that dictate the very grain of the walls: `like`, and `forbid` patterns
 * that rooms and rock can't meet, but a maze can.
 *
 * The map is filled a patch at a time by propagating what the rules leave possible, as in wave
 * function collapse, and from then on only ever changed by patches that keep those rules: to match
 * the sample's frequencies, to join what is apart, and to make the route as long as is asked. */
#ifndef SOLVER_KINDS_DUNGEON_TEXTURES_TEXTURES_H
#define SOLVER_KINDS_DUNGEON_TEXTURES_TEXTURES_H

#include "solver/engine/problem.h"

bool texture_suits(const Problem *problem, int attempt);

/* As the members of DesignSpace that are called sketch and mend, but they only set walls and floor:
 * the map has yet to be furnished. */
void texture_sketch(Problem *problem, Random *random, int attempt, Grid *map);
void texture_mend(Problem *problem, Random *random, Grid *map);

/* The same for a very long route. It also puts the start and an altar at the head of the passage.
 * False, with the map left alone, for any other request. */
bool labyrinth_sketch(Problem *problem, Random *random, int attempt, Grid *map);

#endif
