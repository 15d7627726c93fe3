#include "solver/kinds/asp/grounding.h"

#include "solver/kinds/asp/clingo.h"
#include "solver/kinds/asp/complaint.h"
#include "solver/kinds/asp/slice.h"
#include "solver/kinds/asp/symbols.h"

#include <string.h>

static void destroy(Memo *memo) {
    Grounding *grounding = (Grounding *)memo;
    source_free(&grounding->source);
    strings_free(&grounding->constants);
    ground_free(&grounding->ground);
    free(grounding);
}

static StringList constants_of(const Level *level) {
    StringList constants = {0};
    VEC_EACH (const Setting, setting, &level->settings)
        if (string_starts(setting->key, "const "))
            VEC_PUSH(&constants, string_printf("--const=%s", setting->line + strlen("const ")));
    return constants;
}

/* The files are read again, since they may have been edited; that is cheap beside grounding. */
static bool still_fits(const Grounding *grounding, const Level *level) {
    Source source = {.translated = strings_copy(&grounding->source.translated)};
    StringList constants = constants_of(level);
    Job quiet = {0};
    bool fits = constants.count == grounding->constants.count &&
                source_read(level, &source, &quiet) &&
                string_is(source.text.data, grounding->source.text.data);
    for (int i = 0; fits && i < constants.count; i++)
        fits = string_is(constants.items[i], grounding->constants.items[i]);
    job_free(&quiet);
    strings_free(&constants);
    source_free(&source);
    return fits;
}

static bool ends_aspif(const char *line) {
    return string_is(line, "0");
}

/* `dated` is set if clingo refuses what looks like a program for clingo 3. */
static bool run_grounder(Grounding *grounding, bool *dated, Job *job) {
    Text input = {0};
    text_add(&input, grounding->source.text.data);
    symbols_ask(grounding->source.text.data, &input);
    Clingo clingo = {.arguments = strings_copy(&grounding->constants),
                     .input = &input,
                     .on_line = ground_read_line,
                     .context = &grounding->ground,
                     .is_last = ends_aspif};
    strings_add(&clingo.arguments, "--output=intermediate");
    Outcome outcome = clingo_run(&clingo, job);
    *dated = outcome == OUTCOME_ERROR && !job->error.message[0] &&
             complaint_blame(text_string(&clingo.complaint), &grounding->source, job);
    if (outcome == OUTCOME_OK)
        complaint_warn(text_string(&clingo.complaint), &grounding->source, job);
    clingo_free(&clingo);
    text_free(&input);
    if (grounding->ground.too_large)
        return job_give_up(job, "the ground program takes more memory than the limit of %d MiB",
                           LIMIT_UNPACKED_BYTES >> 20);
    return outcome == OUTCOME_OK;
}

/* Starts afresh, with one more file to translate. */
static void translate_too(Grounding *grounding, const char *file) {
    StringList translated = strings_copy(&grounding->source.translated);
    strings_add(&translated, file);
    source_free(&grounding->source);
    ground_free(&grounding->ground);
    grounding->source.translated = translated;
}

/* A file that clingo refuses is tried as a program for clingo 3. If that fails too, the error to
 * mend is the one that is left, unless the file never looked like such a program. */
static bool ground_somehow(Grounding *grounding, const Level *level, Job *job) {
    Error before = {0};
    for (bool dated = false, was_dated = false; source_read(level, &grounding->source, job);
         was_dated = dated) {
        if (run_grounder(grounding, &dated, job))
            return true;
        if (!job->error.file[0])
            return false;
        if (source_is_translated(&grounding->source, job->error.file)) {
            if (!was_dated && !dated)
                job->error = before;
            else if (!dated)
                strncat(job->error.message, " (in warren's translation of this clingo 3 program)",
                        sizeof job->error.message - strlen(job->error.message) - 1);
            return false;
        }
        before = job->error;
        translate_too(grounding, before.file);
    }
    return false;
}

Grounding *grounding_for(const Level *level, Job *job) {
    if (level->memo && still_fits((const Grounding *)level->memo, level))
        return (Grounding *)memo_share(level->memo);
    Grounding *grounding = NEW(Grounding, 1);
    atomic_init(&grounding->memo.holders, 1);
    grounding->memo.destroy = destroy;
    grounding->constants = constants_of(level);
    if (!ground_somehow(grounding, level, job)) {
        destroy(&grounding->memo);
        return NULL;
    }
    VEC_EACH (char *const, file, &grounding->source.translated)
        job_note(job, "%s: translated from the syntax of clingo 3", *file);
    ground_close(&grounding->ground);
    symbols_settle(&grounding->ground, grounding->source.text.data, job);
    slice_program(&grounding->ground);
    return grounding;
}
