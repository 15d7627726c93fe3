/* Between Tiled's XML and the shape of its JSON. */
#include "src/formats/tiled/tiled.h"

#include <expat.h>
#include <string.h>

/* Elements that JSON keeps in an array of their parent, and the "type" that it gives them. */
static const struct {
    const char *element, *array, *type;
} LISTED[] = {
    {"property", "properties", NULL},
    {"tileset", "tilesets", NULL},
    {"tile", "tiles", NULL},
    {"layer", "layers", "tilelayer"},
    {"objectgroup", "layers", "objectgroup"},
    {"group", "layers", "group"},
    {"imagelayer", "layers", "imagelayer"},
    {"object", "objects", NULL},
    {"chunk", "chunks", NULL},
};

typedef struct {
    XML_Parser expat;
    Job *job;
    bool refused;
    json_t *root;
    json_t *open[LIMIT_NESTING];
    int depth;
    Text characters;
    json_t *cells; /* while inside <data> or <chunk>: what holds the gids */
    Text listed;   /* the gids of <tile> elements there, as CSV */
} XmlReader;

static void refuse(XmlReader *reader) {
    reader->refused = true;
    XML_StopParser(reader->expat, XML_FALSE);
}

static void attach(json_t *parent, const char *name, json_t *child) {
    for (int i = 0; i < LENGTH(LISTED); i++) {
        if (!string_is(name, LISTED[i].element))
            continue;
        if (LISTED[i].type)
            json_object_set_new(child, "type", json_string(LISTED[i].type));
        if (!json_is_array(json_object_get(parent, LISTED[i].array)))
            json_object_set_new(parent, LISTED[i].array, json_array());
        json_array_append(json_object_get(parent, LISTED[i].array), child);
    }
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    XmlReader *reader = context;
    if (reader->refused)
        return;
    if (reader->depth == LIMIT_NESTING) {
        job_set_error(reader->job, "nested deeper than the limit of %d", LIMIT_NESTING);
        refuse(reader);
        return;
    }
    json_t *parent = reader->depth ? reader->open[reader->depth - 1] : NULL;
    text_clear(&reader->characters);
    if (reader->cells && string_is(name, "tile")) {
        bool has_gid = string_is(attributes[0], "gid");
        text_printf(&reader->listed, "%s,", has_gid ? attributes[1] : "0");
        reader->open[reader->depth++] = NULL;
        return;
    }
    bool wrapper = parent && (string_is(name, "properties") || string_is(name, "data"));
    json_t *element = wrapper ? json_incref(parent) : json_object();
    for (; *attributes; attributes += 2)
        json_object_set_new(element, attributes[0], json_string(attributes[1]));
    if (!reader->root) {
        reader->root = json_incref(element);
        json_object_set_new(element, "element", json_string(name));
    }
    if (parent && !wrapper)
        attach(parent, name, element);
    if (string_is(name, "data") || string_is(name, "chunk"))
        reader->cells = element;
    reader->open[reader->depth++] = element;
}

static void XMLCALL on_end(void *context, const char *name) {
    XmlReader *reader = context;
    if (reader->refused)
        return;
    json_t *element = reader->open[--reader->depth];
    const Text *cells = reader->listed.length ? &reader->listed : &reader->characters;
    if (element && element == reader->cells) {
        json_object_set_new(element, "data", json_string(text_string(cells)));
        text_clear(&reader->listed);
        reader->cells = NULL;
    }
    if (string_is(name, "property") && !json_object_get(element, "value"))
        json_object_set_new(element, "value", json_string(text_string(&reader->characters)));
    json_decref(element);
}

static void XMLCALL on_characters(void *context, const char *text, int length) {
    text_add_bytes(&((XmlReader *)context)->characters, text, (size_t)length);
}

/* A DOCTYPE that only names a DTD is harmless, and old versions of Tiled wrote one. */
static void XMLCALL on_doctype(void *context, const char *name, const char *system,
                               const char *public, int has_declarations) {
    (void)name, (void)system, (void)public;
    XmlReader *reader = context;
    if (has_declarations) {
        job_set_error(reader->job, "XML entity declarations are refused: Tiled writes none");
        refuse(reader);
    }
}

json_t *tiled_parse_xml(const Text *text, Job *job) {
    XmlReader reader = {.expat = XML_ParserCreate("UTF-8"), .job = job};
    if (!reader.expat)
        mem_exhausted();
    XML_SetUserData(reader.expat, &reader);
    XML_SetElementHandler(reader.expat, on_start, on_end);
    XML_SetCharacterDataHandler(reader.expat, on_characters);
    XML_SetStartDoctypeDeclHandler(reader.expat, on_doctype);
    if (XML_Parse(reader.expat, text_string(text), (int)text->length, true) != XML_STATUS_OK) {
        if (!reader.refused)
            job_set_error(job, "not valid XML: %s",
                          XML_ErrorString(XML_GetErrorCode(reader.expat)));
        job->error.line = (int)XML_GetCurrentLineNumber(reader.expat);
        job->error.column = (int)XML_GetCurrentColumnNumber(reader.expat) + 1;
        json_decref(reader.root);
        reader.root = NULL;
    }
    while (reader.depth > 0)
        json_decref(reader.open[--reader.depth]);
    text_free(&reader.characters);
    text_free(&reader.listed);
    XML_ParserFree(reader.expat);
    return reader.root;
}

static void write_attribute(const char *name, json_t *value, Text *out) {
    text_printf(out, " %s=\"", name);
    if (json_is_string(value))
        text_add_xml(out, json_string_value(value));
    else
        text_printf(out, "%d", (int)json_integer_value(value) + json_is_true(value));
    text_add_char(out, '"');
}

static void write_data(json_t *layer, Text *out) {
    json_t *data = json_object_get(layer, "data");
    if (json_is_string(data)) {
        text_printf(out, "<data encoding=\"base64\" compression=\"gzip\">%s</data>\n",
                    json_string_value(data));
        return;
    }
    text_add(out, "<data encoding=\"csv\">");
    for (size_t i = 0, width = (size_t)tiled_number(layer, "width"); i < json_array_size(data); i++)
        text_printf(out, "%s%s%d", i ? "," : "", i % width ? "" : "\n",
                    (int)json_integer_value(json_array_get(data, i)));
    text_add(out, "\n</data>\n");
}

static void write_children(json_t *value, Text *out) {
    if (json_object_get(value, "image"))
        tiled_write_xml("image",
                        json_pack("{sOsOsO}", "source", json_object_get(value, "image"), "width",
                                  json_object_get(value, "imagewidth"), "height",
                                  json_object_get(value, "imageheight")),
                        out);
    for (int i = 0; i <= 3; i++) { /* properties, tilesets, tiles and tile layers */
        json_t *array = json_object_get(value, LISTED[i].array);
        text_add(out, array && i == 0 ? "<properties>\n" : "");
        for (size_t child = 0; child < json_array_size(array); child++)
            tiled_write_xml(LISTED[i].element, json_incref(json_array_get(array, child)), out);
        text_add(out, array && i == 0 ? "</properties>\n" : "");
    }
    if (json_object_get(value, "data"))
        write_data(value, out);
}

void tiled_write_xml(const char *name, json_t *value, Text *out) {
    text_printf(out, "<%s", name);
    const char *member = NULL;
    json_t *content = NULL;
    json_object_foreach(value, member, content) {
        bool of_data = string_is(member, "data") || string_is(member, "encoding") ||
                       string_is(member, "compression") || string_is(member, "type");
        if (!json_is_array(content) && !string_starts(member, "image") &&
            !(of_data && string_is(name, "layer")))
            write_attribute(member, content, out);
    }
    size_t head = out->length;
    text_add(out, ">\n");
    write_children(value, out);
    if (out->length == head + 2) {
        out->length = head;
        text_add(out, "/>\n");
    } else {
        text_printf(out, "</%s>\n", name);
    }
    json_decref(value);
}
