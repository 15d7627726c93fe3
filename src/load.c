#include "src/load.h"

#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/formats/format.h"

#include <string.h>

static const Format *recognise(const Reading *reading, bool binary) {
    for (const Format *const *format = FORMATS; *format; format++)
        if ((*format)->recognise && (*format)->binary == binary && (*format)->recognise(reading))
            return *format;
    return NULL;
}

static bool read_as(const Format *format, Reading *reading) {
    bool read = format->read(reading);
    VEC_EACH (Level, level, &reading->levels)
        level->origin.format = format->name;
    return read;
}

static bool read_contents(Reading *reading) {
    const Format *format = recognise(reading, true);
    if (format)
        return read_as(format, reading);
    Text text = {0};
    bool read = decode_text(reading->text, &text, reading->job);
    reading->text = &text;
    if (read && looks_like_json(&text)) {
        reading->documents = decode_json(&text, reading->job);
        read = reading->documents != NULL;
    }
    read = read && read_as(recognise(reading, false), reading);
    json_decref(reading->documents);
    reading->text = NULL;
    text_free(&text);
    return read;
}

static bool apply_pin(Level *level, const char *pin, Job *job) {
    char *place = mem_string(pin), *glyph = strchr(place, '=');
    Point at = {0};
    TileId tile = 0;
    if (glyph)
        *glyph++ = '\0';
    bool valid =
        (glyph || job_fail(job, "expected X,Y=GLYPH")) && parse_point(place, &at, job) &&
        tileset_parse(&level->tiles, glyph, &tile, job) &&
        (grid_contains(&level->map, at) || job_fail(job, "that is outside the map, which is %dx%d",
                                                    level->map.width, level->map.height));
    free(place);
    if (valid) {
        level_pin(level, at, tile);
        return true;
    }
    char *option = string_printf("--pin '%.80s'", pin);
    job_locate(job, option, 0, 0);
    free(option);
    return false;
}

static bool apply_pins(Level *level, const StringList *pins, Job *job) {
    VEC_EACH (char *const, pin, pins)
        if (!apply_pin(level, *pin, job))
            return false;
    return true;
}

static bool finish(const Loader *loader, Level *level, bool bare, Job *job) {
    const LevelOptions *options = &loader->options;
    if (!option_apply(level, "size", options->size, job) ||
        !option_apply(level, "seed", options->seed, job) ||
        !option_apply(level, "look", options->look, job) ||
        (options->size && !level_derive(level, job)) || !apply_pins(level, &options->pins, job))
        return false;
    if (bare)
        grid_overlay(&level->pins, &level->map);
    level_adopt(level, loader->purpose, bare, job);
    /* Pins come twice: the kind has to see them, but may not let go of them. */
    if (!apply_pins(level, &options->pins, job) ||
        !option_apply(level, "preset", options->preset, job))
        return false;
    VEC_EACH (char *const, rule, &options->rules)
        if (!option_apply(level, "rule", *rule, job))
            return false;
    return true;
}

bool load_levels_from(const Loader *loader, const char *name, const Text *contents,
                      LevelList *levels, Job *job) {
    Reading reading = {.loader = loader, .name = name, .text = contents, .job = job};
    bool loaded = contents ? read_contents(&reading) : reading_open(&reading, NULL, NULL) != NULL;
    VEC_EACH (Level, level, &reading.levels)
        loaded = loaded && finish(loader, level, !reading.designed, job);
    if (loaded) {
        VEC_EACH (Level, level, &reading.levels)
            VEC_PUSH(levels, *level);
        reading.levels.count = 0;
    } else {
        job_locate(job, name, 0, 0);
    }
    levels_free(&reading.levels);
    VEC_FREE(&reading.gids);
    return loaded;
}

bool load_levels(const Loader *loader, const char *path, LevelList *levels, Job *job) {
    Text contents = {0};
    bool loaded = (!path || file_read(path, &contents, job)) &&
                  load_levels_from(loader, path, path ? &contents : NULL, levels, job);
    text_free(&contents);
    return loaded;
}

bool levels_take_only(LevelList *levels, Level *level, Job *job) {
    bool single = levels->count == 1;
    if (single) {
        *level = levels->items[--levels->count];
    } else if (levels->count > 1) {
        job_set_error(job, "there are several levels here (%d); only `check` takes more than one",
                      levels->count);
        job_locate(job, levels->items[0].origin.path, 0, 0);
    }
    levels_free(levels);
    return single;
}

bool load_level(const Loader *loader, const char *path, Level *level, Job *job) {
    LevelList levels = {0};
    return load_levels(loader, path, &levels, job) && levels_take_only(&levels, level, job);
}
