#include "src/base/words.h"

#include <ctype.h>
#include <string.h>

static const char *const BLANKS = " \t\r\n";

void range_format(Range range, Text *out) {
    if (range.min == range.max)
        text_printf(out, "%d", range.min);
    else if (range.max == RANGE_OPEN)
        text_printf(out, "%d..", range.min);
    else
        text_printf(out, "%d..%d", range.min, range.max);
}

Words words_split(const char *line) {
    Words words = {.line = line, .buffer = mem_string(line)};
    char *rest = NULL;
    for (char *word = strtok_r(words.buffer, BLANKS, &rest); word;
         word = strtok_r(NULL, BLANKS, &rest))
        VEC_PUSH(&words.all, word);
    return words;
}

void words_free(Words *words) {
    free(words->buffer);
    VEC_FREE(&words->all);
}

const char *words_peek(const Words *words) {
    return words->next < words->all.count ? words->all.items[words->next] : NULL;
}

const char *words_take(Words *words) {
    const char *word = words_peek(words);
    words->next += word != NULL;
    return word;
}

char *words_take_rest(Words *words) {
    const char *first = words_take(words);
    if (!first)
        return mem_string("");
    const char *last = words->all.items[words->all.count - 1];
    words->next = words->all.count;
    return string_printf("%.*s", (int)(last + strlen(last) - first),
                         words->line + (first - words->buffer));
}

int words_column(const Words *words) {
    return words->next ? (int)(words->all.items[words->next - 1] - words->buffer) + 1 : 1;
}

bool words_end(Words *words, Job *job) {
    const char *extra = words_take(words);
    return !extra || job_fail(job, "'%.60s' is one word too many", extra);
}

static bool expected(const char *form, const char *word, Job *job) {
    if (!word)
        return job_fail(job, "expected %s", form);
    return job_fail(job, "expected %s, not '%.60s'", form, word);
}

/* The scanners step `*at` past what they take. */
static bool scan_number(const char **at, int *number) {
    int64_t value = 0;
    const char *digit = *at;
    for (; isdigit((unsigned char)*digit) && value <= NUMBER_MAX; digit++)
        value = value * 10 + (*digit - '0');
    if (digit == *at || value > NUMBER_MAX)
        return false;
    *at = digit;
    *number = (int)value;
    return true;
}

static bool scan_literal(const char **at, const char *literal) {
    bool found = string_starts(*at, literal);
    *at += found ? strlen(literal) : 0;
    return found;
}

static bool scan_point(const char **at, Point *point) {
    int x = 0, y = 0;
    if (!scan_number(at, &x) || !scan_literal(at, ",") || !scan_number(at, &y))
        return false;
    *point = (Point){x - 1, y - 1};
    return x > 0 && y > 0;
}

bool parse_number(const char *word, int *number, Job *job) {
    const char *at = word;
    return (word && scan_number(&at, number) && !*at) ||
           expected("a whole number from 0 to 1000000000", word, job);
}

bool parse_seed(const char *word, uint64_t *seed, Job *job) {
    bool digits = word && *word && !word[strspn(word, "0123456789")];
    uint64_t value = digits ? strtoull(word, NULL, 10) : UINT64_MAX;
    if (value > INT64_MAX)
        return expected("a seed, a whole number below 2^63", word, job);
    *seed = value;
    return true;
}

bool parse_range(const char *word, Range *range, Job *job) {
    const char *at = word ? word : "";
    Range read = {0, RANGE_OPEN};
    bool has_end = scan_number(&at, &read.min);
    if (scan_literal(&at, ".."))
        has_end |= scan_number(&at, &read.max);
    else
        read.max = read.min;
    if (!has_end || *at)
        return expected("a range: N, MIN..MAX, MIN.. or ..MAX", word, job);
    if (read.min > read.max)
        return job_fail(job, "the range %s is empty: put the smaller number first", word);
    *range = read;
    return true;
}

bool parse_point(const char *word, Point *point, Job *job) {
    const char *at = word;
    return (word && scan_point(&at, point) && !*at) ||
           expected("a place X,Y, counted from 1,1", word, job);
}

bool parse_rect(const char *word, Rect *rect, Job *job) {
    const char *at = word;
    Point a = {0}, b = {0};
    if (!word || !scan_point(&at, &a) || !scan_literal(&at, "..") || !scan_point(&at, &b) || *at)
        return expected("a rectangle X,Y..X,Y, counted from 1,1", word, job);
    *rect = rect_between(a, b);
    return true;
}

bool parse_size(const char *word, int *width, int *height, Job *job) {
    const char *at = word;
    if (word && scan_number(&at, width) && (scan_literal(&at, "x") || scan_literal(&at, "X")) &&
        scan_number(&at, height) && !*at && *width > 0 && *height > 0)
        return true;
    return expected("a size WxH from 1x1 to the limit of 4096x4096", word, job);
}

bool parse_glyph(const char *word, Glyph *glyph, Job *job) {
    const char *at = word;
    if (word && *word)
        *glyph = utf8_next(&at, word + strlen(word));
    if (at == word || *at || *glyph == GLYPH_INVALID || glyph_is_control(*glyph))
        return expected("a glyph, one printable character", word, job);
    return true;
}

bool parse_choice(const char *word, const char *const *choices, const char *what, int *index,
                  Job *job) {
    int count = 0;
    for (; choices[count]; count++) {
        if (string_is(word, choices[count])) {
            *index = count;
            return true;
        }
    }
    Text list = {0};
    for (int i = 0; i < count; i++) {
        text_add_separator(&list, i, count, "or");
        text_add(&list, choices[i]);
    }
    if (word)
        job_set_error(job, "unknown %s '%.60s': choose %s", what, word, text_string(&list));
    else
        job_set_error(job, "the %s is missing: choose %s", what, text_string(&list));
    text_free(&list);
    return false;
}
