/* Whole files, in and out. Errors carry the path. */
#ifndef SRC_BASE_FILE_H
#define SRC_BASE_FILE_H

#include "src/base/job.h"

/* Reads `path`, or standard input for "-". Refuses more than LIMIT_INPUT_BYTES. */
bool file_read(const char *path, Text *contents, Job *job);

/* The same for a path that a file names, which must not be a device or a pipe that never ends. */
bool file_read_regular(const char *path, Text *contents, Job *job);

/* Replaces what `path` holds, or fails and leaves it as it was. It keeps the file's mode, owner,
 * attributes and links, hard and symbolic. A stream is simply written to. */
bool file_write(const char *path, const Text *contents, Job *job);

/* Whether `path` is a device, a pipe or an open descriptor such as /dev/stdout: no place in a
 * folder, so nothing belongs beside it. */
bool file_is_stream(const char *path);

/* Says "cannot ACTION" and why, by errno, and is false. */
bool file_fail(const char *action, const char *path, Job *job);

/* `name` as seen from the folder that holds `file`, for the caller to free. */
char *path_beside(const char *file, const char *name);

/* The way from the folder that holds `file` to an absolute path, for the caller to free. */
char *path_seen_from(const char *file, const char *absolute);

/* The part after the last slash; and the part of that after its last dot, or "". */
const char *path_name(const char *path);
const char *path_extension(const char *path);

#endif
