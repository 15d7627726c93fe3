#include "ui/cli/cli.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const char CLEAR_LINE[] = "\r\033[K";

static bool is_screen(FILE *stream) {
    return isatty(fileno(stream)) && !string_is(getenv("TERM"), "dumb");
}

bool console_has_colour(FILE *stream) {
    const char *refusal = getenv("NO_COLOR");
    return is_screen(stream) && !(refusal && *refusal);
}

static void show_progress(void *listener, const char *message) {
    (void)listener;
    fprintf(stderr, "%s%s\r", CLEAR_LINE, message);
}

Job console_job(const Invocation *invocation) {
    Job job = job_start(invocation->time_limit);
    job.on_progress = is_screen(stderr) ? show_progress : NULL;
    return job;
}

static void clear_progress(const Job *job) {
    if (job->on_progress && job->progressed)
        fputs(CLEAR_LINE, stderr);
}

static void say(const char *prefix, const char *words) {
    Text line = {0};
    text_add(&line, prefix);
    text_add_printable(&line, words);
    fprintf(stderr, "%s\n", line.data);
    text_free(&line);
}

void console_report(Job *job, Outcome outcome) {
    clear_progress(job);
    VEC_EACH (char *, note, &job->notes)
        say(strstr(*note, "warning: ") ? "" : "note: ", *note);
    strings_free(&job->notes);
    if (outcome >= OUTCOME_ERROR && job->error.message[0]) {
        Text line = {0};
        error_add_place(&job->error, &line);
        text_printf(&line, "%s%s: %s",
                    line.length ? "" : "warren: ", outcome == OUTCOME_GAVE_UP ? "gave up" : "error",
                    job->error.message);
        if (outcome == OUTCOME_GAVE_UP && job_expired(job))
            text_add(&line, "; --time-limit gives it longer");
        say("", line.data);
        text_free(&line);
    }
    job->error = (Error){0};
}

bool console_print(Text *text, Job *job) {
    clear_progress(job);
    bool written =
        fwrite(text_string(text), 1, text->length, stdout) == text->length && fflush(stdout) == 0;
    text_free(text);
    return written || job_fail(job, "cannot write to standard output: %s", strerror(errno));
}
