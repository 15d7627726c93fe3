/* Builds a document from what yajl finds. Unlike jansson, it tells where each value lies, and needs
 * no memory for each number. */
#include "src/formats/markup/builder.h"

#include <string.h>
#include <yajl/yajl_parse.h>

typedef struct {
    Builder *builder;
    yajl_handle yajl;
    const char *key;  /* of the value to come */
    const char *seen; /* the end of the token before */
} JsonReader;

static const char *token_end(const JsonReader *reader) {
    return reader->builder->start + yajl_get_bytes_consumed(reader->yajl);
}

static const char *take_key(JsonReader *reader) {
    const char *key = reader->key;
    reader->key = NULL;
    return key;
}

static int add_scalar(JsonReader *reader, const char *text, size_t length) {
    const char *start = reader->seen + strspn(reader->seen, " \t\r\n,:");
    Node *node = builder_add(reader->builder, NODE_SCALAR, take_key(reader), start);
    reader->seen = token_end(reader);
    node->length = (int)(reader->seen - start);
    node->text = builder_name(reader->builder, text, length);
    return !reader->builder->refused;
}

static int on_null(void *reader) {
    return add_scalar(reader, "", 0);
}

static int on_boolean(void *reader, int value) {
    return add_scalar(reader, value ? "true" : "false", value ? 4 : 5);
}

static int on_number(void *context, const char *text, size_t length) {
    JsonReader *reader = context;
    if (reader->key)
        return add_scalar(reader, text, length);
    reader->seen = token_end(reader);
    return true;
}

static int on_string(void *reader, const unsigned char *text, size_t length) {
    return add_scalar(reader, (const char *)text, length);
}

static int on_key(void *context, const unsigned char *text, size_t length) {
    JsonReader *reader = context;
    reader->key = builder_name(reader->builder, (const char *)text, length);
    reader->seen = token_end(reader);
    return true;
}

static int on_open(void *context) {
    JsonReader *reader = context;
    reader->seen = token_end(reader);
    return builder_open(reader->builder, reader->seen[-1] == '[' ? NODE_ARRAY : NODE_OBJECT,
                        take_key(reader), reader->seen - 1);
}

static int on_close(void *context) {
    JsonReader *reader = context;
    reader->seen = token_end(reader);
    builder_close(reader->builder, reader->seen);
    return true;
}

static void *allocate(void *context, size_t size) {
    (void)context;
    return mem_zeroed(size, 1);
}

static void *resize(void *context, void *block, size_t size) {
    (void)context;
    return mem_resize(block, size, 1);
}

static void release(void *context, void *block) {
    (void)context;
    free(block);
}

static yajl_handle new_parser(const yajl_callbacks *callbacks, void *context) {
    yajl_handle yajl =
        yajl_alloc(callbacks, &(yajl_alloc_funcs){allocate, resize, release, NULL}, context);
    yajl_config(yajl, yajl_dont_validate_strings, 1);
    return yajl;
}

/* Its messages read "parse error: premature EOF\n". */
static void explain(yajl_handle yajl, Job *job) {
    unsigned char *message = yajl_get_error(yajl, 0, NULL, 0);
    const char *colon = strstr((const char *)message, ": ");
    const char *cause = colon ? colon + 2 : (const char *)message;
    job_set_error(job, "not valid JSON: %.*s", (int)strcspn(cause, ".\n"), cause);
    yajl_free_error(yajl, message);
}

bool build_from_json(Builder *builder) {
    static const yajl_callbacks CALLBACKS = {on_null,   on_boolean, NULL,    NULL,
                                             on_number, on_string,  on_open, on_key,
                                             on_close,  on_open,    on_close};
    JsonReader reader = {.builder = builder, .seen = builder->start};
    reader.yajl = new_parser(&CALLBACKS, &reader);
    bool built = yajl_parse(reader.yajl, (const unsigned char *)builder->start,
                            (size_t)(builder->end - builder->start)) == yajl_status_ok;
    const char *stop = token_end(&reader);
    if (built && builder->depth)
        built = job_fail(builder->job, "not valid JSON: it is cut short");
    else if (!built && !builder->refused)
        explain(reader.yajl, builder->job);
    yajl_free(reader.yajl);
    return built || document_fail_at(builder->document, stop, builder->job);
}

typedef struct {
    const char *const *names;
    int depth;
    bool found;
} MemberSearch;

static int search_open(void *context) {
    return ++((MemberSearch *)context)->depth <= LIMIT_NESTING;
}

static int search_close(void *context) {
    return --((MemberSearch *)context)->depth > 0;
}

static int search_key(void *context, const unsigned char *key, size_t length) {
    MemberSearch *search = context;
    for (const char *const *name = search->names; search->depth == 1 && *name; name++)
        search->found |= strlen(*name) == length && memcmp(*name, key, length) == 0;
    return !search->found;
}

bool json_has_member(const char *start, const char *end, const char *const *names) {
    static const yajl_callbacks CALLBACKS = {.yajl_start_map = search_open,
                                             .yajl_map_key = search_key,
                                             .yajl_end_map = search_close,
                                             .yajl_start_array = search_open,
                                             .yajl_end_array = search_close};
    MemberSearch search = {.names = names};
    yajl_handle yajl = new_parser(&CALLBACKS, &search);
    yajl_parse(yajl, (const unsigned char *)start, (size_t)(end - start));
    yajl_free(yajl);
    return search.found;
}
