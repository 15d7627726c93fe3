#include "ui/cli/cli.h"

static Outcome run(const Invocation *invocation, Job *job) {
    Level level;
    Outcome outcome = cli_load(invocation, &level, job);
    if (outcome != OUTCOME_OK)
        return outcome;
    mpz_t total;
    mpz_init(total);
    outcome = solver_count(&level, total, job);
    char *digits = mpz_get_str(NULL, 10, total);
    Text line = {0};
    if (outcome != OUTCOME_ERROR)
        text_printf(&line, "%s%s\n", outcome == OUTCOME_GAVE_UP ? "at least " : "", digits);
    if (!console_print(&line, job))
        outcome = OUTCOME_ERROR;
    free(digits);
    mpz_clear(total);
    level_free(&level);
    return outcome;
}

const Command COUNT_COMMAND = {
    .name = "count",
    .operands = "[FILE]",
    .summary = "prints how many levels the pins and rules allow",
    .examples = "  warren count --preset classic --size 7x7\n"
                "  warren count --kind maze --size 12x12\n",
    .most_files = 1,
    .purpose = PURPOSE_FILL,
    .run = run,
};
