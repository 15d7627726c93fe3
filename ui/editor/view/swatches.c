/* The palette: one line that scrolls, and a page of all the tiles with a search. */
#include "ui/editor/view/view.h"

enum { GAP = 2, KEY_COLUMN = 7, PAGE_COLUMN_LEAST = 38 };

static const char ALL_TILES_HINT[] = "; all";

/* The key, and beside it the tile's look on the map if that is another glyph. */
static void add_key(const Level *level, const Swatch *swatch, Text *out) {
    Glyph shown =
        swatch->tile >= 0 && !screen_is_ascii() ? level->appearance.glyphs[swatch->tile] : 0;
    if (swatch->key && (swatch->key < 0x7F || !screen_is_ascii())) {
        text_add(out, swatch->escaped ? "\\" : "");
        text_add_glyph(out, swatch->key);
        text_add_char(out, ' ');
    }
    if (shown && shown != swatch->key) {
        text_add_glyph(out, shown);
        text_add_char(out, ' ');
    }
}

static char *label_of(const Level *level, const Swatch *swatch) {
    Text label = {0};
    add_key(level, swatch, &label);
    text_add(&label, swatch->name);
    return text_take(&label);
}

/* The first swatch from `first` on that does not fit. */
static int end_of_line(const Level *level, const SwatchList *swatches, int first, int width) {
    int end = first;
    for (; end < swatches->count; end++) {
        char *label = label_of(level, &swatches->items[end]);
        width -= text_width(label) + GAP;
        free(label);
        if (width + GAP < 0 && end > first)
            break;
    }
    return end;
}

static void scroll_to_brush(View *view, const Editor *editor, const SwatchList *swatches,
                            int width) {
    view->first_swatch = int_clamp(view->first_swatch, 0, swatches->count - 1);
    for (int i = 0; editor->brush != view->brush_seen && i < swatches->count; i++) {
        if (swatches->items[i].tile != editor->brush)
            continue;
        view->first_swatch = end_of_line(&editor->level, swatches, 0, width) > i
                                 ? 0
                                 : int_min(view->first_swatch, i);
        while (end_of_line(&editor->level, swatches, view->first_swatch, width) <= i)
            view->first_swatch++;
    }
    view->brush_seen = editor->brush;
}

void draw_palette_line(View *view, const Editor *editor, Rect row) {
    SwatchList swatches = palette_swatches(editor);
    int hint = row.last.x - text_width(ALL_TILES_HINT), width = hint - 4, y = row.first.y, x = 1;
    scroll_to_brush(view, editor, &swatches, width);
    int end = end_of_line(&editor->level, &swatches, view->first_swatch, width);
    for (int i = view->first_swatch; i < end; i++) {
        const Swatch *swatch = &swatches.items[i];
        char *label = label_of(&editor->level, swatch);
        int taken =
            screen_text((Point){x, y}, width, label,
                        (Style){swatch->colour, 0, swatch->tile == editor->brush ? REVERSE : 0});
        view_add_target(view, rect_sized((Point){x, y}, taken + 1, 1), TARGET_SWATCH, i);
        x += taken + GAP;
        free(label);
    }
    if (view->first_swatch > 0) {
        screen_glyph(row.first, '(', FAINT);
        view_add_target(view, rect_sized(row.first, 1, 1), TARGET_PALETTE_SCROLL,
                        int_max(0, 2 * view->first_swatch - end));
    }
    if (end < swatches.count) {
        screen_glyph((Point){hint - 2, y}, ')', FAINT);
        view_add_target(view, rect_sized((Point){hint - 3, y}, 3, 1), TARGET_PALETTE_SCROLL, end);
    }
    screen_text((Point){hint, y}, row.last.x - hint, ALL_TILES_HINT, FAINT);
    view_add_target(view, (Rect){{hint, y}, row.last}, TARGET_PALETTE_PAGE, 0);
    view->palette_area = row;
    VEC_FREE(&swatches);
}

static void draw_entry(const Editor *editor, const Swatch *swatch, bool chosen, Rect row) {
    Text key = {0}, properties = {0};
    text_add(&key, chosen ? "> " : "  ");
    add_key(&editor->level, swatch, &key);
    swatch_describe(editor, swatch, &properties);
    Point at = {row.first.x + KEY_COLUMN, row.first.y};
    screen_text(row.first, KEY_COLUMN, key.data, (Style){swatch->colour, 0, BOLD});
    at.x += screen_text(at, row.last.x - at.x, swatch->name,
                        (Style){swatch->colour, 0, chosen ? REVERSE : 0});
    screen_text((Point){at.x + 1, at.y}, row.last.x - at.x - 1, text_string(&properties), FAINT);
    text_free(&key);
    text_free(&properties);
}

/* Down each column in turn; the page moves on by whole columns. */
void draw_palette_page(View *view, Editor *editor, Rect area) {
    SwatchList swatches = palette_swatches(editor);
    int height = editor->palette_height = rect_height(area) - 1;
    int columns = int_clamp(rect_width(area) / PAGE_COLUMN_LEAST, 1, 4),
        width = rect_width(area) / columns;
    int first = int_max(0, editor->palette_row / height - columns + 1) * height;
    int end = int_min(swatches.count, first + columns * height);
    Panel heading = {.area = rect_sized(area.first, rect_width(area), 1)};
    panel_printf(&heading, 0, HEADING, "Tiles   %s%s",
                 swatches.count ? "(type to find one by name or property)" : "none found",
                 end < swatches.count ? "   more >" : "");
    for (int i = first; i < end; i++) {
        Rect row = rect_sized(
            (Point){area.first.x + (i - first) / height * width, area.first.y + 1 + i % height},
            width, 1);
        draw_entry(editor, &swatches.items[i], i == editor->palette_row, row);
        view_add_target(view, row, TARGET_SWATCH, i);
    }
    VEC_FREE(&swatches);
}
