/* Draws the model, and remembers where it put things, so that the mouse can find them. */
#ifndef UI_EDITOR_VIEW_VIEW_H
#define UI_EDITOR_VIEW_VIEW_H

#include "ui/editor/model/model.h"
#include "ui/editor/view/screen.h"

typedef enum {
    TARGET_BRUSH,
    TARGET_RULE,
    TARGET_CHECKBOX,
    TARGET_FLAW,
    TARGET_SUGGESTION
} TargetKind;

/* Something to click. */
typedef struct {
    Rect area;
    TargetKind kind;
    int index;
} Target;

enum { TARGETS_MAX = 400 };

/* A zeroed View is ready. */
typedef struct {
    Point scroll;   /* the tile at the top left */
    Point followed; /* the cursor as it was last seen; the view follows only when it moves */
    int first_rule, first_brush;
    Rect map_area, rule_area;
    Target targets[TARGETS_MAX];
    int target_count;
    bool dragging, freeing;
} View;

static const Style PLAIN = {0}, FAINT = {.attributes = DIM}, HEADING = {.attributes = BOLD};
static const Style ALARMING = {.ink = COLOUR_RED, .attributes = BOLD},
                   WARNING = {.ink = COLOUR_YELLOW};

/* view.c. The help page's place is kept within its length, which only the view knows. */
void view_draw(View *view, Editor *editor, const char *activity, const char *line, int caret);
Point view_room_for_map(const Level *level);
void view_add_target(View *view, Rect area, TargetKind kind, int index);

/* Breaks text between words, within `area`. Returns the rows that it took; with `style` NULL, it
 * only counts them. */
int view_wrap(Rect area, const char *text, const Style *style);

static inline int rect_width(Rect rect) {
    return rect.last.x - rect.first.x + 1;
}

static inline int rect_height(Rect rect) {
    return rect.last.y - rect.first.y + 1;
}

/* map.c. Returns the frame that it drew, which may be smaller than `room`. */
Rect draw_map(View *view, const Editor *editor, Rect room);
Style tile_style(const Level *level, TileId tile, const Art *art, bool pinned);
void draw_art(const Level *level, Point at, const Art *art, Style style);

/* panels.c */
void draw_panels(View *view, const Editor *editor, Rect area);
void format_route(const Route *route, Text *out);

/* pages.c */
void draw_help(Editor *editor, Rect area);
void draw_gallery(View *view, const Editor *editor, Rect area);

/* mouse.c */
void view_click(View *view, Editor *editor, Mouse mouse);

#endif
