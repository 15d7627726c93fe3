/* A legend: a file of `tile` lines, and of `gid` lines for Tiled maps. */
#ifndef SRC_FORMATS_LEGEND_H
#define SRC_FORMATS_LEGEND_H

#include "src/formats/reading.h"

/* `name` is a bundled legend or a path. */
bool legend_apply(Reading *reading, Level *level, const char *name);

#endif
