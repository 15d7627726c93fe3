/* .warren files: a header, the pins and the map. */
#include "src/formats/decode.h"
#include "src/formats/format.h"
#include "src/formats/rows.h"
#include "src/header.h"

#include <string.h>

enum { VERSION = 1 };

/* The file's lines, sorted by the part that they belong to. */
typedef struct {
    Reading *reading;
    LineList header, pins, map;
    LineList *section; /* the grid that rows now go to, or NULL */
    CommentList comments;
    int unanchored; /* the first comment that still waits for its line */
} Parts;

static bool has_word(const char *line, const char *word) {
    line += strspn(line, " \t");
    return string_starts(line, word) && strchr(" \t\n", line[strlen(word)]);
}

static bool recognise(const Reading *reading) {
    const char *at = text_string(reading->text);
    for (at += strspn(at, " \t\n"); string_starts(at, "//"); at += strspn(at, " \t\n"))
        at += strcspn(at, "\n");
    const char *version = has_word(at, "warren") ? at + 6 + strspn(at + 6, " \t") : "";
    return *version >= '0' && *version <= '9';
}

/* What stays the same of a line when its value changes: "seed", "rule walls", "rule count gem". */
static char *anchor_of(const char *line) {
    Words words = words_split(line);
    const char *word = words_take(&words);
    Text anchor = {0};
    text_add(&anchor, word ? word : "");
    bool keyed = string_is(word, "rule") || string_is(word, "tile") || string_is(word, "room") ||
                 string_is(word, "pattern");
    for (int i = 0; keyed && i < 2 && (word = words_take(&words)); i++) {
        text_printf(&anchor, " %s", word);
        keyed = string_is(word, "count") || string_is(word, "must");
    }
    words_free(&words);
    return text_take(&anchor);
}

static bool begins_with_one_of(const char *line, const Directive *directives) {
    for (; directives && directives->name; directives++)
        if (has_word(line, directives->name))
            return true;
    return false;
}

/* No row of glyphs begins with one of these words and a space, though it may spell one. */
static bool is_header_line(const char *line, const Schema *const *catalog) {
    const char *word = line + strspn(line, " \t"), *rest = word + strcspn(word, " \t");
    if (!rest[strspn(rest, " \t")])
        return false;
    bool found = begins_with_one_of(line, HEADER_DIRECTIVES);
    for (; !found && *catalog; catalog++)
        found = begins_with_one_of(line, (*catalog)->directives);
    return found;
}

static bool sort_line(Parts *parts, char *line, int number) {
    Job *job = parts->reading->job;
    const char *comment = cut_comment(line);
    if (comment)
        VEC_PUSH(&parts->comments, (Comment){.text = mem_string(comment)});
    if (!line[strspn(line, " \t")])
        return true;
    LineList *opened = has_word(line, "pins")  ? &parts->pins
                       : has_word(line, "map") ? &parts->map
                                               : NULL;
    if (opened && opened->count)
        return job_fail(job, "this grid is there twice");
    if (opened || is_header_line(line, parts->reading->loader->catalog))
        parts->section = opened;
    for (; parts->unanchored < parts->comments.count; parts->unanchored++)
        parts->comments.items[parts->unanchored].anchor =
            parts->section ? mem_string(parts->section == &parts->pins ? "pins" : "map")
                           : anchor_of(line);
    return opened || lines_add(parts->section ? parts->section : &parts->header, line,
                               (int)strlen(line), number, job);
}

static bool check_version(const Parts *parts) {
    if (parts->header.count == 0)
        return job_fail(parts->reading->job, "the first line must be `warren %d`", VERSION);
    Job *job = parts->reading->job;
    Words words = words_split(parts->header.items[0].text);
    int version = 0;
    words_take(&words);
    bool known =
        parse_number(words_take(&words), &version, job) && words_end(&words, job) &&
        (version == VERSION ||
         job_fail(job, "this file has format version %d, and this warren reads version %d%s",
                  version, VERSION, version > VERSION ? ": it needs a newer warren" : ""));
    words_free(&words);
    return known || reading_fail_at(parts->reading, parts->header.items[0].number, 0);
}

/* A header is applied in rounds, so that its order does not matter. */
typedef enum { ROUND_KIND, ROUND_TILES, ROUND_PATTERNS, ROUND_REST } Round;

static bool apply_round(const Parts *parts, Level *level, Round round) {
    for (int i = 1; i < parts->header.count; i++) {
        const Line *line = &parts->header.items[i];
        Words words = words_split(line->text);
        const Directive *directive = header_find(level, words_take(&words));
        words_free(&words);
        Round due = has_word(line->text, "kind")      ? ROUND_KIND
                    : has_word(line->text, "pattern") ? ROUND_PATTERNS
                    : directive && directive->early   ? ROUND_TILES
                                                      : ROUND_REST;
        bool overridden = due == ROUND_KIND && outer_lines_have_kind(&parts->reading->lines);
        if (due == round && !overridden && !header_apply(level, line->text, parts->reading->job))
            return reading_fail_at(parts->reading, line->number, 0);
    }
    return true;
}

/* The first size given, by a `size` line or a grid, holds for the rest. */
static bool read_section(const Parts *parts, const LineList *lines, Level *level, Grid *target) {
    if (lines->count == 0)
        return true;
    Job *job = parts->reading->job;
    Grid grid = {0};
    bool remember = target == &level->map || parts->map.count == 0;
    if (!rows_read(parts->reading, (Lines){lines->items, lines->count}, level, remember, &grid))
        return false;
    if (!level->has_size)
        reading_set_map(level, grid_new(grid.width, grid.height, TILE_FREE));
    bool fits = grid.width == target->width && grid.height == target->height;
    if (!fits)
        job_set_error(job, "this grid is %dx%d tiles, but the level is %dx%d", grid.width,
                      grid.height, target->width, target->height);
    grid_replace(target, grid);
    return fits || reading_fail_at(parts->reading, lines->items[0].number, 0);
}

static bool build_level(Parts *parts) {
    Level *level = reading_begin(parts->reading, NULL);
    if (!level || !apply_round(parts, level, ROUND_KIND) ||
        !apply_round(parts, level, ROUND_TILES) || !reading_define_tiles(parts->reading, level) ||
        !apply_round(parts, level, ROUND_PATTERNS) || !apply_round(parts, level, ROUND_REST) ||
        !read_section(parts, &parts->pins, level, &level->pins) ||
        !read_section(parts, &parts->map, level, &level->map))
        return false;
    if (parts->map.count == 0)
        grid_overlay(&level->map, &level->pins);
    VEC_EACH (const Comment, comment, &parts->comments)
        VEC_PUSH(&level->comments,
                 (Comment){mem_string(comment->text), mem_string(comment->anchor)});
    return true;
}

static bool read_warren(Reading *reading) {
    Parts parts = {.reading = reading};
    char *copy = mem_string(text_string(reading->text)), *rest = copy;
    bool read = true;
    int number = 1;
    for (char *line; read && (line = string_next_line(&rest)); number++)
        read = sort_line(&parts, line, number) || reading_fail_at(reading, number, 0);
    read = read && check_version(&parts) && build_level(&parts);
    reading->designed = true;
    comments_free(&parts.comments);
    VEC_FREE(&parts.header);
    VEC_FREE(&parts.pins);
    VEC_FREE(&parts.map);
    free(copy);
    return read;
}

/* Writes the comments that stood above this line; for NULL, all that are left. */
static void write_comments(const Level *level, const char *line, bool *written, Text *out) {
    char *anchor = line ? anchor_of(line) : NULL;
    for (int i = 0; i < level->comments.count; i++) {
        const Comment *comment = &level->comments.items[i];
        bool preset = string_is(comment->anchor, "preset") && line && has_word(line, "rule");
        if (!written[i] && (!anchor || preset || string_is(comment->anchor, anchor))) {
            text_printf(out, "//%s\n", comment->text);
            written[i] = true;
        }
    }
    free(anchor);
}

/* A designer's own glyphs can spell a comment, or the word that begins a grid. */
static bool would_be_misread(const char *rows) {
    bool misread = strstr(rows, "//");
    for (const char *row = rows; row && *row; row = strchr(row, '\n') + 1)
        misread |= has_word(row, "map") || has_word(row, "pins");
    return misread;
}

static void write_section(const Level *level, const char *name, const Grid *grid, bool *written,
                          Text *out) {
    if (grid_count(grid, TILE_FREE) == grid_area(grid) && grid == &level->map)
        return;
    text_add_char(out, '\n');
    write_comments(level, name, written, out);
    text_printf(out, "%s\n", name);
    Text rows = {0};
    rows_write(level, grid, '\0', &rows);
    rows_write(level, grid, would_be_misread(rows.data) ? ' ' : '\0', out);
    text_free(&rows);
}

static bool write_warren(const Writing *writing) {
    const Level *level = writing->level;
    bool *written = NEW(bool, level->comments.count);
    Text header = {0};
    header_format(level, writing->path, &header);
    text_printf(writing->out, "warren %d\n", VERSION);
    write_comments(level, "warren", written, writing->out);
    char *rest = header.data;
    for (const char *line; (line = string_next_line(&rest));) {
        write_comments(level, line, written, writing->out);
        text_printf(writing->out, "%s\n", line);
    }
    write_section(level, "pins", &level->pins, written, writing->out);
    write_section(level, "map", &level->map, written, writing->out);
    write_comments(level, NULL, written, writing->out);
    text_free(&header);
    free(written);
    return true;
}

const Format WARREN_FORMAT = {.name = "warren",
                              .extension = "warren",
                              .keeps_design = true,
                              .recognise = recognise,
                              .read = read_warren,
                              .write = write_warren};
