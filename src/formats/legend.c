#include "src/formats/legend.h"

#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/decode.h"
#include "src/header.h"

#include <stdio.h>
#include <unistd.h>

static bool apply_gid(Reading *reading, Words *words) {
    GidLine line = {0};
    if (!parse_range(words_take(words), &line.ids, reading->job))
        return false;
    const char *name = words_take(words);
    if (!tile_name_check(name, reading->job) || !words_end(words, reading->job))
        return false;
    snprintf(line.name, sizeof line.name, "%s", name);
    VEC_PUSH(&reading->gids, line);
    return true;
}

static bool apply_line(Reading *reading, Level *level, const char *line) {
    Words words = words_split(line);
    const char *first = words_take(&words);
    bool applied = !first;
    if (string_is(first, "tile"))
        applied = header_apply(level, line, reading->job);
    else if (string_is(first, "gid"))
        applied = apply_gid(reading, &words);
    else if (first)
        job_set_error(reading->job, "a legend has `tile` and `gid` lines, not '%.40s'", first);
    if (!applied && !reading->job->error.column)
        reading->job->error.column = words_column(&words);
    words_free(&words);
    return applied;
}

static bool fetch(const char *name, Text *text, Job *job) {
    const Bundled *bundled = bundle_find("legends", name);
    if (bundled) {
        text_add(text, bundled->text);
        return true;
    }
    Text bytes = {0};
    if (access(name, F_OK) != 0) {
        bundle_list("legends", &bytes);
        job_set_error(job, "no such legend file; the bundled legends are %s", text_string(&bytes));
        text_free(&bytes);
        return false;
    }
    bool read = file_read(name, &bytes, job) && decode_text(&bytes, text, job);
    text_free(&bytes);
    return read;
}

bool legend_apply(Reading *reading, Level *level, const char *name) {
    Text text = {0};
    bool applied = fetch(name, &text, reading->job);
    char *rest = text.data;
    int number = 0;
    reading->gids.count = 0;
    for (char *line; applied && (line = string_next_line(&rest)); number++) {
        cut_comment(line);
        applied = apply_line(reading, level, line);
    }
    if (!applied)
        job_locate(reading->job, name, number, 0);
    text_free(&text);
    return applied;
}
