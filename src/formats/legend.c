#include "src/formats/legend.h"

#include "src/base/file.h"
#include "src/bundle.h"
#include "src/formats/decode.h"

#include <stdio.h>
#include <unistd.h>

static bool apply_gid(Words *words, GidList *gids, Job *job) {
    GidLine line = {0};
    if (!parse_range(words_take(words), &line.ids, job))
        return false;
    const char *name = words_take(words);
    if (!tile_name_check(name, job) || !words_end(words, job))
        return false;
    snprintf(line.name, sizeof line.name, "%s", name);
    VEC_PUSH(gids, line);
    return true;
}

static bool read_line(const char *line, const char *file, int number, OuterLines *lines,
                      GidList *gids, Job *job) {
    Words words = words_split(line);
    const char *first = words_take(&words);
    bool read = !string_is(first, "gid") || apply_gid(&words, gids, job);
    if (first && !string_is(first, "gid"))
        outer_lines_add(lines, line, file, number);
    if (!read)
        job->error.column = words_column(&words);
    words_free(&words);
    return read;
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

bool legend_read(const char *name, OuterLines *lines, GidList *gids, Job *job) {
    Text text = {0};
    bool applied = fetch(name, &text, job);
    char *rest = text.data;
    int number = 0;
    for (char *line; applied && (line = string_next_line(&rest)); number++) {
        cut_comment(line);
        applied = read_line(line, name, number + 1, lines, gids, job);
    }
    if (!applied)
        job_locate(job, name, number, 0);
    text_free(&text);
    return applied;
}
