#include "src/formats/picture/picture.h"

#include <math.h>
#include <png.h>

typedef struct {
    Pen pen;
    Frame frame;
    uint8_t *pixels; /* red, green and blue */
} Raster;

static void tint(Raster *raster, int x, int y, Colour colour, double cover) {
    uint8_t *pixel = raster->pixels + 3 * ((size_t)y * (size_t)raster->frame.width + (size_t)x);
    for (int i = 0; i < 3; i++)
        pixel[i] =
            (uint8_t)(pixel[i] * (1 - cover) + (colour >> (16 - 8 * i) & 0xFF) * cover + 0.5);
}

/* The pixels between two corners, as far as they are in the picture; `last` is just outside. */
static Rect pixels_between(const Raster *raster, Spot first, Spot last) {
    Frame frame = raster->frame;
    return (Rect){{int_max(0, (int)lround(first.x * frame.cell)),
                   int_max(0, (int)lround(first.y * frame.cell))},
                  {int_min(frame.width, (int)lround(last.x * frame.cell)),
                   int_min(frame.height, (int)lround(last.y * frame.cell))}};
}

static void draw_box(Pen *pen, Spot corner, Spot size, Colour colour) {
    Raster *raster = (Raster *)pen;
    Rect area = pixels_between(raster, corner, (Spot){corner.x + size.x, corner.y + size.y});
    for (int y = area.first.y; y < area.last.y; y++)
        for (int x = area.first.x; x < area.last.x; x++)
            tint(raster, x, y, colour, 1);
}

static double distance_to_segment(Spot at, Spot from, Spot to) {
    Spot along = {to.x - from.x, to.y - from.y};
    double length = along.x * along.x + along.y * along.y;
    double share =
        length > 0 ? ((at.x - from.x) * along.x + (at.y - from.y) * along.y) / length : 0;
    share = fmax(0, fmin(share, 1));
    return hypot(from.x + share * along.x - at.x, from.y + share * along.y - at.y);
}

static void draw_line(Pen *pen, Spot from, Spot to, double width, Colour colour) {
    Raster *raster = (Raster *)pen;
    double cell = raster->frame.cell, reach = width / 2 + 1 / cell;
    Rect area =
        pixels_between(raster, (Spot){fmin(from.x, to.x) - reach, fmin(from.y, to.y) - reach},
                       (Spot){fmax(from.x, to.x) + reach, fmax(from.y, to.y) + reach});
    for (int y = area.first.y; y < area.last.y; y++) {
        for (int x = area.first.x; x < area.last.x; x++) {
            double distance =
                distance_to_segment((Spot){(x + 0.5) / cell, (y + 0.5) / cell}, from, to);
            tint(raster, x, y, colour, fmax(0, fmin((width / 2 - distance) * cell + 0.5, 1)));
        }
    }
}

static Raster raster_new(Frame frame) {
    return (Raster){{draw_box, draw_line, strokes_draw_letter},
                    frame,
                    NEW(uint8_t, 3 * frame.width * frame.height)};
}

static bool raster_finish(Raster *raster, Text *out, Job *job) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .format = PNG_FORMAT_RGB,
                       .width = (png_uint_32)raster->frame.width,
                       .height = (png_uint_32)raster->frame.height};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    void *bytes = mem_resize(NULL, size, 1);
    bool written = png_image_write_to_memory(&image, bytes, &size, false, raster->pixels, 0, NULL);
    if (written)
        text_add_bytes(out, bytes, size);
    free(bytes);
    free(raster->pixels);
    return written || job_fail(job, "cannot make the picture: %s", image.message);
}

bool png_write_tileset(const Level *level, Text *out, Job *job) {
    int count = level->tiles.count;
    Raster raster = raster_new((Frame){PICTURE_CELL, (count + 1) * PICTURE_CELL, PICTURE_CELL});
    for (int id = 0; id <= count; id++)
        picture_draw_tile(&raster.pen, level, id < count ? (TileId)id : TILE_FREE, (Spot){id, 0});
    return raster_finish(&raster, out, job);
}

static bool write_png(const Writing *writing) {
    Raster raster = raster_new(picture_frame(writing->level));
    picture_draw(&raster.pen, writing->level, writing->annotations);
    return raster_finish(&raster, writing->out, writing->job);
}

const Format PNG_FORMAT = {
    .name = "png", .extension = "png", .binary = true, .shows_route = true, .write = write_png};
