/* A level's programs, grounded. The level keeps this, so all that is asked of it, by the editor or
 * by a series of seeds, costs one grounding until a file or a constant changes. */
#ifndef SOLVER_KINDS_ASP_GROUNDING_H
#define SOLVER_KINDS_ASP_GROUNDING_H

#include "solver/kinds/asp/ground.h"
#include "solver/kinds/asp/source.h"

typedef struct {
    Memo memo;
    Source source;
    StringList constants; /* as clingo's arguments */
    Ground ground;
} Grounding;

/* The one that the level keeps if it still fits, or else a new one; NULL with an error. Let go of
 * it with memo_release(). */
Grounding *grounding_for(const Level *level, Job *job);

#endif
