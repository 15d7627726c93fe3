#include "src/formats/json.h"

#include "src/formats/account_json.h"
#include "src/formats/decode.h"
#include "src/formats/format.h"
#include "src/formats/rows.h"
#include "src/header.h"

#include <string.h>

void json_add_shape(json_t *object, const Level *level) {
    json_object_set_new(object, "kind", json_string(level->schema->name));
    json_object_set_new(object, "width", json_integer(level->map.width));
    json_object_set_new(object, "height", json_integer(level->map.height));
}

void json_add_route(json_t *object, const Route *route) {
    bool won = route && route->winnable;
    json_t *legs = won ? json_array() : json_null();
    for (int leg = 0; won && leg < route->leg_count; leg++)
        json_array_append_new(legs, json_integer(route->legs[leg]));
    json_object_set_new(object, "route", won ? json_integer(route->steps) : json_null());
    json_object_set_new(object, "legs", legs);
    json_object_set_new(object, "solution", won ? json_string(route->moves) : json_null());
}

json_t *json_point(Point point) {
    return json_pack("[ii]", POINT_ARGS(point));
}

json_t *json_points(const PointList *points) {
    json_t *array = json_array();
    VEC_EACH (const Point, point, points)
        json_array_append_new(array, json_point(*point));
    return array;
}

static json_t *row_value(const Level *level, int y) {
    Text text = {0};
    json_t *row = level->tiles.numbered ? json_array() : NULL;
    for (int x = 0; row && x < level->map.width; x++) {
        TileId tile = grid_get(&level->map, (Point){x, y});
        json_array_append_new(
            row, tile == TILE_FREE ? json_null() : json_integer(level->tiles.tiles[tile].number));
    }
    if (!row) {
        rows_write_one(level, &level->map, y, '\0', &text);
        row = json_string(text_string(&text));
    }
    text_free(&text);
    return row;
}

static bool write_json(const Writing *writing) {
    const Level *level = writing->level;
    json_t *object = json_pack("{ss}", "status", "ok"), *rows = json_array();
    json_add_shape(object, level);
    json_object_set_new(object, "seed",
                        level->has_seed ? json_integer((json_int_t)level->seed) : json_null());
    for (int y = 0; y < level->map.height; y++)
        json_array_append_new(rows, row_value(level, y));
    json_object_set_new(object, "rows", rows);
    json_add_route(object, writing->annotations->route);
    json_add_account(object, writing->annotations->account);
    if (writing->annotations->optimised)
        json_object_set_new(object, "proved", json_boolean(writing->annotations->proved));
    if (level->schema->describe)
        level->schema->describe(level, object);
    Text header = {0};
    header_format_tiles(level, writing->path, &header);
    if (header.length)
        json_object_set_new(object, "header", json_text(header.data));
    text_free(&header);
    encode_json(object, writing->out);
    return true;
}

/* Adds a row, a string or an array of cells, as a line of a plain grid. */
static bool spell_row(json_t *row, Text *text) {
    if (json_is_string(row))
        text_add(text, json_string_value(row));
    for (size_t x = 0; x < json_array_size(row); x++) {
        json_t *cell = json_array_get(row, x);
        if (json_is_integer(cell))
            text_printf(text, "%" JSON_INTEGER_FORMAT " ", json_integer_value(cell));
        else if (json_is_string(cell) || json_is_null(cell))
            text_printf(text, "%s\t", json_is_null(cell) ? "?" : json_string_value(cell));
        else
            return false;
    }
    text_add_char(text, '\0');
    return json_string_length(row) > 0 || json_array_size(row) > 0;
}

static bool read_rows(Reading *reading, json_t *rows, Level *level) {
    int count = (int)json_array_size(rows);
    Text text = {0};
    LineList lines = {0};
    bool read = level_check_size(1, count, reading->job);
    for (int y = 0; read && y < count; y++)
        read =
            spell_row(json_array_get(rows, (size_t)y), &text) ||
            job_fail(reading->job, "row %d is not a string of glyphs or an array of cells", y + 1);
    const char *row = text.data;
    for (int y = 0; read && y < count; y++, row += strlen(row) + 1)
        read = lines_add(&lines, row, (int)strlen(row), 0, reading->job) &&
               (lines.count > y || job_fail(reading->job, "row %d is blank", y + 1));
    Grid map = {0};
    read = read && rows_read(reading, (Lines){lines.items, lines.count}, level, true, &map);
    if (read)
        reading_set_map(level, map);
    level->origin.rows.count = 0;
    VEC_FREE(&lines);
    text_free(&text);
    return read;
}

static bool agrees(json_t *document, const char *member, int actual, Job *job) {
    json_t *claimed = json_object_get(document, member);
    return !claimed || (json_is_number(claimed) && json_number_value(claimed) == actual) ||
           job_fail(job, "\"%s\" should be the number %d, to agree with the rows", member, actual);
}

static bool read_document(Reading *reading, json_t *document) {
    json_t *rows = json_is_array(document) ? document : json_object_get(document, "rows");
    json_t *first = json_array_get(rows, 0);
    if (!json_is_string(first) && !json_is_array(first))
        return job_fail(reading->job,
                        "this JSON is not a level: it has no \"rows\" of tiles, and is "
                        "neither a Tiled map nor an LDtk project");
    Level *level = reading_open(reading, json_string_value(json_object_get(document, "kind")),
                                json_string_value(json_object_get(document, "header")));
    if (!level || !read_rows(reading, rows, level))
        return false;
    json_t *seed = json_object_get(document, "seed");
    level->has_seed = json_is_integer(seed) && json_integer_value(seed) >= 0;
    level->seed = level->has_seed ? (uint64_t)json_integer_value(seed) : 0;
    return agrees(document, "width", level->map.width, reading->job) &&
           agrees(document, "height", level->map.height, reading->job);
}

static bool read_json(Reading *reading) {
    bool read = read_document(reading, json_array_get(reading->documents, 0));
    while (read && reading->parsed < reading->text->length) {
        json_t *document = decode_json(reading->text, &reading->parsed, reading->job);
        read = document && read_document(reading, document);
        json_decref(document);
    }
    return read;
}

static bool recognise(const Reading *reading) {
    return reading->documents != NULL;
}

const Format JSON_FORMAT = {.name = "json",
                            .extension = "json",
                            .shows_route = true,
                            .separator = "",
                            .recognise = recognise,
                            .read = read_json,
                            .write = write_json};
