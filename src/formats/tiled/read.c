/* From a Tiled document to a Map. */
#include "src/formats/tiled/reader.h"

#include <math.h>

const Document *tiled_load(TiledReader *reader, const Document *from, const char *name,
                           const Node *mention) {
    Document *document = document_load(from, name, mention, reader->job);
    if (document) {
        VEC_PUSH(&reader->map->held, document);
        reader->map->arena.taken += document->arena.taken + document->text->length;
    }
    reader->failed =
        reader->failed || !document || !arena_within_budget(&reader->map->arena, reader->job);
    return reader->failed ? NULL : document;
}

/* -1 for what holds no things. */
static int kind_of_layer(const Node *node) {
    const char *type = node->kind == NODE_ELEMENT ? node->name : node_string(node, "type");
    if (string_is(type, "tilelayer") || string_is(type, "layer") || node_get(node, "chunks"))
        return LAYER_TILES;
    if (string_is(type, "objectgroup") || node_get(node, "objects"))
        return LAYER_OBJECTS;
    return string_is(type, "group") || node_get(node, "layers") ? LAYER_GROUP : -1;
}

static bool is_zero(const Node *node, const char *name) {
    return node_get(node, name) && node_number(node, name) == 0;
}

/* `outer` is how far the groups around them are moved on the screen. In an isometric map, the
 * offset of a tile layer is its height above the ground. */
static bool read_layers(TiledReader *reader, const Node *group, int parent, Vector outer) {
    Map *map = reader->map;
    NODE_CHILDREN (node, node_is_xml(group) ? group : node_get(group, "layers")) {
        int kind = kind_of_layer(node), index = map->layers.count;
        if (kind < 0)
            continue;
        Layer *layer = map_add_layer(map, (LayerKind)kind, node, parent);
        Vector offset =
            vector_add(outer, (Vector){node_number(node, "offsetx"), node_number(node, "offsety")});
        layer->labels = tiled_labels(reader, node, true);
        layer->labels.class = node_string(node, "class");
        tiled_add_class_defaults(reader, &layer->labels);
        layer->hidden = is_zero(node, "visible") || is_zero(node, "opacity");
        if (kind == LAYER_OBJECTS || !map->isometric)
            layer->offset = transform_apply(reader->from_screen, offset);
        bool read = !reader->failed && arena_within_budget(&map->arena, reader->job) &&
                    (kind == LAYER_TILES     ? tiled_read_cells(map, layer, reader->job)
                     : kind == LAYER_OBJECTS ? tiled_read_objects(reader, layer, layer->offset)
                                             : read_layers(reader, node, index, offset));
        if (!read)
            return document_fail_at(map->home, node->start, reader->job);
    }
    return true;
}

/* An isometric map measures both ways in the height of its tiles. */
static bool read_grid(TiledReader *reader, const Node *root) {
    Map *map = reader->map;
    const char *orientation = node_string(root, "orientation");
    if (string_is(orientation, "hexagonal") || string_is(orientation, "staggered") ||
        string_is(orientation, "shifted"))
        return job_fail(reader->job, "this map is %s, and warren's tiles are square", orientation);
    double width = reader->tile_width = fmax(1, node_number(root, "tilewidth"));
    double height = fmax(1, node_number(root, "tileheight")), ratio = width / height;
    map->isometric = string_is(orientation, "isometric");
    map->infinite = node_number(root, "infinite") > 0;
    map->cell = (Vector){map->isometric ? height : width, height};
    map->size =
        vector_times(map->cell, (Vector){node_int(root, "width"), node_int(root, "height")});
    reader->to_screen = reader->from_screen = transform_of((Vector){1, 1}, (Vector){0});
    if (map->isometric) {
        reader->to_screen = (Transform){.x = {ratio / 2, 0.5}, .y = {-ratio / 2, 0.5}};
        reader->from_screen = (Transform){.x = {1 / ratio, -1 / ratio}, .y = {1, 1}};
    }
    return true;
}

static bool is_map(const Node *root, Job *job) {
    if (node_is_xml(root))
        return string_is(root->name, "map") ||
               job_fail(job, "this XML is a <%.40s>, not a Tiled <map>", root->name);
    return node_get(root, "tilewidth") || node_get(root, "tilesets") ||
           *node_string(node_first(root, "layers", NULL), "type") ||
           job_fail(job,
                    "this JSON is not a level: it has \"layers\", but not as Tiled writes them");
}

static bool read_map(TiledReader *reader, const Node *root) {
    Map *map = reader->map;
    if (!is_map(root, reader->job) || !read_grid(reader, root))
        return false;
    NODE_EACH (tileset, root, "tilesets", "tileset")
        if (tiled_read_tileset(reader, map->home, tileset,
                               (uint32_t)int_max(1, node_int(tileset, "firstgid"))) < 0)
            return false;
    Labels labels = tiled_labels(reader, root, false);
    map->header = labels_get(&labels, TILED_HEADER_PROPERTY);
    return read_layers(reader, root, -1, (Vector){0}) &&
           (map->layers.count > 0 ||
            job_fail(reader->job, "this map has no layers of tiles or objects"));
}

bool tiled_read(Document *document, Map *map, Job *job) {
    *map = (Map){.home = document, .node = document->root, .classes = CLASSES_ANY};
    TiledReader reader = {.map = map, .job = job};
    bool read = read_map(&reader, document->root);
    VEC_EACH (TilesetFacts, facts, &reader.tilesets)
        free(facts->path);
    VEC_FREE(&reader.tilesets);
    VEC_FREE(&reader.templates);
    VEC_FREE(&reader.classes);
    return read;
}
