/* Changes to a level's entities, and what they bring with them in the project: its table of
 * contents, and in a new project any definitions that are missing. */
#include "src/formats/ldtk/blanks.h"
#include "src/formats/ldtk/ldtk.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { IID_SIZE = sizeof "00000000-0000-0000-0000-000000000000" };

/* An entity that is added, as the table of contents needs it. */
typedef struct {
    const Object *object;
    char iid[IID_SIZE];
    const char *layer_iid;
} Newcomer;

typedef struct {
    LdtkWriter *writer;
    const Map *map;
    VEC(Newcomer) newcomers;
    VEC(const char *) classes; /* those that are defined now, with uids from `first_uid` */
    int first_uid;
    char layer_iid[IID_SIZE]; /* of a layer that is added */
} EntityWriter;

/* The same edit of the same file gives the same ids, and any other edit others. */
static void make_iid(LdtkWriter *writer, char iid[IID_SIZE]) {
    const Rewrite *rewrite = writer->rewrite;
    if (!writer->random.state) {
        const Node *level = rewrite->map->node;
        uint64_t hash = grid_hash(rewrite->wanted);
        for (const char *at = level->start; at < node_end(level); at++)
            hash = hash * 1099511628211U + (unsigned char)*at;
        writer->random = random_seeded(hash);
    }
    uint64_t high = random_next(&writer->random), low = random_next(&writer->random);
    snprintf(iid, IID_SIZE, "%08x-%04x-4%03x-a%03x-%012" PRIx64, (unsigned)(high >> 32),
             (unsigned)(high >> 16) & 0xFFFF, (unsigned)high & 0xFFF, (unsigned)(low >> 52),
             low & 0xFFFFFFFFFFFF);
}

static Point pixel_of(const Layer *layer, const Object *object) {
    return (Point){cell_of(object->anchor.x - layer->offset.x + 0.5),
                   cell_of(object->anchor.y - layer->offset.y + 0.5)};
}

/* One that stands on the bottom or right edge of a cell is in that cell. */
static Point grid_of(const Layer *layer, const Object *object) {
    Point pixel = pixel_of(layer, object);
    return (Point){cell_of((pixel.x - (object->pivot.x >= 1)) / layer->cell.x),
                   cell_of((pixel.y - (object->pivot.y >= 1)) / layer->cell.y)};
}

static void splice_pair(Splices *splices, const Node *node, const char *name, Point pair) {
    char *text = string_printf("[%d,%d]", pair.x, pair.y);
    splice_member(splices, node, name, text);
    free(text);
}

static void shift_member(Splices *splices, const Node *node, const char *name, double by) {
    splice_number_if_there(splices, node, name, node_number(node, name) + round(by));
}

/* Fields that name other entities or places make no sense in a copy, or in another level. */
static void change_entity(Splices *splices, const Layer *layer, const Object *object,
                          bool forgets) {
    const Node *node = object->node;
    splice_pair(splices, node, "px", pixel_of(layer, object));
    splice_pair(splices, node, "__grid", grid_of(layer, object));
    shift_member(splices, node, "__worldX", object->shift.x);
    shift_member(splices, node, "__worldY", object->shift.y);
    splice_number_if_there(splices, node, "width", round(object->size.x));
    splice_number_if_there(splices, node, "height", round(object->size.y));
    NODE_ITEMS (field, forgets ? node : NULL, "fieldInstances") {
        const char *type = node_string(field, "__type");
        bool is_array = string_starts(type, "Array<");
        type += is_array ? strlen("Array<") : 0;
        if (string_starts(type, "EntityRef") || string_starts(type, "Point")) {
            splice_member(splices, field, "__value", is_array ? "[]" : "null");
            splice_member(splices, field, "realEditorValues", "[]");
        }
    }
}

/* Adds a member of a definition as it is written there. */
static void add_raw(Text *out, const char *name, const Node *value, const char *otherwise) {
    text_printf(out, "\"%s\": ", name);
    text_add_bytes(out, value ? value->start : otherwise,
                   value ? (size_t)value->length : strlen(otherwise));
    text_add(out, ", ");
}

static void add_field(Text *out, const Node *field) {
    const char *type = node_string(field, "__type"), *end = NULL;
    const Node *given = node_get(node_get(field, "defaultOverride"), "params");
    const char *start = given && given->kind == NODE_ARRAY ? node_inside(given, &end) : NULL;
    bool is_number =
        (string_is(type, "Int") || string_is(type, "Float")) && !node_int(field, "canBeNull");
    text_add(out, "{ ");
    add_raw(out, "__identifier", node_get(field, "identifier"), "null");
    add_raw(out, "__type", node_get(field, "__type"), "null");
    if (node_int(field, "isArray"))
        add_raw(out, "__value", NULL, "[]");
    else if (string_is(type, "Color"))
        text_printf(out, "\"__value\": \"#%06lX\", ",
                    start ? strtoul(start, NULL, 10) & 0xFFFFFF : 0);
    else if (start && start < end && !string_is(type, "Tile"))
        text_printf(out, "\"__value\": %.*s, ", (int)(end - start), start);
    else
        add_raw(out, "__value", NULL, string_is(type, "Bool") ? "false" : is_number ? "0" : "null");
    text_printf(out, "\"__tile\": null, \"defUid\": %d, \"realEditorValues\": [] }",
                node_int(field, "uid"));
}

static void add_identifier(Text *out, const char *name) {
    text_add_char(out, '"');
    for (const char *at = name; *at; at++) {
        bool is_lower = *at >= 'a' && *at <= 'z';
        bool fits = is_lower || (*at >= 'A' && *at <= 'Z') || (*at >= '0' && *at <= '9');
        text_add_char(out, (char)(!fits ? '_' : is_lower && at == name ? *at - 'a' + 'A' : *at));
    }
    text_add_char(out, '"');
}

static int uid_of_class(EntityWriter *entities, const char *class) {
    for (int i = 0; i < entities->classes.count; i++)
        if (string_is(entities->classes.items[i], class))
            return entities->first_uid + i;
    VEC_PUSH(&entities->classes, class);
    return entities->first_uid + entities->classes.count - 1;
}

static char *new_entity(EntityWriter *entities, const Layer *layer, const Object *object,
                        const char *iid) {
    const Node *definition = object->node, *level = entities->map->node;
    Point pixel = pixel_of(layer, object), cell = grid_of(layer, object);
    Text text = {0};
    text_add(&text, "{ \"__identifier\": ");
    if (definition)
        markup_add_string(&text, object->labels.class, false);
    else
        add_identifier(&text, object->labels.class);
    text_printf(&text, ", \"__grid\": [%d,%d], \"__pivot\": [", cell.x, cell.y);
    decimal_format(object->pivot.x, &text);
    text_add_char(&text, ',');
    decimal_format(object->pivot.y, &text);
    text_add(&text, "], ");
    add_raw(&text, "__tags", node_get(definition, "tags"), "[]");
    add_raw(&text, "__tile", node_get(definition, "tileRect"), "null");
    add_raw(&text, "__smartColor", node_get(definition, "color"), "\"#BE4A2F\"");
    text_printf(&text,
                "\"iid\": \"%s\", \"width\": %d, \"height\": %d, \"defUid\": %d, \"px\": [%d,%d], "
                "\"fieldInstances\": [",
                iid, cell_of(object->size.x + 0.5), cell_of(object->size.y + 0.5),
                definition ? node_int(definition, "uid")
                           : uid_of_class(entities, object->labels.class),
                pixel.x, pixel.y);
    NODE_ITEMS (field, definition, "fieldDefs") {
        add_field(&text, field);
        text_add(&text, field->next ? ", " : "");
    }
    text_add_char(&text, ']');
    if (node_int(level, "worldX") != -1 || node_int(level, "worldY") != -1)
        text_printf(&text, ", \"__worldX\": %d, \"__worldY\": %d",
                    node_int(level, "worldX") + pixel.x, node_int(level, "worldY") + pixel.y);
    text_add(&text, " }");
    return text_take(&text);
}

static char *added_entity(EntityWriter *entities, const Layer *layer, const Object *object) {
    Newcomer newcomer = {object, .layer_iid = layer->node ? node_string(layer->node, "iid")
                                                          : entities->layer_iid};
    make_iid(entities->writer, newcomer.iid);
    VEC_PUSH(&entities->newcomers, newcomer);
    if (object->fate == OBJECT_NEW)
        return new_entity(entities, layer, object, newcomer.iid);
    Splices own = {0};
    if (node_get(object->node, "iid"))
        splice_string(&own, object->node, "iid", newcomer.iid);
    change_entity(&own, layer, object, true);
    return splices_copy(&own, object->node);
}

static bool refers_to(const Node *node, const char *iid) {
    NODE_CHILDREN (child, node)
        if (!string_is(child->name, "toc") &&
            (string_is(child->name, "entityIid") ? string_is(child->text, iid)
                                                 : refers_to(child, iid)))
            return true;
    return false;
}

static bool may_remove(const EntityWriter *entities, const Layer *layer, const Object *object) {
    const Rewrite *rewrite = entities->writer->rewrite;
    const char *iid = node_string(object->node, "iid");
    Point cell = grid_of(layer, object);
    return rewrite->afresh || !*iid || !refers_to(rewrite->map->home->root, iid) ||
           job_fail(rewrite->writing->job,
                    "this map can't hold the change: the %.40s at " POINT_FORMAT " would be lost, "
                    "and another entity refers to it. Remove it in LDtk",
                    object->labels.class, POINT_ARGS(cell));
}

static bool change_layer(EntityWriter *entities, const Layer *layer) {
    LdtkWriter *writer = entities->writer;
    ListChange change = {0};
    bool changed = true;
    const Node *list = node_get(layer->node, "entityInstances");
    VEC_EACH (const Object, object, &layer->objects) {
        if (object->fate == OBJECT_REMOVED &&
            (changed = changed && may_remove(entities, layer, object)))
            VEC_PUSH(&change.dropped, object->node);
        else if (object->fate == OBJECT_MOVED)
            change_entity(writer->level, layer, object, writer->rewrite->afresh);
        else if (object->fate >= OBJECT_COPIED && list)
            VEC_PUSH(&change.added, (Addition){NULL, added_entity(entities, layer, object)});
    }
    splice_children(writer->level, list, &change);
    return changed;
}

static void prepend(Splices *splices, const Node *list, char *text) {
    ListChange change = {0};
    VEC_PUSH(&change.added, (Addition){.before = list->first});
    change.added.items[0].text = text;
    splice_children(splices, list, &change);
}

static void add_layer(EntityWriter *entities, const Layer *layer, int uid) {
    LdtkWriter *writer = entities->writer;
    const Map *draft = writer->rewrite->draft;
    int side = (int)layer->cell.x;
    make_iid(writer, entities->layer_iid);
    Text text = {0};
    text_printf(&text, LDTK_LAYER_INSTANCE, layer->labels.name, -cell_of(-draft->size.x / side),
                -cell_of(-draft->size.y / side), side, entities->layer_iid,
                node_int(draft->node, "uid"), uid);
    VEC_EACH (const Object, object, &layer->objects) {
        char *entity = added_entity(entities, layer, object);
        text_printf(&text, "%s%s", object == layer->objects.items ? "" : ", ", entity);
        free(entity);
    }
    text_add(&text, "] }");
    prepend(writer->level, node_get(draft->node, "layerInstances"), text_take(&text));
    prepend(writer->project, node_get(node_get(draft->project->root, "defs"), "layers"),
            string_printf(LDTK_LAYER_DEFINITION, layer->labels.name, uid, side));
}

static void define_classes(const EntityWriter *entities) {
    const Node *root = entities->map->project->root;
    const Rewrite *rewrite = entities->writer->rewrite;
    ListChange change = {0};
    for (int i = 0; i < entities->classes.count; i++) {
        Text name = {0};
        add_identifier(&name, entities->classes.items[i]);
        job_note(rewrite->writing->job, "the template has no entity for the %s, so %s is defined",
                 entities->classes.items[i], name.data);
        VEC_PUSH(&change.added,
                 (Addition){NULL, string_printf(LDTK_ENTITY_DEFINITION, name.data,
                                                entities->first_uid + i, (int)entities->map->cell.x,
                                                (int)entities->map->cell.y)});
        text_free(&name);
    }
    splice_children(entities->writer->project, node_get(node_get(root, "defs"), "entities"),
                    &change);
}

static const Object *find_entity(const Map *draft, const char *iid) {
    VEC_EACH (const Layer, layer, &draft->layers)
        VEC_EACH (const Object, object, &layer->objects)
            if (object->fate < OBJECT_COPIED && string_is(node_string(object->node, "iid"), iid))
                return object;
    return NULL;
}

static const char *world_of(const Map *map) {
    NODE_ITEMS (world, map->project->root, "worlds")
        NODE_ITEMS (level, world, "levels")
            if (string_is(node_string(level, "iid"), node_string(map->node, "iid")))
                return node_string(world, "iid");
    return node_string(map->project->root, "dummyWorldIid");
}

static char *contents_entry(const Map *map, const Newcomer *newcomer, bool with_data) {
    const Object *object = newcomer->object;
    bool is_placed = node_int(map->node, "worldX") != -1 || node_int(map->node, "worldY") != -1;
    Text text = {0};
    text_printf(&text,
                "%s{ \"worldIid\": \"%s\", \"levelIid\": \"%s\", \"layerIid\": \"%s\", "
                "\"entityIid\": \"%s\" }",
                with_data ? "{ \"iids\": " : "", world_of(map), node_string(map->node, "iid"),
                newcomer->layer_iid, newcomer->iid);
    if (with_data)
        text_printf(
            &text,
            ", \"worldX\": %d, \"worldY\": %d, \"widPx\": %d, \"heiPx\": %d, \"fields\": {} }",
            cell_of(object->anchor.x + is_placed * node_number(map->node, "worldX")),
            cell_of(object->anchor.y + is_placed * node_number(map->node, "worldY")),
            cell_of(object->size.x), cell_of(object->size.y));
    return text_take(&text);
}

/* Since version 1.5 the entries have data, and the list without is usually left empty. */
static void change_contents(const EntityWriter *entities, const Node *section, bool with_data) {
    const LdtkWriter *writer = entities->writer;
    const Node *list = node_get(section, with_data ? "instancesData" : "instances");
    ListChange change = {0};
    NODE_CHILDREN (entry, list) {
        const Object *object =
            find_entity(writer->rewrite->draft,
                        node_string(with_data ? node_get(entry, "iids") : entry, "entityIid"));
        if (object ? object->fate == OBJECT_REMOVED : writer->alone) {
            VEC_PUSH(&change.dropped, entry);
        } else if (object && object->fate == OBJECT_MOVED) {
            shift_member(writer->project, entry, "worldX", object->shift.x);
            shift_member(writer->project, entry, "worldY", object->shift.y);
            splice_number_if_there(writer->project, entry, "widPx", round(object->size.x));
            splice_number_if_there(writer->project, entry, "heiPx", round(object->size.y));
        }
    }
    VEC_EACH (const Newcomer, newcomer, &entities->newcomers)
        if (list && (with_data || list->first || !node_get(section, "instancesData")) &&
            string_is(newcomer->object->labels.class, node_string(section, "identifier")))
            VEC_PUSH(&change.added,
                     (Addition){NULL, contents_entry(entities->map, newcomer, with_data)});
    splice_children(writer->project, list, &change);
}

bool ldtk_change_entities(LdtkWriter *writer) {
    const Map *draft = writer->rewrite->draft;
    const Node *root = draft->project ? draft->project->root : NULL;
    int next_uid = node_int(root, "nextUid");
    EntityWriter entities = {.writer = writer, .map = draft, .first_uid = next_uid + 1};
    bool changed = true, has_new_layer = false;
    VEC_EACH (const Layer, layer, &draft->layers) {
        has_new_layer |= !layer->node;
        if (!layer->node)
            add_layer(&entities, layer, next_uid);
        else if (layer->kind == LAYER_OBJECTS)
            changed = changed && change_layer(&entities, layer);
    }
    writer->defines = entities.classes.count || has_new_layer;
    if (writer->defines) {
        define_classes(&entities);
        splice_number(writer->project, root, "nextUid",
                      entities.first_uid + entities.classes.count);
    }
    NODE_ITEMS (section, root, "toc") {
        change_contents(&entities, section, false);
        change_contents(&entities, section, true);
    }
    VEC_FREE(&entities.newcomers);
    VEC_FREE(&entities.classes);
    return changed;
}
