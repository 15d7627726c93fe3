/* The lists of tiles in an LDtk layer. */
#include "src/formats/ldtk/ldtk.h"

char *ldtk_tile_text(const Node *tileset, LdtkTile tile) {
    int columns = int_max(1, node_int(tileset, "__cWid")), padding = node_int(tileset, "padding");
    long long stride = (long long)node_int(tileset, "tileGridSize") + node_int(tileset, "spacing");
    Text text = {0};
    text_printf(&text, "{ \"px\": [%d,%d], \"src\": [%lld,%lld], \"f\": %d, \"t\": %d, \"d\": [",
                tile.pixel.x, tile.pixel.y, padding + tile.id % columns * stride,
                padding + tile.id / columns * stride, tile.flips, tile.id);
    if (tile.rule)
        text_printf(&text, "%d,", tile.rule);
    text_printf(&text, "%d], \"a\": ", tile.cell);
    decimal_format(tile.alpha, &text);
    text_add(&text, " }");
    return text_take(&text);
}

static bool has_changed(const Rewrite *rewrite, int first, int end, Point at) {
    for (int i = first; i < end; i++)
        if (plane_get(&rewrite->map->layers.items[i].plane, at) !=
            plane_get(&rewrite->draft->layers.items[i].plane, at))
            return true;
    return rewrite->afresh;
}

/* A stack is listed from the bottom up, so one that changes is listed anew. */
void ldtk_change_tiles(Splices *splices, const Rewrite *rewrite, int index) {
    const Map *draft = rewrite->draft;
    const Layer *layers = draft->layers.items, *bottom = &layers[index];
    const Node *tileset =
        ldtk_definition(draft->project, "tilesets", node_get(bottom->node, "__tilesetDefUid"));
    const Node *list = node_get(bottom->node, "gridTiles");
    int end = index + 1, side = (int)bottom->cell.x;
    while (end < draft->layers.count && layers[end].is_stacked)
        end++;
    ListChange change = {0};
    NODE_CHILDREN (tile, list) {
        double pixel[2] = {0};
        node_numbers(node_get(tile, "px"), pixel, LENGTH(pixel));
        if (has_changed(rewrite, index, end,
                        (Point){cell_of(pixel[0] / side), cell_of(pixel[1] / side)}))
            VEC_PUSH(&change.dropped, tile);
    }
    for (int cell = 0; list && tileset && cell < bottom->plane.width * bottom->plane.height;
         cell++) {
        Point at = {cell % bottom->plane.width, cell / bottom->plane.width};
        for (int i = index; i < end; i++) {
            uint32_t id = plane_get(&layers[i].plane, at);
            LdtkTile tile = {.pixel = {at.x * side, at.y * side},
                             .id = map_number(draft, bottom, id),
                             .flips = (id & FLIP_ACROSS ? 1 : 0) | (id & FLIP_DOWN ? 2 : 0),
                             .cell = cell,
                             .alpha = 1};
            if (id && has_changed(rewrite, index, end, at))
                VEC_PUSH(&change.added, (Addition){NULL, ldtk_tile_text(tileset, tile)});
        }
    }
    splice_children(splices, list, &change);
}
