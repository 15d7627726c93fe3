/* Where a command's levels go. */
#include "solver/solver.h"
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "ui/cli/cli.h"

#include <string.h>
#include <unistd.h>

static const char *output_path(const Invocation *invocation) {
    return string_is(invocation->output, "-") ? NULL : invocation->output;
}

const Format *output_format(const Invocation *invocation, Job *job) {
    const Format *format = save_format(invocation->format, output_path(invocation), job);
    bool picture = format && format_shows_route(format) && !string_is(format_name(format), "json");
    if (format && format_is_binary(format) && !output_path(invocation) && isatty(STDOUT_FILENO))
        job_set_error(job, "%s is not text: send it to a file with -o", format_name(format));
    else if (format && invocation->overlay && !picture)
        job_set_error(job, "--overlay is for png and svg, not %s", format_name(format));
    else
        return format;
    return NULL;
}

Outcome output_level(const Invocation *invocation, const Level *level, const Solution *solution,
                     const char *path, Text *stream, Job *job) {
    const Format *format = output_format(invocation, job);
    Report report = {0};
    Job playtest =
        job_start(invocation->time_limit); /* the level is made: don't lose it to the clock */
    bool wants_route = invocation->overlay || string_is(format_name(format), "json");
    if (wants_route && kind_of(level)->walk &&
        solver_check(level, (CheckOptions){0}, &report, &playtest) != OUTCOME_OK)
        job_note(job, "the route is left out: %s", playtest.error.message);
    else if (invocation->overlay && !report.route.winnable)
        job_note(job, "no play wins, so there is no route to draw");
    Annotations annotations = {.route = &report.route,
                               .template = invocation->template,
                               .loader = &invocation->loader,
                               .overlay = invocation->overlay,
                               .optimised = solution->optimised,
                               .proved = solution->proved};
    bool written = true;
    if (path)
        written = save_to_file(level, format, &annotations, path, job);
    else if (!output_path(invocation) && string_is(format_name(format), "grid") &&
             console_has_colour(stdout))
        draw_grid(level, stream);
    else
        written = save_to_text(level, format, &annotations, output_path(invocation), stream, job);
    report_free(&report);
    job_free(&playtest);
    return job_outcome(job, written);
}

bool output_flush(const Invocation *invocation, Text *stream, Job *job) {
    if (!output_path(invocation))
        return console_print(stream, job);
    bool written = file_write(invocation->output, stream, job);
    text_free(stream);
    return written;
}

/* The file for level number `number`: `pattern` with its %d, or %03d, filled in. NULL if it has
 * none. */
static char *numbered_path(const char *pattern, int number) {
    for (const char *at = pattern; at && (at = strchr(at, '%')); at++) {
        size_t digits = strspn(at + 1, "0123456789");
        if (digits <= 2 && at[digits + 1] == 'd')
            return string_printf("%.*s%0*d%s", (int)(at - pattern), pattern,
                                 (int)strtol(at + 1, NULL, 10), number, at + digits + 2);
    }
    return NULL;
}

bool output_has_room(const Invocation *invocation, const Format *format, Job *job) {
    char *path = numbered_path(invocation->output, 1);
    bool room = invocation->count == 1 || path || format_separator(format);
    free(path);
    return room || job_fail(job, "a %s file holds one level: name them as in -o 'level-%%d.%s'",
                            format_name(format), format_name(format));
}

Outcome output_numbered(const Invocation *invocation, const Level *level, const Solution *solution,
                        int number, Text *stream, Job *job) {
    char *path = numbered_path(invocation->output, number);
    if (number > 1 && !path)
        text_add(stream, format_separator(output_format(invocation, job)));
    Outcome outcome = output_level(invocation, level, solution, path, stream, job);
    if (outcome == OUTCOME_OK && !invocation->output)
        outcome = job_outcome(job, output_flush(invocation, stream, job));
    free(path);
    return outcome;
}

Outcome output_only(const Invocation *invocation, const Level *level, const Solution *solution,
                    Job *job) {
    Text stream = {0};
    Outcome outcome = output_level(invocation, level, solution, NULL, &stream, job);
    if (outcome == OUTCOME_OK)
        outcome = job_outcome(job, output_flush(invocation, &stream, job));
    text_free(&stream);
    return outcome;
}

Outcome output_failure(const Invocation *invocation, const Level *level, Outcome outcome,
                       const Conflict *conflict, Job *job) {
    Text text = {0};
    if (outcome == OUTCOME_IMPOSSIBLE) {
        console_report(job, OUTCOME_OK);
        text_add(&text, "impossible: ");
        text_add_printable(&text, conflict->advice);
        text_add_char(&text, '\n');
        if (conflict->pins.count)
            draw_marked(level, &level->pins, (Marks){.flagged = &conflict->pins},
                        console_has_colour(stderr), &text);
        fputs(text.data, stderr);
        text_free(&text);
    }
    const Format *format = save_format(invocation->format, output_path(invocation), &(Job){0});
    if (outcome == OUTCOME_ERROR || !format || !string_is(format_name(format), "json"))
        return outcome;
    encode_json(outcome == OUTCOME_IMPOSSIBLE ? conflict_json(level, conflict)
                                              : json_pack("{ss}", "status", "gave-up"),
                &text);
    return console_print(&text, job) ? outcome : OUTCOME_ERROR;
}
