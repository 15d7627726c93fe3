/* What every piece of work carries: its limits on the way in, its notes and error on the way out.
 * A zeroed Job has no limits. One thread uses a job at a time. */
#ifndef SRC_BASE_JOB_H
#define SRC_BASE_JOB_H

#include "src/base/text.h"
#include "src/base/vec.h"

#include <stdatomic.h>

/* The values are the program's exit codes. */
typedef enum {
    OUTCOME_OK,
    OUTCOME_IMPOSSIBLE, /* proved, never guessed */
    OUTCOME_ERROR,      /* bad input; the job's error says what and where */
    OUTCOME_GAVE_UP,    /* out of time or memory, or cancelled; the job's error may say which */
} Outcome;

/* Lines and columns count from 1; 0 and "" stand for a part of the place that is not known. */
typedef struct {
    char file[1024];
    int line, column;
    char message[1024];
    bool gave_up; /* the input may be fine: time or memory ran out */
} Error;

typedef struct Job Job;
struct Job {
    double deadline;           /* on the clock of job_clock(); 0 for none */
    const atomic_bool *cancel; /* raised by another thread or a signal; may be NULL */
    const Job *parent;         /* this job expires when that one does; may be NULL */

    /* Hears how long work is getting on, a few times a second at most; may be NULL. */
    void (*on_progress)(void *listener, const char *message);
    void *listener;
    double next_progress;
    bool progressed; /* it has been told something */

    StringList notes; /* what the user should hear of, though nothing is wrong */
    Error error;
};

/* Seconds on a clock that never goes back. */
double job_clock(void);

/* A job that has `seconds` from now. */
Job job_start(double seconds);

/* A job with the limits of `parent` and nothing else, for a trial or another thread. */
Job job_within(const Job *parent);
void job_free(Job *job);

/* Whether to give up now. This may end a run but must never steer one: results have to repeat at
 * any load. It reads the clock, so ask every few thousand steps, and at least every 10 ms. */
bool job_expired(const Job *job);

/* Whether a call of job_progress() would be heard now; for messages that cost something to make. */
bool job_wants_progress(const Job *job);
void job_progress(Job *job, const char *format, ...) PRINTF_LIKE(2);

/* Adds a note, unless the job has the same one already. */
void job_note(Job *job, const char *format, ...) PRINTF_LIKE(2);

/* Sets the error, with no place yet, and is false: `return job_fail(job, ...);`. */
#define job_fail(job, ...) (job_set_error(job, __VA_ARGS__), (bool)false)
void job_set_error(Job *job, const char *format, ...) PRINTF_LIKE(2);

/* The same, for work that ran out of time or memory. */
#define job_give_up(job, ...) (job_set_error(job, __VA_ARGS__), (job)->error.gave_up = true, false)

/* The outcome of work that has `succeeded`, or else has left its error in the job. */
static inline Outcome job_outcome(const Job *job, bool succeeded) {
    return succeeded ? OUTCOME_OK : job->error.gave_up ? OUTCOME_GAVE_UP : OUTCOME_ERROR;
}

/* Adds to the error those parts of a place that it still lacks, so the innermost place wins. */
void job_locate(Job *job, const char *file, int line, int column);

/* Adds "FILE:LINE:COLUMN: ", as far as it is known. */
void error_add_place(const Error *error, Text *out);

#endif
