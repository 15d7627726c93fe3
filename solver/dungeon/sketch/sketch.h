/* The sketch: a quick constructive pass that draws a plausible dungeon. It is the solver's hint and
 * promises nothing but the pins. It aims at every rule, so that most sketches are levels already.
 */
#ifndef SOLVER_DUNGEON_SKETCH_SKETCH_H
#define SOLVER_DUNGEON_SKETCH_SKETCH_H

#include "src/base/random.h"
#include "src/level.h"

/* The values of a dungeon's Level.look, in the order of its schema's looks. */
typedef enum { LOOK_ROOMS, LOOK_CAVES, LOOK_TUNNELS, LOOKS } Look;

/* Draws a whole map in the level's look, for the rules that are on; the caller frees it. It keeps
 * every tile of `fixed` that is not free: the level's pins, or those and whatever else is settled.
 * Elsewhere it puts only wall, floor and tiles that a `count` rule asks for. Each call with the
 * same `random` draws another. Time and memory are linear in the area; no limit cuts it short. */
Grid sketch_draw(const Level *level, const Grid *fixed, Random *random);

#endif
