/* A game draws the tiles that LDtk's rules last gave, and not the IntGrid. So where values change,
 * the rules are run again, and a cell for which they now give something else is listed anew. */
#include "src/formats/ldtk/auto_rule.h"

/* A tile, and what puts it in its place in the list: later rules are drawn first. */
typedef struct {
    int rank, serial;
    LdtkTile tile;
} Entry;

typedef struct {
    const Rewrite *rewrite;
    AutoRules rules;
    const Plane *old, *values;
    const Layer *killer; /* in the draft: where it has a tile, none is drawn */
    const Node *list;
    bool *is_near, *is_redrawn; /* for each cell */
    VEC(Entry) listed, drawn;   /* the first has only those near a change, by cell */
} Painter;

static int layer_of(const Map *map, const Node *instance) {
    for (int i = 0; instance && i < map->layers.count; i++)
        if (map->layers.items[i].node == instance)
            return i;
    return -1;
}

static Entry entry_for(const AutoRules *rules, LdtkTile tile, int serial) {
    int index = 0;
    while (index < rules->rules.count && rules->rules.items[index].uid != tile.rule)
        index++;
    return (Entry){-index, serial, tile};
}

static LdtkTile tile_in(const Node *node) {
    double data[2] = {0, -1};
    node_numbers(node_get(node, "d"), data, LENGTH(data));
    return (LdtkTile){.rule = cell_of(data[0]), .cell = cell_of(data[1])};
}

static int compare_cells(const void *a, const void *b) {
    return ((const Entry *)a)->tile.cell - ((const Entry *)b)->tile.cell;
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return a->rank != b->rank             ? a->rank - b->rank
           : a->tile.cell != b->tile.cell ? compare_cells(a, b)
                                          : a->serial - b->serial;
}

static bool has_cell(const Painter *painter, int cell) {
    return cell >= 0 && cell < painter->values->width * painter->values->height;
}

static void mark_near(Painter *painter) {
    const Plane *values = painter->values;
    int reach = painter->rewrite->afresh ? 0 : painter->rules.reach;
    for (int cell = 0; has_cell(painter, cell); cell++) {
        Point at = {cell % values->width, cell / values->width};
        if (!painter->rewrite->afresh && plane_get(painter->old, at) == values->ids[cell])
            continue;
        for (int y = int_max(0, at.y - reach); y <= int_min(at.y + reach, values->height - 1); y++)
            for (int x = int_max(0, at.x - reach); x <= int_min(at.x + reach, values->width - 1);
                 x++)
                painter->is_near[y * values->width + x] = true;
    }
    NODE_CHILDREN (node, painter->rewrite->afresh ? NULL : painter->list) {
        LdtkTile tile = tile_in(node);
        if (has_cell(painter, tile.cell) && painter->is_near[tile.cell])
            VEC_PUSH(&painter->listed, (Entry){.tile = tile});
    }
    if (painter->listed.count)
        qsort(painter->listed.items, (size_t)painter->listed.count, sizeof(Entry), compare_cells);
}

static bool same_tiles(const LdtkTileList *a, const LdtkTileList *b) {
    for (int i = 0; i < a->count && i < b->count; i++)
        if (a->items[i].rule != b->items[i].rule || a->items[i].flips != b->items[i].flips)
            return false;
    return a->count == b->count;
}

static void redraw_cells(Painter *painter) {
    LdtkTileList before = {0}, after = {0};
    IntList noisy = {0};
    for (int cell = 0, next = 0; has_cell(painter, cell); cell++) {
        Point at = {cell % painter->values->width, cell / painter->values->width};
        if (!painter->is_near[cell])
            continue;
        before.count = after.count = noisy.count = 0;
        for (; next < painter->listed.count && painter->listed.items[next].tile.cell == cell;
             next++)
            VEC_PUSH(&noisy, painter->listed.items[next].tile.rule);
        if (!painter->rewrite->afresh)
            auto_rules_draw(&painter->rules, painter->old, at, &noisy, &before);
        if (!painter->killer || !plane_get(&painter->killer->plane, at))
            auto_rules_draw(&painter->rules, painter->values, at, &noisy, &after);
        painter->is_redrawn[cell] = !same_tiles(&before, &after);
        for (int i = 0; painter->is_redrawn[cell] && i < after.count; i++)
            VEC_PUSH(&painter->drawn, entry_for(&painter->rules, after.items[i], i));
    }
    if (painter->drawn.count)
        qsort(painter->drawn.items, (size_t)painter->drawn.count, sizeof(Entry), compare_entries);
    VEC_FREE(&before);
    VEC_FREE(&after);
    VEC_FREE(&noisy);
}

static void merge(const Painter *painter, const Node *tileset, Splices *splices) {
    ListChange change = {0};
    int next = 0;
    for (const Node *node = painter->list->first;; node = node->next) {
        Entry old = entry_for(&painter->rules, tile_in(node), INT32_MAX / 2);
        for (; next < painter->drawn.count &&
               (!node || compare_entries(&painter->drawn.items[next], &old) < 0);
             next++)
            VEC_PUSH(&change.added,
                     (Addition){node, ldtk_tile_text(tileset, painter->drawn.items[next].tile)});
        if (!node)
            break;
        if (painter->rewrite->afresh ||
            (has_cell(painter, old.tile.cell) && painter->is_redrawn[old.tile.cell]))
            VEC_PUSH(&change.dropped, node);
    }
    splice_children(splices, painter->list, &change);
}

void ldtk_change_auto_tiles(Splices *splices, const Rewrite *rewrite, const Node *instance) {
    const Map *map = rewrite->map;
    const Node *definition =
        ldtk_definition(map->project, "layers", node_get(instance, "layerDefUid"));
    Painter painter = {.rewrite = rewrite,
                       .rules = auto_rules_read(map, instance),
                       .list = node_get(instance, "autoLayerTiles")};
    int source =
        layer_of(map, ldtk_layer_instance(map->node, node_get(painter.rules.source, "uid")));
    int killer =
        layer_of(map, ldtk_layer_instance(map->node,
                                          node_get(definition, "autoTilesKilledByOtherLayerUid")));
    bool has_list = painter.list && painter.list->kind == NODE_ARRAY;
    if (has_list && source >= 0 && !rewrite->draft->layers.items[source].borrowed) {
        painter.old = &map->layers.items[source].plane;
        painter.values = &rewrite->draft->layers.items[source].plane;
        painter.killer = killer < 0 ? NULL : &rewrite->draft->layers.items[killer];
        painter.is_near = NEW(bool, painter.values->width *painter.values->height);
        painter.is_redrawn = NEW(bool, painter.values->width *painter.values->height);
        mark_near(&painter);
        redraw_cells(&painter);
        merge(&painter,
              ldtk_definition(map->project, "tilesets", node_get(instance, "__tilesetDefUid")),
              splices);
    } else if (has_list && painter.list->first && !definition) {
        job_note(rewrite->writing->job,
                 "without the project, the tiles that its rules draw are out of date");
        if (rewrite->afresh)
            splice_inside(splices, painter.list, "");
    }
    free(painter.is_near);
    free(painter.is_redrawn);
    VEC_FREE(&painter.listed);
    VEC_FREE(&painter.drawn);
    auto_rules_free(&painter.rules);
}
