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

void paint_selection(Editor *editor, TileId tile) {
    bool unique = is_unique(&editor->level, tile);
    Rect area = unique ? (Rect){editor->cursor, editor->cursor} : editor_selection(editor);
    for (int y = area.first.y; y <= area.last.y; y++)
        for (int x = area.first.x; x <= area.last.x; x++)
            put(&editor->level, (Point){x, y}, tile, unique);
    editor->brush = tile;
    editor->selecting = false;
    editor_edited(editor, false);
}

void paint_glyph(Editor *editor, Glyph glyph) {
    const Tileset *tiles = &editor->level.tiles;
    int tile = glyph >= '0' && glyph <= '9' ? tileset_by_number(tiles, (int)glyph - '0') : -1;
    tile = tile >= 0 ? tile : tileset_by_glyph(tiles, glyph);
    if (tile == TILE_FREE)
        paint_free(editor, editor_selection(editor));
    else if (tile >= 0)
        paint_selection(editor, (TileId)tile);
    else
        editor_say(editor, "that key is no tile and no command; ? lists them");
}

static void set_pins(Editor *editor, Rect area, bool pinned) {
    Level *level = &editor->level;
    for (int y = area.first.y; y <= area.last.y; y++)
        for (Point at = {area.first.x, y}; at.x <= area.last.x; at.x++)
            level_pin(level, at, pinned ? grid_get(&level->map, at) : TILE_FREE);
    editor->selecting = false;
    editor_edited(editor, false);
}

void paint_pin(Editor *editor, Rect area) {
    set_pins(editor, area, true);
}

void paint_free(Editor *editor, Rect area) {
    if (editor->conflict.advice && !editor->live)
        editor_say(editor, "freed; g tries again");
    set_pins(editor, area, false);
}

void paint_shape(Editor *editor, const Grid *shape) {
    TileMask unique = NO_TILES;
    MASK_EACH (tile, mask_of_grid(shape))
        unique |= mask_if(is_unique(&editor->level, tile), mask_of(tile));
    for (int cell = 0; cell < grid_area(shape); cell++) {
        TileId tile = shape->cells[cell];
        if (tile != TILE_FREE && (!mask_has(unique, tile) || grid_find(shape, tile) == cell))
            put(&editor->level, grid_point(shape, cell), tile, mask_has(unique, tile));
    }
    editor_edited(editor, false);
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
    editor->stroke_recorded |= editor_edited(editor, editor->stroke_recorded);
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
