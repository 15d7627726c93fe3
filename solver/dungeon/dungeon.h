/* The dungeon: the kind of level that a player walks through, picking things up. */
#ifndef SOLVER_DUNGEON_DUNGEON_H
#define SOLVER_DUNGEON_DUNGEON_H

#include "solver/kind.h"

/* A level's `look`. */
typedef enum { LOOK_ROOMS, LOOK_CAVES, LOOK_TUNNELS } Look;

extern const Kind DUNGEON_KIND;

#endif
