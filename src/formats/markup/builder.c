#include "src/formats/markup/builder.h"

#include <string.h>

const char *builder_name(Builder *builder, const char *name, size_t length) {
    size_t hash = length;
    for (size_t i = 0; i < length; i++)
        hash = hash * 31 + (unsigned char)name[i];
    const char **cached = &builder->names[hash % NAMES_CACHED];
    if (!*cached || strlen(*cached) != length || memcmp(*cached, name, length) != 0)
        *cached = arena_string(&builder->document->arena, name, length);
    return *cached;
}

Node *builder_add(Builder *builder, NodeKind kind, const char *name, const char *start) {
    Node *node = ARENA_NEW(&builder->document->arena, Node, 1);
    *node = (Node){.kind = (uint8_t)kind,
                   .is_uncopied = kind == NODE_ARRAY,
                   .name = name,
                   .text = "",
                   .start = start};
    if (builder->depth == 0)
        builder->document->root = node;
    else if (builder->last[builder->depth])
        builder->last[builder->depth]->next = node;
    else
        builder->open[builder->depth]->first = node;
    builder->refused =
        builder->refused || !arena_within_budget(&builder->document->arena, builder->job);
    return builder->last[builder->depth] = node;
}

bool builder_open(Builder *builder, NodeKind kind, const char *name, const char *start) {
    if (builder->depth == LIMIT_NESTING) {
        builder->refused = true;
        return job_fail(builder->job, "nested deeper than the limit of %d", LIMIT_NESTING);
    }
    Node *node = builder_add(builder, kind, name, start);
    builder->open[++builder->depth] = node;
    builder->last[builder->depth] = NULL;
    return !builder->refused;
}

Node *builder_close(Builder *builder, const char *end) {
    Node *node = builder->open[builder->depth--];
    node->length = (int)(end - node->start);
    return node;
}
