/* Shapes and stamps. Each is previewed under the cursor until it is applied. */
#include "ui/editor/model/model.h"

static void preview_line(Editor *editor) {
    PointList line = line_between(editor->anchor, editor->cursor);
    VEC_EACH (const Point, at, &line)
        grid_set(&editor->preview, *at, editor->brush);
    VEC_FREE(&line);
}

static void preview_rectangle(Editor *editor) {
    Rect rect = rect_between(editor->anchor, editor->cursor);
    for (int y = rect.first.y; y <= rect.last.y; y++)
        for (int x = rect.first.x; x <= rect.last.x; x++)
            if (editor->tool == TOOL_BLOCK || x == rect.first.x || x == rect.last.x ||
                y == rect.first.y || y == rect.last.y)
                grid_set(&editor->preview, (Point){x, y}, editor->brush);
}

static void preview_paste(Editor *editor) {
    for (int cell = 0; cell < grid_area(&editor->clipboard); cell++) {
        Point from = grid_point(&editor->clipboard, cell);
        Point to = {editor->cursor.x + from.x, editor->cursor.y + from.y};
        if (grid_contains(&editor->preview, to))
            grid_set(&editor->preview, to, editor->clipboard.cells[cell]);
    }
}

void tool_preview(Editor *editor) {
    static void (*const PREVIEWS[])(Editor *) = {preview_line, preview_rectangle, preview_rectangle,
                                                 flood_preview, preview_paste};
    grid_replace(&editor->preview,
                 grid_new(editor->level.map.width, editor->level.map.height, TILE_FREE));
    PREVIEWS[editor->tool](editor);
}

void tool_begin(Editor *editor, int tool) {
    if (tool == TOOL_PASTE && !editor->clipboard.cells) {
        editor_say(editor, "nothing to paste: select with v, and copy with Y");
        return;
    }
    if (!editor->selecting && editor->mode != MODE_TOOL)
        editor->anchor = editor->cursor;
    bool again = editor->mode == MODE_TOOL && editor->tool == TOOL_FLOOD && tool == TOOL_FLOOD;
    editor->flood = !again                              ? FLOOD_EITHER
                    : flood_kind(editor) == FLOOD_ALIKE ? FLOOD_OUTLINE
                                                        : FLOOD_ALIKE;
    editor->selecting = false;
    editor->tool = (Tool)tool;
    editor->mode = MODE_TOOL;
    tool_preview(editor);
}

void tool_apply(Editor *editor) {
    Grid shape = editor->preview;
    editor->preview = (Grid){0};
    editor->mode = MODE_MAP;
    paint_shape(editor, &shape);
    grid_free(&shape);
}
