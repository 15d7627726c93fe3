/* A growing buffer of text or bytes, and UTF-8. */
#ifndef SRC_BASE_TEXT_H
#define SRC_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))

/* A Unicode code point. */
typedef uint32_t Glyph;
enum { GLYPH_INVALID = 0xFFFD };

/* A zeroed Text is empty. Once anything is added, a NUL follows the last byte. */
typedef struct {
    char *data;
    size_t length, capacity;
} Text;

void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const void *bytes, size_t count);
void text_add_char(Text *text, char c);
void text_add_glyph(Text *text, Glyph glyph);
void text_printf(Text *text, const char *format, ...) PRINTF_LIKE(2);
void text_vprintf(Text *text, const char *format, va_list args)
    __attribute__((format(printf, 2, 0)));

/* Adds `string` with each control character and invalid byte replaced, so that words from a file
 * can't drive a terminal. */
void text_add_printable(Text *text, const char *string);

/* Adds `string` as XML's text or attribute value. */
void text_add_xml(Text *text, const char *string);

/* Adds what goes before item `index` of `count` in "a, b and c"; `last` is "and" or "or". */
void text_add_separator(Text *text, int index, int count, const char *last);

/* The contents; never NULL. */
const char *text_string(const Text *text);

/* Hands the contents to the caller, who frees them, and leaves the text empty. */
char *text_take(Text *text);
void text_clear(Text *text);
void text_free(Text *text);

/* Cuts the next line off `*rest`, which it changes, and returns it; NULL after the last. */
char *string_next_line(char **rest);

/* A formatted string for the caller to free. */
char *string_printf(const char *format, ...) PRINTF_LIKE(1);

bool string_is(const char *string, const char *other); /* false if `string` is NULL */
bool string_starts(const char *string, const char *prefix);

/* The ending for a noun that there are `count` of: "" or "s". */
const char *plural(long long count);

/* Decodes the glyph at `*cursor`, which is before `end`, and steps past it. A byte that is not
 * UTF-8 gives GLYPH_INVALID. */
Glyph utf8_next(const char **cursor, const char *end);
bool glyph_is_control(Glyph glyph);

#endif
