#include "src/formats/layered/summary.h"

#include <string.h>

enum { LAYERS_NAMED = 4, UNREAD_MAX = 200, LINE_LENGTH = 200 };

static void add_once(StringList *list, char *text) {
    bool known = false;
    VEC_EACH (char *const, other, list)
        known |= string_is(*other, text);
    if (!known && list->count < UNREAD_MAX)
        strings_add(list, text);
    free(text);
}

static const Object *object_of(const Map *map, const Placing *placing) {
    return &map->layers.items[placing->layer].objects.items[placing->index];
}

static void add_layers_of_walls(const Map *map, const Composition *composition, Text *out) {
    bool *has_walls = NEW(bool, map->layers.count);
    VEC_EACH (const Use, use, &composition->uses)
        has_walls[use->layer] |= use->meaning.tile == TILE_WALL;
    VEC_EACH (const Placing, placing, &composition->placings)
        has_walls[placing->layer] |= placing->meaning.tile == TILE_WALL && placing->area > 0;
    StringList names = {0};
    for (int i = 0; i < map->layers.count; i++)
        if (has_walls[i] && *map->layers.items[i].labels.name)
            add_once(&names, string_printf("%.40s", map->layers.items[i].labels.name));
    if (names.count > LAYERS_NAMED)
        text_printf(out, " from %d layers", names.count);
    for (int i = 0; names.count <= LAYERS_NAMED && i < names.count; i++) {
        if (i == 0)
            text_printf(out, " from the layer%s ", plural(names.count));
        text_add_separator(out, i, names.count, "and");
        text_add(out, names.items[i]);
    }
    if (composition->empty_cells && composition->empty_tile == TILE_WALL)
        text_printf(out, " %s %d empty cell%s", names.count ? "and from" : "from",
                    composition->empty_cells, plural(composition->empty_cells));
    strings_free(&names);
    free(has_walls);
}

static void add_amount(const char *name, int count, Text *out) {
    bool has_s = name[strlen(name) - 1] == 's';
    if (count == 1 && !has_s)
        text_printf(out, "%s %s", strchr("aeiou", name[0]) ? "an" : "a", name);
    else
        text_printf(out, "%d %s%s", count, name, has_s ? "" : "s");
}

void summary_recognised(const Map *map, const Composition *composition, const Tileset *tiles,
                        Text *out) {
    int counts[TILE_FREE + 1] = {0}, walls = grid_count(&composition->grid, TILE_WALL);
    VEC_EACH (const Use, use, &composition->uses)
        if (use->meaning.tile >= 0)
            counts[use->meaning.tile] += use->count;
    VEC_EACH (const Placing, placing, &composition->placings)
        if (placing->area > 0)
            counts[placing->meaning.tile]++;
    if (walls) {
        add_amount(tileset_name(tiles, TILE_WALL), walls, out);
        add_layers_of_walls(map, composition, out);
    } else {
        text_add(out, "no walls");
    }
    for (int tile = TILE_FLOOR + 1; tile <= TILE_FREE; tile++) {
        if (counts[tile]) {
            text_add(out, ", ");
            add_amount(tile == TILE_FREE ? "free tile" : tiles->tiles[tile].name, counts[tile],
                       out);
        }
    }
}

static char *describe_object(const Map *map, const Placing *placing) {
    const Labels *labels = &object_of(map, placing)->labels;
    if (*labels_class(labels))
        return string_printf("the object class '%.60s'", labels_class(labels));
    if (*labels->name)
        return string_printf("the object '%.60s'", labels->name);
    return string_printf("unnamed objects in the layer '%.60s'",
                         map->layers.items[placing->layer].labels.name);
}

/* Whether something that matters to play has been painted over, in all of its cells. */
static bool is_buried(const Composition *composition, const Tileset *tiles,
                      const Placing *placing) {
    int id = placing->meaning.tile;
    const Tile *tile = id == TILE_FREE ? NULL : &tiles->tiles[id];
    if (!tile || !(tile->start || tile->exit || tile->gives || tile->goal || tile->spends))
        return false;
    SPAN_EACH (run, composition, placing->cells)
        for (int x = run->first; x <= run->last; x++)
            if (grid_get(&composition->grid, (Point){x, run->y}) == id)
                return false;
    return true;
}

static void add_unread_objects(const Map *map, const Composition *composition, const Tileset *tiles,
                               StringList *unread) {
    int told_of_layer = -1;
    VEC_EACH (const Placing, placing, &composition->placings) {
        int tile = placing->meaning.tile;
        if (unread->count == UNREAD_MAX || tile == MEANS_IGNORED)
            continue;
        if (tile == MEANS_NOTHING) {
            add_once(unread, describe_object(map, placing));
        } else if (placing->has_between && placing->layer != told_of_layer) {
            told_of_layer = placing->layer;
            add_once(
                unread,
                string_printf(
                    "walls that run between cells, in the layer '%.60s' (as at " POINT_FORMAT ")",
                    map->layers.items[placing->layer].labels.name, POINT_ARGS(placing->between)));
        } else if (placing->area == 0 && tile != TILE_WALL && tile != TILE_FLOOR) {
            add_once(unread, string_printf("the %s that is off the map",
                                           tileset_name(tiles, (TileId)tile)));
        } else if (placing->area > 0 && is_buried(composition, tiles, placing)) {
            const Run *run = &composition->runs.items[placing->cells.first];
            Point at = {run->first, run->y};
            add_once(unread, string_printf("the %s at " POINT_FORMAT ", which the %s there hides",
                                           tiles->tiles[tile].name, POINT_ARGS(at),
                                           tileset_name(tiles, grid_get(&composition->grid, at))));
        }
    }
}

/* Touching doors open as one once any is joined, though the map may have them as two. */
static void add_touching_doors(const Composition *composition, const Tileset *tiles,
                               StringList *unread) {
    const Grid *grid = &composition->grid;
    int *owners = NULL;
    for (int i = 0; i < composition->placings.count; i++) {
        const Placing *placing = &composition->placings.items[i];
        int tile = placing->meaning.tile;
        if (tile < 0 || tile == TILE_FREE || !tiles->tiles[tile].joined)
            continue;
        owners = owners ? owners : NEW(int, grid_area(grid));
        SPAN_EACH (run, composition, placing->cells) {
            for (int cell = grid_cell(grid, (Point){run->first, run->y}),
                     left = run->last - run->first;
                 left >= 0; cell++, left--) {
                owners[cell] = i + 1;
                for (Direction way = NORTH; way < DIRECTIONS; way++) {
                    int next = grid_neighbour(grid, cell, way);
                    if (next >= 0 && owners[next] && owners[next] != i + 1 &&
                        grid->cells[next] == tile)
                        add_once(unread,
                                 string_printf("separate %ss that touch, and so open as one",
                                               tiles->tiles[tile].name));
                }
            }
        }
    }
    free(owners);
}

/* A fence along the side of a tile: too thin to be a wall, and too long to be a pebble. */
static bool has_long_shape(const Stamp *stamp, Vector cell) {
    for (int i = 0; i < stamp->collision.count; i++) {
        Vector low, high;
        shape_bounds(stamp->collision.items[i],
                     transform_of((Vector){1 / cell.x, 1 / cell.y}, (Vector){0}), &low, &high);
        if (high.x - low.x >= 0.75 || high.y - low.y >= 0.75)
            return true;
    }
    return false;
}

static void add_unread_use(const Map *map, const Use *use, StringList *unread) {
    const Layer *layer = &map->layers.items[use->layer];
    Stamp stamp = map_stamp(map, layer, use->id);
    if (*labels_class(&stamp.labels))
        add_once(unread, string_printf("the %s '%.60s'",
                                       layer->kind == LAYER_VALUES ? "value" : "tile class",
                                       labels_class(&stamp.labels)));
    else if (layer->kind == LAYER_VALUES && *layer->labels.name)
        add_once(unread, string_printf("the value %d in the layer '%.60s'",
                                       map_number(map, layer, use->id), layer->labels.name));
    if (has_long_shape(&stamp, layer->cell))
        add_once(unread,
                 string_printf(
                     "walls that run between cells, as thin collision shapes in the layer '%.60s'",
                     layer->labels.name));
}

void summary_unread(const Map *map, const Composition *composition, const Tileset *tiles,
                    StringList *unread) {
    add_unread_objects(map, composition, tiles, unread);
    add_touching_doors(composition, tiles, unread);
    bool has_ground = false;
    for (int i = 0; i < composition->uses.count && unread->count < UNREAD_MAX;) {
        int index = composition->uses.items[i].layer;
        bool has_floor = false, understood = false;
        for (; i < composition->uses.count && composition->uses.items[i].layer == index; i++) {
            const Use *use = &composition->uses.items[i];
            has_floor |= use->meaning.tile == TILE_FLOOR;
            understood |= use->meaning.reason != FOR_NO_REASON;
            if (use->meaning.reason == FOR_NO_REASON && unread->count < UNREAD_MAX)
                add_unread_use(map, use, unread);
        }
        const Layer *layer = &map->layers.items[index];
        if (has_ground && !understood && layer->kind == LAYER_TILES)
            add_once(unread, string_printf("the layer '%.60s'", layer->labels.name));
        has_ground |= has_floor;
    }
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const int *)a > *(const int *)b) - (*(const int *)a < *(const int *)b);
}

static void sort_without_repeats(IntList *numbers) {
    if (numbers->count)
        qsort(numbers->items, (size_t)numbers->count, sizeof(int), compare_numbers);
    int kept = 0;
    VEC_EACH (const int, number, numbers)
        if (!kept || numbers->items[kept - 1] != *number)
            numbers->items[kept++] = *number;
    numbers->count = kept;
}

static void add_ranges(const IntList *numbers, Text *out) {
    for (int i = 0; i < numbers->count; i++) {
        int first = i;
        while (i + 1 < numbers->count && numbers->items[i + 1] == numbers->items[i] + 1)
            i++;
        text_add(out, first ? ", " : "");
        if (out->length > LINE_LENGTH) {
            text_add(out, "...");
            break;
        }
        range_format((Range){numbers->items[first], numbers->items[i]}, out);
    }
}

static bool is_unknown(const Map *map, const Use *use) {
    return use->meaning.reason == FOR_NO_REASON &&
           (map->layers.items[use->layer].kind == LAYER_VALUES) == map->has_values;
}

/* The best guess at a wall: the commonest unknown thing in the top layer that is not everywhere. */
static int likely_wall(const Map *map, const Composition *composition) {
    const Use *best = NULL;
    VEC_EACH (const Use, use, &composition->uses)
        if (is_unknown(map, use) && 2 * use->count <= grid_area(&composition->grid) &&
            map_number(map, &map->layers.items[use->layer], use->id) > 0 &&
            (!best || use->layer > best->layer || use->count > best->count))
            best = use;
    return best ? map_number(map, &map->layers.items[best->layer], best->id) : 1;
}

static bool refuse(const Map *map, const Composition *composition, const IntList *numbers,
                   const char *why, const char *file, Job *job) {
    Text list = {0};
    add_ranges(numbers, &list);
    job_set_error(job,
                  "%s. Its unknown %s are %s. `warren legend %s > my.legend` lists all that it "
                  "holds; say there what that means, with lines such as `%s %d wall`, and pass "
                  "`--legend my.legend`",
                  why, map->has_values ? "values" : "tile ids", list.data, file,
                  SUBJECT_NAMES[map->has_values ? BY_VALUE : BY_GID],
                  likely_wall(map, composition));
    text_free(&list);
    return false;
}

bool summary_is_enough(const Map *map, const Composition *composition, const Meanings *meanings,
                       const char *file, Job *job) {
    IntList unknown = {0};
    bool recognised = meaning_of_empty_cells(meanings, map) >= 0 && !map->empty_is_floor;
    bool has_walls = false;
    VEC_EACH (const Use, use, &composition->uses) {
        const Layer *layer = &map->layers.items[use->layer];
        recognised |= use->meaning.reason != FOR_NO_REASON;
        if (is_unknown(map, use))
            VEC_PUSH(&unknown, map_number(map, layer, use->id));
    }
    VEC_EACH (const Placing, placing, &composition->placings)
        recognised |= placing->meaning.tile != MEANS_NOTHING;
    for (int tile = 0; tile < meanings->tiles->count && !has_walls; tile++)
        has_walls =
            meanings->tiles->tiles[tile].solid && grid_find(&composition->grid, (TileId)tile) >= 0;
    sort_without_repeats(&unknown);
    const char *why = NULL;
    if (map->empty_is_floor)
        why = legend_speaks_of(meanings->legend, BY_VALUE)
                  ? NULL
                  : "no legend says what the numbers in this grid mean";
    else if (!recognised)
        why = "nothing in this map is recognised";
    else if (!has_walls && unknown.count >= 2 && !meanings->legend->lines.count)
        why = "no wall in this map is recognised";
    bool enough = !why || !unknown.count || refuse(map, composition, &unknown, why, file, job);
    if (why && !unknown.count && !map->name) /* one level of a project may well be blank */
        enough = job_fail(
            job,
            "the map is empty: no layer has a tile, and no object is known; see `warren legend %s`",
            file);
    VEC_FREE(&unknown);
    return enough;
}
