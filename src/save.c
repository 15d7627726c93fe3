#include "src/save.h"

#include "src/base/file.h"
#include "src/formats/format.h"
#include "src/load.h"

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

static bool is_same_file(const char *input, const char *output) {
    struct stat a, b;
    return input && output && !string_is(input, "-") && stat(input, &a) == 0 &&
           stat(output, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static bool is_own_file(const Level *level, const char *path) {
    return is_same_file(level->origin.path, path);
}

static const Format *format_read_in(const Level *level) {
    return by_name(level->origin.format, &(Job){0});
}

bool save_is_in_place(const Level *level, const char *path) {
    return level->origin.original && is_own_file(level, path) && format_read_in(level)->write_back;
}

/* A file is known by its contents, so `format` may only be what its name suggests. */
static bool write_back(const Format *format, const Writing *writing) {
    const Format *own = format_read_in(writing->level);
    if (format == own || format == by_extension(path_extension(writing->path)))
        return own->write_back(writing);
    return job_fail(
        writing->job,
        "writing %s over this %s file would lose all else that it holds: give -o another name",
        format->name, own->name);
}

static int count_kinds(const Level *level) {
    int count = 0;
    MASK_EACH (tile, mask_of_grid(&level->map))
        count++;
    return count;
}

/* Of several levels, the best to learn from is the first with the most kinds of tile. */
static bool keep_richest(void *context, Level *level, Job *job) {
    (void)job;
    Level *best = context;
    bool is_richer = !best->schema || count_kinds(level) > count_kinds(best);
    level_free(is_richer ? best : level);
    if (is_richer)
        *best = *level;
    return true;
}

/* It is read with the options that say what things mean, and none that change a level. */
static bool load_template(const Annotations *annotations, Level *template, Job *job) {
    const LevelOptions *options = &annotations->loader->options;
    Loader loader = {
        .catalog = annotations->loader->catalog,
        .purpose = PURPOSE_CONVERT,
        .options = {.legend = options->legend, .tiles = options->tiles, .lines = options->lines}};
    return load_each(&loader, annotations->template, keep_richest, template, job);
}

static bool suits(const Format *format, const Format *own, const Writing *writing) {
    const char *template = writing->annotations->template;
    if (!own->write_like)
        return job_fail(writing->job,
                        "--template takes a Tiled or LDtk map, and %s is in the %s format",
                        template, own->name);
    if (is_same_file(template, writing->path) || is_own_file(writing->level, writing->path))
        return job_fail(
            writing->job,
            "writing this from a template would lose all that it holds: give -o another name");
    return format == own || format == &GRID_FORMAT ||
           format == by_extension(path_extension(template)) ||
           (format == &JSON_FORMAT && own == &TMJ_FORMAT) ||
           job_fail(writing->job,
                    "the template is in the %s format, and so is what it makes: write to a .%s "
                    "file, not to %s",
                    own->name, own->extension, format->name);
}

static bool write_like(const Format *format, const Writing *writing) {
    const Level *level = writing->level;
    Level other = {0};
    bool is_own = level->origin.original && is_own_file(level, writing->annotations->template);
    const Level *template = is_own ? level : &other;
    bool written = (is_own || load_template(writing->annotations, &other, writing->job)) &&
                   suits(format, format_read_in(template), writing) &&
                   format_read_in(template)->write_like(writing, template);
    level_free(&other);
    return written;
}

static bool write_level(const Format *format, Writing writing) {
    const Level *level = writing.level;
    const char *template = writing.annotations->template;
    if (save_is_in_place(level, writing.path) && (!template || is_own_file(level, template))) {
        Level plain = *level;
        plain.map = origin_map_for_file(&level->origin, &level->map);
        writing.level = &plain;
        bool written = write_back(format, &writing);
        grid_free(&plain.map);
        return written;
    }
    if (level->origin.count > 1 && is_own_file(level, writing.path))
        return job_fail(writing.job,
                        "this file has other levels, which would be lost: write to another");
    if (template)
        return write_like(format, &writing);
    note_glyphs(level, writing.job);
    return format->write(&writing);
}

bool save_to_text(const Level *level, const Format *format, const Annotations *annotations,
                  const char *path, Text *out, Job *job) {
    size_t before = out->length;
    bool written = write_level(format, (Writing){level, annotations, path, out, job});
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
