/* Pages to read in the map's place: the help, and all that is said of the level. */
#include "ui/editor/model/bindings.h"
#include "ui/editor/view/view.h"

#include <string.h>

enum { HELP_COLUMN = 39, KEY_COLUMN = 9, USAGE_COLUMN = 28 };

/* "keys\thelp". Keys that are too long for their column push the help along. */
static void draw_entry(Point at, int width, int tab, const char *entry) {
    char *keys = mem_string(entry), *help = strchr(keys, '\t');
    *help++ = '\0';
    int taken = int_max(tab, screen_text(at, width, keys, KEY_STYLE) + 1);
    screen_text((Point){at.x + taken, at.y}, width - taken, help, PLAIN);
    free(keys);
}

void draw_help(Editor *editor, Rect area) {
    StringList keys = {0}, commands = {0};
    for (const Action *action = ACTIONS; action->run; action++)
        if (action->label)
            VEC_PUSH(&keys, string_printf("%s\t%s", action->label, action->help));
    strings_add(&keys, "mouse\tpaints; the right button frees");
    commands_describe(editor, &commands);
    int columns = int_clamp(rect_width(area) / HELP_COLUMN, 1, 3),
        key_rows = (keys.count + columns - 1) / columns;
    int width = rect_width(area) / columns, total = key_rows + commands.count + 3;
    editor->page_row = int_clamp(editor->page_row, 0, total - rect_height(area));
    for (int y = area.first.y, row = editor->page_row; y <= area.last.y && row < total;
         y++, row++) {
        if (row == 0 || row == key_rows + 2)
            screen_text((Point){1, y}, rect_width(area) - 1,
                        row ? "Commands, after a colon"
                            : "Keys   (a pinned tile has a ' beside it, and a free one is a ?)",
                        HEADING);
        for (int i = row - 1, x = 1; row > 0 && row <= key_rows && i < keys.count;
             i += key_rows, x += width)
            draw_entry((Point){x, y}, width, KEY_COLUMN, keys.items[i]);
        if (row > key_rows + 2)
            draw_entry((Point){1, y}, rect_width(area) - 1, USAGE_COLUMN - 2,
                       commands.items[row - key_rows - 3]);
    }
    strings_free(&keys);
    strings_free(&commands);
}

void draw_notes_page(View *view, Editor *editor, Rect area) {
    Panel panel = panel_for_measuring(rect_width(area));
    for (int pass = 0; pass < 2; pass++) {
        add_verdict(view, editor, &panel);
        add_notes(editor, &panel);
        editor->page_row = int_clamp(editor->page_row, 0, panel.rows - rect_height(area));
        panel = (Panel){.area = area, .skipped = editor->page_row};
    }
}
