/* An XML or JSON file as one kind of tree, in which every node knows its bytes in the file. That is
 * what lets a part be changed while the rest stays as its author left it. */
#ifndef SRC_FORMATS_MARKUP_DOCUMENT_H
#define SRC_FORMATS_MARKUP_DOCUMENT_H

#include "src/formats/markup/arena.h"
#include "src/origin.h"

typedef enum { NODE_ELEMENT, NODE_ATTRIBUTE, NODE_OBJECT, NODE_ARRAY, NODE_SCALAR } NodeKind;

/* Numbers in a JSON array get no nodes, as there may be millions: read them from the array's bytes.
 * JSON's null is a scalar with no text. */
typedef struct Node Node;
struct Node {
    const char *name;  /* NULL for an item of an array */
    const char *text;  /* a value, or the characters in an element without elements; or "" */
    const char *start; /* a whole element, an attribute's value, or a JSON value without its key */
    Node *first, *next;
    int length;
    uint8_t kind;     /* a NodeKind */
    bool is_uncopied; /* it has no text, and holds numbers, to be read from its bytes */
};

/* It never changes, and is shared as a Memo. */
typedef struct {
    Memo memo;
    char *path;
    Original *original;
    const char *wide; /* the file's encoding if that is UTF-16, and then `narrow` is its UTF-8 */
    Text narrow;
    const Text *text; /* what the nodes point into */
    const Node *root;
    Arena arena;
} Document;

/* These give NULL on failure. The first finds only the text, for a file that is not markup. */
Document *document_of_text(const char *path, Original *original, Job *job);
Document *document_parse(const char *path, Original *original, Job *job);

/* Parses a text that was made from `like`, and is to be written in its encoding. */
Document *document_parse_like(const Document *like, const Text *text, Job *job);

/* Loads the file that `from` calls `name`. An error is placed at `mention`, which may be NULL. */
Document *document_load(const Document *from, const char *name, const Node *mention, Job *job);
void document_release(Document *document);

/* Adds `text`, a changed copy of the document's, in the file's encoding; and frees it. */
void document_encode(const Document *document, Text *text, Text *out);

/* Gives the job's error the place of a byte, if it is in this document, and is false. */
bool document_fail_at(const Document *document, const char *at, Job *job);

/* The beginning of a file, past any byte order mark and white space, as UTF-8. */
void markup_peek(const Text *bytes, Text *head);

/* Whether the bytes begin a JSON object with one of these members, which end with NULL. */
bool markup_has_member(const Text *bytes, const char *const *names);

/* ---- Each of these takes NULL for a node ---- */

/* The member, attribute or first element of that name. */
const Node *node_get(const Node *node, const char *name);
const char *node_string(const Node *node, const char *name); /* "" if it is missing */
double node_number(const Node *node, const char *name);      /* 0 if it is missing; 1 for true */
int node_int(const Node *node, const char *name);

/* Where the numbers of a JSON array or of a text begin. They end at a NUL, a `]` or a `<`. The
 * second fills `values` with the first of them, and returns how many it had. */
const char *node_number_text(const Node *node);
int node_numbers(const Node *node, double *values, int most);

/* The first item of the array or wrapping element `list`, or else the first element `item`. */
const Node *node_first(const Node *node, const char *list, const char *item);

/* The next item, or the next element of the same name. */
const Node *node_next(const Node *node);

// NOLINTBEGIN(bugprone-macro-parentheses): a declared name can't stand in parentheses
#define NODE_EACH(each, node, list, item)                                                          \
    for (const Node *each = node_first(node, list, item); each; each = node_next(each))
#define NODE_ITEMS(each, node, list) NODE_EACH (each, node, list, NULL)
#define NODE_CHILDREN(each, node)                                                                  \
    for (const Node *each = (node) ? (node)->first : NULL; each; each = each->next)
// NOLINTEND(bugprone-macro-parentheses)

static inline const char *node_end(const Node *node) {
    return node->start + node->length;
}

static inline bool node_is_xml(const Node *node) {
    return node->kind <= NODE_ATTRIBUTE;
}

/* What lies between an element's tags or a value's brackets or quotes; NULL for <empty/>. */
const char *node_inside(const Node *node, const char **end);

/* Decimal numbers, whatever the locale. Scanning steps `*at` past one, if there is one. */
bool decimal_scan(const char **at, double *value);
void decimal_format(double value, Text *out);

#endif
