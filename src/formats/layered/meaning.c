#include "src/formats/layered/meaning.h"

#include "src/formats/layered/vocabulary.h"
#include "src/stock.h"

#include <stdio.h>
#include <string.h>

/* A tile, a number or an object. */
typedef struct {
    const Map *map;
    const Layer *layer;
    const Labels *labels;
    bool is_object;
    Subject numbered; /* by which lines its number is matched; SUBJECTS if it has none */
    int number;
    double solid_share;
} Thing;

/* The key or the door of one colour. Both join the tiles at once, as the stock has some of them. */
static int of_colour(Meanings *meanings, int plain, const char *value) {
    enum { COLOUR_LENGTH = NAME_SIZE - sizeof "-door" };
    Tileset *tiles = meanings->tiles;
    char colour[NAME_SIZE], names[2][2 * NAME_SIZE], properties[2 * NAME_SIZE];
    if (!word_plain(value + (*value == '#'), colour) || strlen(colour) > COLOUR_LENGTH ||
        !tile_name_check(colour, &(Job){0})) {
        uint32_t hash = 0;
        for (const char *at = value; *at; at++)
            hash = hash * 31 + (unsigned char)*at;
        snprintf(colour, sizeof colour, "%08x", (unsigned)hash);
    }
    Colour ink = COLOUR_YELLOW;
    bool inked = colour_parse(colour, &ink, &(Job){0});
    for (int door = 0; door < 2; door++) {
        snprintf(names[door], sizeof names[door], "%s-%s", colour, door ? "door" : "key");
        snprintf(properties, sizeof properties, "%s %s", door ? "spends" : "gives", colour);
        if (stock_offer(tiles, names[door]))
            stock_add(tiles, names[door], &(TileId){0}, &(Job){0});
        else if (tileset_define(tiles, 0, names[door], properties, &(Job){0}))
            tiles->tiles[tiles->count - 1].colour = door && !inked ? COLOUR_BROWN : ink;
    }
    int tile = tileset_by_name(tiles, names[plain == TILE_DOOR]);
    meanings->overflowed |= tile < 0;
    return tile < 0 ? plain : tile;
}

static bool has_keys(const Tileset *tiles) {
    return tileset_by_name(tiles, "key") == TILE_KEY && tileset_by_name(tiles, "door") == TILE_DOOR;
}

int meaning_of_class(Meanings *meanings, const char *class) {
    char colour[NAME_SIZE];
    int tile = tile_for_word(meanings->tiles, class);
    int plain = tile < 0 && has_keys(meanings->tiles) ? coloured_tile(class, colour) : -1;
    return plain >= 0 ? of_colour(meanings, plain, colour) : tile;
}

static bool resolve(Meanings *meanings, const LegendLine *line, int *tile, Job *job) {
    Tileset *tiles = meanings->tiles;
    if (stock_offer(tiles, line->name) && !stock_add(tiles, line->name, &(TileId){0}, job))
        return false;
    *tile = meaning_of_class(meanings, line->name);
    if (*tile < 0 && string_is(line->name, "ignore"))
        *tile = MEANS_IGNORED;
    return *tile != MEANS_NOTHING ||
           job_fail(job, "there is no tile called '%s'; a line such as `tile %% %s solid` adds one",
                    line->name, line->name);
}

bool meanings_open(Meanings *meanings, const Legend *legend, Tileset *tiles, Job *job) {
    *meanings = (Meanings){legend, tiles, NEW(int, legend->lines.count), false};
    for (int i = 0; i < legend->lines.count; i++) {
        if (!resolve(meanings, &legend->lines.items[i], &meanings->named[i], job)) {
            job_locate(job, legend->file, legend->lines.items[i].number, 0);
            return false;
        }
    }
    return true;
}

void meanings_free(Meanings *meanings) {
    free(meanings->named);
    meanings->named = NULL;
}

static const Layer *group_around(const Map *map, const Layer *layer) {
    return layer->parent < 0 ? NULL : &map->layers.items[layer->parent];
}

static bool counts(const Labels *labels, const Property *property) {
    return labels_get(labels, property->name) == property->value;
}

const char *labels_class(const Labels *labels) {
    for (int i = 0; !*labels->class && i < labels->count; i++)
        if (word_is(labels->properties[i].name, WORD_CLASS) && *labels->properties[i].value)
            return labels->properties[i].value;
    return labels->class;
}

static bool has_class(const Labels *labels, const char *pattern) {
    for (const Property *at = labels->properties; at && at < labels->properties + labels->count;
         at++)
        if (*at->value && legend_matches(pattern, at->value) && word_is(at->name, WORD_CLASS))
            return true;
    return *labels->class && legend_matches(pattern, labels->class);
}

static bool has_property(const Labels *labels, const LegendLine *line) {
    for (const Property *at = labels->properties; at && at < labels->properties + labels->count;
         at++)
        if (legend_matches(line->key, at->name) && counts(labels, at) &&
            (line->text ? legend_matches(line->text, at->value) : value_is_true(at->value)))
            return true;
    return false;
}

static bool line_matches(const LegendLine *line, const Thing *thing) {
    const Labels *labels = thing->labels;
    if (line->subject >= BY_GID)
        return line->subject == thing->numbered && range_contains(line->ids, thing->number);
    if (line->subject == BY_CLASS)
        return has_class(labels, line->text);
    if (line->subject == BY_OBJECT)
        return thing->is_object && legend_matches(line->text, labels->name);
    if (line->subject == BY_PROPERTY && has_property(labels, line))
        return true;
    for (const Layer *layer = thing->layer; layer; layer = group_around(thing->map, layer))
        if (line->subject == BY_PROPERTY ? has_property(&layer->labels, line)
                                         : legend_matches(line->text, layer->labels.name) ||
                                               has_class(&layer->labels, line->text))
            return true;
    return false;
}

static int by_legend(const Meanings *meanings, const Thing *thing) {
    for (int i = meanings->legend->lines.count - 1; i >= 0; i--)
        if (line_matches(&meanings->legend->lines.items[i], thing))
            return meanings->named[i];
    return MEANS_NOTHING;
}

static int by_name(Meanings *meanings, const Labels *labels) {
    int tile = meaning_of_class(meanings, labels->class);
    for (int i = 0; tile < 0 && i < labels->count; i++)
        if (word_is(labels->properties[i].name, WORD_CLASS))
            tile = meaning_of_class(meanings, labels->properties[i].value);
    return tile >= 0 ? tile : meaning_of_class(meanings, labels->name);
}

static bool says_solid(const Labels *labels) {
    for (const Property *at = labels->properties; at && at < labels->properties + labels->count;
         at++)
        if (((value_is_true(at->value) && word_is(at->name, WORD_SOLID)) ||
             (value_is_false(at->value) && word_is(at->name, WORD_OPEN))) &&
            counts(labels, at))
            return true;
    return false;
}

static bool says_walls(const char *name) {
    return name_has_word(name, WORD_WALLS) && !name_has_word(name, WORD_NO_WALLS);
}

/* A layer that is called just as a tile is, or as the start, holds that tile. */
static int by_layer(const Meanings *meanings, const Thing *thing) {
    const Tileset *tiles = meanings->tiles;
    int tile = tile_named(tiles, thing->layer->labels.name);
    if (tile >= 0 || tile_for_word(tiles, thing->layer->labels.name) == TILE_START)
        return tile >= 0 ? tile : TILE_START;
    for (const Layer *layer = thing->layer; layer; layer = group_around(thing->map, layer))
        if (says_walls(layer->labels.name) || says_walls(labels_class(&layer->labels)) ||
            says_solid(&layer->labels))
            return TILE_WALL;
    return MEANS_NOTHING;
}

static int with_colour(Meanings *meanings, int tile, const Labels *labels) {
    if ((tile != TILE_KEY && tile != TILE_DOOR) || !has_keys(meanings->tiles))
        return tile;
    for (const Property *at = labels->properties; at && at < labels->properties + labels->count;
         at++)
        if (word_is(at->name, WORD_LOCK) && *at->value && !string_is(at->value, "true") &&
            !string_is(at->value, "false") && counts(labels, at))
            return of_colour(meanings, tile, at->value);
    return tile;
}

static Meaning meaning_of(Meanings *meanings, const Thing *thing) {
    const Labels *labels = thing->labels;
    int tile = by_legend(meanings, thing);
    tile = tile == MEANS_NOTHING ? by_name(meanings, labels) : tile;
    if (tile != MEANS_NOTHING)
        return (Meaning){with_colour(meanings, tile, labels), FOR_ITS_WORDS};
    if (says_solid(labels))
        return (Meaning){TILE_WALL, FOR_ITS_WORDS};
    if (thing->solid_share >= 0.5)
        return (Meaning){TILE_WALL, FOR_ITS_SHAPES};
    bool has_own_name = thing->is_object && (*labels->name || *labels_class(labels));
    if (!has_own_name && (tile = by_layer(meanings, thing)) != MEANS_NOTHING)
        return (Meaning){with_colour(meanings, tile, labels), FOR_ITS_LAYER};
    if (thing->is_object)
        return (Meaning){MEANS_NOTHING, FOR_NO_REASON};
    bool is_ground = word_is(labels_class(labels), WORD_GROUND);
    return (Meaning){TILE_FLOOR, is_ground ? FOR_ITS_WORDS : FOR_NO_REASON};
}

Meaning meaning_of_id(Meanings *meanings, const Map *map, const Layer *layer, uint32_t id) {
    Stamp stamp = map_stamp(map, layer, id);
    Thing thing = {.map = map,
                   .layer = layer,
                   .labels = &stamp.labels,
                   .numbered = layer->kind == LAYER_VALUES ? BY_VALUE : BY_GID,
                   .number = map_number(map, layer, id),
                   .solid_share = stamp.solid_share};
    return meaning_of(meanings, &thing);
}

Meaning meaning_of_object(Meanings *meanings, const Map *map, const Layer *layer,
                          const Object *object) {
    return meaning_of(meanings,
                      &(Thing){map, layer, &object->labels, true, object->id ? BY_GID : SUBJECTS,
                               (int)(object->id & ID_MASK), object->solid_share});
}

int meaning_of_empty_cells(const Meanings *meanings, const Map *map) {
    if (map->empty_is_floor)
        return TILE_FLOOR;
    for (int i = meanings->legend->lines.count - 1; i >= 0; i--) {
        const LegendLine *line = &meanings->legend->lines.items[i];
        if (line->subject == (map->has_values ? BY_VALUE : BY_GID) && line->ids.min == 0 &&
            line->ids.max == 0)
            return int_max(meanings->named[i], MEANS_NOTHING);
    }
    return MEANS_NOTHING;
}

bool layer_is_seen(const Map *map, const Layer *layer) {
    for (; layer; layer = group_around(map, layer))
        if (layer->hidden || layer->kind == LAYER_VALUES ||
            name_has_word(layer->labels.name, WORD_MARKS))
            return false;
    return true;
}
