/* The legends and spaces of levels/, which the build compiles in, so that they are at hand
 * wherever the program or the library ends up. */
#ifndef SRC_BUNDLE_H
#define SRC_BUNDLE_H

#include "src/base/text.h"

typedef struct {
    const char *folder; /* "legends" or "spaces" */
    const char *name;   /* without its extension */
    const char *text;
} Bundled;

/* Ends with a NULL name. */
extern const Bundled BUNDLE[];

/* NULL if there is none. */
const Bundled *bundle_find(const char *folder, const char *name);

/* Adds the names in a folder, with commas between. */
void bundle_list(const char *folder, Text *out);

#endif
