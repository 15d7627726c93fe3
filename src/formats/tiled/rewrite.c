/* Makes the changes of a draft in the text of the Tiled map that it was made from. */
#include "src/formats/tiled/tiled.h"

typedef struct {
    const Rewrite *rewrite;
    Splices splices;
    int next_object, next_layer; /* the ids to give */
    bool xml;
} TiledWriter;

static void change_object(Splices *splices, const Object *object) {
    static const char *const OUTLINES[] = {"polygon", "polyline", "ellipse", "point", "capsule"};
    const Node *node = object->node;
    if (object->shift.x != 0)
        splice_number(splices, node, "x", node_number(node, "x") + object->shift.x);
    if (object->shift.y != 0)
        splice_number(splices, node, "y", node_number(node, "y") + object->shift.y);
    if (!object->reshaped)
        return;
    splice_number(splices, node, "width", object->size.x);
    splice_number(splices, node, "height", object->size.y);
    splice_number_if_there(splices, node, "rotation", 0);
    for (int i = 0; i < LENGTH(OUTLINES); i++)
        if (node_get(node, OUTLINES[i]))
            splice_drop(splices, node, node_get(node, OUTLINES[i]));
}

static void add_number(const TiledWriter *writer, const char *name, double value, Text *out) {
    text_printf(out, writer->xml ? " %s=\"" : ", \"%s\":", name);
    decimal_format(value, out);
    text_add(out, writer->xml ? "\"" : "");
}

static void add_string(const TiledWriter *writer, const char *name, const char *value, Text *out) {
    if (writer->xml && !*value)
        return;
    text_printf(out, writer->xml ? " %s=\"" : ", \"%s\":", name);
    markup_add_string(out, value, writer->xml);
    text_add(out, writer->xml ? "\"" : "");
}

/* Only version 1.9 of Tiled called an object's type its class. */
static char *object_text(TiledWriter *writer, const Layer *layer, const Object *object) {
    if (object->fate == OBJECT_COPIED) {
        Splices own = {0};
        splice_number_if_there(&own, object->node, "id", writer->next_object++);
        change_object(&own, object);
        return splices_copy(&own, object->node);
    }
    bool as_class = string_is(node_string(writer->rewrite->map->node, "version"), "1.9");
    Text text = {0};
    text_printf(&text, writer->xml ? "<object id=\"%d\"" : "{\"id\":%d", writer->next_object++);
    add_string(writer, "name", object->labels.name, &text);
    add_string(writer, as_class ? "class" : "type", object->labels.class, &text);
    add_number(writer, "x", object->anchor.x - layer->offset.x, &text);
    add_number(writer, "y", object->anchor.y - layer->offset.y, &text);
    add_number(writer, "width", object->size.x, &text);
    add_number(writer, "height", object->size.y, &text);
    text_add(&text, writer->xml ? "/>" : ", \"rotation\":0, \"visible\":true}");
    return text_take(&text);
}

/* Texts are not among the layer's objects, so those that stay are picked out of its nodes. */
static void change_objects(TiledWriter *writer, const Layer *layer) {
    ListChange change = {0};
    const Object *object = layer->objects.items,
                 *end = object ? object + layer->objects.count : NULL;
    NODE_EACH (node, layer->node, "objects", "object") {
        bool listed = object != end && object->node == node && object->fate < OBJECT_COPIED;
        if (listed ? object->fate == OBJECT_REMOVED : writer->rewrite->afresh)
            VEC_PUSH(&change.dropped, node);
        else if (listed && object->fate == OBJECT_MOVED)
            change_object(&writer->splices, object);
        object = listed ? object + 1 : object;
    }
    const Node *list = writer->xml ? layer->node : node_get(layer->node, "objects");
    for (; list && object != end; object++)
        VEC_PUSH(&change.added, (Addition){NULL, object_text(writer, layer, object)});
    splice_children(&writer->splices, list, &change);
}

static char *layer_text(TiledWriter *writer, const Layer *layer) {
    const char *newline = markup_newline(writer->rewrite->map->node);
    Text text = {0};
    text_printf(&text, writer->xml ? "<objectgroup id=\"%d\"" : "{\"id\":%d", writer->next_layer++);
    add_string(writer, "name", layer->labels.name, &text);
    text_add(&text, writer->xml
                        ? ">"
                        : ", \"type\":\"objectgroup\", \"draworder\":\"topdown\", \"opacity\":1, "
                          "\"visible\":true, \"x\":0, \"y\":0, \"objects\":[");
    VEC_EACH (const Object, object, &layer->objects) {
        char *item = object_text(writer, layer, object);
        text_printf(&text, "%s%s  %s", writer->xml || object == layer->objects.items ? "" : ",",
                    newline, item);
        free(item);
    }
    text_printf(&text, "%s %s", newline, writer->xml ? "</objectgroup>" : "]}");
    return text_take(&text);
}

static void set_header(TiledWriter *writer, const char *header) {
    const Node *root = writer->rewrite->map->node, *list = node_get(root, "properties");
    NODE_EACH (property, root, "properties", "property") {
        if (string_is(node_string(property, "name"), TILED_HEADER_PROPERTY)) {
            splice_string(&writer->splices, property, "value", header);
            return;
        }
    }
    if (list && list->kind == NODE_OBJECT) {
        splice_string(&writer->splices, list, TILED_HEADER_PROPERTY, header);
        return;
    }
    Text text = {0};
    text_add(&text, list ? "" : writer->xml ? "<properties>" : "[");
    text_printf(&text, writer->xml ? "<property name=\"%s\"" : "{\"name\":\"%s\"",
                TILED_HEADER_PROPERTY);
    add_string(writer, "type", "string", &text);
    add_string(writer, "value", header, &text);
    text_add(&text, writer->xml ? "/>" : "}");
    text_add(&text, list ? "" : writer->xml ? "</properties>" : "]");
    const char *end = NULL, *start = node_inside(root, &end);
    if (list)
        splice_append(&writer->splices, list, text_take(&text));
    else if (writer->xml)
        splice_bytes(&writer->splices, start, start, text.data);
    else
        splice_member(&writer->splices, root, "properties", text.data);
    text_free(&text);
}

static void find_next_ids(TiledWriter *writer, const Map *map) {
    writer->next_object = int_max(1, node_int(map->node, "nextobjectid"));
    writer->next_layer = int_max(1, node_int(map->node, "nextlayerid"));
    VEC_EACH (const Layer, layer, &map->layers) {
        writer->next_layer = int_max(writer->next_layer, node_int(layer->node, "id") + 1);
        NODE_EACH (object, layer->node, "objects", "object")
            writer->next_object = int_max(writer->next_object, node_int(object, "id") + 1);
    }
}

static void change_map(const Rewrite *rewrite, Text *text) {
    const Map *map = rewrite->map, *draft = rewrite->draft;
    TiledWriter writer = {.rewrite = rewrite, .xml = node_is_xml(map->node)};
    Splices *splices = &writer.splices;
    find_next_ids(&writer, map);
    int first_object = writer.next_object, first_layer = writer.next_layer;
    for (int i = 0; i < draft->layers.count; i++) {
        const Layer *layer = &draft->layers.items[i];
        if (!layer->node)
            splice_append(splices, writer.xml ? map->node : node_get(map->node, "layers"),
                          layer_text(&writer, layer));
        else if (layer->kind == LAYER_OBJECTS)
            change_objects(&writer, layer);
        else if (layer->kind == LAYER_TILES && !layer->borrowed)
            tiled_change_cells(splices, map, &map->layers.items[i], &layer->plane, rewrite->afresh);
    }
    if (writer.next_object > first_object)
        splice_number_if_there(splices, map->node, "nextobjectid", writer.next_object);
    if (writer.next_layer > first_layer)
        splice_number_if_there(splices, map->node, "nextlayerid", writer.next_layer);
    if (rewrite->afresh) {
        splice_number(splices, map->node, "width", rewrite->wanted->width);
        splice_number(splices, map->node, "height", rewrite->wanted->height);
    }
    if (rewrite->header)
        set_header(&writer, rewrite->header);
    splices_apply(splices, map->home->text, text);
}

static bool holds_path(const Node *parent, const Node *member) {
    return string_is(member->name, "source") || string_is(member->name, "template") ||
           string_is(member->name, "image") ||
           (string_is(member->name, "value") && string_is(node_string(parent, "type"), "file"));
}

bool tiled_rewrite(const Rewrite *rewrite) {
    const Document *home = rewrite->map->home;
    Job *job = rewrite->writing->job;
    Text text = {0};
    change_map(rewrite, &text);
    bool written = true;
    if (rewrite_is_worth_checking(rewrite, &text)) {
        Document *changed = document_parse_like(home, &text, job);
        Map again = {0};
        written =
            rewrite_check(rewrite, changed && tiled_read(changed, &again, job) ? &again : NULL);
        map_free(&again);
    }
    written = written && rewrite_deliver(rewrite, home, &text, holds_path);
    text_free(&text);
    return written;
}
