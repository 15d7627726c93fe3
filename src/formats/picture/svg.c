#include "src/base/file.h"
#include "src/formats/picture/picture.h"

#include <math.h>

typedef struct {
    Pen pen;
    Text *out;
} Svg;

/* Lengths are whole hundredths of a tile, which no locale prints with a comma. */
static long units(double tiles) {
    return lround(tiles * 100);
}

static void draw_box(Pen *pen, Spot corner, Spot size, Colour colour) {
    text_printf(((Svg *)pen)->out,
                "<rect x=\"%ld\" y=\"%ld\" width=\"%ld\" height=\"%ld\" fill=\"#%06X\"/>\n",
                units(corner.x), units(corner.y), units(size.x), units(size.y), colour);
}

static void draw_line(Pen *pen, Spot from, Spot to, double width, Colour colour) {
    Text *out = ((Svg *)pen)->out;
    if (units(from.x) == units(to.x) && units(from.y) == units(to.y))
        text_printf(out, "<circle cx=\"%ld\" cy=\"%ld\" r=\"%ld\" fill=\"#%06X\"/>\n",
                    units(from.x), units(from.y), units(width / 2), colour);
    else
        text_printf(out, "<path d=\"M%ld %ldL%ld %ld\" stroke-width=\"%ld\" stroke=\"#%06X\"/>\n",
                    units(from.x), units(from.y), units(to.x), units(to.y), units(width), colour);
}

static void draw_letter(Pen *pen, Spot centre, double height, Glyph glyph, Colour colour) {
    Text *out = ((Svg *)pen)->out, letter = {0};
    text_add_glyph(&letter, glyph);
    text_printf(out, "<text x=\"%ld\" y=\"%ld\" font-size=\"%ld\" fill=\"#%06X\">", units(centre.x),
                units(centre.y + height / 2), units(height * 1.45), colour);
    text_add_xml(out, letter.data);
    text_add(out, "</text>\n");
    text_free(&letter);
}

static bool write_svg(const Writing *writing) {
    const Level *level = writing->level;
    Frame frame = picture_frame(level);
    Svg svg = {{draw_box, draw_line, draw_letter}, writing->out};
    text_printf(svg.out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 "
                "0 %ld %ld\" "
                "font-family=\"monospace\" font-weight=\"bold\" text-anchor=\"middle\" "
                "stroke-linecap=\"round\">\n"
                "<style>rect { shape-rendering: crispEdges }</style>\n<title>",
                frame.width, frame.height, units(level->map.width),
                units((double)frame.height / frame.cell));
    text_add_xml(svg.out, level->origin.path ? path_name(level->origin.path) : level->schema->name);
    text_add(svg.out, "</title>\n");
    picture_draw(&svg.pen, level, writing->annotations);
    text_add(svg.out, "</svg>\n");
    return true;
}

const Format SVG_FORMAT = {
    .name = "svg", .extension = "svg", .shows_route = true, .write = write_svg};
