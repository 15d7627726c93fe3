#include "solver/solver.h"
#include "src/base/random.h"
#include "ui/cli/cli.h"

#include <inttypes.h>

static Outcome write_one(const Invocation *invocation, Level *made, const Solution *solution,
                         int number, Text *stream, Job *job) {
    made->map = solution->map;
    if (solution->optimised)
        job_note(job, solution->proved ? "proved best" : "the best level found; not proved best");
    return output_numbered(invocation, made, solution, number, stream, job);
}

static Outcome write_series(const Invocation *invocation, const Level *level, Job *job) {
    Series series =
        series_new(level, invocation->count, invocation->distinct, invocation->time_limit);
    Text stream = {0};
    Outcome outcome = OUTCOME_OK;
    int made = 0;
    while (outcome == OUTCOME_OK && made < invocation->count && !series.exhausted) {
        Solution solution = {0};
        Level next = *level; /* a view of it, which takes the seed and the map */
        job->deadline = job_clock() + invocation->time_limit; /* each level has the whole limit */
        outcome = series_next(&series, &solution, &next.seed, job);
        if (outcome != OUTCOME_OK)
            outcome = output_failure(invocation, level, outcome, &solution, job);
        else if (!series.exhausted)
            outcome = write_one(invocation, &next, &solution, ++made, &stream, job);
        solution_free(&solution);
    }
    if (series.exhausted)
        job_note(job, "only %d level%s with these pins and rules", made,
                 made == 1 ? " exists" : "s exist");
    bool keeps = outcome == OUTCOME_OK || (outcome == OUTCOME_GAVE_UP && invocation->distinct);
    if (keeps && stream.length && !output_flush(invocation, &stream, job))
        outcome = OUTCOME_ERROR;
    text_free(&stream);
    series_free(&series);
    return outcome;
}

static Outcome run(const Invocation *invocation, Job *job) {
    Level level;
    Outcome outcome = output_begin(invocation, &level, job);
    if (outcome != OUTCOME_OK)
        return outcome;
    if (string_is(level.origin.format, "warren") && !grid_equal(&level.map, &level.pins))
        job_note(job, "this is a new map for the pins of %s; `warren convert` gives the saved one",
                 level.origin.path);
    if (!level.has_seed) {
        level.seed = random_fresh_seed();
        job_note(job, "seed %" PRIu64, level.seed);
    }
    level.has_seed = true;
    outcome = write_series(invocation, &level, job);
    level_free(&level);
    return outcome;
}

const Command GENERATE_COMMAND = {
    .name = "generate",
    .operands = "[FILE]",
    .summary = "fills every free tile so that every rule holds",
    .examples = "  warren generate --size 32x20 --look caves\n"
                "  warren generate --preset keys --pin 5,5=A --seed 7 -o crypt.warren\n"
                "  warren generate sketch.txt --rule 'min-leg 14' --count 10 -o 'level-%d.tmx'\n",
    .most_files = 1,
    .takes = TAKES_OUTPUT | TAKES_COUNT | TAKES_DISTINCT,
    .purpose = PURPOSE_FILL,
    .run = run,
};
