/* Lower bounds for a level whose states are too many to list, from an easier level whose states are
 * few: it has no blocks, its pits are filled, its plates are as the player would wish, its cracks
 * hold, and its rides stop anywhere. Every play of the real level is one of the easier too. */
#ifndef SOLVER_PLAY_GUIDE_H
#define SOLVER_PLAY_GUIDE_H

#include "solver/play/query.h"

typedef struct Guide Guide;

/* NULL if the easier level is too large as well, or its warps might lead elsewhere. */
Guide *guide_new(States *real);
void guide_free(Guide *guide);

/* Works out the bounds for one query. */
void guide_aim(Guide *guide, const Query *query);

/* No win from a node of the real graph costs less; PRICE_UNREACHED if there is none. */
Price guide_bound(Guide *guide, int node);

/* False if no real play enters a sought cell before an avoided one. */
bool guide_may_meet(Guide *guide, const uint8_t *marks);

/* No real play enters a cell whose distance is -1, or depends on one that was not looked at. */
const int *guide_distances(const Guide *guide);
const bool *guide_looked_at(const Guide *guide);

#endif
