/* Rewards at the ends of side branches, and monsters where they matter.
 *
 * Takes for granted: the gates and the visits stand.
 * Leaves true: no reward lies on the way of a win, or so far into its vault that a guard in the
 * doorway would not be near it. */
#ifndef SOLVER_KINDS_DUNGEON_SKETCH_BUILD_REWARDS_H
#define SOLVER_KINDS_DUNGEON_SKETCH_BUILD_REWARDS_H

#include "solver/kinds/dungeon/sketch/plan/plan.h"

void place_rewards(const Plan *plan);

/* The monsters that guard no reward: before keys, and in rooms that would else be empty. */
void post_monsters(const Plan *plan);

#endif
