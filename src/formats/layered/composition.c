#include "src/formats/layered/composition.h"

#include <string.h>

enum { CELL_EMPTY = 0xFE, CACHED = 1 << 11, USES_MAX = 1 << 20, STARTS_TRIED = 64 };

/* The inner loop looks ids up here, and counts them here until they are pushed out. */
typedef struct {
    uint32_t id;
    int use, count;
    TileId tile;
    uint8_t keeps; /* all ones if it covers nothing, as floor does not; which spares the loop a
                      branch */
} Slot;

typedef struct {
    const Map *map;
    Meanings *meanings;
    Composition *composition;
    Job *job;
    bool has_floor;
    Slot slots[CACHED];
} Painter;

static int layer_place(int cell, double size, double offset, double own_size) {
    return cell_of(((cell + 0.5) * size - offset) / own_size);
}

Point layer_cell(const Layer *layer, const Composition *composition, Point at) {
    Vector cell = composition->cell;
    return (Point){
        layer_place(at.x + composition->corner.x, cell.x, layer->offset.x, layer->cell.x),
        layer_place(at.y + composition->corner.y, cell.y, layer->offset.y, layer->cell.y)};
}

Transform composition_to_cells(const Composition *composition) {
    return transform_of((Vector){1 / composition->cell.x, 1 / composition->cell.y},
                        (Vector){-composition->corner.x, -composition->corner.y});
}

void composition_free(Composition *composition) {
    grid_free(&composition->grid);
    keyset_free(&composition->keys);
    VEC_FREE(&composition->uses);
    VEC_FREE(&composition->placings);
    VEC_FREE(&composition->runs);
    VEC_FREE(&composition->in_perspective);
}

/* The number of an id's use, or -1 past the limit. */
static int use_of(Painter *painter, int layer, uint32_t id) {
    Composition *composition = painter->composition;
    int number = keyset_add(&composition->keys, &(uint64_t){(uint64_t)layer << 32 | id});
    if (number < 0 || number >= USES_MAX) {
        job_set_error(painter->job, "more than the limit of %d different tile ids", USES_MAX);
        return -1;
    }
    if (number == composition->uses.count) {
        const Map *map = painter->map;
        Use use = {layer, id,
                   .meaning = meaning_of_id(painter->meanings, map, &map->layers.items[layer], id)};
        place_footprint(map, painter->meanings, &use, composition);
        VEC_PUSH(&composition->uses, use);
    }
    return number;
}

static void empty_slot(Painter *painter, Slot *slot) {
    if (slot->use >= 0 && slot->count)
        painter->composition->uses.items[slot->use].count += slot->count;
    *slot = (Slot){.use = -1, .tile = CELL_EMPTY, .keeps = UINT8_MAX};
}

static bool fill_slot(Painter *painter, Slot *slot, int layer, uint32_t id) {
    empty_slot(painter, slot);
    slot->id = id;
    if (!(id & ID_MASK))
        return true;
    if ((slot->use = use_of(painter, layer, id)) < 0)
        return false;
    const Use *use = &painter->composition->uses.items[slot->use];
    bool fills = use->meaning.tile != TILE_FLOOR || !painter->map->layers.items[layer].scenery;
    if (use->meaning.tile >= 0 && fills && !use->footprint.count) {
        slot->tile = (TileId)use->meaning.tile;
        slot->keeps = slot->tile == TILE_FLOOR ? UINT8_MAX : 0;
    }
    painter->has_floor |= fills && use->meaning.tile == TILE_FLOOR;
    return true;
}

static bool paint_row(Painter *painter, int layer, const uint32_t *ids, const int *columns,
                      TileId *cells, int count) {
    enum { STRETCH = 8 };
    static const uint32_t NOTHING[STRETCH] = {0};
    bool is_unscaled = painter->map->layers.items[layer].cell.x == painter->composition->cell.x;
    for (int first = 0; first < count; first += STRETCH) {
        int end = int_min(first + STRETCH, count);
        if (is_unscaled && end - first == STRETCH &&
            memcmp(ids + columns[first], NOTHING, sizeof NOTHING) == 0)
            continue;
        for (int x = first; x < end; x++) {
            uint32_t id = ids[columns[x]];
            Slot *slot = &painter->slots[(id ^ id >> 21) % CACHED];
            if (slot->id != id && !fill_slot(painter, slot, layer, id))
                return false;
            slot->count++;
            cells[x] = (TileId)((cells[x] == CELL_EMPTY
                                     ? slot->tile
                                     : (cells[x] & slot->keeps) | (slot->tile & ~slot->keeps)));
        }
    }
    return true;
}

static bool paint_plane(Painter *painter, int index) {
    const Layer *layer = &painter->map->layers.items[index];
    const Plane *plane = &layer->plane;
    Composition *composition = painter->composition;
    Grid *grid = &composition->grid;
    IntList columns = {0};
    int first = 0;
    for (int x = 0; x < grid->width; x++) {
        int column = layer_cell(layer, composition, (Point){x, 0}).x - plane->corner.x;
        first += column < 0;
        if (column >= 0 && column < plane->width)
            VEC_PUSH(&columns, column);
    }
    bool fits = true;
    for (int y = 0; fits && columns.count && y < grid->height; y++) {
        int row = layer_cell(layer, composition, (Point){0, y}).y - plane->corner.y;
        if (row >= 0 && row < plane->height)
            fits = paint_row(painter, index, plane->ids + row * plane->width, columns.items,
                             grid->cells + y * grid->width + first, columns.count);
    }
    for (int i = 0; i < CACHED; i++)
        empty_slot(painter, &painter->slots[i]);
    VEC_FREE(&columns);
    return fits;
}

static const Use *use_at(Painter *painter, int layer, Point at) {
    const Layer *own = &painter->map->layers.items[layer];
    uint32_t id = plane_get(&own->plane, layer_cell(own, painter->composition, at));
    int number = id & ID_MASK && grid_contains(&painter->composition->grid, at)
                     ? use_of(painter, layer, id)
                     : -1;
    return number < 0 ? NULL : &painter->composition->uses.items[number];
}

/* Large tiles that lie on each other are drawn in perspective: each stands for its own cell. */
static bool overlaps(Painter *painter, const Use *use, Point at) {
    SPAN_EACH (run, painter->composition, use->footprint) {
        for (int x = run->first; x <= run->last; x++) {
            const Use *other =
                x || run->y ? use_at(painter, use->layer, (Point){at.x + x, at.y + run->y}) : NULL;
            if (other && other->footprint.count)
                return true;
        }
    }
    return false;
}

static void paint_run(Grid *grid, Run run, TileId tile, bool gently) {
    for (int x = int_max(run.first, 0); x <= int_min(run.last, grid->width - 1); x++) {
        TileId *cell =
            run.y >= 0 && run.y < grid->height ? &grid->cells[run.y * grid->width + x] : NULL;
        if (cell &&
            (*cell == CELL_EMPTY || (tile != TILE_FLOOR && (!gently || *cell == TILE_FLOOR))))
            *cell = tile;
    }
}

static void paint_large_tiles(Painter *painter, int layer) {
    Composition *composition = painter->composition;
    Grid *grid = &composition->grid;
    bool any = false, in_perspective = false;
    for (int i = composition->uses.count - 1; i >= 0 && composition->uses.items[i].layer == layer;
         i--)
        any |= composition->uses.items[i].footprint.count > 0;
    for (int cell = 0; any && !in_perspective && cell < grid_area(grid); cell++) {
        const Use *use = use_at(painter, layer, grid_point(grid, cell));
        in_perspective = use && !use->by_shapes && overlaps(painter, use, grid_point(grid, cell));
    }
    if (in_perspective)
        VEC_PUSH(&composition->in_perspective, layer);
    for (int cell = 0; any && cell < grid_area(grid); cell++) {
        Point at = grid_point(grid, cell);
        const Use *use = use_at(painter, layer, at);
        if (use && use->footprint.count && in_perspective && !use->by_shapes) {
            paint_run(grid, (Run){at.y, at.x, at.x}, (TileId)use->meaning.tile, false);
        } else if (use) {
            SPAN_EACH (run, composition, use->footprint)
                paint_run(grid, (Run){at.y + run->y, at.x + run->first, at.x + run->last},
                          (TileId)use->meaning.tile, false);
        }
    }
}

static bool has_no_properties(const Tileset *tiles, int tile) {
    Text properties = {0};
    tile_format_properties(tiles, &tiles->tiles[tile], &properties);
    bool none = properties.length == 0;
    text_free(&properties);
    return none;
}

/* A large monster or chest that juts over a wall makes no hole in it. A large door is one door. */
static void paint_object(Painter *painter, const Placing *placing) {
    Tileset *tiles = painter->meanings->tiles;
    int id = placing->meaning.tile;
    Tile *tile = id >= 0 && id != TILE_FREE && placing->area > 1 ? &tiles->tiles[id] : NULL;
    bool gently = tile && has_no_properties(tiles, id);
    if (tile && !tile->joined && tiles->mechanics && (tile->spends || tile->accepts))
        tile->joined = tile->declared = true;
    painter->has_floor |= id == TILE_FLOOR && placing->area > 0;
    SPAN_EACH (run, painter->composition, placing->cells)
        paint_run(&painter->composition->grid, *run, (TileId)id, gently);
}

static bool layer_has_floor(const Composition *composition, int layer) {
    VEC_EACH (const Use, use, &composition->uses)
        if (use->layer == layer && use->meaning.tile == TILE_FLOOR)
            return true;
    return false;
}

/* A start that is itself a tile is ground only in a layer that has floor too. */
static bool has_ground(Painter *painter, Point at) {
    const Composition *composition = painter->composition;
    for (int i = 0; i < painter->map->layers.count; i++) {
        const Use *use = painter->map->layers.items[i].scenery ? NULL : use_at(painter, i, at);
        if (use && use->meaning.tile >= 0 &&
            (use->meaning.tile != TILE_START || layer_has_floor(composition, i)))
            return true;
    }
    VEC_EACH (const Placing, placing, &composition->placings)
        SPAN_EACH (run, composition, placing->cells)
            if (placing->meaning.tile == TILE_FLOOR && run->y == at.y && run->first <= at.x &&
                at.x <= run->last)
                return true;
    return false;
}

static TileId tile_of_empty_cells(Painter *painter, const Point *from) {
    const Grid *grid = &painter->composition->grid;
    const Tileset *tiles = painter->meanings->tiles;
    int named = meaning_of_empty_cells(painter->meanings, painter->map);
    if (named >= 0 || !painter->has_floor)
        return named >= 0 ? (TileId)named : TILE_FLOOR;
    if (from && grid_contains(grid, *from) && grid_get(grid, *from) == CELL_EMPTY)
        return TILE_FLOOR;
    for (int tile = 0; tile < tiles->count; tile++) {
        const TileId *at = grid->cells, *end = at + grid_area(grid);
        for (int tried = 0; tiles->tiles[tile].start && tried < STARTS_TRIED &&
                            (at = memchr(at, tile, (size_t)(end - at)));
             at++, tried++)
            if (!has_ground(painter, grid_point(grid, (int)(at - grid->cells))))
                return TILE_FLOOR;
    }
    return TILE_WALL;
}

static bool paint(Painter *painter, const Point *from) {
    Composition *composition = painter->composition;
    for (int i = 0; i < CACHED; i++)
        empty_slot(painter, &painter->slots[i]);
    for (int i = 0, placed = 0; i < painter->map->layers.count; i++) {
        if (painter->map->layers.items[i].plane.ids && !paint_plane(painter, i))
            return false;
        paint_large_tiles(painter, i);
        for (;
             placed < composition->placings.count && composition->placings.items[placed].layer == i;
             placed++)
            paint_object(painter, &composition->placings.items[placed]);
    }
    Grid *grid = &composition->grid;
    composition->empty_cells = grid_find(grid, CELL_EMPTY) < 0 ? 0 : grid_count(grid, CELL_EMPTY);
    composition->empty_tile = tile_of_empty_cells(painter, from);
    for (int cell = 0; composition->empty_cells && cell < grid_area(grid); cell++)
        grid->cells[cell] =
            grid->cells[cell] == CELL_EMPTY ? composition->empty_tile : grid->cells[cell];
    return !painter->meanings->overflowed ||
           job_fail(painter->job,
                    "the keys and doors have more colours than the limit of %d kinds of "
                    "item",
                    ITEMS_MAX);
}

bool compose(const Map *map, Meanings *meanings, const Point *from, Composition *composition,
             Job *job) {
    *composition = (Composition){.keys.words = 1};
    if (!lay_out_grid(map, meanings, composition, job))
        return false;
    composition->grid = grid_new(composition->grid.width, composition->grid.height, CELL_EMPTY);
    Painter *painter = NEW(Painter, 1);
    painter->map = map;
    painter->meanings = meanings;
    painter->composition = composition;
    painter->job = job;
    bool composed = paint(painter, from);
    free(painter);
    return composed;
}
