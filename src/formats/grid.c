/* Plain grids and CSV: telling titles from rows, and one level from the next. */
#include "src/formats/decode.h"
#include "src/formats/format.h"
#include "src/formats/rows.h"

#include <string.h>

/* Spreadsheets write an empty row as its separators. */
static bool only_separators(const char *text, int length, const Tileset *tiles) {
    return length > 0 && (int)strspn(text, ",; \t") >= length && tileset_by_glyph(tiles, ',') < 0 &&
           tileset_by_glyph(tiles, ';') < 0;
}

static bool split_lines(const Reading *reading, const Tileset *tiles, LineList *lines) {
    int number = 1;
    for (const char *at = text_string(reading->text); *at; number++) {
        int length = (int)strcspn(at, "\n");
        int before = lines->count;
        if (!only_separators(at, length, tiles) &&
            !lines_add(lines, at, length, number, reading->job))
            return false;
        if (lines->count > before)
            lines->items[before].whole_length = length;
        at += length + (at[length] != '\0');
    }
    return lines->count > 0 || job_fail(reading->job, "the file is empty");
}

static Lines first_block(Lines lines) {
    int count = 1;
    while (count < lines.count && !lines.first[count].after_gap)
        count++;
    return (Lines){lines.first, count};
}

static Lines without_first(Lines lines, int count) {
    return (Lines){lines.first + count, lines.count - count};
}

/* The sum of the lines' surveys, but the greatest of their widths. */
static RowSurvey survey_all(Lines lines, Layout layout, const Tileset *tiles) {
    RowSurvey all = {0};
    for (int i = 0; i < lines.count; i++) {
        RowSurvey one = rows_survey(&lines.first[i], layout, tiles);
        all.width = int_max(all.width, one.width);
        all.unknown += one.unknown;
        all.has_start |= one.has_start;
        all.has_floor |= one.has_floor;
    }
    return all;
}

/* Whether the first `count` lines are a title: two of its three signs hold. */
static bool is_title(Lines lines, int count, const Tileset *tiles) {
    Lines title = {lines.first, count}, rest = without_first(lines, count);
    Lines sample = first_block(rest);
    sample = without_first(sample, int_max(0, sample.count - 2));
    Layout layout = rows_layout(sample, tiles);
    RowSurvey text = survey_all(title, layout, tiles);
    RowSurvey own = survey_all(title, rows_layout(title, tiles), tiles);
    int width = survey_all(sample, layout, tiles).width;
    bool gap = rest.first->after_gap;
    /* A level, even one with a slip in it, must not pass for the title of the next. */
    bool is_level =
        (count > 1 || own.has_floor) && own.has_start && 8 * own.unknown < own.width * count;
    if (gap && is_level)
        return false;
    return (text.unknown > 0) + (text.width != width) + gap >= 2;
}

static Lines skip_title(const Reading *reading, Lines lines, const Tileset *tiles) {
    enum { TITLE_LINES_MAX = 64 };
    Lines rest = lines;
    while (rest.count > 1 && lines.count - rest.count < TITLE_LINES_MAX) {
        int block = first_block(rest).count;
        int count = block < rest.count && block <= TITLE_LINES_MAX && is_title(rest, block, tiles)
                        ? block
                        : is_title(rest, 1, tiles);
        if (count == 0)
            break;
        rest = without_first(rest, count);
    }
    if (rest.count < lines.count)
        job_note(reading->job, "%s:%d: skipped the title '%.*s'", reading->name,
                 lines.first->number, int_min(lines.first->length, 40), lines.first->text);
    return rest;
}

static bool blocks_are_levels(Lines lines, const Tileset *tiles) {
    if (first_block(lines).count == lines.count)
        return false;
    for (Lines block; lines.count > 0; lines = without_first(lines, block.count)) {
        block = first_block(lines);
        if (!survey_all(block, rows_layout(block, tiles), tiles).has_start)
            return false;
    }
    return true;
}

/* A row of empty cells counts as a gap until titles and levels are told apart; this puts back those
 * that lie inside a map. */
static void restore_empty_rows(Lines block, const Tileset *tiles, LineList *rows) {
    char separator = rows_layout(block, tiles).separator;
    for (const Line *line = block.first; line < block.first + block.count; line++) {
        VEC_PUSH(rows, *line);
        if (!separator || separator == ' ' || line + 1 == block.first + block.count)
            continue;
        const char *at = line->text + line->whole_length + 1;
        for (int number = line->number + 1; at < line[1].text && rows->count <= LIMIT_SIDE;
             number++) {
            int length = (int)strcspn(at, "\n");
            if (memchr(at, separator, (size_t)length))
                VEC_PUSH(rows, (Line){at, length, number, false, length});
            at += length + 1;
        }
    }
}

static bool read_block(Reading *reading, const Level *blank, Lines block) {
    Level *level = reading_begin_like(reading, blank);
    LineList rows = {0};
    Grid map = {0};
    restore_empty_rows(block, &blank->tiles, &rows);
    bool read = level && rows_read(reading, (Lines){rows.items, rows.count}, level, true, &map);
    if (read)
        reading_set_map(level, map);
    VEC_FREE(&rows);
    return read;
}

static bool read_levels(Reading *reading, const Level *blank, Lines lines) {
    bool several = blocks_are_levels(lines, &blank->tiles);
    for (Lines block; lines.count > 0; lines = without_first(lines, block.count)) {
        block = several ? first_block(lines) : lines;
        if (!reading_skips(reading, NULL) && !read_block(reading, blank, block))
            return false;
    }
    return true;
}

static bool read_grid(Reading *reading) {
    if (!reading_open(reading, NULL, NULL))
        return false;
    Level blank = reading_take_blank(reading);
    LineList lines = {0};
    bool read = split_lines(reading, &blank.tiles, &lines) &&
                read_levels(reading, &blank,
                            skip_title(reading, (Lines){lines.items, lines.count}, &blank.tiles));
    VEC_FREE(&lines);
    level_free(&blank);
    return read;
}

static bool recognise_anything(const Reading *reading) {
    return reading->text != NULL;
}

/* A designer's own glyphs can spell the start of JSON, or stand where separators would. */
static bool would_be_misread(const Level *level, const Text *rows, char separator) {
    Reading reading = {.text = rows, .job = &(Job){0}};
    LineList lines = {0};
    bool misread = looks_like_json(rows);
    if (!misread && !separator && split_lines(&reading, &level->tiles, &lines)) {
        char found = rows_layout((Lines){lines.items, lines.count}, &level->tiles).separator;
        misread = found == ',' || found == ';';
    }
    VEC_FREE(&lines);
    return misread;
}

static bool write_rows(const Writing *writing, char separator) {
    const Level *level = writing->level;
    Text rows = {0};
    rows_write(level, &level->map, separator, &rows);
    bool misread = would_be_misread(level, &rows, separator);
    if (!misread)
        text_add_bytes(writing->out, rows.data, rows.length);
    text_free(&rows);
    return !misread ||
           (separator ? job_fail(writing->job, "these rows would be read back as JSON: give the "
                                               "first tile another glyph, or write a .warren file")
                      : write_rows(writing, ','));
}

static bool write_grid(const Writing *writing) {
    return write_rows(writing, '\0');
}

static bool write_csv(const Writing *writing) {
    return write_rows(writing, ',');
}

const Format GRID_FORMAT = {.name = "grid",
                            .extension = "txt",
                            .separator = "\n",
                            .recognise = recognise_anything,
                            .read = read_grid,
                            .write = write_grid};

/* Read as a grid with commas between its cells. */
const Format CSV_FORMAT = {
    .name = "csv", .extension = "csv", .separator = "\n", .write = write_csv};
