#include "src/formats/rows.h"

#include "src/stock.h"

#include <stdio.h>
#include <string.h>

enum { LINES_MAX = 4 << 20, UNKNOWN = -1 };

typedef struct {
    const char *text;
    int length;
} Cell;

/* Takes a line a cell at a time. */
typedef struct {
    const char *at, *end;
    char separator;
    bool sheet; /* a separator at the end has an empty cell after it */
    bool done;
} Cutter;

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

bool lines_add(LineList *lines, const char *text, int length, int number, Job *job) {
    while (length > 0 && is_blank(text[length - 1]))
        length--;
    if (length == 0)
        return true;
    if (lines->count == LINES_MAX)
        return job_fail(job, "too many rows: the limit for a map is %dx%d", LIMIT_SIDE, LIMIT_SIDE);
    bool after_gap = lines->count > 0 && lines->items[lines->count - 1].number < number - 1;
    VEC_PUSH(lines, (Line){text, length, number, after_gap, 0});
    return true;
}

static int indent_of(const Line *line) {
    int indent = 0;
    while (indent < line->length && is_blank(line->text[indent]))
        indent++;
    return indent;
}

/* Whether no two glyphs of the line touch. */
static bool is_spaced(const Line *line) {
    bool after_glyph = false;
    for (const char *at = line->text, *end = at + line->length; at < end;) {
        bool blank = is_blank(*at);
        if (*at == '"' && end - at > 2 && at[2] == '"')
            at += 3;
        else
            utf8_next(&at, end);
        if (after_glyph && !blank)
            return false;
        after_glyph = !blank;
    }
    return true;
}

static bool is_sheet_row(const Line *line, char separator) {
    return line->whole_length && separator && separator != ' ';
}

static Cutter cutter_start(const Line *line, Layout layout) {
    bool sheet = is_sheet_row(line, layout.separator), tabs = sheet && layout.separator == '\t';
    int indent = tabs ? 0 : int_min(layout.indent, indent_of(line));
    return (Cutter){line->text + indent, line->text + (tabs ? line->whole_length : line->length),
                    layout.separator, sheet, false};
}

static bool at_separator(const Cutter *cutter) {
    return cutter->separator == ' ' ? is_blank(*cutter->at) : *cutter->at == cutter->separator;
}

static void skip_padding(Cutter *cutter) {
    while (cutter->at < cutter->end && is_blank(*cutter->at) &&
           (cutter->separator == ' ' || !at_separator(cutter)))
        cutter->at++;
}

static Cell cut_separated(Cutter *cutter) {
    skip_padding(cutter);
    Cell cell = {cutter->at, 0};
    if (cutter->end - cutter->at > 2 && cell.text[0] == '"' && cell.text[2] == '"')
        cutter->at += 3; /* what is between may be a separator */
    while (cutter->at < cutter->end && !at_separator(cutter))
        cutter->at++;
    cell.length = (int)(cutter->at - cell.text);
    bool separated = cutter->at < cutter->end;
    cutter->at += separated;
    cutter->done = cutter->at == cutter->end && !(separated && cutter->sheet);
    while (cell.length > 0 && is_blank(cell.text[cell.length - 1]))
        cell.length--;
    if (cell.length >= 2 && cell.text[0] == '"' && cell.text[cell.length - 1] == '"')
        cell = (Cell){cell.text + 1, cell.length - 2};
    if (cell.length == 2 && cell.text[0] == '"' && cell.text[1] == '"')
        cell.length = 1;
    return cell;
}

static Cell cut(Cutter *cutter) {
    if (cutter->separator)
        return cut_separated(cutter);
    Cell cell = {cutter->at, 1};
    utf8_next(&cutter->at, cutter->end);
    cell.length = (int)(cutter->at - cell.text);
    cutter->done = cutter->at == cutter->end;
    return cell;
}

/* The cells in each line, if all have as many and none holds more than a glyph; else 0. */
static int even_width(Lines lines, char separator) {
    int width = 0;
    for (const Line *line = lines.first; line < lines.first + lines.count; line++) {
        int cells = 0;
        for (Cutter cutter = cutter_start(line, (Layout){separator, 0}); !cutter.done; cells++) {
            Cell cell = cut(&cutter);
            const char *at = cell.text, *end = at + cell.length;
            if (at < end && (utf8_next(&at, end), at < end))
                return 0;
        }
        if (width && cells != width)
            return 0;
        width = cells;
    }
    return width;
}

/* Rows of glyphs may begin alike by chance, but not with a quoted glyph and a separator. */
static bool is_quoted(const Line *line, char separator) {
    const char *text = line->text + indent_of(line), *end = line->text + line->length;
    Cutter cutter = {text, end, separator, false, false};
    Cell cell = cut(&cutter);
    const char *at = cell.text;
    return *text == '"' && cell.text > text && cell.length > 0 &&
           (utf8_next(&at, end), at == cell.text + cell.length);
}

static bool separates(char separator, Lines lines, const Tileset *tiles) {
    int holders = 0;
    for (const Line *line = lines.first; line < lines.first + lines.count; line++) {
        int indent = indent_of(line);
        holders += memchr(line->text + indent, separator, (size_t)(line->length - indent)) != NULL;
    }
    /* It has to be in most lines, so that a stray comma stays an unknown glyph. */
    if (2 * holders <= lines.count)
        return separator == '\t' && lines.first->whole_length && even_width(lines, '\t') > 2;
    if (tileset_by_glyph(tiles, (Glyph)separator) < 0)
        return true;
    /* Where it is a glyph too, it is told by the quotes that it then needs, or by standing between
     * all the cells of a file's rows. */
    const char quoted[] = {'"', separator, '"', '\0'};
    return even_width(lines, separator) > 1 &&
           (is_quoted(lines.first, separator) || strstr(lines.first->text, quoted) ||
            (lines.first->whole_length && lines.count > 1 && lines.first->text[0] != separator &&
             even_width(lines, separator) > 2));
}

Layout rows_layout(Lines lines, const Tileset *tiles) {
    Layout layout = {.indent = indent_of(lines.first)};
    bool spaced = true;
    for (const Line *line = lines.first; line < lines.first + lines.count; line++) {
        layout.indent = int_min(layout.indent, indent_of(line));
        spaced = spaced && is_spaced(line);
    }
    for (const char *separator = ",;\t"; *separator && !layout.separator; separator++)
        if (separates(*separator, lines, tiles))
            layout.separator = *separator;
    if (!layout.separator && (spaced || tiles->numbered))
        layout.separator = ' ';
    return layout;
}

/* The tile or UNKNOWN. `glyph` becomes the one that spells it, or 0 for a blank or a word. */
static int identify(Cell cell, const Tileset *tiles, Glyph *glyph) {
    *glyph = 0;
    if (cell.length == 0 || (cell.length == 1 && cell.text[0] == ' '))
        return tiles->numbered ? 0 : tiles->cased ? UNKNOWN : TILE_FLOOR;
    const char *at = cell.text;
    Glyph first = utf8_next(&at, cell.text + cell.length);
    if (at == cell.text + cell.length && !tiles->numbered) {
        *glyph = first;
        return tileset_by_glyph(tiles, first);
    }
    char word[NAME_SIZE + 1];
    snprintf(word, sizeof word, "%.*s", cell.length, cell.text);
    TileId tile = 0;
    return tileset_parse(tiles, word, &tile, &(Job){0}) ? tile : UNKNOWN;
}

RowSurvey rows_survey(const Line *line, Layout layout, const Tileset *tiles) {
    RowSurvey survey = {0};
    int filled = 0;
    for (Cutter cutter = cutter_start(line, layout); !cutter.done; survey.width++) {
        Glyph glyph = 0;
        Cell cell = cut(&cutter);
        int tile = identify(cell, tiles, &glyph);
        filled = cell.length ? survey.width + 1 : filled;
        survey.unknown += tile == UNKNOWN;
        survey.has_floor |= tile == TILE_FLOOR && glyph;
        survey.has_start |= tile >= 0 && tile != TILE_FREE && tiles->tiles[tile].start;
        if (survey.width > LIMIT_SIDE)
            break;
    }
    if (survey.unknown) /* a spreadsheet pads a title to the width of the rows */
        survey.width = filled;
    return survey;
}

static bool is_stock_glyph(const char *spelt, int length) {
    for (const StockTile *tile = STOCK_TILES; length == 1 && tile->name; tile++)
        if (tile->glyph == (Glyph)*spelt)
            return true;
    return false;
}

bool rows_fail_unknown(const char *spelt, int length, Point at, Job *job) {
    return job_fail(job,
                    "unknown glyph '%.*s' at " POINT_FORMAT
                    "; say what it is with --tile or --legend, or name another --kind%s",
                    int_min(length, 40), spelt, POINT_ARGS(at),
                    is_stock_glyph(spelt, length) ? "; `--legend stock` has a tile with that glyph"
                                                  : "");
}

/* A tile's first glyph in the input becomes its usual one; only others need keeping by cell. */
static void remember_spelling(Level *level, const Grid *grid, int cell, Glyph glyph,
                              TileMask *seen) {
    TileId id = grid->cells[cell];
    if (!glyph || id == TILE_FREE)
        return;
    if (!mask_has(*seen, id))
        level->tiles.tiles[id].glyph = glyph;
    *seen |= mask_of(id);
    Origin *origin = &level->origin;
    if (glyph == level->tiles.tiles[id].glyph)
        return;
    if (origin->glyphs.count < grid_area(grid)) {
        free(origin->glyphs.items);
        origin->glyphs.items = NEW(Glyph, grid_area(grid));
        origin->glyphs.count = origin->glyphs.capacity = grid_area(grid);
    }
    origin->glyphs.items[cell] = glyph;
}

typedef struct {
    const Reading *reading;
    Level *level;
    Layout layout;
    bool remember;
    TileMask seen;
    bool padded;
    int skipped; /* cells at the start of each row */
} RowReader;

static bool read_row(RowReader *reader, const Line *line, int y, Grid *grid) {
    const Reading *reading = reader->reading;
    RowPlace place = {line->number, 1, 1};
    int x = 0;
    Cutter cutter = cutter_start(line, reader->layout);
    for (int i = 0; i < reader->skipped && !cutter.done; i++)
        cut(&cutter);
    for (; !cutter.done && x < grid->width; x++) {
        Cell cell = cut(&cutter);
        Glyph glyph = 0;
        int tile = identify(cell, &reader->level->tiles, &glyph);
        int column = (int)(cell.text - line->text) + 1;
        if (tile == UNKNOWN) {
            rows_fail_unknown(cell.text, cell.length, (Point){x, y}, reading->job);
            return reading_fail_at(reading, line->number, column);
        }
        if (cell.length == 0)
            job_note(reading->job, "%s: empty cells are read as %s", reading->name,
                     tileset_name(&reader->level->tiles, (TileId)tile));
        place.column = x == 0 ? column : place.column;
        place.stride = x == 1 && cutter.separator ? column - place.column : place.stride;
        grid_set(grid, (Point){x, y}, (TileId)tile);
        if (reader->remember)
            remember_spelling(reader->level, grid, y * grid->width + x, glyph, &reader->seen);
    }
    if (line->length == 0 || strspn(line->text, ",; \t") >= (size_t)line->length)
        for (; x < grid->width && is_sheet_row(line, reader->layout.separator); x++)
            grid_set(grid, (Point){x, y}, reader->level->tiles.numbered ? 0 : TILE_FLOOR);
    if (x < grid->width && !reader->padded)
        job_note(reading->job, "%s:%d: warning: a short row (%d of %d tiles) is filled with %s",
                 reading->name, line->number, x, grid->width,
                 tileset_name(&reader->level->tiles, 0));
    reader->padded |= x < grid->width;
    if (reader->remember)
        VEC_PUSH(&reader->level->origin.rows, place);
    return true;
}

/* The columns from the first to the last that hold anything, and whether those two are all solid.
 */
typedef struct {
    int width, first, last;
    bool walled_left, walled_right;
} Extent;

static bool is_solid(Cell cell, const Tileset *tiles) {
    Glyph glyph = 0;
    int tile = identify(cell, tiles, &glyph);
    return tile >= 0 && tile != TILE_FREE && tiles->tiles[tile].solid;
}

static void extend(Extent *extent, const Line *line, Layout layout, const Tileset *tiles,
                   bool top) {
    int cells = 0, first = -1, last = -1;
    Cell ends[2] = {0};
    for (Cutter cutter = cutter_start(line, layout); !cutter.done; cells++) {
        Cell cell = cut(&cutter);
        if (cell.length && first < 0) {
            first = cells;
            ends[0] = cell;
        }
        if (cell.length) {
            last = cells;
            ends[1] = cell;
        }
    }
    bool sheet = is_sheet_row(line, layout.separator) && first >= 0;
    extent->width = int_max(extent->width, cells);
    extent->walled_left = sheet && (top || (extent->walled_left && first == extent->first)) &&
                          is_solid(ends[0], tiles);
    extent->walled_right = sheet && (top || (extent->walled_right && last == extent->last)) &&
                           is_solid(ends[1], tiles);
    extent->first = first;
    extent->last = last;
}

/* Empty columns beyond an unbroken wall are no floor that anyone meant: they come of a separator at
 * the end of each row, or of indenting with tabs. */
bool rows_read(const Reading *reading, Lines lines, Level *level, bool remember, Grid *grid) {
    RowReader reader = {.reading = reading,
                        .level = level,
                        .layout = rows_layout(lines, &level->tiles),
                        .remember = remember};
    Extent extent = {0};
    for (const Line *line = lines.first; line < lines.first + lines.count; line++) {
        extend(&extent, line, reader.layout, &level->tiles, line == lines.first);
        if (!level_check_size(extent.walled_right ? extent.last + 1 : extent.width, lines.count,
                              reading->job))
            return reading_fail_at(reading, line->number, 0);
    }
    reader.skipped = extent.walled_left && reader.layout.separator == '\t' ? extent.first : 0;
    int width = (extent.walled_right ? extent.last + 1 : extent.width) - reader.skipped;
    *grid = grid_new(width, lines.count, TILE_WALL);
    level->origin.rows.count = remember ? 0 : level->origin.rows.count;
    for (int y = 0; y < lines.count; y++) {
        if (!read_row(&reader, &lines.first[y], y, grid)) {
            grid_free(grid);
            return false;
        }
    }
    return true;
}

static void add_quoted(Glyph glyph, Text *out) {
    text_add(out, glyph == '"' ? "\"\"" : "\"");
    text_add_glyph(out, glyph);
    text_add_char(out, '"');
}

void rows_write_cell(const Level *level, const Grid *grid, int cell, char separator, Text *out) {
    TileId tile = grid->cells[cell];
    Glyph glyph = level_glyph(level, grid, cell);
    /* Once a comma is a glyph, only quotes show that the commas between cells are not. */
    bool quoted = separator == ',' && grid->width > 1 &&
                  (glyph == '"' || tileset_by_glyph(&level->tiles, ',') >= 0);
    if (level->tiles.numbered && tile != TILE_FREE && level->tiles.tiles[tile].number)
        text_printf(out, "%d", level->tiles.tiles[tile].number);
    else if (quoted)
        add_quoted(glyph, out);
    else
        text_add_glyph(out, glyph);
}

void rows_write_one(const Level *level, const Grid *grid, int y, char separator, Text *out) {
    if (!separator && level->tiles.numbered)
        separator = ' ';
    for (int x = 0; x < grid->width; x++) {
        if (x > 0 && separator)
            text_add_char(out, separator);
        rows_write_cell(level, grid, y * grid->width + x, separator, out);
    }
}

void rows_write(const Level *level, const Grid *grid, char separator, Text *out) {
    for (int y = 0; y < grid->height; y++) {
        rows_write_one(level, grid, y, separator, out);
        text_add_char(out, '\n');
    }
}
