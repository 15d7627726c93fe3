/* What a design space's program tells about one map: its words, music, costs and solution. It is
 * worked out by each check, so it follows every edit, and no file has to keep it. */
#ifndef SRC_ACCOUNT_H
#define SRC_ACCOUNT_H

#include "src/base/text.h"
#include "src/base/vec.h"
#include "src/grid.h"

/* One beat of one part. Parts and times count from 0, and the pitch is MIDI's: 60 is middle C. */
typedef struct {
    int part, time, pitch;
} Note;

/* What the #minimize statements of one priority add up to. */
typedef struct {
    int priority;
    int64_t amount;
} Cost;

typedef VEC(Cost) CostList;

/* A zeroed Account is empty, and that is what the other kinds give. */
typedef struct {
    bool given;       /* the program has a model with this map; without one, all else is empty */
    StringList words; /* lines of printable text, in their order */
    StringList parts; /* the names of the parts that have notes */
    VEC(Note) notes;  /* by part, then time */
    CostList costs;   /* the highest priority first */
    Grid solution;    /* the map with a winning play laid out on it; no cells if there is none */
} Account;

void account_free(Account *account);

/* Adds "3 at priority 2, 0 at priority 1". */
void costs_format(const CostList *costs, Text *out);

#endif
