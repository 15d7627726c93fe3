/* Objects and their templates, placed as Tiled draws them. */
#include "src/formats/tiled/reader.h"

#include <string.h>

/* What an object has of its own overrides what its template has. */
static const Node *part(const Node *node, const Node *base, const char *name) {
    const Node *own = node_get(node, name);
    own = own ? own : node_get(base, name);
    return own && !string_is(own->text, "false") ? own : NULL;
}

static double number(const Node *node, const Node *base, const char *name) {
    return node_number(node_get(node, name) ? node : base, name);
}

static uint32_t gid_of(const Node *node) {
    return (uint32_t)(int64_t)node_number(node, "gid");
}

static Shape read_points(Arena *arena, ShapeKind kind, const Node *outline, Transform place) {
    VEC(Vector) points = {0};
    const char *at = node_string(outline, "points");
    for (Vector point; decimal_scan(&at, &point.x) && *at++ == ',' && decimal_scan(&at, &point.y);
         at += strspn(at, " \t\r\n"))
        VEC_PUSH(&points, point);
    NODE_CHILDREN (point, outline->kind == NODE_ARRAY ? outline : NULL)
        VEC_PUSH(&points, (Vector){node_number(point, "x"), node_number(point, "y")});
    if (points.count == 0)
        VEC_PUSH(&points, (Vector){0});
    kind = points.count == 1 ? SHAPE_POINT : points.count == 2 ? SHAPE_LINE : kind;
    Shape shape = shape_transformed(arena, (Shape){kind, points.count, points.items}, place);
    VEC_FREE(&points);
    return shape;
}

bool tiled_read_shape(Arena *arena, const Node *node, const Node *base, Transform place,
                      Shape *shape) {
    const Node *polygon = part(node, base, "polygon"), *line = part(node, base, "polyline");
    Vector size = {number(node, base, "width"), number(node, base, "height")};
    if (polygon || line)
        *shape = read_points(arena, polygon ? SHAPE_POLYGON : SHAPE_LINE, polygon ? polygon : line,
                             place);
    else
        *shape = shape_of_box(arena, part(node, base, "ellipse") ? SHAPE_ELLIPSE : SHAPE_BOX,
                              part(node, base, "point") ? (Vector){0} : size, place);
    return !part(node, base, "text");
}

static const Template *open_template(TiledReader *reader, const Node *mention) {
    VEC_EACH (const Template, template, &reader->templates)
        if (string_is(template->name, mention->text))
            return template;
    const Document *file = tiled_load(reader, reader->map->home, mention->text, mention);
    if (!file)
        return NULL;
    const Node *object = node_get(file->root, "object"), *tileset = node_get(file->root, "tileset");
    if (!object) {
        job_set_error(reader->job, "the template %s has no object", mention->text);
        return NULL;
    }
    int sheet = tileset ? tiled_read_tileset(reader, file, tileset, 0) : -1;
    if (tileset && sheet < 0)
        return NULL;
    uint32_t id = gid_of(object);
    if (id && tileset)
        id += reader->map->sheets.items[sheet].first - (uint32_t)node_int(tileset, "firstgid");
    VEC_PUSH(&reader->templates,
             (Template){mention->text, object, id, tiled_labels(reader, object, true)});
    return &reader->templates.items[reader->templates.count - 1];
}

/* In an isometric map its image stands on the ground, as wide as its cells are. */
static void stand_tile(TiledReader *reader, Object *object) {
    Map *map = reader->map;
    Vector foot = vector_times((Vector){0.5 - object->pivot.x, 1 - object->pivot.y}, object->size);
    double side = object->size.x / reader->tile_width * map->cell.y;
    foot = vector_add(object->anchor, transform_apply(reader->from_screen, foot));
    object->shape =
        shape_of_box(&map->arena, SHAPE_BOX, (Vector){side, side},
                     transform_of((Vector){1, 1}, (Vector){foot.x - side, foot.y - side}));
    object->upright = false;
}

static void place_tile(TiledReader *reader, Object *object, Transform place) {
    Map *map = reader->map;
    int sheet = map_sheet_of(map, NULL, object->id);
    Stamp stamp = map_stamp(map, NULL, object->id);
    stamp.size = sheet < 0 ? (Vector){reader->tile_width, map->cell.y} : stamp.size;
    object->pivot =
        sheet < 0 ? (Vector){map->isometric ? 0.5 : 0, 1} : reader->tilesets.items[sheet].pivot;
    object->size = (Vector){object->size.x > 0 ? object->size.x : stamp.size.x,
                            object->size.y > 0 ? object->size.y : stamp.size.y};
    object->solid_share = stamp.solid_share;
    if (*object->labels.class && *stamp.labels.class) { /* its tile's class is a second choice */
        Property *class = ARENA_NEW(&map->arena, Property, 1);
        *class = (Property){"class", stamp.labels.class};
        labels_inherit(&map->arena, &object->labels, &(Labels){"", "", class, 1});
    }
    labels_inherit(&map->arena, &object->labels, &stamp.labels);
    if (map->isometric) {
        stand_tile(reader, object);
        return;
    }
    Vector scale = {object->size.x / stamp.size.x, object->size.y / stamp.size.y};
    Vector corner = vector_subtract(vector_times(stamp.offset, scale),
                                    vector_times(object->pivot, object->size));
    place = transform_then(transform_of(scale, corner), place);
    object->shape = shape_of_box(&map->arena, SHAPE_BOX, stamp.size, place);
    Shape *shapes = ARENA_NEW(&map->arena, Shape, stamp.collision.count);
    place = transform_then(flip_transform(object->id, stamp.size), place);
    for (int i = 0; i < stamp.collision.count; i++)
        shapes[i] = shape_transformed(&map->arena, stamp.collision.items[i], place);
    object->collision = (Shapes){stamp.collision.count, shapes};
}

static bool read_object(TiledReader *reader, Layer *layer, const Node *node, Vector offset) {
    const Node *mention = node_get(node, "template");
    const Template *template = mention && *mention->text ? open_template(reader, mention) : NULL;
    if (mention && *mention->text && !template)
        return false;
    Arena *arena = &reader->map->arena;
    const Node *base = template ? template->object : NULL;
    Object object = {
        .labels = tiled_labels(reader, node, true),
        .id = gid_of(node) || !template ? gid_of(node) : template->id,
        .anchor = vector_add(offset, (Vector){node_number(node, "x"), node_number(node, "y")}),
        .size = {number(node, base, "width"), number(node, base, "height")},
        .node = node};
    if (template)
        labels_inherit(arena, &object.labels, &template->labels);
    double rotation = number(node, base, "rotation");
    Transform place = transform_turning(rotation);
    if (rotation != 0) /* it turns on the screen */
        place = transform_then(transform_then(reader->to_screen, place), reader->from_screen);
    place.origin = object.anchor;
    if (!tiled_read_shape(arena, node, base, place, &object.shape))
        return true;
    object.upright = rotation == 0 && (object.id || object.shape.kind == SHAPE_BOX);
    if (object.id & ID_MASK)
        place_tile(reader, &object, place);
    tiled_add_class_defaults(reader, &object.labels);
    VEC_PUSH(&layer->objects, object);
    arena->taken += 3 * sizeof object; /* for the list's slack, and for its placing */
    return !reader->failed && arena_within_budget(arena, reader->job);
}

bool tiled_read_objects(TiledReader *reader, Layer *layer, Vector offset) {
    NODE_EACH (node, layer->node, "objects", "object")
        if (!read_object(reader, layer, node, offset))
            return document_fail_at(reader->map->home, node->start, reader->job);
    return true;
}
