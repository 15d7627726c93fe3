/* The kinds of tile that a level may hold, as rows of properties, the glyphs that spell them, and
 * the terms on which it is played. A Tileset holds no pointers: assignment copies it. */
#ifndef SRC_TILES_H
#define SRC_TILES_H

#include "src/base/limits.h"
#include "src/base/words.h"
#include "src/colour.h"
#include "src/tile_mask.h"

enum { NAME_SIZE = 32, ITEMS_MAX = 64, SPELLINGS_MAX = 512, GLYPH_FREE = '?' };

/* The built-in tiles, in the order in which tileset_add_built_in() adds them. A `tile` line may
 * change their properties, but not their place: use these where a rule goes by name. */
enum {
    TILE_WALL,
    TILE_FLOOR,
    TILE_START,
    TILE_EXIT,
    TILE_GEM,
    TILE_ALTAR,
    TILE_BOOTS,
    TILE_LAVA,
    TILE_KEY,
    TILE_DOOR,
    TILE_TRAP,
    TILE_TREASURE,
    TILE_MONSTER,
    TILE_NORTH,
    TILE_EAST,
    TILE_SOUTH,
    TILE_WEST,
    TILES_BUILT_IN,
};

/* An index into the tileset's item names, from 1. */
typedef uint8_t ItemId;
enum { ITEM_NONE = 0, AMOUNT_MAX = 1000000 };

/* How many of its item each of these properties stands for; at least 1 where the tile has it. */
typedef struct {
    int gives, needs, spends, accepts;
} Amounts;

typedef struct {
    char name[NAME_SIZE];
    Glyph glyph; /* what a new tile of this kind is written as */
    Colour colour;
    bool solid, deadly, start, exit, goal;
    bool crumbles, slides, pushable, pit, plate, joined;
    ItemId gives, needs, spends, accepts, bars, drops, toggles;
    Amounts amount;
    bool oneway, carries;
    Direction direction;   /* of a one-way tile */
    Direction carried;     /* where a tile that carries takes the player */
    char warps[NAME_SIZE]; /* the name of the tiles that it leads to, or empty */
    int number;            /* what stands for it in a grid of numbers; 0 is written as a dot */
    uint8_t doors;         /* of a tile that is a whole room: 1 << direction for each door */
    bool declared;         /* its properties come from a `tile` line, so a save must keep them */
    bool respelt;          /* `glyph` is one that a `tile` line chose */
    bool displaced;        /* a `tile` line took its glyph, and it was given a free one */
} Tile;

typedef struct {
    Glyph glyph;
    TileId tile;
    bool declared; /* by a `tile` line, and not built in */
} Spelling;

typedef enum { MOVES_4, MOVES_8, MOVES_8_SQUEEZE } Moves;
typedef enum { WIN_EXIT, WIN_GOALS, WIN_NONE } Win;

typedef struct {
    Tile tiles[LIMIT_TILES];
    int count;
    Spelling spellings[SPELLINGS_MAX];
    int spelling_count;
    char items[ITEMS_MAX + 1][NAME_SIZE];
    int item_count; /* items run from 1 to this */
    bool numbered;  /* grids are written as numbers with spaces between */
    bool cased;     /* the two cases of a built-in glyph are different tiles */
    bool mechanics; /* takes stock tiles, and the three settings below */
    Moves moves;
    Win win;
    int holding[ITEMS_MAX + 1]; /* what the player sets out with */
} Tileset;

/* Adds the first `count` built-in tiles to an empty set. */
void tileset_add_built_in(Tileset *set, int count);

/* Adds a tile, spelt by its glyph, or by a free one if that is 0 or taken. */
bool tileset_add(Tileset *set, const Tile *tile, Job *job);

/* Makes `glyph` spell `tile`. Another tile that was written with it gets a new one. */
bool tileset_spell(Tileset *set, Glyph glyph, TileId tile, Job *job);

/* Takes the rest of a `tile` line: GLYPH NAME [PROPS] [colour C]. A tile that loses its only glyph
 * to it gets a free one. */
bool tileset_declare(Tileset *set, Words *words, Job *job);

/* Adds a tile by its name, and its properties as a `tile` line has them. It is spelt by `glyph`,
 * or by a free one if that is 0 or taken. On failure the set is as it was. */
bool tileset_define(Tileset *set, Glyph glyph, const char *name, const char *properties, Job *job);

/* Each takes the rest of its header line. */
bool tileset_set_moves(Tileset *set, Words *words, Job *job);
bool tileset_set_win(Tileset *set, Words *words, Job *job);
bool tileset_set_holding(Tileset *set, Words *words, Job *job);

/* The item called `name`; if there is none, a new one. */
bool tileset_ensure_item(Tileset *set, const char *name, ItemId *item, Job *job);

/* The tile called `name`; if there is none, a new one with no properties and a free glyph. */
bool tileset_ensure(Tileset *set, const char *name, TileId *tile, Job *job);

/* Whether `word` can be the name of a tile or an item; if not, says why. */
bool tile_name_check(const char *word, Job *job);

/* Adds the `tile`, `moves`, `holding` and `win` lines that would rebuild this set from the
 * built-in one. */
void tileset_format(const Tileset *set, Text *out);

/* Adds a tile's properties as a `tile` line has them, each after a space. */
void tile_format_properties(const Tileset *set, const Tile *tile, Text *out);

int tile_property_count(const Tile *tile);

/* Whether its item comes and goes, so that it can only be needed or barred. */
static inline bool tile_is_switch(const Tile *tile) {
    return tile->toggles || (tile->plate && tile->gives);
}

/* Whether it moves the player on. */
static inline bool tile_is_ride(const Tile *tile) {
    return tile->slides || tile->carries || tile->warps[0];
}

/* Each gives a TileId, or -1. GLYPH_FREE gives TILE_FREE. A glyph that spells nothing as it stands
 * is tried in the other case among the built-in ones. */
int tileset_by_name(const Tileset *set, const char *name);
int tileset_by_glyph(const Tileset *set, Glyph glyph);
int tileset_by_number(const Tileset *set, int number);

/* A tile as a user gives it in a pin or at the prompt: its number, glyph or name. */
bool tileset_parse(const Tileset *set, const char *word, TileId *tile, Job *job);

/* These three take TILE_FREE too. */
Glyph tileset_glyph(const Tileset *set, TileId tile);
Colour tileset_colour(const Tileset *set, TileId tile);
const char *tileset_name(const Tileset *set, TileId tile);

#endif
