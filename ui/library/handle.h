/* What a warren_level holds, and the frame in which each call on it runs. */
#ifndef UI_LIBRARY_HANDLE_H
#define UI_LIBRARY_HANDLE_H

#include "solver/solver.h"
#include "ui/library/warren.h"

/* A play in progress, in the solver's terms and in the caller's. */
typedef struct {
    Text moves;
    Walk walk;
    warren_place *places; /* those of `shown`, in one block */
    warren_state shown;
} Playing;

struct warren_level {
    Level level;
    char *legend, *pick;
    Report report;
    Text report_json, written, message;
    bool out_of_memory; /* in the last call; that message needs none */
    Playing playing;
    atomic_bool cancelled;
};

typedef struct Call Call;

/* A call builds what is new here, and leaves the handle alone. So it can be abandoned anywhere. */
struct Call {
    Outcome (*work)(Call *call);
    const warren_level *handle;
    const void *input;
    double seconds; /* 0 for no limit */
    Job job;
    Outcome outcome;

    /* Each that is not left empty takes the place of the handle's. */
    Level level;
    Report report;
    Text report_json, written, message;
    Playing playing;
};

/* For OUTCOME_IMPOSSIBLE the work gives the message; for a failure it is the job's error. */
warren_status handle_call(warren_level *handle, Call call);

/* For when the level has changed: drops the report and the play. It takes no memory. */
void handle_forget(warren_level *handle);

#endif
