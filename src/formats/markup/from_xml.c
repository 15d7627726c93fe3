/* Builds a document from what expat finds. */
#include "src/formats/markup/builder.h"

#include <expat.h>
#include <string.h>

/* Expat copies what it is given, so it is given a little at a time. */
enum { PIECE = 1 << 16 };

typedef struct {
    Builder *builder;
    XML_Parser expat;
    Text characters;
    int cell_depth; /* inside a <tile> that stands for a cell */
} XmlReader;

static const char *event_start(const XmlReader *reader) {
    return reader->builder->start + XML_GetCurrentByteIndex(reader->expat);
}

/* Tiled's oldest encoding has an element for each cell. They are kept as a text of numbers. */
static bool take_as_cell(XmlReader *reader, const char *name, const char **attributes) {
    const Builder *builder = reader->builder;
    const char *parent = builder->depth ? builder->open[builder->depth]->name : NULL;
    if (!string_is(name, "tile") || !(string_is(parent, "data") || string_is(parent, "chunk")))
        return false;
    while (*attributes && !string_is(*attributes, "gid"))
        attributes += 2;
    text_add(&reader->characters, *attributes ? attributes[1] : "0");
    text_add_char(&reader->characters, ',');
    return true;
}

/* Expat has checked the tag, so the values are its quoted parts, in order. */
static void add_attributes(Builder *builder, const char *tag, const char **attributes) {
    for (; *attributes; attributes += 2) {
        const char *opening = strpbrk(tag, "\"'"), *closing = strchr(opening + 1, *opening);
        const char *name = builder_name(builder, attributes[0], strlen(attributes[0]));
        Node *node = builder_add(builder, NODE_ATTRIBUTE, name, opening + 1);
        node->length = (int)(closing - node->start);
        node->text = builder_name(builder, attributes[1], strlen(attributes[1]));
        tag = closing + 1;
    }
}

static void XMLCALL on_characters(void *context, const char *text, int length) {
    text_add_bytes(&((XmlReader *)context)->characters, text, (size_t)length);
}

/* Whether the element just opened is a CSV that can be read from the file as it stands. */
static bool opens_plain_numbers(const XmlReader *reader) {
    const Builder *builder = reader->builder;
    if (!string_is(node_string(builder->open[builder->depth], "encoding"), "csv"))
        return false;
    const char *start = event_start(reader) + XML_GetCurrentByteCount(reader->expat),
               *end = strchr(start, '<');
    return end && end[1] == '/' && start[-2] != '/' && !memchr(start, '&', (size_t)(end - start));
}

static void XMLCALL on_start(void *context, const char *name, const char **attributes) {
    XmlReader *reader = context;
    Builder *builder = reader->builder;
    if (reader->cell_depth || take_as_cell(reader, name, attributes)) {
        reader->cell_depth++;
        return;
    }
    text_clear(&reader->characters);
    if (builder_open(builder, NODE_ELEMENT, builder_name(builder, name, strlen(name)),
                     event_start(reader)))
        add_attributes(builder, event_start(reader), attributes);
    if (builder->refused) {
        XML_StopParser(reader->expat, XML_FALSE);
    } else if (opens_plain_numbers(reader)) {
        builder->open[builder->depth]->is_uncopied = true;
        XML_SetCharacterDataHandler(reader->expat, NULL);
    }
}

static void XMLCALL on_end(void *context, const char *name) {
    (void)name;
    XmlReader *reader = context;
    Builder *builder = reader->builder;
    if (reader->cell_depth || builder->refused) {
        reader->cell_depth -= reader->cell_depth > 0;
        return;
    }
    XML_SetCharacterDataHandler(reader->expat, on_characters);
    const Node *last = builder->last[builder->depth];
    Node *element =
        builder_close(builder, event_start(reader) + XML_GetCurrentByteCount(reader->expat));
    if (reader->characters.length && (!last || last->kind == NODE_ATTRIBUTE))
        element->text = arena_adopt(&builder->document->arena, &reader->characters);
}

/* A DOCTYPE that only names a DTD is harmless, and old versions of Tiled wrote one. */
static void XMLCALL on_doctype(void *context, const char *name, const char *system,
                               const char *public, int has_declarations) {
    (void)name, (void)system, (void)public;
    XmlReader *reader = context;
    if (has_declarations) {
        job_set_error(reader->builder->job,
                      "XML entity declarations are refused: Tiled writes none");
        reader->builder->refused = true;
        XML_StopParser(reader->expat, XML_FALSE);
    }
}

static void *resize(void *block, size_t size) {
    return mem_resize(block, size, 1);
}

static void *allocate(size_t size) {
    return resize(NULL, size);
}

static enum XML_Error parse(Builder *builder, const char *encoding, const char **stop) {
    static const XML_Memory_Handling_Suite MEMORY = {allocate, resize, free};
    XmlReader reader = {.builder = builder, .expat = XML_ParserCreate_MM(encoding, &MEMORY, NULL)};
    XML_SetUserData(reader.expat, &reader);
    XML_SetElementHandler(reader.expat, on_start, on_end);
    XML_SetCharacterDataHandler(reader.expat, on_characters);
    XML_SetStartDoctypeDeclHandler(reader.expat, on_doctype);
    builder->depth = 0;
    bool sound = true;
    for (const char *at = builder->start; sound && at < builder->end;) {
        /* A token that is cut is scanned again, so the pieces grow with it. */
        long pending = at > builder->start ? at - event_start(&reader) : 0;
        long size = builder->end - at < PIECE + pending ? builder->end - at : PIECE + pending;
        sound = XML_Parse(reader.expat, at, (int)size, at + size == builder->end) == XML_STATUS_OK;
        at += size;
    }
    enum XML_Error error = XML_GetErrorCode(reader.expat);
    *stop = event_start(&reader);
    text_free(&reader.characters);
    XML_ParserFree(reader.expat);
    return error;
}

/* What a file declares is often not what it was last saved in, so the bytes decide. */
bool build_from_xml(Builder *builder) {
    const char *stop = NULL;
    enum XML_Error error = parse(builder, "UTF-8", &stop);
    if (error == XML_ERROR_INVALID_TOKEN && *stop & 0x80)
        error = parse(builder, "ISO-8859-1", &stop);
    if (error == XML_ERROR_NO_MEMORY)
        return job_give_up(builder->job, "out of memory");
    if (error != XML_ERROR_NONE && !builder->refused)
        job_set_error(builder->job, "not valid XML: %s", XML_ErrorString(error));
    return error == XML_ERROR_NONE || document_fail_at(builder->document, stop, builder->job);
}
