/* Where a command's levels go. */
#include "solver/solver.h"
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "ui/cli/cli.h"
#include "ui/export.h"

#include <langinfo.h>
#include <string.h>
#include <unistd.h>

static const char *output_path(const Invocation *invocation) {
    return string_is(invocation->output, "-") ? NULL : invocation->output;
}

const Format *output_format(const Invocation *invocation, Job *job) {
    const Format *format = save_format(invocation->format, output_path(invocation), job);
    bool picture =
        format && ((format->shows_route && !format->read) || string_is(format->name, "text"));
    if (format && format_is_binary(format) && !output_path(invocation) && isatty(STDOUT_FILENO))
        job_set_error(job, "%s is not text: send it to a file with -o", format_name(format));
    else if (format && invocation->overlay && !picture)
        job_set_error(job, "--overlay is for png, svg and text, not %s", format_name(format));
    else
        return format;
    return NULL;
}

Outcome output_level(const Invocation *invocation, const Level *level, const Solution *solution,
                     const char *path, Text *stream, Job *job) {
    Export export = {.format = output_format(invocation, job),
                     .seconds = invocation->time_limit,
                     .path = path ? path : output_path(invocation)};
    if (!export.path && export.format == &GRID_FORMAT && !invocation->template &&
        console_has_colour(stdout)) {
        draw_grid(level, stream);
        return OUTCOME_OK;
    }
    export.annotations =
        (Annotations){.template = invocation->template,
                      .loader = &invocation->loader,
                      .overlay = string_is(invocation->overlay, "route"),
                      .zones = string_is(invocation->overlay, "zones"),
                      .unicode = !export.path && string_is(nl_langinfo(CODESET), "UTF-8"),
                      .optimised = solution->optimised,
                      .proved = solution->proved};
    return export_level(level, export, path ? NULL : stream, job);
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

bool output_is_numbered(const Invocation *invocation) {
    char *path = numbered_path(invocation->output, 1);
    bool numbered = path != NULL;
    free(path);
    return numbered;
}

static bool has_room(const Invocation *invocation, const Format *format, Job *job) {
    bool room = invocation->count == 1 || output_is_numbered(invocation) ||
                (format_separator(format) && !invocation->template);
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

static void add_conflict(const Level *level, const Conflict *conflict, Text *out) {
    text_add(out, "impossible: ");
    text_add_printable(out, conflict->advice);
    text_add_char(out, '\n');
    if (conflict->pins.count)
        draw_marked(level, &level->pins, (Marks){.flagged = &conflict->pins},
                    console_has_colour(stderr), out);
}

static void add_miss(const Level *level, const Miss *miss, Text *out) {
    text_add(out, "the nearest miss:\n");
    draw_marked(level, &miss->map, (Marks){0}, console_has_colour(stderr), out);
    VEC_EACH (const Loosening, loosening, &miss->loosenings) {
        char *rule = level_rule_text(level, loosening->rule);
        text_printf(out, "it breaks `%s`, but keeps --rule '%s'\n", rule, loosening->line);
        free(rule);
    }
}

Outcome output_failure(const Invocation *invocation, const Level *level, Outcome outcome,
                       const Solution *solution, Job *job) {
    Text text = {0};
    const Miss *miss = solution ? &solution->miss : NULL;
    if (solution && outcome == OUTCOME_IMPOSSIBLE)
        add_conflict(level, &solution->conflict, &text);
    else if (miss && miss->map.cells)
        add_miss(level, miss, &text);
    if (text.length) {
        console_report(job, outcome);
        fputs(text.data, stderr);
        text_free(&text);
    }
    const Format *format = save_format(invocation->format, output_path(invocation), &(Job){0});
    if (outcome == OUTCOME_ERROR || !format || !string_is(format_name(format), "json"))
        return outcome;
    encode_json(solution && outcome == OUTCOME_IMPOSSIBLE
                    ? conflict_json(level, &solution->conflict)
                    : gave_up_json(level, miss),
                &text);
    return console_print(&text, job) ? outcome : OUTCOME_ERROR;
}

Outcome output_begin(const Invocation *invocation, Level *level, Job *job) {
    const Format *format = output_format(invocation, job);
    Outcome outcome = format && has_room(invocation, format, job) ? cli_load(invocation, level, job)
                                                                  : OUTCOME_ERROR;
    return outcome == OUTCOME_OK ? outcome : output_failure(invocation, NULL, outcome, NULL, job);
}
