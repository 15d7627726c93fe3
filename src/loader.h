/* What a file is opened with: the kinds there are, the purpose and the level options. */
#ifndef SRC_LOADER_H
#define SRC_LOADER_H

#include "src/level.h"

/* The level options as they were typed. NULL or empty where not given. */
typedef struct {
    const char *kind, *preset, *size, *seed, *look, *legend;
    StringList rules, tiles, pins, spaces, constants;
} LevelOptions;

typedef struct {
    const Schema *const *catalog;
    Purpose purpose;
    LevelOptions options;
} Loader;

#endif
