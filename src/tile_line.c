/* The lines that make a tileset, read and written: `tile`, `moves`, `holding` and `win`. */
#include "src/tile_properties.h"

#include <stdio.h>

static const char *const WINS[] = {"exit", "goals", "none", NULL};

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
    return tile_parse_properties(set, words, &set->tiles[tile], job) &&
           tileset_check_switches(set, job) && tileset_spell(set, glyph, tile, job);
}

bool tileset_define(Tileset *set, Glyph glyph, const char *name, const char *properties, Job *job) {
    if (tileset_by_name(set, name) >= 0)
        return job_fail(job, "there is a tile called '%s' already", name);
    int tiles = set->count, spellings = set->spelling_count, items = set->item_count;
    Tile tile = {.glyph = glyph, .colour = COLOUR_WHITE, .declared = true};
    snprintf(tile.name, sizeof tile.name, "%s", name);
    Words words = words_split(properties);
    bool defined = tile_name_check(name, job) && tile_parse_properties(set, &words, &tile, job) &&
                   tileset_add(set, &tile, job) && tileset_check_switches(set, job);
    words_free(&words);
    if (!defined) {
        set->count = tiles;
        set->spelling_count = spellings;
        set->item_count = items;
    }
    return defined;
}

bool tileset_set_moves(Tileset *set, Words *words, Job *job) {
    const char *count = words_take(words);
    if (!string_is(count, "4") && !string_is(count, "8"))
        return job_fail(job, "expected `moves 4`, `moves 8` or `moves 8 squeeze`");
    set->moves = string_is(count, "4") ? MOVES_4 : MOVES_8;
    if (set->moves == MOVES_8 && string_is(words_peek(words), "squeeze") && words_take(words))
        set->moves = MOVES_8_SQUEEZE;
    return true;
}

bool tileset_set_win(Tileset *set, Words *words, Job *job) {
    int win = 0;
    if (!parse_choice(words_take(words), WINS, "way to win", &win, job))
        return false;
    set->win = (Win)win;
    return true;
}

bool tileset_set_holding(Tileset *set, Words *words, Job *job) {
    const char *name = words_take(words);
    ItemId item = ITEM_NONE;
    int amount = 1;
    if (!name)
        return job_fail(job, "an item is missing, as in 'holding health 5'");
    if (!tileset_ensure_item(set, name, &item, job))
        return false;
    if (words_peek(words) &&
        (!parse_number(words_take(words), &amount, job) || amount > AMOUNT_MAX))
        return job_fail(job, "an amount is a whole number up to %d", AMOUNT_MAX);
    set->holding[item] = amount;
    return tileset_check_switches(set, job);
}

/* `tile` is NULL for a line that only spells. */
static void format_line(const Tileset *set, Glyph glyph, TileId id, const Tile *tile, Text *out) {
    text_add(out, "tile ");
    text_add_glyph(out, glyph);
    text_printf(out, " %s", set->tiles[id].name);
    if (tile) {
        size_t before = out->length;
        tile_format_properties(set, tile, out);
        text_add(out, out->length == before && id < TILES_BUILT_IN ? " plain colour " : " colour ");
        colour_format(tile->colour, out);
    }
    text_add_char(out, '\n');
}

/* A built-in tile that was made a switch would be refused while a later one still has its
 * built-in use for the item. So it is plain at first, and gets its properties last. */
static bool is_put_off(const Tileset *set, int id) {
    return id < TILES_BUILT_IN && tile_is_switch(&set->tiles[id]);
}

static void format_tile(const Tileset *set, TileId id, Text *out) {
    const Tile *tile = &set->tiles[id], plain = {.colour = tile->colour};
    bool own_line = tile->declared || tile->respelt || tile->displaced;
    if (own_line)
        format_line(set, tile->glyph, id,
                    is_put_off(set, id) ? &plain
                    : tile->declared    ? tile
                                        : NULL,
                    out);
    for (const Spelling *at = set->spellings; at < set->spellings + set->spelling_count; at++)
        if (at->tile == id && at->declared && !(own_line && at->glyph == tile->glyph))
            format_line(set, at->glyph, id, NULL, out);
}

static void format_terms(const Tileset *set, Text *out) {
    if (set->moves != MOVES_4)
        text_add(out, set->moves == MOVES_8 ? "moves 8\n" : "moves 8 squeeze\n");
    for (int item = 1; item <= set->item_count; item++)
        if (set->holding[item])
            text_printf(out, "holding %s %d\n", set->items[item], set->holding[item]);
    if (set->win != WIN_EXIT)
        text_printf(out, "win %s\n", WINS[set->win]);
}

void tileset_format(const Tileset *set, Text *out) {
    for (int id = 0; id < set->count; id++)
        format_tile(set, (TileId)id, out);
    for (int id = 0; id < set->count; id++)
        if (is_put_off(set, id))
            format_line(set, set->tiles[id].glyph, (TileId)id, &set->tiles[id], out);
    format_terms(set, out);
}
