/* Pinning and freeing. */
#include "ui/editor/model/model.h"

/* Whether the level may have only one such tile, so that painting it moves it. */
static bool is_unique(const Level *level, TileId id) {
    const Tile *tile = &level->tiles.tiles[id];
    VEC_EACH (const Rule, rule, &level->rules)
        if (rule->on && string_is(rule_name(rule), "count") && rule->type->args[0] == ARG_TILE &&
            rule->tiles[0] == id && !rule->has_region)
            return rule->range.max == 1;
    return !level->tiles.cased && (tile->start || (tile->exit && !level->schema->presets));
}

static void lift(Level *level, TileId tile) {
    int floor = tileset_by_name(&level->tiles, "floor");
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        if (level->pins.cells[cell] == tile)
            level->pins.cells[cell] = TILE_FREE;
        if (level->map.cells[cell] == tile)
            level->map.cells[cell] = floor < 0 ? TILE_FREE : (TileId)floor;
    }
}

static void put(Level *level, Point at, TileId tile, bool unique) {
    if (unique)
        lift(level, tile);
    level_pin(level, at, tile);
}

static void paint_area(Editor *editor, TileId tile, bool amend) {
    bool unique = is_unique(&editor->level, tile);
    Rect area = unique ? (Rect){editor->cursor, editor->cursor} : editor_selection(editor);
    for (int y = area.first.y; y <= area.last.y; y++)
        for (int x = area.first.x; x <= area.last.x; x++)
            put(&editor->level, (Point){x, y}, tile, unique);
    editor->brush = tile;
    editor->selecting = false;
    objection_watch(editor, area, amend);
}

void paint_selection(Editor *editor, TileId tile) {
    paint_area(editor, tile, false);
}

/* A stock tile's joining and its first stroke are one step. */
void paint_glyph(Editor *editor, Glyph glyph) {
    int count = editor->level.tiles.count, tile = palette_tile_for(editor, glyph);
    if (tile == TILE_FREE)
        paint_free(editor, editor_selection(editor));
    else if (tile >= 0)
        paint_area(editor, (TileId)tile, editor->level.tiles.count > count);
    else
        editor_say(editor,
                   "that key is no tile and no command; ? lists the commands, and ; the tiles");
}

/* Returns how many pins more there are. */
static int set_pins(Editor *editor, Rect area, bool pinned) {
    Level *level = &editor->level;
    int before = editor_pin_count(editor);
    for (int y = area.first.y; y <= area.last.y; y++)
        for (Point at = {area.first.x, y}; at.x <= area.last.x; at.x++)
            level_pin(level, at, pinned ? grid_get(&level->map, at) : TILE_FREE);
    editor->selecting = false;
    editor_edited(editor, false);
    return editor_pin_count(editor) - before;
}

void paint_pin(Editor *editor, Rect area) {
    int gained = set_pins(editor, area, true);
    if (!point_equal(area.first, area.last))
        editor_say(editor,
                   gained ? "pinned %d tile%s; g redraws the rest, u undoes it"
                          : "pinned %d tile%s",
                   gained, plural(gained));
}

void paint_free(Editor *editor, Rect area) {
    const Grid *map = &editor->level.map;
    bool refused = editor->conflict.advice && !editor->live;
    int filled = grid_area(map) - grid_count(map, TILE_FREE), lost = -set_pins(editor, area, false);
    int freed = filled - (grid_area(map) - grid_count(map, TILE_FREE));
    if (freed > 0 && !point_equal(area.first, area.last))
        editor_say(editor, "freed %s%d tile%s, %d of them pinned; u undoes it",
                   freed == filled ? "everything: " : "", freed, plural(freed), lost);
    else if (refused)
        editor_say(editor, "freed; g tries again");
}

void paint_shape(Editor *editor, const Grid *shape) {
    TileMask unique = NO_TILES, placed = NO_TILES;
    Rect extent = NO_RECT;
    MASK_EACH (tile, mask_of_grid(shape))
        unique |= mask_if(is_unique(&editor->level, tile), mask_of(tile));
    for (int cell = 0; cell < grid_area(shape); cell++) {
        TileId tile = shape->cells[cell];
        if (tile == TILE_FREE || mask_has(placed & unique, tile))
            continue;
        put(&editor->level, grid_point(shape, cell), tile, mask_has(unique, tile));
        placed |= mask_of(tile);
        extent = rect_including(extent, grid_point(shape, cell));
    }
    objection_watch(editor, extent, false);
}

void paint_stroke(Editor *editor, Point to, TileId tile) {
    Point from = editor->cursor;
    editor_move_to(editor, to);
    PointList line = line_between(editor->stroking ? from : editor->cursor, editor->cursor);
    VEC_EACH (const Point, at, &line)
        put(&editor->level, *at, tile, tile != TILE_FREE && is_unique(&editor->level, tile));
    VEC_FREE(&line);
    editor->stroke_recorded &= editor->stroking;
    editor->stroking = true;
    editor->selecting = false;
    editor->stroke_recorded |= tile == TILE_FREE
                                   ? editor_edited(editor, editor->stroke_recorded)
                                   : objection_watch(editor, (Rect){editor->cursor, editor->cursor},
                                                     editor->stroke_recorded);
}

/* Each step is to a side, never a corner, so that a line of floor can be walked. */
PointList line_between(Point from, Point to) {
    PointList line = {0};
    int across = abs(to.x - from.x), down = abs(to.y - from.y);
    VEC_PUSH(&line, from);
    for (int x = 0, y = 0; x < across || y < down;) {
        bool sideways = (2 * x + 1) * down < (2 * y + 1) * across;
        from = point_step(from, sideways ? (to.x > from.x ? EAST : WEST)
                                         : (to.y > from.y ? SOUTH : NORTH));
        x += sideways;
        y += !sideways;
        VEC_PUSH(&line, from);
    }
    return line;
}
