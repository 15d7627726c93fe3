/* REXPaint images: layers of code page 437 glyphs with two colours each, column by column. */
#include "src/formats/format.h"
#include "src/formats/packing.h"
#include "src/formats/rows.h"

#include <string.h>

enum { CELL_BYTES = 10, BACKGROUND_AT = 7, CODES = 256, LAYERS_MAX = 64 };

static const char TRANSPARENT[] = {'\xFF', 0, '\xFF'};

/* Code page 437 as it is drawn, with pictures where others have control characters. */
static void code_page(Glyph glyphs[CODES]) {
    static const char LOW[] = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
    static const char HIGH[] = "⌂ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛"
                               "┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";
    const char *low = LOW, *high = HIGH;
    for (Glyph code = 0; code < CODES; code++)
        glyphs[code] = code < ' '    ? utf8_next(&low, LOW + sizeof LOW)
                       : code <= '~' ? code
                                     : utf8_next(&high, HIGH + sizeof HIGH);
}

static bool is_gzip(const Text *bytes) {
    return string_starts(text_string(bytes), "\x1F\x8B");
}

static bool recognise(const Reading *reading) {
    int32_t first = reading->text->length >= 12 ? (int32_t)bytes_get_u32(reading->text->data) : 0;
    return is_gzip(reading->text) || first == -1 || (first > 0 && first <= 9);
}

typedef struct {
    Text plain;               /* the file, unpacked */
    char *layers[LAYERS_MAX]; /* the cells of each, from the bottom up */
    int count, width, height;
    Glyph glyphs[CODES];
} Image;

/* Checks every size before any is used. */
static bool find_layers(Image *image, Job *job) {
    char *at = image->plain.data, *end = at + image->plain.length;
    at += end - at >= 4 && (int32_t)bytes_get_u32(at) < 0 ? 4 : 0;
    uint32_t claimed = end - at >= 4 ? bytes_get_u32(at) : 0;
    if (claimed < 1 || claimed > LAYERS_MAX)
        return job_fail(job, "not a REXPaint image: it must have from 1 to %d layers", LAYERS_MAX);
    for (at += 4; image->count < (int)claimed; at += image->width * image->height * CELL_BYTES) {
        if (end - at < 8)
            return job_fail(job, "the REXPaint image is cut short");
        int64_t width = bytes_get_u32(at), height = bytes_get_u32(at + 4);
        if (!level_check_size(width, height, job))
            return false;
        if (image->count && (width != image->width || height != image->height))
            return job_fail(job, "the layers of the REXPaint image differ in size");
        image->width = (int)width;
        image->height = (int)height;
        image->layers[image->count++] = at += 8;
        if (end - at < width * height * CELL_BYTES)
            return job_fail(job, "the REXPaint image is cut short");
    }
    return true;
}

/* Free `plain` whatever comes of it. */
static bool image_open(const Text *bytes, Image *image, Job *job) {
    *image = (Image){0};
    code_page(image->glyphs);
    text_add_bytes(&image->plain, bytes->data, is_gzip(bytes) ? 0 : bytes->length);
    return (!is_gzip(bytes) || unpack_deflate(bytes, LIMIT_UNPACKED_BYTES, &image->plain, job)) &&
           find_layers(image, job);
}

static char *image_cell(const Image *image, int layer, Point at) {
    return image->layers[layer] + (at.x * image->height + at.y) * CELL_BYTES;
}

/* The top layer that is not transparent there, or -1. */
static int visible_layer(const Image *image, Point at) {
    int layer = image->count - 1;
    while (layer >= 0 && memcmp(image_cell(image, layer, at) + BACKGROUND_AT, TRANSPARENT, 3) == 0)
        layer--;
    return layer;
}

static Glyph visible_glyph(const Image *image, Point at) {
    int layer = visible_layer(image, at);
    uint32_t code = layer < 0 ? ' ' : bytes_get_u32(image_cell(image, layer, at));
    return code < CODES ? image->glyphs[code] : GLYPH_INVALID;
}

static int tile_of(Glyph glyph, const Tileset *tiles) {
    return glyph == ' ' ? TILE_FLOOR : tileset_by_glyph(tiles, glyph);
}

static bool read_cells(Reading *reading, const Image *image, Level *level) {
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        Glyph glyph = visible_glyph(image, at);
        int tile = tile_of(glyph, &level->tiles);
        if (tile < 0) {
            Text spelt = {0};
            text_add_glyph(&spelt, glyph);
            rows_fail_unknown(spelt.data, (int)spelt.length, at, reading->job);
            text_free(&spelt);
            return false;
        }
        if (glyph != ' ' && tile != TILE_FREE)
            level->tiles.tiles[tile].glyph = glyph;
        level->map.cells[cell] = (TileId)tile;
    }
    return true;
}

static bool read_xp(Reading *reading) {
    Image image;
    Level *level =
        image_open(reading->text, &image, reading->job) ? reading_open(reading, NULL, NULL) : NULL;
    if (level) {
        reading_set_map(level, grid_new(image.width, image.height, TILE_FLOOR));
        reading_keep_original(reading, level);
    }
    bool read = level && read_cells(reading, &image, level);
    text_free(&image.plain);
    return read;
}

static void add_colour(Text *out, Colour colour) {
    for (int shift = 16; shift >= 0; shift -= 8)
        text_add_char(out, (char)(colour >> shift));
}

static bool write_cell(const Level *level, Point at, const Glyph *glyphs, Text *out, Job *job) {
    TileId tile = grid_get(&level->map, at);
    Glyph glyph = level_glyph(level, &level->map, grid_cell(&level->map, at));
    uint32_t code = glyph < 0x7F ? glyph : 1;
    while (code < CODES && glyphs[code] != glyph)
        code++;
    if (code == CODES)
        return job_fail(job, "REXPaint has no glyph like that of %s; give it another with --tile",
                        tileset_name(&level->tiles, tile));
    Colour colour = tileset_colour(&level->tiles, tile);
    bytes_add_u32(out, code);
    add_colour(out, colour);
    add_colour(
        out, tile != TILE_FREE && level->tiles.tiles[tile].solid ? colour_blend(colour, 0, 50) : 0);
    return true;
}

static bool write_xp(const Writing *writing) {
    const Grid *map = &writing->level->map;
    Glyph glyphs[CODES];
    code_page(glyphs);
    Text plain = {0};
    uint32_t header[] = {(uint32_t)-1, 1, (uint32_t)map->width, (uint32_t)map->height};
    for (int i = 0; i < LENGTH(header); i++)
        bytes_add_u32(&plain, header[i]);
    bool written = true;
    for (int i = 0; written && i < grid_area(map); i++)
        written = write_cell(writing->level, (Point){i / map->height, i % map->height}, glyphs,
                             &plain, writing->job);
    if (written)
        pack_gzip(&plain, writing->out);
    text_free(&plain);
    return written;
}

/* How the image draws a tile. */
typedef struct {
    char cell[CELL_BYTES];
    int layer, lead;
    bool known;
} Skin;

/* Boyer and Moore's vote: the drawing that most such tiles have, if most agree. */
static void learn_skins(const Image *image, const Level *level, Skin *skins) {
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        int tile = tile_of(visible_glyph(image, at), &level->tiles);
        int layer = int_max(0, visible_layer(image, at));
        if (tile < 0)
            continue;
        Skin *skin = &skins[tile];
        if (skin->lead == 0) {
            *skin = (Skin){.layer = layer, .known = true};
            memcpy(skin->cell, image_cell(image, layer, at), CELL_BYTES);
        }
        skin->lead += skin->layer == layer &&
                              memcmp(skin->cell, image_cell(image, layer, at), CELL_BYTES) == 0
                          ? 1
                          : -1;
    }
}

/* A tile that the image has not got takes warren's colours, on the top layer. */
static bool invent_skin(const Image *image, const Level *level, Point at, Skin *skin, Job *job) {
    Text cell = {0};
    *skin = (Skin){.layer = image->count - 1,
                   .known = write_cell(level, at, image->glyphs, &cell, job)};
    if (skin->known)
        memcpy(skin->cell, cell.data, CELL_BYTES);
    text_free(&cell);
    return skin->known;
}

/* What hid the tile's own layer is cleared. If that uncovers the same tile, the designer's drawing
 * of it stays. */
static void paint(const Image *image, const Level *level, Point at, const Skin *skin) {
    for (int layer; (layer = visible_layer(image, at)) > skin->layer;) {
        char *cell = image_cell(image, layer, at);
        memcpy(cell, (char[BACKGROUND_AT]){' '}, BACKGROUND_AT);
        memcpy(cell + BACKGROUND_AT, TRANSPARENT, sizeof TRANSPARENT);
        if (tile_of(visible_glyph(image, at), &level->tiles) == grid_get(&level->map, at))
            return;
    }
    memcpy(image_cell(image, skin->layer, at), skin->cell, CELL_BYTES);
}

static bool paint_changes(const Image *image, const Level *level, bool *changed, Job *job) {
    if (level->map.width != image->width || level->map.height != image->height)
        return job_fail(
            job,
            "this image is %dx%d, and its layers can't take another size: write to another file",
            image->width, image->height);
    Skin skins[TILE_FREE + 1] = {0};
    learn_skins(image, level, skins);
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        TileId tile = level->map.cells[cell];
        if (tile_of(visible_glyph(image, at), &level->tiles) == tile)
            continue;
        if (!skins[tile].known && !invent_skin(image, level, at, &skins[tile], job))
            return false;
        paint(image, level, at, &skins[tile]);
        *changed = true;
    }
    return true;
}

static bool write_back(const Writing *writing) {
    const Text *original = &writing->level->origin.original->bytes;
    Image image;
    bool changed = false;
    bool painted = image_open(original, &image, writing->job) &&
                   paint_changes(&image, writing->level, &changed, writing->job);
    const Text *bytes = changed ? &image.plain : original;
    if (painted && changed && is_gzip(original))
        pack_gzip(bytes, writing->out);
    else if (painted)
        text_add_bytes(writing->out, bytes->data, bytes->length);
    text_free(&image.plain);
    return painted;
}

const Format XP_FORMAT = {.name = "xp",
                          .extension = "xp",
                          .binary = true,
                          .recognise = recognise,
                          .read = read_xp,
                          .write = write_xp,
                          .write_back = write_back};
