#include "ui/editor/view/panel.h"

#include <string.h>

int text_width(const char *text) {
    return screen_width_of(text, strlen(text));
}

/* The bytes of one row. A word that is wider than that is cut. */
static size_t fitting(const char *text, int width) {
    const char *end = text + strlen(text), *at = text, *last_space = NULL;
    for (int taken = 0; at < end;) {
        const char *next = at;
        last_space = utf8_next(&next, end) == ' ' ? at : last_space;
        taken += screen_width_of(at, (size_t)(next - at));
        if (taken > width && at > text)
            return (size_t)((last_space && last_space > text ? last_space : at) - text);
        at = next;
    }
    return (size_t)(end - text);
}

Rect panel_add(Panel *panel, int hang, const char *text, Style style) {
    Rect drawn = NO_RECT, area = panel->area;
    for (int indent = 0; *text; indent = hang, panel->rows++) {
        size_t bytes = fitting(text, rect_width(area) - indent);
        panel->widest = int_max(panel->widest, indent + screen_width_of(text, bytes));
        int y = area.first.y + panel->rows - panel->skipped;
        if (y >= area.first.y && y <= area.last.y) {
            char *row = string_printf("%.*s", (int)bytes, text);
            screen_text((Point){area.first.x + indent, y}, rect_width(area) - indent, row, style);
            free(row);
            drawn = rect_including(rect_including(drawn, (Point){area.first.x, y}),
                                   (Point){area.last.x, y});
        }
        text += bytes + strspn(text + bytes, " ");
    }
    return drawn;
}

Rect panel_printf(Panel *panel, int hang, Style style, const char *format, ...) {
    Text text = {0};
    va_list args;
    va_start(args, format);
    text_vprintf(&text, format, args);
    va_end(args);
    Rect drawn = panel_add(panel, hang, text_string(&text), style);
    text_free(&text);
    return drawn;
}

void panel_gap(Panel *panel) {
    panel->rows += panel->rows > 0;
}

void panel_finish(const Panel *panel) {
    Rect last = {{panel->area.first.x, panel->area.last.y}, panel->area.last};
    if (panel->rows - panel->skipped <= rect_height(panel->area) || rect_height(panel->area) < 2)
        return;
    screen_blank(last);
    screen_text(last.first, rect_width(last), "... the , key shows all", FAINT);
}
