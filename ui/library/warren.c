#include "ui/library/warren.h"

#include "solver/solver.h"
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/header.h"
#include "src/load.h"
#include "src/save.h"
#include "src/stock.h"

enum { USUAL_SECONDS = 10 }; /* for a design space to be grounded in, when it is read */

struct warren_level {
    Level level;
    Report report;
    Text message, report_json, written;
};

const char *warren_version(void) {
    return WARREN_VERSION;
}

static void forget_report(warren_level *level) {
    report_free(&level->report);
    text_free(&level->report_json);
}

static void replace(warren_level *level, Level other) {
    level_free(&level->level);
    level->level = other;
    forget_report(level);
}

/* Frees the job. `reason` is what to say for OUTCOME_IMPOSSIBLE. */
static warren_status conclude(warren_level *level, Outcome outcome, const char *reason, Job *job) {
    text_clear(&level->message);
    if (outcome == OUTCOME_IMPOSSIBLE) {
        text_add(&level->message, reason);
    } else if (outcome != OUTCOME_OK) {
        error_add_place(&job->error, &level->message);
        text_add(&level->message, job->error.message);
    }
    job_free(job);
    return (warren_status)outcome;
}

static Job job_of(double seconds) {
    return seconds > 0 ? job_start(seconds) : (Job){0};
}

warren_level *warren_new(void) {
    warren_level *level = NEW(warren_level, 1);
    level->level = level_new(KINDS);
    level_adopt(&level->level, PURPOSE_FILL, true, &(Job){0});
    return level;
}

void warren_free(warren_level *level) {
    if (!level)
        return;
    replace(level, (Level){0});
    text_free(&level->message);
    text_free(&level->written);
    free(level);
}

static warren_status take_contents(warren_level *level, const char *name, Text *contents,
                                   bool whole, Job *job) {
    Loader loader = {.catalog = KINDS, .purpose = PURPOSE_EDIT};
    Level read;
    whole = whole && load_level_from(&loader, name, contents, &read, job);
    if (whole)
        replace(level, read);
    text_free(contents);
    return conclude(level, job_outcome(job, whole), "", job);
}

warren_status warren_load(warren_level *level, const char *path) {
    Job job = job_of(USUAL_SECONDS);
    Text contents = {0};
    bool whole = file_read(path, &contents, &job);
    return take_contents(level, path, &contents, whole, &job);
}

warren_status warren_read(warren_level *level, const void *bytes, size_t size) {
    Job job = job_of(USUAL_SECONDS);
    Text contents = {0};
    bool fits =
        size <= LIMIT_INPUT_BYTES ||
        job_fail(&job, "larger than the limit of %d MiB for an input", LIMIT_INPUT_BYTES >> 20);
    text_add_bytes(&contents, bytes, fits ? size : 0);
    return take_contents(level, "level", &contents, fits, &job);
}

warren_status warren_set(warren_level *level, const char *line) {
    Job job = job_of(USUAL_SECONDS);
    bool applied = header_edit(&level->level, line, &job);
    if (applied)
        forget_report(level);
    return conclude(level, job_outcome(&job, applied), "", &job);
}

warren_status warren_pin(warren_level *level, int x, int y, const char *tile) {
    Job job = {0};
    TileId id = 0;
    bool valid = (warren_tile(level, x, y) || job_fail(&job, "%d,%d is outside the map", x, y)) &&
                 stock_parse(&level->level.tiles, tile, &id, &job);
    if (valid) {
        level_pin(&level->level, (Point){x - 1, y - 1}, id);
        forget_report(level);
    }
    return conclude(level, job_outcome(&job, valid), "", &job);
}

warren_status warren_generate(warren_level *level, uint64_t seed, double seconds) {
    Job job = job_of(seconds);
    Level next = level_copy(&level->level);
    Solution solution = {0};
    next.seed = seed & INT64_MAX;
    next.has_seed = true;
    Outcome outcome = solver_prepare(&next, PURPOSE_FILL, &job);
    if (outcome == OUTCOME_OK)
        outcome = solver_generate(&next, &(Request){.seed = next.seed}, &solution, &job);
    if (outcome == OUTCOME_OK) {
        grid_replace(&next.map, grid_copy(&solution.map));
        replace(level, next);
    } else {
        level_free(&next);
    }
    warren_status status = conclude(level, outcome, solution.conflict.advice, &job);
    solution_free(&solution);
    return status;
}

warren_status warren_check(warren_level *level, double seconds) {
    Job job = job_of(seconds);
    const char *first_error = NULL;
    forget_report(level);
    Outcome outcome =
        solver_check(&level->level, (CheckOptions){.breaches = true}, &level->report, &job);
    VEC_EACH (const Flaw, flaw, &level->report.flaws)
        first_error = first_error || flaw->severity != SEVERITY_ERROR ? first_error : flaw->message;
    if (outcome == OUTCOME_OK)
        encode_json(report_json(&level->level, &level->report, !first_error), &level->report_json);
    return conclude(level, outcome == OUTCOME_OK && first_error ? OUTCOME_IMPOSSIBLE : outcome,
                    first_error, &job);
}

int warren_width(const warren_level *level) {
    return level->level.map.width;
}

int warren_height(const warren_level *level) {
    return level->level.map.height;
}

const char *warren_tile(const warren_level *level, int x, int y) {
    const Grid *map = &level->level.map;
    bool inside = x >= 1 && y >= 1 && x <= map->width && y <= map->height;
    return inside ? tileset_name(&level->level.tiles, grid_get(map, (Point){x - 1, y - 1})) : NULL;
}

const char *warren_write(warren_level *level, const char *format) {
    Job job = {0};
    const Format *chosen = save_format(format, NULL, &job);
    text_clear(&level->written);
    bool written =
        chosen &&
        (!format_is_binary(chosen) || job_fail(&job, "%s is not a text format", format)) &&
        save_to_text(&level->level, chosen, &(Annotations){.route = &level->report.route}, NULL,
                     &level->written, &job);
    return conclude(level, job_outcome(&job, written), "", &job) == WARREN_OK ? level->written.data
                                                                              : NULL;
}

const char *warren_report(const warren_level *level) {
    return level->report_json.data;
}

const char *warren_message(const warren_level *level) {
    return text_string(&level->message);
}
