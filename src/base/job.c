#include "src/base/job.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static const double PROGRESS_INTERVAL = 0.1;

double job_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

Job job_start(double seconds) {
    double now = job_clock();
    return (Job){.deadline = now + seconds, .next_progress = now + PROGRESS_INTERVAL};
}

Job job_within(const Job *parent) {
    return (Job){.deadline = parent->deadline, .cancel = parent->cancel, .parent = parent->parent};
}

void job_free(Job *job) {
    strings_free(&job->notes);
}

bool job_expired(const Job *job) {
    if (job->cancel && atomic_load_explicit(job->cancel, memory_order_relaxed))
        return true;
    return (job->deadline > 0 && job_clock() >= job->deadline) ||
           (job->parent && job_expired(job->parent));
}

bool job_wants_progress(const Job *job) {
    return job->on_progress && job_clock() >= job->next_progress;
}

void job_progress(Job *job, const char *format, ...) {
    if (!job_wants_progress(job))
        return;
    char message[256];
    va_list args;
    va_start(args, format);
    vsnprintf(message, sizeof message, format, args);
    va_end(args);
    job->next_progress = job_clock() + PROGRESS_INTERVAL;
    job->progressed = true;
    job->on_progress(job->listener, message);
}

void job_note(Job *job, const char *format, ...) {
    Text note = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&note, format, args);
    va_end(args);
    bool known = false;
    VEC_EACH (char *, earlier, &job->notes)
        known = known || strcmp(*earlier, text_string(&note)) == 0;
    if (!known)
        strings_add(&job->notes, text_string(&note));
    text_free(&note);
}

void job_set_error(Job *job, const char *format, ...) {
    Error error = {0}; /* apart from the job's, whose message may be among the arguments */
    va_list args;
    va_start(args, format);
    vsnprintf(error.message, sizeof error.message, format, args);
    va_end(args);
    job->error = error;
}

void job_locate(Job *job, const char *file, int line, int column) {
    Error *error = &job->error;
    if (error->file[0])
        return;
    snprintf(error->file, sizeof error->file, "%s", file ? file : "");
    if (!error->line)
        error->line = line;
    if (!error->column)
        error->column = column;
}

void error_add_place(const Error *error, Text *out) {
    if (!error->file[0])
        return;
    text_add(out, error->file);
    if (error->line)
        text_printf(out, ":%d", error->line);
    if (error->line && error->column)
        text_printf(out, ":%d", error->column);
    text_add(out, ": ");
}
