/* What the solver is asked, and what it answers, for a level of whatever kind. */
#ifndef SOLVER_REPORT_SOLUTION_H
#define SOLVER_REPORT_SOLUTION_H

#include "src/level.h"

typedef struct {
    uint64_t seed;
    bool keep_map;   /* start from the level's map, and change little of it */
    bool has_region; /* change nothing outside `region`; a fault wholly outside it is let be */
    Rect region;
} Request;

/* Pins and rules that can't hold together. */
typedef struct {
    PointList pins;
    IntList rules; /* indices into the level's rules */
    bool minimal;  /* none of them can be left out */
    char *advice;  /* sentences that a designer can act on */
} Conflict;

/* One tile of a fix. */
typedef struct {
    Point at;
    TileId from, to;
    char *reason; /* what would be wrong without it */
} Change;

/* A rule that the nearest miss breaks, and a line that it keeps. */
typedef struct {
    int rule;   /* an index into the level's rules */
    char *line; /* for level_add_rule(): "min-leg 19,24,24", or "thick-walls off" */
} Loosening;

/* The best level that a search had when it gave up. It keeps the pins, and is valid once every line
 * is applied. */
typedef struct {
    Grid map; /* no cells if there is none */
    VEC(Loosening) loosenings;
} Miss;

/* A zeroed Solution is empty. Free it whatever the outcome. */
typedef struct {
    Grid map;            /* for OUTCOME_OK */
    bool optimised;      /* the map is the best found: by a rule's measure, or as a fix */
    bool proved;         /* and there is none better */
    VEC(Change) changes; /* of a fix */
    Conflict conflict;   /* for OUTCOME_IMPOSSIBLE */
    Miss miss;           /* for OUTCOME_GAVE_UP */
} Solution;

/* Words the advice: `cause`, or if that is empty a list of the members, and then the ways out. */
void conflict_advise(Conflict *conflict, const Level *level, const char *cause);

/* Adds "4,4, 5,4 and 6,4", or the first few of many. */
void points_format(const PointList *points, Text *out);

void conflict_free(Conflict *conflict);
void miss_free(Miss *miss);
void solution_free(Solution *solution);

#endif
