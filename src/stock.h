/* Stock tiles: ice, levers, blocks and the like, which join a level when something first names
 * them. Once there they are tiles like any other, and are saved as `tile` lines. */
#ifndef SRC_STOCK_H
#define SRC_STOCK_H

#include "src/tiles.h"

typedef struct {
    const char *name;
    Glyph glyph; /* the one that it takes if that is free */
    Colour colour;
    const char *properties; /* as a `tile` line has them */
    const char *supplies;   /* the item that it gives or toggles, or NULL */
} StockTile;

/* Ends with a NULL name. */
extern const StockTile STOCK_TILES[];

/* The stock tile called `name` if the set could take it and has no tile of that name; else NULL. */
const StockTile *stock_offer(const Tileset *set, const char *name);

/* The tile called `name`: the set's own if it has one, whatever its properties, or else the stock
 * tile, which joins it. On failure the set is as it was. */
bool stock_add(Tileset *set, const char *name, TileId *tile, Job *job);

/* Adds every stock tile that can join the set; or those that a word of `line` names. */
void stock_add_all(Tileset *set);
void stock_add_named(Tileset *set, const char *line);

/* As tileset_parse(), but the name of a stock tile brings it in. */
bool stock_parse(Tileset *set, const char *word, TileId *tile, Job *job);

/* The name of the stock tile that gives or toggles an item, if it is on offer; else NULL. */
const char *stock_supplier(const Tileset *set, ItemId item);

#endif
