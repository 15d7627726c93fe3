#include "ui/cli/cli.h"

typedef struct {
    const Invocation *invocation;
    Text stream;
    int count;
} Collection;

static bool add_level(void *context, Level *level, Job *job) {
    Collection *collection = context;
    const Invocation *invocation = collection->invocation;
    job->deadline = job_clock() + invocation->time_limit;
    bool added = (level->origin.count == 1 || !save_is_in_place(level, invocation->output) ||
                  job_fail(job, "there are several levels here: pick one with --level")) &&
                 solver_prepare(level, PURPOSE_CONVERT, job) == OUTCOME_OK &&
                 output_numbered(invocation, level, &(Solution){0}, ++collection->count,
                                 &collection->stream, job) == OUTCOME_OK;
    level_free(level);
    return added;
}

static Outcome convert_each(const Invocation *invocation, Job *job) {
    Collection collection = {.invocation = invocation};
    bool converted =
        load_each(&invocation->loader, cli_file(invocation), add_level, &collection, job) &&
        (!collection.stream.length || output_flush(invocation, &collection.stream, job));
    text_free(&collection.stream);
    return job_outcome(job, converted);
}

static Outcome run(const Invocation *invocation, Job *job) {
    const Format *format = output_format(invocation, job);
    if (!format)
        return OUTCOME_ERROR;
    bool is_collection = format->separator && format->write_back && !invocation->template;
    if ((is_collection && !invocation->loader.options.level) || output_is_numbered(invocation))
        return convert_each(invocation, job);
    Level level;
    Outcome outcome = cli_load(invocation, &level, job);
    if (outcome != OUTCOME_OK)
        return outcome;
    outcome = output_only(invocation, &level, &(Solution){0}, job);
    level_free(&level);
    return outcome;
}

const Command CONVERT_COMMAND = {
    .name = "convert",
    .operands = "FILE",
    .summary = "writes the level in another format",
    .examples = "  warren convert crypt.warren -o crypt.tmx\n"
                "  warren convert level.txt -o level.png --overlay route\n"
                "  warren convert map.tmx --legend my.legend --format json\n"
                "  warren convert world.ldtk -o 'level-%d.png'\n",
    .least_files = 1,
    .most_files = 1,
    .takes = TAKES_OUTPUT,
    .purpose = PURPOSE_CONVERT,
    .run = run,
};
