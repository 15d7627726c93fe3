/* One request for fixes, as the searches that serve it share it. */
#ifndef SOLVER_ENGINE_FIXING_H
#define SOLVER_ENGINE_FIXING_H

#include "solver/engine/fixes.h"
#include "src/base/keyset.h"

typedef struct {
    const Level *level;
    const FixRequest *request;
    Job *job;
    CheckOptions options; /* of every check */
    Report before;        /* on the level as it stands */
    FixList found;        /* the best first */
    KeySet seen;          /* the hashes of the maps that have been offered */
    int least;            /* it is proved that no fix is smaller */
    int64_t work;         /* the cells that have been checked */
} Fixing;

/* ---- fixing.c ---- */

/* Checks the level with another map. False if that gave up; free the report either way. */
bool fixing_check(Fixing *fixing, const Grid *map, Report *report);

/* The first flaw in a report that a fix may not have, or NULL. */
const Flaw *fixing_obstacle(const Fixing *fixing, const Report *report);

/* The first warning in a report that the level did not have, or NULL. */
const Flaw *fixing_new_warning(const Fixing *fixing, const Report *report);

/* Lists a valid map as a fix, less any needless changes. `report` is on that map, or NULL. */
void fixing_offer(Fixing *fixing, const Grid *map, const Report *report);

/* Whether the fixes of at most that size are as many as were asked for, and one is clean. */
bool fixing_is_content(const Fixing *fixing, int size);

/* ---- fix_patches.c ---- */

/* Tries what the kind's Mender suggests. It is quick at any size, and proves nothing. */
void fix_by_patches(Fixing *fixing);

/* ---- fix_exact.c ---- */

/* Given one fix, looks for a smaller, then for a cleaner, and then for others. `loose` is the level
 * with its movable tiles unpinned. */
void fix_exactly(Fixing *fixing, const Level *loose);

#endif
