/* A Tiled map of one layer, in warren's own art, with its tileset embedded. */
#include "src/base/file.h"
#include "src/formats/markup/id_list.h"
#include "src/formats/packing.h"
#include "src/formats/picture/picture.h"
#include "src/formats/tiled/tiled.h"
#include "src/header.h"

#include <string.h>
#include <unistd.h>
#include <zlib.h>

/* Past this, the layer is compressed, so that the file stays within the limit on inputs. */
enum { PLAIN_CELLS_MAX = 1 << 20 };

/* A PNG's signature and first chunk, after which ours has a chunk that vouches for the rest. */
enum { PNG_HEAD = 33, SEAL_TEXT = sizeof "Software\0warren 01234567" - 1, SEAL = SEAL_TEXT + 12 };

/* All that such a map holds. */
typedef struct {
    Plane plane;
    VEC(const char *) names; /* of the tiles in their order, and then of the free tile */
    const char *image, *header;
    bool xml;
} OwnMap;

static void add_data(const OwnMap *map, Text *out) {
    const Plane *plane = &map->plane;
    int count = plane->width * plane->height;
    if (count <= PLAIN_CELLS_MAX) {
        text_add(out, map->xml ? "<data encoding=\"csv\">\n" : "\"data\": [");
        id_list_format(plane->ids, count, plane->width, map->xml ? "" : " ", map->xml ? "\n" : " ",
                       out);
        text_add(out, map->xml ? "\n</data>\n" : "]");
        return;
    }
    Text plain = {0}, packed = {0};
    for (int cell = 0; cell < count; cell++)
        bytes_add_u32(&plain, plane->ids[cell]);
    pack_gzip(&plain, &packed);
    text_add(out, map->xml ? "<data encoding=\"base64\" compression=\"gzip\">"
                           : "\"encoding\": \"base64\", \"compression\": \"gzip\", \"data\": \"");
    base64_encode(&packed, out);
    text_add(out, map->xml ? "</data>\n" : "\"");
    text_free(&plain);
    text_free(&packed);
}

static void add_xml(const OwnMap *map, Text *out) {
    int width = map->plane.width, height = map->plane.height, count = map->names.count;
    text_printf(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<map version=\"1.8\" "
        "orientation=\"orthogonal\" renderorder=\"right-down\" width=\"%d\" height=\"%d\" "
        "tilewidth=\"%d\" tileheight=\"%d\" infinite=\"0\" nextlayerid=\"2\" nextobjectid=\"1\">\n",
        width, height, PICTURE_CELL, PICTURE_CELL);
    if (*map->header) {
        text_add(out, "<properties>\n<property name=\"" TILED_HEADER_PROPERTY
                      "\" type=\"string\" value=\"");
        text_add_xml(out, map->header);
        text_add(out, "\"/>\n</properties>\n");
    }
    text_printf(out,
                "<tileset firstgid=\"1\" name=\"warren\" tilewidth=\"%d\" tileheight=\"%d\" "
                "tilecount=\"%d\" columns=\"%d\">\n<image source=\"",
                PICTURE_CELL, PICTURE_CELL, count, count);
    text_add_xml(out, map->image);
    text_printf(out, "\" width=\"%d\" height=\"%d\"/>\n", count * PICTURE_CELL, PICTURE_CELL);
    for (int id = 0; id < count; id++) {
        text_printf(out, "<tile id=\"%d\" type=\"", id);
        text_add_xml(out, map->names.items[id]);
        text_add(out, "\"/>\n");
    }
    text_printf(
        out,
        "</tileset>\n<layer id=\"1\" name=\"level\" x=\"0\" y=\"0\" width=\"%d\" height=\"%d\" "
        "visible=\"1\" opacity=\"1\">\n",
        width, height);
    add_data(map, out);
    text_add(out, "</layer>\n</map>\n");
}

static void add_json(const OwnMap *map, Text *out) {
    int width = map->plane.width, height = map->plane.height, count = map->names.count;
    text_printf(
        out,
        "{\"version\": \"1.8\", \"orientation\": \"orthogonal\", \"renderorder\": \"right-down\", "
        "\"width\": %d, \"height\": %d, \"tilewidth\": %d, \"tileheight\": %d, \"infinite\": "
        "false, "
        "\"nextlayerid\": 2, \"nextobjectid\": 1, \"tilesets\": [{\"firstgid\": 1, \"name\": "
        "\"warren\", "
        "\"tilewidth\": %d, \"tileheight\": %d, \"tilecount\": %d, \"columns\": %d, \"image\": ",
        width, height, PICTURE_CELL, PICTURE_CELL, PICTURE_CELL, PICTURE_CELL, count, count);
    markup_add_string(out, map->image, false);
    text_printf(out, ", \"imagewidth\": %d, \"imageheight\": %d, \"tiles\": [",
                count * PICTURE_CELL, PICTURE_CELL);
    for (int id = 0; id < count; id++) {
        text_printf(out, "%s{\"id\": %d, \"type\": ", id ? ", " : "", id);
        markup_add_string(out, map->names.items[id], false);
        text_add_char(out, '}');
    }
    text_printf(out,
                "]}], \"layers\": [{\"id\": 1, \"name\": \"level\", \"type\": \"tilelayer\", "
                "\"x\": 0, \"y\": 0, "
                "\"width\": %d, \"height\": %d, \"visible\": true, \"opacity\": 1, ",
                width, height);
    add_data(map, out);
    text_add(out, "}]");
    if (*map->header) {
        text_add(out, ", \"properties\": [{\"name\": \"" TILED_HEADER_PROPERTY
                      "\", \"type\": \"string\", \"value\": ");
        markup_add_string(out, map->header, false);
        text_add(out, "}]");
    }
    text_add(out, ", \"type\": \"map\"}\n");
}

bool tiled_is_own(const Map *map) {
    const Node *tileset = node_first(map->node, "tilesets", "tileset");
    const Node *image = node_get(tileset, "image");
    if (map->layers.count != 1 || !map->layers.items[0].plane.ids || !image ||
        !string_is(node_string(tileset, "name"), "warren"))
        return false;
    OwnMap own = {.plane = map->layers.items[0].plane,
                  .image = node_is_xml(image) ? node_string(image, "source") : image->text,
                  .header = map->header ? map->header : "",
                  .xml = node_is_xml(image)};
    VEC_EACH (const Stamp, stamp, &map->sheets.items[0].stamps)
        VEC_PUSH(&own.names, stamp->labels.class);
    Text text = {0};
    (own.xml ? add_xml : add_json)(&own, &text);
    bool same = string_is(text.data, text_string(map->home->text));
    text_free(&text);
    VEC_FREE(&own.names);
    return same;
}

static void add_big_endian(Text *out, uLong value) {
    for (int shift = 24; shift >= 0; shift -= 8)
        text_add_char(out, (char)(value >> shift));
}

/* Adds the PNG `head` and `rest` with the seal between them, which any repainting breaks. */
static void add_sealed(const char *head, const char *rest, size_t length, Text *out) {
    text_add_bytes(out, head, PNG_HEAD);
    add_big_endian(out, SEAL_TEXT);
    text_add_bytes(out, "tEXtSoftware", sizeof "tEXtSoftware");
    text_printf(out, "warren %08lx", crc32(0, (const Bytef *)rest, (uInt)length));
    add_big_endian(out, crc32(0, (const Bytef *)out->data + PNG_HEAD + 4, SEAL_TEXT + 4));
    text_add_bytes(out, rest, length);
}

static bool same_bytes(const Text *a, const Text *b) {
    return a->length == b->length && memcmp(text_string(a), text_string(b), a->length) == 0;
}

/* Earlier releases wrote the `plain` image, with no seal. */
static bool may_replace(const char *path, const Text *plain) {
    Text old = {0}, sealed = {0};
    if (file_read_regular(path, &old, &(Job){0}) && old.length > PNG_HEAD + SEAL)
        add_sealed(old.data, old.data + PNG_HEAD + SEAL, old.length - PNG_HEAD - SEAL, &sealed);
    bool ours = access(path, F_OK) != 0 ||
                (old.length && (same_bytes(&old, &sealed) || same_bytes(&old, plain)));
    text_free(&old);
    text_free(&sealed);
    return ours;
}

/* Writes the tileset's image beside the map, under a name that no other picture has. */
static bool write_image(const Writing *writing, char **image) {
    const char *name = path_name(writing->path), *dot = strrchr(name, '.');
    int stem = (int)(dot ? (size_t)(dot - name) : strlen(name));
    Text plain = {0}, sealed = {0};
    bool written = png_write_tileset(writing->level, &plain, writing->job);
    *image = string_printf("%.*s-tiles.png", stem, name);
    char *path = path_beside(writing->path, *image);
    for (int number = 2; written && !may_replace(path, &plain); number++) {
        job_note(writing->job,
                 "%s is not as warren wrote it, so it is left alone, and the tileset's "
                 "image gets another name",
                 path);
        free(*image);
        free(path);
        *image = string_printf("%.*s-tiles-%d.png", stem, name, number);
        path = path_beside(writing->path, *image);
    }
    if (written)
        add_sealed(plain.data, plain.data + PNG_HEAD, plain.length - PNG_HEAD, &sealed);
    written = written && file_write(path, &sealed, writing->job);
    free(path);
    text_free(&plain);
    text_free(&sealed);
    return written;
}

bool tiled_write_own(const Writing *writing, bool xml) {
    const Level *level = writing->level;
    char *image = NULL;
    if (!writing->path || file_is_stream(writing->path)) {
        job_note(writing->job, "the tileset's image is written only with -o FILE");
    } else if (!write_image(writing, &image)) {
        free(image);
        return false;
    }
    Text header = {0};
    header_format_meaning(level, writing->path, &header);
    OwnMap map = {.plane = {{0, 0},
                            level->map.width,
                            level->map.height,
                            NEW(uint32_t, grid_area(&level->map))},
                  .image = image ? image : "warren-tiles.png",
                  .header = text_string(&header),
                  .xml = xml};
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        map.plane.ids[cell] = 1U + (uint32_t)int_min(level->map.cells[cell], level->tiles.count);
    for (int id = 0; id <= level->tiles.count; id++)
        VEC_PUSH(&map.names,
                 tileset_name(&level->tiles, id < level->tiles.count ? (TileId)id : TILE_FREE));
    (xml ? add_xml : add_json)(&map, writing->out);
    VEC_FREE(&map.names);
    free(map.plane.ids);
    text_free(&header);
    free(image);
    return true;
}
