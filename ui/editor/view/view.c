/* The screen's layout. */
#include "ui/editor/view/view.h"

enum {
    LEAST_COLUMNS = 60,
    LEAST_ROWS = 16,
    BOTTOM_ROWS = 3, /* the palette, the message and the status */
    PANEL_WIDTH = 33,
    NARROW_PANEL_WIDTH = 27,
    RULES_WIDTH_MAX = 44,
    MINIMAP_WIDTH = 33,
    MINIMAP_ROWS_MAX = 14,
    NOTES_WIDTH = 76,
};

static int usual_panel_width(Point size) {
    return size.x >= 80 ? PANEL_WIDTH : NARROW_PANEL_WIDTH;
}

Point view_room_for_map(const Level *level) {
    Point size = screen_size();
    return (Point){(size.x - usual_panel_width(size) - 4) / level_art_columns(level),
                   (size.y - BOTTOM_ROWS - 3) / level_art_rows(level)};
}

void view_add_target(View *view, Rect area, TargetKind kind, int index) {
    if (view->target_count < TARGETS_MAX && rect_width(area) > 0)
        view->targets[view->target_count++] = (Target){area, kind, index};
}

/* Half-blocks can always be had; beyond them, zooming out ends once all of the map fits. */
static void limit_zoom(Editor *editor, Point cells) {
    const Level *level = &editor->level;
    editor->zoom = int_min(editor->zoom, int_max(2, zoom_to_fit(level, cells)));
}

static void fill_verdict(View *view, const Editor *editor, bool with_notes, Panel *panel) {
    add_verdict(view, editor, panel);
    if (with_notes)
        add_notes(editor, panel);
}

static int verdict_rows(View *view, const Editor *editor, bool with_notes, int width) {
    Panel measure = panel_for_measuring(width);
    fill_verdict(view, editor, with_notes, &measure);
    return measure.rows;
}

/* Side by side where there is room. Otherwise the rules get what they need, and the verdict a fair
 * share; but a space's words are what there is to read, and the rules fold up for them. */
static void draw_panels(View *view, const Editor *editor, Rect area, bool with_notes) {
    int width = rect_width(area), height = rect_height(area) - 1;
    int rules_width = int_clamp(width * 2 / 5, NARROW_PANEL_WIDTH, RULES_WIDTH_MAX);
    bool in_rules = editor->mode & MODES_IN_RULES && !editor->conflict.advice;
    bool words_first = with_notes && editor_account(editor)->words.count && !in_rules;
    Rect rules = area;
    Panel verdict = {.area = area};
    if (editor->mode & (MODE_PLAY | MODE_PROPOSAL | MODE_MISS)) {
        rules = NO_RECT;
    } else if (width >= 2 * NARROW_PANEL_WIDTH + 2 &&
               !(words_first &&
                 verdict_rows(view, editor, true, width - rules_width - 2) > height)) {
        rules.last.x = area.first.x + rules_width - 1;
        verdict.area.first.x = rules.last.x + 3;
        verdict.area.last.x = int_min(area.last.x, verdict.area.first.x + NOTES_WIDTH);
    } else {
        int wanted = verdict_rows(view, editor, with_notes, width),
            rows = rule_panel_height(editor);
        rows = words_first && rows + wanted > height
                   ? 1
                   : int_min(rows, height - int_clamp(wanted, 3, height * (in_rules ? 2 : 3) / 5));
        rules.last.y = area.first.y + rows - 1;
        verdict.area.first.y = rules.last.y + 2;
    }
    if (rect_height(rules) > 0)
        draw_rules(view, editor, rules);
    fill_verdict(view, editor, with_notes, &verdict);
    if (rect_height(rules) > 0)
        panel_finish(&verdict);
}

/* Under a small map, if it leaves room. Returns the last column that they take, or -1. */
static int draw_notes_under(const Editor *editor, Rect map, Rect room) {
    Rect area = {{room.first.x + 1, map.last.y + 1},
                 {int_max(map.last.x, int_min(room.last.x, NOTES_WIDTH)), room.last.y}};
    Panel notes = panel_for_measuring(rect_width(area));
    add_notes(editor, &notes);
    if (notes.rows == 0 || rect_height(area) < notes.rows || editor->mode == MODE_PLAY)
        return -1;
    area.last.x =
        int_min(area.last.x, area.first.x + int_max(notes.widest, NARROW_PANEL_WIDTH) - 1);
    notes = (Panel){.area = area};
    add_notes(editor, &notes);
    return area.last.x;
}

/* The panels give up a few columns if the whole map then fits. */
static void draw_with_panels(View *view, Editor *editor, Point size) {
    Rect body = {{0, 1}, {size.x - 1, size.y - BOTTOM_ROWS - 1}}, room = body;
    int widest = size.x - NARROW_PANEL_WIDTH - 1;
    limit_zoom(editor, (Point){widest - 2, rect_height(body) - 2});
    int wanted = map_extent(editor, editor->zoom).x + 2;
    room.last.x = int_max(size.x - usual_panel_width(size) - 1, wanted <= widest ? wanted : 0) - 1;
    Rect map = draw_map(view, editor, room, true);
    int notes_end = draw_notes_under(editor, map, room);
    Rect panels = {{int_max(map.last.x, notes_end) + 2, body.first.y}, body.last};
    Point minimap =
        minimap_extent(view, editor,
                       (Point){int_min(MINIMAP_WIDTH, rect_width(panels)),
                               int_min(MINIMAP_ROWS_MAX, rect_height(panels) * 3 / 10)});
    bool crowded = editor->mode & MODES_IN_RULES || editor->conflict.advice;
    if (minimap.y > 0 && !(crowded && size.y < 2 * LEAST_ROWS)) {
        panels.last.y -= minimap.y;
        draw_minimap(view, editor, (Point){panels.first.x, panels.last.y + 1});
    }
    draw_panels(view, editor, panels, notes_end < 0 && editor->mode != MODE_PLAY);
}

/* The minimap lies over the map, on the side away from the cursor. */
static void draw_map_alone(View *view, Editor *editor, Point size) {
    Rect room = {{0, 1}, {size.x - 1, size.y - 2}};
    limit_zoom(editor, (Point){rect_width(room), rect_height(room)});
    Rect map = draw_map(view, editor, room, false);
    Point minimap =
        minimap_extent(view, editor, (Point){size.x / 4, int_min(MINIMAP_ROWS_MAX, size.y / 4)});
    bool covers = size.x - minimap.x <= map.last.x;
    bool left = covers && 2 * view->followed.x > view->shown.first.x + view->shown.last.x;
    if (minimap.y > 0)
        draw_minimap(view, editor, (Point){left ? 0 : size.x - minimap.x, size.y - 1 - minimap.y});
}

/* Says whether there is a line for the palette. */
static bool draw_body(View *view, Editor *editor, Point size) {
    Rect page = {{1, 1}, {size.x - 2, size.y - 2}};
    bool panels = !editor->panels_hidden || editor->mode & MODES_IN_RULES;
    if (editor->mode == MODE_HELP)
        draw_help(editor, page);
    else if (editor->mode == MODE_NOTES)
        draw_notes_page(view, editor, page);
    else if (editor->mode == MODE_PALETTE)
        draw_palette_page(view, editor, page);
    else if (editor->mode == MODE_GALLERY)
        draw_gallery(view, editor, page);
    else if (panels)
        draw_with_panels(view, editor, size);
    else
        draw_map_alone(view, editor, size);
    return panels && editor->mode & (MODES_EDITING | MODE_TOOL | MODE_GLYPH | MODE_PROMPT);
}

void view_draw(View *view, Editor *editor, const char *activity, PromptLine prompt) {
    Point size = screen_size();
    screen_clear();
    view->target_count = 0;
    view->map_area = view->rule_area = view->palette_area = NO_RECT;
    if (size.x < LEAST_COLUMNS || size.y < LEAST_ROWS) {
        panel_add(&(Panel){.area = rect_sized((Point){0}, size.x, size.y)}, 0,
                  editor->mode == MODE_QUESTION
                      ? text_string(&editor->message)
                      : "The terminal is too small: warren needs 60x16. Enlarge it, or press q.",
                  PLAIN);
        screen_show(NULL);
        return;
    }
    draw_title(editor, activity, size.x);
    bool has_palette = draw_body(view, editor, size);
    if (draw_message(editor, size) <= 1 && has_palette)
        draw_palette_line(view, editor, rect_sized((Point){0, size.y - BOTTOM_ROWS}, size.x, 1));
    if (editor->mode != MODE_PROMPT)
        draw_status(editor, size);
    Point at = editor->mode == MODE_PROMPT ? draw_prompt(prompt, size) : (Point){0};
    screen_show(editor->mode == MODE_PROMPT ? &at : NULL);
}
