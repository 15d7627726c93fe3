/* A CSV of numbers, as Tiled exports a layer: a map of one layer, which a legend's `value` lines
 * give its meaning. */
#include "src/formats/layered/import.h"
#include "src/formats/markup/splice.h"

#include <stdio.h>
#include <string.h>

/* Numbers may be negative, so a cell's id is this much more. Larger ones are Tiled's flipped ids.
 */
enum { BIAS = 1 << 27, TITLE_LINES_MAX = 64, LINES_TRIED = 1 << 8 };

typedef struct {
    const char *start, *end; /* its digits; where they would go, in an empty one */
    uint32_t id;
} Field;

typedef VEC(Field) FieldList;

static const char *line_end(const char *at) {
    return at + strcspn(at, "\r\n\x1A");
}

static const char *next_line(const char *at) {
    at = line_end(at);
    return at + (*at != '\0') + (at[0] == '\r' && at[1] == '\n');
}

static const char *scan_field(const char *at, const char *padding, Field *field) {
    at += strspn(at, padding);
    *field = (Field){at, at, 0};
    const char *digits = at + (*at == '-');
    size_t count = strspn(digits, "0123456789");
    if (count == 0 || count > 10)
        return at;
    long long number = strtoll(at, NULL, 10);
    field->id = (uint32_t)((llabs(number) < BIAS ? number : number & (BIAS - 1)) + BIAS);
    field->end = digits + count;
    if (string_starts(field->end, ".0")) /* as spreadsheets and scripts write whole numbers */
        field->end += 1 + strspn(field->end + 1, "0");
    return field->end + strspn(field->end, padding);
}

/* How many numbers a line has, or -1 if it has anything else. */
static int scan_line(const char *at, FieldList *fields) {
    const char *end = line_end(at);
    char separator = at[strcspn(at, ",;\t\r\n")];
    bool spaced = !separator || !strchr(",;\t", separator);
    int numbers = 0;
    fields->count = 0;
    for (Field field; fields->count <= LIMIT_SIDE + 1; at += !spaced) {
        at = scan_field(at, separator == '\t' ? " \"" : " \t\"", &field);
        VEC_PUSH(fields, field);
        numbers += field.id != 0;
        if (at >= end || (spaced ? !field.id : *at != separator))
            return at >= end ? numbers : -1;
    }
    return numbers;
}

/* Such a line is a row with a slip in it, which must not pass for a title and be dropped. */
static bool is_mostly_numbers(const char *at) {
    int numbers = 0, cells = 0;
    for (const char *end = line_end(at); at < end; at += strcspn(at, ",;\t\r\n\x1A") + 1) {
        Field field;
        const char *after = scan_field(at, " \"", &field);
        numbers += field.id && (after >= end || strchr(",;\t", *after));
        cells += field.id || (after < end && !strchr(",;\t", *after));
    }
    return 2 * numbers > cells && cells > 2;
}

/* The first line of numbers, past any title; or NULL. */
static const char *first_row(const Text *text, FieldList *fields) {
    const char *at = text_string(text);
    at += string_starts(at, "\xEF\xBB\xBF") ? 3 : 0;
    for (int i = 0; *at && i < TITLE_LINES_MAX; i++, at = next_line(at))
        if ((scan_line(at, fields) > 0 && fields->count > 1) || is_mostly_numbers(at))
            return at;
    return NULL;
}

/* A title may be above a grid of numbers, but rows of glyphs may not be under one. */
static bool recognise(const Reading *reading) {
    FieldList fields = {0};
    const char *first = first_row(reading->text, &fields);
    int rows = 0, others = 0;
    for (const char *at = first; at && *at && rows + others < LINES_TRIED; at = next_line(at)) {
        int numbers = scan_line(at, &fields);
        rows += numbers > 0;
        others += numbers < 0;
    }
    for (const char *at = text_string(reading->text); first && at < first && rows < 2;
         at = next_line(at))
        others += scan_line(at, &fields) < 0;
    VEC_FREE(&fields);
    return rows > 2 * others;
}

/* The rows run to the last line that has a number. Tiled's own text ends each but that with a
 * comma. */
static bool measure(const Document *document, const char *first, Plane *size, Job *job) {
    FieldList fields = {0};
    int rows = 0, last_width = 0, widest_in_use = 0, numbers = 0;
    for (const char *at = first; *at && numbers >= 0; at = next_line(at)) {
        numbers = scan_line(at, &fields);
        if (numbers < 0) {
            const char *bad = fields.items[fields.count - 1].start;
            job_set_error(job, "'%.*s' is not a whole number",
                          (int)strnlen(bad, strcspn(bad, ",;\t\r\n") % 40), bad);
            document_fail_at(document, bad, job);
        }
        rows += numbers > 0 || fields.count > 1;
        if (numbers <= 0)
            continue;
        size->height = rows;
        size->width = int_max(size->width, last_width = fields.count);
        widest_in_use = int_max(widest_in_use, fields.count - !fields.items[fields.count - 1].id);
        size->corner.x += fields.count - numbers > !fields.items[fields.count - 1].id;
    }
    if (last_width == widest_in_use || !size->corner.x)
        size->width = widest_in_use;
    VEC_FREE(&fields);
    return numbers >= 0;
}

/* Steps `*at` past the next row. */
static void take_row(const char **at, FieldList *fields) {
    for (bool found = false; !found && **at; *at = next_line(*at))
        found = scan_line(*at, fields) > 0 || fields->count > 1;
}

static bool read_map(Document *document, Map *map, Job *job) {
    *map = (Map){.home = document, .cell = {1, 1}, .has_values = true, .empty_is_floor = true};
    VEC_PUSH(&map->sheets, (Sheet){.first = BIAS, .plain.labels = NO_LABELS});
    Layer *layer = map_add_layer(map, LAYER_VALUES, NULL, -1);
    layer->sheet = 0;
    FieldList fields = {0};
    Plane size = {0};
    const char *at = first_row(document->text, &fields);
    bool read = (!at || measure(document, at, &size, job)) &&
                map_add_plane(map, layer, (Point){0}, size.width, size.height, job);
    for (int y = 0; read && y < size.height; y++) {
        const char *line = at;
        take_row(&at, &fields);
        for (int x = 0; x < size.width && x < fields.count; x++)
            layer->plane.ids[y * size.width + x] = fields.items[x].id;
        if (fields.count < size.width) {
            job_set_error(job, "row %d has %d numbers, and another has %d", y + 1, fields.count,
                          size.width);
            read = document_fail_at(document, line, job);
        }
    }
    map->size = (Vector){size.width, size.height};
    VEC_FREE(&fields);
    return read;
}

static void change_cells(const Rewrite *rewrite, Splices *splices) {
    const Layer *layer = &rewrite->draft->layers.items[0];
    FieldList fields = {0};
    const char *at = first_row(rewrite->map->home->text, &fields);
    for (int y = 0; y < layer->plane.height; y++) {
        take_row(&at, &fields);
        for (int x = 0; x < layer->plane.width && x < fields.count; x++) {
            uint32_t id = plane_get(&layer->plane, (Point){x, y});
            char digits[16] = "";
            if (id)
                snprintf(digits, sizeof digits, "%d", map_number(rewrite->draft, layer, id));
            if (id != fields.items[x].id)
                splice_bytes(splices, fields.items[x].start, fields.items[x].end, digits);
        }
    }
    VEC_FREE(&fields);
}

static void add_rows(const Map *draft, Text *text) {
    const Layer *layer = &draft->layers.items[0];
    for (int cell = 0; cell < layer->plane.width * layer->plane.height; cell++) {
        if (layer->plane.ids[cell])
            text_printf(text, "%d", map_number(draft, layer, layer->plane.ids[cell]));
        text_add_char(text, (cell + 1) % layer->plane.width ? ',' : '\n');
    }
}

static bool rewrite_numbers(const Rewrite *rewrite) {
    const Document *home = rewrite->map->home;
    Job *job = rewrite->writing->job;
    Text text = {0};
    Splices splices = {0};
    if (rewrite->afresh) {
        add_rows(rewrite->draft, &text);
    } else {
        change_cells(rewrite, &splices);
        splices_apply(&splices, home->text, &text);
    }
    Original *changed = original_new(&text);
    Map again;
    bool written = rewrite_check(
        rewrite, read_map(document_of_text(home->path, changed, job), &again, job) ? &again : NULL);
    if (written)
        document_encode(home, &text, rewrite->writing->out);
    map_free(&again);
    original_release(changed);
    text_free(&text);
    return written;
}

/* Digits may also be the glyphs of a plain grid, or the numbers of rooms. */
static bool is_plain_grid(Reading *reading, bool *failed) {
    if (legend_speaks_of(&reading->legend, BY_VALUE))
        return false;
    *failed = !reading_open(reading, NULL, NULL);
    if (*failed)
        return false;
    Level blank = reading_take_blank(reading);
    bool plain = blank.tiles.numbered;
    for (Glyph digit = '0'; digit <= '9'; digit++)
        plain |= tileset_by_glyph(&blank.tiles, digit) >= 0;
    level_free(&blank);
    return plain;
}

static bool read_numbers(Reading *reading) {
    bool failed = false;
    if (is_plain_grid(reading, &failed)) {
        reading->format = GRID_FORMAT.name;
        return GRID_FORMAT.read(reading);
    }
    Document *document =
        failed ? NULL : document_of_text(reading->name, reading_original(reading), reading->job);
    Map map = {0};
    if (document && read_map(document, &map, reading->job))
        return import_read(reading, &map, rewrite_numbers);
    map_free(&map);
    return false;
}

static bool write_numbers(const Writing *writing) {
    if (string_is(writing->level->origin.format, NUMBERS_FORMAT.name))
        return import_write_like(writing, writing->level);
    return job_fail(
        writing->job,
        "numbers are written as a file of yours has them: name one with `--template map.csv`");
}

const Format NUMBERS_FORMAT = {.name = "numbers",
                               .extension = "numbers",
                               .recognise = recognise,
                               .read = read_numbers,
                               .write = write_numbers,
                               .write_back = import_write_back,
                               .write_like = import_write_like};
