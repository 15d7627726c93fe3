/* Text that is broken between words, and goes into an area from the top. */
#ifndef UI_EDITOR_VIEW_PANEL_H
#define UI_EDITOR_VIEW_PANEL_H

#include "ui/editor/rects.h"
#include "ui/editor/view/screen.h"

static const Style PLAIN = {0}, FAINT = {.attributes = DIM}, HEADING = {.attributes = BOLD};
static const Style ALARMING = {.ink = COLOUR_RED, .attributes = BOLD},
                   WARNING = {.ink = COLOUR_YELLOW}, GOOD = {.ink = COLOUR_GREEN},
                   KEY_STYLE = {.ink = COLOUR_CYAN, .attributes = BOLD};

/* Rows that fall outside the area are counted and not drawn, so one with no height measures. */
typedef struct {
    Rect area;
    int rows, widest; /* of what has been added */
    int skipped;      /* the rows that are scrolled off the top */
} Panel;

static inline Panel panel_for_measuring(int width) {
    return (Panel){.area = rect_sized((Point){0}, width, 0)};
}

/* Each returns the part of the area that it drew on. Rows after the first are set in by `hang`. */
Rect panel_add(Panel *panel, int hang, const char *text, Style style);
Rect panel_printf(Panel *panel, int hang, Style style, const char *format, ...) PRINTF_LIKE(4);

/* Leaves a blank row, unless the panel is empty. */
void panel_gap(Panel *panel);

/* If not all has fitted, says so on the last row, and where to read the rest. */
void panel_finish(const Panel *panel);

int text_width(const char *text);

#endif
