/* REXPaint images: layers of code page 437 glyphs with two colours each, column by column. */
#include "src/formats/decode.h"
#include "src/formats/format.h"
#include "src/formats/packing.h"
#include "src/formats/rows.h"

#include <string.h>

enum { CELL_BYTES = 10, BACKGROUND_AT = 7, CODES = 256, LAYERS_MAX = 64 };

/* Code page 437 as it is drawn: iconv has control characters where the screen has these. */
static void code_page(Glyph glyphs[CODES]) {
    const char *low = " ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
    char codes[CODES - ' '];
    for (int code = ' '; code < CODES; code++)
        codes[code - ' '] = (char)code;
    Text all = {0};
    text_add(&all, low);
    if (!decode_convert("CP437", "UTF-8", codes, sizeof codes, &all))
        text_add_bytes(&all, codes, 0x80 - ' ');
    const char *at = all.data, *end = all.data + all.length;
    for (int code = 0; code < CODES; code++)
        glyphs[code] = at < end ? utf8_next(&at, end) : GLYPH_INVALID;
    glyphs[0x7F] = 0x2302;
    glyphs[0xFF] = ' ';
    text_free(&all);
}

static bool is_gzip(const Text *bytes) {
    return string_starts(text_string(bytes), "\x1F\x8B");
}

static bool recognise(const Reading *reading) {
    int32_t first = reading->text->length >= 12 ? (int32_t)bytes_get_u32(reading->text->data) : 0;
    return is_gzip(reading->text) || first == -1 || (first > 0 && first <= 9);
}

/* Finds the cells of each layer, and checks every size before any is used. */
static bool find_layers(const Text *bytes, const char **layers, int *count, Grid *size, Job *job) {
    const char *at = text_string(bytes), *end = at + bytes->length;
    at += end - at >= 4 && (int32_t)bytes_get_u32(at) < 0 ? 4 : 0;
    uint32_t claimed = end - at >= 4 ? bytes_get_u32(at) : 0;
    if (claimed < 1 || claimed > LAYERS_MAX)
        return job_fail(job, "not a REXPaint image: it must have from 1 to %d layers", LAYERS_MAX);
    for (at += 4; *count < (int)claimed; at += (size_t)grid_area(size) * CELL_BYTES) {
        if (end - at < 8)
            return job_fail(job, "the REXPaint image is cut short");
        int64_t width = bytes_get_u32(at), height = bytes_get_u32(at + 4);
        if (!level_check_size(width, height, job))
            return false;
        if (*count && (width != size->width || height != size->height))
            return job_fail(job, "the layers of the REXPaint image differ in size");
        *size = (Grid){(int)width, (int)height, NULL};
        layers[(*count)++] = at += 8;
        if (end - at < width * height * CELL_BYTES)
            return job_fail(job, "the REXPaint image is cut short");
    }
    return true;
}

/* The glyph of the top layer that is not transparent there. */
static Glyph visible_glyph(const char **layers, int count, size_t offset, const Glyph *glyphs) {
    while (count-- > 0) {
        const char *cell = layers[count] + offset;
        if (memcmp(cell + BACKGROUND_AT, "\xFF\x00\xFF", 3) != 0)
            return bytes_get_u32(cell) < CODES ? glyphs[bytes_get_u32(cell)] : GLYPH_INVALID;
    }
    return ' ';
}

static bool read_cells(Reading *reading, const char **layers, int count, Level *level) {
    Glyph glyphs[CODES];
    code_page(glyphs);
    for (int cell = 0; cell < grid_area(&level->map); cell++) {
        Point at = grid_point(&level->map, cell);
        size_t offset = (size_t)(at.x * level->map.height + at.y) * CELL_BYTES;
        Glyph glyph = visible_glyph(layers, count, offset, glyphs);
        int tile = glyph == ' ' ? TILE_FLOOR : tileset_by_glyph(&level->tiles, glyph);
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
    Text plain = {0};
    const char *layers[LAYERS_MAX];
    int count = 0;
    Grid size = {0};
    bool packed = is_gzip(reading->text);
    bool sound =
        (!packed || unpack_deflate(reading->text, LIMIT_UNPACKED_BYTES, &plain, reading->job)) &&
        find_layers(packed ? &plain : reading->text, layers, &count, &size, reading->job);
    Level *level = sound ? reading_open(reading, NULL, NULL) : NULL;
    if (level)
        reading_set_map(level, grid_new(size.width, size.height, TILE_FLOOR));
    bool read = level && read_cells(reading, layers, count, level);
    text_free(&plain);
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

const Format XP_FORMAT = {.name = "xp",
                          .extension = "xp",
                          .binary = true,
                          .recognise = recognise,
                          .read = read_xp,
                          .write = write_xp};
