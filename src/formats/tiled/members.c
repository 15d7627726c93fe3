/* The small parts of a Tiled document: members, other files, and layer data. */
#include "src/base/file.h"
#include "src/formats/decode.h"
#include "src/formats/packing.h"
#include "src/formats/tiled/tiled.h"

#include <math.h>
#include <string.h>
#include <strings.h>

const char *tiled_string(json_t *object, const char *member) {
    const char *string = json_string_value(json_object_get(object, member));
    return string ? string : "";
}

double tiled_number(json_t *object, const char *member) {
    json_t *value = json_object_get(object, member);
    double number = json_is_true(value) || string_is(json_string_value(value), "true") ? 1
                    : json_is_string(value) ? strtod(json_string_value(value), NULL)
                                            : json_number_value(value);
    return isnan(number) ? 0 : fmax(-1e12, fmin(number, 1e12));
}

const char *tiled_class(json_t *object) {
    return tiled_string(object, *tiled_string(object, "class") ? "class" : "type");
}

json_t *tiled_property(json_t *object, const char *name) {
    json_t *properties = json_object_get(object, "properties");
    for (size_t i = 0; i < json_array_size(properties); i++)
        if (strcasecmp(tiled_string(json_array_get(properties, i), "name"), name) == 0)
            return json_array_get(properties, i);
    return NULL;
}

json_t *tiled_load_beside(const char *file, const char *name, Job *job) {
    char *path = path_beside(file, name);
    Text bytes = {0}, text = {0};
    json_t *root = NULL;
    if (!file_read_regular(path, &bytes, job)) {
        job_set_error(job, "needs %s: %s", name, job->error.message);
    } else if (decode_text(&bytes, &text, job)) {
        root = looks_like_json(&text) ? decode_json(&text, &(size_t){0}, job)
                                      : tiled_parse_xml(&text, job);
    }
    if (!root && bytes.length)
        job_set_error(job, "in %s, line %d: %s", name, int_max(job->error.line, 1),
                      job->error.message);
    text_free(&bytes);
    text_free(&text);
    free(path);
    return root;
}

static bool decode_csv(const char *at, size_t most, Text *gids, Job *job) {
    for (at += strspn(at, " \t\n"); *at && gids->length <= most; at += strspn(at, ", \t\n")) {
        char *end = NULL;
        unsigned long long gid = strtoull(at, &end, 10);
        if (end == at || gid > UINT32_MAX)
            return job_fail(job, "'%.10s' is not a tile id", at);
        bytes_add_u32(gids, (uint32_t)gid);
        at = end;
    }
    return true;
}

static bool decode_array(json_t *array, Text *gids, Job *job) {
    for (size_t i = 0; i < json_array_size(array); i++) {
        json_t *gid = json_array_get(array, i);
        if (!json_is_integer(gid) || json_integer_value(gid) < 0 ||
            json_integer_value(gid) > UINT32_MAX)
            return job_fail(job, "entry %zu of the data is not a tile id", i + 1);
        bytes_add_u32(gids, (uint32_t)json_integer_value(gid));
    }
    return true;
}

static bool decode_base64(const char *digits, const char *compression, size_t most, Text *gids,
                          Job *job) {
    if (!*compression)
        return base64_decode(digits, gids, job);
    bool zstd = string_is(compression, "zstd");
    if (!zstd && !string_is(compression, "zlib") && !string_is(compression, "gzip"))
        return job_fail(job, "unknown compression '%.20s'", compression);
    Text packed = {0};
    bool decoded = base64_decode(digits, &packed, job) &&
                   (zstd ? unpack_zstd : unpack_deflate)(&packed, most, gids, job);
    text_free(&packed);
    return decoded;
}

bool tiled_decode(json_t *layer, json_t *chunk, int count, Text *gids, Job *job) {
    json_t *data = json_object_get(chunk, "data");
    const char *encoding = tiled_string(layer, "encoding"), *text = tiled_string(chunk, "data");
    size_t size = (size_t)count * sizeof(uint32_t);
    bool decoded = false;
    if (json_is_array(data))
        decoded = decode_array(data, gids, job);
    else if (string_is(encoding, "base64"))
        decoded = decode_base64(text, tiled_string(layer, "compression"), size, gids, job);
    else if (string_is(encoding, "csv") || !*encoding)
        decoded = decode_csv(text, size, gids, job);
    else
        job_set_error(job, "unknown encoding '%.20s'", encoding);
    if (decoded && gids->length != size)
        decoded = job_fail(job, "the data has %s tiles than the %d that its size asks for",
                           gids->length < size ? "fewer" : "more", count);
    return decoded ||
           job_fail(job, "layer '%.40s': %s", tiled_string(layer, "name"), job->error.message);
}
