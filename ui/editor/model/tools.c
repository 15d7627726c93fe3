/* Shapes and the clipboard. Each is previewed under the cursor until it is applied. */
#include "ui/editor/model/model.h"

static void preview_flood(Editor *editor) {
    const Grid *map = &editor->level.map;
    TileId old = grid_get(map, editor->cursor);
    IntList waiting = {0};
    VEC_PUSH(&waiting, grid_cell(map, editor->cursor));
    grid_set(&editor->preview, editor->cursor, editor->brush);
    while (waiting.count > 0) {
        int cell = waiting.items[--waiting.count];
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cell, way);
            if (next >= 0 && map->cells[next] == old && editor->preview.cells[next] == TILE_FREE) {
                editor->preview.cells[next] = editor->brush;
                VEC_PUSH(&waiting, next);
            }
        }
    }
    VEC_FREE(&waiting);
}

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
                                                 preview_flood, preview_paste};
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

void clipboard_copy(Editor *editor) {
    Rect area = editor_selection(editor);
    Grid copy = grid_new(area.last.x - area.first.x + 1, area.last.y - area.first.y + 1, TILE_FREE);
    for (int cell = 0; cell < grid_area(&copy); cell++) {
        Point at = grid_point(&copy, cell);
        copy.cells[cell] =
            grid_get(&editor->level.map, (Point){area.first.x + at.x, area.first.y + at.y});
    }
    grid_replace(&editor->clipboard, copy);
    editor->selecting = false;
    editor_say(editor, "copied %dx%d; P pastes", copy.width, copy.height);
}

static Direction turned_way(Direction way, Transform transform) {
    if (transform == TURN_CLOCKWISE)
        return (Direction)((way + 1) % DIRECTIONS);
    return (way == EAST || way == WEST) == (transform == MIRROR_SIDEWAYS) ? direction_opposite(way)
                                                                          : way;
}

/* One-way tiles and rooms turn with the map, if there is a tile that faces the new way. */
static TileId turned_tile(const Tileset *tiles, TileId id, Transform transform) {
    if (id == TILE_FREE)
        return id;
    const Tile *tile = &tiles->tiles[id];
    int doors = 0;
    for (Direction way = NORTH; way < DIRECTIONS; way++)
        doors |= (tile->doors >> way & 1) << turned_way(way, transform);
    for (int other = 0; other < tiles->count; other++) {
        const Tile *like = &tiles->tiles[other];
        if (tile->oneway
                ? like->oneway && like->direction == turned_way(tile->direction, transform) &&
                      like->gives == tile->gives
                : doors != tile->doors && like->doors == doors && like->colour == tile->colour)
            return (TileId)other;
    }
    return id;
}

void clipboard_transform(Editor *editor, int transform) {
    if (editor->selecting) {
        Point corner = editor_selection(editor).first;
        clipboard_copy(editor);
        editor->cursor = corner;
    }
    const Grid *old = &editor->clipboard;
    bool turn = transform == TURN_CLOCKWISE;
    Grid next = old->cells ? grid_new(turn ? old->height : old->width,
                                      turn ? old->width : old->height, TILE_FREE)
                           : (Grid){0};
    for (int cell = 0; next.cells && cell < grid_area(old); cell++) {
        Point at = grid_point(old, cell), far = {old->width - 1 - at.x, old->height - 1 - at.y};
        Point to = turn                           ? (Point){far.y, at.x}
                   : transform == MIRROR_SIDEWAYS ? (Point){far.x, at.y}
                                                  : (Point){at.x, far.y};
        grid_set(&next, to,
                 turned_tile(&editor->level.tiles, old->cells[cell], (Transform)transform));
    }
    grid_replace(&editor->clipboard, next);
    text_clear(&editor->message);
    tool_begin(editor, TOOL_PASTE);
}
