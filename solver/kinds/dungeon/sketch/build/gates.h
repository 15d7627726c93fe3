/* Building the gates, each as its properties want: a door in a doorway, a river across a room, a
 * pit with its block, a pair of warps where there is no corridor.
 *
 * Takes for granted: the corridors are dug, and the visits are placed.
 * Leaves true: there is no way into a zone but through its gate. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_GATES_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_GATES_H

#include "solver/kinds/dungeon/sketch/plan/plan.h"

/* Whether the stage is a warp that can be built, so that its corridor must not be dug. */
bool gate_replaces_corridor(const Plan *plan, int stage);
void build_gates(const Plan *plan);

/* Puts what can be passed only one way, or only once, in loops: as a short way back. */
void build_valves(const Plan *plan);

#endif
