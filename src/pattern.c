#include "src/pattern.h"

#include <stdio.h>
#include <string.h>

enum { ROW_END = '/' };

PatternList patterns_copy(const PatternList *patterns) {
    PatternList copy;
    VEC_COPY(&copy, patterns);
    VEC_EACH (Pattern, pattern, &copy)
        pattern->grid = grid_copy(&pattern->grid);
    return copy;
}

void patterns_free(PatternList *patterns) {
    VEC_EACH (Pattern, pattern, patterns)
        grid_free(&pattern->grid);
    VEC_FREE(patterns);
}

static Pattern *find_pattern(const PatternList *patterns, const char *name) {
    VEC_EACH (Pattern, pattern, patterns)
        if (string_is(name, pattern->name))
            return pattern;
    return NULL;
}

const Grid *patterns_find(const PatternList *patterns, const char *name) {
    const Pattern *pattern = find_pattern(patterns, name);
    return pattern ? &pattern->grid : NULL;
}

static bool check_size(int width, int height, Job *job) {
    return (width <= PATTERN_SIDE_MAX && height <= PATTERN_SIDE_MAX) ||
           job_fail(job, "a pattern of %dx%d tiles is too large: the limit is %dx%d", width, height,
                    PATTERN_SIDE_MAX, PATTERN_SIDE_MAX);
}

static bool measure_rows(const char *rows, int *width, int *height, Job *job) {
    int length = 0;
    *width = *height = 0;
    for (const char *at = rows, *end = rows + strlen(rows) + 1; at < end;) {
        Glyph glyph = utf8_next(&at, end);
        if (glyph && glyph != ROW_END) {
            length++;
            continue;
        }
        if (++*height == 1)
            *width = length;
        if (length == 0)
            return job_fail(job, "row %d of the pattern is empty; rows go as in W./.W", *height);
        if (length != *width)
            return job_fail(job,
                            "the rows of a pattern must be equally long, but row %d has %d tile%s "
                            "and row 1 has %d",
                            *height, length, plural(length), *width);
        length = 0;
    }
    return check_size(*width, *height, job);
}

bool pattern_parse(const char *rows, const Tileset *tiles, Grid *grid, Job *job) {
    int width = 0, height = 0;
    if (!measure_rows(rows, &width, &height, job))
        return false;
    Grid read = grid_new(width, height, TILE_FREE);
    const char *at = rows, *end = rows + strlen(rows);
    for (int cell = 0; cell < width * height; cell++) {
        at += *at == ROW_END;
        const char *spelt = at;
        int tile = tileset_by_glyph(tiles, utf8_next(&at, end));
        if (tile < 0) {
            grid_free(&read);
            return job_fail(job, "unknown glyph '%.*s' in the pattern, at row %d, column %d",
                            (int)(at - spelt), spelt, cell / width + 1, cell % width + 1);
        }
        read.cells[cell] = (TileId)tile;
    }
    *grid = read;
    return true;
}

static bool check_name(const char *name, Job *job) {
    if (name && (strchr(name, ROW_END) || string_is(name, "on") || string_is(name, "off")))
        return job_fail(job, "'%.40s' can't be a pattern's name (usage: pattern NAME ROWS)", name);
    return tile_name_check(name, job);
}

bool patterns_declare(PatternList *patterns, const Tileset *tiles, Words *words, Job *job) {
    const char *name = words_take(words);
    if (!check_name(name, job))
        return false;
    const char *rows = words_take(words);
    if (!rows)
        return job_fail(job, "the rows are missing, as in `pattern %s W.W/.$./W.W`", name);
    Pattern fresh = {0};
    if (!pattern_parse(rows, tiles, &fresh.grid, job))
        return false;
    snprintf(fresh.name, sizeof fresh.name, "%s", name);
    Pattern *old = find_pattern(patterns, name);
    if (old)
        grid_replace(&old->grid, fresh.grid);
    else
        VEC_PUSH(patterns, fresh);
    return true;
}

/* A tile's usual glyph may be the slash. GLYPH_FREE if it has no other. */
static Glyph glyph_in_pattern(const Tileset *tiles, TileId tile) {
    if (tileset_glyph(tiles, tile) != ROW_END)
        return tileset_glyph(tiles, tile);
    for (int i = 0; i < tiles->spelling_count; i++)
        if (tiles->spellings[i].tile == tile && tiles->spellings[i].glyph != ROW_END)
            return tiles->spellings[i].glyph;
    return GLYPH_FREE;
}

static void format_pattern(const char *name, const Grid *grid, const Tileset *tiles, Text *out) {
    text_printf(out, "pattern %s ", name);
    for (int cell = 0; cell < grid_area(grid); cell++) {
        if (cell > 0 && cell % grid->width == 0)
            text_add_char(out, ROW_END);
        text_add_glyph(out, glyph_in_pattern(tiles, grid->cells[cell]));
    }
}

void patterns_format(const PatternList *patterns, const Tileset *tiles, Text *out) {
    VEC_EACH (const Pattern, pattern, patterns) {
        format_pattern(pattern->name, &pattern->grid, tiles, out);
        text_add_char(out, '\n');
    }
}

/* A `tile` line carries a tile over, since items are numbered differently in each set. */
static bool import_tile(const Tileset *from, Tileset *tiles, TileId *tile, Job *job) {
    const Tile *source = &from->tiles[*tile];
    bool known = tileset_by_name(tiles, source->name) >= 0;
    bool imported = tileset_ensure(tiles, source->name, tile, job);
    if (imported && !known) {
        Text line = {0};
        text_add_glyph(&line, tileset_glyph(tiles, *tile));
        text_printf(&line, " %s", source->name);
        tile_format_properties(from, source, &line);
        Words words = words_split(line.data);
        imported = tileset_declare(tiles, &words, job);
        words_free(&words);
        text_free(&line);
    }
    return imported &&
           (glyph_in_pattern(tiles, *tile) != GLYPH_FREE ||
            job_fail(job, "a slash ends a pattern's row: give %s another glyph too", source->name));
}

bool pattern_line(const char *name, const Grid *grid, Rect part, const Tileset *from,
                  Tileset *tiles, Text *out, Job *job) {
    int width = part.last.x - part.first.x + 1, height = part.last.y - part.first.y + 1;
    if (!check_name(name, job) || !check_size(width, height, job))
        return false;
    Grid cut = grid_new(width, height, TILE_FREE);
    bool valid = true;
    for (int cell = 0; valid && cell < width * height; cell++) {
        Point at = {part.first.x + cell % width, part.first.y + cell / width};
        cut.cells[cell] = grid_get(grid, at);
        valid = cut.cells[cell] == TILE_FREE || import_tile(from, tiles, &cut.cells[cell], job);
    }
    if (valid)
        format_pattern(name, &cut, tiles, out);
    grid_free(&cut);
    return valid;
}

static Grid turned(const Grid *pattern, bool transpose) {
    Grid next = grid_new(transpose ? pattern->height : pattern->width,
                         transpose ? pattern->width : pattern->height, TILE_FREE);
    for (int cell = 0; cell < grid_area(pattern); cell++) {
        Point at = grid_point(pattern, cell);
        grid_set(&next, transpose ? (Point){at.y, at.x} : (Point){at.x, pattern->height - 1 - at.y},
                 pattern->cells[cell]);
    }
    return next;
}

/* Transposing and flipping upside down, by turns, give all eight. */
Turnings turnings_of(const Grid *pattern) {
    Turnings turnings = {0};
    Grid form = grid_copy(pattern);
    for (int turn = 0; turn < PATTERN_FORMS; turn++) {
        bool repeated = false;
        for (int i = 0; i < turnings.count; i++)
            repeated |= grid_equal(&turnings.forms[i], &form);
        if (!repeated)
            turnings.forms[turnings.count++] = grid_copy(&form);
        grid_replace(&form, turned(&form, turn % 2 == 0));
    }
    grid_free(&form);
    return turnings;
}

void turnings_free(Turnings *turnings) {
    while (turnings->count > 0)
        grid_free(&turnings->forms[--turnings->count]);
}
