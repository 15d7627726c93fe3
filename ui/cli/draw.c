/* Maps on a terminal that is not ours to take over. */
#include "src/formats/rows.h"
#include "ui/cli/cli.h"

#include <langinfo.h>
#include <string.h>

enum { SHOWN_COLUMNS = 136, SHOWN_ROWS = 68 };

static void set_colour(Colour colour, bool background, Text *out) {
    const char *terminal = getenv("TERM");
    if ((terminal && strstr(terminal, "256")) || getenv("COLORTERM"))
        text_printf(out, "\033[%d;5;%dm", background ? 48 : 38, colour_to_256(colour));
    else
        text_printf(out, "\033[%dm", (background ? 40 : 30) + colour_to_8(colour));
}

static bool screen_is_plain(void) {
    return !string_is(nl_langinfo(CODESET), "UTF-8");
}

/* The labels over some columns, each of which is `pitch` wide. */
static void draw_heading(const Level *level, const char *indent, Rect part, int pitch, Text *out) {
    const Appearance *appearance = &level->appearance;
    for (int line = 0; line < appearance_heading(appearance); line++) {
        text_add(out, indent);
        appearance_add_margin(appearance, -1, screen_is_plain(), out);
        for (int x = part.first.x; x <= part.last.x; x++) {
            text_add_glyph(out, appearance_heading_glyph(appearance, x, line, screen_is_plain()));
            text_printf(out, "%*s", x < part.last.x ? pitch - 1 : 0, "");
        }
        text_add_char(out, '\n');
    }
}

void draw_grid(const Level *level, Text *out) {
    const Grid *map = &level->map;
    bool ascii = screen_is_plain();
    draw_heading(level, "", grid_rect(map), 1, out);
    for (int cell = 0; cell < grid_area(map); cell++) {
        TileId tile = map->cells[cell];
        if (cell % map->width == 0)
            appearance_add_margin(&level->appearance, cell / map->width, ascii, out);
        if (cell % map->width == 0 || tile != map->cells[cell - 1])
            set_colour(tileset_colour(&level->tiles, tile), false, out);
        if (!ascii && tile != TILE_FREE && level->appearance.glyphs[tile])
            text_add_glyph(out, level->appearance.glyphs[tile]);
        else
            rows_write_cell(level, map, cell, '\0', out);
        text_add(out, (cell + 1) % map->width == 0 ? "\033[0m\n"
                      : level->tiles.numbered      ? " "
                                                   : "");
    }
}

/* As much of the map as is worth printing, around `focus`. */
static Rect shown_part(const Level *level, const Grid *grid, Point focus) {
    int width = int_min(grid->width, SHOWN_COLUMNS / level_art_columns(level));
    int height = int_min(grid->height, SHOWN_ROWS / level_art_rows(level));
    Point first = {int_clamp(focus.x - width / 2, 0, grid->width - width),
                   int_clamp(focus.y - height / 2, 0, grid->height - height)};
    return (Rect){first, {first.x + width - 1, first.y + height - 1}};
}

static void draw_art_row(const Level *level, const Art *art, int row, Mark mark, bool colour,
                         Text *out) {
    if (colour && (art->filled || mark.flagged)) {
        set_colour(mark.flagged ? COLOUR_RED : art->colour, true, out);
        text_add(out, "\033[30m");
    } else if (colour) {
        set_colour(mark.step && art->colour == COLOUR_WHITE ? COLOUR_YELLOW : art->colour, false,
                   out);
    }
    for (int column = 0; column < level_art_columns(level); column++)
        text_add_glyph(out, art->glyphs[row][column]);
    text_add(out, colour ? "\033[0m" : "");
}

void draw_marked(const Level *level, const Grid *grid, Marks marks, bool colour, Text *out) {
    Mark *cells = marks_lay_out(grid, &marks);
    Point focus = marks.breach                            ? *marks.breach
                  : marks.flagged && marks.flagged->count ? marks.flagged->items[0]
                                                          : marks.start;
    Rect part = shown_part(level, grid, focus);
    bool ascii = screen_is_plain();
    if (part.first.x || part.first.y || !point_equal(part.last, grid_rect(grid).last))
        text_printf(out, "    (from " POINT_FORMAT " to " POINT_FORMAT ")\n",
                    POINT_ARGS(part.first), POINT_ARGS(part.last));
    draw_heading(level, "    ", part, level_art_columns(level), out);
    for (int line = part.first.y * level_art_rows(level);
         line < (part.last.y + 1) * level_art_rows(level); line++) {
        text_add(out, "    ");
        appearance_add_margin(&level->appearance, line / level_art_rows(level), ascii, out);
        for (Point at = {part.first.x, line / level_art_rows(level)}; at.x <= part.last.x; at.x++) {
            Art art = level_art(level, grid, at, ascii);
            marks_draw_on(level, cells[grid_cell(grid, at)], ascii, &art);
            draw_art_row(level, &art, line % level_art_rows(level), cells[grid_cell(grid, at)],
                         colour, out);
        }
        while (out->data[out->length - 1] == ' ')
            out->length--;
        text_add_char(out, '\n');
    }
    free(cells);
}
