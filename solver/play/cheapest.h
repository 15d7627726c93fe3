/* The cheapest win in the graph of states: A*, which is Dijkstra's method where there is no guide.
 */
#ifndef SOLVER_PLAY_CHEAPEST_H
#define SOLVER_PLAY_CHEAPEST_H

#include "solver/play/guide.h"

/* What it costs, or -1 if there is none or the graph has halted. `guide` may be NULL, and so may
 * `moves` and `spent`, which gain the play and its steps in each leg. */
int cheapest_win(States *states, Guide *guide, const Query *query, Text *moves, int *spent);

#endif
