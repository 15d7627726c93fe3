/* The `tile` line, read and written. */
#include "src/tiles.h"

#include <stdio.h>
#include <string.h>

typedef enum {
    PROP_SOLID,
    PROP_DEADLY,
    PROP_START,
    PROP_EXIT,
    PROP_GOAL,
    PROP_GIVES,
    PROP_NEEDS,
    PROP_SPENDS,
    PROP_ACCEPTS,
    PROP_ONEWAY,
    PROP_PLAIN,
    PROP_COLOUR,
} Property;

static const char *const PROPERTIES[] = {"solid", "deadly", "start",  "exit",    "goal",
                                         "gives", "needs",  "spends", "accepts", "oneway",
                                         "plain", "colour", NULL};

static bool *flag_of(Tile *tile, int property) {
    bool *flags[] = {&tile->solid, &tile->deadly, &tile->start, &tile->exit, &tile->goal};
    return flags[property];
}

static ItemId *item_of(Tile *tile, int property) {
    ItemId *items[] = {&tile->gives, &tile->needs, &tile->spends, &tile->accepts};
    return items[property - PROP_GIVES];
}

static bool parse_item(Tileset *set, const char *word, ItemId *item, Job *job) {
    if (!word)
        return job_fail(job, "an item is missing, as in 'needs boots'");
    if (*item)
        return job_fail(job, "a tile can have this property for one item only");
    for (*item = 1; *item <= set->item_count; ++*item)
        if (string_is(word, set->items[*item]))
            return true;
    if (set->item_count == ITEMS_MAX)
        return job_fail(job, "more than the limit of %d kinds of item", ITEMS_MAX);
    snprintf(set->items[++set->item_count], NAME_SIZE, "%s", word);
    return tile_name_check(word, job);
}

static bool parse_property(Tileset *set, int property, Words *words, Tile *tile, Job *job) {
    static const char *const WAYS[] = {"N", "E", "S", "W", NULL};
    if (property <= PROP_GOAL)
        return *flag_of(tile, property) = true;
    if (property <= PROP_ACCEPTS)
        return parse_item(set, words_take(words), item_of(tile, property), job);
    if (property == PROP_COLOUR)
        return colour_parse(words_take(words), &tile->colour, job);
    if (property == PROP_PLAIN)
        return true;
    int way = 0;
    tile->oneway = parse_choice(words_take(words), WAYS, "direction", &way, job);
    tile->direction = (Direction)way;
    return tile->oneway;
}

/* Any property but a colour replaces all that the tile had. */
static bool parse_properties(Tileset *set, Words *words, Tile *tile, Job *job) {
    bool cleared = false;
    for (const char *word; (word = words_take(words));) {
        int property = 0;
        if (!parse_choice(string_is(word, "color") ? "colour" : word, PROPERTIES, "property",
                          &property, job))
            return false;
        if (property != PROP_COLOUR && !cleared) {
            for (int i = PROP_SOLID; i <= PROP_GOAL; i++)
                *flag_of(tile, i) = false;
            tile->gives = tile->needs = tile->spends = tile->accepts = ITEM_NONE;
            tile->oneway = false;
            cleared = true;
        }
        tile->declared = true;
        if (!parse_property(set, property, words, tile, job))
            return false;
    }
    return !(tile->spends && tile->accepts) ||
           job_fail(job, "a tile can spend or accept, but not both");
}

bool tileset_declare(Tileset *set, Words *words, Job *job) {
    Glyph glyph = 0;
    if (!parse_glyph(words_take(words), &glyph, job))
        return false;
    if (glyph == GLYPH_FREE)
        return job_fail(job, "'?' stands for a free tile, and can't be declared");
    const char *name = words_take(words);
    bool is_new = tileset_by_name(set, name) < 0;
    TileId tile = 0;
    if (!tile_name_check(name, job) || !tileset_ensure(set, name, &tile, job))
        return false;
    set->spelling_count -= is_new; /* it needs no free glyph: it is about to get its own */
    return parse_properties(set, words, &set->tiles[tile], job) &&
           tileset_spell(set, glyph, tile, job);
}

void tile_format_properties(const Tileset *set, const Tile *tile, Text *out) {
    Tile copy = *tile;
    for (int property = PROP_GIVES; property <= PROP_ACCEPTS; property++)
        if (*item_of(&copy, property))
            text_printf(out, " %s %s", PROPERTIES[property], set->items[*item_of(&copy, property)]);
    for (int property = PROP_SOLID; property <= PROP_GOAL; property++)
        if (*flag_of(&copy, property))
            text_printf(out, " %s", PROPERTIES[property]);
    if (tile->oneway)
        text_printf(out, " oneway %c", direction_letter(tile->direction));
}

static void format_line(const Tileset *set, Glyph glyph, TileId id, bool whole, Text *out) {
    const Tile *tile = &set->tiles[id];
    text_add(out, "tile ");
    text_add_glyph(out, glyph);
    text_printf(out, " %s", tile->name);
    if (whole) {
        size_t before = out->length;
        tile_format_properties(set, tile, out);
        text_add(out, out->length == before && id < TILES_BUILT_IN ? " plain colour " : " colour ");
        colour_format(tile->colour, out);
    }
    text_add_char(out, '\n');
}

void tileset_format(const Tileset *set, Text *out) {
    for (int id = 0; id < set->count; id++) {
        const Tile *tile = &set->tiles[id];
        bool own_line = tile->declared || tile->respelt || tile->displaced;
        if (own_line)
            format_line(set, tile->glyph, (TileId)id, tile->declared, out);
        for (const Spelling *at = set->spellings; at < set->spellings + set->spelling_count; at++)
            if (at->tile == id && at->declared && !(own_line && at->glyph == tile->glyph))
                format_line(set, at->glyph, (TileId)id, false, out);
    }
}
