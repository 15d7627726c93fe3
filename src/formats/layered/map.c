#include "src/formats/layered/map.h"

#include "src/base/bulk.h"
#include "src/level.h"

#include <math.h>
#include <string.h>
#include <strings.h>

void map_free(Map *map) {
    VEC_EACH (Layer, layer, &map->layers) {
        if (!layer->borrowed)
            free(layer->plane.ids);
        VEC_FREE(&layer->objects);
    }
    VEC_FREE(&map->layers);
    arena_free(&map->arena);
    if (map->is_draft)
        return;
    VEC_EACH (Sheet, sheet, &map->sheets)
        VEC_FREE(&sheet->stamps);
    VEC_FREE(&map->sheets);
    VEC_FREE(&map->wang);
    VEC_FREE(&map->models);
    VEC_EACH (Document *, document, &map->held)
        document_release(*document);
    VEC_FREE(&map->held);
    document_release(map->home);
    document_release(map->project);
}

Map map_draft(const Map *map) {
    Map draft = *map;
    draft.is_draft = true;
    draft.arena = (Arena){0};
    VEC_COPY(&draft.layers, &map->layers);
    for (int i = 0; i < map->layers.count; i++) {
        draft.layers.items[i].borrowed = true;
        VEC_COPY(&draft.layers.items[i].objects, &map->layers.items[i].objects);
    }
    return draft;
}

Layer *map_add_layer(Map *map, LayerKind kind, const Node *node, int parent) {
    VEC_PUSH(&map->layers, (Layer){.kind = kind,
                                   .labels = NO_LABELS,
                                   .parent = parent,
                                   .sheet = -1,
                                   .cell = map->cell,
                                   .node = node});
    map->arena.taken += sizeof(Layer);
    return &map->layers.items[map->layers.count - 1];
}

bool map_add_plane(Map *map, Layer *layer, Point corner, int64_t width, int64_t height, Job *job) {
    if (!level_check_size(width, height, job))
        return false;
    map->cells += width * height;
    if (map->cells * (int64_t)sizeof(uint32_t) > LIMIT_UNPACKED_BYTES)
        return job_fail(job, "the layers unpack to more than the limit of %d MiB",
                        LIMIT_UNPACKED_BYTES >> 20);
    if (!layer->borrowed)
        free(layer->plane.ids);
    layer->plane = (Plane){corner, (int)width, (int)height, NEW(uint32_t, width * height)};
    bulk_expect(layer->plane.ids, (size_t)(width * height) * sizeof(uint32_t));
    layer->borrowed = false;
    return true;
}

static int compare_stamps(const void *a, const void *b) {
    uint32_t left = ((const Stamp *)a)->id, right = ((const Stamp *)b)->id;
    return (left > right) - (left < right);
}

void sheet_finish(Sheet *sheet) {
    if (sheet->stamps.count)
        qsort(sheet->stamps.items, (size_t)sheet->stamps.count, sizeof(Stamp), compare_stamps);
}

Stamp *sheet_find(const Sheet *sheet, uint32_t id) {
    if (!sheet->stamps.count)
        return NULL;
    return bsearch(&(Stamp){.id = id}, sheet->stamps.items, (size_t)sheet->stamps.count,
                   sizeof(Stamp), compare_stamps);
}

int map_sheet_of(const Map *map, const Layer *layer, uint32_t id) {
    if (layer && layer->sheet >= 0)
        return layer->sheet;
    int owner = -1;
    for (int i = 0; i < map->sheets.count; i++) {
        uint32_t first = map->sheets.items[i].first;
        if (first <= (id & ID_MASK) && (owner < 0 || first >= map->sheets.items[owner].first))
            owner = i;
    }
    return owner;
}

Stamp map_stamp(const Map *map, const Layer *layer, uint32_t id) {
    int index = map_sheet_of(map, layer, id);
    if (index < 0)
        return (Stamp){.labels = NO_LABELS};
    const Sheet *sheet = &map->sheets.items[index];
    const Stamp *stamp = sheet_find(sheet, (id & ID_MASK) - sheet->first);
    return stamp ? *stamp : sheet->plain;
}

bool size_exceeds(Vector size, Vector cell) {
    return fabs(size.x) > 1.25 * cell.x || fabs(size.y) > 1.25 * cell.y;
}

/* In an isometric map, a large tile is only tall. */
bool stamp_spreads(const Map *map, const Layer *layer, uint32_t id) {
    Stamp stamp = map_stamp(map, layer, id);
    return id && !map->isometric && !stamp.fits_cell && size_exceeds(stamp.size, layer->cell);
}

static int bias_of(const Map *map, const Layer *layer) {
    return layer->sheet >= 0 ? (int)map->sheets.items[layer->sheet].first : 0;
}

int map_number(const Map *map, const Layer *layer, uint32_t id) {
    return (int)(id & ID_MASK) - bias_of(map, layer);
}

uint32_t map_id(const Map *map, const Layer *layer, int number) {
    return (uint32_t)int_clamp(number + bias_of(map, layer), 0, ID_MASK);
}

Transform flip_transform(uint32_t id, Vector size) {
    Transform flip = transform_of((Vector){1, 1}, (Vector){0});
    if (id & FLIP_DIAGONAL) {
        flip = (Transform){.x = {0, 1}, .y = {1, 0}};
        size = (Vector){size.y, size.x};
    }
    Vector sign = {id & FLIP_ACROSS ? -1 : 1, id & FLIP_DOWN ? -1 : 1};
    return transform_then(
        flip, transform_of(sign, (Vector){sign.x < 0 ? size.x : 0, sign.y < 0 ? size.y : 0}));
}

void plane_copy(Plane *to, const Plane *from) {
    Rect a = plane_rect(to), b = plane_rect(from);
    int first = int_max(a.first.x, b.first.x), last = int_min(a.last.x, b.last.x);
    for (int y = int_max(a.first.y, b.first.y); first <= last && y <= int_min(a.last.y, b.last.y);
         y++)
        memcpy(to->ids + (y - a.first.y) * to->width + (first - a.first.x),
               from->ids + (y - b.first.y) * from->width + (first - b.first.x),
               (size_t)(last - first + 1) * sizeof *to->ids);
}

const char *labels_get(const Labels *labels, const char *name) {
    for (int i = 0; i < labels->count; i++)
        if (strcasecmp(labels->properties[i].name, name) == 0)
            return labels->properties[i].value;
    return NULL;
}

void labels_inherit(Arena *arena, Labels *labels, const Labels *defaults) {
    labels->class = *labels->class ? labels->class : defaults->class;
    labels->name = *labels->name ? labels->name : defaults->name;
    if (labels->count && defaults->count) {
        Property *all = ARENA_NEW(arena, Property, labels->count + defaults->count);
        memcpy(all, labels->properties, (size_t)labels->count * sizeof *all);
        memcpy(all + labels->count, defaults->properties, (size_t)defaults->count * sizeof *all);
        labels->properties = all;
    } else if (defaults->count) {
        labels->properties = defaults->properties;
    }
    labels->count += defaults->count;
}

void labels_take(Arena *arena, Labels *labels, PropertyList *properties) {
    Property *kept = ARENA_NEW(arena, Property, properties->count);
    for (int i = 0; i < properties->count; i++)
        kept[i] = properties->items[i];
    labels->properties = kept;
    labels->count = properties->count;
    VEC_FREE(properties);
}
