/* Reading, changing, solving and writing a level. */
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/header.h"
#include "src/load.h"
#include "src/save.h"
#include "src/stock.h"
#include "ui/library/handle.h"

enum { USUAL_SECONDS = 10 }; /* for a design space to be grounded in, when it is read */

const char *warren_version(void) {
    return WARREN_VERSION;
}

static Loader loader_of(const char *legend, const char *pick) {
    return (Loader){KINDS, PURPOSE_EDIT, {.legend = legend, .level = pick}};
}

typedef struct {
    const char *text;
    bool is_legend;
    char **copy;
} Choice;

/* A legend is tried on an empty level, so that a fault in it shows now. */
static Outcome copy_choice(Call *call) {
    const Choice *choice = call->input;
    Loader loader = loader_of(choice->text, NULL);
    Level empty = {0};
    if (choice->is_legend && !load_level(&loader, NULL, &empty, &call->job))
        return job_outcome(&call->job, false);
    level_free(&empty);
    *choice->copy = mem_string(choice->text);
    return OUTCOME_OK;
}

static warren_status choose(warren_level *level, char **member, const char *text) {
    char *copy = NULL;
    Choice choice = {text, member == &level->legend, &copy};
    warren_status status =
        handle_call(level, (Call){.work = copy_choice, .input = &choice, .seconds = USUAL_SECONDS});
    if (status == WARREN_OK) {
        free(*member);
        *member = copy;
    }
    return status;
}

warren_status warren_legend(warren_level *level, const char *legend) {
    return choose(level, &level->legend, legend);
}

warren_status warren_pick(warren_level *level, const char *name) {
    return choose(level, &level->pick, name);
}

typedef struct {
    const char *path; /* or else the bytes */
    const void *bytes;
    size_t size;
} Input;

static bool fetch(const Input *input, Text *contents, Job *job) {
    if (input->path)
        return file_read(input->path, contents, job);
    if (input->size > LIMIT_INPUT_BYTES)
        return job_fail(job, "larger than the limit of %d MiB for an input",
                        LIMIT_INPUT_BYTES >> 20);
    text_add_bytes(contents, input->bytes, input->size);
    return true;
}

static Outcome load(Call *call) {
    const Input *input = call->input;
    Loader loader = loader_of(call->handle->legend, call->handle->pick);
    Text contents = {0};
    Level level;
    bool loaded = fetch(input, &contents, &call->job) &&
                  load_level_from(&loader, input->path ? input->path : "level", &contents, &level,
                                  &call->job);
    if (loaded)
        call->level = level;
    text_free(&contents);
    return job_outcome(&call->job, loaded);
}

warren_status warren_load(warren_level *level, const char *path) {
    Input input = {.path = path};
    return handle_call(level, (Call){.work = load, .input = &input, .seconds = USUAL_SECONDS});
}

warren_status warren_read(warren_level *level, const void *bytes, size_t size) {
    Input input = {.bytes = bytes, .size = size};
    return handle_call(level, (Call){.work = load, .input = &input, .seconds = USUAL_SECONDS});
}

static Outcome keep_if_ok(Call *call, Level *level, Outcome outcome) {
    if (outcome == OUTCOME_OK)
        call->level = *level;
    else
        level_free(level);
    return outcome;
}

static Outcome set(Call *call) {
    Level next = level_copy(&call->handle->level);
    bool applied = header_edit(&next, call->input, &call->job);
    return keep_if_ok(call, &next, job_outcome(&call->job, applied));
}

warren_status warren_set(warren_level *level, const char *line) {
    return handle_call(level, (Call){.work = set, .input = line, .seconds = USUAL_SECONDS});
}

typedef struct {
    int x, y;
    const char *tile;
    TileId *id;
} Pin;

/* The level is copied only where it gains a stock tile, so that many pins stay cheap. */
static Outcome find_tile(Call *call) {
    const Pin *pin = call->input;
    if (!warren_tile(call->handle, pin->x, pin->y))
        return job_outcome(&call->job,
                           job_fail(&call->job, "%d,%d is outside the map", pin->x, pin->y));
    if (tileset_parse(&call->handle->level.tiles, pin->tile, pin->id, &call->job))
        return OUTCOME_OK;
    Level next = level_copy(&call->handle->level);
    bool found = stock_parse(&next.tiles, pin->tile, pin->id, &call->job);
    return keep_if_ok(call, &next, job_outcome(&call->job, found));
}

warren_status warren_pin(warren_level *level, int x, int y, const char *tile) {
    TileId id = 0;
    warren_status status =
        handle_call(level, (Call){.work = find_tile, .input = &(Pin){x, y, tile, &id}});
    if (status == WARREN_OK) {
        level_pin(&level->level, (Point){x - 1, y - 1}, id);
        handle_forget(level);
    }
    return status;
}

/* Quick work might never look at its job, and a call that is cancelled must not succeed by luck. */
static Outcome may_begin(Job *job) {
    return job_outcome(job, !*job->cancel || job_give_up(job, "cancelled"));
}

static Outcome generate(Call *call) {
    Level next = level_copy(&call->handle->level);
    Solution solution = {0};
    next.seed = *(const uint64_t *)call->input & INT64_MAX;
    next.has_seed = true;
    Outcome outcome = may_begin(&call->job);
    if (outcome == OUTCOME_OK)
        outcome = solver_prepare(&next, PURPOSE_FILL, &call->job);
    if (outcome == OUTCOME_OK)
        outcome = solver_generate(&next, &(Request){.seed = next.seed}, &solution, &call->job);
    if (outcome == OUTCOME_OK)
        grid_replace(&next.map, grid_copy(&solution.map));
    if (outcome == OUTCOME_IMPOSSIBLE)
        text_add(&call->message, solution.conflict.advice);
    solution_free(&solution);
    return keep_if_ok(call, &next, outcome);
}

warren_status warren_generate(warren_level *level, uint64_t seed, double seconds) {
    return handle_call(level, (Call){.work = generate, .input = &seed, .seconds = seconds});
}

static Outcome check(Call *call) {
    const Level *level = &call->handle->level;
    Outcome outcome = may_begin(&call->job);
    if (outcome == OUTCOME_OK)
        outcome = solver_check(level, (CheckOptions){.breaches = true}, &call->report, &call->job);
    if (outcome != OUTCOME_OK) {
        report_free(&call->report);
        return outcome;
    }
    VEC_EACH (const Flaw, flaw, &call->report.flaws)
        if (flaw->severity == SEVERITY_ERROR && !call->message.data)
            text_add(&call->message, flaw->message);
    encode_json(report_json(level, &call->report, !call->message.data), &call->report_json);
    return call->message.data ? OUTCOME_IMPOSSIBLE : OUTCOME_OK;
}

warren_status warren_check(warren_level *level, double seconds) {
    report_free(&level->report);
    text_free(&level->report_json);
    return handle_call(level, (Call){.work = check, .seconds = seconds});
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

static Outcome write_text(Call *call) {
    const warren_level *handle = call->handle;
    const char *name = call->input;
    const Format *format = save_format(name, NULL, &call->job);
    Annotations annotations = {.route = &handle->report.route, .account = &handle->report.account};
    text_add(&call->written, "");
    return job_outcome(
        &call->job,
        format &&
            (!format_is_binary(format) || job_fail(&call->job, "%s is not a text format", name)) &&
            save_to_text(&handle->level, format, &annotations, NULL, &call->written, &call->job));
}

const char *warren_write(warren_level *level, const char *format) {
    bool written = handle_call(level, (Call){.work = write_text, .input = format}) == WARREN_OK;
    return written ? level->written.data : NULL;
}

const char *warren_report(const warren_level *level) {
    return level->report_json.data;
}
