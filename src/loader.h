/* What a file is opened with: the kinds there are, the purpose and the level options. */
#ifndef SRC_LOADER_H
#define SRC_LOADER_H

#include "src/level_options.h"

typedef struct {
    const Schema *const *catalog;
    Purpose purpose;
    LevelOptions options;
} Loader;

/* Takes over a level that is ready for work. To stop the reading it fails, with the job's error. */
typedef bool LevelSink(void *context, Level *level, Job *job);

#endif
