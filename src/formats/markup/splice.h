/* Changes to a document's text. They are gathered in any order and made at once, in the notation,
 * line endings and indentation of what stands around them. No two may overlap. */
#ifndef SRC_FORMATS_MARKUP_SPLICE_H
#define SRC_FORMATS_MARKUP_SPLICE_H

#include "src/formats/markup/document.h"

typedef struct {
    const char *start, *end;
    int text, length; /* what replaces those bytes, in `texts` */
} Splice;

/* A zeroed one changes nothing. */
typedef struct {
    VEC(Splice) list;
    Text texts;
} Splices;

void splice_bytes(Splices *splices, const char *start, const char *end, const char *text);

/* Replaces what is between the tags, brackets or quotes of a node. */
void splice_inside(Splices *splices, const Node *node, const char *text);

/* These set an attribute or a member, or add it. The first takes it as it is to be written. */
void splice_member(Splices *splices, const Node *node, const char *name, const char *written);
void splice_number(Splices *splices, const Node *node, const char *name, double value);
void splice_string(Splices *splices, const Node *node, const char *name, const char *value);

/* The same, but only if the node has it. */
void splice_number_if_there(Splices *splices, const Node *node, const char *name, double value);

/* Adds `value` as a JSON string, or escaped for an XML attribute. */
void markup_add_string(Text *out, const char *value, bool xml);

/* A change to the children of one node. Both lists are in the order of the document. */
typedef struct {
    const Node *before; /* NULL for the end */
    char *text;
} Addition;

typedef struct {
    VEC(const Node *) dropped;
    VEC(Addition) added;
} ListChange;

/* Frees the change. */
void splice_children(Splices *splices, const Node *parent, ListChange *change);
void splice_drop(Splices *splices, const Node *parent, const Node *child);

/* Takes over `text`. */
void splice_append(Splices *splices, const Node *parent, char *text);

/* The line ending that the node's file has near it. */
const char *markup_newline(const Node *node);

/* Each frees the splices. The first adds the whole changed text; the second gives that of one node,
 * in which they all lie, for the caller to free. */
void splices_apply(Splices *splices, const Text *text, Text *out);
char *splices_copy(Splices *splices, const Node *node);
void splices_free(Splices *splices);

#endif
