/* From a level of an LDtk project to a Map. The tiles that rules draw are art, and are left out. */
#include "src/formats/ldtk/ldtk.h"
#include "src/formats/markup/id_list.h"

#include <math.h>

enum { STACK_MAX = 16 };

NodeList ldtk_levels(const Document *project) {
    NodeList levels = {0};
    NODE_ITEMS (level, project->root, "levels")
        VEC_PUSH(&levels, level);
    NODE_ITEMS (world, project->root, "worlds")
        NODE_ITEMS (level, world, "levels")
            VEC_PUSH(&levels, level);
    return levels;
}

static const Node *find_item(const Node *first, const char *member, const Node *uid) {
    for (const Node *item = first; item && uid && *uid->text; item = item->next)
        if (string_is(node_string(item, member), uid->text))
            return item;
    return NULL;
}

const Node *ldtk_definition(const Document *project, const char *list, const Node *uid) {
    return find_item(node_first(project ? node_get(project->root, "defs") : NULL, list, NULL),
                     "uid", uid);
}

const Node *ldtk_layer_instance(const Node *level, const Node *uid) {
    return find_item(node_first(level, "layerInstances", NULL), "layerDefUid", uid);
}

static Vector vector_in(const Node *node, const char *name) {
    double values[2] = {0};
    node_numbers(node_get(node, name), values, LENGTH(values));
    return (Vector){values[0], values[1]};
}

/* A tag is a property that is true, and the group of a value is its kind. */
static void add_values(Map *map, const Node *definition) {
    Sheet sheet = {.plain.labels = NO_LABELS};
    NODE_ITEMS (value, definition, "intGridValues") {
        Stamp stamp = {.id = (uint32_t)(node_get(value, "value") ? node_int(value, "value")
                                                                 : sheet.stamps.count + 1),
                       .labels = {.class = node_string(value, "identifier"), .name = ""}};
        const Node *group = find_item(node_first(definition, "intGridValuesGroups", NULL), "uid",
                                      node_get(value, "groupUid"));
        PropertyList list = {0};
        if (*node_string(group, "identifier"))
            VEC_PUSH(&list, (Property){"kind", node_string(group, "identifier")});
        labels_take(&map->arena, &stamp.labels, &list);
        VEC_PUSH(&sheet.stamps, stamp);
    }
    sheet_finish(&sheet);
    VEC_PUSH(&map->sheets, sheet);
}

static void tag_tile(Map *map, Sheet *sheet, uint32_t id, const char *tag) {
    Stamp *stamp = sheet->stamps.items;
    while (stamp && stamp < sheet->stamps.items + sheet->stamps.count && stamp->id != id)
        stamp++;
    if (!stamp || stamp == sheet->stamps.items + sheet->stamps.count) {
        VEC_PUSH(&sheet->stamps, (Stamp){.id = id, .labels = {.class = tag, .name = ""}});
        stamp = &sheet->stamps.items[sheet->stamps.count - 1];
    }
    Property *properties = ARENA_NEW(&map->arena, Property, 2);
    properties[0] = (Property){tag, "true"};
    properties[1] = (Property){"kind", tag};
    labels_inherit(&map->arena, &stamp->labels,
                   &(Labels){"", "", properties, stamp->labels.count ? 2 : 1});
}

/* A tile's first enum tag is its class. */
static void add_tileset(Map *map, const Node *tileset) {
    enum { TAGGED_MAX = 1 << 13 };
    Sheet sheet = {.first = 1, .plain.labels = NO_LABELS};
    double *ids = NEW(double, TAGGED_MAX);
    NODE_ITEMS (tag, tileset, "enumTags")
        for (int i = 0, count = node_numbers(node_get(tag, "tileIds"), ids, TAGGED_MAX); i < count;
             i++)
            tag_tile(map, &sheet, (uint32_t)cell_of(ids[i]), node_string(tag, "enumValueId"));
    free(ids);
    sheet_finish(&sheet);
    VEC_PUSH(&map->sheets, sheet);
}

static Layer *add_layer(Map *map, LayerKind kind, const Node *node) {
    Layer *layer = map_add_layer(map, kind, node, -1);
    double side = fmax(1, node_number(node, "__gridSize"));
    bool has_total = node_get(node, "__pxTotalOffsetX") != NULL;
    layer->labels.name = node_string(node, "__identifier");
    layer->cell = (Vector){side, side};
    layer->offset = (Vector){node_number(node, has_total ? "__pxTotalOffsetX" : "pxOffsetX"),
                             node_number(node, has_total ? "__pxTotalOffsetY" : "pxOffsetY")};
    layer->hidden = string_is(node_string(node, "visible"), "false");
    layer->sheet = kind == LAYER_OBJECTS ? -1 : map->sheets.count - 1;
    layer->scenery = kind == LAYER_TILES && map->has_values;
    return layer;
}

static bool add_plane(Map *map, Layer *layer, Job *job) {
    return map_add_plane(map, layer, (Point){0}, node_int(layer->node, "__cWid"),
                         node_int(layer->node, "__cHei"), job);
}

/* Before version 0.8, only the cells that have a value were listed, with the values from 0. */
static bool read_values(Map *map, const Node *node, Job *job) {
    add_values(map, ldtk_definition(map->project, "layers", node_get(node, "layerDefUid")));
    Layer *layer = add_layer(map, LAYER_VALUES, node);
    if (!add_plane(map, layer, job))
        return false;
    int count = layer->plane.width * layer->plane.height;
    layer->data = node_get(node, "intGridCsv");
    if (layer->data || !node_get(node, "intGrid"))
        return id_list_read(layer->data, layer->plane.ids, count, job);
    NODE_ITEMS (cell, node, "intGrid") {
        int index = node_int(cell, "coordId");
        if (index < 0 || index >= count)
            return job_fail(job, "the cell %d is outside the layer", index);
        layer->plane.ids[index] = (uint32_t)(node_int(cell, "v") + 1);
    }
    return true;
}

/* Tiles that lie on others get layers of their own. */
static bool read_tiles(Map *map, const Node *node, Job *job) {
    add_tileset(map, ldtk_definition(map->project, "tilesets", node_get(node, "__tilesetDefUid")));
    int first = map->layers.count;
    if (!add_plane(map, add_layer(map, LAYER_TILES, node), job))
        return false;
    NODE_ITEMS (tile, node, "gridTiles") {
        const Layer *bottom = &map->layers.items[first];
        Vector pixel = vector_in(tile, "px");
        Point at = {cell_of(pixel.x / bottom->cell.x), cell_of(pixel.y / bottom->cell.y)};
        if (!rect_contains(plane_rect(&bottom->plane), at))
            continue;
        int index = first, flips = node_int(tile, "f");
        while (index < map->layers.count && index < first + STACK_MAX &&
               plane_get(&map->layers.items[index].plane, at))
            index++;
        if (index == map->layers.count && !add_plane(map, add_layer(map, LAYER_TILES, node), job))
            return false;
        Layer *layer = &map->layers.items[index];
        layer->is_stacked = index > first;
        layer->plane.ids[at.y * layer->plane.width + at.x] =
            map_id(map, layer, node_int(tile, "t")) | (flips & 1 ? FLIP_ACROSS : 0) |
            (flips & 2 ? FLIP_DOWN : 0);
    }
    return true;
}

static void add_tags(const Node *tags, PropertyList *list) {
    NODE_CHILDREN (tag, tags)
        VEC_PUSH(list, (Property){tag->text, "true"});
}

static Object model_of(Map *map, const Node *definition) {
    Object model = {.labels = {.class = node_string(definition, "identifier"), .name = ""},
                    .pivot = {node_number(definition, "pivotX"), node_number(definition, "pivotY")},
                    .size = {node_number(definition, "width"), node_number(definition, "height")},
                    .upright = true,
                    .node = definition};
    PropertyList list = {0};
    NODE_ITEMS (field, definition, "fieldDefs") {
        const Node *value = node_first(node_get(field, "defaultOverride"), "params", NULL);
        if (value)
            VEC_PUSH(&list, (Property){node_string(field, "identifier"), value->text});
    }
    add_tags(node_get(definition, "tags"), &list);
    labels_take(&map->arena, &model.labels, &list);
    return model;
}

static Object read_entity(Map *map, const Layer *layer, const Node *node) {
    bool is_whole = node_get(node, "width") && node_get(node, "__pivot");
    Object object =
        is_whole
            ? (Object){.upright = true}
            : model_of(map, ldtk_definition(map->project, "entities", node_get(node, "defUid")));
    object.node = node;
    object.labels = (Labels){.class = node_string(node, "__identifier"), .name = ""};
    object.anchor = vector_add(layer->offset, vector_in(node, "px"));
    object.pivot = node_get(node, "__pivot") ? vector_in(node, "__pivot") : object.pivot;
    if (node_get(node, "width"))
        object.size = (Vector){node_number(node, "width"), node_number(node, "height")};
    Vector corner = vector_subtract(object.anchor, vector_times(object.pivot, object.size));
    object.shape =
        shape_of_box(&map->arena, SHAPE_BOX, object.size, transform_of((Vector){1, 1}, corner));
    PropertyList list = {0};
    NODE_ITEMS (field, node, "fieldInstances") {
        const Node *first = node_first(field, "__value", NULL);
        VEC_PUSH(&list, (Property){node_string(field, "__identifier"),
                                   first ? first->text : node_string(field, "__value")});
    }
    add_tags(node_get(node, "__tags"), &list);
    labels_take(&map->arena, &object.labels, &list);
    return object;
}

static bool share_a_tag(const Node *tags, const Node *others) {
    NODE_CHILDREN (tag, tags)
        NODE_CHILDREN (other, others)
            if (string_is(tag->text, other->text))
                return true;
    return false;
}

static bool read_entities(Map *map, const Node *node, Job *job) {
    Layer *layer = add_layer(map, LAYER_OBJECTS, node);
    NODE_ITEMS (entity, node, "entityInstances") {
        Object object = read_entity(map, layer, entity);
        VEC_PUSH(&layer->objects, object);
        map->arena.taken += 3 * sizeof object;
    }
    const Node *own = ldtk_definition(map->project, "layers", node_get(node, "layerDefUid"));
    NODE_ITEMS (definition, map->project ? node_get(map->project->root, "defs") : NULL,
                "entities") {
        const Node *tags = node_get(definition, "tags");
        if ((!node_first(own, "requiredTags", NULL) ||
             share_a_tag(tags, node_get(own, "requiredTags"))) &&
            !share_a_tag(tags, node_get(own, "excludedTags"))) {
            VEC_PUSH(&map->models, (Model){map->layers.count - 1, model_of(map, definition)});
            map->arena.taken += 2 * sizeof(Model);
        }
    }
    return arena_within_budget(&map->arena, job);
}

static bool read_layer(Map *map, const Node *node, Job *job) {
    const char *type = node_string(node, "__type");
    bool read = string_is(type, "IntGrid")    ? read_values(map, node, job)
                : string_is(type, "Tiles")    ? read_tiles(map, node, job)
                : string_is(type, "Entities") ? read_entities(map, node, job)
                                              : true;
    if (!read && !job->error.gave_up)
        job_set_error(job, "layer '%.40s': %s", node_string(node, "__identifier"),
                      job->error.message);
    return read || document_fail_at(map->home, node->start, job);
}

static bool has_list(const Node *node, const char *name) {
    return node_get(node, name) && node_get(node, name)->kind == NODE_ARRAY;
}

bool ldtk_read(Document *project, Document *home, const Node *node, Map *map, Job *job) {
    const Node *defs = project ? node_get(project->root, "defs") : NULL;
    *map = (Map){.home = (Document *)memo_share(&home->memo),
                 .project = (Document *)memo_share((Memo *)project),
                 .node = node,
                 .name = node_string(node, "identifier"),
                 .classes = has_list(defs, "entities") && has_list(defs, "layers") ? CLASSES_DEFINED
                                                                                   : CLASSES_NONE,
                 .size = {node_number(node, "pxWid"), node_number(node, "pxHei")}};
    NodeList layers = {0};
    NODE_ITEMS (layer, node, "layerInstances") {
        bool is_grid = string_is(node_string(layer, "__type"), "IntGrid");
        double side = fmax(1, node_number(layer, "__gridSize"));
        if (!layers.count || (is_grid && (!map->has_values || side < map->cell.x)))
            map->cell = (Vector){side, side};
        map->has_values |= is_grid;
        VEC_PUSH(&layers, layer);
    }
    bool read = layers.count > 0;
    if (!read) {
        job_set_error(job, "the level '%.60s' has no layers", map->name);
        document_fail_at(home, node->start, job);
    }
    for (int i = layers.count - 1; read && i >= 0; i--)
        read = read_layer(map, layers.items[i], job);
    VEC_FREE(&layers);
    return read;
}
