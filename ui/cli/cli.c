#include "ui/cli/cli.h"

const Command *const COMMANDS[] = {&EDIT_COMMAND, &GENERATE_COMMAND, &CHECK_COMMAND, &FIX_COMMAND,
                                   &PLAY_COMMAND, &CONVERT_COMMAND,  &COUNT_COMMAND, NULL};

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
        outcome = invocation.command->run(&invocation, &job);
    }
    console_report(&job, outcome);
    job_free(&job);
    options_free(&invocation);
    return outcome;
}
