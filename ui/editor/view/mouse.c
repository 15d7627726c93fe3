/* From places on the screen to the model. There is nothing here that keys can't do too. */
#include "ui/editor/view/view.h"

enum { WHEEL_STEP = 3 };

static Point tile_under(const View *view, const Level *level, Point at) {
    Rect area = view->map_area;
    return (Point){view->scroll.x + (int_clamp(at.x, area.first.x, area.last.x) - area.first.x) /
                                        level_art_columns(level),
                   view->scroll.y + (int_clamp(at.y, area.first.y, area.last.y) - area.first.y) /
                                        level_art_rows(level)};
}

static void hit_target(Editor *editor, const Target *target) {
    if (target->kind == TARGET_SUGGESTION) {
        suggestion_take(editor, target->index);
    } else if (target->kind == TARGET_BRUSH && target->index < editor->level.tiles.count) {
        editor->brush = (TileId)target->index;
        editor_move_to(editor, editor->cursor);
    } else if (target->kind == TARGET_FLAW && target->index < editor->report.flaws.count) {
        show_flaw(editor, target->index);
    } else if (target->kind == TARGET_RULE || target->kind == TARGET_CHECKBOX) {
        bool again = editor->mode == MODE_RULES && editor->rule_row == target->index;
        editor->mode = MODE_RULES;
        editor->rule_row = target->index;
        if (again || target->kind == TARGET_CHECKBOX)
            rule_panel_change(editor, RULE_TOGGLE);
    }
}

static void press(View *view, Editor *editor, Mouse mouse) {
    text_clear(&editor->message);
    editor->stroking = false;
    view->dragging = rect_contains(view->map_area, mouse.at) &&
                     editor->mode & (MODE_MAP | MODE_RULES | MODE_TOOL);
    view->freeing = mouse.right;
    if (view->dragging && editor->mode == MODE_TOOL)
        editor->anchor = tile_under(view, &editor->level, mouse.at);
    else if (view->dragging)
        editor->mode = MODE_MAP;
    for (int i = 0; !view->dragging && i < view->target_count; i++) {
        if (rect_contains(view->targets[i].area, mouse.at)) {
            hit_target(editor, &view->targets[i]);
            return;
        }
    }
}

static void turn_wheel(View *view, Editor *editor, Mouse mouse) {
    Point step = point_step((Point){0}, mouse.wheel);
    if (editor->mode == MODE_HELP)
        editor->help_row += step.y * WHEEL_STEP;
    else if (rect_contains(view->rule_area, mouse.at) && editor->mode == MODE_RULES)
        rule_panel_move(editor, step.y);
    else if (rect_contains(view->rule_area, mouse.at))
        view->first_rule += step.y;
    else
        view->scroll =
            (Point){view->scroll.x + step.x * WHEEL_STEP, view->scroll.y + step.y * WHEEL_STEP};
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
    Point at = tile_under(view, &editor->level, mouse.at);
    if (editor->mode == MODE_TOOL)
        editor_move_to(editor, at);
    else if (editor->mode == MODE_MAP)
        paint_stroke(editor, at, view->freeing ? TILE_FREE : editor->brush);
    view->followed = editor->cursor;
    view->dragging = mouse.action != MOUSE_RELEASE;
    if (!view->dragging && editor->mode == MODE_TOOL)
        tool_apply(editor);
}
