/* The two pages that take the map's place: help, and the gallery of suggestions. */
#include "ui/editor/view/view.h"

#include <string.h>

enum { HELP_COLUMN = 40, KEY_COLUMN = 9, USAGE_COLUMN = 28, GALLERY_COLUMNS = SUGGESTIONS_MAX / 2 };

/* "keys\thelp". Keys that are too long for their column push the help along. */
static void draw_entry(Point at, int width, int tab, const char *entry) {
    char *keys = mem_string(entry), *help = strchr(keys, '\t');
    *help++ = '\0';
    int taken = int_max(tab, screen_text(at, width, keys, (Style){COLOUR_CYAN, 0, BOLD}) + 1);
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
    editor->help_row = int_clamp(editor->help_row, 0, total - rect_height(area));
    for (int y = area.first.y, row = editor->help_row; y <= area.last.y && row < total;
         y++, row++) {
        if (row == 0 || row == key_rows + 2)
            screen_text((Point){1, y}, rect_width(area) - 1,
                        row ? "Commands, after a colon"
                            : "Keys   (a pinned tile has a ' beside it, and a free one is a ?)",
                        HEADING);
        for (int i = row - 1, x = 1; row > 0 && row <= key_rows && i < keys.count;
             i += key_rows, x += width)
            draw_entry((Point){x, y}, width - 1, KEY_COLUMN, keys.items[i]);
        if (row > key_rows + 2)
            draw_entry((Point){1, y}, rect_width(area) - 1, USAGE_COLUMN - 2,
                       commands.items[row - key_rows - 3]);
    }
    strings_free(&keys);
    strings_free(&commands);
}

/* What stands out most in a square of the map: a rare tile, or else the commonest. */
static Point sample(const Grid *map, Point first, int scale) {
    Point open = first, wall = first;
    int balance = 0;
    for (int y = first.y; y < int_min(first.y + scale, map->height); y++) {
        for (Point at = {first.x, y}; at.x < int_min(first.x + scale, map->width); at.x++) {
            if (grid_get(map, at) > TILE_FLOOR)
                return at;
            *(grid_get(map, at) == TILE_FLOOR ? &open : &wall) = at;
            balance += grid_get(map, at) == TILE_FLOOR ? 2 : -1;
        }
    }
    return balance >= 0 ? open : wall;
}

/* Each character stands for two squares of the map, one above the other. */
static void draw_thumbnail(const Level *level, const Grid *map, Rect area) {
    static const Glyph HALVES[2][4] = {{' ', 0x2580, 0x2584, 0x2588}, {' ', '"', 'o', '#'}};
    int scale =
        int_max((map->width - 1) / rect_width(area), (map->height - 1) / (2 * rect_height(area))) +
        1;
    for (int y = 0; 2 * y * scale < map->height; y++) {
        for (int x = 0; x * scale < map->width; x++) {
            Point place = {area.first.x + x, area.first.y + y};
            TileId upper = grid_get(map, sample(map, (Point){x * scale, 2 * y * scale}, scale));
            TileId lower =
                (2 * y + 1) * scale < map->height
                    ? grid_get(map, sample(map, (Point){x * scale, (2 * y + 1) * scale}, scale))
                    : TILE_FLOOR;
            TileId rare = (TileId)int_max(upper, lower);
            if (level->tiles.numbered)
                screen_glyph(place, HALVES[screen_is_ascii()][(upper != 0) + 2 * (lower != 0)],
                             PLAIN);
            else if (rare > TILE_FLOOR || level->tiles.cased)
                screen_glyph(place, tileset_glyph(&level->tiles, rare),
                             (Style){tileset_colour(&level->tiles, rare), 0, BOLD});
            else
                screen_glyph(
                    place,
                    HALVES[screen_is_ascii()][(upper == TILE_WALL) + 2 * (lower == TILE_WALL)],
                    (Style){.ink = COLOUR_GREY});
        }
    }
}

static void draw_suggestion(const Level *level, const Grid *map, Rect area) {
    int columns = level_art_columns(level), rows = level_art_rows(level);
    if (map->width * columns > rect_width(area) || map->height * rows > rect_height(area)) {
        draw_thumbnail(level, map, area);
        return;
    }
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        Art art = level_art(level, map, at, screen_is_ascii());
        draw_art(level, (Point){area.first.x + at.x * columns, area.first.y + at.y * rows}, &art,
                 tile_style(level, map->cells[cell], &art, level->pins.cells[cell] != TILE_FREE));
    }
}

void draw_gallery(View *view, const Editor *editor, Rect area) {
    int width = rect_width(area) / GALLERY_COLUMNS, height = rect_height(area) / 2;
    for (int i = 0; i < editor->suggestions.count; i++) {
        const Suggestion *suggestion = &editor->suggestions.items[i];
        const Route *route = &suggestion->report.route;
        Point corner = {area.first.x + 1 + i % GALLERY_COLUMNS * width,
                        area.first.y + i / GALLERY_COLUMNS * height};
        Rect slot = {corner, {corner.x + width - 2, corner.y + height - 1}};
        Text caption = {0};
        text_printf(&caption, "%d%c", i + 1, i == editor->choice ? '>' : ' ');
        if (route->winnable)
            text_printf(&caption, "route %d", route->steps);
        if (route->winnable && route->leg_count > 1)
            text_printf(&caption, " %s%d %d %d", width < 30 ? "/ " : "legs ", route->legs[0],
                        route->legs[1], route->legs[2]);
        screen_text(corner, width - 1, caption.data,
                    (Style){.attributes = i == editor->choice ? REVERSE | BOLD : 0});
        text_free(&caption);
        draw_suggestion(&editor->level, &suggestion->map,
                        (Rect){{corner.x, corner.y + 1}, slot.last});
        view_add_target(view, slot, TARGET_SUGGESTION, i);
    }
}
