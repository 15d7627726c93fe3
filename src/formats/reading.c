#include "src/formats/reading.h"

#include "src/header.h"

#include <strings.h>

enum { NAMES_KEPT = 8 };

bool reading_start(Reading *reading) {
    const LevelOptions *options = &reading->loader->options;
    if (options->legend &&
        !legend_read(options->legend, &reading->lines, &reading->legend, reading->job))
        return false;
    outer_lines_add_options(&reading->lines, options);
    return true;
}

static void drop_level(Reading *reading) {
    if (reading->level)
        level_free(reading->level);
    free(reading->level);
    reading->level = NULL;
}

void reading_free(Reading *reading) {
    drop_level(reading);
    outer_lines_free(&reading->lines);
    legend_free(&reading->legend);
    original_release(reading->original);
    strings_free(&reading->names);
}

bool reading_fail_at(const Reading *reading, int line, int column) {
    job_locate(reading->job, reading->name, line, column);
    return false;
}

static bool is_wanted(const Loader *loader, int number, const char *name) {
    if (loader->options.number)
        return number == loader->options.number;
    return !loader->options.level || (name && strcasecmp(name, loader->options.level) == 0);
}

static void keep_name(Reading *reading, const char *name) {
    if (name && reading->names.count < NAMES_KEPT)
        strings_add(&reading->names, name);
}

bool reading_skips(Reading *reading, const char *name) {
    if (is_wanted(reading->loader, reading->seen + 1, name))
        return false;
    reading->seen++;
    keep_name(reading, name);
    return true;
}

/* `count` is how many levels the file is known to have by now. */
static bool hand_on(Reading *reading, int count) {
    const Loader *loader = reading->loader;
    Level *level = reading->level;
    if (!level)
        return true;
    level->origin.format = reading->format;
    level->origin.count = count;
    keep_name(reading, level->origin.name);
    bool wanted = is_wanted(loader, level->origin.number, level->origin.name);
    bool handed = !wanted || outer_lines_finish(&reading->lines, &loader->options, loader->purpose,
                                                !reading->designed, level, reading->job);
    if (wanted && handed) {
        reading->taken++;
        handed = reading->sink(reading->context, level, reading->job);
        *level = (Level){0};
    }
    drop_level(reading);
    return handed;
}

bool reading_finish(Reading *reading) {
    return hand_on(reading, reading->seen);
}

Level *reading_begin_like(Reading *reading, const Level *blank) {
    if (!hand_on(reading, reading->seen + 1))
        return NULL;
    if (reading->seen >= LIMIT_LEVELS) {
        job_set_error(reading->job, "more than the limit of %d levels in a file", LIMIT_LEVELS);
        return NULL;
    }
    reading->level = NEW(Level, 1);
    *reading->level = level_copy(blank);
    reading->level->origin.number = ++reading->seen;
    return reading->level;
}

Level reading_take_blank(Reading *reading) {
    Level blank = *reading->level;
    free(reading->level);
    reading->level = NULL;
    reading->seen--;
    return blank;
}

Level *reading_begin(Reading *reading, const char *kind) {
    const Schema *schema = reading->loader->catalog[0];
    if (kind && !header_parse_kind(reading->loader->catalog, kind, &schema, reading->job))
        return NULL;
    Level blank = level_new(reading->loader->catalog);
    if (schema != blank.schema)
        level_set_schema(&blank, schema);
    blank.origin.path = mem_string(reading->name);
    Level *level = reading_begin_like(reading, &blank);
    level_free(&blank);
    return level && outer_lines_choose_kind(&reading->lines, level, reading->job) ? level : NULL;
}

bool reading_define_tiles(Reading *reading, Level *level) {
    return outer_lines_define_tiles(&reading->lines, &reading->loader->options.samples, level,
                                    reading->job);
}

Level *reading_open(Reading *reading, const char *kind, const char *header) {
    Level *level = reading_begin(reading, kind);
    char *lines = mem_string(header), *rest = lines;
    bool applied = level != NULL;
    for (const char *line; applied && (line = string_next_line(&rest));)
        applied = header_apply(level, line, reading->job);
    free(lines);
    return applied && reading_define_tiles(reading, level) ? level : NULL;
}

Original *reading_original(Reading *reading) {
    if (!reading->original)
        reading->original = original_new(reading->bytes);
    return reading->original;
}

void reading_keep_original(Reading *reading, Level *level) {
    original_release(level->origin.original);
    level->origin.original = original_hold(reading_original(reading));
}

void reading_set_map(Level *level, Grid map) {
    grid_replace(&level->pins, grid_new(map.width, map.height, TILE_FREE));
    grid_replace(&level->map, map);
    level->has_size = true;
}
