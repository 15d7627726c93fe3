/* The small values that header lines and options are made of. Each parser takes a whole word, and
 * fails with a message that shows the right form. */
#ifndef SRC_BASE_WORDS_H
#define SRC_BASE_WORDS_H

#include "src/base/geometry.h"
#include "src/base/job.h"

enum { NUMBER_MAX = 1000000000, RANGE_OPEN = NUMBER_MAX + 1 };

/* Ends included. `max` is RANGE_OPEN where there is no upper end. */
typedef struct {
    int min, max;
} Range;

static inline bool range_contains(Range range, int value) {
    return value >= range.min && value <= range.max;
}

/* Whether it leaves out any number at all. */
static inline bool range_is_bounded(Range range) {
    return range.min > 0 || range.max < RANGE_OPEN;
}

/* How far a value lies outside; 0 if it is inside. */
static inline int range_distance(Range range, int value) {
    return value < range.min ? range.min - value : value > range.max ? value - range.max : 0;
}

void range_format(Range range, Text *out);

/* A line cut at its spaces and tabs, to be taken a word at a time. */
typedef struct {
    const char *line;
    char *buffer;    /* a copy of the line that holds the words */
    VEC(char *) all; /* into the buffer */
    int next;
} Words;

Words words_split(const char *line);
void words_free(Words *words);

/* The next word, or NULL after the last. Peeking leaves it there. */
const char *words_take(Words *words);
const char *words_peek(const Words *words);

/* What is left of the line, inner spaces included, for the caller to free. */
char *words_take_rest(Words *words);

/* Where the word last taken begins, from 1. */
int words_column(const Words *words);

/* Fails if a word is left. */
bool words_end(Words *words, Job *job);

bool parse_number(const char *word, int *number, Job *job); /* 0 to NUMBER_MAX */
bool parse_seed(const char *word, uint64_t *seed, Job *job);
bool parse_range(const char *word, Range *range, Job *job);
bool parse_point(const char *word, Point *point, Job *job); /* X,Y */
bool parse_rect(const char *word, Rect *rect, Job *job);    /* X,Y..X,Y */
bool parse_size(const char *word, int *width, int *height, Job *job);
bool parse_glyph(const char *word, Glyph *glyph, Job *job);

/* Finds `word` in `choices`, which end with NULL. `what` names them in the error: "look". */
bool parse_choice(const char *word, const char *const *choices, const char *what, int *index,
                  Job *job);

#endif
