/* How each tile looks. That goes by its properties, so a designer's own ice looks like ice. */
#include "src/formats/picture/picture.h"

enum { SURFACE_PALENESS = 55, SHADE = 50 };

static Colour shade_of(const Tile *tile) {
    return colour_blend(tile->colour, INK, SHADE);
}

static bool is_lock(const Tile *tile) {
    return (tile->needs || tile->spends || tile->bars) && !tile->exit;
}

static bool is_surface(const Tile *tile) {
    return tile->slides || tile->carries || tile->crumbles;
}

Colour sprite_ground(const Level *level, TileId id) {
    if (id == TILE_FREE)
        return BLANK;
    const Tile *tile = &level->tiles.tiles[id];
    if (level->tiles.numbered || (tile->solid && id == TILE_WALL))
        return ROCK;
    if (level->tiles.cased || tile->solid || is_lock(tile))
        return tile->colour;
    return is_surface(tile)
               ? colour_blend(tile->colour, PAPER, tile->slides ? 20 : SURFACE_PALENESS)
               : PAPER;
}

static void draw_square(Pen *pen, Spot corner, double inset, Colour colour) {
    pen->box(pen, spot_at(corner, inset, inset), (Spot){1 - 2 * inset, 1 - 2 * inset}, colour);
}

/* A line through some points of the tile. */
static void draw_path(Pen *pen, Spot corner, const Spot *points, int count, double width,
                      Colour colour) {
    for (int i = 1; i < count; i++)
        pen->line(pen, spot_at(corner, points[i - 1].x, points[i - 1].y),
                  spot_at(corner, points[i].x, points[i].y), width, colour);
}

static void draw_room(Pen *pen, const Tile *tile, Spot corner) {
    Spot centre = spot_at(corner, 0.5, 0.5);
    for (Direction way = NORTH; way < DIRECTIONS; way++) {
        Point step = point_step((Point){0}, way);
        if (tile->doors >> way & 1)
            pen->box(pen, spot_at(centre, step.x * 0.375 - 0.125, step.y * 0.375 - 0.125),
                     (Spot){0.25, 0.25}, PAPER);
    }
    draw_square(pen, corner, 0.125, tile->colour == COLOUR_WHITE ? PAPER : tile->colour);
}

static void draw_chevrons(Pen *pen, const Tile *tile, Spot corner) {
    Point way = point_step((Point){0}, tile->carried);
    for (int i = 0; i < 2; i++) {
        double tip = 0.36 * i - 0.06, tail = tip - 0.24;
        Spot points[] = {{0.5 + way.x * tail - way.y * 0.28, 0.5 + way.y * tail + way.x * 0.28},
                         {0.5 + way.x * tip, 0.5 + way.y * tip},
                         {0.5 + way.x * tail + way.y * 0.28, 0.5 + way.y * tail - way.x * 0.28}};
        draw_path(pen, corner, points, LENGTH(points), 0.09, shade_of(tile));
    }
}

static void draw_plate(Pen *pen, const Level *level, TileId id, Spot corner) {
    const Tile *tile = &level->tiles.tiles[id];
    Spot centre = spot_at(corner, 0.5, 0.5);
    if (tile->goal) {
        pen->line(pen, centre, centre, 0.66, tile->colour);
        pen->line(pen, centre, centre, 0.46, sprite_ground(level, id));
        pen->line(pen, centre, centre, 0.2, tile->colour);
    } else {
        draw_square(pen, corner, 0.125, shade_of(tile));
        draw_square(pen, corner, 0.1875, colour_blend(tile->colour, PAPER, SURFACE_PALENESS));
    }
}

void sprite_draw_surface(Pen *pen, const Level *level, TileId id, Spot corner) {
    static const Spot GLINT[] = {{0.2, 0.42}, {0.42, 0.2}}, SPARK[] = {{0.62, 0.8}, {0.8, 0.62}};
    static const Spot CRACK[] = {{0.12, 0.2}, {0.4, 0.36}, {0.48, 0.6}, {0.86, 0.82}};
    static const Spot FORK[] = {{0.8, 0.16}, {0.62, 0.42}, {0.48, 0.6}, {0.24, 0.84}};
    if (id == TILE_FREE)
        return;
    const Tile *tile = &level->tiles.tiles[id];
    if (level->tiles.numbered && tile->number)
        draw_room(pen, tile, corner);
    if (tile->slides) {
        draw_path(pen, corner, GLINT, LENGTH(GLINT), 0.06, BLANK);
        draw_path(pen, corner, SPARK, LENGTH(SPARK), 0.06, BLANK);
    }
    if (tile->carries)
        draw_chevrons(pen, tile, corner);
    if (tile->crumbles) {
        draw_path(pen, corner, CRACK, LENGTH(CRACK), 0.05, shade_of(tile));
        draw_path(pen, corner, FORK, LENGTH(FORK), 0.05, shade_of(tile));
    }
    if (tile->pit) {
        draw_square(pen, corner, 0.0625, tile->colour);
        draw_square(pen, corner, 0.15625, INK);
    }
    if (tile->plate)
        draw_plate(pen, level, id, corner);
}

static void draw_crate(Pen *pen, const Tile *tile, Spot corner) {
    static const Spot BRACES[][2] = {{{0.22, 0.22}, {0.78, 0.78}}, {{0.78, 0.22}, {0.22, 0.78}}};
    draw_square(pen, corner, 0.125, shade_of(tile));
    draw_square(pen, corner, 0.1875, tile->colour);
    for (int i = 0; i < LENGTH(BRACES); i++)
        draw_path(pen, corner, BRACES[i], 2, 0.06, shade_of(tile));
}

/* Whether its surface says all that there is to say. */
static bool needs_no_figure(const Tile *tile) {
    if (tile->start || tile->exit || tile->toggles || tile->oneway || is_lock(tile))
        return false;
    return tile->pit || tile->plate ||
           (is_surface(tile) && !tile->gives && !tile->goal && !tile->accepts);
}

void sprite_draw_figure(Pen *pen, const Level *level, TileId id, Spot corner) {
    Spot centre = spot_at(corner, 0.5, 0.5);
    const Tile *tile = id == TILE_FREE ? NULL : &level->tiles.tiles[id];
    if (!tile) {
        pen->letter(pen, centre, 0.4, GLYPH_FREE, RULED);
    } else if (level->tiles.cased) {
        if (tile->start)
            pen->line(pen, centre, centre, 0.5, INK);
    } else if (tile->pushable) {
        draw_crate(pen, tile, corner);
    } else if (!level->tiles.numbered && id != TILE_WALL && id != TILE_FLOOR &&
               !needs_no_figure(tile)) {
        if (!tile->solid && !is_lock(tile)) {
            pen->line(pen, centre, centre, 0.88, shade_of(tile));
            pen->line(pen, centre, centre, 0.78, tile->colour);
        }
        pen->letter(pen, centre, 0.4, tile->glyph, INK);
    }
}
