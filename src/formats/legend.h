/* A legend: a file of `tile` lines, and of `gid` lines for Tiled maps. */
#ifndef SRC_FORMATS_LEGEND_H
#define SRC_FORMATS_LEGEND_H

#include "src/level.h"

/* A legend's line for Tiled maps: these tile ids mean that tile. */
typedef struct {
    Range ids;
    char name[NAME_SIZE];
} GidLine;

typedef VEC(GidLine) GidList;

/* `name` is a bundled legend or a path. Its `gid` lines replace those in `gids`. */
bool legend_apply(Level *level, const char *name, GidList *gids, Job *job);

#endif
