#include "solver/kinds/asp/released.h"

/* Only `beams` has changed: it was a miniature, with a board of 4x4 over a tray of 7. */
enum { BEAMS_WIDTH = 7, BEAMS_HEIGHT = 6 };

static void default_to(Level *level, const char *key, const char *line) {
    if (!level_setting(level, key))
        level_put_setting(level, key, line);
}

static void make_miniature(Level *level) {
    default_to(level, "const w", "const w=4");
    default_to(level, "const pieces", "const pieces=7");
    default_to(level, "const full", "const full=0");
}

/* A save declares every tile of the space, and there were no forks then. */
void released_by_tiles(Level *level) {
    if (level_setting(level, "space beams") &&
        tileset_by_name(&level->tiles, "splitter(east)") >= 0 &&
        tileset_by_name(&level->tiles, "combiner(west)") >= 0 &&
        tileset_by_name(&level->tiles, "fork(east)") < 0)
        make_miniature(level);
}

bool released_by_size(Level *level) {
    bool old = level_setting(level, "space beams") && !level_setting(level, "const w") &&
               level->map.width <= BEAMS_WIDTH && level->map.height == BEAMS_HEIGHT;
    if (old)
        make_miniature(level);
    return old;
}
