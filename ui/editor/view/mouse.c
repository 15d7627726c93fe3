/* From places on the screen to the model. There is nothing here that keys can't do too. */
#include "ui/editor/model/actions.h"
#include "ui/editor/view/view.h"

enum { WHEEL_STEP = 3 };

/* Counted from the corner of the area, within which it is kept. */
static Point tile_within(Lens lens, Rect area, Point at) {
    return lens_tile_at(lens, (Point){int_clamp(at.x, area.first.x, area.last.x) - area.first.x,
                                      int_clamp(at.y, area.first.y, area.last.y) - area.first.y});
}

static Point tile_under(const View *view, Point at) {
    Point tile = tile_within(view->lens, view->map_area, at);
    return (Point){view->scroll.x + tile.x, view->scroll.y + tile.y};
}

static void hit_rule(Editor *editor, const Target *target) {
    bool again = editor->mode == MODE_RULES && editor->rule_row == target->index;
    editor->rule_row = target->index;
    if (editor->mode == MODE_RULE_SEARCH)
        rule_panel_end_search(editor);
    editor->mode = MODE_RULES;
    if (target->kind == TARGET_CHECKBOX || (again && target->kind == TARGET_RULE))
        rule_panel_change(editor, RULE_TOGGLE);
}

static void hit_target(View *view, Editor *editor, const Target *target, Point at) {
    if (target->kind == TARGET_SUGGESTION) {
        gallery_take(editor, target->index);
    } else if (target->kind == TARGET_SWATCH) {
        palette_take(editor, target->index);
    } else if (target->kind == TARGET_PALETTE_SCROLL) {
        view->first_swatch = target->index;
    } else if (target->kind == TARGET_PALETTE_PAGE) {
        act_switch_mode(editor, MODE_PALETTE);
    } else if (target->kind == TARGET_MINIMAP) {
        Point tile = tile_within(view->minimap_lens, target->area, at);
        editor_move_to(editor, tile);
        view->scroll =
            (Point){int_max(0, tile.x - view->room.x / 2), int_max(0, tile.y - view->room.y / 2)};
    } else if (target->kind != TARGET_FLAW) {
        hit_rule(editor, target);
    } else if (target->index < editor->report.flaws.count && !editor->conflict.advice) {
        show_flaw(editor, target->index);
    }
}

static const Target *target_at(const View *view, Point at) {
    for (int i = 0; i < view->target_count; i++)
        if (rect_contains(view->targets[i].area, at))
            return &view->targets[i];
    return NULL;
}

/* Where a character is more than one tile, the mouse selects, since it could paint the wrong one.
 */
static void press(View *view, Editor *editor, Mouse mouse) {
    const Target *target = target_at(view, mouse.at);
    bool on_map = !target && rect_contains(view->map_area, mouse.at) &&
                  editor->mode & (MODES_EDITING | MODE_TOOL);
    text_clear(&editor->message);
    editor->stroking = false;
    view->dragging = on_map;
    view->freeing = mouse.right;
    if (on_map && (editor->mode == MODE_TOOL || lens_has_dots(view->lens)))
        editor->anchor = tile_under(view, mouse.at);
    if (on_map && editor->mode != MODE_TOOL)
        editor->mode = MODE_MAP;
    if (target)
        hit_target(view, editor, target, mouse.at);
}

static void turn_wheel(View *view, Editor *editor, Mouse mouse) {
    Point step = point_step((Point){0}, mouse.wheel);
    if (editor->mode & MODES_READING)
        editor->page_row += step.y * WHEEL_STEP;
    else if (editor->mode & (MODE_PALETTE | MODE_GALLERY) ||
             (rect_contains(view->rule_area, mouse.at) && editor->mode & MODES_IN_RULES))
        act_step(editor, (int)mouse.wheel);
    else if (rect_contains(view->rule_area, mouse.at))
        view->first_rule += step.y;
    else if (rect_contains(view->palette_area, mouse.at))
        view->first_swatch += step.x + step.y;
    else
        view->scroll =
            (Point){int_max(0, view->scroll.x + step.x * WHEEL_STEP * view->lens.tiles.x),
                    int_max(0, view->scroll.y + step.y * WHEEL_STEP * view->lens.tiles.y)};
}

void view_click(View *view, Editor *editor, Mouse mouse) {
    if (editor->mode & (MODE_PROMPT | MODE_QUESTION))
        return;
    if (mouse.action == MOUSE_WHEEL) {
        turn_wheel(view, editor, mouse);
        return;
    }
    if (mouse.action == MOUSE_PRESS)
        press(view, editor, mouse);
    if (!view->dragging)
        return;
    Point at = tile_under(view, mouse.at);
    bool paints = editor->mode == MODE_MAP && !lens_has_dots(view->lens);
    if (paints)
        paint_stroke(editor, at, view->freeing ? TILE_FREE : editor->brush);
    else
        editor_move_to(editor, at);
    if (!paints && editor->mode == MODE_MAP)
        editor->selecting = !point_equal(editor->anchor, editor->cursor);
    view->followed = editor->cursor;
    view->dragging = mouse.action != MOUSE_RELEASE;
    if (!view->dragging && editor->mode == MODE_TOOL)
        tool_apply(editor);
}
