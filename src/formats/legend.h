/* A legend: a file of header lines, and of lines that say what the things in a map mean. */
#ifndef SRC_FORMATS_LEGEND_H
#define SRC_FORMATS_LEGEND_H

#include "src/level_options.h"

/* From the general to the particular, which is a good order for a legend: the last line wins. */
typedef enum { BY_LAYER, BY_PROPERTY, BY_CLASS, BY_OBJECT, BY_GID, BY_VALUE, SUBJECTS } Subject;

extern const char *const SUBJECT_NAMES[SUBJECTS];

typedef struct {
    Subject subject;
    Range ids;        /* of a gid or a value */
    char *key, *text; /* patterns; only a property has a key, and it may have no text */
    char name[NAME_SIZE];
    int number;
} LegendLine;

typedef struct {
    char *file;
    VEC(LegendLine) lines;
} Legend;

/* `name` is a bundled legend or a path. The first only adds its text. */
bool legend_fetch(const char *name, Text *text, Job *job);
bool legend_read(const char *name, OuterLines *header, Legend *legend, Job *job);
Legend legend_copy(const Legend *legend);
void legend_free(Legend *legend);
bool legend_speaks_of(const Legend *legend, Subject subject);

/* A pattern ignores case. Its `*` is any text, and a backslash takes the next character as it is.
 */
bool legend_matches(const char *pattern, const char *text);

/* Adds the pattern, as a line has it, that matches `text`. */
void legend_add_pattern(Text *out, const char *text);

#endif
