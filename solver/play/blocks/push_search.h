/* A* over pushes. A node is the position just after a push, and the walk before it is part of its
 * cost. Nothing is pruned that could be part of a win. */
#ifndef SOLVER_PLAY_BLOCKS_PUSH_SEARCH_H
#define SOLVER_PLAY_BLOCKS_PUSH_SEARCH_H

#include "solver/play/blocks/warehouse.h"
#include "src/base/job.h"

enum { SOKOBAN_NO_WIN = -1, SOKOBAN_GAVE_UP = -2 };

typedef struct {
    SokobanMetric metric;
    bool to_exit;       /* a win ends at an exit, and not with the last push */
    int64_t work_limit; /* on the warehouse's count */
    Job *job;
} PushQuestion;

/* The least cost of a win, and `moves` gains it. Or SOKOBAN_NO_WIN, with the play that filled the
 * most targets; or SOKOBAN_GAVE_UP, with the job's error set. */
int push_search(Warehouse *house, PushQuestion question, Text *moves);

#endif
