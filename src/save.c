#include "src/save.h"

#include "src/base/file.h"
#include "src/formats/format.h"

#include <strings.h>
#include <sys/stat.h>

static const Format *by_name(const char *name, Job *job) {
    const char *names[32] = {0};
    for (int i = 0; FORMATS[i]; i++) {
        names[i] = FORMATS[i]->name;
        if (string_is(name, FORMATS[i]->extension) ||
            (FORMATS[i]->other_extension && string_is(name, FORMATS[i]->other_extension)))
            return FORMATS[i];
    }
    int index = 0;
    return parse_choice(name, names, "format", &index, job) ? FORMATS[index] : NULL;
}

static const Format *by_extension(const char *extension) {
    for (const Format *const *format = FORMATS; *format; format++)
        if (strcasecmp(extension, (*format)->extension) == 0 ||
            ((*format)->other_extension && strcasecmp(extension, (*format)->other_extension) == 0))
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

static bool is_own_file(const Level *level, const char *path) {
    struct stat own, other;
    return path && level->origin.path && !string_is(level->origin.path, "-") &&
           stat(level->origin.path, &own) == 0 && stat(path, &other) == 0 && S_ISREG(own.st_mode) &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

static const Format *format_read_in(const Level *level) {
    return by_name(level->origin.format, &(Job){0});
}

bool save_is_in_place(const Level *level, const char *path) {
    return level->origin.original && is_own_file(level, path) && format_read_in(level)->write_back;
}

/* A file is known by its contents, so `format` may only be what its name suggests. */
static bool write_back(const Format *format, Writing writing) {
    const Format *own = format_read_in(writing.level);
    if (format != own && format != by_extension(path_extension(writing.path)))
        return job_fail(writing.job,
                        "writing %s over this %s file would lose all else that it holds: give -o "
                        "another name",
                        format->name, own->name);
    Level plain = *writing.level;
    plain.map = origin_map_for_file(&plain.origin, &plain.map);
    writing.level = &plain;
    bool written = own->write_back(&writing);
    grid_free(&plain.map);
    return written;
}

bool save_to_text(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Text *out, Job *job) {
    Writing writing = {level, annotations, path, out, job};
    bool written = false;
    size_t before = out->length;
    if (save_is_in_place(level, path)) {
        written = write_back(format, writing);
    } else if (level->origin.count > 1 && is_own_file(level, path)) {
        job_set_error(job, "this file has other levels, which would be lost: write to another");
    } else {
        note_glyphs(level, job);
        written = format->write(&writing);
    }
    if (written && format_can_be_read(format) && out->length - before > LIMIT_INPUT_BYTES)
        written = job_fail(job,
                           "as %s this is larger than the limit of %d MiB for an input, so it "
                           "could not be read again",
                           format->name, LIMIT_INPUT_BYTES >> 20);
    if (!written && path)
        job_locate(job, path, 0, 0);
    return written;
}

bool save_to_file(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Job *job) {
    Text bytes = {0};
    bool saved = save_to_text(level, format, annotations, path, &bytes, job) &&
                 file_write(path, &bytes, job);
    text_free(&bytes);
    return saved;
}
