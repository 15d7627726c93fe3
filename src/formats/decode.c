#include "src/formats/decode.h"

#include "src/base/guard.h"
#include "src/base/limits.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

static void close_converter(void *converter) {
    iconv_close(converter);
}

bool decode_convert(const char *from, const char *to, const char *bytes, size_t count, Text *out) {
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) /* every system has these; glibc may say EINVAL for ENOMEM */
        mem_exhausted();
    Guard guard = {.release = close_converter, .thing = converter};
    guard_push(&guard);
    char *input = (char *)bytes;
    bool valid = true;
    while (valid && count > 0) {
        char block[4096], *output = block;
        size_t room = sizeof block;
        valid = iconv(converter, &input, &count, &output, &room) != (size_t)-1 || errno == E2BIG;
        text_add_bytes(out, block, sizeof block - room);
    }
    guard_pop(&guard);
    iconv_close(converter);
    return valid;
}

/* Without a byte order mark, UTF-16 shows in the zero halves of its first two characters. */
const char *decode_wide_encoding(const Text *bytes) {
    const char *at = text_string(bytes);
    if (string_starts(at, "\xFF\xFE") || (bytes->length > 3 && at[0] && !at[1] && at[2] && !at[3]))
        return "UTF-16LE";
    if (string_starts(at, "\xFE\xFF") || (bytes->length > 3 && !at[0] && at[1] && !at[2] && at[3]))
        return "UTF-16BE";
    return NULL;
}

bool decode_wide(const Text *bytes, Text *text, Job *job) {
    return decode_convert(decode_wide_encoding(bytes), "UTF-8", bytes->data, bytes->length, text) ||
           job_fail(job, "damaged or cut short: it begins as UTF-16 text, but is not");
}

static void add_with_newlines(const char *at, Text *text) {
    at += string_starts(at, "\xEF\xBB\xBF") ? 3 : 0;
    text_add(text, "");
    while (*at) {
        size_t length = strcspn(at, "\r\x1A");
        text_add_bytes(text, at, length);
        at += length;
        if (*at == '\x1A' && at[1]) /* at the very end, it is DOS's end of file */
            text_add_char(text, *at);
        if (*at == '\r' && at[1] != '\n' && !string_starts(at, "\r\r\n"))
            text_add_char(text, '\n');
        at += *at != '\0';
    }
}

bool decode_text(const Text *bytes, Text *text, Job *job) {
    bool wide = decode_wide_encoding(bytes) != NULL, valid = true;
    Text narrow = {0};
    const Text *source = wide ? &narrow : bytes;
    if (wide && !decode_wide(bytes, &narrow, job))
        valid = false;
    else if (string_starts(text_string(source), "\x89PNG"))
        valid = job_fail(job, "a PNG picture, which warren can write but not read");
    else if (strlen(text_string(source)) < source->length)
        valid = job_fail(job, "a binary file, in no format that warren reads");
    else
        add_with_newlines(text_string(source), text);
    text_free(&narrow);
    return valid;
}

char *cut_comment(char *line) {
    for (char *at = line; (at = strstr(at, "//")); at++) {
        if (at == line || at[-1] == ' ' || at[-1] == '\t') {
            *at = '\0';
            return at + 2;
        }
    }
    return NULL;
}

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\n");
}

bool looks_like_json(const Text *text) {
    const char *first = skip_space(text_string(text));
    if (*first != '{' && *first != '[')
        return false;
    char second = *skip_space(first + 1);
    return !second || strchr("\"{}[]", second);
}

static bool nests_deeper(json_t *value, int depth) {
    if (!json_is_array(value) && !json_is_object(value))
        return false;
    bool deeper = depth == 0;
    for (size_t i = 0; !deeper && i < json_array_size(value); i++)
        deeper = nests_deeper(json_array_get(value, i), depth - 1);
    for (void *at = json_object_iter(value); !deeper && at; at = json_object_iter_next(value, at))
        deeper = nests_deeper(json_object_iter_value(at), depth - 1);
    return deeper;
}

static void explain(const json_error_t *error, bool too_deep, const char *start, const char *at,
                    Job *job) {
    if (too_deep || json_error_code(error) == json_error_stack_overflow)
        job_set_error(job, "nested deeper than the limit of %d", LIMIT_NESTING);
    else if (!error->text[0] || json_error_code(error) == json_error_out_of_memory)
        (void)job_give_up(job, "out of memory");
    else
        job_set_error(job, "not valid JSON: %s", error->text);
    job->error.line = error->line > 0 ? error->line : 1;
    job->error.column = error->column > 0 ? error->column : 0;
    for (; start < at; start++)
        job->error.line += *start == '\n';
}

json_t *decode_json(const Text *text, size_t *offset, Job *job) {
    const char *start = text_string(text), *at = skip_space(start + *offset);
    json_error_t error = {0};
    json_t *value =
        json_loadb(at, text->length - (size_t)(at - start), JSON_DISABLE_EOF_CHECK, &error);
    if (!value || nests_deeper(value, LIMIT_NESTING)) {
        explain(&error, value != NULL, start, at, job);
        json_decref(value);
        return NULL;
    }
    *offset = (size_t)(skip_space(at + error.position) - start);
    return value;
}

static int add_piece(const char *bytes, size_t count, void *out) {
    text_add_bytes(out, bytes, count);
    return 0;
}

void encode_json_value(json_t *value, Text *out) {
    json_dump_callback(value, add_piece, out, JSON_ENCODE_ANY);
    json_decref(value);
}

void encode_json(json_t *value, Text *out) {
    encode_json_value(value, out);
    text_add_char(out, '\n');
}

json_t *json_text(const char *string) {
    Text valid = {0};
    for (const char *at = string, *end = string + strlen(string); at < end;)
        text_add_glyph(&valid, utf8_next(&at, end));
    json_t *value = json_string(text_string(&valid));
    text_free(&valid);
    return value;
}
