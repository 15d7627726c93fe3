#include "src/stock.h"

enum { COLOUR_ICE = 0xAFE7FF, COLOUR_STEEL = 0x87AFAF, COLOUR_SAND = 0xD7AF5F };

/* No glyph is a built-in one in either case, so a grid reads the same whichever of them joined. */
const StockTile STOCK_TILES[] = {
    {"ice", 'I', COLOUR_ICE, "slides", NULL},
    {"belt-north", 'n', COLOUR_STEEL, "carries N", NULL},
    {"belt-east", '}', COLOUR_STEEL, "carries E", NULL},
    {"belt-south", 'u', COLOUR_STEEL, "carries S", NULL},
    {"belt-west", '{', COLOUR_STEEL, "carries W", NULL},
    {"portal", 'O', COLOUR_PURPLE, "warps portal", NULL},
    {"crack", 'C', COLOUR_BROWN, "crumbles", NULL},
    {"lever", '!', COLOUR_ORANGE, "toggles power", "power"},
    {"gate", 'H', COLOUR_ORANGE, "needs power", NULL},
    {"shutter", '=', COLOUR_ORANGE, "bars power", NULL},
    {"block", 'X', COLOUR_SAND, "pushable", NULL},
    {"target", 'o', COLOUR_GREEN, "plate goal", NULL},
    {"pit", 'U', COLOUR_BROWN, "pit", NULL},
    {"plate", 'p', COLOUR_CYAN, "plate gives weight", "weight"},
    {"portcullis", 'P', COLOUR_CYAN, "needs weight", NULL},
    {"red-key", 'r', COLOUR_RED, "gives red", "red"},
    {"red-door", 'R', COLOUR_RED, "spends red", NULL},
    {"yellow-key", 'y', COLOUR_YELLOW, "gives yellow", "yellow"},
    {"yellow-door", 'Y', COLOUR_YELLOW, "spends yellow", NULL},
    {"blue-key", 'j', COLOUR_BLUE, "gives blue", "blue"},
    {"blue-door", 'J', COLOUR_BLUE, "spends blue", NULL},
    {"green-key", 'f', COLOUR_GREEN, "gives green", "green"},
    {"green-door", 'F', COLOUR_GREEN, "spends green", NULL},
    {"boss", 'Z', COLOUR_MAGENTA, "goal", NULL},
    {0},
};

const StockTile *stock_offer(const Tileset *set, const char *name) {
    for (const StockTile *stock = STOCK_TILES; set->mechanics && stock->name; stock++)
        if (string_is(name, stock->name))
            return tileset_by_name(set, name) < 0 ? stock : NULL;
    return NULL;
}

/* Its own glyph, or else one that no other stock tile would want. */
static Glyph choose_glyph(const Tileset *set, const StockTile *stock) {
    if (tileset_by_glyph(set, stock->glyph) < 0)
        return stock->glyph;
    for (const char *spare = "ichqxzNQ%&~123456789"; *spare; spare++)
        if (tileset_by_glyph(set, (Glyph)*spare) < 0)
            return (Glyph)*spare;
    Glyph glyph = 0xC0;
    while (tileset_by_glyph(set, glyph) >= 0)
        glyph++;
    return glyph;
}

bool stock_add(Tileset *set, const char *name, TileId *tile, Job *job) {
    if (!name)
        return job_fail(job, "a tile is missing");
    const StockTile *stock = stock_offer(set, name);
    if (stock && !tileset_define(set, choose_glyph(set, stock), name, stock->properties, job))
        return job_fail(job, "the stock tile '%s' can't join this level: %s", name,
                        job->error.message);
    if (stock)
        set->tiles[set->count - 1].colour = stock->colour;
    int found = tileset_by_name(set, name);
    *tile = (TileId)found;
    return found >= 0 || job_fail(job, "unknown tile '%.60s'", name);
}

void stock_add_all(Tileset *set) {
    for (const StockTile *stock = STOCK_TILES; stock->name; stock++)
        stock_add(set, stock->name, &(TileId){0}, &(Job){0});
}

void stock_add_named(Tileset *set, const char *line) {
    Words words = words_split(line);
    for (const char *word; (word = words_take(&words));)
        if (stock_offer(set, word))
            stock_add(set, word, &(TileId){0}, &(Job){0});
    words_free(&words);
}

bool stock_parse(Tileset *set, const char *word, TileId *tile, Job *job) {
    return stock_offer(set, word) ? stock_add(set, word, tile, job)
                                  : tileset_parse(set, word, tile, job);
}

const char *stock_supplier(const Tileset *set, ItemId item) {
    for (const StockTile *stock = STOCK_TILES; stock->name; stock++)
        if (stock->supplies && string_is(stock->supplies, set->items[item]))
            return stock_offer(set, stock->name) ? stock->name : NULL;
    return NULL;
}
