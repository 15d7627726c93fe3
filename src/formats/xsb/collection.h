/* The text of a Sokoban collection: which lines are boards, and which of the others go with each.
 */
#ifndef SRC_FORMATS_XSB_COLLECTION_H
#define SRC_FORMATS_XSB_COLLECTION_H

#include "src/base/job.h"

typedef enum {
    LINE_BLANK,
    LINE_TEXT,
    LINE_ROW,
    LINE_DOUBTFUL, /* a row only between two others: all floor, or with a slip in it */
} LineKind;

typedef struct {
    const char *text;
    int length; /* without the line ending */
    LineKind kind;
} CollectionLine;

/* Each is the index of a line: the heading is from `first` up to `board`, the rows are from there
 * up to `notes`, and the notes from there up to `end`. */
typedef struct {
    int first, board, notes, end;
} Entry;

typedef struct {
    VEC(CollectionLine) lines;
    VEC(Entry) entries;
} Collection;

/* `text` may have any line endings, and has to outlive the collection. It is to be freed even if
 * this fails, which is past the limit on lines. */
bool collection_scan(Collection *collection, const char *text, Job *job);
void collection_free(Collection *collection);

/* For the caller to free; NULL if the level has none. */
char *collection_title(const Collection *collection, const Entry *entry);

#endif
