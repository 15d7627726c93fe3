/* From a file and the level options to levels that are ready for work. A `path` of "-" is standard
 * input, and NULL no file at all. With `contents` in memory, `name` stands for the file in messages
 * and relative paths. */
#ifndef SRC_LOAD_H
#define SRC_LOAD_H

#include "src/loader.h"

/* Gives each wanted level its kind's defaults and the options, and hands it to `sink` as soon as it
 * is read. It fails if there is none; where it fails later, the earlier levels have been handed on.
 */
bool load_each(const Loader *loader, const char *path, LevelSink *sink, void *context, Job *job);
bool load_each_from(const Loader *loader, const char *name, const Text *contents, LevelSink *sink,
                    void *context, Job *job);

/* The same for a look at what a map holds: it is taken however little of it is understood. */
bool load_each_to_survey(const Loader *loader, const char *path, LevelSink *sink, void *context,
                         Job *job);

/* The same for one level, whose `origin.count` is exact. To leave a choice of several is an error.
 */
bool load_level(const Loader *loader, const char *path, Level *level, Job *job);
bool load_level_from(const Loader *loader, const char *name, const Text *contents, Level *level,
                     Job *job);

#endif
