/* Classes and properties, and the defaults that a Tiled project gives to a class. */
#include "src/base/file.h"
#include "src/formats/tiled/reader.h"

#include <dirent.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { FOLDERS_UP = 6 };

static void add_property(const Node *property, PropertyList *list) {
    const Node *value = node_get(property, "value");
    value = value ? value : node_get(property, "default");
    const Node *members = value ? value : node_get(property, "properties");
    if (members && (members->kind == NODE_OBJECT || members->kind == NODE_ELEMENT)) {
        tiled_add_properties(members, list); /* a property that has a class is its members */
        return;
    }
    bool refers = string_is(node_string(property, "type"), "object");
    const char *text = value ? value->text : property->text;
    VEC_PUSH(list, (Property){node_string(property, "name"), refers ? "" : text});
}

/* Before version 1.2, JSON had them as the members of an object. */
void tiled_add_properties(const Node *properties, PropertyList *list) {
    NODE_CHILDREN (child, properties) {
        if (properties->kind != NODE_OBJECT && child->kind != NODE_ATTRIBUTE)
            add_property(child, list);
        else if (child->kind == NODE_SCALAR)
            VEC_PUSH(list, (Property){child->name, child->text});
        else if (child->kind == NODE_OBJECT)
            tiled_add_properties(child, list);
    }
}

Labels tiled_labels(TiledReader *reader, const Node *node, bool named) {
    const char *class = node_string(node, "class");
    Labels labels = {.class = *class ? class : node_string(node, "type"),
                     .name = named ? node_string(node, "name") : ""};
    PropertyList list = {0};
    tiled_add_properties(node_get(node, "properties"), &list);
    labels_take(&reader->map->arena, &labels, &list);
    return labels;
}

static void add_class(TiledReader *reader, const Node *class, const Node *members) {
    Labels labels = {.class = node_string(class, "name"), .name = ""};
    PropertyList list = {0};
    tiled_add_properties(members, &list);
    labels_take(&reader->map->arena, &labels, &list);
    VEC_PUSH(&reader->classes, labels);
}

/* Before version 1.9, classes were "object types", in a file of their own. */
static void read_object_types(TiledReader *reader, const Document *from, const char *name) {
    char *path = path_beside(from->path, name);
    const Document *types =
        *name && access(path, F_OK) == 0 ? tiled_load(reader, from, name, NULL) : NULL;
    NODE_CHILDREN (type, types ? types->root : NULL)
        add_class(reader, type, node_is_xml(type) ? type : node_get(type, "properties"));
    free(path);
}

/* The first by name, so that the choice is the same on every machine. */
static bool find_project(const char *folder, char name[NAME_MAX + 1]) {
    DIR *listing = opendir(folder);
    name[0] = '\0';
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (string_is(path_extension(entry->d_name), "tiled-project") &&
            (!name[0] || strcmp(entry->d_name, name) < 0))
            snprintf(name, NAME_MAX + 1, "%s", entry->d_name);
    if (listing)
        closedir(listing);
    return name[0];
}

static void read_classes(TiledReader *reader) {
    const Document *home = reader->map->home, *project = NULL;
    Text way = {0};
    text_add(&way, "./");
    for (int up = 0; up <= FOLDERS_UP && !project && !reader->failed; up++) {
        char name[NAME_MAX + 1], *folder = path_beside(home->path, way.data);
        bool found = find_project(folder, name);
        text_add(&way, found ? name : "../");
        project = found ? tiled_load(reader, home, way.data, NULL) : NULL;
        free(folder);
    }
    text_free(&way);
    NODE_ITEMS (class, project ? project->root : NULL, "propertyTypes")
        add_class(reader, class, node_get(class, "members"));
    if (project)
        read_object_types(reader, project, node_string(project->root, "objectTypesFile"));
    read_object_types(reader, home, "objecttypes.xml");
}

void tiled_add_class_defaults(TiledReader *reader, Labels *labels) {
    if (*labels->class && !reader->has_classes) {
        reader->has_classes = true;
        read_classes(reader);
    }
    VEC_EACH (const Labels, class, &reader->classes)
        if (*labels->class && string_is(class->class, labels->class))
            labels_inherit(&reader->map->arena, labels, class);
}
