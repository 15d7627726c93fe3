#include "src/formats/picture/picture.h"

#include <string.h>

enum { PAPER = 0xF4EFE4, INK = 0x23262E, ROCK = 0x3A3F4B, RULED = 0xDDD6C6, BLANK = 0xFFFFFF };
enum { PIXELS_MAX = 4096, DETAIL_CELL = 8 };

static const double LETTER_PITCH = 0.34;

static Spot spot_at(Spot corner, double x, double y) {
    return (Spot){corner.x + x, corner.y + y};
}

static int cell_pixels(const Level *level) {
    return int_clamp(PIXELS_MAX / int_max(level->map.width, level->map.height), 1, PICTURE_CELL);
}

static void draw_key_entry(Pen *pen, const Level *level, TileId tile, Spot corner) {
    picture_draw_tile(pen, level, tile, corner);
    const char *name = tileset_name(&level->tiles, tile);
    Spot centre = spot_at(corner, 1.35, 0.5);
    for (const char *end = name + strlen(name); name < end; centre.x += LETTER_PITCH)
        pen->letter(pen, centre, 0.34, utf8_next(&name, end), INK);
}

/* Lays the key out in as many rows as it takes, and returns its height. `pen` may be NULL. */
static double draw_key(Pen *pen, const Level *level) {
    TileMask shown = mask_of_grid(&level->map) & ~mask_of(TILE_WALL) & ~mask_of(TILE_FLOOR);
    if (level->tiles.numbered || level->tiles.cased || cell_pixels(level) < DETAIL_CELL)
        return 0;
    Spot corner = {level->map.width, level->map.height - 1};
    MASK_EACH (tile, shown) {
        double width = 1.7 + LETTER_PITCH * (double)strlen(tileset_name(&level->tiles, tile));
        if (corner.x + width > level->map.width)
            corner = (Spot){0.25, corner.y + 1.25};
        if (pen)
            draw_key_entry(pen, level, tile, corner);
        corner.x += width;
    }
    return corner.y < level->map.height ? 0 : corner.y + 1.25 - level->map.height;
}

Frame picture_frame(const Level *level) {
    int cell = cell_pixels(level);
    return (Frame){cell, cell * level->map.width,
                   (int)(cell * (level->map.height + draw_key(NULL, level)))};
}

/* What fills the tile's whole square. */
static Colour ground_of(const Level *level, TileId id) {
    if (id == TILE_FREE)
        return BLANK;
    const Tile *tile = &level->tiles.tiles[id];
    if (level->tiles.numbered || (tile->solid && id == TILE_WALL))
        return ROCK;
    if (level->tiles.cased || tile->solid || (tile->needs && !tile->exit))
        return tile->colour;
    return PAPER;
}

static void draw_room(Pen *pen, const Tile *tile, Spot corner) {
    Spot centre = spot_at(corner, 0.5, 0.5);
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Point step = point_step((Point){0}, way);
        if (tile->doors >> way & 1)
            pen->box(pen, spot_at(centre, step.x * 0.375 - 0.125, step.y * 0.375 - 0.125),
                     (Spot){0.25, 0.25}, PAPER);
    }
    pen->box(pen, spot_at(corner, 0.125, 0.125), (Spot){0.75, 0.75},
             tile->colour == COLOUR_WHITE ? PAPER : tile->colour);
}

static void draw_detail(Pen *pen, const Level *level, TileId id, Spot corner) {
    Spot centre = spot_at(corner, 0.5, 0.5);
    const Tile *tile = id == TILE_FREE ? NULL : &level->tiles.tiles[id];
    if (!tile) {
        pen->letter(pen, centre, 0.4, GLYPH_FREE, RULED);
    } else if (level->tiles.numbered) {
        if (tile->number)
            draw_room(pen, tile, corner);
    } else if (level->tiles.cased) {
        if (tile->start)
            pen->line(pen, centre, centre, 0.5, INK);
    } else if (id != TILE_WALL && id != TILE_FLOOR) {
        if (ground_of(level, id) == PAPER) {
            pen->line(pen, centre, centre, 0.88, colour_blend(tile->colour, INK, 50));
            pen->line(pen, centre, centre, 0.78, tile->colour);
        }
        pen->letter(pen, centre, 0.4, tile->glyph, INK);
    }
}

void picture_draw_tile(Pen *pen, const Level *level, TileId tile, Spot corner) {
    pen->box(pen, corner, (Spot){1, 1}, ground_of(level, tile));
    draw_detail(pen, level, tile, corner);
}

/* Runs of one colour are drawn as one box, which keeps an SVG small. */
static void draw_ground(Pen *pen, const Level *level) {
    const Grid *map = &level->map;
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, run; x < map->width; x += run) {
            Colour colour = ground_of(level, grid_get(map, (Point){x, y}));
            for (run = 1; x + run < map->width; run++)
                if (ground_of(level, grid_get(map, (Point){x + run, y})) != colour)
                    break;
            pen->box(pen, (Spot){x, y}, (Spot){run, 1}, colour);
        }
    }
}

/* A dot in the middle of each floor tile lets a reader count steps. */
static void draw_dots(Pen *pen, const Grid *map) {
    for (int cell = 0; cell < grid_area(map); cell++) {
        Point at = grid_point(map, cell);
        if (map->cells[cell] == TILE_FLOOR)
            pen->box(pen, (Spot){at.x + 0.4375, at.y + 0.4375}, (Spot){0.125, 0.125}, RULED);
    }
}

/* Each leg runs a little to one side, so that all show where they share a corridor. */
static void draw_route(Pen *pen, const Level *level, const Route *route) {
    PointList trace = route_trace(&level->map, route->start, route->moves);
    for (int step = 0; step + 1 < trace.count; step++) {
        Point from = trace.items[step], to = trace.items[step + 1];
        int leg = route_leg_of_step(route, step);
        double middle = route->leg_count > 1 ? 0.32 + 0.18 * leg : 0.5;
        Colour colour = level->tiles.cased ? INK : colour_blend(route_leg_colour(leg), INK, 20);
        if (point_distance(from, to) == 1) /* and not round the edge */
            pen->line(pen, (Spot){from.x + middle, from.y + middle},
                      (Spot){to.x + middle, to.y + middle}, 0.14, colour);
    }
    VEC_FREE(&trace);
}

void picture_draw(Pen *pen, const Level *level, const Annotations *annotations) {
    Frame frame = picture_frame(level);
    pen->box(pen, (Spot){0, 0}, (Spot){level->map.width, (double)frame.height / frame.cell}, PAPER);
    draw_ground(pen, level);
    if (frame.cell == PICTURE_CELL && !level->tiles.numbered && !level->tiles.cased)
        draw_dots(pen, &level->map);
    bool overlay = annotations->overlay && annotations->route && annotations->route->winnable;
    if (overlay && !level->tiles.numbered)
        draw_route(pen, level, annotations->route);
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        draw_detail(pen, level, level->map.cells[cell], (Spot){at.x, at.y});
    }
    if (overlay && level->tiles.numbered)
        draw_route(pen, level, annotations->route);
    draw_key(pen, level);
}
