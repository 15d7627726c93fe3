#include "src/load.h"

#include "src/base/bulk.h"
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/formats/format.h"

#include <sys/stat.h>

static const Format *recognise(const Reading *reading, bool by_bytes) {
    for (const Format *const *format = FORMATS; *format; format++)
        if ((*format)->recognise && ((*format)->binary || (*format)->verbatim) == by_bytes &&
            (*format)->recognise(reading))
            return *format;
    return NULL;
}

static bool read_as(const Format *format, Reading *reading) {
    reading->format = format->name;
    return format->read(reading) && reading_finish(reading);
}

static bool read_contents(Reading *reading) {
    const Format *format = recognise(reading, true);
    if (format)
        return read_as(format, reading);
    Text text = {0};
    bool read = decode_text(reading->text, &text, reading->job);
    reading->text = &text;
    if (read && looks_like_json(&text)) {
        reading->documents = json_pack("[o]", decode_json(&text, &reading->parsed, reading->job));
        read = reading->documents != NULL;
    }
    read = read && read_as(recognise(reading, false), reading);
    json_decref(reading->documents);
    reading->text = NULL;
    text_free(&text);
    return read;
}

static bool read_all(Reading *reading) {
    reading->text = reading->bytes;
    return reading_start(reading) &&
           (reading->bytes ? read_contents(reading)
                           : reading_open(reading, NULL, NULL) && reading_finish(reading));
}

/* `problem` is what was wrong with the choice of a level. */
static bool fail_to_choose(const Reading *reading, const char *problem) {
    Text names = {0};
    VEC_EACH (char *const, name, &reading->names)
        text_printf(&names, "%s%.40s", names.length ? ", " : ": ", *name);
    job_set_error(reading->job, "%s; --level takes a number from 1 to %d%s%s%s", problem,
                  reading->seen, names.length ? ", or a name" : "", text_string(&names),
                  names.length && reading->names.count < reading->seen ? ", ..." : "");
    text_free(&names);
    return false;
}

/* `reading` has not started, and is left as it is. `count` becomes the number of levels in the
 * file. */
static bool load(Reading reading, bool only_one, int *count) {
    const Loader *loader = reading.loader;
    Reading again = reading;
    Loader by_number = *loader;
    original_hold(reading.original);
    bool loaded = read_all(&reading);
    *count = reading.seen;
    if (loaded && !reading.taken && !loader->options.number && loader->options.level &&
        parse_number(loader->options.level, &by_number.options.number, &(Job){0}) &&
        by_number.options.number) {
        again.loader = &by_number; /* a name wins over a number, so this needs a second look */
        loaded = load(again, only_one, count);
    } else if (loaded && !reading.taken) {
        loaded = reading.seen ? fail_to_choose(&reading, "there is no such level here")
                              : job_fail(reading.job, "there is no level here");
    } else if (loaded && only_one && reading.taken > 1) {
        loaded = fail_to_choose(&reading, "there are several levels here, and only `check` takes "
                                          "more than one");
    }
    if (!loaded)
        job_locate(reading.job, reading.name, 0, 0);
    reading_free(&reading);
    return loaded;
}

/* The file is read straight into an original, which spares a copy where a level keeps it. */
static bool load_file(Reading reading, bool only_one, int *count) {
    if (reading.name) {
        reading.original = original_new(&(Text){0});
        reading.bytes = &reading.original->bytes;
        struct stat status;
        if (stat(reading.name, &status) == 0 && status.st_size <= LIMIT_INPUT_BYTES)
            bulk_reserve(&reading.original->bytes, (size_t)status.st_size);
    }
    bool loaded =
        (!reading.name || file_read(reading.name, &reading.original->bytes, reading.job)) &&
        load(reading, only_one, count);
    original_release(reading.original);
    return loaded;
}

static Reading reading_for(const Loader *loader, const char *name, const Text *contents,
                           LevelSink *sink, void *context, Job *job) {
    return (Reading){.loader = loader,
                     .name = name,
                     .bytes = contents,
                     .job = job,
                     .sink = sink,
                     .context = context};
}

bool load_each(const Loader *loader, const char *path, LevelSink *sink, void *context, Job *job) {
    return load_file(reading_for(loader, path, NULL, sink, context, job), false, &(int){0});
}

bool load_each_from(const Loader *loader, const char *name, const Text *contents, LevelSink *sink,
                    void *context, Job *job) {
    return load(reading_for(loader, name, contents, sink, context, job), false, &(int){0});
}

bool load_each_to_survey(const Loader *loader, const char *path, LevelSink *sink, void *context,
                         Job *job) {
    Reading reading = reading_for(loader, path, NULL, sink, context, job);
    reading.surveying = true;
    return load_file(reading, false, &(int){0});
}

static bool keep_first(void *context, Level *level, Job *job) {
    (void)job;
    Level *first = context;
    if (first->schema)
        level_free(level);
    else
        *first = *level;
    return true;
}

static bool load_one(bool (*load_with)(Reading, bool, int *), Reading reading) {
    Level *level = reading.context;
    int count = 0;
    *level = (Level){0};
    bool loaded = load_with(reading, true, &count);
    level->origin.count = count;
    if (!loaded)
        level_free(level);
    return loaded;
}

bool load_level(const Loader *loader, const char *path, Level *level, Job *job) {
    return load_one(load_file, reading_for(loader, path, NULL, keep_first, level, job));
}

bool load_level_from(const Loader *loader, const char *name, const Text *contents, Level *level,
                     Job *job) {
    return load_one(load, reading_for(loader, name, contents, keep_first, level, job));
}
