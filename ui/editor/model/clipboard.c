/* The clipboard: what was copied from the map, or pasted from the terminal. */
#include "src/formats/rows.h"
#include "ui/editor/model/model.h"

#include <string.h>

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

/* The rows are read as those of a grid in a file are. */
static bool read_stamp(Editor *editor, const char *text, Grid *stamp, Job *job) {
    LineList lines = {0};
    bool read = true;
    for (int number = 1; read && *text; number++) {
        size_t length = strcspn(text, "\n");
        read = lines_add(&lines, text, (int)length, number, job);
        text += length + (text[length] != '\0');
    }
    Reading reading = {.loader = editor->loader, .name = "the pasted text", .job = job};
    read = read && (lines.count > 0 || job_fail(job, "it is blank")) &&
           rows_read(&reading, (Lines){lines.items, lines.count}, &editor->level, false, stamp);
    VEC_FREE(&lines);
    return read;
}

static void paste_stamp(Editor *editor, const char *text) {
    Job job = {0};
    Grid stamp = {0};
    if (read_stamp(editor, text, &stamp, &job)) {
        bool fits =
            stamp.width <= editor->level.map.width && stamp.height <= editor->level.map.height;
        grid_replace(&editor->clipboard, stamp);
        tool_begin(editor, TOOL_PASTE);
        editor_say(editor, "pasted a stamp of %dx%d%s: arrows move it, Enter places it",
                   stamp.width, stamp.height,
                   fits ? "" : ", larger than the map (:size enlarges that)");
        editor_hear(editor, &job, true);
    } else {
        editor_warn(editor, "the pasted text is not a map, so nothing was done: %s",
                    job.error.message);
    }
    job_free(&job);
}

void editor_paste(Editor *editor, const char *text) {
    enum { SEARCH_MAX = 60 };
    if (editor->mode & MODES_SEARCHING)
        text_printf(&editor->search, "%.*s", int_min((int)strcspn(text, "\n"), SEARCH_MAX), text);
    else if (editor->mode & (MODES_EDITING | MODE_TOOL | MODE_GLYPH))
        paste_stamp(editor, text);
    else if (editor->mode != MODE_QUESTION)
        editor_say(editor, "text can be pasted on the map or at the prompt");
}
