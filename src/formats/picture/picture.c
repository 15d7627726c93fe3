#include "src/formats/picture/picture.h"

#include <string.h>

enum { PIXELS_MAX = 4096, DETAIL_CELL = 8, ZONE_TINT = 38 };

static const double LETTER_PITCH = 0.34;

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

static Colour ground_at(const Level *level, const Zones *zones, int cell) {
    Colour ground = sprite_ground(level, level->map.cells[cell]);
    int zone = zones->part_of ? zone_at(zones, cell) : NO_ZONE;
    return zone == NO_ZONE ? ground : colour_blend(ground, zone_colour(zone), ZONE_TINT);
}

/* Runs of one colour are drawn as one box, which keeps an SVG small. */
static void draw_ground(Pen *pen, const Level *level, const Zones *zones) {
    const Grid *map = &level->map;
    for (int y = 0; y < map->height; y++) {
        for (int x = 0, run; x < map->width; x += run) {
            Colour colour = ground_at(level, zones, y * map->width + x);
            for (run = 1; x + run < map->width; run++)
                if (ground_at(level, zones, y * map->width + x + run) != colour)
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

static void draw_layer(Pen *pen, const Level *level,
                       void (*draw)(Pen *, const Level *, TileId, Spot)) {
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        draw(pen, level, level->map.cells[cell], (Spot){at.x, at.y});
    }
}

void picture_draw_tile(Pen *pen, const Level *level, TileId tile, Spot corner) {
    pen->box(pen, corner, (Spot){1, 1}, sprite_ground(level, tile));
    sprite_draw_surface(pen, level, tile, corner);
    sprite_draw_figure(pen, level, tile, corner);
}

void picture_draw(Pen *pen, const Level *level, const Annotations *annotations) {
    Frame frame = picture_frame(level);
    bool walled = !level->tiles.numbered && !level->tiles.cased;
    Zones zones = annotations->zones && walled ? zones_of(&level->tiles, &level->map) : (Zones){0};
    pen->box(pen, (Spot){0, 0}, (Spot){level->map.width, (double)frame.height / frame.cell}, PAPER);
    draw_ground(pen, level, &zones);
    if (frame.cell == PICTURE_CELL && walled && !zones.part_of)
        draw_dots(pen, &level->map);
    draw_layer(pen, level, sprite_draw_surface);
    if (annotations->overlay && annotations->route && annotations->route->winnable)
        overlay_route(pen, level, annotations->route);
    if (zones.part_of && frame.cell >= DETAIL_CELL)
        overlay_zones(pen, level, &zones);
    draw_layer(pen, level, sprite_draw_figure);
    draw_key(pen, level);
    zones_free(&zones);
}
