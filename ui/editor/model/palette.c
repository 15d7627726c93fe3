/* The tiles to choose from, each with the key that really paints it. */
#include "src/stock.h"
#include "ui/editor/model/bindings.h"

#include <string.h>
#include <strings.h>

bool search_finds(const Editor *editor, const char *text) {
    for (; *text; text++)
        if (strncasecmp(text, text_string(&editor->search), editor->search.length) == 0)
            return true;
    return editor->search.length == 0;
}

static int own_tile_for(const Tileset *tiles, Glyph glyph) {
    int tile = glyph >= '0' && glyph <= '9' ? tileset_by_number(tiles, (int)glyph - '0') : -1;
    return tile >= 0 ? tile : tileset_by_glyph(tiles, glyph);
}

static const StockTile *stock_for(const Tileset *tiles, Glyph glyph) {
    for (const StockTile *stock = STOCK_TILES; stock->name; stock++)
        if (stock->glyph == glyph && own_tile_for(tiles, glyph) < 0)
            return stock_offer(tiles, stock->name);
    return NULL;
}

/* Its own glyph if that is no command; else the same in the other case, as V for south. */
static Swatch own_swatch(const Tileset *tiles, int id) {
    const Tile *tile = &tiles->tiles[id];
    Glyph own = !tiles->numbered || !tile->number ? tile->glyph
                : tile->number <= 9               ? (Glyph)('0' + tile->number)
                                                  : 0;
    bool letter = (own | 0x20) >= 'a' && (own | 0x20) <= 'z';
    Glyph keys[] = {own, letter ? own ^ 0x20 : own};
    Swatch swatch = {tile->name, id, tile->colour, 0, false};
    for (int i = 0; i < LENGTH(keys); i++) {
        bool escaped = action_for(MODE_MAP, keys[i]);
        if (keys[i] > ' ' && own_tile_for(tiles, keys[i]) == id &&
            (!swatch.key || (swatch.escaped && !escaped))) {
            swatch.key = keys[i];
            swatch.escaped = escaped;
        }
    }
    return swatch;
}

static TileMask tiles_in_design(const Level *level) {
    TileMask used = level->tiles.mechanics ? mask_below(TILE_EXIT + 1) : ALL_TILES;
    VEC_EACH (const Rule, rule, &level->rules)
        for (int i = 0; i < rule->tile_count; i++)
            used |= mask_of(rule->tiles[i]);
    return used | ~mask_below(TILES_BUILT_IN);
}

void swatch_describe(const Editor *editor, const Swatch *swatch, Text *out) {
    const Tileset *tiles = &editor->level.tiles;
    if (swatch->tile >= 0)
        tile_format_properties(tiles, &tiles->tiles[swatch->tile], out);
    else
        text_printf(out, " %s", stock_offer(tiles, swatch->name)->properties);
}

/* Those found by name come before those found by what they do. */
static SwatchList searched(const Editor *editor, SwatchList all) {
    SwatchList found = {0};
    for (int by_name = 1; by_name >= 0; by_name--) {
        VEC_EACH (const Swatch, swatch, &all) {
            Text properties = {0};
            swatch_describe(editor, swatch, &properties);
            if (search_finds(editor, swatch->name)
                    ? by_name
                    : !by_name && search_finds(editor, text_string(&properties)))
                VEC_PUSH(&found, *swatch);
            text_free(&properties);
        }
    }
    VEC_FREE(&all);
    return found;
}

SwatchList palette_swatches(const Editor *editor) {
    const Level *level = &editor->level;
    const Tileset *tiles = &level->tiles;
    TileMask first = tiles_in_design(level);
    SwatchList swatches = {0};
    for (int pass = 0; pass < 2; pass++)
        for (int id = 0; id < tiles->count; id++)
            if (mask_has(first, id) == (pass == 0) &&
                appearance_offers(&level->appearance, (TileId)id))
                VEC_PUSH(&swatches, own_swatch(tiles, id));
    for (const StockTile *stock = STOCK_TILES; stock->name; stock++) {
        Glyph key = stock_for(tiles, stock->glyph) ? stock->glyph : 0;
        if (stock_offer(tiles, stock->name))
            VEC_PUSH(&swatches, (Swatch){stock->name, -1, stock->colour, key,
                                         key && action_for(MODE_MAP, key)});
    }
    return editor->mode == MODE_PALETTE && editor->search.length ? searched(editor, swatches)
                                                                 : swatches;
}

/* A stock door brings its key along, so that the palette and the fixes have it. */
static bool bring(Editor *editor, const char *word, TileId *tile, Job *job) {
    Tileset *tiles = &editor->level.tiles;
    int count = tiles->count;
    if (!stock_parse(tiles, word, tile, job))
        return false;
    if (tiles->count == count)
        return true;
    const Tile *lock = &tiles->tiles[*tile];
    ItemId item = lock->spends ? lock->spends : lock->needs ? lock->needs : lock->bars;
    const char *supplier = item ? stock_supplier(tiles, item) : NULL;
    if (supplier)
        stock_add_named(tiles, supplier);
    editor_commit(editor, false);
    return true;
}

int palette_tile_for(Editor *editor, Glyph glyph) {
    const StockTile *stock = stock_for(&editor->level.tiles, glyph);
    TileId tile = 0;
    if (stock)
        return bring(editor, stock->name, &tile, &(Job){0}) ? tile : -1;
    return own_tile_for(&editor->level.tiles, glyph);
}

bool palette_choose(Editor *editor, const char *word, Job *job) {
    TileId tile = 0;
    Mode mode = editor->mode;
    if (!bring(editor, word, &tile, job))
        return false;
    editor->brush = tile == TILE_FREE ? editor->brush : tile;
    editor->mode = mode == MODE_TOOL ? mode : editor->mode;
    editor_move_to(editor, editor->cursor);
    return tile != TILE_FREE || job_fail(job, "free is no brush: x frees");
}

void palette_take(Editor *editor, int index) {
    SwatchList swatches = palette_swatches(editor);
    Job job = {0};
    if (index >= 0 && index < swatches.count) {
        editor->mode = editor->mode == MODE_PALETTE ? MODE_MAP : editor->mode;
        bool chosen = swatches.items[index].tile >= 0 ||
                      palette_choose(editor, swatches.items[index].name, &job);
        editor->brush =
            swatches.items[index].tile >= 0 ? (TileId)swatches.items[index].tile : editor->brush;
        editor_move_to(editor, editor->cursor);
        editor_say(editor, "Space paints the %s",
                   tileset_name(&editor->level.tiles, editor->brush));
        editor_hear(editor, &job, chosen);
    }
    job_free(&job);
    VEC_FREE(&swatches);
}

/* For 0, the tile under the cursor. */
void palette_step(Editor *editor, int direction) {
    SwatchList swatches = palette_swatches(editor);
    TileId here = grid_get(&editor->level.map, editor->cursor);
    int own = 0, place = 0;
    for (; own < swatches.count && swatches.items[own].tile >= 0; own++)
        place = swatches.items[own].tile == editor->brush ? own : place;
    if (direction == 0 && here != TILE_FREE)
        editor->brush = here;
    else if (own > 0)
        editor->brush = (TileId)swatches.items[(place + direction + own) % own].tile;
    editor_move_to(editor, editor->cursor);
    VEC_FREE(&swatches);
}

void palette_move(Editor *editor, int rows) {
    SwatchList swatches = palette_swatches(editor);
    editor->palette_row = int_clamp(editor->palette_row + rows, 0, swatches.count - 1);
    VEC_FREE(&swatches);
}
