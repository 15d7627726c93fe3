#include "src/appearance.h"

#include <string.h>

Appearance appearance_copy(const Appearance *appearance) {
    Appearance copy = *appearance;
    copy.rows = strings_copy(&appearance->rows);
    copy.columns = strings_copy(&appearance->columns);
    return copy;
}

void appearance_free(Appearance *appearance) {
    strings_free(&appearance->rows);
    strings_free(&appearance->columns);
    *appearance = (Appearance){0};
}

bool appearance_offers(const Appearance *appearance, TileId tile) {
    return !appearance->has_palette || tile == TILE_FREE || appearance->palette[tile];
}

/* Decodes up to `most` glyphs of a label, and returns their number. */
static int spell(const StringList *labels, int index, int most, Glyph *glyphs) {
    const char *at = index >= 0 && index < labels->count ? labels->items[index] : "";
    int length = 0;
    for (const char *end = at + strlen(at); at < end && length < most;)
        glyphs[length++] = utf8_next(&at, end);
    return length;
}

static int longest(const StringList *labels, int most) {
    Glyph glyphs[ROW_LABEL_MAX];
    int length = 0;
    for (int i = 0; i < labels->count; i++)
        length = int_max(length, spell(labels, i, most, glyphs));
    return length;
}

static Glyph shown(Glyph glyph, bool ascii) {
    return ascii && glyph > '~' ? '?' : glyph;
}

int appearance_margin(const Appearance *appearance) {
    int width = longest(&appearance->rows, ROW_LABEL_MAX);
    return width + (width > 0);
}

void appearance_add_margin(const Appearance *appearance, int y, bool ascii, Text *out) {
    Glyph glyphs[ROW_LABEL_MAX];
    int length = spell(&appearance->rows, y, ROW_LABEL_MAX, glyphs);
    for (int i = 0, width = appearance_margin(appearance); i < width; i++)
        text_add_glyph(out, i < length ? shown(glyphs[i], ascii) : ' ');
}

int appearance_heading(const Appearance *appearance) {
    return longest(&appearance->columns, COLUMN_LABEL_MAX);
}

Glyph appearance_heading_glyph(const Appearance *appearance, int x, int line, bool ascii) {
    Glyph glyphs[COLUMN_LABEL_MAX];
    int length = spell(&appearance->columns, x, COLUMN_LABEL_MAX, glyphs);
    int index = line - (appearance_heading(appearance) - length);
    return index >= 0 && index < length ? shown(glyphs[index], ascii) : ' ';
}
