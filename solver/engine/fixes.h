/* Repairs that respect the design, for a level of any kind.
 *
 * A fix is a map with no errors. Of two, the smaller comes first, and of two of one size the one
 * that adds fewer warnings, or else harms the design less. None has a change that it could do
 * without. */
#ifndef SOLVER_ENGINE_FIXES_H
#define SOLVER_ENGINE_FIXES_H

#include "solver/engine/kind.h"

/* A zeroed one asks for the best fix of the errors. */
typedef struct {
    int count;           /* up to this many different ones */
    TileMask movable;    /* such tiles may be moved, added and removed, pinned or not */
    const Flaw *warning; /* one of the level's own, which has to go too; or NULL */
    bool all_warnings;
    bool hasty; /* once there is a fix, spend little on a better one, and nothing on proofs */
    int most;   /* unless 0: only patches are tried, up to this size, so to find none proves nothing
                 */
    const Grid *known; /* a valid map, which will do if it is clean; or NULL */
} FixRequest;

typedef struct {
    Solution solution; /* the map and its changes; `proved` if no fix is smaller */
    int size;          /* the changes, with the two of a move as one */
    int harm;          /* 0 for a clean fix: one that spoils nothing and adds no warning */
    char *drawback;    /* for any other: "it digs round the door at 5,3" */

    int warnings, route; /* those that it may have added; the mended level's. Longer is better */
    bool padded;         /* it has a change that only keeps it clean */
} Fix;

typedef VEC(Fix) FixList;

/* A zeroed one is empty. Free it whatever the outcome. */
typedef struct {
    /* The best first. If none of the `count` is clean and a larger one is, that follows them. A
     * level that needs no fix gets one with no changes. */
    FixList list;
    Solution failure; /* the conflict, or the nearest miss */
} Fixes;

Outcome solver_fixes(const Level *level, const FixRequest *request, Fixes *fixes, Job *job);
void fixes_free(Fixes *fixes);
void fix_free(Fix *fix);

/* NULL if none is clean. */
const Fix *fixes_first_clean(const FixList *fixes);

/* The tiles that a fix takes away or puts down. */
TileMask fix_tiles(const Fix *fix);

/* The best fix of the errors, or else the failure. */
Outcome solver_fix(const Level *level, Solution *solution, Job *job);

/* The tiles that a designer may have meant to put elsewhere: keys and the like, where the report
 * shows that one is missing, out of reach or wasted. */
TileMask solver_worth_moving(const Level *level, const Report *report);

/* Gives the level a fix's map. Movable tiles take their pins along. */
void fix_apply(Level *level, const Grid *fixed, TileMask movable);

/* The other change of the move that this one is half of, or NULL. */
const Change *fix_other_half(const Solution *fix, const Change *change, TileMask movable);

#endif
