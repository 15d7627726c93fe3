/* What the playtester says of a level, of whatever kind. */
#ifndef SOLVER_REPORT_REPORT_H
#define SOLVER_REPORT_REPORT_H

#include "src/account.h"
#include "src/level.h"
#include "src/route.h"

typedef enum { SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* A_LAW stands in for a rule where a flaw is an error whatever the rules. */
enum { NO_RULE = -1, A_LAW = -2, UNREACHED = -1 };

typedef struct {
    const char *code; /* "shortcut" */
    Severity severity;
    int rule; /* the index of the rule that forbids it, or NO_RULE */
    char *message;
    PointList tiles;
    char *play;       /* moves from the route's start that show it, or NULL */
    Footprints trail; /* of that play; may be empty: see footprints_of() */
    bool has_breach;
    Point breach;
    Grid picture; /* for a game that is not walked: the map with the play laid out on it */
} Flaw;

typedef VEC(Flaw) FlawList;

/* A zeroed Report is empty. */
typedef struct {
    Route route;
    bool has_blocks;
    int pushes; /* with blocks: the fewest in any winning play, or UNREACHED if that is not known */
    FlawList flaws;
    Account account;
    int *distance; /* on request: the fewest steps to each cell, or UNREACHED */
} Report;

/* Adds a flaw, which is an error if a rule forbids it, and returns it for the rest to be filled
 * in. The pointer holds until the next is added. */
Flaw *report_add(Report *report, const char *code, int rule, const char *format, ...)
    PRINTF_LIKE(4);

/* The index of the level's first rule of that type that is on, or NO_RULE. */
int rule_in_effect(const Level *level, const RuleType *type);

/* Adds the `incomplete` error if the map has free tiles, and says whether it did. */
bool report_incomplete(Report *report, const Grid *map);
int report_count(const Report *report, Severity severity);
void report_free(Report *report);

#endif
