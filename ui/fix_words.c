#include "ui/fix_words.h"

bool describe_change(const Level *level, const Fix *fix, const Change *change, TileMask movable,
                     bool brief, Text *out) {
    const Change *half = fix_other_half(&fix->solution, change, movable);
    const char *from = tileset_name(&level->tiles, change->from);
    if (!half)
        text_printf(out, brief ? POINT_FORMAT " %s to %s" : POINT_FORMAT ": %s becomes %s",
                    POINT_ARGS(change->at), from, tileset_name(&level->tiles, change->to));
    else if (mask_has(movable, change->from))
        text_printf(out,
                    brief ? POINT_FORMAT " %s moves to " POINT_FORMAT
                          : POINT_FORMAT ": the %s moves to " POINT_FORMAT,
                    POINT_ARGS(change->at), from, POINT_ARGS(half->at));
    return !half || mask_has(movable, change->from);
}
