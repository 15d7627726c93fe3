/* From the bytes of a file to what a reader wants: clean text, JSON, unpacked data. */
#ifndef SRC_FORMATS_DECODE_H
#define SRC_FORMATS_DECODE_H

#include "src/base/job.h"

#include <jansson.h>

/* Adds `bytes` as UTF-8 with no byte order mark and \n for every line ending. Bytes of other
 * 8-bit encodings stay as they are. Fails for a binary file. */
bool decode_text(const Text *bytes, Text *text, Job *job);

/* iconv's name for the bytes' form of UTF-16, or NULL if they are not that. The second adds such
 * bytes as UTF-8, with nothing else changed. */
const char *decode_wide_encoding(const Text *bytes);
bool decode_wide(const Text *bytes, Text *text, Job *job);

/* Adds `bytes`, converted between two of iconv's encodings. */
bool decode_convert(const char *from, const char *to, const char *bytes, size_t count, Text *out);

/* Ends the line before its // comment, and returns what follows the slashes, or NULL. */
char *cut_comment(char *line);

bool looks_like_json(const Text *text);

/* The value at `offset`, which moves on to the next one or to the end of the text. NULL with an
 * error that has a line but no file yet. */
json_t *decode_json(const Text *text, size_t *offset, Job *job);

/* Each adds a value on one line, and releases it. The second ends the line. */
void encode_json_value(json_t *value, Text *out);
void encode_json(json_t *value, Text *out);

/* A JSON string of any bytes: what is not UTF-8 is replaced. */
json_t *json_text(const char *string);

#endif
