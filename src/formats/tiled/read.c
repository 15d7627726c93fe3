/* Paints the layers of a Tiled map, from the bottom up, into one grid. */
#include "src/formats/packing.h"
#include "src/formats/tiled/meaning.h"

#include <math.h>

enum { CELL_EMPTY = 0xFE };

/* The layers are gone through twice: an infinite map has to be measured before it is painted. */
typedef struct {
    Meanings meanings;
    Job *job;
    double tile_width, tile_height;
    bool infinite, measuring, used;
    Rect bounds;
    Grid *map;
    bool recognised, has_floor;
    int64_t unpacked;
    int left_out;
} Painter;

/* How far a layer and the groups around it are moved, in pixels. */
typedef struct {
    double x, y;
} Offset;

static int to_cell(double place) {
    return (int)floor(fmax(-NUMBER_MAX, fmin(place, NUMBER_MAX)));
}

static void paint(Painter *painter, Point at, int tile) {
    if (painter->measuring) {
        Rect old = painter->used ? painter->bounds : (Rect){at, at};
        painter->bounds =
            (Rect){rect_between(old.first, at).first, rect_between(old.last, at).last};
        painter->used = true;
        return;
    }
    if (!rect_contains(painter->bounds, at))
        return;
    at = (Point){at.x - painter->bounds.first.x, at.y - painter->bounds.first.y};
    if (tile != TILE_FLOOR || grid_get(painter->map, at) == CELL_EMPTY)
        grid_set(painter->map, at, (TileId)tile);
}

static bool paint_gids(Painter *painter, json_t *layer, const Text *gids, Point corner, int width) {
    int fallback = meaning_of_layer(&painter->meanings, layer);
    for (int i = 0; i < (int)(gids->length / 4); i++) {
        uint32_t gid = bytes_get_u32(gids->data + 4 * i) & GID_MASK;
        if (!gid)
            continue;
        int tile = meaning_of_gid(&painter->meanings, gid);
        if (tile == MEANS_ERROR)
            return false;
        tile = tile == MEANS_NOTHING ? fallback : tile;
        painter->recognised |= tile != MEANS_NOTHING;
        tile = tile == MEANS_NOTHING ? TILE_FLOOR : tile;
        painter->has_floor |= tile == TILE_FLOOR;
        paint(painter, (Point){corner.x + i % width, corner.y + i / width}, tile);
    }
    return true;
}

static bool spend(Painter *painter, int64_t cells) {
    painter->unpacked += 4 * cells;
    return painter->unpacked <= LIMIT_UNPACKED_BYTES ||
           job_fail(painter->job, "the layers unpack to more than the limit of %d MiB",
                    LIMIT_UNPACKED_BYTES >> 20);
}

static bool paint_chunk(Painter *painter, json_t *layer, json_t *chunk) {
    int64_t width = (int64_t)tiled_number(chunk, "width"),
            height = (int64_t)tiled_number(chunk, "height");
    if (!level_check_size(width, height, painter->job) || !spend(painter, width * height))
        return false;
    Point corner = {to_cell(tiled_number(chunk, "x")), to_cell(tiled_number(chunk, "y"))};
    Text gids = {0};
    bool painted = tiled_decode(layer, chunk, (int)(width * height), &gids, painter->job) &&
                   paint_gids(painter, layer, &gids, corner, (int)width);
    text_free(&gids);
    return painted;
}

/* The cells whose centres an object covers; for a small one, the cell under its own centre. */
static Rect object_cells(const Painter *painter, json_t *object, Offset offset) {
    double width = tiled_number(object, "width") / painter->tile_width;
    double height = tiled_number(object, "height") / painter->tile_height;
    double x = (tiled_number(object, "x") + offset.x) / painter->tile_width;
    double y = (tiled_number(object, "y") + offset.y) / painter->tile_height;
    if (tiled_number(object, "gid") > 0) { /* a tile object is anchored at its bottom left */
        width = width > 0 ? width : 1;
        height = height > 0 ? height : 1;
        y -= height;
    }
    Point centre = {to_cell(x + width / 2), to_cell(y + height / 2)};
    Rect cells = {{to_cell(x + 0.5), to_cell(y + 0.5)},
                  {to_cell(x + width - 0.5), to_cell(y + height - 0.5)}};
    return cells.first.x <= cells.last.x && cells.first.y <= cells.last.y ? cells
                                                                          : (Rect){centre, centre};
}

static bool paint_object(Painter *painter, json_t *layer, json_t *object, Offset offset) {
    int tile = meaning_of_object(&painter->meanings, object);
    if (tile == MEANS_NOTHING && !*tiled_class(object) && !*tiled_string(object, "name"))
        tile = meaning_of_layer(&painter->meanings, layer);
    if (tile == MEANS_ERROR)
        return false;
    Rect cells = object_cells(painter, object, offset);
    Point centre = {cells.first.x / 2 + cells.last.x / 2 + (cells.first.x & cells.last.x & 1),
                    cells.first.y / 2 + cells.last.y / 2 + (cells.first.y & cells.last.y & 1)};
    if (tile == TILE_START &&
        !point_equal(cells.first, cells.last)) /* a player may be drawn large */
        cells = (Rect){centre, centre};
    if (!painter->measuring && (tile == MEANS_NOTHING || !rect_contains(painter->bounds, centre)) &&
        painter->left_out++ < 8)
        job_note(painter->job, "%s: left out the %s object '%.40s'",
                 painter->meanings.reading->name, tile == MEANS_NOTHING ? "unknown" : "off-map",
                 *tiled_class(object) ? tiled_class(object) : tiled_string(object, "name"));
    if (tile == MEANS_NOTHING)
        return true;
    painter->recognised = true;
    if (!spend(painter, (int64_t)int_min(cells.last.x - cells.first.x + 1, 1 << 20) *
                            int_min(cells.last.y - cells.first.y + 1, 1 << 20)))
        return false;
    for (int y = cells.first.y; y <= cells.last.y; y++)
        for (int x = cells.first.x; x <= cells.last.x; x++)
            paint(painter, (Point){x, y}, tile);
    return true;
}

static bool paint_layers(Painter *painter, json_t *group, Offset outer) {
    json_t *layers = json_object_get(group, "layers");
    bool painted = true;
    for (size_t i = 0; painted && i < json_array_size(layers); i++) {
        json_t *layer = json_array_get(layers, i);
        json_t *chunks = json_object_get(layer, "chunks"),
               *objects = json_object_get(layer, "objects");
        Offset offset = {outer.x + tiled_number(layer, "offsetx"),
                         outer.y + tiled_number(layer, "offsety")};
        if (!chunks && !painter->infinite && string_is(tiled_string(layer, "type"), "tilelayer"))
            painted = paint_chunk(painter, layer, layer);
        for (size_t j = 0; painted && j < json_array_size(chunks); j++)
            painted = paint_chunk(painter, layer, json_array_get(chunks, j));
        for (size_t j = 0; painted && j < json_array_size(objects); j++)
            painted = paint_object(painter, layer, json_array_get(objects, j), offset);
        painted = painted && paint_layers(painter, layer, offset);
    }
    return painted;
}

static bool measure(Painter *painter, json_t *map) {
    int64_t width = (int64_t)tiled_number(map, "width"),
            height = (int64_t)tiled_number(map, "height");
    painter->measuring = painter->infinite = tiled_number(map, "infinite") > 0;
    if (painter->infinite) {
        if (!paint_layers(painter, map, (Offset){0}))
            return false;
        width = (int64_t)painter->bounds.last.x - painter->bounds.first.x + 1;
        height = (int64_t)painter->bounds.last.y - painter->bounds.first.y + 1;
    }
    if (!level_check_size(width, height, painter->job))
        return false;
    Point first = painter->bounds.first;
    painter->bounds.last = (Point){first.x + (int)width - 1, first.y + (int)height - 1};
    painter->measuring = false;
    painter->unpacked = 0;
    return true;
}

static bool paint_map(Painter *painter, json_t *map, Level *level) {
    if (!meanings_open(&painter->meanings, map) || !measure(painter, map))
        return false;
    Rect bounds = painter->bounds;
    reading_set_map(level, grid_new(bounds.last.x - bounds.first.x + 1,
                                    bounds.last.y - bounds.first.y + 1, CELL_EMPTY));
    painter->map = &level->map;
    bool painted = paint_layers(painter, map, (Offset){0});
    for (int cell = 0; cell < grid_area(&level->map); cell++)
        if (level->map.cells[cell] == CELL_EMPTY)
            level->map.cells[cell] = painter->has_floor ? TILE_WALL : TILE_FLOOR;
    return painted && (painter->recognised || meanings_fail_unrecognised(&painter->meanings));
}

bool tiled_read(Reading *reading, json_t *map) {
    const char *orientation = tiled_string(map, "orientation");
    if (string_is(orientation, "hexagonal") || string_is(orientation, "staggered"))
        return job_fail(reading->job, "this map is %s, and warren's tiles are square", orientation);
    if (json_array_size(json_object_get(map, "layers")) == 0)
        return job_fail(reading->job, "this map has no layers");
    Level *level = reading_open(reading, NULL,
                                tiled_string(tiled_property(map, TILED_HEADER_PROPERTY), "value"));
    if (!level)
        return false;
    /* An isometric map measures both ways in the height of its tiles. */
    bool isometric = string_is(orientation, "isometric");
    Painter painter = {.meanings = {.reading = reading, .tiles = &level->tiles},
                       .job = reading->job,
                       .tile_width =
                           fmax(1, tiled_number(map, isometric ? "tileheight" : "tilewidth")),
                       .tile_height = fmax(1, tiled_number(map, "tileheight"))};
    bool read = paint_map(&painter, map, level);
    meanings_free(&painter.meanings);
    return read;
}
