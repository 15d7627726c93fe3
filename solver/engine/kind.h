/* A kind of level: one constant table of functions. To add one, write its folder and put it in
 * the list in kinds.c. Callers go through solver/solver.h. */
#ifndef SOLVER_ENGINE_KIND_H
#define SOLVER_ENGINE_KIND_H

#include "solver/report/report.h"
#include "solver/report/solution.h"

#include <gmp.h>

/* What a check looks for besides the route and the flaws. */
typedef struct {
    bool breaches;  /* the tile to wall up for each shortcut, which costs many playtests */
    bool distances; /* Report.distance */
} CheckOptions;

typedef enum {
    WALK_OPEN,    /* it can still be won, or nobody asked */
    WALK_WON,     /* and over */
    WALK_STUCK,   /* no win is left */
    WALK_BLOCKED, /* the last move can't be made */
} WalkStatus;

/* Where a play has got to. A zeroed Walk is empty. */
typedef struct {
    WalkStatus status;
    Point at;
    PointList used;          /* tiles that have been picked up, opened or fed */
    PointList ride;          /* those that the last move entered, in order, in a kind with rides */
    PointList blocks;        /* where they are now */
    int held[ITEMS_MAX + 1]; /* how many of each item */
    char *holding;           /* "gem, key x2", or NULL for nothing */
    char *obstacle;          /* for WALK_BLOCKED: "the door takes a key" */
    int remaining;           /* with an outlook: the fewest steps left to a win */
} Walk;

/* Sees one level, and says whether to go on to the next. */
typedef bool Visitor(void *context, const Grid *map);

typedef struct {
    Schema schema;
    const struct DesignSpace *space; /* for a kind that uses solver/engine */
    const struct Mender *mender;     /* optional: its own notion of a good repair */

    /* Optional. Adds to the level what follows from its pins and settings, with a note where that
     * is news. Runs before other work and after edits, so a second call must change nothing. */
    Outcome (*prepare)(Level *level, Purpose purpose, Job *job);

    /* The map has no free tile. OUTCOME_OK means that the report is whole, whatever flaws it holds.
     */
    Outcome (*check)(const Level *level, CheckOptions options, Report *report, Job *job);

    /* NULL for a kind that is not walked. Replays `moves`; with `outlook`, also searches on from
     * there. Fails, with the reason, where the level can't be played. */
    Outcome (*walk)(const Level *level, const char *moves, bool outlook, Walk *walk, Job *job);

    Outcome (*generate)(const Level *level, const Request *request, Solution *solution, Job *job);

    /* Finds a valid map near to the level's own, which has errors. Sets the solution's map, and
     * `proved` if none is nearer; fixes.c goes on from there. */
    Outcome (*fix)(const Level *level, Solution *solution, Job *job);

    /* Sets `total`, which starts at 0; for OUTCOME_GAVE_UP, to a lower bound. */
    Outcome (*count)(const Level *level, mpz_t total, Job *job);

    /* Visits each allowed level once, in an order that depends on the pins and rules alone. */
    Outcome (*enumerate)(const Level *level, Visitor *visit, void *context, Job *job);

    /* Sets each cell of `forced`, which starts all free, that every allowed level agrees on. For
     * OUTCOME_GAVE_UP, those that are proved so far. */
    Outcome (*force)(const Level *level, Grid *forced, Job *job);
} Kind;

static inline const Kind *kind_of(const Level *level) {
    return (const Kind *)level->schema;
}

void walk_free(Walk *walk);

#endif
