#include "src/formats/layered/survey.h"
#include "ui/cli/cli.h"

static bool add_level(void *survey, Level *level, Job *job) {
    bool added =
        survey_add(survey, level) ||
        job_fail(job, "this file has glyphs, which `tile` lines explain; `legend` is for Tiled and "
                      "LDtk maps, and CSVs of numbers");
    level_free(level);
    return added;
}

/* What is printed can take the place of the legend that was given, so it has that one's lines. */
static Outcome run(const Invocation *invocation, Job *job) {
    const Loader *loader = &invocation->loader;
    Survey survey = {0};
    Text text = {0};
    bool done = true;
    VEC_EACH (char *const, file, &invocation->files)
        done = done && load_each_to_survey(loader, *file, add_level, &survey, job);
    if (done && loader->options.legend) {
        done = legend_fetch(loader->options.legend, &text, job);
        text_add(&text, "\n");
    }
    survey_format(&survey, &text);
    done = done && console_print(&text, job);
    text_free(&text);
    survey_free(&survey);
    return job_outcome(job, done);
}

const Command LEGEND_COMMAND = {
    .name = "legend",
    .operands = "FILE...",
    .summary = "lists what Tiled or LDtk maps hold, as a legend to edit",
    .examples = "  warren legend maps/*.tmx > game.legend\n"
                "  warren check --legend game.legend maps/*.tmx\n",
    .least_files = 1,
    .most_files = NUMBER_MAX,
    .purpose = PURPOSE_CONVERT,
    .run = run,
};
