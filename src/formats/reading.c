#include "src/formats/reading.h"

#include "src/header.h"

bool reading_fail_at(const Reading *reading, int line, int column) {
    job_locate(reading->job, reading->name, line, column);
    return false;
}

bool option_apply(Level *level, const char *directive, const char *value, Job *job) {
    if (!value)
        return true;
    char *line = string_printf("%s %s", directive, value);
    char *file = level->origin.path; /* a path on the command line is not relative to the file */
    level->origin.path = NULL;
    bool applied = header_apply(level, line, job);
    level->origin.path = file;
    free(line);
    if (!applied && !job->error.file[0]) {
        char *option = string_printf("--%s '%.80s'", directive, value);
        job_locate(job, option, 0, 0);
        free(option);
    }
    return applied;
}

Level *reading_begin(Reading *reading, const char *kind) {
    const LevelOptions *options = &reading->loader->options;
    const Schema *schema = reading->loader->catalog[0];
    if (reading->levels.count == LIMIT_LEVELS) {
        job_set_error(reading->job, "more than the limit of %d levels in a file", LIMIT_LEVELS);
        return NULL;
    }
    if (kind && !header_parse_kind(reading->loader->catalog, kind, &schema, reading->job))
        return NULL;
    VEC_PUSH(&reading->levels, level_new(reading->loader->catalog));
    Level *level = &reading->levels.items[reading->levels.count - 1];
    level_set_schema(level, schema);
    level->origin.path = mem_string(reading->name);
    return option_apply(level, "kind", options->kind, reading->job) ? level : NULL;
}

static bool apply_each(Level *level, const char *directive, const StringList *values, Job *job) {
    VEC_EACH (char *const, value, values)
        if (!option_apply(level, directive, *value, job))
            return false;
    return true;
}

bool reading_define_tiles(Reading *reading, Level *level) {
    const LevelOptions *options = &reading->loader->options;
    Job *job = reading->job;
    return apply_each(level, "space", &options->spaces, job) &&
           apply_each(level, "const", &options->constants, job) &&
           (!options->legend || legend_apply(level, options->legend, &reading->gids, job)) &&
           apply_each(level, "tile", &options->tiles, job) && level_derive(level, job);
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

void reading_set_map(Level *level, Grid map) {
    grid_replace(&level->pins, grid_new(map.width, map.height, TILE_FREE));
    grid_replace(&level->map, map);
    level->has_size = true;
}
