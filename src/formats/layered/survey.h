/* All that some maps hold, as a legend to be edited. */
#ifndef SRC_FORMATS_LAYERED_SURVEY_H
#define SRC_FORMATS_LAYERED_SURVEY_H

#include "src/base/keyset.h"
#include "src/formats/legend.h"

/* How often something stands for one tile. */
typedef struct {
    char name[NAME_SIZE];
    long long count;
} Share;

/* What one line of a legend would match. */
typedef struct {
    Subject subject;
    int number;
    char *pattern; /* NULL for a number */
    char *about;   /* the class of a number, or NULL */
    bool understood;
    VEC(Share) shares;
} Finding;

/* A zeroed one has seen nothing. */
typedef struct {
    KeySet keys;
    VEC(Finding) findings;
} Survey;

/* False for a level that is from no Tiled or LDtk map, nor a CSV of numbers. */
bool survey_add(Survey *survey, const Level *level);

/* Adds a line for each finding. All are comments, so that as it stands it changes nothing. */
void survey_format(Survey *survey, Text *out);
void survey_free(Survey *survey);

#endif
