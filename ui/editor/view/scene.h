/* How each tile of a map looks, with whatever is laid over it. */
#ifndef UI_EDITOR_VIEW_SCENE_H
#define UI_EDITOR_VIEW_SCENE_H

#include "src/zones.h"
#include "ui/editor/model/model.h"
#include "ui/editor/view/screen.h"
#include "ui/marks.h"

enum { NIGHT = 0x121212, BRIGHTEST = 0xFFFFFF };

/* From far away, a rare thing keeps its letter and the rest are dots of colour. */
typedef enum { ROLE_GROUND, ROLE_WALL, ROLE_FREE, ROLE_COMMON, ROLE_RARE } Role;

typedef struct {
    const Level *level;
    const Editor *editor; /* NULL for a picture with no cursor, selection or overlay */
    Grid grid;            /* its own copy, with any preview and the blocks as they stand */
    const Grid *before;   /* if not NULL, tiles that differ from this stand out */
    Rect window;          /* of a minimap: the part that is on the screen */
    Role roles[MASK_BITS];
    Mark *marks;
    bool *used; /* in play */
    Zones zones;
    int farthest;
    Point focus;      /* the cursor, or the player */
    Point partner;    /* of the portal there, or the block that is giving way; may be off the map */
    bool ascii, rich; /* `rich`: there are 256 colours */
} Scene;

typedef struct {
    Art art;
    Style style;
    Role role;
    Glyph sign; /* what is laid over it, beside its glyph; or 0 */
    Colour dot; /* for when it is too small for a glyph */
    bool lit;   /* it has a colour that is not its own */
} Look;

Scene scene_of_editor(const Editor *editor);
Scene scene_of_map(const Level *level, const Grid *map);
void scene_free(Scene *scene);

Look scene_look(const Scene *scene, Point at);

/* The tile that stands out most in a part of the map. */
Point scene_sample(const Scene *scene, Rect part);

static inline Glyph *art_middle(const Level *level, Art *art) {
    return &art->glyphs[level_art_rows(level) / 2][(level_art_columns(level) - 1) / 2];
}

#endif
