/* Builds a Tiled map of one layer, with its tileset embedded. */
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/formats/packing.h"
#include "src/formats/picture/picture.h"
#include "src/formats/tiled/tiled.h"
#include "src/header.h"

#include <string.h>

/* Past this, the layer is compressed, so that the file stays within the limit on inputs. */
enum { PLAIN_CELLS_MAX = 1 << 20 };

/* The tileset has the level's tiles in their order, and then the free tile. */
static uint32_t gid_of(const Level *level, int cell) {
    TileId tile = level->map.cells[cell];
    return 1U + (tile == TILE_FREE ? (uint32_t)level->tiles.count : tile);
}

static void add_packed_data(const Level *level, json_t *layer) {
    Text plain = {0}, packed = {0}, digits = {0};
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        bytes_add_u32(&plain, gid_of(level, cell));
    pack_gzip(&plain, &packed);
    base64_encode(&packed, &digits);
    json_object_update_new(layer, json_pack("{ssssss}", "encoding", "base64", "compression", "gzip",
                                            "data", digits.data));
    text_free(&plain);
    text_free(&packed);
    text_free(&digits);
}

static json_t *build_layer(const Level *level) {
    json_t *layer = json_pack("{sisssssisisisisbsi}", "id", 1, "name", "level", "type", "tilelayer",
                              "x", 0, "y", 0, "width", level->map.width, "height",
                              level->map.height, "visible", true, "opacity", 1);
    if (grid_area(&level->map) > PLAIN_CELLS_MAX) {
        add_packed_data(level, layer);
        return layer;
    }
    json_t *data = json_array();
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        json_array_append_new(data, json_integer(gid_of(level, cell)));
    json_object_set_new(layer, "data", data);
    return layer;
}

static json_t *build_tileset(const Level *level, const char *image) {
    int count = level->tiles.count + 1;
    json_t *tiles = json_array();
    for (int id = 0; id < count; id++)
        json_array_append_new(
            tiles, json_pack("{siss}", "id", id, "type",
                             tileset_name(&level->tiles, id < count - 1 ? (TileId)id : TILE_FREE)));
    return json_pack("{sisssisisisisosisiso}", "firstgid", 1, "name", "warren", "tilewidth",
                     PICTURE_CELL, "tileheight", PICTURE_CELL, "tilecount", count, "columns", count,
                     "image", json_text(image), "imagewidth", count * PICTURE_CELL, "imageheight",
                     PICTURE_CELL, "tiles", tiles);
}

static bool write_image(const Writing *writing, const char *image) {
    if (!writing->path) {
        job_note(writing->job, "the tileset's image is written only with -o FILE");
        return true;
    }
    Text bytes = {0};
    char *path = path_beside(writing->path, image);
    bool written = png_write_tileset(writing->level, &bytes, writing->job) &&
                   file_write(path, &bytes, writing->job);
    free(path);
    text_free(&bytes);
    return written;
}

json_t *tiled_build(const Writing *writing) {
    const Level *level = writing->level;
    const char *name = writing->path ? path_name(writing->path) : "warren";
    const char *dot = strrchr(name, '.');
    char *image =
        string_printf("%.*s-tiles.png", (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    json_t *map = NULL;
    if (write_image(writing, image))
        map = json_pack("{sssssssisisisisbsisis[o]s[o]}", "version", "1.8", "orientation",
                        "orthogonal", "renderorder", "right-down", "width", level->map.width,
                        "height", level->map.height, "tilewidth", PICTURE_CELL, "tileheight",
                        PICTURE_CELL, "infinite", false, "nextlayerid", 2, "nextobjectid", 1,
                        "tilesets", build_tileset(level, image), "layers", build_layer(level));
    Text header = {0};
    header_format_meaning(level, writing->path, &header);
    if (map && header.length)
        json_object_set_new(map, "properties",
                            json_pack("[{ssssso}]", "name", TILED_HEADER_PROPERTY, "type", "string",
                                      "value", json_text(header.data)));
    text_free(&header);
    free(image);
    return map;
}
