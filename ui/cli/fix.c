#include "ui/cli/cli.h"

static void list_changes(const Level *level, const Solution *solution) {
    Text lines = {0};
    VEC_EACH (const Change, change, &solution->changes) {
        text_printf(&lines, POINT_FORMAT ": %s becomes %s%s", POINT_ARGS(change->at),
                    tileset_name(&level->tiles, change->from),
                    tileset_name(&level->tiles, change->to), change->reason ? "; otherwise " : "");
        text_add_printable(&lines, change->reason ? change->reason : "");
        text_add_char(&lines, '\n');
    }
    int count = solution->changes.count;
    if (count == 0)
        text_add(&lines, "nothing to fix: the level has no errors\n");
    else
        text_printf(&lines, "%d tile%s changed, %s\n", count, plural(count),
                    solution->proved ? "proved to be the fewest"
                                     : "the fewest found; not proved least");
    fputs(lines.data, stderr);
    text_free(&lines);
}

static Outcome run(const Invocation *invocation, Job *job) {
    Level level;
    Outcome outcome =
        output_format(invocation, job) ? cli_load(invocation, &level, job) : OUTCOME_ERROR;
    if (outcome != OUTCOME_OK)
        return output_failure(invocation, NULL, outcome, NULL, job);
    Solution solution = {0};
    outcome = solver_fix(&level, &solution, job);
    if (outcome == OUTCOME_OK) {
        console_report(job, outcome);
        list_changes(&level, &solution);
        grid_replace(&level.map, grid_copy(&solution.map));
        outcome = output_only(invocation, &level, &solution, job);
    } else {
        outcome = output_failure(invocation, &level, outcome, &solution, job);
    }
    solution_free(&solution);
    level_free(&level);
    return outcome;
}

const Command FIX_COMMAND = {
    .name = "fix",
    .operands = "FILE",
    .summary = "removes the errors by changing the fewest tiles",
    .examples = "  warren fix level.txt -o level.txt\n"
                "  warren fix level.txt --rule 'min-leg 12' --rule connected\n",
    .least_files = 1,
    .most_files = 1,
    .takes = TAKES_OUTPUT,
    .purpose = PURPOSE_INSPECT,
    .run = run,
};
