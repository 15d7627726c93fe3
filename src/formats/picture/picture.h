/* A level as a picture. It is drawn once, with three strokes that PNG and SVG each know. */
#ifndef SRC_FORMATS_PICTURE_PICTURE_H
#define SRC_FORMATS_PICTURE_PICTURE_H

#include "src/formats/format.h"
#include "src/zones.h"

enum { PICTURE_CELL = 32 }; /* pixels along a tile, unless the map is huge */
enum { PAPER = 0xF4EFE4, INK = 0x23262E, ROCK = 0x3A3F4B, RULED = 0xDDD6C6, BLANK = 0xFFFFFF };

/* In tiles, from the top left corner of the map. */
typedef struct {
    double x, y;
} Spot;

static inline Spot spot_at(Spot corner, double x, double y) {
    return (Spot){corner.x + x, corner.y + y};
}

typedef struct Pen Pen;
struct Pen {
    void (*box)(Pen *pen, Spot corner, Spot size, Colour colour);

    /* With round ends, so that one of no length is a disc. */
    void (*line)(Pen *pen, Spot from, Spot to, double width, Colour colour);

    /* One character, centred. */
    void (*letter)(Pen *pen, Spot centre, double height, Glyph glyph, Colour colour);
};

/* The size of the whole picture, which has a key below the map. */
typedef struct {
    int cell; /* pixels along a tile */
    int width, height;
} Frame;

Frame picture_frame(const Level *level);
void picture_draw(Pen *pen, const Level *level, const Annotations *annotations);
void picture_draw_tile(Pen *pen, const Level *level, TileId tile, Spot corner);

/* sprites.c. A tile has a colour that fills its square, marks on that surface, and a figure, which
 * stands over any route. */
Colour sprite_ground(const Level *level, TileId id);
void sprite_draw_surface(Pen *pen, const Level *level, TileId id, Spot corner);
void sprite_draw_figure(Pen *pen, const Level *level, TileId id, Spot corner);

/* overlays.c. The zones are tinted with the ground; this numbers them, and joins their warps. */
void overlay_route(Pen *pen, const Level *level, const Route *route);
void overlay_zones(Pen *pen, const Level *level, const Zones *zones);

/* Draws a letter out of lines, for a pen that has no font. */
void strokes_draw_letter(Pen *pen, Spot centre, double height, Glyph glyph, Colour colour);

/* Every tile in a row, and then the free tile. */
bool png_write_tileset(const Level *level, Text *out, Job *job);

#endif
