#include "src/formats/tiled/tiled.h"

#include <string.h>

static bool recognise_tmx(const Reading *reading) {
    Text head = {0};
    markup_peek(reading->bytes, &head);
    const char *text = text_string(&head);
    bool is_xml = string_starts(text, "<?xml") || string_starts(text, "<!") ||
                  string_starts(text, "<tileset") || string_starts(text, "<svg") ||
                  (string_starts(text, "<map") && strchr(" \t\r\n>", text[4]));
    text_free(&head);
    return is_xml;
}

static bool recognise_tmj(const Reading *reading) {
    return markup_has_member(reading->bytes, (const char *[]){"layers", "tilesets", NULL});
}

static bool read_tiled(Reading *reading) {
    Document *document = document_parse(reading->name, reading_original(reading), reading->job);
    Map map = {0};
    if (document && tiled_read(document, &map, reading->job))
        return import_read(reading, &map, tiled_rewrite);
    map_free(&map);
    return false;
}

static bool write_tmx(const Writing *writing) {
    return tiled_write_own(writing, true);
}

static bool write_tmj(const Writing *writing) {
    return tiled_write_own(writing, false);
}

/* A map that only warren has touched can take any change, by being written anew. */
static bool write_back(const Writing *writing) {
    const Import *import = import_of(writing->level);
    if (tiled_is_own(&import->map) && !import_is_unchanged(import, writing->level))
        return tiled_write_own(writing, node_is_xml(import->map.node));
    return import_write_back(writing);
}

const Format TMX_FORMAT = {.name = "tmx",
                           .extension = "tmx",
                           .verbatim = true,
                           .recognise = recognise_tmx,
                           .read = read_tiled,
                           .write = write_tmx,
                           .write_back = write_back,
                           .write_like = import_write_like};
const Format TMJ_FORMAT = {.name = "tmj",
                           .extension = "tmj",
                           .verbatim = true,
                           .recognise = recognise_tmj,
                           .read = read_tiled,
                           .write = write_tmj,
                           .write_back = write_back,
                           .write_like = import_write_like};
