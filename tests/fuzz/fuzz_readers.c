/* libFuzzer's way into every parser of ours. Each input is tried as a level in any format, with
 * its header lines, and as an answer set program; a level that is read must survive a save. */
#include "solver/kinds/asp/source.h"
#include "solver/solver.h"
#include "src/header.h"
#include "src/load.h"
#include "src/save.h"

#include <stdio.h>

enum { CELLS_WORTH_TRYING = 400 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void require_round_trip(const Loader *loader, const Level *level, const char *format) {
    Job job = {0};
    Text saved = {0};
    Level again;
    if (!save_to_text(level, save_format(format, NULL, &job), &(Annotations){0}, NULL, &saved,
                      &job) ||
        !load_level_from(loader, "again", &saved, &again, &job) ||
        !grid_equal(&again.map, &level->map)) {
        fprintf(stderr, "%s: %s\n%s\n", format, job.error.message, text_string(&saved));
        abort();
    }
    level_free(&again);
    text_free(&saved);
    job_free(&job);
}

static void try_as_level(const Loader *loader, const Text *contents) {
    Job job = job_start(1);
    Level level;
    if (load_level_from(loader, "/nonexistent/input", contents, &level, &job) &&
        grid_area(&level.map) <= CELLS_WORTH_TRYING) {
        Report report = {0};
        solver_check(&level, (CheckOptions){true, true}, &report, &job);
        report_free(&report);
        require_round_trip(loader, &level, "warren");
    }
    level_free(&level);
    job_free(&job);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const Schema *const kinds[] = {KINDS[0], KINDS[1], KINDS[2], KINDS[3],
                                   NULL}; /* not asp, which runs clingo */
    Text contents = {0};
    text_add_bytes(&contents, data, size);
    try_as_level(&(Loader){.catalog = kinds, .purpose = PURPOSE_CONVERT}, &contents);
    Job job = {0};
    Source source = {0};
    if (source_add(&source, "/nonexistent/input", NULL, contents.data, &job))
        source_blame(&source, contents.data, &job);
    source_free(&source);
    text_free(&contents);
    return 0;
}
