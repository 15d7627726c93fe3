#include "ui/cli/cli.h"

static Outcome run(const Invocation *invocation, Job *job) {
    Level level;
    Outcome outcome =
        output_format(invocation, job) ? cli_load(invocation, &level, job) : OUTCOME_ERROR;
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
                "  warren convert map.tmx --legend my.legend --format json\n",
    .least_files = 1,
    .most_files = 1,
    .takes = TAKES_OUTPUT,
    .purpose = PURPOSE_CONVERT,
    .run = run,
};
