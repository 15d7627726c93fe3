/* A file names a bundled space, and only those constants that were set. Where a default has changed
 * since warren 1.0, a level that was saved then is given the constants that it was made with. */
#ifndef SOLVER_KINDS_ASP_RELEASED_H
#define SOLVER_KINDS_ASP_RELEASED_H

#include "src/level.h"

/* Before the first grounding: knows such a level by the `tile` lines of its header. */
void released_by_tiles(Level *level);

/* For a plain grid, which has no header: knows it by its size, and says whether it did. */
bool released_by_size(Level *level);

#endif
