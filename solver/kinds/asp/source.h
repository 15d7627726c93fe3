/* A design space's files as one text that is safe to give to clingo.
 *
 * clingo never opens a file of the user's. Comments are blanked here, includes are put in place,
 * and scripts refused; so what clingo reads as a directive is what was read as one here. */
#ifndef SOLVER_KINDS_ASP_SOURCE_H
#define SOLVER_KINDS_ASP_SOURCE_H

#include "src/level.h"

/* From line `first` of the text on, it is from `file`, beginning with its line `line`. */
typedef struct {
    int first, line;
    char *file;
} Excerpt;

typedef struct {
    Text text;
    int lines;
    VEC(Excerpt) excerpts;
    StringList included;   /* each file counts once */
    StringList translated; /* the files to be read as clingo 3; set before reading */
} Source;

/* Reads the files of the level's `space` lines. Free the source whether or not it succeeds. */
bool source_read(const Level *level, Source *source, Job *job);

/* Adds the same for text in memory; `folder` is where it may include from, or NULL for nowhere. */
bool source_add(Source *source, const char *file, const char *folder, const char *text, Job *job);
void source_free(Source *source);

bool source_is_translated(const Source *source, const char *file);

/* Turns a line of the text into one of the file that it returns. NULL for a line past the end. */
const char *source_locate(const Source *source, int *line);

#endif
