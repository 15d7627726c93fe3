/* The breach of a leg: the floor tile that, made a wall, lengthens it the most and leaves the level
 * winnable. */
#ifndef SOLVER_PLAY_BREACH_H
#define SOLVER_PLAY_BREACH_H

#include "solver/play/play.h"

typedef struct {
    bool found;
    bool cut_short; /* the fixed amount of work was spent before every tile was tried */
    Point at;
    int steps; /* of the leg with that wall */
} Breach;

/* `moves` is a winning play that spends `steps`, the fewest, in the leg. Only a breach that makes
 * it at least `wanted` long is looked for. */
Breach breach_find(Play *play, int leg, const char *moves, int steps, int wanted);

#endif
