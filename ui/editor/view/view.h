/* Draws the model, and remembers where it put things, so that the mouse can find them. */
#ifndef UI_EDITOR_VIEW_VIEW_H
#define UI_EDITOR_VIEW_VIEW_H

#include "ui/editor/view/input.h"
#include "ui/editor/view/lens.h"
#include "ui/editor/view/panel.h"

typedef enum {
    TARGET_SWATCH,
    TARGET_PALETTE_SCROLL,
    TARGET_PALETTE_PAGE,
    TARGET_RULE,
    TARGET_CHECKBOX,
    TARGET_MORE_RULES,
    TARGET_FLAW,
    TARGET_SUGGESTION,
    TARGET_MINIMAP,
} TargetKind;

/* Something to click. */
typedef struct {
    Rect area;
    TargetKind kind;
    int index;
} Target;

enum { TARGETS_MAX = 600 };

/* A zeroed View is ready. */
typedef struct {
    Lens lens, minimap_lens;
    Rect shown;     /* the tiles */
    Point room;     /* for how many there was */
    Point scroll;   /* the tile at the top left */
    Point followed; /* the cursor as it was last seen; the view follows only when it moves */
    int first_rule, first_swatch;
    TileId brush_seen;
    Rect map_area, rule_area, palette_area;
    Target targets[TARGETS_MAX];
    int target_count;
    bool was_unfolded; /* the rule panel */
    bool dragging, freeing;
} View;

/* The prompt, as readline has it. */
typedef struct {
    const char *lead; /* in place of the colon, during a search of the history; or "" */
    const char *line;
    int caret; /* in bytes */
} PromptLine;

/* view.c. It changes the model only to keep zoom and scrolling within what there is to see. */
void view_draw(View *view, Editor *editor, const char *activity, PromptLine prompt);
Point view_room_for_map(const Level *level);
void view_add_target(View *view, Rect area, TargetKind kind, int index);

/* bars.c. The message returns the rows that it takes, and the prompt where its caret is. */
void draw_title(const Editor *editor, const char *activity, int width);
void draw_status(const Editor *editor, Point size);
int draw_message(const Editor *editor, Point size);
Point draw_prompt(PromptLine prompt, Point size);

/* map.c. The first is the room that the whole map takes, labels included. The second returns the
 * part of `room` that it drew on. */
Point map_extent(const Editor *editor, int zoom);
Rect draw_map(View *view, const Editor *editor, Rect room, bool framed);

/* The room that a minimap takes within `most`; none if all of the map is shown. */
Point minimap_extent(View *view, const Editor *editor, Point most);
void draw_minimap(View *view, const Editor *editor, Point corner);

/* rules.c */
int rule_panel_height(const Editor *editor);
void draw_rules(View *view, const Editor *editor, Rect area);

/* verdict.c. The playtest, or in its place the conflict, the fix, the miss or the play; and what is
 * known of the level besides. */
void add_verdict(View *view, const Editor *editor, Panel *panel);
void add_notes(const Editor *editor, Panel *panel);
void add_words(const Account *account, Panel *panel);

/* swatches.c */
void draw_palette_line(View *view, const Editor *editor, Rect row);
void draw_palette_page(View *view, Editor *editor, Rect area);

/* pages.c and gallery.c */
void draw_help(Editor *editor, Rect area);
void draw_notes_page(View *view, Editor *editor, Rect area);
void draw_gallery(View *view, Editor *editor, Rect area);

/* mouse.c */
void view_click(View *view, Editor *editor, Mouse mouse);

#endif
