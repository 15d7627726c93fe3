#include "src/formats/markup/id_list.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static inline bool is_digit(char c) {
    return (unsigned char)(c - '0') <= 9;
}

static inline bool is_separator(char c) {
    return c == ',' || c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

static bool fail_in_entry(const char *at, int index, Job *job) {
    int length = (int)strcspn(at, ",]< \t\r\n");
    return job_fail(job, "entry %d of the data, '%.*s', is not a tile id", index + 1,
                    length < 20 ? length : 20, at);
}

bool id_list_read(const Node *list, uint32_t *ids, int count, Job *job) {
    static const char EMPTY_CELLS[8] = "0,0,0,0,";
    const char *at = node_number_text(list),
               *end = list && list->is_uncopied ? node_end(list) : at + strlen(at);
    int index = 0;
    while (index < count) {
        if (end - at >= 8 && count - index >= 4 && memcmp(at, EMPTY_CELLS, 8) == 0) {
            at += 8;
            index += 4;
            continue;
        }
        while (!is_digit(*at) && is_separator(*at))
            at++;
        if (!is_digit(*at))
            break;
        const char *start = at;
        uint64_t id = (uint64_t)(*at++ - '0');
        while (is_digit(*at))
            id = id * 10 + (uint64_t)(*at++ - '0');
        if (id > UINT32_MAX || at - start > 19)
            return fail_in_entry(start, index, job);
        ids[index++] = (uint32_t)id;
        at += *at == ',';
    }
    at += strspn(at, ", \t\r\n");
    if (!is_digit(*at) && !strchr("]<", *at))
        return fail_in_entry(at, index, job);
    return (index == count && !is_digit(*at)) ||
           job_fail(job, "the data has %s tiles than the %d that its size asks for",
                    index < count ? "fewer" : "more", count);
}

/* Steps over what is no digit, and over XML's comments and references, which may hold some. */
static const char *next_number(const char *at, const char *end) {
    for (; at < end && !is_digit(*at); at++) {
        if (*at == '&')
            at += strcspn(at, ";");
        else if (*at == '<' && string_starts(at, "<!--"))
            at = strstr(at, "-->");
    }
    return at;
}

void id_list_splice(Splices *splices, const Node *list, const uint32_t *old, const uint32_t *ids,
                    int count) {
    while (count > 0 && old[count - 1] == ids[count - 1])
        count--;
    const char *end = NULL, *at = node_inside(list, &end);
    for (int i = 0; i < count && (at = next_number(at, end)) < end; i++) {
        const char *start = at;
        while (is_digit(*at))
            at++;
        if (old[i] != ids[i]) {
            char digits[16];
            snprintf(digits, sizeof digits, "%" PRIu32, ids[i]);
            splice_bytes(splices, start, at, digits);
        }
    }
}

void id_list_format(const uint32_t *ids, int count, int width, const char *gap, const char *row_gap,
                    Text *out) {
    for (int i = 0; i < count; i++) {
        char digits[16], *first = digits + sizeof digits;
        if (i + 1 < count)
            *--first = ',';
        for (uint32_t rest = ids[i], more = 1; more; more = rest /= 10)
            *--first = (char)('0' + rest % 10);
        text_add_bytes(out, first, (size_t)(digits + sizeof digits - first));
        if (i + 1 < count)
            text_add(out, (i + 1) % width ? gap : row_gap);
    }
}

void id_list_replace(Splices *splices, const Node *array, const uint32_t *ids, int count,
                     int width) {
    const char *end = NULL, *start = node_inside(array, &end);
    start += strspn(start, " \t\r\n");
    while (end > start && is_separator(end[-1]))
        end--;
    const char *comma = memchr(start, ',', (size_t)(end - start));
    const char *line = memchr(start, '\n', (size_t)(end - start));
    const char *gap = comma && comma[1] == ' ' ? " " : "";
    char *row_gap = line ? string_printf("%s%.*s", markup_newline(array),
                                         (int)strspn(line + 1, " \t"), line + 1)
                         : mem_string(gap);
    Text text = {0};
    id_list_format(ids, count, width, gap, row_gap, &text);
    splice_bytes(splices, start, end, text_string(&text));
    text_free(&text);
    free(row_gap);
}
