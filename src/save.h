/* From a level to the bytes of a file. */
#ifndef SRC_SAVE_H
#define SRC_SAVE_H

#include "src/formats/format.h"

/* The format to write in: the one called `name` if that is not NULL, else the one that the
 * extension of `path` stands for, else a plain grid. NULL, with an error, if it can't be written.
 */
const Format *save_format(const char *name, const char *path, Job *job);

const char *format_name(const Format *format);

/* Whether the format can be read back; holds pins and rules; is not text; shows a Route. */
bool format_can_be_read(const Format *format);
bool format_keeps_design(const Format *format);
bool format_is_binary(const Format *format);
bool format_shows_route(const Format *format);

/* What goes between two levels in one stream; NULL if the format holds only one. */
const char *format_separator(const Format *format);

/* Whether a save to `path` would write back: change the level's own file where the level has
 * changed, and leave the rest of it as it is. */
bool save_is_in_place(const Level *level, const char *path);

/* `path` is where the bytes are going, or NULL. What a format needs beside it is written now. */
bool save_to_text(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Text *out, Job *job);

/* Writes `path` atomically. */
bool save_to_file(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Job *job);

#endif
