/* From a file and the level options to a level that is ready for work. */
#ifndef SRC_LOAD_H
#define SRC_LOAD_H

#include "src/loader.h"

/* Reads `path` ("-" is standard input, NULL no file at all), gives each level in it its kind's
 * defaults, and applies the options. Adds at least one level, or fails and adds none. */
bool load_levels(const Loader *loader, const char *path, LevelList *levels, Job *job);

/* The same for bytes in memory. `name` stands for the file in messages and relative paths. */
bool load_levels_from(const Loader *loader, const char *name, const Text *contents,
                      LevelList *levels, Job *job);

/* As load_levels(), but a file with several levels is an error. */
bool load_level(const Loader *loader, const char *path, Level *level, Job *job);

/* Moves the one level of a list out, or fails; either way the list is freed. */
bool levels_take_only(LevelList *levels, Level *level, Job *job);

#endif
