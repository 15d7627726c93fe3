/* Where the grid lies on a map, and the cells of whatever is not simply in one: objects, and tiles
 * that are larger than a cell. */
#include "src/formats/layered/composition.h"

#include "src/level.h"

#include <math.h>

enum { STEPS_MAX = 1 << 27, FOOTPRINT_REACH = 64 };

static bool takes_one_cell(const Tileset *tiles, int tile) {
    return tile != TILE_FREE && (tiles->tiles[tile].start || tiles->tiles[tile].gives);
}

static int compare_runs(const void *left, const void *right) {
    const Run *a = left, *b = right;
    return a->y != b->y ? (a->y < b->y ? -1 : 1) : (a->first > b->first) - (a->first < b->first);
}

/* Moves the cover's runs into the composition, sorted and with no cell twice. */
static Span keep_runs(Cover *cover, Composition *composition, int *area) {
    RunList *kept = &composition->runs;
    Span span = {kept->count, 0};
    if (cover->runs.count)
        qsort(cover->runs.items, (size_t)cover->runs.count, sizeof(Run), compare_runs);
    VEC_EACH (const Run, run, &cover->runs) {
        Run *last = kept->count > span.first ? &kept->items[kept->count - 1] : NULL;
        if (last && last->y == run->y && run->first <= last->last + 1)
            last->last = int_max(last->last, run->last);
        else
            VEC_PUSH(kept, *run);
    }
    span.count = kept->count - span.first;
    cover->runs.count = *area = 0;
    SPAN_EACH (run, composition, span)
        *area += run->last - run->first + 1;
    return span;
}

/* Something large, such as a tree, is a wall only where its collision shapes are. */
static void cover_object(Cover *cover, const Object *object, const Tileset *tiles, Meaning *meaning,
                         const Composition *composition) {
    Transform to_cells = composition_to_cells(composition);
    bool by_shapes = meaning->reason == FOR_ITS_SHAPES || meaning->reason == FOR_NO_REASON;
    for (int i = 0;
         by_shapes && size_exceeds(object->size, composition->cell) && i < object->collision.count;
         i++)
        cover_centres(cover, object->collision.items[i], to_cells);
    if (cover->runs.count)
        *meaning = (Meaning){TILE_WALL, FOR_ITS_SHAPES};
    else if (meaning->tile >= 0 && takes_one_cell(tiles, meaning->tile))
        cover_middle(cover, object->shape, to_cells);
    else if (meaning->tile >= 0)
        cover_without_gaps(cover, object->shape, to_cells,
                           meaning->tile != TILE_FREE && tiles->tiles[meaning->tile].solid);
}

static bool place_objects(const Map *map, Meanings *meanings, Rect clip, Composition *composition,
                          Job *job) {
    Cover cover = {.clip = clip, .steps = STEPS_MAX};
    for (int i = 0; i < map->layers.count; i++) {
        const Layer *layer = &map->layers.items[i];
        for (int j = 0; j < layer->objects.count && cover.steps >= 0; j++) {
            const Object *object = &layer->objects.items[j];
            if (object->fate == OBJECT_REMOVED)
                continue;
            Placing placing = {i, j, .meaning = meaning_of_object(meanings, map, layer, object)};
            cover.has_between = false;
            cover_object(&cover, object, meanings->tiles, &placing.meaning, composition);
            placing.cells = keep_runs(&cover, composition, &placing.area);
            placing.has_between = cover.has_between;
            placing.between = cover.between;
            VEC_PUSH(&composition->placings, placing);
        }
    }
    VEC_FREE(&cover.runs);
    return cover.steps >= 0 ||
           job_fail(job, "the objects cover more than the limit of %d million cells in all",
                    STEPS_MAX / 1000000);
}

static bool has_more_than_floor(const Map *map, Meanings *meanings, const Layer *layer) {
    uint32_t last = 0;
    for (int i = 0; i < layer->plane.width * layer->plane.height; i++) {
        uint32_t id = layer->plane.ids[i];
        int tile = id && id != last ? meaning_of_id(meanings, map, layer, id).tile : TILE_FLOOR;
        if (tile >= 0 && tile != TILE_FLOOR)
            return true;
        last = id ? id : last;
    }
    return false;
}

/* Where layers have grids of several sizes, the finest of those that matter to play. */
static Vector choose_cell(const Map *map, Meanings *meanings) {
    bool alike = true;
    VEC_EACH (const Layer, layer, &map->layers)
        alike &= !layer->plane.ids || layer->cell.x == map->cell.x;
    const Layer *finest = NULL;
    VEC_EACH (const Layer, layer, &map->layers)
        if (!alike && (!finest || layer->cell.x < finest->cell.x) &&
            has_more_than_floor(map, meanings, layer))
            finest = layer;
    return finest ? finest->cell : map->cell;
}

static Rect cells_in_use(const Map *map, const Composition *composition) {
    Rect bounds = NO_CELLS;
    VEC_EACH (const Layer, layer, &map->layers) {
        const Plane *plane = &layer->plane;
        Point lag = layer_cell(layer, composition, (Point){0});
        for (int i = 0; i < plane->width * plane->height; i++)
            if (plane->ids[i] & ID_MASK)
                bounds =
                    rect_including(bounds, (Point){plane->corner.x + i % plane->width - lag.x,
                                                   plane->corner.y + i / plane->width - lag.y});
    }
    VEC_EACH (const Run, run, &composition->runs) {
        bounds = rect_including(bounds, (Point){run->first, run->y});
        bounds = rect_including(bounds, (Point){run->last, run->y});
    }
    return bounds;
}

static bool set_size(Composition *composition, int64_t width, int64_t height, Job *job) {
    composition->grid = (Grid){(int)width, (int)height, NULL};
    return level_check_size(width, height, job);
}

bool lay_out_grid(const Map *map, Meanings *meanings, Composition *composition, Job *job) {
    Vector cell = composition->cell = choose_cell(map, meanings);
    composition->corner = map->corner;
    if (!map->infinite)
        return set_size(composition, (int64_t)ceil(map->size.x / cell.x),
                        (int64_t)ceil(map->size.y / cell.y), job) &&
               place_objects(map, meanings, grid_rect(&composition->grid), composition, job);
    Rect everywhere = {{-NUMBER_MAX / 2, -NUMBER_MAX / 2}, {NUMBER_MAX / 2, NUMBER_MAX / 2}};
    if (!place_objects(map, meanings, everywhere, composition, job))
        return false;
    Rect bounds = cells_in_use(map, composition);
    if (!set_size(composition, (int64_t)bounds.last.x - bounds.first.x + 1,
                  (int64_t)bounds.last.y - bounds.first.y + 1, job))
        return false;
    Point corner = composition->corner = bounds.first;
    VEC_EACH (Run, run, &composition->runs)
        *run = (Run){run->y - corner.y, run->first - corner.x, run->last - corner.x};
    VEC_EACH (Placing, placing, &composition->placings)
        placing->between = (Point){placing->between.x - corner.x, placing->between.y - corner.y};
    return true;
}

/* Such a tile stands on the bottom left corner of its cell. */
void place_footprint(const Map *map, const Meanings *meanings, Use *use, Composition *composition) {
    const Layer *layer = &map->layers.items[use->layer];
    Stamp stamp = map_stamp(map, layer, use->id);
    if (!stamp_spreads(map, layer, use->id) || use->meaning.tile < 0 ||
        takes_one_cell(meanings->tiles, use->meaning.tile))
        return;
    Vector cell = composition->cell;
    double height = use->id & FLIP_DIAGONAL ? stamp.size.x : stamp.size.y;
    Transform to_cells = transform_then(
        flip_transform(use->id, stamp.size),
        transform_of((Vector){1 / cell.x, 1 / cell.y},
                     (Vector){stamp.offset.x / cell.x, 1 + (stamp.offset.y - height) / cell.y}));
    Cover cover = {
        .clip = {{-FOOTPRINT_REACH, -FOOTPRINT_REACH}, {FOOTPRINT_REACH, FOOTPRINT_REACH}},
        .steps = STEPS_MAX};
    bool by_shapes = use->meaning.reason == FOR_ITS_SHAPES || use->meaning.reason == FOR_NO_REASON;
    for (int i = 0; by_shapes && i < stamp.collision.count; i++)
        cover_centres(&cover, stamp.collision.items[i], to_cells);
    use->by_shapes = cover.runs.count > 0;
    Vector corners[] = {{0, 0}, {stamp.size.x, 0}, stamp.size, {0, stamp.size.y}};
    if (use->by_shapes)
        use->meaning = (Meaning){TILE_WALL, FOR_ITS_SHAPES};
    else
        cover_centres(&cover, (Shape){SHAPE_BOX, LENGTH(corners), corners}, to_cells);
    use->footprint = keep_runs(&cover, composition, &(int){0});
    VEC_FREE(&cover.runs);
}
