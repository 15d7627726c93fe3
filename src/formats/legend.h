/* A legend: a file of `tile` lines, and of `gid` lines for Tiled maps. */
#ifndef SRC_FORMATS_LEGEND_H
#define SRC_FORMATS_LEGEND_H

#include "src/level_options.h"

/* A legend's line for Tiled maps: these tile ids mean that tile. */
typedef struct {
    Range ids;
    char name[NAME_SIZE];
} GidLine;

typedef VEC(GidLine) GidList;

/* `name` is a bundled legend or a path. Adds its header lines to `lines`, and the rest to `gids`.
 */
bool legend_read(const char *name, OuterLines *lines, GidList *gids, Job *job);

#endif
