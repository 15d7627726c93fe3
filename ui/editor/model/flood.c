/* Flood fill. Within an outline of pins it covers whatever the solver has put there. Where no
 * outline is closed, as on a hand-made level, that would be the whole map, so it keeps to one kind
 * of tile. */
#include "ui/editor/model/model.h"

static bool floods(const Editor *editor, Flood flood, int cell) {
    const Level *level = &editor->level;
    int source = grid_cell(&level->map, editor->cursor);
    TileId pin = level->pins.cells[cell];
    if (flood == FLOOD_OUTLINE)
        return pin == TILE_FREE;
    bool is_outline =
        pin != TILE_FREE && level->tiles.tiles[pin].solid && level->pins.cells[source] != pin;
    return level->map.cells[cell] == level->map.cells[source] && !is_outline;
}

static IntList flooded(const Editor *editor, Flood flood) {
    const Grid *map = &editor->level.map;
    bool *wet = NEW(bool, grid_area(map));
    IntList cells = {0};
    VEC_PUSH(&cells, grid_cell(map, editor->cursor));
    wet[cells.items[0]] = true;
    for (int i = 0; i < cells.count; i++) {
        for (Direction way = NORTH; way < DIRECTIONS; way++) {
            int next = grid_neighbour(map, cells.items[i], way);
            if (next >= 0 && !wet[next] && floods(editor, flood, next)) {
                wet[next] = true;
                VEC_PUSH(&cells, next);
            }
        }
    }
    free(wet);
    return cells;
}

/* An outline may lean on the map's edge, along one side or in a corner. */
Flood flood_kind(const Editor *editor) {
    const Grid *map = &editor->level.map;
    if (editor->flood != FLOOD_EITHER)
        return editor->flood;
    if (grid_get(&editor->level.pins, editor->cursor) != TILE_FREE)
        return FLOOD_ALIKE;
    IntList cells = flooded(editor, FLOOD_OUTLINE);
    Rect extent = {editor->cursor, editor->cursor};
    VEC_EACH (const int, cell, &cells)
        extent = rect_including(extent, grid_point(map, *cell));
    VEC_FREE(&cells);
    return rect_width(extent) < map->width && rect_height(extent) < map->height ? FLOOD_OUTLINE
                                                                                : FLOOD_ALIKE;
}

void flood_preview(Editor *editor) {
    IntList cells = flooded(editor, flood_kind(editor));
    VEC_EACH (const int, cell, &cells)
        editor->preview.cells[*cell] = editor->brush;
    VEC_FREE(&cells);
}
