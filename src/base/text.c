#include "src/base/text.h"

#include "src/base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Lengthens the text by `count` bytes, and returns where they go. */
static char *extend(Text *text, size_t count) {
    size_t wanted = text->length + count + 1;
    if (!text->data || wanted > text->capacity) {
        text->capacity = wanted > 2 * text->capacity ? wanted + 32 : 2 * text->capacity;
        text->data = mem_resize(text->data, text->capacity, 1);
    }
    char *place = text->data + text->length;
    text->length += count;
    text->data[text->length] = '\0';
    return place;
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_bytes(Text *text, const void *bytes, size_t count) {
    char *place = extend(text, count);
    if (count)
        memcpy(place, bytes, count);
}

void text_add_char(Text *text, char c) {
    *extend(text, 1) = c;
}

void text_add_glyph(Text *text, Glyph glyph) {
    static const unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int tail = (glyph >= 0x80) + (glyph >= 0x800) + (glyph >= 0x10000);
    text_add_char(text, (char)(lead[tail] | glyph >> 6 * tail));
    while (tail--)
        text_add_char(text, (char)(0x80 | (glyph >> 6 * tail & 0x3F)));
}

void text_vprintf(Text *text, const char *format, va_list args) {
    va_list again;
    va_copy(again, args);
    int length = vsnprintf(NULL, 0, format, args);
    if (length >= 0)
        vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, again);
    va_end(again);
}

void text_printf(Text *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    text_vprintf(text, format, args);
    va_end(args);
}

void text_add_printable(Text *text, const char *string) {
    const char *end = string + strlen(string);
    while (string < end) {
        Glyph glyph = utf8_next(&string, end);
        text_add_glyph(text, glyph_is_control(glyph) ? GLYPH_INVALID : glyph);
    }
}

void text_add_xml(Text *text, const char *string) {
    for (const char *at = string, *end = string + strlen(string); at < end;) {
        Glyph glyph = utf8_next(&at, end);
        if (glyph < 128 && strchr("<>&\"'\n", (int)glyph))
            text_printf(text, "&#%u;", glyph);
        else
            text_add_glyph(text, glyph_is_control(glyph) || (glyph | 1) == 0xFFFF ? GLYPH_INVALID
                                                                                  : glyph);
    }
}

void text_add_separator(Text *text, int index, int count, const char *last) {
    if (index > 0 && index == count - 1)
        text_printf(text, " %s ", last);
    else if (index > 0)
        text_add(text, ", ");
}

const char *text_string(const Text *text) {
    return text->data ? text->data : "";
}

char *text_take(Text *text) {
    extend(text, 0);
    char *string = text->data;
    *text = (Text){0};
    return string;
}

void text_clear(Text *text) {
    text->length = 0;
    extend(text, 0);
}

void text_free(Text *text) {
    free(text->data);
    *text = (Text){0};
}

char *string_printf(const char *format, ...) {
    Text text = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&text, format, args);
    va_end(args);
    return text_take(&text);
}

char *string_next_line(char **rest) {
    return *rest && **rest ? strsep(rest, "\n") : NULL;
}

bool string_is(const char *string, const char *other) {
    return string && strcmp(string, other) == 0;
}

bool string_starts(const char *string, const char *prefix) {
    return strncmp(string, prefix, strlen(prefix)) == 0;
}

const char *plural(long long count) {
    return count == 1 ? "" : "s";
}

Glyph utf8_next(const char **cursor, const char *end) {
    static const Glyph least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    int tail = (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    if (tail == 0 || bytes[0] >= 0xF8 || end - *cursor < tail)
        return GLYPH_INVALID;
    Glyph glyph = bytes[0] & (0x3FU >> tail);
    for (int i = 1; i <= tail; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return GLYPH_INVALID;
        glyph = glyph << 6 | (bytes[i] & 0x3FU);
    }
    if (glyph < least[tail] || glyph > 0x10FFFF || (glyph >= 0xD800 && glyph <= 0xDFFF))
        return GLYPH_INVALID;
    *cursor += tail;
    return glyph;
}

bool glyph_is_control(Glyph glyph) {
    return glyph < 0x20 || (glyph >= 0x7F && glyph < 0xA0);
}
