/* What the two parsers' callbacks build a document with. */
#ifndef SRC_FORMATS_MARKUP_BUILDER_H
#define SRC_FORMATS_MARKUP_BUILDER_H

#include "src/base/limits.h"
#include "src/formats/markup/document.h"

enum { NAMES_CACHED = 256 };

typedef struct {
    Document *document;
    Job *job;
    const char *start, *end; /* what is to be parsed */
    bool refused;            /* the job has the reason */
    int depth;
    Node *open[LIMIT_NESTING + 1], *last[LIMIT_NESTING + 1]; /* from 1; and each one's last child */
    const char *names[NAMES_CACHED];
} Builder;

/* A copy of a name, shared with its recent uses. */
const char *builder_name(Builder *builder, const char *name, size_t length);

/* Adds a node to the one that is open. */
Node *builder_add(Builder *builder, NodeKind kind, const char *name, const char *start);

/* Adds a node and opens it. Past a limit it refuses. */
bool builder_open(Builder *builder, NodeKind kind, const char *name, const char *start);
Node *builder_close(Builder *builder, const char *end);

bool build_from_xml(Builder *builder);
bool build_from_json(Builder *builder);

/* The same as markup_has_member(), in UTF-8. */
bool json_has_member(const char *start, const char *end, const char *const *names);

#endif
