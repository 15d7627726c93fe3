/* Tilesets, embedded or in files of their own: what each tile is called, where it collides, and
 * which terrain it shows. */
#include "src/base/file.h"
#include "src/formats/tiled/reader.h"

#include <limits.h>
#include <string.h>

static Vector pivot_of(const char *alignment, bool isometric) {
    if (!*alignment || string_is(alignment, "unspecified"))
        return (Vector){isometric ? 0.5 : 0, 1};
    return (Vector){strstr(alignment, "left")    ? 0
                    : strstr(alignment, "right") ? 1
                                                 : 0.5,
                    strstr(alignment, "top")      ? 0
                    : strstr(alignment, "bottom") ? 1
                                                  : 0.5};
}

/* In a collection of images, each tile has a size of its own, or is cut from its image. */
static Vector size_of(const Node *tile, Vector usual) {
    const Node *image = node_get(tile, "image");
    const Vector sizes[] = {{node_number(tile, "width"), node_number(tile, "height")},
                            {node_number(image, "width"), node_number(image, "height")},
                            {node_number(tile, "imagewidth"), node_number(tile, "imageheight")}};
    for (int i = 0; i < LENGTH(sizes); i++)
        if (sizes[i].x > 0 && sizes[i].y > 0)
            return sizes[i];
    return usual;
}

static void read_collision(TiledReader *reader, const Node *group, Stamp *stamp) {
    Map *map = reader->map;
    int count = 0;
    NODE_EACH (object, group, "objects", "object")
        count++;
    Shape *shapes = ARENA_NEW(&map->arena, Shape, count);
    stamp->collision.items = shapes;
    NODE_EACH (object, group, "objects", "object") {
        Transform place = transform_turning(node_number(object, "rotation"));
        place.origin = (Vector){node_number(object, "x"), node_number(object, "y")};
        stamp->collision.count +=
            tiled_read_shape(&map->arena, object, NULL, place, &shapes[stamp->collision.count]);
    }
    if (!stamp->collision.count)
        return;
    stamp->solid_share = shapes_share(stamp->collision, stamp->size);
    if (map->isometric) /* what counts is the diamond that it stands on */
        stamp->solid_share *=
            stamp->size.x * stamp->size.y / (reader->tile_width * map->cell.y / 2);
}

/* Before version 1.5, a tile named the terrains at its corners, from 0, in reading order. */
static void read_terrain(Map *map, const Node *terrain, uint32_t id) {
    static const int PLACES[] = {7, 1, 5, 3};
    WangTile tile = {.id = id, .set = -map->sheets.count - 1};
    const char *at = node_number_text(terrain);
    for (int i = 0; i < LENGTH(PLACES); i++) {
        double number = -1;
        at += strspn(at, " \t\r\n");
        decimal_scan(&at, &number);
        at += *at == ',';
        tile.colours[PLACES[i]] = (uint8_t)int_clamp(cell_of(number) + 1, 0, UINT8_MAX);
    }
    VEC_PUSH(&map->wang, tile);
}

static void read_wang_sets(Map *map, const Node *tileset, uint32_t first) {
    NODE_EACH (set, tileset, "wangsets", "wangset") {
        int number = map->wang.count;
        NODE_EACH (node, set, "wangtiles", "wangtile") {
            double colours[WANG_PLACES];
            WangTile tile = {.id = first + (uint32_t)node_int(node, "tileid"), .set = number};
            if (node_numbers(node_get(node, "wangid"), colours, WANG_PLACES) < WANG_PLACES)
                continue;
            for (int i = 0; i < WANG_PLACES; i++)
                tile.colours[i] = (uint8_t)int_clamp(cell_of(colours[i]), 0, UINT8_MAX);
            VEC_PUSH(&map->wang, tile);
        }
    }
}

static uint32_t id_in_key(const char *key) {
    double id = 0;
    decimal_scan(&key, &id);
    return (uint32_t)cell_of(id);
}

static void read_tile(TiledReader *reader, Sheet *sheet, const Node *tile, uint32_t id) {
    Stamp stamp = sheet->plain;
    stamp.id = id;
    stamp.labels = tiled_labels(reader, tile, false);
    stamp.size = size_of(tile, stamp.size);
    tiled_add_class_defaults(reader, &stamp.labels);
    read_collision(reader, node_get(tile, "objectgroup"), &stamp);
    if (node_get(tile, "terrain"))
        read_terrain(reader->map, node_get(tile, "terrain"), sheet->first + id);
    VEC_PUSH(&sheet->stamps, stamp);
    reader->map->arena.taken += 2 * sizeof stamp;
    reader->failed = reader->failed || !arena_within_budget(&reader->map->arena, reader->job);
}

/* Before version 1.2, JSON had the tiles by their ids, and their properties apart from them. */
static void read_old_tiles(TiledReader *reader, Sheet *sheet, const Node *tileset) {
    const Node *tiles = node_get(tileset, "tiles");
    NODE_CHILDREN (tile, tiles && tiles->kind == NODE_OBJECT ? tiles : NULL)
        read_tile(reader, sheet, tile, id_in_key(tile->name));
    sheet_finish(sheet);
    Sheet known = *sheet;
    NODE_CHILDREN (properties, node_get(tileset, "tileproperties")) {
        uint32_t id = id_in_key(properties->name ? properties->name : "");
        known.stamps.items = sheet->stamps.items;
        Stamp *stamp = sheet_find(&known, id);
        if (!stamp) {
            VEC_PUSH(&sheet->stamps, sheet->plain);
            stamp = &sheet->stamps.items[sheet->stamps.count - 1];
            stamp->id = id;
        }
        PropertyList list = {0};
        tiled_add_properties(properties, &list);
        labels_take(&reader->map->arena, &stamp->labels, &list);
    }
}

static void add_sheet(TiledReader *reader, const Node *tileset, uint32_t first) {
    Map *map = reader->map;
    const Node *offset = node_get(tileset, "tileoffset");
    Vector size = {node_number(tileset, "tilewidth"), node_number(tileset, "tileheight")};
    bool fits_cell =
        size.x <= 0 || size.y <= 0 || string_is(node_string(tileset, "tilerendersize"), "grid");
    Sheet sheet = {.first = first,
                   .plain = {.labels = NO_LABELS,
                             .size = size.x > 0 && size.y > 0
                                         ? size
                                         : (Vector){reader->tile_width, map->cell.y},
                             .offset = {node_number(offset, "x"), node_number(offset, "y")},
                             .fits_cell = fits_cell}};
    NODE_EACH (tile, tileset, "tiles", "tile")
        if (!reader->failed)
            read_tile(reader, &sheet, tile, (uint32_t)node_int(tile, "id"));
    read_old_tiles(reader, &sheet, tileset);
    sheet_finish(&sheet);
    read_wang_sets(map, tileset, first);
    VEC_PUSH(&map->sheets, sheet);
}

/* A tileset that only a template uses gets ids past those that a map would have. */
int tiled_read_tileset(TiledReader *reader, const Document *from, const Node *reference,
                       uint32_t first) {
    enum { SPARE_IDS = 1 << 27, IDS_PER_SHEET = 1 << 18, SHEETS_MAX = 500 };
    const char *source = node_string(reference, "source");
    char resolved[PATH_MAX] = "", *path = path_beside(from->path, source);
    bool found = *source && realpath(path, resolved);
    free(path);
    for (int i = 0; found && !first && i < reader->tilesets.count; i++)
        if (string_is(reader->tilesets.items[i].path, resolved))
            return i;
    if (reader->tilesets.count == SHEETS_MAX) {
        job_set_error(reader->job, "more than the limit of %d tilesets", SHEETS_MAX);
        return -1;
    }
    const Document *file = *source ? tiled_load(reader, from, source, reference) : NULL;
    if (*source && !file)
        return -1;
    const Node *tileset = file ? file->root : reference;
    add_sheet(reader, tileset,
              first ? first : SPARE_IDS + IDS_PER_SHEET * (uint32_t)reader->tilesets.count);
    reader->map->sheets.items[reader->tilesets.count].is_spare = !first;
    VEC_PUSH(&reader->tilesets, (TilesetFacts){found ? mem_string(resolved) : NULL,
                                               pivot_of(node_string(tileset, "objectalignment"),
                                                        reader->map->isometric)});
    return reader->failed ? -1 : reader->tilesets.count - 1;
}
