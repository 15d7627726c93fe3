/* Long lists of whole numbers with commas between, as both editors write the cells of a layer. */
#ifndef SRC_FORMATS_MARKUP_ID_LIST_H
#define SRC_FORMATS_MARKUP_ID_LIST_H

#include "src/formats/markup/splice.h"

/* Reads exactly `count` ids from a JSON array, an element's characters or a string. `ids` start as
 * zeros. */
bool id_list_read(const Node *list, uint32_t *ids, int count, Job *job);

/* Changes those of the list's `count` ids that differ between `old` and `ids`. */
void id_list_splice(Splices *splices, const Node *list, const uint32_t *old, const uint32_t *ids,
                    int count);

/* Adds ids, with `gap` after each comma and `row_gap` in its place after `width` of them. */
void id_list_format(const uint32_t *ids, int count, int width, const char *gap, const char *row_gap,
                    Text *out);

/* Replaces all of a JSON array's ids, and keeps its white space. */
void id_list_replace(Splices *splices, const Node *array, const uint32_t *ids, int count,
                     int width);

#endif
