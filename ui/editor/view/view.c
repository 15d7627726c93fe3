/* The screen's layout, and its top and bottom lines. */
#include "ui/editor/view/view.h"

#include "src/base/file.h"

#include <inttypes.h>
#include <string.h>

enum { LEAST_COLUMNS = 60, LEAST_ROWS = 16, PANEL_WIDTH = 33, WIDE_SCREEN = 150, BOTTOM_ROWS = 3 };

static int panel_width(Point size) {
    return size.x >= WIDE_SCREEN ? 2 * PANEL_WIDTH : size.x >= 80 ? PANEL_WIDTH : PANEL_WIDTH - 6;
}

Point view_room_for_map(const Level *level) {
    Point size = screen_size();
    return (Point){(size.x - panel_width(size) - 4) / level_art_columns(level),
                   (size.y - BOTTOM_ROWS - 3) / level_art_rows(level)};
}

void view_add_target(View *view, Rect area, TargetKind kind, int index) {
    if (view->target_count < TARGETS_MAX)
        view->targets[view->target_count++] = (Target){area, kind, index};
}

int view_wrap(Rect area, const char *text, const Style *style) {
    int rows = 0;
    for (; *text && rows < rect_height(area); rows++) {
        size_t fits = strcspn(text, " ");
        for (size_t more = fits;
             text[more] &&
             screen_width_of(text, more += 1 + strcspn(text + more + 1, " ")) <= rect_width(area);)
            fits = more;
        char *line = string_printf("%.*s", (int)fits, text);
        if (style)
            screen_text((Point){area.first.x, area.first.y + rows}, rect_width(area), line, *style);
        free(line);
        text += fits + strspn(text + fits, " ");
    }
    return rows;
}

static void draw_title(const Editor *editor, const char *activity, int width) {
    static const char *const OVERLAY_NAMES[OVERLAYS] = {"", "route", "distance", "unreachable",
                                                        "forced"};
    const Level *level = &editor->level;
    Text facts = {0}, state = {0};
    int unit = level->schema->sized_in_cells ? 2 : 1;
    text_printf(&facts, "%s   %s %dx%d", history_is_modified(&editor->history) ? " *" : "",
                level->schema->name, level->map.width / unit, level->map.height / unit);
    if (level->has_seed)
        text_printf(&facts, "   seed %" PRIu64, level->seed);

    text_printf(&state, "%s%s%s", editor->live ? "  live" : "", editor->overlay ? "  " : "",
                OVERLAY_NAMES[editor->overlay]);
    if (*activity)
        text_printf(&state, "  %s", activity);
    else if (editor->solved_in > 0 && !editor->overlay)
        text_printf(&state, "  solved in %.0f ms", editor->solved_in * 1000 + 0.5);
    int x = 1 + screen_text((Point){1, 0}, width / 3,
                            editor->document.path ? path_name(editor->document.path) : "untitled",
                            HEADING);
    const char *look =
        level->schema->looks && !editor->play_only ? level->schema->looks[level->look] : "";
    if (*look && x + (int)(facts.length + strlen("   look ") + strlen(look) + state.length) < width)
        text_printf(&facts, "   look %s", look);
    screen_text((Point){x, 0}, width - x, facts.data, PLAIN);
    screen_text((Point){int_max(x + 2, width - 1 - (int)state.length), 0}, width - x - 2,
                state.data, *activity || editor->live ? WARNING : FAINT);
    text_free(&facts);
    text_free(&state);
}

static char *brush_label(const Level *level, int id) {
    const Tile *tile = &level->tiles.tiles[id];
    Text label = {0};
    if (level->tiles.numbered)
        text_printf(&label, "%d", tile->number);
    else
        text_add_glyph(&label, tile->glyph == 'v' && tileset_by_glyph(&level->tiles, 'V') == id
                                   ? 'V'
                                   : tile->glyph);
    text_printf(&label, " %s", tile->name);
    return text_take(&label);
}

/* Returns the first tile that did not fit. */
static int lay_out_palette(View *view, const Editor *editor, Point size, bool draw) {
    const Level *level = &editor->level;
    int id = view->first_brush;
    for (int x = 1; id < level->tiles.count; id++) {
        char *label = brush_label(level, id);
        int width = screen_width_of(label, strlen(label)), y = size.y - BOTTOM_ROWS;
        bool fits = x + width <= size.x - 3 || id == view->first_brush;
        if (fits && draw) {
            screen_text(
                (Point){x, y}, size.x - x, label,
                (Style){level->tiles.tiles[id].colour, 0, id == editor->brush ? REVERSE : 0});
            view_add_target(view, (Rect){{x, y}, {x + width, y}}, TARGET_BRUSH, id);
        }
        free(label);
        if (!fits)
            break;
        x += width + 2;
    }
    return id;
}

static void draw_palette(View *view, const Editor *editor, Point size) {
    view->first_brush = int_min(view->first_brush, editor->brush);
    while (lay_out_palette(view, editor, size, false) <= editor->brush)
        view->first_brush++;
    int hidden = lay_out_palette(view, editor, size, true), y = size.y - BOTTOM_ROWS;
    if (hidden < editor->level.tiles.count) {
        screen_text((Point){size.x - 2, y}, 1, ")", FAINT);
        view_add_target(view, (Rect){{size.x - 3, y}, {size.x - 1, y}}, TARGET_BRUSH, hidden);
    }
    if (view->first_brush > 0) {
        screen_text((Point){0, y}, 1, "(", FAINT);
        view_add_target(view, (Rect){{0, y}, {0, y}}, TARGET_BRUSH, view->first_brush - 1);
    }
}

static void describe_place(const Editor *editor, Text *out) {
    static const char *const TOOLS[] = {"line", "rectangle", "filled rectangle", "flood fill",
                                        "paste: Z rotates, | and _ mirror"};
    const Level *level = &editor->level;
    TileId tile = grid_get(&level->map, editor->cursor);
    Rect selection = editor_selection(editor);
    if (editor->mode & (MODE_PLAY | MODE_HELP | MODE_GALLERY | MODE_RULES)) {
        text_add(out, editor->mode == MODE_PLAY      ? "arrows walk"
                      : editor->mode == MODE_HELP    ? "arrows scroll"
                      : editor->mode == MODE_GALLERY ? "arrows or 1-6 choose, z makes more"
                                                     : "");
        return;
    }
    text_printf(out, POINT_FORMAT "  ", POINT_ARGS(editor->cursor));
    if (editor->mode == MODE_TOOL || editor->mode == MODE_GLYPH)
        text_add(out, editor->mode == MODE_TOOL ? TOOLS[editor->tool] : "type a glyph");
    else if (editor->selecting)
        text_printf(out, "%dx%d selected", rect_width(selection), rect_height(selection));
    else
        text_printf(out, "%s%s", tileset_name(&level->tiles, tile),
                    grid_get(&level->pins, editor->cursor) != TILE_FREE ? ", pinned" : "");
    int steps = editor->overlay == OVERLAY_DISTANCE && editor->report.distance
                    ? editor->report.distance[grid_cell(&level->map, editor->cursor)]
                    : UNREACHED;
    if (steps != UNREACHED)
        text_printf(out, ", %d step%s", steps, plural(steps));
}

static void draw_status(const Editor *editor, Point size) {
    Text place = {0}, hints = {0};
    describe_place(editor, &place);
    for (const Action *action = ACTIONS; action->run; action++)
        if (action->hint && action->modes & (int)editor->mode)
            text_printf(&hints, "%s%s", size.x >= 90 ? "   " : "  ", action->hint);
    int x = 1 + screen_text((Point){1, size.y - 1}, size.x - 2, text_string(&place), PLAIN);
    int cut = int_max(0, (int)hints.length - (size.x - 1 - x)); /* the last hint, for help, stays */
    screen_text((Point){size.x - 1 - (int)hints.length + cut, size.y - 1}, size.x - 1 - x,
                text_string(&hints) + cut, FAINT);
    text_free(&place);
    text_free(&hints);
}

/* Returns where the caret is. A long line slides, so that the caret stays in sight. */
static Point draw_prompt(const char *line, int caret, Point size) {
    const char *shown = line;
    while (screen_width_of(shown, (size_t)(line + caret - shown)) > size.x - 3)
        utf8_next(&shown, line + caret);
    screen_text((Point){0, size.y - 1}, 1, ":", HEADING);
    screen_text((Point){1, size.y - 1}, size.x - 2, shown, PLAIN);
    return (Point){1 + screen_width_of(shown, (size_t)(line + caret - shown)), size.y - 1};
}

/* A long message grows upwards, over whatever is there. Says whether it hides the palette. */
static bool draw_message(const Editor *editor, Point size) {
    const char *words = text_string(&editor->message);
    RuleList rows = rule_panel_rows(editor);
    bool explains = !*words && editor->mode == MODE_RULES && editor->rule_row < rows.count;
    const char *text = explains ? rows.items[editor->rule_row].type->help : words;
    int height = view_wrap((Rect){{1, 0}, {size.x - 2, 4}}, text, NULL);
    Rect area = {{1, size.y - 1 - height}, {size.x - 2, size.y - 2}};
    for (int y = area.first.y; y <= area.last.y; y++)
        for (int x = 0; x < size.x; x++)
            screen_glyph((Point){x, y}, ' ', PLAIN);
    view_wrap(area, text, editor->alarm && !explains ? &ALARMING : &PLAIN);
    VEC_FREE(&rows);
    return height > 1;
}

void view_draw(View *view, Editor *editor, const char *activity, const char *line, int caret) {
    Point size = screen_size();
    screen_clear();
    view->target_count = 0;
    view->map_area = view->rule_area = (Rect){{0, 0}, {-1, -1}};
    if (size.x < LEAST_COLUMNS || size.y < LEAST_ROWS) {
        view_wrap((Rect){{0, 0}, {size.x - 1, size.y - 1}},
                  editor->mode == MODE_QUESTION
                      ? text_string(&editor->message)
                      : "The terminal is too small: warren needs 60x16. Enlarge it, or press q.",
                  &PLAIN);
        screen_show(NULL);
        return;
    }
    Rect body = {{0, 1}, {size.x - 1, size.y - BOTTOM_ROWS - 1}};
    draw_title(editor, activity, size.x);
    if (editor->mode == MODE_HELP) {
        draw_help(editor, (Rect){body.first, {body.last.x, size.y - 2}});
    } else if (editor->mode == MODE_GALLERY) {
        draw_gallery(view, editor, (Rect){body.first, {body.last.x, size.y - 2}});
    } else {
        Rect frame = draw_map(
            view, editor, (Rect){body.first, {body.last.x - panel_width(size) - 1, body.last.y}});
        draw_panels(view, editor, (Rect){{frame.last.x + 2, body.first.y}, body.last});
    }
    if (!draw_message(editor, size) && !(editor->mode & (MODE_HELP | MODE_GALLERY | MODE_PLAY)))
        draw_palette(view, editor, size);
    if (editor->mode != MODE_PROMPT)
        draw_status(editor, size);
    Point at = editor->mode == MODE_PROMPT ? draw_prompt(line, caret, size) : (Point){0};
    screen_show(editor->mode == MODE_PROMPT ? &at : NULL);
}
