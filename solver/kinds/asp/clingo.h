/* clingo as a child process: no shell, no files, and it ends when the job or warren does. */
#ifndef SOLVER_KINDS_ASP_CLINGO_H
#define SOLVER_KINDS_ASP_CLINGO_H

#include "src/base/job.h"

typedef struct {
    StringList arguments;
    const Text *input;

    /* Sees each whole line that clingo prints, and says whether it should go on. */
    bool (*on_line)(void *context, const char *line);
    void *context;

    /* Knows the line that a whole output ends with. */
    bool (*is_last)(const char *line);

    bool finished;  /* that line has come */
    Text complaint; /* what it wrote to standard error */
} Clingo;

/* OUTCOME_ERROR with an empty job error means that the complaint has the reason. */
Outcome clingo_run(Clingo *clingo, Job *job);
void clingo_free(Clingo *clingo);

#endif
