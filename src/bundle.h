/* The legends and spaces of levels/, which the build compiles in, so that they are at hand
 * wherever the program or the library ends up. */
#ifndef SRC_BUNDLE_H
#define SRC_BUNDLE_H

typedef struct {
    const char *folder; /* "legends" or "spaces" */
    const char *name;   /* without its extension */
    const char *text;
} Bundled;

/* Ends with a NULL name. */
extern const Bundled BUNDLE[];

/* NULL if there is none. */
const Bundled *bundle_find(const char *folder, const char *name);

#endif
