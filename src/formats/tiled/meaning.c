#include "src/formats/tiled/meaning.h"

#include "src/base/file.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static const char *const SYNONYMS[][2] = {
    {"player", "start"},   {"spawn", "start"},     {"walls", "wall"},
    {"collision", "wall"}, {"collisions", "wall"},
};

/* Names in Tiled are often capitalised. */
static int by_name(const Tileset *tiles, const char *name) {
    char lower[NAME_SIZE + 1];
    snprintf(lower, sizeof lower, "%s", name);
    for (char *at = lower; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    int tile = tileset_by_name(tiles, name);
    tile = tile >= 0 ? tile : tileset_by_name(tiles, lower);
    for (int i = 0; tile < 0 && i < LENGTH(SYNONYMS); i++)
        if (string_is(lower, SYNONYMS[i][0]))
            tile = tileset_by_name(tiles, SYNONYMS[i][1]);
    return tile >= 0 ? tile : string_is(lower, "free") ? TILE_FREE : MEANS_NOTHING;
}

/* The tileset that `reference`, in `file`, embeds or names; with its tiles indexed. */
static json_t *open_tileset(const char *file, json_t *reference, Job *job) {
    const char *source = tiled_string(reference, "source");
    json_t *tileset = *source ? tiled_load_beside(file, source, job) : json_incref(reference);
    if (!tileset)
        return NULL;
    json_t *index = json_object(), *tiles = json_object_get(tileset, "tiles");
    for (size_t i = 0; i < json_array_size(tiles); i++) {
        char id[32];
        snprintf(id, sizeof id, "%.0f", tiled_number(json_array_get(tiles, i), "id"));
        json_object_set(index, id, json_array_get(tiles, i));
    }
    if (json_is_object(tiles)) /* as Tiled wrote them before version 1.2 */
        json_object_update(index, tiles);
    json_decref(tileset);
    return json_pack("{sfso}", "firstgid", tiled_number(reference, "firstgid"), "by id", index);
}

static json_t *tile_in(json_t *tileset, uint32_t gid) {
    char id[32];
    snprintf(id, sizeof id, "%.0f", gid - tiled_number(tileset, "firstgid"));
    return json_object_get(json_object_get(tileset, "by id"), id);
}

bool meanings_open(Meanings *meanings, json_t *map) {
    meanings->tilesets = json_array();
    meanings->templates = json_object();
    meanings->gids.words = 1;
    json_t *references = json_object_get(map, "tilesets");
    for (size_t i = 0; i < json_array_size(references); i++) {
        json_t *tileset = open_tileset(meanings->reading->name, json_array_get(references, i),
                                       meanings->reading->job);
        if (!tileset)
            return false;
        json_array_append_new(meanings->tilesets, tileset);
    }
    return true;
}

void meanings_free(Meanings *meanings) {
    json_decref(meanings->tilesets);
    json_decref(meanings->templates);
    keyset_free(&meanings->gids);
    VEC_FREE(&meanings->meanings);
}

static int meaning_of_tile(const Meanings *meanings, json_t *tile) {
    int meaning = by_name(meanings->tiles, tiled_class(tile));
    bool solid = tiled_number(tiled_property(tile, "collides"), "value") > 0 ||
                 tiled_number(tiled_property(tile, "solid"), "value") > 0;
    if (meaning == MEANS_NOTHING && *tiled_class(tile) && !solid)
        job_note(meanings->reading->job, "%s: no tile is called '%.40s'; --tile can add it",
                 meanings->reading->name, tiled_class(tile));
    return meaning == MEANS_NOTHING && solid ? TILE_WALL : meaning;
}

static int look_up(Meanings *meanings, uint32_t gid) {
    const Reading *reading = meanings->reading;
    for (int i = reading->gids.count - 1; i >= 0; i--) {
        const GidLine *line = &reading->gids.items[i];
        if (!range_contains(line->ids, (int)gid))
            continue;
        int tile = by_name(meanings->tiles, line->name);
        if (tile < 0)
            job_set_error(reading->job, "the legend's gid line names an unknown tile, '%s'",
                          line->name);
        return tile < 0 ? MEANS_ERROR : tile;
    }
    json_t *owner = NULL;
    for (size_t i = 0; i < json_array_size(meanings->tilesets); i++) {
        json_t *tileset = json_array_get(meanings->tilesets, i);
        double first = tiled_number(tileset, "firstgid");
        if (first <= gid && first >= tiled_number(owner, "firstgid"))
            owner = tileset;
    }
    return meaning_of_tile(meanings, tile_in(owner, gid));
}

int meaning_of_gid(Meanings *meanings, uint32_t gid) {
    int number = keyset_add(&meanings->gids, &(uint64_t){gid});
    if (number < 0)
        mem_exhausted();
    if (number == meanings->meanings.count) {
        int meaning = look_up(meanings, gid);
        VEC_PUSH(&meanings->meanings, meaning);
    }
    return meanings->meanings.items[number];
}

int meaning_of_layer(const Meanings *meanings, json_t *layer) {
    return by_name(meanings->tiles, tiled_string(layer, "name"));
}

/* XML has in arrays of one what JSON has as plain members. */
static json_t *only(json_t *template, const char *member, const char *array) {
    json_t *value = json_object_get(template, member);
    return value ? value : json_array_get(json_object_get(template, array), 0);
}

/* A template's object, with the tile that its gid stands for in "tile". */
static json_t *open_template(Meanings *meanings, const char *name) {
    const Reading *reading = meanings->reading;
    if (json_object_get(meanings->templates, name))
        return json_object_get(meanings->templates, name);
    json_t *template = tiled_load_beside(reading->name, name, reading->job);
    json_t *object = only(template, "object", "objects"),
           *reference = only(template, "tileset", "tilesets");
    char *path = path_beside(reading->name, name);
    json_t *tileset = reference ? open_tileset(path, reference, reading->job) : NULL;
    if (template && !json_is_object(object))
        job_set_error(reading->job, "the template %s has no object", name);
    if (json_is_object(object) && (tileset || !reference)) {
        uint32_t gid = (uint32_t)(int64_t)tiled_number(object, "gid") & GID_MASK;
        json_t *tile = json_deep_copy(tile_in(tileset, gid));
        json_object_set_new(object, "tile", tile ? tile : json_object());
        json_object_set(meanings->templates, name, object);
    }
    json_decref(tileset);
    json_decref(template);
    free(path);
    return json_object_get(meanings->templates, name);
}

int meaning_of_object(Meanings *meanings, json_t *object) {
    uint32_t gid = (uint32_t)(int64_t)tiled_number(object, "gid") & GID_MASK;
    if (*tiled_string(object, "template")) {
        json_t *template = open_template(meanings, tiled_string(object, "template"));
        if (!template)
            return MEANS_ERROR;
        json_object_update_missing(object, template);
    }
    int meaning = by_name(meanings->tiles, tiled_class(object));
    if (meaning == MEANS_NOTHING)
        meaning = by_name(meanings->tiles, tiled_string(object, "name"));
    if (meaning == MEANS_NOTHING)
        meaning = gid ? meaning_of_gid(meanings, gid)
                      : meaning_of_tile(meanings, json_object_get(object, "tile"));
    return meaning;
}

static int compare_gids(const void *a, const void *b) {
    uint64_t left = *(const uint64_t *)a, right = *(const uint64_t *)b;
    return (left > right) - (left < right);
}

bool meanings_fail_unrecognised(const Meanings *meanings) {
    int count = meanings->gids.count;
    if (count == 0)
        return job_fail(meanings->reading->job, "the map is empty: no layer has a tile");
    uint64_t *gids = mem_copy(meanings->gids.keys, (size_t)count, sizeof *gids);
    qsort(gids, (size_t)count, sizeof *gids, compare_gids);
    Text list = {0};
    for (int i = 0; i < count && list.length < 400; i++) {
        int first = i;
        while (i + 1 < count && gids[i + 1] == gids[i] + 1)
            i++;
        text_add(&list, first ? ", " : "");
        range_format((Range){(int)gids[first], (int)gids[i]}, &list);
    }
    job_set_error(meanings->reading->job,
                  "nothing in this map is recognised. Its tile ids are %s. Say what they mean in a "
                  "file for --legend, with lines such as `gid %" PRIu64 " wall`",
                  list.data, gids[0]);
    text_free(&list);
    free(gids);
    return false;
}
