#include "ui/cli/cli.h"

#include <string.h>

const Command *const COMMANDS[] = {&EDIT_COMMAND,  &GENERATE_COMMAND, &CHECK_COMMAND,
                                   &FIX_COMMAND,   &PLAY_COMMAND,     &CONVERT_COMMAND,
                                   &COUNT_COMMAND, &LEGEND_COMMAND,   NULL};

const char *cli_file(const Invocation *invocation) {
    return invocation->files.count ? invocation->files.items[0] : NULL;
}

Outcome cli_load(const Invocation *invocation, Level *level, Job *job) {
    if (!load_level(&invocation->loader, cli_file(invocation), level, job))
        return job_outcome(job, false);
    Outcome outcome = solver_prepare(level, invocation->loader.purpose, job);
    if (outcome != OUTCOME_OK)
        level_free(level);
    return outcome;
}

/* A sample is read with the same glyphs as the level, and none of its other options. */
static bool load_samples(Invocation *invocation, Job *job) {
    LevelOptions *options = &invocation->loader.options;
    Loader loader = {KINDS, PURPOSE_CONVERT, {.legend = options->legend, .tiles = options->tiles}};
    VEC_EACH (char *const, pattern, &invocation->patterns) {
        const char *file = strchr(*pattern, '=');
        Sample sample;
        if (!file || !file[1])
            return job_fail(job, "--pattern takes NAME=FILE, not '%.60s'", *pattern);
        if (!load_level(&loader, file + 1, &sample.level, job))
            return false;
        sample.name = string_printf("%.*s", (int)(file - *pattern), *pattern);
        VEC_PUSH(&options->samples, sample);
    }
    return true;
}

static Outcome print_about(const Invocation *invocation, Job *job) {
    Text text = {0};
    if (invocation->help)
        help_format(invocation->command, &text);
    else
        text_add(&text, "warren " WARREN_VERSION "\n");
    return job_outcome(job, console_print(&text, job));
}

Outcome cli_run(int argc, char **argv) {
    Invocation invocation = {.loader.catalog = KINDS, .count = 1, .time_limit = 10};
    Job job = {0};
    Outcome outcome = OUTCOME_ERROR;
    if (!options_parse(argc, argv, &invocation, &job)) {
        const char *name = invocation.command->name;
        job_set_error(&job, "%s; see `warren %s%s--help`", job.error.message, name ? name : "",
                      name ? " " : "");
    } else if (invocation.help || invocation.version) {
        outcome = print_about(&invocation, &job);
    } else {
        job = console_job(&invocation);
        outcome = load_samples(&invocation, &job) ? invocation.command->run(&invocation, &job)
                                                  : job_outcome(&job, false);
    }
    console_report(&job, outcome);
    job_free(&job);
    options_free(&invocation);
    return outcome;
}
