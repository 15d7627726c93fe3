#include "src/save.h"

#include "src/base/file.h"
#include "src/formats/format.h"

#include <strings.h>

static const Format *by_name(const char *name, Job *job) {
    const char *names[32] = {0};
    for (int i = 0; FORMATS[i]; i++)
        names[i] = FORMATS[i]->name;
    int index = 0;
    return parse_choice(string_is(name, "txt") ? "grid" : name, names, "format", &index, job)
               ? FORMATS[index]
               : NULL;
}

static const Format *by_extension(const char *extension) {
    for (const Format *const *format = FORMATS; *format; format++)
        if (strcasecmp(extension, (*format)->extension) == 0)
            return *format;
    return &GRID_FORMAT;
}

const Format *save_format(const char *name, const char *path, Job *job) {
    const Format *format =
        name ? by_name(name, job) : by_extension(path ? path_extension(path) : "");
    if (!format || format->write)
        return format;
    job_set_error(job, "the %s format can be read, but not written", format->name);
    return NULL;
}

const char *format_name(const Format *format) {
    return format->name;
}

bool format_can_be_read(const Format *format) {
    return format->read || format == &CSV_FORMAT;
}

bool format_keeps_design(const Format *format) {
    return format->keeps_design;
}

bool format_is_binary(const Format *format) {
    return format->binary;
}

bool format_shows_route(const Format *format) {
    return format->shows_route;
}

const char *format_separator(const Format *format) {
    return format->separator;
}

static void note_glyphs(const Level *level, Job *job) {
    TileMask used = mask_of_grid(&level->map);
    for (int id = 0; id < level->tiles.count; id++) {
        const Tile *tile = &level->tiles.tiles[id];
        if (!tile->displaced || !mask_has(used, id))
            continue;
        Text glyph = {0};
        text_add_glyph(&glyph, tile->glyph);
        job_note(job, "the glyph of %s is taken, so it is written as '%s'", tile->name, glyph.data);
        text_free(&glyph);
    }
}

bool save_to_text(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Text *out, Job *job) {
    note_glyphs(level, job);
    return format->write(&(Writing){level, annotations, path, out, job});
}

bool save_to_file(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Job *job) {
    Text bytes = {0};
    bool saved = save_to_text(level, format, annotations, path, &bytes, job) &&
                 file_write(path, &bytes, job);
    text_free(&bytes);
    return saved;
}
