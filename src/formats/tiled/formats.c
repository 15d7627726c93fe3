#include "src/formats/decode.h"
#include "src/formats/tiled/tiled.h"

#include <string.h>

static bool recognise_tmx(const Reading *reading) {
    const char *text = text_string(reading->text);
    text += strspn(text, " \t\n");
    return string_starts(text, "<?xml") || string_starts(text, "<!") ||
           string_starts(text, "<tileset") || string_starts(text, "<svg") ||
           (string_starts(text, "<map") && strchr(" \t\n>", text[4]));
}

static bool read_tmx(Reading *reading) {
    json_t *map = tiled_parse_xml(reading->text, reading->job);
    const char *root = tiled_string(map, "element");
    bool read =
        map && (string_is(root, "map")
                    ? tiled_read(reading, map)
                    : job_fail(reading->job, "this XML is a <%.40s>, not a Tiled <map>", root));
    json_decref(map);
    return read;
}

static bool write_tmx(const Writing *writing) {
    json_t *map = tiled_build(writing);
    if (!map)
        return false;
    text_add(writing->out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    tiled_write_xml("map", map, writing->out);
    return true;
}

static bool recognise_tmj(const Reading *reading) {
    json_t *map = json_array_get(reading->documents, 0);
    return json_object_get(map, "layers") || json_object_get(map, "tilesets");
}

static bool read_tmj(Reading *reading) {
    return tiled_read(reading, json_array_get(reading->documents, 0));
}

static bool write_tmj(const Writing *writing) {
    json_t *map = tiled_build(writing);
    if (!map)
        return false;
    json_object_set_new(map, "type", json_string("map"));
    encode_json(map, writing->out);
    return true;
}

const Format TMX_FORMAT = {.name = "tmx",
                           .extension = "tmx",
                           .recognise = recognise_tmx,
                           .read = read_tmx,
                           .write = write_tmx};
const Format TMJ_FORMAT = {.name = "tmj",
                           .extension = "tmj",
                           .recognise = recognise_tmj,
                           .read = read_tmj,
                           .write = write_tmj};
